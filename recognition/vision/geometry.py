"""Boxes, colours and the array types that every stage shares."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import dist, hypot
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Rgb = tuple[int, int, int]
T = TypeVar("T")


class Span(NamedTuple):
    """A stretch of pixels along one direction."""

    low: float
    high: float

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    @property
    def length(self) -> float:
        return self.high - self.low

    def gap(self, other: "Span") -> float:
        """The space between two spans. It is negative where they overlap."""
        return max(self.low, other.low) - min(self.high, other.high)

    def holds(self, position: float, slack: float = 0) -> bool:
        return self.low - slack <= position <= self.high + slack

    def distance(self, position: float) -> float:
        return max(self.low - position, position - self.high, 0)


@dataclass(frozen=True)
class Box:
    """An upright rectangle, in pixels from the top left corner. Pixel `i` covers `i` to `i + 1`."""

    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> Self:
        lefts, tops, rights, bottoms = zip(*((b.left, b.top, b.right, b.bottom) for b in boxes), strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def xs(self) -> Span:
        return Span(self.left, self.right)

    @property
    def ys(self) -> Span:
        return Span(self.top, self.bottom)

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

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
        """The index of the box's pixels in an image."""
        left, top, right, bottom = (max(0, round(v)) for v in (self.left, self.top, self.right, self.bottom))
        return slice(top, bottom), slice(left, right)

    def span(self, horizontal: bool) -> Span:
        return self.xs if horizontal else self.ys

    def grown(self, dx: float, dy: float | None = None) -> "Box":
        dy = dx if dy is None else dy
        return Box(self.left - dx, self.top - dy, self.right + dx, self.bottom + dy)

    def holds(self, other: "Box") -> bool:
        """Whether the other's centre is inside."""
        return self.left <= other.x <= self.right and self.top <= other.y <= self.bottom

    def shared_area(self, other: "Box") -> float:
        return max(0, -self.xs.gap(other.xs)) * max(0, -self.ys.gap(other.ys))

    def gap(self, other: "Box") -> float:
        return hypot(max(0, self.xs.gap(other.xs)), max(0, self.ys.gap(other.ys)))

    def distance(self, x: float, y: float) -> float:
        return hypot(self.xs.distance(x), self.ys.distance(y))


def runs(flags: Array) -> list[tuple[int, int]]:
    """The start and the end (exclusive) of each stretch of true values."""
    edges = np.flatnonzero(np.diff(flags.astype(np.int8), prepend=0, append=0)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def clusters(items: Iterable[T], key: Callable[[T], float], gap: float) -> list[list[T]]:
    """Items in order of their key, parted wherever it steps by more than `gap`."""
    groups: list[list[T]] = []
    for item in sorted(items, key=key):
        if groups and key(item) - key(groups[-1][-1]) <= gap:
            groups[-1].append(item)
        else:
            groups.append([item])
    return groups


def pair_off(costs: Iterable[tuple[float, int, int]]) -> dict[int, int]:
    """Match lefts to rights one to one, cheapest first, from (cost, left, right)."""
    pairs: dict[int, int] = {}
    taken: set[int] = set()
    for _, left, right in sorted(costs):
        if left not in pairs and right not in taken:
            pairs[left] = right
            taken.add(right)
    return pairs


def median_colour(pixels: Array) -> Rgb:
    red, green, blue = (int(v) for v in np.median(pixels.reshape(-1, 3), axis=0))
    return red, green, blue


def distances(pixels: Array, colour: Rgb) -> Array:
    """How far each pixel is from a colour."""
    offsets = pixels.astype(np.float32) - np.array(colour, np.float32)
    return np.sqrt(np.einsum("...c,...c->...", offsets, offsets))  # type: ignore[no-any-return]


def chroma(colour: Rgb) -> int:
    """0 for a grey, up to 255 for a pure hue."""
    return max(colour) - min(colour)


def ink_difference(a: Rgb, b: Rgb, paper: Rgb) -> float:
    """How unlike two inks are, allowing that a thin stroke comes out paler than its true colour."""
    weak, strong = sorted((np.subtract(a, paper), np.subtract(b, paper)), key=lambda v: float(v @ v))
    share = np.clip(weak @ strong / max(strong @ strong, 1), 0.5, 1)
    return float(np.linalg.norm(weak - share * strong)) + 0.2 * dist(a, b)
