"""The cells of a grid as text, whatever kind of file they came from."""

import math
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta

from recognition.chart.numbers import LARGEST_NUMBER
from recognition.chart.text import clean
from recognition.readers import limits

Grid = list[list[str]]

# Enough for any footnote. Labels are cut shorter still.
_LONGEST_CELL = 2000


class Number(str):
    """A cell that was stored as a number, so that its point is surely a decimal point."""

    __slots__ = ()


def number_cell(value: float, symbol: str = "") -> str:
    """A stored number as its format shows it: with the symbol "%", 0.25 is 25%."""
    if abs(value) > LARGEST_NUMBER or math.isnan(value):
        return ""
    # Fifteen digits are all that a spreadsheet keeps. More would show the noise of binary fractions.
    return Number(f"{value * 100 if symbol == '%' else value:.15g} {symbol}".strip())


def grid_of(rows: Sequence[Sequence[object]]) -> Grid:
    limits.check_table(len(rows), max(map(len, rows), default=0))
    return [
        [clean(cell[:_LONGEST_CELL]) if type(cell) is str else _text(cell) for cell in row] for row in rows
    ]


def _text(cell: object) -> str:
    match cell:
        case None:
            return ""
        case Number():
            return cell
        case bool():
            return "Yes" if cell else "No"
        case int() | float():
            return number_cell(cell)
        case datetime() if cell.time() != time():
            return cell.isoformat(" ", "seconds" if cell.second else "minutes")
        case date():
            return cell.isoformat()[:10]
        case time():
            return cell.isoformat("seconds" if cell.second else "minutes")
        case timedelta():
            return number_cell(cell / timedelta(hours=1), "hours")
    return clean(str(cell)[:_LONGEST_CELL])
