"""Finds the voice workers of a process, on Linux."""

import contextlib
import os
import sys
from pathlib import Path

import pytest

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="Reads /proc")


def workers(parent=None):
    """Each worker's name, with its process id."""
    found = {}
    for process in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            if int(_status(process.name)[1]) == (parent or os.getpid()):
                arguments = (process / "cmdline").read_bytes().decode().split("\0")
                if len(arguments) > 4 and "assistant.voice.workers" in arguments[3]:
                    found[arguments[4]] = int(process.name)
    return found


def is_running(pid):
    try:
        return _status(pid)[0] != "Z"
    except OSError:
        return False


def _status(pid):
    return Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].decode().split()
