"""An SVG that is written into a page, as a file that stands by itself and refers to nothing outside."""

import re
from collections.abc import Iterator

from lxml import etree

from recognition.chart.text import word_list
from recognition.readers import limits
from recognition.readers.documents.web.markup import Element, pixels

_NAMESPACE = "http://www.w3.org/2000/svg"
# An HTML parser writes every name in small letters, and SVG minds.
_MIXED_CASE = {
    name.lower(): name
    for name in word_list(
        """clipPath, clipPathUnits, gradientTransform, gradientUnits, lengthAdjust, linearGradient,
        markerHeight, markerUnits, markerWidth, maskContentUnits, maskUnits, patternContentUnits,
        patternTransform, patternUnits, preserveAspectRatio, radialGradient, refX, refY, spreadMethod,
        startOffset, textLength, textPath, viewBox"""
    )
}
_LEFT_OUT = frozenset({"script", "foreignobject", "metadata", "filter"})
_PLAIN_NAME = re.compile(r"(?!xml)[a-z][a-z0-9-]*")
_NOT_IN_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_PAINTS = re.compile(r"\b(?:fill|stroke|text-anchor|font-size)\b")
_SHAPES = ("rect", "path", "circle", "ellipse", "line", "polyline", "polygon", "use")
# An icon has no words, and fewer shapes than a chart whose letters are drawn as outlines.
_LEAST_SHAPES = 12
_LONGEST_STYLES = 100_000


def is_icon(svg: Element) -> bool:
    if len(svg.findall(".//text")) > 1:
        return False
    return sum(1 for _ in svg.iter(*_SHAPES)) < _LEAST_SHAPES


def painting_rules(root: Element) -> str:
    """The rules of the page's own style sheets that may colour a chart, less those for other media."""
    sheets = [
        style.text or "" for style in root.iter("style") if not any(True for _ in style.iterancestors("svg"))
    ]
    rules = (rule for sheet in sheets for rule in _rules(sheet))
    return "\n".join(r for r in rules if _PAINTS.search(r) and "@" not in r and "url(" not in r)[
        :_LONGEST_STYLES
    ]


def standalone(svg: Element, rules: str) -> bytes:
    root = etree.Element(f"{{{_NAMESPACE}}}svg", nsmap={None: _NAMESPACE})  # type: ignore[dict-item]
    if rules:
        etree.SubElement(root, f"{{{_NAMESPACE}}}style").text = _legal(rules)
    root.set("font-family", "sans-serif")  # It would take the page's, and without one its text is not drawn.
    _copy(svg, root, depth=1)
    # Rules such as "#sales rect" name what the drawing stood in.
    holders = [svg, *svg.iterancestors()]
    root.set("class", _legal(" ".join(holder.get("class", "") for holder in holders)))
    root.set("id", _legal(next(filter(None, (holder.get("id") for holder in holders)), "")))
    if pixels(svg, "width") is None or pixels(svg, "height") is None:
        # A size that was relative to the page: the view box gives the shape.
        for side in ("width", "height"):
            root.attrib.pop(side, "")
    return etree.tostring(root, encoding="utf-8")


def _copy(source: Element, target: Element, depth: int) -> None:
    limits.check_nesting(depth)
    for key, value in source.items():
        name = str(key).removeprefix("xlink:")
        leads_out = name == "href" and not str(value).startswith(("#", "data:image/png", "data:image/jp"))
        if _PLAIN_NAME.fullmatch(name) and not leads_out:
            target.set(_MIXED_CASE.get(name, name), _legal(str(value)))
    target.text = _legal(source.text or "")
    for child in source.iterchildren("*"):
        if _PLAIN_NAME.fullmatch(child.tag) and child.tag not in _LEFT_OUT:
            copy = etree.SubElement(target, f"{{{_NAMESPACE}}}{_MIXED_CASE.get(child.tag, child.tag)}")
            copy.tail = _legal(child.tail or "")
            _copy(child, copy, depth + 1)


def _rules(sheet: str) -> Iterator[str]:
    """Each top-level rule, with any that are nested in it."""
    depth = start = 0
    for brace in re.finditer("[{}]", sheet):
        depth = depth + 1 if brace[0] == "{" else max(0, depth - 1)
        if depth == 0:
            yield sheet[start : brace.end()].strip()
            start = brace.end()


def _legal(text: str) -> str:
    return _NOT_IN_XML.sub("", text)
