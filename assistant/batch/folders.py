"""Finding the files in a folder that may hold charts."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from assistant.batch.description import Description

_TABLES = ".csv .tsv .txt .json .xml .xlsx .xlsm .xls .ods"
_DOCUMENTS = ".docx .docm .pptx .pptm .ppsx .pdf .html .htm .xhtml"
_PICTURES = ".png .jpg .jpeg .gif .webp .bmp .tif .tiff .svg"
_ENDINGS = frozenset(f"{_TABLES} {_DOCUMENTS} {_PICTURES}".split())
# Hidden files, and the lock that Office keeps beside an open document.
_PASSED_OVER = (".", "~$")


def expand(sources: Sequence[str]) -> Iterator[str | Description]:
    """The sources, each folder replaced by the files in and below it, or by why it has none."""
    for source in sources:
        if not os.path.isdir(source):  # noqa: PTH112 (Path raises for a name that is too long)
            yield source
        elif found := list(_walk(source)):
            yield from found
        else:
            yield Description(source, "The folder has no tables, documents or pictures in it.")


def _walk(top: str) -> Iterator[str | Description]:
    faults: list[OSError] = []
    for folder, folders, names in os.walk(top, onerror=faults.append):
        # A browser saves a page's pictures in such a folder, and they are read with the page.
        of_pages = {f"{Path(name).stem}_files" for name in names if name.endswith((".html", ".htm"))}
        folders[:] = [name for name in _in_order(folders) if name not in of_pages]
        for name in _in_order(names):
            path = Path(folder, name)
            if path.suffix.lower() in _ENDINGS and not _is_special(path):
                yield str(path)
    for fault in faults:
        yield Description(str(fault.filename), "I cannot open this folder. Check that you may read it.")


def _is_special(path: Path) -> bool:
    """Whether it is a pipe or a device, which could keep us waiting for ever."""
    try:
        return path.exists() and not path.is_file()
    except OSError:
        return False  # The reader will say what is wrong.


def _in_order(names: list[str]) -> list[str]:
    """The names worth reading, with "figure 2" before "figure 10"."""
    wanted = (name for name in names if not name.startswith(_PASSED_OVER))
    return sorted(wanted, key=lambda name: re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.lower()))
