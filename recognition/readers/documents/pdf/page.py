"""One page as PDFium gives it: its picture, its letters and its images, all in the same pixels."""

import ctypes
import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL.Image import Image

from recognition.readers.documents.pdf.boxes import Box

# The longer side of a page as it is searched: a hairline still shows, and a page takes milliseconds.
_PAGE_PIXELS = 1200
# Past these, a page is a map or a plan, and the rest of it would only cost time.
_MOST_LETTERS, _MOST_OBJECTS = 30_000, 200_000
_DRAWN = (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_SHADING)
_LEAST_SPACE = 0.15  # In ems.
_LINE_END_HYPHENS = {2: "-", 0xFFFE: "-"}


class Letter(NamedTuple):
    text: str
    box: Box
    size: float
    angle: int  # Degrees anticlockwise.
    along: float  # Where it starts on its line, measured in the direction of reading.
    baseline: float
    after_space: bool


class Raster(NamedTuple):
    box: Box
    zoom: float  # How many of the image's own pixels there are to one of the page's.


class Page:
    """A page as it is shown: cropped, and turned the right way up."""

    def __init__(self, page: pdfium.PdfPage) -> None:
        self._page = page
        width, height = page.get_size()
        self._scale = _PAGE_PIXELS / max(width, height, 1)
        self.box = Box(0, 0, width * self._scale, height * self._scale)
        self._crop = page.get_bbox()
        self._rotation = page.get_rotation()

    @cached_property
    def has_drawing(self) -> bool:
        return next(self._page.get_objects(_DRAWN), None) is not None

    @cached_property
    def shows_text(self) -> bool:
        """Whether its text is drawn, rather than hidden behind a scan for the sake of searching."""
        modes = map(raw.FPDFTextObj_GetTextRenderMode, self._page.get_objects([raw.FPDF_PAGEOBJ_TEXT]))
        return any(mode != raw.FPDF_TEXTRENDERMODE_INVISIBLE for mode in modes)

    def picture(self, box: Box, zoom: float = 1) -> Image:
        """A part of the page, enlarged."""
        margins = (box.left, self.box.bottom - box.bottom, self.box.right - box.right, box.top)
        bitmap = self._page.render(self._scale * zoom, crop=[margin / self._scale for margin in margins])
        picture: Image = bitmap.to_pil().convert("RGB")
        return picture

    def rasters(self) -> Iterator[Raster]:
        for _, item in zip(range(_MOST_OBJECTS), self._page.get_objects(), strict=False):
            if item.type == raw.FPDF_PAGEOBJ_IMAGE:
                bounds, form = item.get_bounds(), item.container
                while form is not None:
                    bounds, form = form.get_matrix().on_rect(*bounds), form.container
                box = self._box(*bounds)
                if (shown := box.cut_to(self.box)).area > 0:
                    yield Raster(shown, max(item.get_px_size()) / max(box.width, box.height))

    def letters(self) -> Iterator[Letter]:
        """The letters in the order written."""
        text = self._page.get_textpage()
        matrix, x, y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
        after_space, line_end = False, -math.inf
        for index in range(min(text.count_chars(), _MOST_LETTERS)):
            code = raw.FPDFText_GetUnicode(text, index)
            character = _LINE_END_HYPHENS.get(code) or (chr(code) if code <= 0x10FFFF else "\ufffd")
            if character.isspace():
                after_space = True
                continue
            raw.FPDFText_GetMatrix(text, index, matrix)
            raw.FPDFText_GetCharOrigin(text, index, x, y)
            box = self._box(*text.get_charbox(index))
            size = abs(raw.FPDFText_GetFontSize(text, index)) * math.hypot(matrix.c, matrix.d) * self._scale
            turn = math.atan2(matrix.b, matrix.a) - math.radians(self._rotation)
            if self.box.holds(box) and 0 < size < _PAGE_PIXELS and math.isfinite(turn):
                across, down = self._point(x.value, y.value)
                cos, sin = math.cos(turn), math.sin(turn)
                angle = (round(math.degrees(turn)) + 180) % 360 - 180
                along, baseline = across * cos - down * sin, across * sin + down * cos
                if angle:  # PDFium guesses at spaces, and in turned text it guesses far too many.
                    after_space = after_space and abs(along - line_end) > _LEAST_SPACE * size
                    cell = self._box(*text.get_charbox(index, loose=True))
                    line_end = (cell.left + cell.right) * cos - (cell.top + cell.bottom) * sin - along
                yield Letter(character, box.cut_to(self.box), size, angle, along, baseline, after_space)
            after_space = False

    def _box(self, left: float, bottom: float, right: float, top: float) -> Box:
        (x1, y1), (x2, y2) = self._point(left, top), self._point(right, bottom)
        return Box(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))

    def _point(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self._crop
        across, down = {
            0: (x - left, top - y),
            90: (y - bottom, x - left),
            180: (right - x, y - bottom),
            270: (top - y, right - x),
        }[self._rotation]
        return across * self._scale, down * self._scale
