"""Find the bars among the patches: rectangles of one thickness that stand in lanes along a baseline."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import dist
from statistics import median

import numpy as np

from recognition.vision.geometry import Array, Box, Rgb, Span, clusters
from recognition.vision.layout.surface import Patch, Surface
from recognition.vision.scene import Scene

_SEAM = 3.5  # Pixels between the parts of a stack: an outline, or a blurred edge on either side.
_MAX_RECTANGLES = 900


@dataclass(frozen=True, eq=False)
class Bar:
    """A rectangle of one colour."""

    box: Box
    colour: Rgb


@dataclass(frozen=True, eq=False)
class Stack:
    """Bars end to end, in order of pixels. A plain bar is a stack of one."""

    bars: tuple[Bar, ...]
    horizontal: bool

    @property
    def box(self) -> Box:
        return Box.around(bar.box for bar in self.bars)

    @property
    def lane(self) -> Span:
        return self.bars[0].box.span(not self.horizontal)

    @property
    def reach(self) -> Span:
        return Span(self.edges[0], self.edges[-1])

    @property
    def edges(self) -> list[float]:
        spans = [bar.box.span(self.horizontal) for bar in self.bars]
        return [spans[0].low, *((a.high + b.low) / 2 for a, b in pairwise(spans)), spans[-1].high]


def find_stacks(scene: Scene) -> list[list[Stack]]:
    """The stacks that the rectangles make if read each way, the likelier way first."""
    patches = sorted(scene.patches, key=lambda patch: -patch.area)[:_MAX_RECTANGLES]
    readings = []
    for horizontal in (False, True):
        bars = [bar for patch in patches for bar in _rectangles(patch, horizontal, scene.surface.lossy)]
        stacks = _of_one_thickness(_chains(bars, horizontal, scene))
        if stacks:
            readings.append([_sharpened(stack, scene.surface) for stack in stacks])
    return sorted(readings, key=lambda stacks: -_merit(stacks))


def baseline_of(stacks: Sequence[Stack]) -> float:
    """The edge that most stacks share. Of equals, it is the left or the lowest."""
    horizontal = stacks[0].horizontal
    edges = clusters([edge for stack in stacks for edge in stack.edges], float, 1.0)
    most = max(map(len, edges))
    shared = [group for group in edges if len(group) >= 0.85 * most]
    return median(shared[0] if horizontal else shared[-1])


def cover(pixels: Array, colour: Rgb, behind: Array) -> Array:
    """How much of each pixel a colour covers, from 0 to 1. It is NaN for a pixel of some other colour."""
    ink, seen = np.subtract(colour, behind, dtype=float), np.subtract(pixels, behind, dtype=float)
    share = np.clip(np.sum(seen * ink, axis=-1) / np.maximum(np.sum(ink * ink, axis=-1), 1), 0, 1)
    return np.where(np.linalg.norm(seen - share[..., None] * ink, axis=-1) < 30, share, np.nan)


def profile(pixels: Array, lane: Span, horizontal: bool) -> Array:
    """The colours met in going along the middle of a lane."""
    low = max(0, int(lane.middle - lane.length / 4))
    band = slice(low, max(low + 1, round(lane.middle + lane.length / 4)))
    lanes = pixels[band] if horizontal else pixels[:, band].swapaxes(0, 1)
    return np.asarray(np.median(lanes, axis=0)) if len(lanes) else np.zeros(lanes.shape[1:])


def box_in(lane: Span, reach: Span, horizontal: bool) -> Box:
    xs, ys = (reach, lane) if horizontal else (lane, reach)
    return Box(xs.low, ys.low, xs.high, ys.high)


def _rectangles(patch: Patch, horizontal: bool, lossy: bool) -> list[Bar]:
    """The patch as one bar, as several that touch side by side, or as none."""
    mask = patch.mask if horizontal else patch.mask.T
    starts, ends = mask.argmax(axis=1), mask.shape[1] - mask[:, ::-1].argmax(axis=1)
    cuts = np.flatnonzero((np.abs(np.diff(starts)) > 1 + lossy) | (np.abs(np.diff(ends)) > 1 + lossy)) + 1
    steps = [(a, b) for a, b in pairwise([0, *cuts.tolist(), len(mask)]) if b - a >= 3]
    lane, reach = patch.box.span(not horizontal), patch.box.span(horizontal)
    straight = [
        (a, b)
        for a, b in steps
        if np.ptp(starts[a + 1 : b - 1]) + np.ptp(ends[a + 1 : b - 1]) <= 1 + 2 * lossy
    ]
    widths = [b - a for a, b in straight]
    flush = (
        np.mean(np.abs(starts - np.median(starts)) <= 1) > 0.8
        and np.mean(np.abs(ends - np.median(ends)) <= 1) > 0.8
    )
    boxy = patch.area > 0.88 * patch.box.area or (
        flush and patch.area > 0.55 * patch.box.area and len(mask) > 8
    )
    # A label that overlaps a bar's end leaves a notch, between two steps of the same height.
    notched = (
        abs(int(starts[1]) - starts[-2]) + abs(int(ends[1]) - ends[-2]) <= 1
        and ends[1] - starts[1] >= reach.length - 1
    )
    level = np.ptp([np.median(ends[a:b] - starts[a:b]) for a, b in straight] or [0]) <= 1
    if boxy and (level or notched or min(widths) < 0.25 * max(widths)):
        whole = mask.mean(axis=0) > 0.4
        low, high = int(whole.argmax()), len(whole) - int(whole[::-1].argmax())
        return [Bar(box_in(lane, Span(reach.low + low, reach.low + high), horizontal), patch.colour)]
    if len(straight) < 2 or sum(widths) < 0.85 * len(mask) or median(widths) < 4:
        return []
    spans = [
        (
            Span(lane.low + a, lane.low + b),
            Span(reach.low + float(np.median(starts[a:b])), reach.low + float(np.median(ends[a:b]))),
        )
        for a, b in straight
    ]
    return [Bar(box_in(across, along, horizontal), patch.colour) for across, along in spans]


def is_under_label(scene: Scene, lane: Span, reach: Span, horizontal: bool) -> bool:
    """Whether a number is printed over this stretch of a lane, and so may hide what is there."""
    box = box_in(lane, reach, horizontal)
    return reach.length < 3 * scene.em and any(
        word.figure and word.box.grown(4).shared_area(box) >= 0.6 * box.area > 0 for word in scene.all_words
    )


def _chains(bars: list[Bar], horizontal: bool, scene: Scene) -> list[Stack]:
    slack = 2.5 if scene.surface.lossy else 2
    chains: list[list[Bar]] = []
    for bar in sorted(bars, key=lambda bar: bar.box.span(horizontal).low):
        lane, reach = bar.box.span(not horizontal), bar.box.span(horizontal)
        for chain in chains:
            last = chain[-1]
            other = last.box.span(not horizontal)
            if abs(other.low - lane.low) <= slack and abs(other.high - lane.high) <= slack:
                gap = reach.gap(last.box.span(horizontal))
                between = Span(reach.low - gap, reach.low)
                hidden = gap > _SEAM and not horizontal and is_under_label(scene, lane, between, horizontal)
                if (gap <= _SEAM or hidden) and dist(bar.colour, last.colour) < 10:  # One bar, cut across.
                    chain[-1] = Bar(Box.around([last.box, bar.box]), last.colour)
                    break
                if gap <= 2 * _SEAM or hidden:  # A part between them may be too thin to be a patch.
                    chain.append(bar)
                    break
        else:
            chains.append([bar])
    return [Stack(tuple(chain), horizontal) for chain in chains]


def _of_one_thickness(stacks: list[Stack]) -> list[Stack]:
    def like(thickness: float) -> list[Stack]:
        return [stack for stack in stacks if abs(stack.lane.length - thickness) <= max(2, 0.12 * thickness)]

    best = max((like(t) for t in {stack.lane.length for stack in stacks}), key=_merit, default=[])
    if not best:
        return []
    # Neighbours of one colour and one length that touch make one thick rectangle.
    thickness, base = median(stack.lane.length for stack in best), baseline_of(best)
    lanes = Span(min(s.lane.low for s in best), max(s.lane.high for s in best))
    for stack in stacks:
        times = round(stack.lane.length / thickness)
        fits = 2 <= times <= 6 and abs(stack.lane.length - times * thickness) <= times + 1
        beside = lanes.gap(stack.lane) < 3 and all(stack.lane.gap(other.lane) > -2 for other in best)
        if fits and beside and min(abs(edge - base) for edge in stack.edges) < 2:
            for low, high in pairwise(np.linspace(stack.lane.low, stack.lane.high, times + 1).tolist()):
                parts = [
                    replace(b, box=box_in(Span(low, high), b.box.span(stack.horizontal), stack.horizontal))
                    for b in stack.bars
                ]
                best.append(Stack(tuple(parts), stack.horizontal))
    return sorted(best, key=lambda stack: stack.lane.middle)


def _merit(stacks: list[Stack]) -> float:
    """Bars are many, large, side by side on a baseline, and of different lengths."""
    base = baseline_of(stacks)
    standing = [stack for stack in stacks if min(abs(edge - base) for edge in stack.edges) <= 2]
    lanes = len(clusters(stacks, lambda stack: stack.lane.middle, 2))
    varied = len({round(edge / 3) for stack in stacks for edge in stack.edges}) > 2
    size = sum(bar.box.area**0.5 for stack in stacks for bar in stack.bars)
    return float(size * (0.4 + len(standing) / len(stacks)) * min(lanes, 3) * (1 if varied else 0.5))


def _sharpened(stack: Stack, surface: Surface) -> Stack:
    """The stack with its ends found to a fraction of a pixel, from the shade of the pixels there."""
    colours = profile(surface.clean, stack.lane, stack.horizontal)

    def beyond(pixel: int, step: int, colour: Rgb) -> float:
        if not 0 <= pixel + 3 * step < len(colours) or not 0 <= pixel - step < len(colours):
            return 0
        shares = cover(colours[[pixel - step, pixel, pixel + step]], colour, colours[pixel + 2 * step])
        if np.isnan(shares[1]):
            return 0.5  # An outline, which straddles the true edge.
        return float(np.nan_to_num(shares[0], nan=1) - 1 + np.nansum(shares[1:]))

    bars = []
    for bar in stack.bars:
        low, high = bar.box.span(stack.horizontal)
        reach = Span(low - beyond(int(low) - 1, -1, bar.colour), high + beyond(int(high), 1, bar.colour))
        bars.append(Bar(box_in(stack.lane, reach, stack.horizontal), bar.colour))
    return Stack(tuple(bars), stack.horizontal)
