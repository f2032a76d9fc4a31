"""Small readers for the kinds of element that recur all through a chart part."""

from recognition.chart.text import clean_label
from recognition.readers.documents.office.package import Element


def setting(parent: Element | None, path: str) -> str:
    """The `val` of the element at this path, or ""."""
    found = parent.find(path) if parent is not None else None
    return found.get("val", "") if found is not None else ""


def is_on(parent: Element | None, path: str) -> bool:
    """Whether a switch is present and on. With no `val`, it is on."""
    found = parent.find(path) if parent is not None else None
    return found is not None and found.get("val", "1") in ("1", "true")


def lines_of(parent: Element | None) -> list[str]:
    """The lines of rich text, each paragraph and each break starting a new one."""
    lines: list[str] = []
    for paragraph in parent.iter("p") if parent is not None else ():
        parts = ("\n" if part.tag == "br" else part.text or "" for part in paragraph.iter("t", "br"))
        lines += map(clean_label, "".join(parts).split("\n"))
    return list(filter(None, lines))
