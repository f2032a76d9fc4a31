"""Run the stages in order: pixels, words, surface, legend and axes, panels, marks, titles."""

from collections.abc import Sequence
from dataclasses import dataclass

from recognition.chart import Kind
from recognition.vision import TextBox
from recognition.vision.geometry import Box
from recognition.vision.layout.axes import find_axes
from recognition.vision.layout.legend import find_legend
from recognition.vision.layout.surface import find_surface
from recognition.vision.layout.titles import Titles, find_titles
from recognition.vision.marks.areas import read_areas
from recognition.vision.marks.bars import read_bars
from recognition.vision.marks.combined import add_lines, share_axes
from recognition.vision.marks.frame import find_frame
from recognition.vision.marks.lines import read_lines
from recognition.vision.marks.pies import read_pie
from recognition.vision.marks.scatter import read_scatter
from recognition.vision.panels import find_panels
from recognition.vision.picture import load_pixels
from recognition.vision.plot import Plot
from recognition.vision.scene import Scene
from recognition.vision.text.given import words_from
from recognition.vision.text.ocr import find_words
from recognition.vision.text.word import Word, usual_size


@dataclass(frozen=True)
class ReadPanel:
    scene: Scene
    plot: Plot
    titles: Titles


@dataclass(frozen=True)
class Reading:
    """What each stage found. With no panels, the picture is not a chart."""

    scene: Scene
    panels: tuple[ReadPanel, ...]
    titles: Titles  # Of the whole, when there are several panels.
    unread_panels: int = 0


def read_stages(data: bytes, given: Sequence[TextBox] | None = None) -> Reading:
    scene = _survey(data, given)
    parts = find_panels(scene)
    plots = [(part, plot) for part in parts if (plot := _read_marks(part))]
    if len(plots) < 2:
        plot = _read_marks(scene)
        whole = (ReadPanel(scene, plot, _titles(scene, [plot], scene.free_words)),) if plot else ()
        return Reading(scene, whole, Titles())
    own = [_own_words(part, plot, [other for _, other in plots]) for part, plot in plots]
    panels = tuple(
        ReadPanel(part, plot, _titles(part, [plot], words))
        for (part, plot), words in zip(plots, own, strict=True)
    )
    rest = [word for word in scene.free_words if not any(word in panel.titles.roles for panel in panels)]
    return Reading(scene, panels, _titles(scene, [plot for _, plot in plots], rest), len(parts) - len(plots))


def _survey(data: bytes, given: Sequence[TextBox] | None) -> Scene:
    pixels, shrunk_by = load_pixels(data)
    words = find_words(pixels) if given is None else words_from(given, pixels, shrunk_by)
    surface = find_surface(pixels, words, usual_size(words))
    legend = find_legend(surface, words)
    free = [word for word in words if not any(word in entry.words for entry in legend)]
    axes = (*find_axes(surface, free, horizontal=False), *find_axes(surface, free, horizontal=True))
    return Scene(
        surface, tuple(words), tuple(legend), axes, Box(0, 0, *pixels.shape[1::-1]), spelled=given is None
    )


def _read_marks(scene: Scene) -> Plot | None:
    """Try each kind of mark, the least mistakable first."""
    if not scene.words:
        return None
    if pie := read_pie(scene):
        return pie
    frame = find_frame(scene)
    if frame and (areas := read_areas(frame)):
        return areas
    bars = read_bars(scene)
    if not frame:
        return bars
    if bars and len(bars.labels) > 1:
        if not bars.horizontal:
            add_lines(frame, bars)
        return bars
    if dots := read_scatter(frame):
        return dots
    if lines := read_lines(frame):
        share_axes(frame, lines)
    return lines or bars


def _plot_area(plot: Plot) -> Box:
    """The marks, and as much more as the value axes span."""
    boxes = [plot.box]
    for axis in {track.axis for track in plot.tracks if track.axis}:
        low, high = axis.span
        boxes.append(
            Box(low, plot.box.top, high, plot.box.bottom)
            if axis.horizontal
            else Box(plot.box.left, low, plot.box.right, high)
        )
    return Box.around(boxes)


def _titles(scene: Scene, plots: list[Plot], words: Sequence[Word]) -> Titles:
    explained = {word for plot in plots for word in plot.explained}
    area = Box.around(_plot_area(plot) for plot in plots)
    outer = Box.around([area, *(word.box for word in explained if scene.region.holds(word.box))])
    legend = Box.around(entry.box for entry in scene.legend) if scene.legend else None
    # Labels are often parts of words, so what a word is made of counts as well as the word itself.
    free = [
        w for w in words if not any(w is e or w.box.shared_area(e.box) > 0.6 * e.box.area for e in explained)
    ]
    return find_titles(
        scene.surface, free, outer if plots[0].kind is Kind.PIE else area, outer, legend, scene.em
    )


def _own_words(scene: Scene, plot: Plot, plots: list[Plot]) -> list[Word]:
    """The text of one panel among several: its heading, its axis titles and what is written in it."""
    area, em = _plot_area(plot), scene.em
    outer = Box.around([area, *(word.box for word in plot.explained if scene.region.holds(word.box))])
    others = [_plot_area(other) for other in plots if other is not plot]
    words = [w for w in scene.words if not any(w.box.xs.gap(o.xs) < 0 < o.xs.gap(area.xs) for o in others)]
    over = [
        w
        for w in words
        if w.level
        and w not in plot.explained
        and 0 < area.top - w.box.y < 7 * em
        and w.box.xs.gap(outer.xs) < 0
    ]
    nearest = max(over, key=lambda word: word.box.y, default=None)
    heading = [
        w
        for w in over
        if nearest
        and nearest.box.y - w.box.y < 1.35 * nearest.size
        and abs(w.size - nearest.size) < 0.12 * nearest.size
    ]
    return heading + [
        w for w in words if area.top <= w.box.y < outer.bottom + 2.5 * em and w.box.width < 1.2 * outer.width
    ]
