"""All that is known about one part of a picture before its marks are read."""

from dataclasses import dataclass
from functools import cached_property
from math import dist

from recognition.vision.geometry import Box, Rgb
from recognition.vision.layout.axes import ValueAxis
from recognition.vision.layout.legend import Entry
from recognition.vision.layout.surface import Patch, Surface
from recognition.vision.layout.titles import opens_footer
from recognition.vision.text.word import Word, usual_size

_WHITE = 240  # A white patch around a name is a plate that keeps it legible.
_SHADOW = 24  # A patch this near to the paper's colour is a shadow or a shaded band.


@dataclass(frozen=True, eq=False)
class Scene:
    """One panel's share of the picture. Panels may share a legend, an axis or a row of labels."""

    surface: Surface
    all_words: tuple[Word, ...]
    legend: tuple[Entry, ...]
    axes: tuple[ValueAxis, ...]  # Anything in the picture that could be one, most ticks first.
    region: Box
    spelled: bool  # False when the words were given, and none can have been missed.

    @cached_property
    def em(self) -> float:
        """The usual size of type, which is the yardstick for distances."""
        return usual_size(self.all_words)

    @cached_property
    def free_words(self) -> list[Word]:
        """The words of the whole picture that are not in a legend."""
        taken = {word for entry in self.legend for word in entry.words}
        keys = [entry.key for entry in self.legend]
        return [w for w in self.all_words if w not in taken and not any(key.holds(w.box) for key in keys)]

    @cached_property
    def footer(self) -> list[Word]:
        """The notes and the source under the chart, which label nothing."""
        words, height = self.free_words, len(self.surface.pixels)
        lowest = max((patch.box.bottom for patch in self._large_patches), default=0)
        starts = [w.box.top for w in words if opens_footer(w.text) and w.box.top > max(0.5 * height, lowest)]
        top = min(starts, default=height)
        numbers = [w for w in words if w.figure and w.box.top > top - 0.5 * self.em]
        return [word for word in words if word.box.y > top] if len(numbers) < 3 else []

    @property
    def _large_patches(self) -> list[Patch]:
        height = len(self.surface.pixels)
        return [p for p in self.patches if p.box.height > 2 * self.em and p.box.bottom < height - self.em]

    @cached_property
    def words(self) -> list[Word]:
        footer = set(self.footer)
        return [word for word in self.free_words if self.region.holds(word.box) and word not in footer]

    @cached_property
    def patches(self) -> list[Patch]:
        """The patches in the region, less the legend's swatches and the strokes of large letters."""
        lettering = [entry.key.grown(2) for entry in self.legend]
        lettering += [word.box.grown(1) for word in self.all_words if len(word.text) > 3]
        plates = [word.box.grown(1.6 * word.size) for word in self.all_words if not word.figure]
        return [
            patch
            for patch in self.surface.patches
            if self.region.holds(patch.box)
            and dist(patch.colour, self.paper(patch.box)) > _SHADOW
            and not any(
                box.holds(patch.box) and box.shared_area(patch.box) > 0.9 * patch.box.area
                for box in (lettering + plates if min(patch.colour) > _WHITE else lettering)
            )
        ]

    def paper(self, box: Box) -> Rgb:
        return self.surface.paper_at(box)

    def axes_for(self, marks: Box, horizontal: bool) -> list[ValueAxis]:
        """The axes alongside some marks: this panel's own first, and of those the left or lower one."""
        found = []
        for axis in self.axes:
            along, across = marks.span(horizontal), marks.span(not horizontal)
            ticks = axis.box.span(not horizontal)
            covers = axis.span.gap(along) < axis.step and axis.span.length + 3.2 * axis.step > along.length
            outside = ticks.middle < across.low + 2 * self.em or ticks.middle > across.high - 2 * self.em
            if axis.horizontal == horizontal and covers and outside:
                usual_side = (ticks.middle > across.middle) == horizontal
                found.append(
                    (
                        (
                            not self.region.holds(axis.box),
                            len(axis.ticks) < 3,
                            not usual_side,
                            ticks.gap(across),
                        ),
                        axis,
                    )
                )
        return [axis for _, axis in sorted(found, key=lambda option: option[0])]
