"""The clipboard of Wayland or X11, through wl-paste or xclip."""

import os
import shutil
import subprocess
import threading
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote_to_bytes, urlsplit

from recognition.chart import ChartError
from recognition.readers import limits
from recognition.readers.decoding import decode

# The program that was copied from hands the data over, and it may have stopped answering.
MAX_SECONDS = 10.0
_TEXTS = ("text/plain;charset=utf-8", "UTF8_STRING", "text/plain", "STRING")
_PICTURES = ("image/png", "image/bmp", "image/tiff", "image/webp", "image/jpeg", "image/gif", "image/svg+xml")


class LinuxClipboard:
    def __init__(self) -> None:
        if os.environ.get("WAYLAND_DISPLAY") and shutil.which("wl-paste"):
            self._list = ["wl-paste", "--list-types"]
            self._get = ["wl-paste", "--no-newline", "--type"]
        elif os.environ.get("DISPLAY") and shutil.which("xclip"):
            self._get = ["xclip", "-selection", "clipboard", "-out", "-target"]
            self._list = [*self._get, "TARGETS"]
        elif os.environ.get("WAYLAND_DISPLAY") or os.environ.get("DISPLAY"):
            package = "wl-clipboard" if os.environ.get("WAYLAND_DISPLAY") else "xclip"
            raise ChartError(f"I need a helper to read the clipboard. Install the package {package}.")
        else:
            raise ChartError("There is no clipboard outside a desktop. Save the chart, and give me the file.")

    def files(self) -> list[Path]:
        lines = self._first_of("text/uri-list").decode("utf-8", "replace").splitlines()
        paths = (urlsplit(line).path for line in lines if line.startswith(("file:///", "file://localhost/")))
        return [Path(os.fsdecode(unquote_to_bytes(path))) for path in paths]

    def text(self) -> str:
        return decode(self._first_of(*_TEXTS)).text

    def picture(self) -> bytes:
        return self._first_of(*_PICTURES)

    def _first_of(self, *types: str) -> bytes:
        offered = next((name for name in types if name in self._offered), None)
        return _output([*self._get, offered]) if offered else b""

    @cached_property
    def _offered(self) -> list[str]:
        return _output(self._list).decode("ascii", "replace").splitlines()


def _output(command: list[str]) -> bytes:
    """What the helper writes. It fails when the clipboard is empty."""
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, **pipes) as helper:  # type: ignore[call-overload]
        timer = threading.Timer(MAX_SECONDS, helper.kill)
        timer.start()
        try:
            data: bytes = helper.stdout.read(limits.MAX_BYTES + 1)
            limits.check_bytes(len(data))
            status = helper.wait()
        finally:
            timer.cancel()
            helper.kill()
    if status < 0:
        raise ChartError("The program that you copied from does not answer. Copy again, and try once more.")
    return b"" if status else data
