"""An HTML table as a grid of texts, and whether it holds data or only lays the page out."""

from itertools import takewhile

from recognition.chart.numbers import is_missing, parse_figure
from recognition.readers import limits
from recognition.readers.documents.web.markup import Element, text_of

_WIDEST_SPAN = 1000  # The HTML standard's own limit.
_SECTIONS = {"thead": 0, "tbody": 1, "tfoot": 2}  # A footer may be written before the body.
_SAMPLE_ROWS = 50
_MOST_SPREAD = 10  # Cells that span more than this many places each, on average, only lay a page out.
_LEAST_NUMBERS = 2
_NUMERIC_SHARE = 0.6


def data_grid(table: Element) -> list[list[str]] | None:
    """The table's rows under one header row; None unless some column is of numbers."""
    lays_out = table.get("role") in ("presentation", "none") or table.find(".//table") is not None
    if lays_out or "calendar" in f"{table.get('class')} {table.get('id')}".lower():
        return None
    rows = sorted(filter(_cells, table.iter("tr")), key=lambda row: _SECTIONS.get(_section(row), 1))
    areas = [_span(cell, "colspan") * _span(cell, "rowspan") for row in rows for cell in _cells(row)]
    if sum(areas) > _MOST_SPREAD * (len(areas) + _WIDEST_SPAN):
        return None
    headers = len(list(takewhile(_is_header, rows)))
    headers = headers if headers < len(rows) else 0
    grid = _spread(rows, headers)
    titles = [row for row in grid[:headers] if len(row) == 1]
    names = [row for row in grid[:headers] if len(row) > 1]
    body = grid[headers:]
    if not _has_numbers(body):
        return None
    return [*titles, *([_joined(names)] if names else []), *body]


def _cells(row: Element) -> list[Element]:
    return list(row.iterchildren("th", "td"))


def _is_header(row: Element) -> bool:
    has_only_names = row.find("th") is not None and not any(map(text_of, row.iterfind("td")))
    return _section(row) == "thead" or has_only_names


def _section(row: Element) -> str:
    return next(row.iterancestors("table", *_SECTIONS)).tag


def _spread(rows: list[Element], headers: int) -> list[list[str]]:
    """Each cell in its column. A spanning header names all its columns; a spanning value counts once."""
    grid = []
    hanging: dict[int, tuple[str, int]] = {}  # For each column, a text from above and its last row.
    for number, row in enumerate(rows):
        hanging = {column: cell for column, cell in hanging.items() if cell[1] >= number}
        texts = {column: text for column, (text, _) in hanging.items()}
        cells, column = _cells(row), 0
        for cell in cells:
            text, down = text_of(cell), _span(cell, "rowspan")
            is_banner = len(cells) == 1 and not hanging  # A title, a section's name or a note.
            for step in range(1 if is_banner else _span(cell, "colspan")):
                while column in texts:
                    column += 1
                texts[column] = text if step == 0 or number < headers else ""
                if down > 1:
                    hanging[column] = (texts[column], number + down - 1)
            limits.check_table(len(rows), column + 1)
        grid.append([texts.get(index, "") for index in range(max(texts) + 1)])
    return grid


def _span(cell: Element, name: str) -> int:
    text = cell.get(name, "").strip()[:9]
    return min(_WIDEST_SPAN, max(1, int(text))) if text.isascii() and text.isdigit() else 1


def _joined(header_rows: list[list[str]]) -> list[str]:
    """One name for each column, from its headers at every level."""
    return [
        " ".join(dict.fromkeys(filter(None, (row[column] for row in header_rows if column < len(row)))))
        for column in range(max(map(len, header_rows)))
    ]


def _has_numbers(body: list[list[str]]) -> bool:
    sample = [row for row in body[:_SAMPLE_ROWS] if len(row) > 1]
    width = max(map(len, sample), default=0)
    columns = [[row[column] for row in sample if column < len(row)] for column in range(1, width)]
    # A table with a single row of values runs across.
    return any(map(_is_numeric, [*columns, *(row[1:] for row in sample if len(sample) <= 2)]))


def _is_numeric(cells: list[str]) -> bool:
    filled = [cell for cell in cells if not is_missing(cell)]
    numbers = sum(parse_figure(cell) is not None for cell in filled)
    return numbers >= max(_LEAST_NUMBERS, _NUMERIC_SHARE * len(filled))
