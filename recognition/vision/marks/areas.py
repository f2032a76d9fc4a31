"""Read filled areas by their top edges."""

from dataclasses import replace

import cv2
import numpy as np

from recognition.chart import Mark
from recognition.vision.geometry import Array, Box, Rgb
from recognition.vision.layout.surface import Patch
from recognition.vision.marks.frame import Frame
from recognition.vision.marks.lines import plot_strokes
from recognition.vision.marks.stacks import cover
from recognition.vision.marks.strokes import Stroke
from recognition.vision.plot import Plot


def read_areas(frame: Frame) -> Plot | None:
    patches = [patch for patch in frame.scene.patches if frame.box.holds(patch.box)]
    colours = {patch.colour for patch in patches if patch.box.width > 0.3 * frame.ruler.span.length}
    masks = {
        colour: _mask(frame, [patch for patch in patches if patch.colour == colour]) for colour in colours
    }
    if not masks or not _is_area(frame, np.any(list(masks.values()), axis=0)):
        return None
    # The outline of an area is a patch too, but a thin one.
    masks = {colour: mask for colour, mask in masks.items() if np.percentile(mask.sum(axis=0), 90) > 4}
    strokes = sorted(
        (_top_edge(frame, colour, mask) for colour, mask in masks.items()),
        key=lambda s: -float(np.nanmean(s.ys)),
    )
    dots = _dots(frame, patches, strokes)
    plot = plot_strokes(frame, [_marked(s, dots) for s in _reaching(strokes)], Mark.AREA) if strokes else None
    if plot and len(strokes) > len(frame.scene.legend) > 1:
        plot.doubts.append("The areas seem to overlap. I read them as stacked, so their values may be wrong.")
    return plot


def _mask(frame: Frame, patches: list[Patch]) -> Array:
    mask = np.zeros(frame.scene.surface.pixels.shape[:2], np.uint8)
    for patch in patches:
        mask[patch.box.slices] |= patch.mask
    closed = cv2.morphologyEx(
        mask, cv2.MORPH_CLOSE, np.ones((1, 5), np.uint8)
    )  # Across gridlines drawn on top.
    return np.asarray(closed[frame.box.slices] > 0)


def _is_area(frame: Frame, mask: Array) -> bool:
    """An area is deep and stands on a level floor. Unlike a row of bars, its top has few cliffs."""
    filled = mask.sum(axis=0) > 0
    columns = np.flatnonzero(filled)
    if len(columns) < 0.6 * frame.ruler.span.length or filled[columns[0] : columns[-1]].mean() < 0.93:
        return False
    tops, floors = mask.argmax(axis=0)[filled], len(mask) - mask[::-1].argmax(axis=0)[filled]
    depths = mask.sum(axis=0)[filled]
    if (
        np.mean(np.abs(floors - np.median(floors)) <= 2) < 0.7
        or depths.mean() < frame.scene.em
        or depths.sum() < 0.7 * (floors - tops).sum()
    ):
        return False
    moves = np.abs(np.diff(tops))
    cliffs = moves[(moves > 3) & (np.roll(moves, 2) == 0) & (np.roll(moves, -2) == 0)]
    ends = frame.box.left + columns[[0, -1]]
    # Bars reach half a step past their first and last labels, and an area stops at them.
    return bool(
        cliffs.sum() < 0.5 * moves.sum() or (moves.sum() == 0 and abs(ends[0] - frame.ruler.span.low) < 5)
    )


def _top_edge(frame: Frame, colour: Rgb, mask: Array) -> Stroke:
    columns = np.flatnonzero(mask.any(axis=0))
    rows = mask.argmax(axis=0)[columns] + int(frame.box.top)
    columns += int(frame.box.left)
    # The shade of the pixels at the edge tells where it lies to a fraction of one.
    pixels = frame.scene.surface.clean
    edge = pixels[np.clip(rows + np.arange(-3, 2)[:, None], 0, len(pixels) - 1), columns]
    shares = np.nan_to_num(cover(edge[1:], colour, edge[0]), nan=0.5)
    tops = np.interp(np.arange(columns[0], columns[-1] + 1), columns, rows + 2 - shares.sum(axis=0))
    return Stroke(colour, int(columns[0]), tops, np.ones(len(tops)), 1)


def _dots(frame: Frame, patches: list[Patch], strokes: list[Stroke]) -> list[Box]:
    """The markers on the edges of the areas."""
    dots = [
        patch.box
        for patch in patches
        if 4
        <= min(patch.box.width, patch.box.height)
        <= max(patch.box.width, patch.box.height)
        < frame.scene.em
        and any(
            abs(np.interp(patch.box.x - s.left, range(len(s.ys)), s.ys) - patch.box.y) < 8 for s in strokes
        )
    ]
    return dots if len(dots) > 2 else []


def _marked(stroke: Stroke, dots: list[Box]) -> Stroke:
    """The edge redrawn from marker to marker, if it has them all along."""
    xs = np.arange(stroke.left, stroke.right) + 0.5
    own = sorted((dot for dot in dots if abs(np.interp(dot.x, xs, stroke.ys) - dot.y) < 5), key=lambda d: d.x)
    if len(own) < 3 or max(own[0].x - stroke.left, stroke.right - own[-1].x) > 6:
        return stroke
    ys = np.interp(xs, [dot.x for dot in own], [dot.y for dot in own])
    if np.percentile(np.abs(ys - stroke.ys), 90) > 4:
        return stroke
    gaps = np.min([np.abs(xs - dot.x) for dot in own], axis=0)
    return replace(stroke, ys=ys, bulk=np.where(gaps < 2.5, 2.0, 1.0))


def _reaching(strokes: list[Stroke]) -> list[Stroke]:
    """Where a layer thins to nothing, its edge is that of the layer under it."""
    left, right = min(stroke.left for stroke in strokes), max(stroke.right for stroke in strokes)
    whole: list[Stroke] = []
    for stroke in strokes:
        margins = (stroke.left - left, right - stroke.right)
        ys = np.pad(stroke.ys, margins, "edge")
        if whole:
            outside = np.pad(np.zeros(len(stroke.ys), bool), margins, constant_values=True)
            ys = np.where(outside & (max(margins) > 6), whole[-1].ys, np.minimum(ys, whole[-1].ys))
        whole.append(Stroke(stroke.colour, left, ys, np.pad(stroke.bulk, margins, "edge"), stroke.width))
    return whole
