"""Cut a picture into panels, where its axes, its rows of labels or its pies repeat."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from recognition.vision.geometry import Array, Box, Span, clusters, runs
from recognition.vision.layout.ruler import label_rows, ticks_from_row
from recognition.vision.marks.discs import find_discs
from recognition.vision.scene import Scene
from recognition.vision.text.figures import is_year
from recognition.vision.text.word import box_of

_MOST_PANELS = 12


def find_panels(scene: Scene) -> list[Scene]:
    """The scene's panels in reading order; none if it is all one."""
    for anchors, cuts_before in (
        (_pies(scene), False),
        (_upright_axes(scene), True),
        (_label_runs(scene), False),
        (_level_axes(scene), False),
    ):
        if 1 < len(anchors) <= _MOST_PANELS and (regions := _regions(scene, anchors, cuts_before)):
            return [replace(scene, region=region) for region in regions]
    return []


def _pies(scene: Scene) -> list[Box]:
    return [disc.box for disc in find_discs(scene.patches, scene.surface.pixels.shape, scene.em)]


def _upright_axes(scene: Scene) -> list[Box]:
    """Value axes with a plot to their right. One at the far side of a plot is that plot's second."""
    axes = [
        a
        for a in scene.axes
        if not a.horizontal and len(a.ticks) > 2 and not all(is_year(tick.text) for tick in a.ticks)
    ]
    boxes = []
    for axis in axes:
        beyond = Box(
            axis.box.right + 4 * scene.em, axis.box.top, axis.box.right + 12 * scene.em, axis.box.bottom
        )
        on_marks = any(p.box.holds(axis.ticks[1].box) and p.area > 0.8 * p.box.area for p in scene.patches)
        if (
            beyond.right < scene.region.right + 3 * scene.em
            and not on_marks
            and (axis.ruled or len(axis.ticks) > 3)
        ):
            boxes.append(axis.box)
    return boxes


def _level_axes(scene: Scene) -> list[Box]:
    return [
        axis.box for axis in scene.axes if axis.horizontal and len(axis.ticks) > 2 and axis.values[0] <= 0
    ]


def _label_runs(scene: Scene) -> list[Box]:
    """Places where the same run of labels stands again, along one row or in another."""
    found: dict[tuple[str, ...], list[Box]] = {}
    for row in label_rows(scene.words):
        ticks = sorted(ticks_from_row(row, ()), key=lambda tick: tick.position)
        starts = [index for index, tick in enumerate(ticks) if tick.text == ticks[0].text]
        for a, b in pairwise([*starts, len(ticks)]):
            texts = tuple(tick.text for tick in ticks[a:b])
            box = box_of(tick.words[0] for tick in ticks[a:b])
            values = all(tick.words[0].figure and not is_year(tick.text) for tick in ticks[a:b])
            if (
                len(set(texts)) == len(texts) > 1
                and not values
                and box.width > 5 * scene.em
                and _has_marks_over(scene, box)
            ):
                found.setdefault(texts, []).append(box)
    return max(found.values(), key=len, default=[])


def _has_marks_over(scene: Scene, labels: Box) -> bool:
    """Column headings repeat too, but they have text close above them, or nothing."""
    over = Box(labels.left, labels.top - 5 * scene.em, labels.right, labels.top - 1)
    lettered = sum(word.box.shared_area(over) for word in scene.words if not word.figure)
    return over.top > 0 and lettered < 0.12 * over.area


def _regions(scene: Scene, anchors: list[Box], cuts_before: bool) -> list[Box]:
    """A cell for each anchor, cut along the widest blank gutters between them."""
    surface = scene.surface
    inked = np.abs(surface.pixels.astype(np.int16) - surface.papers[0]).max(axis=2) > 12
    if inked.mean() > 0.9:
        inked = surface.contrast > 20
    rows = clusters(anchors, lambda box: box.y, 0.5 * max(min(box.height for box in anchors), 3 * scene.em))
    bands = [Box.around(row) for row in rows]
    flat = (
        bands[0].height < 4 * scene.em
    )  # Rows of labels lie under their plots, so the cut comes soon after.
    ys = [scene.region.top]
    for upper, lower in pairwise(bands):
        gap = Span(upper.bottom, min(lower.top, upper.bottom + 6 * scene.em) if flat else lower.top)
        ys.append(_gutter(inked.mean(axis=1), gap))
    ys.append(scene.region.bottom)
    regions = []
    for row, band, (top, bottom) in zip(rows, bands, pairwise(ys), strict=True):
        row.sort(key=lambda box: box.x)
        tall = Box(
            0, max(top, band.top - 5 * scene.em) if flat else band.top, scene.region.right, band.bottom
        )
        xs = [scene.region.left]
        for left, right in pairwise(row):
            gap = Span(max(left.right, right.left - 6 * scene.em) if cuts_before else left.right, right.left)
            xs.append(_gutter(inked[tall.slices].mean(axis=0), gap))
        regions += [Box(a, top, b, bottom) for a, b in pairwise([*xs, scene.region.right])]
    return regions if all(min(region.width, region.height) > 5 * scene.em for region in regions) else []


def _gutter(ink: Array, gap: Span) -> float:
    """The middle of the widest blank in a gap. Of near equals it is the first: titles head what follows."""
    low = max(0, int(gap.low))
    share = ink[low : max(low + 1, int(gap.high))]
    blanks = runs(share <= share.min(initial=1) + 0.004)
    if not blanks:
        return gap.middle
    widest = max(b - a for a, b in blanks)
    a, b = next((a, b) for a, b in blanks if b - a >= 0.85 * widest)
    return low + (a + b) / 2
