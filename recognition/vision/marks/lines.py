"""Read lines, and give values to the edges of areas in the same way."""

import re
from collections.abc import Sequence
from math import dist, inf
from statistics import median

import numpy as np

from recognition.chart import Kind, Mark
from recognition.vision.checking import Measure, agreed_value, figures_among, settle
from recognition.vision.geometry import Box, chroma, ink_difference, pair_off
from recognition.vision.layout.legend import match_colours
from recognition.vision.layout.ruler import Tick
from recognition.vision.layout.scale import Scale, fit_scale
from recognition.vision.marks.frame import Frame
from recognition.vision.marks.knots import find_knots, misses_detail
from recognition.vision.marks.naming import name_tracks
from recognition.vision.marks.strokes import Stroke, find_strokes
from recognition.vision.plot import Cell, Plot, Track
from recognition.vision.text.word import Word

_SLACK = 2.5  # Pixels by which a point may miss the height that its label gives it.
_FAINTEST = 35  # A line nearer than this to the paper's colour is a shadow or a gridline.
_LABEL_REACH = 2.2  # Ems from a point to its label.


def read_lines(frame: Frame) -> Plot | None:
    strokes = data_strokes(frame, find_strokes(frame))
    least = 0.15 if frame.axis and frame.scene.legend else 0.3
    if not strokes or max(len(stroke.ys) for stroke in strokes) < least * frame.ruler.span.length:
        return None
    return plot_strokes(frame, strokes)


def data_strokes(frame: Frame, strokes: list[Stroke]) -> list[Stroke]:
    """Without the rules, pointers and underlines that are drawn like lines."""
    paper = frame.scene.paper(frame.box)
    named = match_colours([stroke.colour for stroke in strokes], frame.scene.legend, paper)
    longest = max((len(stroke.ys) for stroke in strokes), default=0)

    def is_data(index: int, stroke: Stroke) -> bool:
        flat = (
            float(np.nanpercentile(stroke.ys, 97) - np.nanpercentile(stroke.ys, 3)) < 1.2
            and len(stroke.markers) < 3
        )
        across = stroke.left <= frame.box.left + 2 or stroke.right >= frame.box.right - 2
        dull = chroma(stroke.colour) < 25
        faint = dist(stroke.colour, paper) < _FAINTEST or (
            dull and stroke.width < 1.3 and _is_mostly_level(stroke)
        )
        if (flat and across) or (index not in named and (faint or (flat and dull))):
            return False
        return index in named or len(stroke.ys) >= (0.4 if dull or len(named) > 1 else 0.12) * longest

    kept = [stroke for index, stroke in enumerate(strokes) if is_data(index, stroke)]
    return [
        stroke
        for index, stroke in enumerate(kept)
        if not any(_is_fringe(stroke, bolder) for bolder in kept[:index])
        or stroke in [strokes[i] for i in named]
    ]


def _is_mostly_level(stroke: Stroke) -> bool:
    """A path that hops from gridline to gridline is level nearly all the way."""
    return bool(np.mean(np.abs(stroke.ys[6:] - stroke.ys[:-6]) < 0.15) > 0.7) and len(stroke.markers) < 3


def _is_fringe(stroke: Stroke, bolder: Stroke) -> bool:
    """Whether a stroke only hugs a bolder one, as its shadow or its blurred edge does."""
    beside = np.interp(
        np.arange(stroke.left, stroke.right), np.arange(bolder.left, bolder.right), bolder.ys, np.inf, np.inf
    )
    slope = np.hypot(1, np.gradient(stroke.ys))
    return bool(np.mean(np.abs(beside - stroke.ys) < (bolder.width / 2 + 2.5) * slope) > 0.85)


def plot_strokes(frame: Frame, strokes: list[Stroke], mark: Mark | None = None) -> Plot | None:
    """The strokes as series. Areas are taken to be stacked, lowest first."""
    scene = frame.scene
    taken = frame.ruler.words | {
        word for axis in (frame.axis, frame.second_axis) if axis for word in axis.ticks
    }
    words = [part for word in scene.words if word not in taken for part in _value_and_name(word, strokes)]
    figures = figures_among([word for word in words if word.level and word.box.y < frame.box.bottom])
    knots, rough = find_knots(frame.ruler, strokes, [word.box.x for word in figures])
    if len(knots) < 2:
        return None
    tracks = [Track("", stroke.colour, points_at(stroke, knots), mark, axis=frame.axis) for stroke in strokes]
    tracks = [track for track in tracks if any(track.cells)]
    if not tracks or not give_values(frame, tracks, figures, stacked=mark is Mark.AREA):
        return None
    box = Box.around(cell.box for track in tracks for cell in track.cells if cell)
    plot = Plot(Kind.LINE, box, [knot.text for knot in knots], tracks, set(frame.ruler.words))
    plot.stacked = mark is Mark.AREA and len(tracks) > 1
    name_tracks(scene, plot, lambda track, text: _nearness(frame, plot, track, text), words)
    if rough:
        plot.doubts.append("Some points lie between the labels of the axis, so I placed them only roughly.")
    elif misses_detail(knots, strokes):
        plot.doubts.append("The line also rises and falls between the points that I read.")
    return plot


