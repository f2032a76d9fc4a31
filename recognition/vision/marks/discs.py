"""Find pies and rings, and the angles of their slices."""

from dataclasses import dataclass
from itertools import groupby
from math import atan2, pi, tau

import cv2
import numpy as np

from recognition.vision.geometry import Array, Box, Rgb
from recognition.vision.layout.surface import Patch

_SAMPLES = 1440
_SMALLEST = 2.6  # Radius in ems. Smaller discs are icons or bubbles.
_NONE = -1


@dataclass(frozen=True)
class Slice:
    """Angles are in turns, clockwise from the top. `end` may pass 1."""

    start: float
    end: float
    colour: Rgb
    share: float

    def turns_from(self, turn: float) -> float:
        """How far round from the slice an angle is; 0 within it."""
        off_middle = abs((turn - (self.start + self.end) / 2 + 0.5) % 1 - 0.5)
        return max(0, off_middle - (self.end - self.start) / 2)


@dataclass(frozen=True)
class Disc:
    x: float
    y: float
    radius: float
    hole: float  # The radius of a ring's hole.
    slices: tuple[Slice, ...]

    @property
    def box(self) -> Box:
        return Box(self.x, self.y, self.x, self.y).grown(self.radius)

    def turn_to(self, x: float, y: float) -> float:
        return atan2(x - self.x, self.y - y) / tau % 1


def find_discs(patches: list[Patch], shape: tuple[int, ...], em: float) -> list[Disc]:
    colours = list({patch.colour for patch in patches})
    painted = np.full(shape[:2], _NONE, np.int8)
    for patch in patches:
        painted[patch.box.slices][patch.mask] = colours.index(patch.colour)
    discs: list[Disc] = []
    for bridge in (7, 2 * round(em) + 1):  # Across the lines between slices, then across a slice pulled out.
        joined = cv2.morphologyEx(
            (painted > _NONE).astype(np.uint8), cv2.MORPH_CLOSE, np.ones((bridge, bridge), np.uint8)
        )
        for outline in cv2.findContours(joined, cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)[0]:
            circle = _circle(outline[:, 0], em) if cv2.contourArea(outline, oriented=True) < 0 else None
            if circle and not any(d.box.distance(circle[0], circle[1]) == 0 for d in discs):
                discs += filter(None, [_sliced(painted, colours, *circle)])
    return sorted(discs, key=lambda disc: (round(disc.y / disc.radius), disc.x))


def _circle(outline: Array, em: float) -> tuple[float, float, float] | None:
    """The circle that most of an outline lies on."""
    if len(outline) < 5 * _SMALLEST * em:
        return None
    hull = cv2.convexHull(outline)
    (x, y), radius = cv2.minEnclosingCircle(hull)
    if radius < _SMALLEST * em or cv2.contourArea(hull) < 0.78 * pi * radius**2:
        return None
    points = outline.astype(float) + 0.5
    on = np.hypot(points[:, 0] - x, points[:, 1] - y) > 0.8 * radius
    for slack in (0.08, 0.04, 0.02, 0.012):
        terms = np.c_[2 * points[on], np.ones(on.sum())]
        x, y, rest = np.linalg.lstsq(terms, (points[on] ** 2).sum(axis=1), rcond=None)[0].tolist()
        radius = max(rest + x * x + y * y, 0) ** 0.5
        on = np.abs(np.hypot(points[:, 0] - x, points[:, 1] - y) - radius) < slack * radius + 1.2
        if (
            on.sum() < 0.45 * 5.6 * radius or on.sum() < 10
        ):  # A circle's outline has 5.6 pixels to each of radius.
            return None
    return x, y, radius + 0.5


def _sliced(painted: Array, colours: list[Rgb], x: float, y: float, radius: float) -> Disc | None:
    angles = (np.arange(_SAMPLES) + 0.5) / _SAMPLES * tau
    radii = np.linspace(0.05, 0.97, 47)[:, None] * radius
    rows = np.clip(y - radii * np.cos(angles), 0, painted.shape[0] - 1).astype(int)
    columns = np.clip(x + radii * np.sin(angles), 0, painted.shape[1] - 1).astype(int)
    polar = painted[rows, columns]
    empty = np.flatnonzero((polar > _NONE).mean(axis=1)[:-2] < 0.4)
    inner = int(empty[-1]) + 1 if len(empty) else 0
    band = polar[max(inner, 23) :]
    votes = np.stack([(band == index).sum(axis=0) for index in range(len(colours))])
    ring = np.where(votes.max(axis=0) >= 0.4 * len(band), votes.argmax(axis=0), _NONE)
    if np.mean(ring > _NONE) < 0.7 or np.mean(votes.max(axis=0) >= 0.7 * len(band)) < 0.6:
        return None
    arcs = _arcs(ring, radius)
    slices = tuple(
        Slice(a / _SAMPLES % 1, a / _SAMPLES % 1 + (b - a) / _SAMPLES, colours[c], (b - a) / _SAMPLES)
        for a, b, c in arcs
    )
    # The first slice is the one that starts at the top, or nearest after it.
    slices = tuple(sorted(slices, key=lambda piece: (piece.start + 0.006) % 1))
    return (
        Disc(x, y, radius, float(radii[inner, 0]) if inner > 8 else 0, slices)
        if 1 < len(slices) <= 40
        else None
    )


def _arcs(ring: Array, radius: float) -> list[tuple[float, float, int]]:
    """Each run of one colour round the ring, grown to meet its neighbours halfway across the gaps."""
    changes = np.flatnonzero(ring != np.roll(ring, 1))
    start = int(changes[0]) if len(changes) else 0
    pixel = _SAMPLES / (tau * 0.75 * radius)
    arcs: list[list[int]] = []
    position = start
    for colour, run in groupby(np.roll(ring, -start).tolist()):
        length = len(list(run))
        if colour != _NONE and length >= 1.5 * pixel:
            if arcs and arcs[-1][2] == colour and position - arcs[-1][1] < 0.8 * pixel:
                arcs[-1][1] = position + length
            else:
                arcs.append([position, position + length, colour])
        position += length
    before = [arcs[-1][1] - _SAMPLES, *(arc[1] for arc in arcs[:-1])] if arcs else []
    gaps = [arc[0] - end for arc, end in zip(arcs, before, strict=True)]
    # A gap much wider than the rest holds slices too thin to see, and is not the neighbours' to share.
    halves = [min(gap, float(np.median(gaps)) + 2 * pixel) / 2 for gap in gaps]
    return [(a - halves[i], b + halves[(i + 1) % len(arcs)], colour) for i, (a, b, colour) in enumerate(arcs)]
