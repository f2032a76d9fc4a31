"""Tell columns of numbers from columns of labels, and read each as a whole."""

import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property

from recognition.chart import Labels, Unit
from recognition.chart.labelling import labels_with_doubt
from recognition.chart.numbers import Figure, is_missing, parse_figure
from recognition.chart.text import clean_label, listed, split_footnote
from recognition.chart.units import unit_from, unit_of_symbol
from recognition.readers.table.cells import Number, grid_of
from recognition.readers.table.layout import Layout

UNNAMED_LABEL = "not given"
_SAMPLE = 300
_DATE_HEADER = re.compile(r"(?i)\b(date|day|month|week|time|timestamp|period|datum)\b")
# Counts of days (Excel), seconds and milliseconds (Unix), for the years from about 1950 or 1973 to 2100.
_EPOCHS = [
    (18_000, 73_000, datetime(1899, 12, 30), timedelta(days=1)),
    (1e8, 4.1e9, datetime(1970, 1, 1), timedelta(seconds=1)),
    (1e11, 4.1e12, datetime(1970, 1, 1), timedelta(milliseconds=1)),
]


@dataclass(eq=False)
class Column:
    """A column's cells, and its numbers if it is mostly numbers."""

    heading: str
    cells: list[str]
    values: list[float | None] = field(default_factory=list)  # Empty for a column of words.
    unit: Unit = field(default_factory=Unit)
    units: list[str] = field(default_factory=list)  # Those written in its cells: more than one is a doubt.
    marks: dict[int, str] = field(default_factory=dict)  # The footnote marks on its numbers, by row.
    warnings: list[str] = field(default_factory=list)  # To be given if its numbers are used.

    @cached_property
    def name(self) -> str:
        return split_footnote(self.heading)[0]

    @cached_property
    def texts(self) -> list[str]:
        """The cells as labels, less their footnote marks."""
        plain = {cell: clean_label(split_footnote(cell)[0]) or UNNAMED_LABEL for cell in set(self.cells)}
        return [plain[cell] for cell in self.cells]

    @cached_property
    def distinct(self) -> int:
        return len(set(self.texts))

    @cached_property
    def reading(self) -> tuple[Labels, str]:
        """The column as labels, and any doubt about its dates."""
        return labels_with_doubt(self.name, self.texts)

    @property
    def is_time(self) -> bool:
        return bool(self.reading[0].periods)


def columns_of(layout: Layout, separator: str) -> list[Column]:
    """The columns that hold something."""
    columns = [
        Column(name, _as_dates(name, list(cells)))
        for name, cells in zip(layout.header, zip(*layout.body, strict=True), strict=False)
        if not all(map(is_missing, cells))
    ]
    numeric = [(column, figures) for column in columns if (figures := _figures(column.cells))]
    shown = {_decimal_mark_shown(figures) for _, figures in numeric} - {""}
    for column, figures in numeric:
        _read_numbers(column, figures, shown.copy().pop() if len(shown) == 1 else "", separator)
    return columns


def _as_dates(name: str, cells: list[str]) -> list[str]:
    """A column headed "Date" whose dates have lost their format, and are bare counts."""
    if not _DATE_HEADER.search(name.replace("_", " ")) or len(name.split()) > 2:
        return cells
    if not all(re.fullmatch(r"[0-9]{5,13}(\.[0-9]+)?", cell) for cell in cells):
        return cells
    if all(re.fullmatch(r"(19|20)\d\d(0[1-9]|1[0-2])([0-3]\d)?", cell) for cell in cells):
        return [f"{cell[:4]}-{cell[4:6]}-{cell[6:]}".rstrip("-") for cell in cells]
    surely_dates = re.search(r"(?i)date|datum|stamp|^(day|month|week|period)$", name)
    for low, high, epoch, step in _EPOCHS:
        is_clock = step < timedelta(days=1) and name.lower() == "time"
        if (surely_dates or is_clock) and all(low <= float(cell) <= high for cell in cells):
            seconds = [round((float(cell) * step).total_seconds()) for cell in cells]
            return [row[0] for row in grid_of([[epoch + timedelta(seconds=s)] for s in seconds])]
    return cells


