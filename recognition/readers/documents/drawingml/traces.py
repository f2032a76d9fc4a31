"""One series of a chart part, with all that the author did to it."""

from collections.abc import Iterator
from dataclasses import dataclass

from recognition.chart import Colour, Detail, Mark
from recognition.readers.documents.drawingml import formats
from recognition.readers.documents.drawingml.data import Column, Data
from recognition.readers.documents.drawingml.elements import is_on, lines_of, setting
from recognition.readers.documents.drawingml.fills import Palette, set_apart
from recognition.readers.documents.office.cells import whole
from recognition.readers.documents.office.package import Element

_PAINTED_BY = {
    Mark.LINE: ("marker/spPr", "spPr/ln", "spPr"),
    Mark.POINT: ("marker/spPr", "spPr"),
}


@dataclass(frozen=True)
class Trace:
    """A series as the file has it."""

    element: Element
    mark: Mark
    name: str
    column: Column
    colour: Colour | None

    @property
    def is_invisible(self) -> bool:
        """Whether it has neither fill nor outline: a spacer that lifts the bars stacked on it."""
        unfilled = self.element.find("spPr/noFill") is not None
        return self.mark is Mark.BAR and unfilled and self.element.find("spPr/ln/solidFill") is None


def read_trace(element: Element, mark: Mark, data: Data, palette: Palette) -> Trace:
    painted_by = ("spPr/ln", "marker/spPr") if mark is Mark.LINE else _PAINTED_BY.get(mark, ("spPr",))
    colour = palette.of(element, painted_by) or palette.automatic(whole(setting(element, "idx")))
    return Trace(
        element,
        mark,
        " ".join(data.title_lines(element.find("tx"))),
        data.numbers(next(element.iterchildren("val", "yVal"), None)),
        None if mark is Mark.ARC else colour,
    )


def details_of(trace: Trace, series: int, palette: Palette) -> Iterator[Detail]:
    """The points that are coloured, pulled out or labelled apart from the others."""
    count = len(trace.column.values)
    points = {whole(setting(point, "idx")): point for point in trace.element.iterfind("dPt")}
    points = {row: point for row, point in points.items() if row < count}
    paths = _PAINTED_BY.get(trace.mark, ("spPr",))
    colours = {row: colour for row, point in points.items() if (colour := palette.of(point, paths))}
    apart = set_apart(colours, trace.colour, count) if colours else set()
    usual_pull = whole(setting(trace.element, "explosion"))
    pulled = {row for row, point in points.items() if whole(setting(point, "explosion")) > usual_pull}
    apart |= pulled if len(pulled) < count else set()
    annotations = _annotations(trace)
    for row in sorted({*colours, *apart, *annotations}):
        colour = colours.get(row) if colours.get(row) != trace.colour else None
        if colour or row in apart or row in annotations:
            yield Detail(row, series, row in apart, colour, annotations.get(row, ""))


def _annotations(trace: Trace) -> dict[int, str]:
    """The labels that single out their points: the author's own words, or a value that most points lack."""
    values = trace.column.values
    labels = {whole(setting(label, "idx")): label for label in trace.element.iterfind("dLbls/dLbl")}
    shown = set(range(len(values))) if is_on(trace.element, "dLbls/showVal") else set()
    written = {}
    for row, label in labels.items():
        shown.discard(row)
        if row >= len(values) or is_on(label, "delete"):
            continue
        # A field, such as [VALUE], is filled in only when the chart is drawn.
        if label.find(".//fld") is None and (lines := lines_of(label.find("tx/rich"))):
            written[row] = " ".join(lines)
        if is_on(label, "showVal"):
            shown.add(row)
    few = shown if 2 * len(shown) <= len(values) else ()
    printed = {row: formats.label_of(v, trace.column.format) for row in few if (v := values[row]) is not None}
    return printed | written
