"""What one row or cell of a grid looks like."""

import re
from functools import lru_cache

from recognition.chart.dates import FIRST_YEAR, LAST_YEAR, parse_period
from recognition.chart.numbers import parse_figure
from recognition.chart.units import unit_of_symbol

NOTE_LINE = re.compile(
    r"(?:data )?(?:sources?|notes?|footnotes?|quelle|fuente|credit|copyright|base|units?|last updated?)"
    r"(?: ?:|\.? \d| -)|[*†‡©¹²³]|# |\[\w\] |\(\w\) |https?://",
    re.IGNORECASE,
)
FACT_NAME = re.compile(
    r"(title|(?:data )?source|units?|notes?|last updated.*|release date|next release):?", re.I
)


def indent_of(row: list[str]) -> int:
    return next(index for index, cell in enumerate(row) if cell)


def cells_filled(row: list[str]) -> int:
    return len(row) - row.count("")


@lru_cache(maxsize=256)
def is_number(cell: str) -> bool:
    figure = parse_figure(cell)
    return figure is not None and (
        not figure.symbol or bool(unit_of_symbol(figure.symbol)) or figure.symbol.islower()
    )


def is_year(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) == 4 and FIRST_YEAR <= int(cell) <= LAST_YEAR


def has_number(row: list[str]) -> bool:
    return len(row) > 1 and any(map(is_number, reversed(row))) and (cells_filled(row) > 1 or not row[0])


def has_quantity(row: list[str]) -> bool:
    """Whether a row holds a number that would be out of place in a header, as a year or an age would not."""
    figures = ((cell, parse_figure(cell)) for cell in row)
    plain = [cell for cell, figure in figures if figure and not figure.symbol.islower() and is_number(cell)]
    return any(not parse_period(cell) for cell in plain) and not NOTE_LINE.match(row[0])
