"""Cutting the figures out of a PDF's pages. This runs in a child process: see `reader`."""

import io
import statistics
import time
import unicodedata
from collections.abc import Iterator
from contextlib import closing

import pypdfium2 as pdfium

from recognition.chart import ChartError
from recognition.readers.documents.pdf.findings import DAMAGED, Figure, Findings
from recognition.readers.documents.pdf.page import Page
from recognition.readers.documents.pdf.regions import Region, regions_of
from recognition.readers.documents.pdf.surroundings import contexts
from recognition.readers.documents.pdf.text import PageText, Role
from recognition.vision import TextBox

MAX_PAGES = 2000
# A stretch of pages ends after this long, or this many figures, so that progress can be told.
_STRETCH_SECONDS, _STRETCH_FIGURES = 4.0, 12
# The longer side of a figure as the picture reader gets it, and the size of its labels where they are text.
_DRAWING_PIXELS, _LEAST_PIXELS, _MOST_PIXELS = 900, 500, 2400
_LETTER_PIXELS = 18
_NO_MEANING = ("Cc", "Co", "Cn", "Cs")  # What a font with no map to Unicode gives.
_REFUSALS = {
    pdfium.raw.FPDF_ERR_PASSWORD: "The PDF is protected by a password. Save a copy without the password.",
    pdfium.raw.FPDF_ERR_SECURITY: "The PDF is locked in a way that I cannot open. Ask for an unlocked copy.",
}


def search_pages(data: bytes, first: int, most: int) -> Findings:
    """The figures of a stretch of pages that starts at the index `first`."""
    deadline = time.monotonic() + _STRETCH_SECONDS
    pages: list[list[Figure] | None] = []
    with closing(_opened(data)) as document:
        for index in range(first, min(first + most, len(document))):
            try:
                pages.append(list(_figures_on(document, index)))
            except pdfium.PdfiumError:
                pages.append(None)
            if time.monotonic() > deadline or sum(map(len, filter(None, pages))) >= _STRETCH_FIGURES:
                break
        return Findings(len(document), pages)


def _opened(data: bytes) -> pdfium.PdfDocument:
    try:
        document = pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        raise ChartError(_REFUSALS.get(error.err_code, DAMAGED)) from error
    if len(document) > MAX_PAGES:
        document.close()
        raise ChartError(
            f"The PDF has more than the limit of {MAX_PAGES:,} pages. Save just the pages that you need."
        )
    return document


def _figures_on(document: pdfium.PdfDocument, index: int) -> Iterator[Figure]:
    with closing(document[index]) as sheet:
        page = Page(sheet)
        if not page.has_drawing or min(page.box.width, page.box.height) < 1:
            return
        text = PageText(page.letters())
        regions = regions_of(page, text)
        earlier = _paragraphs(document, index - 1) if regions and index else []
        place = f"on page {index + 1}"
        for region, context in zip(
            regions, contexts([r.box for r in regions], text, earlier, place), strict=True
        ):
            picture, zoom = io.BytesIO(), _zoom(region, text)
            page.picture(region.box, zoom).save(picture, "PNG", compress_level=1)
            yield Figure(picture.getvalue(), _words(region, text, zoom), context)


def _zoom(region: Region, text: PageText) -> float:
    """An image keeps its own size. A drawing gets a screenshot's, since a thickened axis looks like a bar."""
    side = max(region.box.width, region.box.height)
    sizes = [run.letters[0].size for run in text.runs if region.box.holds(run.box)]
    drawn = _LETTER_PIXELS / statistics.median(sizes) if region.has_text and sizes else _DRAWING_PIXELS / side
    return min(_MOST_PIXELS / side, max(_LEAST_PIXELS / side, region.zoom or drawn))


def _paragraphs(document: pdfium.PdfDocument, index: int) -> list[str]:
    try:
        with closing(document[index]) as sheet:
            return [block.text for block in PageText(Page(sheet).letters()).with_role(Role.PROSE)]
    except pdfium.PdfiumError:
        return []


def _words(region: Region, text: PageText, zoom: float) -> list[TextBox] | None:
    runs = [run for run in text.runs if region.box.holds(run.box)]
    letters = "".join(run.text for run in runs)
    if not region.has_text or any(unicodedata.category(letter) in _NO_MEANING for letter in letters):
        return None
    left, top = region.box.left, region.box.top
    return [
        TextBox(
            run.text,
            (run.box.left - left) * zoom,
            (run.box.top - top) * zoom,
            (run.box.right - left) * zoom,
            (run.box.bottom - top) * zoom,
            run.letters[0].angle,
        )
        for run in runs
    ]
