"""The plot area of a line, area or scatter chart: what lies between its value axis and its labels."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median

import cv2
import numpy as np

from recognition.vision.geometry import Array, Box, chroma, median_colour
from recognition.vision.layout.axes import ValueAxis
from recognition.vision.layout.ruler import Ruler, label_rows, ticks_from_row
from recognition.vision.layout.surface import thin_rows
from recognition.vision.scene import Scene
from recognition.vision.text.figures import is_year
from recognition.vision.text.word import Word, box_of

_FAINT = 75  # Bands and gridlines stand out from the paper by less than this.


@dataclass(frozen=True, eq=False)
class Frame:
    scene: Scene
    box: Box  # In whole pixels.
    ruler: Ruler
    axis: ValueAxis | None
    second_axis: ValueAxis | None

    @cached_property
    def ink(self) -> Array:
        """Each pixel's colour less that of the paper, shaded band or gridline behind it."""
        surface = self.scene.surface
        pixels = surface.pixels[self.box.slices]
        paper = np.array(self.scene.paper(self.box), np.float32)
        bands = np.median(pixels[::3], axis=0).astype(np.float32)
        bands[np.linalg.norm(bands - paper, axis=1) > _FAINT] = paper
        ink: Array = pixels - bands
        ink[surface.contrast[self.box.slices] < 14] = 0
        reach = 2 if self.scene.em < 20 else 3
        rows, columns = self.box.slices
        _drop_rules(ink, thin_rows(surface.pixels[:, columns], reach)[rows])
        _drop_rules(ink.swapaxes(0, 1), thin_rows(surface.pixels[rows].swapaxes(0, 1), reach)[columns])
        if self.scene.legend:
            for entry in self.scene.legend:
                ink[self.local(entry.box.grown(2)).slices] = 0
        return ink

    @cached_property
    def lettering(self) -> Array:
        """Where text is. A lone letter is more likely to be a marker."""
        mask = np.zeros(self.ink.shape[:2], bool)
        for word in self.scene.all_words:
            if len(word.text) > 1 or (word.figure and word.figure.value):
                mask[self.local(word.box.grown(1)).slices] = True
        return mask

    def local(self, box: Box) -> Box:
        return Box(
            box.left - self.box.left,
            box.top - self.box.top,
            box.right - self.box.left,
            box.bottom - self.box.top,
        )


def find_frame(scene: Scene) -> Frame | None:
    region, em = scene.region, scene.em
    upright = [
        a
        for a in scene.axes
        if not a.horizontal and region.ys.holds(a.box.y) and not all(is_year(t.text) for t in a.ticks)
    ]
    upright.sort(key=lambda a: (not region.holds(a.box), len(a.ticks) < 3, a.box.x > region.x, -len(a.ticks)))
    axis = upright[0] if upright and (len(upright[0].ticks) > 2 or upright[0].span.length > 5 * em) else None
    taken = set(axis.ticks) if axis else set()
    floor = axis.span.high - 0.3 * em if axis else region.top + 5 * em
    words = [
        word
        for word in scene.free_words
        if word not in taken
        and word not in scene.footer
        and word.box.y > floor
        and region.xs.holds(word.box.x)
    ]
    ruler = _ruler([w for w in words if region.holds(w.box)], em, axis) or _ruler(words, em, axis)
    if not ruler:
        return None
    bottom = min(median(tick.words[0].box.top for tick in ruler.ticks) - 0.25 * em, region.bottom)
    top, left, right = region.top, ruler.span.low - ruler.pitch - em, ruler.span.high + ruler.pitch + em
    second = None
    if axis:
        top, bottom = max(top, axis.span.low - axis.step), min(bottom, axis.span.high + axis.step)
        second = next(
            (
                a
                for a in upright[1:]
                if a.box.left > ruler.span.high
                and region.holds(a.box)
                and a.span.gap(axis.span) < 0
                and len(a.ticks) > 2
            ),
            None,
        )
        for side in filter(None, (axis, second)):
            if side.box.x < ruler.span.middle:
                left = max(left, min(side.box.right + 1, ruler.span.low - 0.5 * em))
            else:
                right = min(right, max(side.box.left - 1, ruler.span.high + 0.5 * em))
    box = Box(*(round(edge) for edge in (max(left, region.left), top, min(right, region.right), bottom)))
    return Frame(scene, box, ruler, axis, second) if min(box.width, box.height) > max(3 * em, 20) else None


def _ruler(words: list[Word], em: float, axis: ValueAxis | None) -> Ruler | None:
    """The row of words that looks most like the labels of an axis: several, spread out, and in even steps."""
    best: tuple[float, Ruler | None] = (0, None)
    for order, row in enumerate(label_rows(words)):
        if len(row) > 2:  # Leave out what merely stands in line with the labels, such as a button.
            size = median(word.size for word in row)
            row = [word for word in row if 0.55 < word.size / size < 1.6]
        ruler = Ruler(ticks_from_row(row, [word for word in words if word not in row]))
        # Numbers in the colours of the lines are their values.
        values = all(word.figure and not is_year(word.text) and chroma(word.colour) > 35 for word in row)
        if len(ruler.ticks) < 2 or ruler.span.length < 3.5 * em or values:
            continue
        gaps = [b.position - a.position for a, b in pairwise(ruler.ticks)]
        spaced = np.mean([abs(gap - ruler.pitch) < 0.12 * ruler.pitch + 1 for gap in gaps]) >= 0.7
        numbers = all(tick.words[0].figure and not is_year(tick.text) for tick in ruler.ticks)
        counted = ruler.count is not None and ((ruler.even and len(ruler.ticks) > 2) or not numbers)
        merit = (
            min(len(ruler.ticks), 6) * (1 + 2 * counted + spaced) * (0.3 if numbers and not ruler.even else 1)
        )
        merit *= 0.6**order if axis else 1
        if merit > best[0] and (
            counted or spaced or (axis and box_of(row).top < axis.span.high + axis.step + 2 * em)
        ):
            best = merit, ruler
    return best[1]


def _drop_rules(ink: Array, thin: Array) -> None:
    """Clear the rows that are gridlines or axis lines: thin, straight, dull and right across."""
    strength = np.abs(ink).max(axis=2)
    ruled = (thin > 5) & (strength > 5)
    joined = cv2.morphologyEx(ruled.astype(np.uint8), cv2.MORPH_CLOSE, np.ones((1, 9), np.uint8))
    for row in np.flatnonzero(joined.mean(axis=1) > 0.5):
        colour = median_colour(ink[row, ruled[row]])
        length = float(np.linalg.norm(colour))
        if length and (chroma(colour) < 18 or (length < _FAINT and joined[row].mean() > 0.7)):
            share = np.clip(ink[row] @ np.array(colour) / length**2, 0, 1.5)
            ink[row, np.linalg.norm(ink[row] - share[:, None] * colour, axis=1) < 20] = 0
