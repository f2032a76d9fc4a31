"""The terse wording of cells: under the cursor, and in a table read aloud."""

from nlg.content.certainty import is_bare_mark
from nlg.content.facts import context
from nlg.surface.registry import wording
from nlg.surface.words import Words
from recognition.chart import Point


def _cell(point: Point, words: Words, *, with_unit: bool) -> str:
    """A value, and whatever makes it less than plain fact."""
    number, certainty = words.chart.value(point), words.certainty
    if number is None:
        return "no value"
    text = words.amount(number, [point])
    if not with_unit and (name := words.unit(point).name) and not words.unit(point).is_percent:
        text = text.removesuffix(f" {name}")
    if certainty.is_forecast(point):
        return f"{text}, forecast"
    if certainty.is_estimated(point):
        return f"{text}, estimated"
    if note := certainty.footnote(point):
        return (
            f"{text}, footnoted" if is_bare_mark(note) else f"{text}, with the footnote {words.quoted(note)}"
        )
    return text


def _bare(name: str, words: Words) -> str:
    """A name as a list gives it, with no quotation marks."""
    name = name[1:-1] if name.startswith("“") and name.endswith("”") else name
    words.names.add(name)
    return name


@wording(context.Reading)
def reading(fact: context.Reading, words: Words) -> str:
    point, previous = fact.points[0], fact.previous
    panel = words.chart.panels[point.panel]
    new_panel = previous is None or previous.panel != point.panel
    new_series = new_panel or previous is None or previous.series != point.series
    parts = []
    if new_panel and len(words.chart.panels) > 1:
        parts.append(words.name(panel.caption) if panel.caption else f"panel {point.panel + 1}")
    if new_series and len(panel.series) > 1:
        parts.append(words.series_name(point))
    if new_panel or previous is None or previous.row != point.row or not new_series:
        parts.append(words.label(point))
    new_unit = previous is None or words.unit(previous) != words.unit(point)
    text = f"{', '.join(_bare(part, words) for part in parts)}: {_cell(point, words, with_unit=new_unit)}"
    detail = words.certainty.detail(point)
    return f"{text}, highlighted" if detail and detail.highlighted else text


@wording(context.RowReading)
def row_reading(fact: context.RowReading, words: Words) -> str:
    first = fact.points[0]
    panel = words.chart.panels[first.panel]
    cells = [_cell(point, words, with_unit=fact.first) for point in fact.points]
    if len(cells) > 1:
        cells = [
            f"{_bare(words.series_name(p), words)}, {cell}"
            for p, cell in zip(fact.points, cells, strict=True)
        ]
    groups = [
        _bare(words.name(text), words) for column in panel.attributes if (text := column.texts[first.row])
    ]
    return f"{', '.join([_bare(words.label(first), words), *groups])}: {'; '.join(cells)}"
