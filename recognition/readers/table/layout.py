"""Find the table in a grid: the lines above it, its header, its body and the notes below."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from recognition.chart import ChartError
from recognition.chart.dates import FIRST_YEAR, LAST_YEAR, parse_period
from recognition.chart.numbers import is_missing, parse_figure
from recognition.chart.text import clean_label
from recognition.chart.totals import is_total_name
from recognition.chart.units import unit_of_symbol, without_unit
from recognition.readers.table.cells import Grid
from recognition.readers.table.ragged import fitted

_NOTE = re.compile(
    r"(?:data )?(?:sources?|notes?|footnotes?|quelle|fuente|credit|copyright|base|units?|last updated?)"
    r"(?: ?:|\.? \d| -)|[*†‡©¹²³]|# |\[\w\] |\(\w\) |https?://",
    re.IGNORECASE,
)
_FACT = re.compile(r"(title|(?:data )?source|units?|notes?|last updated.*|release date|next release):?", re.I)
_HEADER_WORD = re.compile(
    r"(?i)country|entity|name|category|region|state|city|item|product|characteristic|type"
)
_LONGEST_BARE_LABEL = 40
_HEAD_ROWS = 60  # The header is looked for this far down.
_MOST_HEADER_ROWS = 3


@dataclass
class Layout:
    above: list[str]
    header: list[str]  # "" for a column with no name.
    body: Grid
    below: list[str]
    warnings: list[str] = field(default_factory=list)


def find_layout(grid: Grid) -> Layout:
    rows, after_gap = _trimmed(grid)
    if not rows:
        raise ChartError("The file is empty. Give a file that holds a table or a chart.")
    lone = not any(_has_number(row) for row in rows)
    is_data = _is_lone_number if lone else _has_number
    data_rows = [index for index, row in enumerate(rows) if is_data(row)]
    if not data_rows:
        raise ChartError("I found no numbers in this file. Give a table with at least one column of numbers.")
    start = data_rows[0] if lone else _first_data_row(rows, data_rows)
    top, start = (max(0, start - 1), start) if lone else _header_rows(rows, start)
    header = _joined_header(rows[top:start])
    end, warnings = _end_of_body(rows, data_rows, start, after_gap)
    body = [row for row in rows[start:end] if row != header]
    below = [] if warnings else [_line(row) for row in rows[end:]]
    if header and len(header) > 1:
        header, body = fitted(header, body)
    width = max(map(len, [header, *body]))
    header, *body = (row if len(row) == width else row + [""] * (width - len(row)) for row in [header, *body])
    return Layout([_line(row) for row in rows[:top]], header, body, below, warnings)


def _trimmed(grid: Grid) -> tuple[Grid, set[int]]:
    """The rows that hold something, less any empty margin, and which of them follow an empty row."""
    rows: Grid = []
    after_gap = set()
    for row in grid:
        if any(row):
            rows.append(row)
        else:
            after_gap.add(len(rows))
    # A title may stand to the left of an indented table.
    margin = min(
        (_indent(row) for row in rows if _filled(row) > 1), default=min(map(_indent, rows), default=0)
    )
    if margin:
        rows = [row[min(margin, _indent(row)) :] for row in rows]
    return rows, after_gap


def _indent(row: list[str]) -> int:
    return next(index for index, cell in enumerate(row) if cell)


def _filled(row: list[str]) -> int:
    return len(row) - row.count("")


def _line(row: list[str]) -> str:
    first, *rest = filter(None, row)
    if fact := rest and _FACT.fullmatch(first):
        return f"{fact[1]}: {', '.join(rest)}"
    return ", ".join([first.removeprefix("# "), *rest])


@lru_cache(maxsize=256)
def _is_number(cell: str) -> bool:
    figure = parse_figure(cell)
    return figure is not None and (
        not figure.symbol or bool(unit_of_symbol(figure.symbol)) or figure.symbol.islower()
    )


def _is_year(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) == 4 and FIRST_YEAR <= int(cell) <= LAST_YEAR


def _has_number(row: list[str]) -> bool:
    return len(row) > 1 and any(map(_is_number, reversed(row))) and (_filled(row) > 1 or not row[0])


def _is_lone_number(row: list[str]) -> bool:
    return _filled(row) == 1 and _is_number(row[0])


def _has_quantity(row: list[str]) -> bool:
    """Whether a row holds a number that would be out of place in a header, as a year or an age would not."""
    figures = ((cell, parse_figure(cell)) for cell in row)
    plain = [cell for cell, figure in figures if figure and not figure.symbol.islower() and _is_number(cell)]
    return any(not parse_period(cell) for cell in plain) and not _NOTE.match(row[0])


def _first_data_row(rows: Grid, data_rows: list[int]) -> int:
    head = [index for index in data_rows[:_HEAD_ROWS] if not _FACT.fullmatch(rows[index][0])] or data_rows
    for index in head:
        following = rows[index + 1] if index + 1 < len(rows) else rows[index]
        # A line such as "Sample size, 1200" may stand above a wider header.
        is_preamble = (
            not _has_number(following) and _filled(following) > _filled(rows[index]) and index != head[-1]
        )
        if (_has_quantity(rows[index]) or _is_under_names(rows, index)) and not is_preamble:
            return index
    return head[-1]


def _is_under_names(rows: Grid, index: int) -> bool:
    """Whether the row above names each of this row's numbers. Then even 1888 is a value, and no year."""
    if index == 0 or _NOTE.match(rows[index - 1][0]) or _FACT.fullmatch(rows[index - 1][0]):
        return False
    above = rows[index - 1] + [""] * len(rows[index])
    names = [above[column] for column, cell in enumerate(rows[index]) if column and _is_number(cell)]
    return 0 < len(names) == len(set(names)) and not any(is_missing(n) or _is_number(n) for n in names)


