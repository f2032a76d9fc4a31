"""Chart XML to a `Chart`. A mistake is reported with its line, since a person may have edited the file."""

import re
from dataclasses import replace
from datetime import date
from importlib.resources import files
from typing import Any

from lxml import etree

from recognition.chart import (
    Axis,
    Channel,
    Chart,
    ChartError,
    Colour,
    Detail,
    Grain,
    Kind,
    Labels,
    LabelType,
    Panel,
    Period,
    Series,
    Texts,
    Unit,
)
from recognition.chart.colours import colour_from_css
from recognition.chart.labelling import in_time_order, labels_from
from recognition.chart.text import clean, clean_label
from recognition.readers import limits
from recognition.readers.chart_xml import names

Element = etree._Element


def read_chart_xml(text: str) -> Chart:
    root = _parsed(text)
    texts = Texts(notes=_sentences(root, "note"), **_texts(root, names.CHART_TEXTS))
    return Chart(tuple(map(_panel, root.iterfind("panel"))), texts, _sentences(root, "warning"))


def _parsed(text: str) -> Element:
    if "<!DOCTYPE" in text:
        raise ChartError("Chart XML may not have a document type or entities. Remove the DOCTYPE line.")
    limits.check_cells(text.count("<") - text.count("</"))
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        # The text is decoded already: a shell may have saved it in another encoding than it declares.
        root = etree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text), parser)
    except (etree.XMLSyntaxError, ValueError) as error:
        if "depth" in str(error):
            limits.check_nesting(limits.MAX_NESTING + 1)
        raise _mistake(
            getattr(error, "lineno", 1), "a tag, quotation mark or ampersand is out of place"
        ) from error
    if root.get("version") != names.VERSION:
        raise ChartError(
            f"This XML is not in version {names.VERSION} of chartsay's chart format. "
            "Update chartsay, or give the chart in another form."
        )
    schema = etree.XMLSchema(etree.fromstring(files(__package__).joinpath("chart.xsd").read_bytes()))
    if not schema.validate(root):
        first = schema.error_log[0]  # type: ignore[index]  # The stubs lack it.
        raise _mistake(first.line, _in_plain_words(first.message))
    return root


def _in_plain_words(message: str) -> str:
    """The gist of a schema error, such as: Element 'value': 'abc' is not a valid value of..."""
    element, attribute = (
        re.search(rf"{word} '([^']{{1,40}})'", message) for word in ("Element", "attribute")
    )
    name = clean(element[1]) if element else "first"
    if attribute:
        return f"the {clean(attribute[1])} attribute of the {name} element is missing, unknown or wrong"
    if "not expected" in message or "Missing child" in message:
        return f"the {name} element is unknown, out of place or incomplete"
    return (
        "a value is not a plain number, such as 1234.5"
        if name == "value"
        else f"the {name} element has wrong content"
    )


def _mistake(line: Any, what: str) -> ChartError:
    return ChartError(f"The chart XML has a mistake at line {line}: {what}. Correct it and try again.")


def _panel(element: Element) -> Panel:
    rows = element.findall("row")
    heads = [*element.iterfind("labels"), *element.iterfind("attribute")]
    measures = element.findall("series")
    limits.check_table(len(rows), len(heads) + len(measures))
    labels = [
        _labels(head, cells) for head, cells in zip(heads, _columns(rows, "label", len(heads)), strict=True)
    ]
    panel = Panel(
        labels=labels[0],
        series=tuple(map(_series, measures, _columns(rows, "value", len(measures)))),
        attributes=tuple(labels[1:]),
        total_rows=frozenset(index for index, row in enumerate(rows) if names.truth(row.get("total", ""))),
        details=_details(rows, len(measures)),
        label_axis=Axis(**_fields(element.find("label-axis"), names.AXIS)),
        value_axis=Axis(**_fields(element.find("value-axis"), names.AXIS)),
        **_fields(element, names.PANEL),
        **_texts(element, names.PANEL_TEXTS),
    )
    if not any(panel.known(series) for series in panel.plotted):
        raise _mistake(element.sourceline, "the panel has no numbers on its value axis")
    if panel.kind is Kind.SCATTER and panel.series_on(Channel.ACROSS) is None:
        raise _mistake(element.sourceline, "a scatter panel needs a series whose channel is across")
    starts = [period.start for row, period in enumerate(labels[0].periods) if row not in panel.total_rows]
    return panel if starts == sorted(starts) else in_time_order(panel)