def _figure(cell: str) -> Figure | None:
    figure = parse_figure(cell)
    return figure._replace(with_comma=figure.with_point) if figure and type(cell) is Number else figure


def _figures(cells: list[str]) -> list[Figure | None]:
    """Each cell as a number, or nothing if the column is not mostly numbers."""
    step = len(cells) // _SAMPLE + 1
    sample = [_figure(cell) for cell in [cell for cell in cells if not is_missing(cell)][::step] or cells]
    words = {
        figure.symbol for figure in sample if figure and figure.symbol and not unit_of_symbol(figure.symbol)
    }
    counted = sum(bool(figure) for figure in sample)
    if len(words) > 1:  # "12 cars" and "9 cars" are numbers, but not "3 Doors Down" and "50 Cent".
        counted -= sum(figure.symbol in words for figure in sample if figure)
    return [_figure(cell) for cell in cells] if counted * 2 >= len(sample) else []


def _decimal_mark_shown(figures: list[Figure | None]) -> str:
    """The decimal mark of the numbers that can be read only one way; "" if there are none, or they differ."""
    point = any(figure.with_comma is None for figure in figures if figure)
    comma = any(figure.with_point is None for figure in figures if figure)
    return "" if point == comma else "." if point else ","


def _read_numbers(column: Column, figures: list[Figure | None], elsewhere: str, separator: str) -> None:
    open_rows = [
        row for row, f in enumerate(figures) if f and None not in f[:2] and f.with_point != f.with_comma
    ]
    mark = _decimal_mark_shown(figures) or elsewhere
    mixed = not mark and any(None in figure[:2] for figure in figures if figure)
    # Semicolons are the separator of countries with a decimal comma, so English cannot be assumed.
    unsure = bool(open_rows) and not mark and (separator == ";" or mixed)
    if unsure and not mixed:
        written = "," if "," in column.cells[open_rows[0]] else "."
        has_small_whole = any(re.fullmatch(r"\d{2,3}", cell) for cell in column.cells)
        mark = {",": ".", ".": ","}[written] if has_small_whole else written
    column.values = [figure.value(mark == ",") if figure else None for figure in figures]
    column.marks = {row: figure.mark for row, figure in enumerate(figures) if figure and figure.mark}
    column.unit, column.units = _unit(column.name, figures)
    if unsure:
        column.warnings.append(_two_readings(column.cells[open_rows[0]], mark or "."))
    unread = [
        cell
        for cell, figure in zip(column.cells, figures, strict=True)
        if not figure and not is_missing(cell)
    ]
    if unread:
        names = listed([f'"{cell[:30]}"' for cell in dict.fromkeys(unread)], most=3)
        column.warnings.append(f"I could not read {names} as a number, and treated it as missing.")


def _two_readings(cell: str, decimal_mark: str) -> str:
    written = "comma" if "," in cell else "point"
    role = "decimal" if decimal_mark in cell else "thousands"
    return f"The numbers can be read two ways. I took the {written} in {cell} for a {role} mark."


def unit_of_cells(name: str, cells: list[str]) -> Unit:
    return _unit(name, [_figure(cell) for cell in cells])[0]


def _unit(name: str, numbers: list[Figure | None]) -> tuple[Unit, list[str]]:
    """The unit that a header states, filled in from the signs in the cells; and all that those signs name."""
    stated, figures = unit_from(name), [figure for figure in numbers if figure]
    symbols = dict.fromkeys(figure.symbol for figure in figures if figure.symbol)
    units = list(dict.fromkeys(filter(None, (unit_of_symbol(s) or unit_of_symbol(f"{s}s") for s in symbols))))
    if units == ["percent"]:
        return Unit("percent"), units
    # 1.2M is already worked out, so a header's "in millions" must not count again.
    scale = 1.0 if any(figure.scaled for figure in figures) else stated.scale
    return Unit(stated.name or (units[0] if len(units) == 1 else ""), scale), units
