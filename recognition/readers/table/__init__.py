"""Tables to `Chart`s."""

import csv
import io
from collections.abc import Sequence

from recognition.chart import Chart, ChartError, Kind, LabelType, Panel, Series, Unit
from recognition.chart.labelling import in_time_order, labels_from
from recognition.chart.numbers import parse_number
from recognition.chart.text import clean, split_footnote
from recognition.chart.units import unit_from


def chart_from_text(text: str) -> Chart:
    return chart_from_grid(list(csv.reader(io.StringIO(text, newline=""))))


def chart_from_grid(rows: Sequence[Sequence[object]], title: str = "") -> Chart:
    grid = [["" if cell is None else clean(str(cell)) for cell in row] for row in rows]
    if grid and len(grid[0]) == 1:
        title = title or grid[0][0]
    grid = [row for row in grid if len(row) > 1]
    if len(grid) < 2:
        raise ChartError("The file has no table in it. Give a file with labels and numbers.")
    width = len(grid[0])
    grid = [row + [""] * (width - len(row)) for row in grid]
    if width > 3 and labels_from("", grid[0][1:]).type is LabelType.TIME:
        grid = [list(column) for column in zip(*grid, strict=False)]
        grid[0][0] = ""
    header, body = grid[0], grid[1:]
    labels = labels_from(header[0], [split_footnote(row[0])[0] for row in body])
    series = []
    for index, name in enumerate(header[1:], 1):
        values = tuple(parse_number(row[index]) for row in body)
        unit = Unit("percent") if any("%" in row[index] for row in body) else unit_from(name)
        if any(value is not None for value in values):
            series.append(Series(name, values, unit))
    if not series:
        raise ChartError("The table has no numbers in it. Give a table with a column of numbers.")
    kind = Kind.LINE if labels.periods and len(body) > 12 else Kind.BAR
    totals = frozenset(row for row, text in enumerate(labels.texts) if text.lower() == "total")
    return Chart((in_time_order(Panel(kind, labels, tuple(series), total_rows=totals, caption=title)),))
