"""Find the table in a grid: the lines above it, its header, its body and the notes below."""

import re
from dataclasses import dataclass, field

from recognition.chart import ChartError
from recognition.chart.dates import parse_period
from recognition.chart.numbers import is_missing
from recognition.readers.table.cells import Grid
from recognition.readers.table.header import find_header, first_data_row, joined_header
from recognition.readers.table.ragged import fitted
from recognition.readers.table.rows import (
    FACT_NAME,
    NOTE_LINE,
    cells_filled,
    has_number,
    has_quantity,
    indent_of,
    is_number,
    is_year,
)

_LONGEST_BARE_LABEL = 40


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
    lone = not any(has_number(row) for row in rows)
    is_data = _is_lone_number if lone else has_number
    data_rows = [index for index, row in enumerate(rows) if is_data(row)]
    if not data_rows:
        raise ChartError("I found no numbers in this file. Give a table with at least one column of numbers.")
    start = data_rows[0] if lone else first_data_row(rows, data_rows)
    top, start = (max(0, start - 1), start) if lone else find_header(rows, start)
    header = joined_header(rows[top:start])
    end, warnings = _end_of_body(rows, data_rows, start, after_gap)
    body = [row for row in rows[start:end] if row != header and not _is_note(row)]
    below = [_line(row) for row in rows[start:end] if _is_note(row)]
    below += [] if warnings else [_line(row) for row in rows[end:]]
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
        if not any(row):
            after_gap.add(len(rows))
        elif row[0] or not all(map(is_missing, row)):  # Dashes with no label stand for no units.
            rows.append(row)
    # A title may stand to the left of an indented table.
    margin = min(
        (indent_of(row) for row in rows if cells_filled(row) > 1),
        default=min(map(indent_of, rows), default=0),
    )
    if margin:
        rows = [row[min(margin, indent_of(row)) :] for row in rows]
    return rows, after_gap


def _is_note(row: list[str]) -> bool:
    """Whether a row among the data is a line such as "Source: the census"."""
    return cells_filled(row) == 1 and ":" in (text := row[indent_of(row)]) and bool(NOTE_LINE.match(text))


def _line(row: list[str]) -> str:
    first, *rest = filter(None, row)
    if fact := rest and FACT_NAME.fullmatch(first):
        return f"{fact[1]}: {', '.join(rest)}"
    return ", ".join([first.removeprefix("# "), *rest])


def _is_lone_number(row: list[str]) -> bool:
    return cells_filled(row) == 1 and is_number(row[0])


def _end_of_body(rows: Grid, data_rows: list[int], start: int, after_gap: set[int]) -> tuple[int, list[str]]:
    """The row after the last one of the first table, and a warning if another table follows."""
    data = set(data_rows)
    last = max(
        index
        for index in data_rows
        if index <= start or not NOTE_LINE.match(rows[index][0]) or _is_starred(rows, index, start)
    )
    if len(after_gap) < len(rows) / 2:
        for gap in sorted(gap for gap in after_gap if start < gap < last):
            heads = [row for row in rows[gap : gap + 2] if cells_filled(row) > 1]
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
        cells_filled(rows[index]) == cells_filled(rows[start])
        and len(rows[index][0]) <= _LONGEST_BARE_LABEL
        and ":" not in rows[index][0]
        and not is_year(rows[index][-1])
    )


def _starts_a_table(row: list[str], model: list[str]) -> bool:
    return (
        not has_quantity(row)
        and not parse_period(row[0])
        and not all(map(is_missing, row[1:]))
        and has_quantity(model)
    )


def _is_empty_record(row: list[str], model: list[str]) -> bool:
    """Whether a closing row with no number is a label whose values are missing, and not a note."""
    if parse_period(row[0]) or is_number(row[0]):
        return True
    if NOTE_LINE.match(row[0]) or len(row) < len(model) or parse_period(model[0]):
        return False
    return cells_filled(row) > 1 or (
        len(row[0]) <= _LONGEST_BARE_LABEL and not re.search(r"[.:]$|: ", row[0])
    )