def _value_and_name(word: Word, strokes: list[Stroke]) -> list[Word]:
    """At the end of a line, its last value and its name are often one phrase: "32 Spain"."""
    match = re.match(r"(\$?[\d.,]+%?) ?(?=[A-Z][A-Za-z.])", word.text)
    if match and word.level and any(abs(word.box.left - s.right) < 2 * word.size for s in strokes):
        return [word.part(*match.span(1)), word.part(match.end(), len(word.text))]
    return [word]


def points_at(stroke: Stroke, knots: Sequence[Tick]) -> list[Cell | None]:
    xs = [-np.inf, *(knot.position for knot in knots), np.inf]
    heights = [stroke.y_at(x, before, after) for before, x, after in zip(xs, xs[1:], xs[2:], strict=False)]
    return [None if y is None else Cell(Box(x, y, x, y)) for x, y in zip(xs[1:], heights, strict=False)]


def give_values(frame: Frame, tracks: list[Track], figures: list[Word], stacked: bool) -> bool:
    """Fill in the cells, if there is an axis or enough labels to say what a pixel is worth."""
    em, paper = frame.scene.em, frame.scene.paper(frame.box)
    points = [(track, row, cell) for track in tracks for row, cell in enumerate(track.cells) if cell]
    costs = [
        (
            (abs(word.box.x - cell.box.x) + word.box.gap(cell.box)) / em
            + 2 * _is_other_colour(word, track, paper),
            i,
            j,
        )
        for j, word in enumerate(figures)
        for i, (track, _, cell) in enumerate(points)
        if abs(word.box.x - cell.box.x) < word.box.width + 2 * em
        and word.box.gap(cell.box) < _LABEL_REACH * em
    ]
    pairs = [
        (points[i][2].box.y, figure.value)
        for i, j in pair_off(costs).items()
        if (figure := figures[j].figure)
    ]
    scale = frame.axis.scale if frame.axis else _scale_from_labels(pairs, em)
    if not scale:
        return False
    slack = _SLACK if frame.axis and frame.axis.ruled else _SLACK + 1.5
    step = median([word.figure.step for word in figures if word.figure] or [inf])
    measures = []
    for track, row, cell in points:
        below = [other for lower in tracks[: tracks.index(track)] if stacked and (other := lower.cells[row])]
        value = scale.value(cell.box.y) - (scale.value(below[-1].box.y) if below else 0)
        measures.append(Measure(value, scale.grain(cell.box.y), slack, step))
    labels = pair_off(c for c in costs if agreed_value(figures[c[2]], measures[c[1]]) is not None)
    for index, (_, _, cell) in enumerate(points):
        settle(cell, figures[labels[index]] if index in labels else None, measures[index])
    return True


def _is_other_colour(word: Word, track: Track, paper: tuple[int, int, int]) -> bool:
    return (
        chroma(word.colour) > 35
        and track.colour is not None
        and ink_difference(word.colour, track.colour, paper) > 50
    )


def _scale_from_labels(pairs: list[tuple[float, float]], em: float) -> Scale | None:
    fit = fit_scale(pairs, max(_SLACK, 0.25 * em))
    enough = fit and fit[0].slope < 0 and len(fit[1]) >= max(2, 0.55 * len(pairs))
    return fit[0] if fit and enough else None


def _nearness(frame: Frame, plot: Plot, track: Track, text: Box) -> float | None:
    """A line is named at its right end, or along it."""
    em = frame.scene.em
    boxes = [cell.box for cell in track.cells if cell]
    xs, ys = [box.x for box in boxes], [box.y for box in boxes]
    if text.bottom < frame.box.top or text.top > frame.box.bottom + em:
        return None
    at_end = (max(0, text.left - xs[-1] - 2 * em) + text.ys.distance(ys[-1])) / em + 0.1 * abs(
        text.y - ys[-1]
    ) / em
    if text.x > xs[-1] - 5 * em and at_end < 3:
        return at_end
    along = np.linspace(max(text.left, xs[0]), min(text.right, xs[-1]), 5)
    gap = min(text.distance(x, float(np.interp(x, xs, ys))) for x in along.clip(xs[0], xs[-1])) / em
    if track.mark is Mark.AREA and xs[0] < text.x < xs[-1] and text.y > np.interp(text.x, xs, ys):
        return float(text.y - np.interp(text.x, xs, ys)) / frame.box.height
    return 1 + gap if gap < 2.5 and len(plot.tracks) > 1 else None
