"""Vega-Lite to `Chart`, by running the real engine and reading what it draws.

`engine` compiles and draws, `layers` learns from the compiled chart which field each mark shows,
`scene` collects the drawn marks, and `panels` and `scatter` turn those into panels.
"""

from pathlib import Path
from typing import Any

from recognition.chart import Chart
from recognition.readers.isolation import run_apart

_VIEW_KEYS = frozenset({"mark", "layer", "concat", "hconcat", "vconcat", "spec"})


def is_vega(document: Any) -> bool:
    """Whether parsed JSON is a chart's specification rather than data."""
    if not isinstance(document, dict):
        return False
    has_view = not _VIEW_KEYS.isdisjoint(document) and not {
        "data",
        "encoding",
        "datasets",
        "layer",
    }.isdisjoint(document)
    return has_view or "/vega" in str(document.get("$schema"))


def read_vega_lite(spec: dict[str, Any], folder: Path | None) -> Chart:
    """The chart that a specification draws, with any data files taken from `folder`."""
    damaged = "The Vega-Lite engine stopped while drawing this chart. Give its data as a table instead."
    chart: Chart = run_apart(f"{__name__}.engine", "draw", spec, folder, damaged=damaged)
    return chart
