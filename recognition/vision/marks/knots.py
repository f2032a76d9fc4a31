"""Decide where along a line its data points are, and what each is called."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

import numpy as np

from recognition.vision.geometry import Span, clusters
from recognition.vision.layout.ruler import Ruler, Tick
from recognition.vision.marks.strokes import Stroke
from recognition.vision.text.counting import MONTHS

_STRIDES = (1000, 500, 100, 50, 25, 20, 12, 10, 7, 6, 5, 4, 3, 2)
_MANY = 30  # An axis of plain numbers with more steps than this is read at round ones, if that loses nothing.
_STRAIGHT = 0.9  # Pixels by which a line may stray between two data points.


def find_knots(ruler: Ruler, strokes: Sequence[Stroke], printed: Sequence[float]) -> tuple[list[Tick], bool]:
    """The data points, and whether any label is rough. `printed` has the x of each value label."""
    width = max(stroke.width for stroke in strokes)
    span = Span(min(s.left for s in strokes) - width - 3, max(s.right for s in strokes) + width + 3)
    steps = _centred(ruler.every_step(span), ruler, strokes)
    marked = [stroke for stroke in strokes if stroke.markers]
    left, right = span.low + width + 3, span.high - width - 3
    if len(marked) * 2 < len(strokes):
        return _with_ends(_coarsest(ruler, steps, strokes), ruler, left, right)
    groups = clusters([x for stroke in marked for x in stroke.markers], float, 3)
    markers = [median(group) for group in groups]
    pitch = median(np.diff([tick.position for tick in steps]).tolist() or [span.length])
    slack = max(2.5, min(0.25 * pitch, 0.3 * median(np.diff(markers).tolist() or [pitch])))
    if (
        pitch < 2 * width + 5
    ):  # Steps finer than a marker: each marker is one of them, unless markers run together.
        return _at_markers(steps, markers, strokes), False
    knots = [
        t
        for t in steps
        if any(s.is_marked(t.position) for s in marked) or any(abs(x - t.position) < slack for x in printed)
    ]
    between = [x for x in markers if all(abs(x - tick.position) > slack + 2 for tick in steps)]
    # Lines that touch, and labels that lie on them, look like markers. True points are where lines bend.
    reaches_ends = bool(steps) and max(steps[0].position - left, right - steps[-1].position) < width + 6
    at_steps = reaches_ends and len(between) < len(knots) and _stray(steps, strokes, 85) < _STRAIGHT
    if at_steps or len(between) < 0.25 * len(markers):
        knots = [tick for tick in steps if tick in knots or tick in (steps[0], steps[-1])]
        bends = _stray(knots, strokes) > _stray(steps, strokes) + _STRAIGHT / 2
        return (steps if bends or len(knots) >= 0.92 * len(steps) else knots), False
    extra = [Tick(x, ruler.label_at(x, slack)) for x in between]
    rough = not all(tick.text for tick in extra)
    knots = sorted(knots + extra, key=lambda tick: tick.position)
    return _roughly_labelled(knots, ruler) if rough else knots, rough


def _centred(steps: list[Tick], ruler: Ruler, strokes: Sequence[Stroke]) -> list[Tick]:
    """The steps that the lines reach, moved to meet their ends: labels are often set a little aside."""
    left, right = min(s.ends.low for s in strokes), max(s.ends.high for s in strokes)
    if len(steps) < 2:
        return steps
    markers = [x for stroke in strokes for x in stroke.markers]
    offsets = [x - tick.position for tick in ruler.ticks for x in markers if abs(x - tick.position) < 4]
    marked = len(offsets) >= 0.6 * len(ruler.ticks)
    shift = median(offsets) if marked else 0
    first, last = (_nearest(steps, x - shift) for x in (left, right))
    misses = left - steps[first].position, right - steps[last].position
    if max(map(abs, misses)) <= 5:
        steps, shift = steps[first : last + 1], shift if marked else sum(misses) / 2
    return [replace(tick, position=tick.position + shift) for tick in steps]


def _nearest(steps: list[Tick], x: float) -> int:
    return min(range(len(steps)), key=lambda index: abs(steps[index].position - x))


def _at_markers(steps: list[Tick], markers: list[float], strokes: Sequence[Stroke]) -> list[Tick]:
    """Where steps are finer than a marker is wide, markers may run together, or lie under labels."""
    if len(steps) < 2:
        return steps
    marked = sorted({0, len(steps) - 1, *(_nearest(steps, x) for x in markers)})
    stride, times = Counter(np.diff(marked).tolist() or [1]).most_common(1)[0]
    if times >= 0.5 * len(marked):
        between = (i for a, b in pairwise(marked) if (b - a) % stride == 0 for i in range(a, b, stride))
        marked = sorted({*marked, *between})
    width = max(stroke.width for stroke in strokes)
    knots = [
        tick
        for index, tick in enumerate(steps)
        if index in marked
        or any(all(s.is_marked(tick.position + d) for d in (-width - 5, 0, width + 5)) for s in strokes)
    ]
    return knots if stride > 2 and _stray(knots, strokes, 70) < _STRAIGHT else steps


def misses_detail(knots: Sequence[Tick], strokes: Sequence[Stroke]) -> bool:
    """Whether a line rises and falls between the points at which it was read."""
    return _stray(knots, strokes, 95) > 3.5


def _coarsest(ruler: Ruler, steps: list[Tick], strokes: Sequence[Stroke]) -> list[Tick]:
    """Of the steps, every tenth, fifth and so on from the first, if the lines are straight between those."""
    if not ruler.count or not ruler.even or len(steps) < 3:
        return steps
    if len(ruler.ticks) == 2 and _stray([steps[0], steps[-1]], strokes) < _STRAIGHT:
        return [steps[0], steps[-1]]
    most = 97 if len(steps) <= _MANY else 85  # A long series is often finer towards its end.
    finest = _stray(steps, strokes, most)
    for stride in (stride for stride in _STRIDES if 2 * stride < len(steps)):
        stray, shifted = (_stray(steps[first::stride], strokes, most) for first in (0, stride // 2))
        # A smooth line is straight between any of its steps. Only corners show where the points are.
        cornered = shifted > max(1.8 * stray, 0.6)
        counted = ruler.count.unit.startswith("number") and (len(steps) - 1) % stride == 0
        if stray < min(_STRAIGHT, finest + 0.25) and (cornered or (counted and len(steps) > _MANY)):
            return steps[::stride]
    return steps


def _with_ends(knots: list[Tick], ruler: Ruler, left: float, right: float) -> tuple[list[Tick], bool]:
    """A line's first and last points matter most, and may lie beyond the labels."""
    if not knots:
        return knots, False
    pitch = median(np.diff([tick.position for tick in knots]).tolist() or [right - left])
    reach = max(6, 0.15 * pitch)
    first = [Tick(left + 1, ruler.label_at(left + 1, 3))] if knots[0].position - left > reach else []
    last = [Tick(right - 1, ruler.label_at(right - 1, 3))] if right - knots[-1].position > reach else []
    named = {tick.text for tick in knots}
    return [
        tick for tick in (*first, *knots, *last) if tick in knots or (tick.text and tick.text not in named)
    ], False