def _columns(rows: list[Element], tag: str, count: int) -> list[tuple[Element, ...]]:
    cells = [list(row.iterchildren(tag)) for row in rows]
    for row, found in zip(rows, cells, strict=True):
        if len(found) != count:
            raise _mistake(
                row.sourceline, f"the number of {tag}s in this row is {len(found)}, and should be {count}"
            )
    return list(zip(*cells, strict=True))


def _labels(head: Element, cells: tuple[Element, ...]) -> Labels:
    given: dict[str, Any] = {"name": ""} | _fields(head, names.LABELS)
    texts = tuple(clean_label(cell.text or "") for cell in cells)
    legend = tuple((clean_label(entry.text or ""), _colour(entry) or Colour("")) for entry in head)
    stated = [_period(cell) for cell in cells]
    labels = labels_from(given["name"], texts) if None in stated else Labels("", texts, LabelType.TIME)
    labels = replace(labels, colours=legend, **given)
    if labels.type is not LabelType.TIME:
        return replace(labels, periods=())
    if not labels.periods and None in stated:
        raise _mistake(head.sourceline, "these labels have the type time, but not all of them are dates")
    return replace(labels, periods=tuple(period or labels.periods[row] for row, period in enumerate(stated)))


def _period(cell: Element) -> Period | None:
    if not cell.attrib:
        return None
    try:
        start, end = (date.fromisoformat(cell.get(name, "")) for name in ("start", "end"))
        return Period(min(start, end), max(start, end), Grain(cell.get("grain", "")))
    except ValueError as error:
        raise _mistake(cell.sourceline, "a label's start, end and grain must be given together") from error


def _series(head: Element, cells: tuple[Element, ...]) -> Series:
    values = tuple(float(text) if (text := (cell.text or "").strip()) else None for cell in cells)
    given: dict[str, Any] = {"name": ""} | _fields(head, names.SERIES)
    return Series(values=values, unit=Unit(**_fields(head, names.UNIT)), colour=_colour(head), **given)


def _details(rows: list[Element], series_count: int) -> tuple[Detail, ...]:
    ordered = []
    for index, row in enumerate(rows):
        for element in row.iterchildren("detail"):
            series = int(number) - 1 if (number := element.get("series")) else None
            if (series or 0) >= series_count:
                raise _mistake(element.sourceline, f"there is no series {number}")
            detail = Detail(index, series, colour=_colour(element), **_fields(element, names.DETAIL))
            ordered.append((int(element.get("order", "0")), detail))
    return tuple(detail for _, detail in sorted(ordered, key=lambda pair: pair[0]))


def _colour(element: Element) -> Colour | None:
    given = _fields(element, names.COLOUR)
    if "name" in given:
        return Colour(**given)
    return colour_from_css(given["hex"]) if given else None


def _fields(element: Element | None, wanted: list[names.Attribute]) -> dict[str, Any]:
    texts = [] if element is None else [(one, element.get(one.name)) for one in wanted]
    return {one.field: one.read(text) for one, text in texts if text is not None}


def _texts(element: Element, tags: dict[str, str]) -> dict[str, Any]:
    return {field: names.paragraphs(element.findtext(tag) or "") for tag, field in tags.items()}


def _sentences(root: Element, tag: str) -> tuple[str, ...]:
    return tuple(clean(element.text or "") for element in root.iterfind(tag))
