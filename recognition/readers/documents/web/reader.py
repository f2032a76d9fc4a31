"""Going through a page's pictures, drawings, tables and scripts, in the order that they stand."""

from collections.abc import Iterator
from functools import cached_property, partial
from pathlib import Path

from recognition.chart import Chart
from recognition.readers.dispatch import charts_in
from recognition.readers.documents import pictures
from recognition.readers.documents.search import Progress, Search, counted
from recognition.readers.documents.web import scripted, svg
from recognition.readers.documents.web.fetching import Fetcher
from recognition.readers.documents.web.links import Links, RemoteLinks, SavedLinks, picture_address
from recognition.readers.documents.web.markup import Element, parse_html, pixels
from recognition.readers.documents.web.outline import Outline
from recognition.readers.documents.web.scripts import specs_in
from recognition.readers.documents.web.tables import data_grid
from recognition.readers.formats import Format, format_of
from recognition.readers.table import chart_from_grid
from recognition.readers.vega import read_vega_lite

_PICTURES = ("img", "object", "embed")
# What stands in these is the site's furniture, is never shown, or is part of a drawing.
_PASSED_OVER = ("nav", "button", "template", "svg")
_HTML_TYPES = ("text/html", "application/xhtml+xml")


def read_saved_page(data: bytes, path: Path | None, progress: Progress | None) -> list[Chart]:
    return _Page(parse_html(data), SavedLinks(path.parent if path else None), progress).charts()


def read_remote(url: str, progress: Progress | None) -> list[Chart]:
    fetcher = Fetcher(url)
    if progress:
        progress("Fetching the address.")
    fetched = fetcher.fetch(url)
    if not _is_page(fetched.data, fetched.media_type):
        return charts_in(fetched.data, None, progress)
    root = parse_html(fetched.data, fetched.charset)
    base = next((base.get("href", "") for base in root.iter("base") if base.get("href")), "")
    return _Page(root, RemoteLinks(fetcher, fetched.url, base), progress).charts()


def _is_page(data: bytes, media_type: str) -> bool:
    """Content decides, since servers call many a table or a PDF a page."""
    if data.startswith((b"PK", b"\xd0\xcf")) or b"%PDF-" in data[:1024]:
        return False
    format = format_of(data)
    return format is Format.DOCUMENT or (
        format is Format.TEXT and media_type in _HTML_TYPES and b"</" in data
    )


class _Page:
    """One search of one page."""

    def __init__(self, root: Element, links: Links, progress: Progress | None) -> None:
        self._root = root
        self._links = links
        self._search = Search("page", progress)
        self._seen: set[str] = set()
        self._unsaved = 0
        self._understood: set[str] = set()  # The tags that have given charts.

    def charts(self) -> list[Chart]:
        elements = list(self._candidates())
        with self._search as search:
            search.expect_pictures(sum(element.tag in (*_PICTURES, "svg") for element in elements))
            for number, element in enumerate(elements, 1):
                search.reach(f"item {number} of {len(elements)}")
                if self._read(element):
                    self._understood.add(element.tag)
        if self._unsaved:
            search.remark(
                f"The page was saved without {counted(self._unsaved, 'picture')}. "
                "Give me its web address, or save it as a complete page."
            )
        if remark := scripted.remark_on(self._root, self._understood):
            search.remark(remark)
        return search.charts()

    def _candidates(self) -> Iterator[Element]:
        for element in self._root.iter(*_PICTURES, "svg", "table", "script"):
            if next(element.iterancestors(*_PASSED_OVER), None) is not None:
                continue
            if element.tag in ("table", "script") or (_has_room(element) and not _is_ornament(element)):
                yield element

    def _read(self, element: Element) -> bool:
        if element.tag == "table":
            return self._read_table(element)
        if element.tag == "script":
            return self._read_script(element)
        if element.tag == "svg":
            return self._search.read(
                partial(self._drawn_chart, element), self._outline.context(element), "drawing"
            )
        return self._read_picture(element)

    def _read_table(self, table: Element) -> bool:
        if grid := data_grid(table):
            context = self._outline.context(table)
            return self._search.read(partial(chart_from_grid, grid), context, "table")
        return False

    def _read_script(self, script: Element) -> bool:
        found = False
        for spec, holder in specs_in(script.text or ""):
            shown_in = self._outline.by_id(holder)
            context = self._outline.context(script if shown_in is None else shown_in)
            found |= self._search.read(partial(read_vega_lite, spec, self._links.folder), context)
        return found

    def _read_picture(self, element: Element) -> bool:
        address = picture_address(element)
        if not address or address in self._seen:
            return False
        self._seen.add(address)
        if not self._links.has(address):
            self._unsaved += 1
            return False
        context = self._outline.context(element)
        return self._search.read(partial(self._pictured_chart, address), context, "picture")

    def _pictured_chart(self, address: str) -> Chart | None:
        data = self._links.get(address)
        return None if pictures.is_small(data) else pictures.chart_in_picture(data)

    def _drawn_chart(self, element: Element) -> Chart | None:
        return pictures.chart_in_picture(svg.standalone(element, self._painting_rules))

    @cached_property
    def _outline(self) -> Outline:
        return Outline(self._root)

    @cached_property
    def _painting_rules(self) -> str:
        return svg.painting_rules(self._root)


def _has_room(picture: Element) -> bool:
    """Whether the size that it states leaves room for a chart."""
    width, height = pixels(picture, "width"), pixels(picture, "height")
    if width is None or height is None:
        too_narrow = width is not None and width < pictures.LEAST_WIDTH
        return not too_narrow and (height is None or height >= pictures.LEAST_HEIGHT)
    return pictures.could_be_a_chart(width, height)


def _is_ornament(picture: Element) -> bool:
    return picture.tag == "svg" and svg.is_icon(picture)
