"""Tell a file's format from its content, and hand it to that format's reader."""

import os
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from recognition.chart import Chart, ChartError, Kind
from recognition.readers.decoding import decode, parse_json
from recognition.readers.table import chart_from_text
from recognition.readers.vega import is_vega, read_vega_lite

Progress = Callable[[str], None]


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
    """Every chart in a file."""
    try:
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except OSError as error:
        raise ChartError(f"I cannot open {Path(path).name}. Check its name.") from error
    text = decode(data).text
    if text.lstrip().startswith("{") and is_vega(spec := parse_json(text)):
        return [read_vega_lite(spec, Path(path).parent)]
    chart = chart_from_text(text)
    panel = chart.panels[0]
    panel = replace(panel, caption=title or panel.caption, kind=Kind(kind) if kind else panel.kind)
    return [replace(chart, panels=(panel,))]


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
    """One chart of a file, counted from 1."""
    return read_charts(path, title, kind, highlight, x=x, y=y, sheet=sheet, progress=progress)[chart - 1]
