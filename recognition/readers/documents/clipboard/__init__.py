"""The chart in what was copied: files, cells or a picture.

Each platform's module answers the three questions of `Clipboard`.
"""

import re
import sys
from pathlib import Path
from typing import Protocol

from recognition.chart import Chart, ChartError
from recognition.readers import limits
from recognition.readers.dispatch import charts_in
from recognition.readers.files import read_bytes
from recognition.readers.options import Options

_ADDRESS = re.compile(r"https?://\S+", re.IGNORECASE)
_ADVICE = "Copy a picture of a chart, or the cells of a table, and try again."


class Clipboard(Protocol):
    """What the system's clipboard holds. Each answer is empty when it holds no such thing."""

    def files(self) -> list[Path]: ...

    def text(self) -> str: ...

    def picture(self) -> bytes: ...


def read_copied(options: Options, clipboard: Clipboard | None = None) -> list[Chart]:
    clipboard = clipboard or _of_this_system()
    # With a copied file come its name and its icon, so files are asked for first.
    if files := clipboard.files():
        if len(files) > 1:
            raise ChartError(f"The clipboard holds {len(files)} files. Copy just one, and try again.")
        return charts_in(read_bytes(files[0]), files[0], None, options)
    # With copied cells comes a picture of them, and with a copied picture its address or description.
    text = clipboard.text()
    limits.check_bytes(len(text))
    refusal = _why_not_data(text.strip())
    if not refusal:
        try:
            return charts_in(text.encode("utf-8", "replace"), None, None, options)
        except ChartError as error:
            refusal = str(error)
    if picture := clipboard.picture():
        limits.check_bytes(len(picture))
        return charts_in(picture, None, None, options)
    raise ChartError(refusal)


def _why_not_data(text: str) -> str:
    """The text is never quoted, since it may be a password."""
    if not text:
        return f"The clipboard is empty. {_ADVICE}"
    if _ADDRESS.fullmatch(text):
        return "The clipboard holds a web address. To fetch it, type open, and then paste the address."
    has_parts = "\n" in text or "\r" in text or "\t" in text or text.startswith(("{", "[", "<"))
    if not has_parts or not re.search(r"\d", text):
        return f"The clipboard holds text, but no table of numbers. {_ADVICE}"
    return ""


def _of_this_system() -> Clipboard:
    if sys.platform in ("win32", "darwin"):
        from recognition.readers.documents.clipboard.desktop import DesktopClipboard

        return DesktopClipboard()
    from recognition.readers.documents.clipboard.linux import LinuxClipboard

    return LinuxClipboard()
