"""Hand a file to the reader for its format. Each reader is imported only when it is needed."""

import os
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from recognition.chart import Chart, ChartError
from recognition.readers.decoding import decode, parse_json
from recognition.readers.files import read_bytes
from recognition.readers.formats import Format, format_of
from recognition.readers.options import Options, kind_named, with_options, with_series_named
from recognition.readers.table import chart_from_grid, chart_from_text

Progress = Callable[[str], None]

_ADDRESS = re.compile(r"https?://", re.IGNORECASE)
_JSON = re.compile(
    r"(?P<comments>(?:\s*+//.*\n)*)"
    r'\s*(?:\{\s*(?:"|\}|//|$)|\[\s*(?:[\[{"\]]|//|$|[-\d][-\d.eE+]*\s*,))'
)
_CODE_FENCE = re.compile(r"\s*+```[\w-]*\r?\n(.*)```\s*", re.DOTALL)  # As copied from a chat or a README.


def read_charts(
    path: str | os.PathLike[str],
    title: str | None = None,
    kind: str | None = None,
    highlight: str | None = None,
    *,
    x: str | None = None,
    y: str | None = None,
    sheet: str | None = None,
    progress: Progress | None = None,
) -> list[Chart]:
    """Every chart in a file, at a web address, or on standard input if `path` is "-".

    `title` replaces the chart's own, `kind` is "bar", "line", "pie" or "scatter", and `highlight` names
    a label or series to stand out. In a table, `x` names the column of labels, `y` the columns of
    numbers (with commas between), and `sheet` the sheet. `progress` is told of slow steps, in sentences.
    """
    options = Options(title, kind_named(kind), highlight, x, y, sheet)
    return _with_options(_read(os.fspath(path), options, progress or _silent), options)


def read_chart(
    path: str | os.PathLike[str],
    title: str | None = None,
    kind: str | None = None,
    highlight: str | None = None,
    *,
    x: str | None = None,
    y: str | None = None,
    sheet: str | None = None,
    progress: Progress | None = None,
    chart: int = 1,
) -> Chart:
    """One chart of a file, counted from 1. The other arguments are those of `read_charts`."""
    options = Options(title, kind_named(kind), highlight, x, y, sheet)
    charts = _read(os.fspath(path), options, progress or _silent)
    if not 1 <= chart <= len(charts):
        choice = "only one chart" if len(charts) == 1 else f"{len(charts)} charts"
        raise ChartError(f"There is no chart {chart}. The file has {choice}.")
    return with_options(charts[chart - 1], options)


def read_clipboard(
    title: str | None = None,
    kind: str | None = None,
    highlight: str | None = None,
    *,
    x: str | None = None,
    y: str | None = None,
    sheet: str | None = None,
) -> list[Chart]:
    """Every chart on the clipboard. The arguments are those of `read_charts`."""
    from recognition.readers import documents

    options = Options(title, kind_named(kind), highlight, x, y, sheet)
    return _with_options(documents.read_clipboard(options), options)


def charts_in(
    data: bytes, path: Path | None, progress: Progress | None = None, options: Options | None = None
) -> list[Chart]:
    """The charts in a file's bytes. With no `path`, nothing else on the disk is read."""
    options, progress = options or Options(), progress or _silent
    format = format_of(data)
    if format is Format.EXCEL and not (options.x or options.y or options.sheet):
        return _workbook_charts(data, path, progress, options)
    if format in (Format.EXCEL, Format.CELLS):
        return _workbook_cells(data, options)
    if options.sheet:
        raise ChartError("This file has no sheets. Leave out the sheet option.")
    if format is Format.TEXT:
        return [_text_chart(data, path, options)]
    if format is Format.CHART_XML:
        from recognition.readers.chart_xml.reader import read_chart_xml

        return _as_drawn([read_chart_xml(decode(data).text)], options)
    if format is Format.PICTURE:
        from recognition.vision import read_picture

        progress("Reading the picture.")
        return _as_drawn([read_picture(data)], options)
    from recognition.readers.documents import read_document

    return _as_drawn(read_document(data, path, progress), options)


def _silent(sentence: str) -> None:
    """The progress of a caller who wants none."""


def _read(source: str, options: Options, progress: Progress) -> list[Chart]:
    if _ADDRESS.match(source):
        from recognition.readers.documents import read_address

        return _as_drawn(read_address(source, progress), options)
    path = None if source == "-" else Path(source)
    return charts_in(read_bytes(path), path, progress, options)


def _text_chart(data: bytes, path: Path | None, options: Options) -> Chart:
    text, warnings = decode(data)
    if fenced := _CODE_FENCE.fullmatch(text):
        text = fenced[1]
    if opening := _JSON.match(text):
        text = text[opening.end("comments") :]
        from recognition.readers.table.records import grid_from_json
        from recognition.readers.vega import is_vega, read_vega_lite

        document = parse_json(text)
        if is_vega(document):
            return _as_drawn([read_vega_lite(document, path.parent if path else None)], options)[0]
        chart = chart_from_grid(*grid_from_json(document), options)
    else:
        chart = chart_from_text(text, options)
    return replace(chart, warnings=(*warnings, *chart.warnings))


def _workbook_charts(data: bytes, path: Path | None, progress: Progress, options: Options) -> list[Chart]:
    """A workbook's own charts, or else its cells."""
    from recognition.readers.documents import UnreadChartsError, read_document

    try:
        return read_document(data, path, progress) or _workbook_cells(data, options)
    except UnreadChartsError as error:
        return [replace(c, warnings=(error.warning, *c.warnings)) for c in _workbook_cells(data, options)]


def _workbook_cells(data: bytes, options: Options) -> list[Chart]:
    from recognition.readers.isolation import run_apart

    damaged = "The workbook is damaged, so I cannot open it. Save it again, or save its table as CSV."
    charts: list[Chart] = run_apart(
        "recognition.readers.spreadsheet", "read_workbook", data, options, damaged=damaged
    )
    return charts


def _as_drawn(charts: list[Chart], options: Options) -> list[Chart]:
    """Charts whose labels are settled already, so that only their series can be chosen."""
    if not charts:
        raise ChartError("I found no chart in this file. Give a file that holds a chart or a table.")
    if options.x or options.sheet:
        raise ChartError("The x and sheet options are only for table files. Leave them out for this chart.")
    y = options.y
    return _those_that_allow(lambda chart: with_series_named(chart, y), charts) if y else charts


def _with_options(charts: list[Chart], options: Options) -> list[Chart]:
    return _those_that_allow(lambda chart: with_options(chart, options), charts)


def _those_that_allow(change: Callable[[Chart], Chart], charts: list[Chart]) -> list[Chart]:
    """Change each chart that has the label or series in question. It is an error only if none has."""
    changed, refusals = [], []
    for chart in charts:
        try:
            changed.append(change(chart))
        except ChartError as error:
            changed.append(chart)
            refusals.append(error)
    if len(refusals) == len(charts):
        raise refusals[0]
    return changed
