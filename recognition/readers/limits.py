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
MAX_DRAWING_SECONDS = 60  # For the Vega-Lite engine.


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise ChartError(
            f"The file is larger than the limit of {MAX_BYTES // MEGABYTE} megabytes. "
            "Save just the chart or its data in a smaller file."
        )


def check_table(rows: int, columns: int) -> None:
    sizes = (rows, MAX_ROWS, "rows"), (columns, MAX_COLUMNS, "columns"), (rows * columns, MAX_CELLS, "cells")
    for size, limit, name in sizes:
        if size > limit:
            raise ChartError(
                f"The table has more than the limit of {limit:,} {name}. Save a smaller part of it."
            )


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise ChartError(
            f"The file is nested more deeply than the limit of {MAX_NESTING} levels. "
            "Save its data as a plain table."
        )


def check_unpacked(size: int, members: int = 1) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise ChartError(
            f"The file unpacks to more than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} megabytes. "
            "Save just the chart or its data in a smaller file."
        )
    if members > MAX_ARCHIVE_MEMBERS:
        raise ChartError(
            f"The file holds more than the limit of {MAX_ARCHIVE_MEMBERS:,} parts. "
            "Save just the chart or its data in a smaller file."
        )
