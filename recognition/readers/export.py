"""Write a chart's data as CSV, or the whole chart as XML."""

import csv
import io

from recognition.chart import Chart, Series, Unit
from recognition.chart.text import clean
from recognition.chart.unit_words import SCALE_WORDS
from recognition.chart.units import unit_from, without_unit

# A spreadsheet runs a cell that starts with one of these as a formula.
_FORMULA_SIGNS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def to_csv(chart: Chart) -> str:
    """The chart's table. Each header states its unit, and no label can become a formula."""
    header, *rows = chart.table()
    series = [one for panel in chart.panels for one in panel.series]
    header[1:] = [_with_unit(str(name), one) for name, one in zip(header[1:], series, strict=True)]
    output = io.StringIO()
    # With every label in quotes, a spreadsheet that splits at semicolons finds no formula inside one.
    quoted = any(";" in str(cell) for cell in [*header, *(row[0] for row in rows)])
    writer = csv.writer(
        output, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC if quoted else csv.QUOTE_MINIMAL
    )
    writer.writerows(map(_cell, row) for row in [header, *rows])
    return output.getvalue()


def to_xml(chart: Chart) -> str:
    """Chart XML, which reads back as an equal chart."""
    from recognition.readers.chart_xml.writer import write_chart

    return write_chart(chart)


def _with_unit(name: str, series: Series) -> str:
    unit = series.unit
    if unit in (Unit(), unit_from(name)):
        return name
    scale = "" if unit.scale == 1 else SCALE_WORDS.get(unit.scale, f"{unit.scale:,.0f}")
    return f"{without_unit(name)} ({f'{scale} {unit.name}'.strip()})".strip()


def _cell(cell: str | float | None) -> str | float | None:
    if isinstance(cell, str):
        text = clean(cell)
        return f"'{text}" if text.startswith(_FORMULA_SIGNS) else text
    return int(cell) if cell is not None and abs(cell) < 1e15 and cell == int(cell) else cell
