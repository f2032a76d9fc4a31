"""Mend rows that have more cells than the header, or refuse them: their numbers would be misplaced."""

import re

from recognition.chart import ChartError
from recognition.chart.numbers import is_missing, parse_figure
from recognition.chart.text import clean_label
from recognition.readers.table.cells import Grid


def fitted(header: list[str], body: Grid) -> tuple[list[str], Grid]:
    width = len(header)
    long = [index for index, row in enumerate(body) if any(row[width:])]
    if len(long) == len(body) and all(row[0] == str(number) for number, row in enumerate(body, 1)):
        return ["", *header], body  # R leaves its column of row numbers unnamed.
    body = list(body)
    for index in long:
        body[index] = _mended(body[index], width)
    return header, body


def _mended(row: list[str], width: int) -> list[str]:
    row = row[: max(index for index, cell in enumerate(row) if cell) + 1]
    extra = len(row) - width
    if all(map(_is_words, row[: extra + 1])) and not _is_words(row[-1]):
        return [", ".join(row[: extra + 1]), *row[extra + 1 :]]  # Washington, D.C., with no quotes.
    if all(_is_words(cell) or not cell for cell in row[width:]):
        return row[:width]  # A remark in the margin.
    if width == 2 and re.fullmatch(r"\D{0,3}[1-9]\d{0,2}(,\d{3})+(\.\d+)?\D?", joined := ",".join(row[1:])):
        return [row[0], joined]
    raise ChartError(
        f"The row that starts with {clean_label(row[0])[:40] or 'an empty cell'} has {len(row)} cells, "
        f"but the header has {width}. "
        "Name every column, and put quotes around any number or label that holds a comma."
    )


def _is_words(cell: str) -> bool:
    return not is_missing(cell) and parse_figure(cell) is None
