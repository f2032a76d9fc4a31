"""Opening what the user named: a file, an address or the clipboard."""

import argparse
from collections.abc import Callable
from typing import Any

from assistant.arguments import read_options
from recognition.chart import Chart, ChartError
from recognition.readers import read_charts

Progress = Callable[[str], None]


def charts_from(source: str | None, progress: Progress, **options: Any) -> list[Chart]:
    """The charts in a file, or on the clipboard when `source` is None."""
    if source is not None:
        return read_charts(source, progress=progress, **options)
    from recognition.readers import read_clipboard

    return read_clipboard(**options)


def charts_named(options: argparse.Namespace, progress: Progress) -> list[Chart]:
    """The charts that a command line names, checked against its --chart."""
    charts = charts_from(options.file or None, progress, **read_options(options))
    if (options.chart or 1) > len(charts):
        found = "only one chart" if len(charts) == 1 else f"only {len(charts)} charts"
        raise ChartError(f"There is no chart {options.chart}: I found {found}.")
    return charts


def one_chart(options: argparse.Namespace, progress: Progress) -> Chart:
    charts = charts_named(options, progress)
    if len(charts) > 1 and not options.chart:
        progress(f"There are {len(charts)} charts, and this is the first. Choose another with --chart.")
    return charts[(options.chart or 1) - 1]
