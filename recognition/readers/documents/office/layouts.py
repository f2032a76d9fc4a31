"""Where the figures stand in a workbook, a Word document or a deck, and what is written around them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from recognition.chart import ChartError
from recognition.chart.text import clean, clean_label
from recognition.readers.documents.context import Context, RunningText, is_caption, is_note
from recognition.readers.documents.drawingml.elements import lines_of
from recognition.readers.documents.office.cells import Workbook, whole
from recognition.readers.documents.office.package import Element, Package, attribute

# A native chart, a picture, a picture of Word 2003, and a workbook embedded in Word and in PowerPoint.
_FIGURES = ("chart", "blip", "imagedata", "OLEObject", "oleObj")
_TITLES = ("title", "ctrTitle")
_FOOTERS = ("dt", "ftr", "hdr", "sldNum")
_MOST_NOTES = 4


class Placed(NamedTuple):
    """A figure: the element that links to it, and the part which that is in."""

    part: str
    element: Element
    context: Context


Layout = Iterator[Placed | tuple[Context, ChartError]]  # A damaged sheet or slide spoils no other.


def in_workbook(package: Package, workbook: Workbook) -> Layout:
    for name, sheet in workbook.sheet_parts.items():
        context = Context(f"on the sheet {clean_label(name)}")
        try:
            if drawing := package.linked(sheet, "drawing"):
                for anchor in sorted(package.xml(drawing), key=_top_left):
                    text = " ".join(lines_of(anchor))  # Of text boxes grouped with the chart.
                    yield from _figures(drawing, anchor, replace(context, article=text))
        except ChartError as error:
            yield context, error


def in_deck(package: Package, part: str, root: Element) -> Layout:
    for number, entry in enumerate(root.iterfind("sldIdLst/sldId"), 1):
        context = Context(f"on slide {number}")
        try:
            yield from _on_slide(package, package.target(part, entry).part, context)
        except ChartError as error:
            yield context, error


def in_text(part: str, root: Element) -> Layout:
    """The figures of a Word document."""
    paragraphs = [p for p in root.iter("p") if next(p.iterancestors("p"), None) is None]
    paragraphs = [p for p in paragraphs if _has_figure(p) or _words(p)]
    texts = list(map(_words, paragraphs))
    styles = [attribute(paragraph.find("pPr/pStyle"), "val").lower() for paragraph in paragraphs]
    captions = {i for i, text in enumerate(texts) if is_caption(text) or (text and styles[i] == "caption")}
    captions -= {i for i in captions if texts[i].lower().startswith("table")}
    places = [i for i, paragraph in enumerate(paragraphs) if _has_figure(paragraph)]
    # A caption between two figures is of the one that the document's habit points to.
    above = sum(i - 1 in captions for i in places) > sum(i + 1 in captions for i in places)
    is_heading = [bool(re.match(r"heading|title", style)) for style in styles]
    running = RunningText(["" if i in captions or is_heading[i] else text for i, text in enumerate(texts)])
    for place in places:
        near = (place, place - 1, place + 1) if above else (place, place + 1, place - 1)
        found = next((i for i in near if i in captions), None)
        captions.discard(found)
        caption = "" if found is None else texts[found]
        below = texts[max(place, found or 0) + 1 :][:_MOST_NOTES]
        heading = next((texts[i] for i in (place - 1, place - 2) if i >= 0 and is_heading[i]), "")
        context = Context(
            caption=caption,
            heading=heading,
            article=running.article(place, caption),
            notes=tuple(takewhile(is_note, below)),
        )
        yield from _figures(part, paragraphs[place], context)


def _on_slide(package: Package, part: str, context: Context) -> Iterator[Placed]:
    slide = package.xml(part)
    if not _has_figure(slide):
        return
    notes = package.linked(part, "notesSlide")
    shapes = [*slide.iter("sp"), *(package.xml(notes).iter("sp") if notes else ())]
    heading = [line for shape in shapes if _role(shape) in _TITLES for line in lines_of(shape)]
    lines = [line for shape in shapes if _role(shape) not in _TITLES + _FOOTERS for line in lines_of(shape)]
    captions = list(filter(is_caption, lines))
    context = replace(
        context,
        caption=captions[0] if len(captions) == 1 else "",
        heading=" ".join(heading),
        article="\n".join(line for line in lines if not is_note(line) and not is_caption(line)),
        notes=tuple(filter(is_note, lines)),
    )
    for shapes_tree in slide.iterfind("cSld/spTree"):
        yield from _figures(part, shapes_tree, context)


def _figures(part: str, within: Element, context: Context) -> Iterator[Placed]:
    for element in within.iter(*_FIGURES):
        # The picture inside an embedded object is only its preview.
        holder = next(element.iterancestors("object", "oleObj"), None)
        if element.tag in ("blip", "imagedata") and holder is not None:
            continue
        yield Placed(part, element, replace(context, alt=_alt(element)))


def _alt(figure: Element) -> str:
    for frame in figure.iterancestors("pic", "graphicFrame", "inline", "anchor"):
        for names in (*frame.iterfind("*/cNvPr"), *frame.iterfind("docPr")):
            if alt := names.get("descr") or names.get("title"):
                return alt
    return ""


def _has_figure(element: Element) -> bool:
    return next(element.iter(*_FIGURES), None) is not None


def _words(paragraph: Element) -> str:
    parts = paragraph.iter("t", "tab", "br", "noBreakHyphen")
    return clean("".join(part.text or ("-" if part.tag == "noBreakHyphen" else " ") for part in parts))


def _role(shape: Element) -> str:
    placeholder = shape.find("nvSpPr/nvPr/ph")
    return placeholder.get("type", "") if placeholder is not None else ""


def _top_left(anchor: Element) -> tuple[int, int]:
    return whole(anchor.findtext("from/row")), whole(anchor.findtext("from/col"))
