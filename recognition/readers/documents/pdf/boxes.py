"""Rectangles on a page, in pixels from its top left corner."""

from collections.abc import Callable, Iterable
from typing import NamedTuple


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def slices(self) -> tuple[slice, slice]:
        """Its rows and columns in a picture of the page."""
        left, top, right, bottom = (max(0, round(side)) for side in self)
        return slice(top, bottom), slice(left, right)

    def gap_across(self, other: "Box") -> float:
        """The room between them from side to side. It is negative where one stands over the other."""
        return max(self.left, other.left) - min(self.right, other.right)

    def gap_down(self, other: "Box") -> float:
        return max(self.top, other.top) - min(self.bottom, other.bottom)

    def gap(self, other: "Box") -> float:
        """The room between them. It is negative where they overlap."""
        return max(self.gap_across(other), self.gap_down(other))

    def holds(self, other: "Box") -> bool:
        """Whether the other's middle is inside this one."""
        across, down = (other.left + other.right) / 2, (other.top + other.bottom) / 2
        return self.left <= across <= self.right and self.top <= down <= self.bottom

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def cut_to(self, other: "Box") -> "Box":
        left, top = max(self.left, other.left), max(self.top, other.top)
        return Box(
            left, top, max(left, min(self.right, other.right)), max(top, min(self.bottom, other.bottom))
        )


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def merged(boxes: Iterable[Box], belong: Callable[[Box, Box], bool]) -> list[Box]:
    """The boxes, with any two that belong together replaced by the box around both."""
    done: list[Box] = []
    for box in boxes:
        while partners := [other for other in done if belong(box, other)]:
            done = [other for other in done if other not in partners]
            box = around([box, *partners])
        done.append(box)
    return done
