"""Reading each figure of an Office file: native charts, pictures and embedded workbooks."""

from functools import cache, cached_property, partial

from recognition.chart import Chart, ChartError
from recognition.readers.documents.context import Context
from recognition.readers.documents.drawingml.data import Data
from recognition.readers.documents.drawingml.fills import Palette
from recognition.readers.documents.drawingml.plots import chart_from
from recognition.readers.documents.office import layouts
from recognition.readers.documents.office.cells import Workbook, whole
from recognition.readers.documents.office.package import DAMAGED, Element, Package
from recognition.readers.documents.search import Progress, Search

_EMUS_IN_A_PIXEL = 9525


def read_office(data: bytes, progress: Progress | None) -> list[Chart]:
    """The charts of an Excel, Word or PowerPoint file. A workbook may have none."""
    if not data.startswith(b"PK"):
        raise ChartError(_why_not_a_package(data))
    document = _Document(Package(data))
    figures = list(document.layout())
    pictures = sum(isinstance(f, layouts.Placed) and f.element.tag == "blip" for f in figures)
    with Search(document.kind, progress) as search:
        search.expect_pictures(pictures)
        for number, figure in enumerate(figures, 1):
            search.reach(f"figure {number} of {len(figures)}")
            if isinstance(figure, layouts.Placed):
                document.read(figure, search)
            else:
                search.miss(figure[0], str(figure[1]), "figure")
    return search.charts(may_be_empty=document.kind == "workbook")


def _why_not_a_package(data: bytes) -> str:
    """Office keeps both encrypted files and those from before 2007 in another container."""
    if "EncryptedPackage".encode("utf-16-le") in data:
        return "The document is protected by a password. Open it, and save a copy without the password."
    if any(name.encode("utf-16-le") in data for name in ("WordDocument", "PowerPoint Document")):
        return "This is an older kind of Office file. Save it as docx, pptx or PDF, and give me that."
    return DAMAGED


class _Document:
    """An open Office file."""

    def __init__(self, package: Package) -> None:
        self._package = package
        self._part = package.linked("", "officeDocument")
        if not self._part:
            raise ChartError("This archive is not an Office document. Unpack it, and give me a file from it.")
        self._root = package.xml(self._part)
        self.kind = self._root.tag
        if self.kind not in ("workbook", "document", "presentation"):
            raise ChartError("I cannot read this kind of Office file. Save it as a PDF, and give me that.")
        self._seen: set[str] = set()

    def layout(self) -> layouts.Layout:
        if self.kind == "workbook":
            return layouts.in_workbook(self._package, self._workbook)
        if self.kind == "presentation":
            return layouts.in_deck(self._package, self._part, self._root)
        return layouts.in_text(self._part, self._root)

    def read(self, figure: layouts.Placed, search: Search) -> None:
        part, element, context = figure
        try:
            if element.tag == "chart":
                chart_part = self._package.target(part, element).part
                search.read(partial(self._native_chart, chart_part, context.title), context)
            elif element.tag in ("blip", "imagedata"):
                self._read_picture(figure, search)
            elif element.get("ProgID", element.get("progId", "")).startswith(("Excel.", "MSGraph.")):
                self._read_embedded(self._package.target(part, element).part, context, search)
        except ChartError as error:
            search.miss(context, str(error), "figure")

    def _native_chart(self, part: str, heading: str) -> Chart:
        root = self._package.xml(part)
        if self.kind == "workbook":
            data = Data(root, lambda: self._workbook, cells_first=True)
        else:
            data = Data(root, cache(partial(self._workbook_of, part)), cells_first=False)
        own_theme = self._package.linked(part, "themeOverride")
        palette = Palette(self._package.xml(own_theme)) if own_theme else self._palette
        return chart_from(root, data, palette, heading)

    def _read_picture(self, figure: layouts.Placed, search: Search) -> None:
        from recognition.readers.documents import pictures

        part, element, context = figure
        size = _size_in_pixels(element)
        if size and not pictures.could_be_a_chart(*size):
            return
        picture = self._package.target(part, element, "embed" if element.tag == "blip" else "id").part
        if not picture:
            if context.promises_a_chart or context.caption:
                search.miss(context, "It is a link to another file. Give me that file instead.", "picture")
        elif picture not in self._seen:  # A logo on every slide is read once.
            self._seen.add(picture)
            data = self._package.read(picture)
            if not pictures.is_small(data):
                search.read(partial(pictures.chart_in_picture, data), context, "picture")

    def _read_embedded(self, part: str, context: Context, search: Search) -> None:
        if not part.endswith((".xlsx", ".xlsm")):
            raise ChartError("It is an older or linked kind of object. Save the document as a PDF instead.")
        inner = _Document(self._package.embedded(part))
        for figure in inner.layout():
            if isinstance(figure, layouts.Placed) and figure.element.tag == "chart":
                inner.read(figure._replace(context=context), search)

    def _workbook_of(self, chart: str) -> Workbook | None:
        part = self._package.linked(chart, "package")
        return Workbook(self._package.embedded(part)) if part else None

    @cached_property
    def _workbook(self) -> Workbook:
        return Workbook(self._package)

    @cached_property
    def _palette(self) -> Palette:
        theme = self._package.linked(self._part, "theme")
        return Palette(self._package.xml(theme) if theme else None)


def _size_in_pixels(picture: Element) -> tuple[float, float] | None:
    """How large a picture is shown."""
    frame = next(picture.iterancestors("pic"), None)
    extent = frame.find("spPr/xfrm/ext") if frame is not None else None
    # In a group, sizes are on a scale of the group's own.
    if extent is None or next(picture.iterancestors("grpSp", "wgp"), None) is not None:
        return None
    width, height = (whole(extent.get(side)) / _EMUS_IN_A_PIXEL for side in ("cx", "cy"))
    return (width, height) if width and height else None
