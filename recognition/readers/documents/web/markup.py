"""HTML's bytes to a tree, and its elements to the text that a reader sees."""

import codecs
import re
from contextlib import suppress
from typing import TypeAlias

from lxml import etree

from recognition.chart import ChartError
from recognition.chart.text import clean
from recognition.readers.decoding import decode
from recognition.readers.documents.tags import check_tags, tags_in

Element: TypeAlias = etree._Element

_DECLARED = re.compile(rb"""<meta[^<>]{0,200}?charset\s{0,9}=\s{0,9}["']?([\w.:-]{1,40})""", re.IGNORECASE)
_DECLARED_WITHIN = 4096
_BYTE_ORDER_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_UNSEEN = frozenset({"script", "style", "template", "svg", "button", "select", "del"})
_INLINE = frozenset(
    "a abbr b bdi bdo cite code data em font i ins mark q s small span strong sub sup time u var wbr".split()  # noqa: SIM905
)
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_KEPT_WHEN_RAISED = re.compile(r"st|nd|rd|th|[*†‡%]+")


def parse_html(data: bytes, charset: str = "") -> Element:
    """The page's tree. `charset` is what its server said."""
    check_tags(tags_in(data))
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
    try:
        root = etree.fromstring(_decoded(data, charset).encode("utf-8", "replace"), parser)
    except etree.XMLSyntaxError:
        root = None
    # The parser gives up on what is nested too deeply, and what it has by then may be half a table.
    if root is None or any(error.level_name == "FATAL" for error in parser.error_log):
        raise ChartError("The page is empty or damaged. Save or download it again.")
    return root


def _decoded(data: bytes, charset: str) -> str:
    declared = _DECLARED.search(data[:_DECLARED_WITHIN])
    if not data.startswith(_BYTE_ORDER_MARKS) and b"\0" not in data[:_DECLARED_WITHIN]:
        # Declarations are often stale, and text in another encoding is almost never valid UTF-8.
        for name in ("utf-8", charset, declared[1].decode("ascii") if declared else ""):
            with suppress(LookupError, ValueError):
                return data.decode("cp1252" if codecs.lookup(name).name in ("iso8859-1", "ascii") else name)
    return decode(data).text


def text_of(element: Element | None) -> str:
    """The visible words of an element, on one line."""
    if element is None:
        return ""
    parts = []
    walk = etree.iterwalk(element, events=("start", "end"))
    for event, part in walk:
        if part.tag not in _INLINE:
            parts.append("\t")
        if event == "end":
            parts.append(part.tail or "" if part is not element else "")
        elif part is not element and (part.tag == "sup" or _is_unseen(part)):
            parts.append(_raised(part) if part.tag == "sup" else "")
            walk.skip_subtree()
        else:
            parts.append((part.text or "").replace("\t", " "))
    # Two numbers on two lines must not run together into one.
    return clean(re.sub(r"(?<=\d) ?\t\s*(?=\d{3}\b)", "; ", "".join(parts)))


def pixels(element: Element, side: str) -> float | None:
    """The width or height that an element states, unless that is relative to something else."""
    size = re.fullmatch(r"(\d{1,6}(?:\.\d*)?) ?(px|pt|r?em)?", element.get(side, "").strip())
    return float(size[1]) * {"pt": 4 / 3, "em": 16, "rem": 16}.get(size[2], 1) if size else None


def _is_unseen(element: Element) -> bool:
    hidden = element.get("hidden") is not None or _HIDDEN.search(element.get("style", ""))
    return bool(hidden) or element.tag in _UNSEEN


def _raised(element: Element) -> str:
    """A superscript as a footnote mark or a power, so that 12 with a raised 3 never becomes 123."""
    text = "".join(map(str, element.itertext())).strip()
    if text.isascii() and text.isdigit():
        return text.translate(_RAISED)
    return text if _KEPT_WHEN_RAISED.fullmatch(text) else ""
