"""Give each bar its value, from the label printed on it, from the axis, or from the other bars' labels."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import inf
from statistics import median

from recognition.vision.checking import Measure, agreed_value, figures_among, settle
from recognition.vision.geometry import Box, Span, pair_off
from recognition.vision.layout.axes import ValueAxis
from recognition.vision.layout.scale import Scale, fit_scale
from recognition.vision.plot import Cell
from recognition.vision.scene import Scene
from recognition.vision.text.ocr import read_box
from recognition.vision.text.word import Word

_SLACK = 2.5  # Pixels by which a bar may miss the length that its label gives it.


@dataclass(eq=False)
class Piece:
    """One bar as a stretch along the value axis, from the end nearer the baseline."""

    cell: Cell
    near: float
    far: float
    on_base: bool = True
    outermost: bool = True
    column: int = 0
    blur: float = 0  # Pixels by which its length is in doubt, because a label lies over it.

    @property
    def length(self) -> float:
        return abs(self.far - self.near)


def value_pieces(
    scene: Scene, pieces: list[Piece], words: list[Word], axis: ValueAxis | None, horizontal: bool
) -> float | None:
    """Fill in the cells, and give the share of any printed values that their bars bear out."""
    figures = [word for word in figures_among(words) if word.level or not horizontal]
    costs = [
        (cost, i, j)
        for i, piece in enumerate(pieces)
        for j, word in enumerate(figures)
        if (cost := _distance(piece, word, horizontal, scene.em)) is not None
    ]
    first = {pieces[i]: figures[j] for i, j in pair_off(costs).items()}
    measure = _by_axis(axis, horizontal) if axis else _by_labels(first, horizontal)
    step = median([word.figure.step for word in first.values() if word.figure] or [inf])
    measures = [(m := measure(p)) and replace(m, slack=m.slack + p.blur, usual_step=step) for p in pieces]

    def agrees(index: int, word: Word) -> bool:
        return (known := measures[index]) is not None and agreed_value(word, known) is not None

    # A label that the bar does not bear out is only its own if it stands squarely on it.
    ranked = [(cost + 10 * (not agrees(i, figures[j])), i, j) for cost, i, j in costs]
    pairs = pair_off(
        c for c in ranked if c[0] < 11.2 and (c[0] < 10 or _may_dispute(pieces[c[1]], figures[c[2]]))
    )
    labels = {i: figures[j] for i, j in pairs.items()}
    if scene.spelled and len(labels) >= 0.3 * len(pieces):
        for index, piece in enumerate(pieces):
            if index not in labels or not agrees(index, labels[index]):
                boxes = _likely_places(piece, {pieces[i]: word for i, word in labels.items()}, horizontal)
                found = (word for box in boxes for word in read_box(scene.surface.pixels, box))
                if word := next((word for word in found if agrees(index, word)), None):
                    labels[index] = word
    for index, piece in enumerate(pieces):
        settle(piece.cell, labels.get(index), measures[index])
    checked = [agrees(index, word) for index, word in labels.items()]
    return sum(checked) / len(checked) if checked else None


def _may_dispute(piece: Piece, word: Word) -> bool:
    """Past the end of a stack stands its total, which is no quarrel with its last part."""
    return not piece.blur and ((piece.on_base and piece.outermost) or piece.cell.box.holds(word.box))


def _distance(piece: Piece, word: Word, horizontal: bool, em: float) -> float | None:
    """How far a number is from where this bar's label would be, in ems; None if it is too far."""
    lane = piece.cell.box.span(not horizontal)
    reach, text = Span(*sorted((piece.near, piece.far))), word.box.span(horizontal)
    aside = abs(word.box.span(not horizontal).middle - lane.middle)
    if aside > max(0.5 * lane.length, 0.45 * em):
        beside = aside < 0.5 * lane.length + 1.5 * em and reach.holds(text.middle, em)
        return 3 + aside / em if beside else None
    if reach.holds(text.middle, piece.blur):
        return 0.3 * aside / em
    outward = (text.middle - piece.far) * (piece.far - piece.near or (1 if horizontal else -1)) > 0
    gap = max(0, reach.gap(text)) / em
    if outward and piece.outermost:
        return 0.3 + 0.3 * gap + 0.3 * aside / em if gap < 3 else 5 + gap / 100
    return 1.5 + gap if gap < 2 else None


