"""The clipboard of Windows or macOS, through Pillow and pyperclip."""

import io
import subprocess
import sys
from functools import cached_property
from pathlib import Path

import pyperclip
from PIL import Image, ImageGrab

from recognition.chart import ChartError

_BUSY = "I could not open the clipboard. Copy again, and try once more."
# Pillow does not give the files copied on macOS. Any text would pass for a path, hence the test.
_FINDER_FILE = (
    "if (clipboard info for «class furl») is not {} then return POSIX path of (the clipboard as «class furl»)"
)


class DesktopClipboard:
    def files(self) -> list[Path]:
        if sys.platform == "darwin":
            answer = subprocess.run(["osascript", "-e", _FINDER_FILE], capture_output=True, encoding="utf-8")
            return [Path(name) for name in answer.stdout.splitlines() if name]
        return [Path(name) for name in self._grabbed] if isinstance(self._grabbed, list) else []

    def text(self) -> str:
        try:
            return str(pyperclip.paste() or "")
        except (pyperclip.PyperclipException, UnicodeError) as error:
            raise ChartError(_BUSY) from error

    def picture(self) -> bytes:
        if not isinstance(self._grabbed, Image.Image):
            return b""
        file = io.BytesIO()
        try:
            self._grabbed.save(file, "PNG", compress_level=1)
        except (OSError, ValueError) as error:
            raise ChartError("The copied picture is damaged. Copy it again.") from error
        return file.getvalue()

    @cached_property
    def _grabbed(self) -> Image.Image | list[str] | None:
        try:
            return ImageGrab.grabclipboard()
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
            return None  # The text that came with it may still serve.
