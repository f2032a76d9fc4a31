"""All that is known about one part of a picture before its marks are read."""

from dataclasses import dataclass
from functools import cached_property
from math import dist

from recognition.vision.geometry import Box, Rgb
from recognition.vision.layout.axes import ValueAxis
from recognition.vision.layout.legend import Entry
from recognition.vision.layout.surface import Patch, Surface
from recognition.vision.text.word import Word, usual_size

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
    def words(self) -> list[Word]:
        return [word for word in self.free_words if self.region.holds(word.box)]

    @cached_property
    def patches(self) -> list[Patch]:
        """The patches in the region, less the legend's swatches and the strokes of large letters."""
        lettering = [entry.key.grown(2) for entry in self.legend]
        lettering += [word.box.grown(1) for word in self.all_words if len(word.text) > 3]
        return [
            patch
            for patch in self.surface.patches
            if self.region.holds(patch.box)
            and dist(patch.colour, self.paper(patch.box)) > _SHADOW
            and not any(
                box.holds(patch.box) and box.shared_area(patch.box) > 0.9 * patch.box.area
                for box in lettering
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