def _header_rows(rows: Grid, start: int) -> tuple[int, int]:
    """The first row of the header, and the first row of the body, given a row that is surely data."""
    sure = start
    while start > 0 and _continues_body(rows, start - 1, sure):
        start -= 1
    top = start
    while top > 0 and start - top < _MOST_HEADER_ROWS and _is_header_row(rows, top - 1, start):
        top -= 1
    if top == start and start + 1 < len(rows) and _names_the_columns(rows[start], rows[start + 1 :]):
        start += 1
    return top, start


def _continues_body(rows: Grid, index: int, sure: int) -> bool:
    """Whether a row above the first sure one is data too: its values are missing, or look like years."""
    row, model = rows[index], rows[sure]
    columns = [
        column for column, cell in enumerate(model) if column and _is_number(cell) and not _is_year(cell)
    ]
    cells = [cell for column in columns or [len(model) - 1] for cell in row[column : column + 1]]
    if not all(is_missing(cell) or _is_number(cell) for cell in cells) or _FACT.fullmatch(row[0]):
        return False
    if _filled(row) > 1 and parse_period(row[0]) and parse_period(model[0]):
        return True
    if all(map(is_missing, cells)):
        return bool(row[0]) and any(
            _filled(above) > 1 or not above[0] for above in rows[:index][-_HEAD_ROWS:]
        )
    return bool(row[0]) and not _names_the_columns(row, rows[index + 1 :])


def _names_the_columns(row: list[str], body: Grid) -> bool:
    """Whether a row with numbers in it is a header all the same: Country, 2019, 2020."""
    cells = [cell for cell in row[1:] if cell]
    if not row[0] or (not _is_number(row[0]) and not parse_period(row[0]) and parse_period(body[0][0])):
        return bool(body[0][0]) and not is_missing(row[0] or "header") and not is_total_name(row[0])
    if _HEADER_WORD.fullmatch(row[0]) or _is_unlike(row, body[0]) or _counts_up_alone(row, body):
        return True
    years = [cell for cell in cells if _is_year(cell.rstrip("*"))]
    below = [
        figure.value() or 0 for other in body[:20] for cell in other[1:] if (figure := parse_figure(cell))
    ]
    if not years or parse_period(row[0]) or _has_quantity(row):
        return False
    if len(years) > 1 and len(set(years)) == len(years) and sorted(years) in (years, years[::-1]):
        steps = {int(b[:4]) - int(a[:4]) for a, b in pairwise(years)}
        if max(map(abs, steps)) <= 10 or len(years) > 2:
            return True
    return not any(FIRST_YEAR / 2 <= value <= LAST_YEAR * 2 for value in below)


