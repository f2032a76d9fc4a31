"""A `Chart` to chart XML. Whatever has its usual value is left out, to keep the file easy to read."""

from collections import defaultdict
from dataclasses import fields
from typing import Any

from lxml import etree

from recognition.chart import Chart, Detail, Labels, Panel, Period
from recognition.chart.labelling import labels_from
from recognition.chart.text import clean
from recognition.readers.chart_xml import names

Element = etree._Element


def write_chart(chart: Chart) -> str:
    root = etree.Element("chart", version=names.VERSION)
    _add_texts(root, chart.texts, names.CHART_TEXTS)
    for tag, sentences in (("note", chart.texts.notes), ("warning", chart.warnings)):
        for sentence in sentences:
            etree.SubElement(root, tag).text = clean(sentence)
    for panel in chart.panels:
        _add_panel(root, panel)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(
        root, encoding="unicode", pretty_print=True
    )


def _add_panel(root: Element, panel: Panel) -> None:
    element = etree.SubElement(root, "panel", _attributes(panel, names.PANEL))
    _add_texts(element, panel, names.PANEL_TEXTS)
    for tag, axis in (("label-axis", panel.label_axis), ("value-axis", panel.value_axis)):
        if attributes := _attributes(axis, names.AXIS):
            etree.SubElement(element, tag, attributes)
    for tag, labels in (("labels", panel.labels), *(("attribute", column) for column in panel.attributes)):
        column = etree.SubElement(
            element, tag, _attributes(labels, names.LABELS) | {"type": labels.type.value}
        )
        for text, colour in labels.colours:
            etree.SubElement(column, "legend-entry", _attributes(colour, names.COLOUR)).text = clean(text)
    for series in panel.series:
        attributes = _attributes(series, names.SERIES) | _attributes(series.unit, names.UNIT)
        etree.SubElement(element, "series", attributes | _attributes(series.colour, names.COLOUR))
    _add_rows(element, panel)


def _add_rows(element: Element, panel: Panel) -> None:
    columns = [(labels.texts, _unusual_periods(labels)) for labels in (panel.labels, *panel.attributes)]
    details: defaultdict[int, list[dict[str, str]]] = defaultdict(list)
    by_row = [detail.row for detail in panel.details] == sorted(detail.row for detail in panel.details)
    for order, detail in enumerate(panel.details, 1):
        details[detail.row].append(_detail(detail) | ({} if by_row else {"order": str(order)}))
    for index in range(len(panel)):
        row = etree.SubElement(element, "row", {"total": "true"} if index in panel.total_rows else {})
        for texts, periods in columns:
            etree.SubElement(row, "label", _period(periods[index]) if periods else {}).text = clean(
                texts[index]
            )
        for series in panel.series:
            value = series.values[index]
            etree.SubElement(row, "value").text = None if value is None else _text(float(value))
        for attributes in details.get(index, ()):
            etree.SubElement(row, "detail", attributes)


def _unusual_periods(labels: Labels) -> tuple[Period, ...]:
    """Periods that follow from the labels are not written, so that correcting a label corrects its date."""
    return (
        ()
        if not labels.periods or labels_from(labels.name, labels.texts).periods == labels.periods
        else labels.periods
    )


def _period(period: Period) -> dict[str, str]:
    return {"start": period.start.isoformat(), "end": period.end.isoformat(), "grain": period.grain.value}


def _detail(detail: Detail) -> dict[str, str]:
    series = {} if detail.series is None else {"series": str(detail.series + 1)}
    return series | _attributes(detail, names.DETAIL) | _attributes(detail.colour, names.COLOUR)


def _add_texts(element: Element, holder: object, tags: dict[str, str]) -> None:
    for tag, field in tags.items():
        if text := getattr(holder, field):
            etree.SubElement(element, tag).text = names.paragraphs(text)


def _attributes(holder: Any, wanted: list[names.Attribute]) -> dict[str, str]:
    if holder is None:
        return {}
    usual = {field.name: field.default for field in fields(holder)}
    values = ((one, getattr(holder, one.field)) for one in wanted)
    return {one.name: _text(value) for one, value in values if value != usual[one.field]}


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else clean(str(value))
