"""The most that a reader accepts. Each limit is far above real use, and keeps a bad file from hanging us."""

from recognition.chart import ChartError

MEGABYTE = 1_000_000
MAX_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 200 * MEGABYTE  # Of a zip archive, which is what Office files are.
MAX_ARCHIVE_MEMBERS = 10_000
MAX_ROWS = 500_000
MAX_COLUMNS = 2_000
MAX_CELLS = 5_000_000  # Of a table as read, and again once it is pivoted.
MAX_NESTING = 64  # Levels of JSON or XML.
# These two hold for the child process that draws Vega-Lite or opens a spreadsheet.
MAX_SECONDS = 60
MAX_MEMORY = 2_000 * MEGABYTE


def past(limit: str) -> ChartError:
    return ChartError(f"The file {limit}. Save just the chart, or a smaller part of its data.")


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise past(f"is larger than the limit of {MAX_BYTES // MEGABYTE} megabytes")


def check_table(rows: int, columns: int) -> None:
    if rows > MAX_ROWS:
        raise past(f"has more than the limit of {MAX_ROWS:,} rows")
    if columns > MAX_COLUMNS:
        raise past(f"has more than the limit of {MAX_COLUMNS:,} columns or series")
    check_cells(rows * columns)


def check_cells(cells: int) -> None:
    if cells > MAX_CELLS:
        raise past(f"has more than the limit of {MAX_CELLS:,} cells")


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise past(f"is nested more deeply than the limit of {MAX_NESTING} levels")


def check_unpacked(size: int, members: int = 1) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise past(f"unpacks to more than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} megabytes")
    if members > MAX_ARCHIVE_MEMBERS:
        raise past(f"holds more than the limit of {MAX_ARCHIVE_MEMBERS:,} parts")