def _is_unlike(row: list[str], below: list[str]) -> bool:
    """Whether a cell such as "20 years old" or "$200 and up" has words that the number under it lacks."""
    pairs = [(parse_figure(a), parse_figure(b)) for a, b in zip(row[1:], below[1:], strict=False)]
    return any(a and b and a.symbol[-1:].isalpha() and a.symbol[:3] != b.symbol[:3] for a, b in pairs) or (
        sum(not a and bool(b) for a, b in pairs) > sum(map(is_missing, row[1:])) + 1
    )


def _counts_up_alone(row: list[str], body: Grid) -> bool:
    """Whether only this row holds rising whole numbers, as a header of sizes or model numbers does."""

    def rises(cells: list[str]) -> bool:
        whole = all(cell.isascii() and cell.isdigit() for cell in cells)
        return whole and all(float(a) < float(b) for a, b in pairwise(cells))

    others = body[:_HEAD_ROWS]
    return len(row) > 4 and len(others) > 2 and rises(row[1:]) and not any(rises(r[1:]) for r in others)


def _is_header_row(rows: Grid, index: int, start: int) -> bool:
    row = rows[index]
    if _NOTE.match(row[0]) and not _filled(row) == _filled(rows[start]) > 1:
        return False
    if _filled(row) == 2 and _FACT.fullmatch(row[0]) and row[0].lower() not in ("title", "source", "unit"):
        return False
    if index == start - 1:
        return _filled(row) > 1 or not row[0]
    # An upper row spans groups of columns, or the row under it gives only units.
    lower = rows[index + 1]
    if all(map(_is_unit, filter(None, lower[1:]))):
        return _filled(row) > 1
    return _filled(row) > 1 and not (row[0] and lower[0]) and _filled(lower) > 2


def _is_unit(cell: str) -> bool:
    return bool(cell) and not without_unit(f"({cell.strip('()')})")


def _joined_header(rows: Grid) -> list[str]:
    """One name for each column. A name in an upper row also covers the unnamed columns to its right."""
    width = max(map(len, rows), default=0)
    names = [""] * width
    for level, row in enumerate(rows, 1):
        spanning = ""
        for column, cell in enumerate(row + [""] * (width - len(row))):
            has_name_below = level < len(rows) and any(rows[-1][column : column + 1])
            spanning = cell or (spanning if has_name_below and column > 1 else "")
            part = f"({cell.strip('()')})" if names[column] and _is_unit(cell) else spanning
            names[column] = f"{names[column]} {part}".strip()
    return [clean_label(name) for name in names]


def _end_of_body(rows: Grid, data_rows: list[int], start: int, after_gap: set[int]) -> tuple[int, list[str]]:
    """The row after the last one of the first table, and a warning if another table follows."""
    data = set(data_rows)
    last = max(
        index
        for index in data_rows
        if index <= start or not _NOTE.match(rows[index][0]) or _is_starred(rows, index, start)
    )
    if len(after_gap) < len(rows) / 2:
        for gap in sorted(gap for gap in after_gap if start < gap < last):
            heads = [row for row in rows[gap : gap + 2] if _filled(row) > 1]
            if heads and heads[0] not in rows[:start] and _starts_a_table(heads[0], rows[start]):
                return gap, ["The file holds more than one table. I read only the first."]
    end = max(last + 1, start + 1)
    while (
        end < len(rows)
        and end not in after_gap
        and end not in data
        and _is_empty_record(rows[end], rows[start])
    ):
        end += 1
    return end, []


def _is_starred(rows: Grid, index: int, start: int) -> bool:
    """Whether a row that opens like a note is data after all, such as "*2024, 12"."""
    return (
        _filled(rows[index]) == _filled(rows[start])
        and len(rows[index][0]) <= _LONGEST_BARE_LABEL
        and ":" not in rows[index][0]
        and not _is_year(rows[index][-1])
    )


def _starts_a_table(row: list[str], model: list[str]) -> bool:
    return (
        not _has_quantity(row)
        and not parse_period(row[0])
        and not all(map(is_missing, row[1:]))
        and _has_quantity(model)
    )


def _is_empty_record(row: list[str], model: list[str]) -> bool:
    """Whether a closing row with no number is a label whose values are missing, and not a note."""
    if parse_period(row[0]) or _is_number(row[0]):
        return True
    if _NOTE.match(row[0]) or len(row) < len(model) or parse_period(model[0]):
        return False
    return _filled(row) > 1 or (len(row[0]) <= _LONGEST_BARE_LABEL and not re.search(r"[.:]$|: ", row[0]))
