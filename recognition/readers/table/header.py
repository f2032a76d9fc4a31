"""Find a table's header, which may look like data, and its first record, which may look like a header."""

import re
from itertools import pairwise

from recognition.chart.dates import FIRST_YEAR, LAST_YEAR, parse_period
from recognition.chart.numbers import is_missing, parse_figure
from recognition.chart.text import clean_label
from recognition.chart.totals import is_total_name
from recognition.chart.units import without_unit
from recognition.readers.table.cells import Grid
from recognition.readers.table.rows import (
    FACT_NAME,
    NOTE_LINE,
    cells_filled,
    has_number,
    has_quantity,
    is_number,
    is_year,
)

_HEADER_WORD = re.compile(
    r"(?i)country|entity|name|category|region|state|city|item|product|characteristic|type"
)
_HEAD_ROWS = 60  # The header is looked for this far down.
_MOST_HEADER_ROWS = 3


def first_data_row(rows: Grid, data_rows: list[int]) -> int:
    head = [index for index in data_rows[:_HEAD_ROWS] if not FACT_NAME.fullmatch(rows[index][0])] or data_rows
    for index in head:
        following = rows[index + 1] if index + 1 < len(rows) else rows[index]
        # A line such as "Sample size, 1200" may stand above a wider header.
        is_preamble = (
            not has_number(following)
            and cells_filled(following) > cells_filled(rows[index])
            and index != head[-1]
        )
        if (has_quantity(rows[index]) or _is_under_names(rows, index)) and not is_preamble:
            return index
    return head[-1]


def _is_under_names(rows: Grid, index: int) -> bool:
    """Whether the row above names each of this row's numbers. Then even 1888 is a value, and no year."""
    if index == 0 or NOTE_LINE.match(rows[index - 1][0]) or FACT_NAME.fullmatch(rows[index - 1][0]):
        return False
    above = rows[index - 1] + [""] * len(rows[index])
    names = [above[column] for column, cell in enumerate(rows[index]) if column and is_number(cell)]
    return 0 < len(names) == len(set(names)) and not any(is_missing(n) or is_number(n) for n in names)


def find_header(rows: Grid, start: int) -> tuple[int, int]:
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
        column for column, cell in enumerate(model) if column and is_number(cell) and not is_year(cell)
    ]
    cells = [cell for column in columns or [len(model) - 1] for cell in row[column : column + 1]]
    if FACT_NAME.fullmatch(row[0]):
        return False
    if not all(is_missing(cell) or is_number(cell) for cell in cells):
        return _is_spoilt_record(rows, index, model)
    if cells_filled(row) > 1 and parse_period(row[0]) and parse_period(model[0]):
        return True
    if all(map(is_missing, cells)):
        return bool(row[0]) and any(
            cells_filled(above) > 1 or not above[0] for above in rows[:index][-_HEAD_ROWS:]
        )
    return bool(row[0]) and not _names_the_columns(row, rows[index + 1 :])


def _is_spoilt_record(rows: Grid, index: int, model: list[str]) -> bool:
    """Whether a row such as "Lisbon, pending" is data: it stands under a full header, and is unlike one."""
    row, above = rows[index], rows[index - 1]
    if (
        index == 0
        or not cells_filled(above) == cells_filled(row) == cells_filled(model)
        or _HEADER_WORD.fullmatch(row[0])
    ):
        return False
    words = [(a, b) for a, b in zip(above[1:], row[1:], strict=False) if b and not is_number(b)]
    is_header = _is_under_names([above, model], 1)
    return is_header and all(a[:1].isupper() and b[0].islower() and not _is_unit(b) for a, b in words)


def _names_the_columns(row: list[str], body: Grid) -> bool:
    """Whether a row with numbers in it is a header all the same: Country, 2019, 2020."""
    cells = [cell for cell in row[1:] if cell]
    if not row[0] or (not is_number(row[0]) and not parse_period(row[0]) and parse_period(body[0][0])):
        return bool(body[0][0]) and not is_missing(row[0] or "header") and not is_total_name(row[0])
    if _HEADER_WORD.fullmatch(row[0]) or _is_unlike(row, body[0]) or _counts_up_alone(row, body):
        return True
    years = [cell for cell in cells if is_year(cell.rstrip("*"))]
    below = [
        figure.value() or 0 for other in body[:20] for cell in other[1:] if (figure := parse_figure(cell))
    ]
    if not years or parse_period(row[0]) or has_quantity(row):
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
    if NOTE_LINE.match(row[0]) and not cells_filled(row) == cells_filled(rows[start]) > 1:
        return False
    if (
        cells_filled(row) == 2
        and FACT_NAME.fullmatch(row[0])
        and row[0].lower() not in ("title", "source", "unit")
    ):
        return False
    if index == start - 1:
        return cells_filled(row) > 1 or not row[0]
    # An upper row spans groups of columns, or the row under it gives only units.
    lower = rows[index + 1]
    if all(_is_unit(cell) or is_missing(cell) for cell in lower[1:]):
        return cells_filled(row) > 1
    return cells_filled(row) > 1 and not (row[0] and lower[0]) and cells_filled(lower) > 2


def _is_unit(cell: str) -> bool:
    return bool(cell) and not without_unit(f"({cell.strip('()')})")


def joined_header(rows: Grid) -> list[str]:
    """One name for each column. A name in an upper row also covers the unnamed columns to its right."""
    width = max(map(len, rows), default=0)
    names = [""] * width
    for level, row in enumerate(rows, 1):
        spanning = ""
        for column, cell in enumerate(row + [""] * (width - len(row))):
            has_name_below = level < len(rows) and any(rows[-1][column : column + 1])
            spanning = cell or (spanning if has_name_below and column > 1 else "")
            part = f"({cell.strip('()')})" if names[column] and _is_unit(cell) else spanning
            part = "" if names[column] and part in ("-", "–", "—") else part
            names[column] = f"{names[column]} {part}".strip()
    return [clean_label(name) for name in names]