def _stray(knots: Sequence[Tick], strokes: Sequence[Stroke], percentile: float = 97) -> float:
    """How far the lines are from straight between the knots, in pixels."""
    worst = 0.0
    for stroke in strokes:
        xs = np.arange(len(stroke.ys)) + stroke.left + 0.5
        inside = [tick.position for tick in knots if stroke.left - 3 <= tick.position <= stroke.right + 3]
        if len(inside) > 1:
            straight = np.interp(xs, inside, np.interp(inside, xs, stroke.ys))
            errors = np.abs(straight - stroke.ys) / np.hypot(1, np.gradient(straight))
            errors = errors[(xs > inside[0]) & (xs < inside[-1]) & ~np.isnan(errors)]
            worst = max(worst, float(np.percentile(errors, percentile)) if errors.size else 0)
    return worst


def _roughly_labelled(knots: list[Tick], ruler: Ruler) -> list[Tick]:
    """Points between two years get a month. Others are named after the label before them."""
    if ruler.count and ruler.count.unit == "year" and ruler.even:
        months = [int(np.floor(ruler.place_at(tick.position) * 12 + 0.3)) for tick in knots]
        return [Tick(t.position, f"{MONTHS[n % 12]} {n // 12}") for t, n in zip(knots, months, strict=True)]
    named: list[Tick] = []
    for tick in knots:
        earlier = [other for other in ruler.ticks if other.position < tick.position]
        anchor = f"after {earlier[-1].text}" if earlier else f"before {ruler.ticks[0].text}"
        number = 1 + sum(other.text.endswith(anchor) for other in named)
        named.append(tick if tick.text else Tick(tick.position, f"point {number} {anchor}"))
    return named
