"""Getting the pictures that a page names: from the page itself, from its folder, or from the web."""

import base64
import binascii
import re
from pathlib import Path
from typing import Protocol
from urllib.parse import unquote, unquote_to_bytes

from recognition.chart import ChartError
from recognition.readers.documents.web.fetching import Fetcher
from recognition.readers.documents.web.guard import joined
from recognition.readers.documents.web.markup import Element
from recognition.readers.files import read_bytes

# Pages that load pictures lazily keep a placeholder in `src`, and the real address in one of these.
_LAZY = ("data-src", "data-lazy-src", "data-original")
_CHOICE = re.compile(r"(\S{1,2000}) +(\d{1,5})w\b")
# Wider than this, a copy takes longer to fetch and read, and shows nothing more.
_WIDE_ENOUGH = 1200
_PICTURE_NAME = re.compile(r"\.(?:svg|png|jpe?g|gif|webp)(?:$|[?#])", re.IGNORECASE)
# A scheme, a drive letter or a leading slash. It is judged as text, since on Windows even looking
# at a path such as //host/share reaches the network.
_ELSEWHERE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|/")


class Links(Protocol):
    """Where a page's addresses lead."""

    folder: Path | None  # The only place on the disk that may be read.

    def has(self, address: str) -> bool: ...

    def get(self, address: str) -> bytes: ...


class SavedLinks:
    """Those of a saved page, which reach files in or below its folder, and never the network."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder

    def has(self, address: str) -> bool:
        return _is_inline(address) or self._file(address) is not None

    def get(self, address: str) -> bytes:
        path = None if _is_inline(address) else self._file(address)
        return read_bytes(path) if path else _inline_data(address)

    def _file(self, address: str) -> Path | None:
        name = unquote(re.split("[?#]", address)[0]).replace("\\", "/")
        if self.folder is None or _ELSEWHERE.match(name):
            return None
        try:
            path = (self.folder / name).resolve()
            return path if path.is_relative_to(self.folder.resolve()) and path.is_file() else None
        except (OSError, RuntimeError, ValueError):
            return None


class RemoteLinks:
    """Those of a fetched page, which reach what the fetcher allows, and never the disk."""

    folder: Path | None = None

    def __init__(self, fetcher: Fetcher, url: str, base: str) -> None:
        self._fetcher = fetcher
        self._url = url
        self._base = base

    def has(self, address: str) -> bool:
        return True

    def get(self, address: str) -> bytes:
        if _is_inline(address):
            return _inline_data(address)
        return self._fetcher.fetch(joined(joined(self._url, self._base), address)).data


def picture_address(element: Element) -> str:
    """The address of the most legible copy of a picture; "" for an object that is no picture."""
    if element.tag != "img":
        address = (element.get("data") or element.get("src") or "").strip()
        is_picture = element.get("type", "").startswith("image/") or _PICTURE_NAME.search(address)
        return address if is_picture else ""
    plain = next(filter(None, (element.get(name, "").strip() for name in (*_LAZY, "src"))), "")
    choices = _CHOICE.findall((element.get("data-srcset") or element.get("srcset") or "")[:20_000])
    # A browser that saves a page keeps only the copy that it showed, and puts that in `src`.
    if not choices or "_files/" in plain:
        return plain
    best: str = min(choices, key=lambda choice: abs(int(choice[1]) - _WIDE_ENOUGH))[0]
    return best.lstrip(",")


def _is_inline(address: str) -> bool:
    return address[:5].lower() == "data:"


def _inline_data(address: str) -> bytes:
    kind, _, content = address.partition(",")
    data = unquote_to_bytes(content)
    try:
        return base64.b64decode(data + b"==") if kind.lower().endswith(";base64") else data
    except binascii.Error as error:
        raise ChartError("It is damaged. Save the page again.") from error
