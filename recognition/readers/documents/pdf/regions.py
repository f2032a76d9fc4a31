"""The figures of a page: each drawing with its labels, legend and title, but none of the running text."""

from collections.abc import Sequence
from typing import NamedTuple

from recognition.readers.documents.pdf import ink
from recognition.readers.documents.pdf.boxes import Box, around, merged
from recognition.readers.documents.pdf.page import Page, Raster
from recognition.readers.documents.pdf.text import PageText, Role
from recognition.readers.documents.pictures import could_be_a_chart

# Lengths are in ems. A smaller drawing is a logo, a bullet or a legend's key.
_LEAST_LONG_SIDE, _LEAST_SHORT_SIDE = 6, 3
# Near things are gathered first, so that a label between two figures goes to its own.
_REACHES = (0.6, 1.2, 2, 3)
_LEGEND_REACH = 16
_PANEL_GAP = 5
_MARGIN = 0.6
_SCAN_COVERS = 0.75  # Of its page.
_LEAST_TICKS = 3
_LEAST_LABELS = 3
_CAPTIONS_WITHIN = 0.3  # Of a figure's height, from its top or its bottom.


class Region(NamedTuple):
    box: Box
    zoom: float | None = None  # That of the image which it is part of. None for a drawing.
    has_text: bool = False


def regions_of(page: Page, text: PageText) -> list[Region]:
    """The places that may hold a chart, from the top down."""
    rasters = _whole_images(page)
    scan = next((raster for raster in rasters if raster.box.area >= _SCAN_COVERS * page.box.area), None)
    pictures = [raster for raster in rasters if raster is not scan and _stands_alone(raster, text)]
    edges = ink.edges_of(page.picture(page.box))
    prose = [block.box for block in text.with_role(Role.PROSE, Role.CAPTION, Role.NOTE)]
    taken = [*(run.box for run in text.runs), *(picture.box for picture in pictures)]
    if scan and not text.runs:
        prose = taken = ink.prose_on_a_scan(edges)
        if not prose:
            return [Region(scan.box, scan.zoom)]
    drawings = ink.drawings(edges, taken, prose, text.em)
    large = [drawing for drawing in drawings if _is_large(drawing.box, text.em)]
    tables = [drawing.box for drawing in large if drawing.ruled]
    labels = [block.box for block in text.with_role(Role.LABEL)]
    ticks = [run.box for run in text.runs]
    boxes = _gathered(
        _with_shared_axes([drawing for drawing in large if not drawing.ruled], ticks, prose, text.em),
        labels,
        marks=[drawing.box for drawing in drawings if drawing not in large],
        obstacles=[*prose, *tables, *(picture.box for picture in pictures)],
        em=text.em,
    )
    regions = [Region(picture.box, picture.zoom) for picture in pictures]
    # The text over a scan is some other program's reading of it, and seldom takes in the figures.
    scanned = scan is not None and not page.shows_text
    for box in boxes:
        box = _without_captions(box.grown(_MARGIN * text.em).cut_to(page.box), text)
        regions.append(Region(box, None, not scanned and _has_text(box, text)))
    return _in_reading_order(regions)


def _without_captions(box: Box, text: PageText) -> Box:
    """A frame often holds the caption and notes too, which the picture reader would take for titles."""
    rim = box.height * _CAPTIONS_WITHIN
    held = [block.box for block in text.with_role(Role.CAPTION, Role.NOTE) if box.gap(block.box) < 0]
    held += [
        block.box
        for block in text.with_role(Role.PROSE)
        if box.gap(block.box) < 0 and not box.holds(block.box)
    ]
    held = [line for line in held if box.gap_across(line) < -_MARGIN * text.em]
    top = max((line.bottom + 1 for line in held if line.bottom < box.top + rim), default=box.top)
    bottom = min((line.top - 1 for line in held if line.top > box.bottom - rim), default=box.bottom)
    return box._replace(top=top, bottom=bottom)


def _has_text(box: Box, text: PageText) -> bool:
    """Whether the figure's labels are text. Where none has a digit, they are outlines or in an image."""
    labels = [block.text for block in text.with_role(Role.LABEL) if box.holds(block.box)]
    return len(labels) >= _LEAST_LABELS and any(letter.isdigit() for label in labels for letter in label)


