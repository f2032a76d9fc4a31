"""Run a reader in a child process, within limits on time and memory.

A Vega-Lite specification is a program that may never end, and a damaged workbook can make its
native library abort. Neither may take the conversation down with it.
"""

import contextlib
import importlib
import os
import pickle
import subprocess
import sys
from typing import Any

from recognition.chart import ChartError
from recognition.readers import limits


def run_apart(module: str, function: str, *arguments: object, damaged: str) -> Any:
    """The result of a function, which is named so that only the child imports it.

    `damaged` is the message for a child that fails for any reason but a limit or a `ChartError`.
    """
    environment = os.environ | {
        "TZ": "UTC",  # So that a date is the same day however it is spelled, wherever the listener lives.
        "OPENBLAS_NUM_THREADS": "1",  # Each thread would reserve memory, which counts against the limit.
        "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
    }
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-c", f"from {__name__} import answer; answer()"],
            input=pickle.dumps((module, function, arguments)),
            capture_output=True,
            env=environment,
            timeout=limits.MAX_SECONDS,
        )
    except subprocess.TimeoutExpired as error:
        raise limits.past(f"takes longer to read than the limit of {limits.MAX_SECONDS} seconds") from error
    if child.returncode:
        if any(
            sign in child.stderr.lower() for sign in (b"memory allocation", b"out of memory", b"memoryerror")
        ):
            raise limits.past(
                f"needs more memory than the limit of {limits.MAX_MEMORY // limits.MEGABYTE:,} megabytes"
            )
        raise ChartError(damaged) from RuntimeError(child.stderr.decode("utf-8", "replace"))
    result = pickle.loads(child.stdout)
    if isinstance(result, ChartError):
        raise result
    return result


def answer() -> None:
    """In the child: read one request from standard input, and write its result."""
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):  # There is a lower limit already, or none can be set.
            resource.setrlimit(resource.RLIMIT_DATA, (limits.MAX_MEMORY, limits.MAX_MEMORY))
    # Libraries print to standard output, which must carry only the result.
    with os.fdopen(os.dup(1), "wb") as pipe:
        os.dup2(2, 1)
        module, function, arguments = pickle.load(sys.stdin.buffer)
        try:
            result = getattr(importlib.import_module(module), function)(*arguments)
        except ChartError as error:
            result = error
        pickle.dump(result, pipe)
