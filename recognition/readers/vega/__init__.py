"""Vega-Lite to `Chart`, by running the real engine and reading what it draws.

`engine` compiles and draws, `layers` learns from the compiled chart which field each mark shows,
`scene` collects the drawn marks, and `panels` and `scatter` turn those into panels.
"""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

from recognition.chart import Chart, ChartError
from recognition.readers import limits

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
    """Draw the chart in a child process, since a specification is a program that may never end."""
    # In UTC a date is the same day however it is spelled, wherever the listener lives.
    environment = os.environ | {"TZ": "UTC", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", f"{__name__}.engine"],
            input=pickle.dumps((spec, folder)),
            capture_output=True,
            env=environment,
            timeout=limits.MAX_DRAWING_SECONDS,
            check=True,
        )
    except subprocess.TimeoutExpired as error:
        raise ChartError(
            f"The chart took longer to draw than the limit of {limits.MAX_DRAWING_SECONDS} seconds. "
            "Give its data as a table instead."
        ) from error
    except (subprocess.CalledProcessError, OSError) as error:
        raise ChartError(
            "The Vega-Lite engine stopped while drawing this chart. Give its data as a table instead."
        ) from error
    result: Chart | str = pickle.loads(child.stdout)
    if isinstance(result, str):
        raise ChartError(result)
    return result