def _whole_images(page: Page) -> list[Raster]:
    """The images with room for a chart. Some programs cut an image into strips, which are joined here."""
    rasters = sorted(page.rasters(), key=lambda raster: -raster.box.area)[: ink.MOST_PIECES]

    def strips(a: Box, b: Box) -> bool:
        return abs(a.left - b.left) + abs(a.right - b.right) < 1 and a.gap_down(b) < 1

    joined = [
        Raster(box, max(raster.zoom for raster in rasters if box.holds(raster.box)))
        for box in merged((raster.box for raster in rasters), strips)
    ]
    return [
        raster
        for raster in joined
        if could_be_a_chart(raster.box.width * min(1, raster.zoom), raster.box.height * min(1, raster.zoom))
    ]


def _stands_alone(raster: Raster, text: PageText) -> bool:
    """Whether an image is a whole figure, rather than a part of a drawing that has labels around it."""
    near = raster.box.grown(text.em)
    return sum(near.gap(block.box) < 0 for block in text.with_role(Role.LABEL)) <= _LEAST_TICKS


def _is_large(box: Box, em: float) -> bool:
    short, long = sorted((box.width, box.height))
    return long >= _LEAST_LONG_SIDE * em and short >= _LEAST_SHORT_SIDE * em


def _with_shared_axes(
    cores: list[ink.Drawing], ticks: list[Box], prose: list[Box], em: float
) -> list[ink.Drawing]:
    """Panels that line up and have one set of ticks between them are one figure."""

    def ticked(strip: Box) -> bool:
        return sum(map(strip.holds, ticks)) >= _LEAST_TICKS

    def share(a: Box, b: Box) -> bool:
        reach = _PANEL_GAP * em
        if a.gap(b) > reach or any(around((a, b)).gap(box) < 0 for box in prose):
            return False
        if abs(a.top - b.top) + abs(a.bottom - b.bottom) < em:
            a, b = sorted((a, b))
            outside, between = (
                a._replace(left=a.left - reach, right=a.left),
                a._replace(left=a.right, right=b.left),
            )
        elif abs(a.left - b.left) + abs(a.right - b.right) < em:
            a, b = sorted((a, b), key=lambda box: box.top)
            outside, between = (
                b._replace(top=b.bottom, bottom=b.bottom + reach),
                a._replace(top=a.bottom, bottom=b.top),
            )
        else:
            return False
        return ticked(outside) and not ticked(between)

    alone = {core.box: core for core in cores}
    return [alone.get(box, ink.Drawing(box, ruled=False, framed=False)) for box in merged(alone, share)]


def _gathered(
    cores: Sequence[ink.Drawing], labels: list[Box], marks: list[Box], obstacles: list[Box], em: float
) -> list[Box]:
    """Each drawing's box, grown to take in the loose labels and marks around it."""
    boxes = [core.box for core in cores]
    loose = [item for item in labels + marks if not any(box.holds(item) for box in boxes + obstacles)]
    # A frame with no ticks outside it is the figure's own border, and what lies beyond is the page's.
    growing = [
        index
        for index, core in enumerate(cores)
        if not core.framed or sum(core.box.gap(item) < em for item in loose) >= _LEAST_TICKS
    ]
    keys = {mark for mark in marks if any(_is_key_of(mark, label, em) for label in labels)}

    def take(item: Box, reach: float) -> bool:
        index = min(growing, key=lambda i: boxes[i].gap(item))
        box = boxes[index]
        if item in keys and reach == _REACHES[-1] and box.gap_down(item) < 0:
            reach = _LEGEND_REACH
        if box.gap(item) > reach * em:
            return False
        wider = around((box, item))
        others = [*obstacles, *(core.box for i, core in enumerate(cores) if i != index)]
        if any(wider.gap(other) < 0 <= box.gap(other) for other in others):
            return False
        boxes[index] = wider
        return True

    for reach in _REACHES if growing else ():
        while len(left := [item for item in loose if not take(item, reach)]) < len(loose):
            loose = left
    return boxes


def _is_key_of(mark: Box, label: Box, em: float) -> bool:
    return mark.width < 4 * em and mark.gap_down(label) < 0 and 0 <= label.left - mark.right < 1.5 * em


def _in_reading_order(regions: list[Region]) -> list[Region]:
    """From the top down, and from left to right where they stand side by side."""
    rows = merged(
        (region.box for region in regions), lambda a, b: a.gap_down(b) < -min(a.height, b.height) / 2
    )
    return sorted(regions, key=lambda r: (min(row.top for row in rows if row.holds(r.box)), r.box.left))
