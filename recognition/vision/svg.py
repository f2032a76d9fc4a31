"""Draw an SVG file as pixels, loading nothing from outside it."""

import re

from lxml import etree

from recognition.chart import ChartError

MAX_BYTES = 10_000_000
MAX_ELEMENTS = 100_000  # Counting each reuse of a shape, so that a small file cannot ask for endless drawing.
_SIDE = 1200  # Pixels along the longer side: enough for small print.
_LENGTH = re.compile(r"\s*(\d+(?:\.\d+)?)\s*(px|pt|in|cm|mm|)\s*")
_PIXELS_PER = {"": 1, "px": 1, "pt": 4 / 3, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4}
_EMBEDDED = ("#", "data:image/png", "data:image/jpeg", "data:image/gif", "data:image/webp")
_FONT = re.compile(r"\bfont(?:-family)?\s*:[^;}!]*[^;}!\s]")
_DAMAGED = "This SVG picture is damaged. Save it again, or as PNG."
_TOO_LARGE = "This SVG picture is too intricate to draw. Save it as PNG."


def render_svg(data: bytes) -> bytes:
    """The picture as PNG."""
    import vl_convert

    if len(data) > MAX_BYTES:
        raise ChartError(_TOO_LARGE)
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(data.lstrip(b" \t\r\n"), parser)
    except etree.XMLSyntaxError as error:
        raise ChartError(_DAMAGED) from error
    if _name(root.tag) != "svg":
        raise ChartError(_DAMAGED)
    _cut_links(root)
    if _drawn_elements(root) > MAX_ELEMENTS:
        raise ChartError(_TOO_LARGE)
    _resize(root)
    _use_a_font_that_is_here(root)
    if root.tag == "svg":  # Copied out of a web page, where the namespace goes without saying.
        root.set("xmlns", "http://www.w3.org/2000/svg")
    try:
        return vl_convert.svg_to_png(etree.tostring(root, encoding="unicode"))
    except ValueError as error:
        raise ChartError(_DAMAGED) from error


def _name(qualified: object) -> str:
    return str(qualified).rpartition("}")[2]


def _cut_links(root: etree._Element) -> None:
    """The renderer would open any file or address that an image names. Filters only add shadows, slowly."""
    etree.strip_elements(root, etree.Entity, "{*}filter", "{*}script", "{*}foreignObject", with_tail=False)
    for element in root.iter():
        for name, value in element.items():
            if _name(name) == "filter" or (_name(name) == "href" and not str(value).startswith(_EMBEDDED)):
                del element.attrib[name]


def _use_a_font_that_is_here(root: etree._Element) -> None:
    """The renderer leaves out any text whose font is not installed. It carries a sans-serif of its own."""
    root.set("font-family", root.get("font-family", "sans-serif"))
    for element in root.iter():
        if family := element.get("font-family"):
            element.set("font-family", f"{family}, sans-serif")
        if style := element.get("style"):
            element.set("style", _FONT.sub(r"\g<0>, sans-serif", style))
        if _name(element.tag) == "style" and element.text:
            element.text = _FONT.sub(r"\g<0>, sans-serif", element.text)


def _drawn_elements(root: etree._Element) -> int:
    by_id = {element.get("id"): element for element in root.iter()}
    pending, count = [root], 0
    while pending and count <= MAX_ELEMENTS:
        element = pending.pop()
        count += 1
        pending.extend(element)
        links = [str(value)[1:] for name, value in element.items() if _name(name) == "href"]
        pending.extend(by_id[link] for link in links if link in by_id and _name(element.tag) == "use")
    return count


def _resize(root: etree._Element) -> None:
    try:
        _, _, width, height = map(float, re.split(r"[\s,]+", root.get("viewBox", "").strip()))
    except ValueError:
        width, height = _length(root.get("width", ""), 800), _length(root.get("height", ""), 600)
        root.set("viewBox", f"0 0 {width} {height}")
    if not (0 < width < 1e9 and 0 < height < 1e9):
        raise ChartError(_DAMAGED)
    root.set("width", str(max(1, round(_SIDE * width / max(width, height)))))
    root.set("height", str(max(1, round(_SIDE * height / max(width, height)))))


def _length(text: str, default: float) -> float:
    match = _LENGTH.fullmatch(text)
    return float(match[1]) * _PIXELS_PER[match[2]] if match else default