def _by_axis(axis: ValueAxis, horizontal: bool) -> Callable[[Piece], Measure | None]:
    scale = axis.scale
    # A population pyramid counts up in both directions.
    mirrored = (
        sum(
            bool(w.figure and w.figure.value > 0 and scale.value(w.box.span(horizontal).middle) < 0)
            for w in axis.words
        )
        >= 2
    )

    def measure(piece: Piece) -> Measure:
        value = scale.value(piece.far) - (0 if piece.on_base else scale.value(piece.near))
        return Measure(
            abs(value) if mirrored else value, scale.grain(piece.far), _SLACK if axis.ruled else _SLACK + 1
        )

    return measure


def _by_labels(labels: dict[Piece, Word], horizontal: bool) -> Callable[[Piece], Measure | None]:
    """With no axis, the printed values say what a pixel is worth, perhaps column by column."""

    def points(column: int | None) -> list[tuple[float, float]]:
        return [
            (p.length, abs(w.figure.value))
            for p, w in labels.items()
            if w.figure and column in (None, p.column)
        ]

    shared = _length_scale(points(None))
    scales = {piece.column: _length_scale(points(piece.column)) or shared for piece in labels}
    backward = [w.figure.value < 0 for p, w in labels.items() if w.figure and (p.far < p.near) == horizontal]
    signed = any(backward)

    def measure(piece: Piece) -> Measure | None:
        if not (scale := scales.get(piece.column, shared)):
            return None
        sign = -1 if signed and (piece.far < piece.near) == horizontal else 1
        return Measure(sign * scale.value(piece.length), scale.slope, _SLACK + 0.01 * piece.length)

    return measure


def _length_scale(points: Sequence[tuple[float, float]]) -> Scale | None:
    """Value in proportion to length, or else with the origin cut off."""

    def agreeing(ratio: float) -> list[tuple[float, float]]:
        rounding = 0.5 / ratio if all(value == round(value) for _, value in points) else 0
        return [(px, v) for px, v in points if abs(v / ratio - px) <= _SLACK + min(rounding, 5) + 0.01 * px]

    ratios = [value / length for length, value in sorted(points)[-40:] if length > 3 and value > 0]
    best = max(map(agreeing, ratios), key=len, default=[])
    cut_off = fit_scale(points, _SLACK)
    if (
        cut_off
        and cut_off[0].slope > 0
        and cut_off[0].offset > 0
        and len(cut_off[1]) >= max(3, 1.3 * len(best), 0.7 * len(points))
    ):
        return cut_off[0]
    if len(best) >= 0.5 * len(points) and len(best) >= min(2, len(points)) > 0:
        return Scale(sum(value for _, value in best) / sum(length for length, _ in best), 0)
    return None


def _likely_places(piece: Piece, labels: dict[Piece, Word], horizontal: bool) -> list[Box]:
    """Where a label that was passed over would be, going by the other bars' labels."""
    size = median(word.size for word in labels.values())
    width = median(word.box.width for word in labels.values())
    box, places = piece.cell.box, []
    inside = [p.cell.box.holds(word.box) for p, word in labels.items()]
    if any(inside) and min(box.width, box.height) > 0.5 * size:
        half = min(box.width / 2 + 1, width / 2 + 0.4 * size)
        places.append(Box(box.x - half, box.y - 0.65 * size, box.x + half, box.y + 0.65 * size))
    if piece.outermost:
        outside = [
            w.box.gap(p.cell.box) for (p, w), within in zip(labels.items(), inside, strict=True) if not within
        ]
        gap, sign = (
            median(outside or [0.3 * size]),
            1 if piece.far > piece.near or (piece.far == piece.near and horizontal) else -1,
        )
        x = piece.far + sign * (gap + width / 2 + 0.1 * size) if horizontal else box.x
        y = box.y if horizontal else piece.far + sign * (gap + 0.37 * size)
        places.append(Box(x, y, x, y).grown(width / 2 + 0.3 * size, 0.65 * size))
    return places
