"""Find rows of slanted labels by their ink. The finder cuts short ones up, and runs crowded ones together."""

from collections.abc import Iterator
from math import cos, radians, sin
from typing import NamedTuple

import cv2
import numpy as np

from recognition.vision.geometry import Array, Box, runs
from recognition.vision.text.strips import Place

_ANGLES = (45, 30, 60, 20, 37, 70, -45, -30, -60)
_FEWEST = 4
_SNUGGER = 0.75  # Slanted boxes must cover less than this share of what level ones would.


class SlantedRow(NamedTuple):
    box: Box
    places: list[Place]


def find_slanted_rows(pixels: Array, places: list[Place]) -> Iterator[SlantedRow]:
    ink = _lettering(pixels, places)
    inked = ink.sum(axis=1) > 0
    # Where labels are alike, their spaces line up and leave a few blank rows inside the band.
    for top, bottom in runs(np.convolve(inked, np.ones(7), "same") > 0):
        if row := _slanted_row(ink, top, bottom):
            yield row
        elif len(parts := runs(inked[top:bottom])) > 1:
            yield from filter(None, (_slanted_row(ink, top + a, top + b) for a, b in parts))


def _slanted_row(ink: Array, top: int, bottom: int) -> SlantedRow | None:
    ys, xs = np.nonzero(ink[top:bottom])
    if not 9 <= np.ptp(ys) < 0.45 * len(ink):
        return None
    points = np.c_[xs + 0.5, ys + top + 0.5]
    # Across the true slant, each letter has a snug box of its own. Margins make so many boxes cost more.
    labels = min((_lines(points, a) for a in _ANGLES), key=lambda lines: _area(lines, 0.4 * np.ptp(ys)))
    level = min(_area(_lines(points, 90, gap=0.3 * np.ptp(ys))), 1.6 * _area(_lines(points, 90)))
    height = float(np.median([label.height for label in labels]))
    alike = [p for p in labels if 0.6 * height < p.height < 1.5 * height and p.length > 0.6 * height]
    if _area(labels) > _SNUGGER * level or height < 5 or len(alike) < max(_FEWEST, 0.8 * len(labels)):
        return None
    padded = [Place(p.x, p.y, p.length + height, p.height + 0.7 * height, p.angle) for p in alike]
    return SlantedRow(Box(float(xs.min()), top, float(xs.max()) + 1, bottom), padded)


def _lettering(pixels: Array, places: list[Place]) -> Array:
    """The small blots of ink in and around the places where text was found."""
    near = np.zeros(pixels.shape[:2], np.uint8)
    for p in places:
        corners = cv2.boxPoints(((p.x, p.y), (p.length + 8, p.height + 4), -p.angle))
        cv2.fillConvexPoly(near, corners.round().astype(np.int32), 1)
    grey = cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)
    ink = (cv2.absdiff(grey, cv2.medianBlur(grey, 25)) > 45).astype(np.uint8)
    count, numbers, stats, _ = cv2.connectedComponentsWithStats(ink)
    is_letter = np.bincount(numbers[near > 0], minlength=count) > 0.5 * stats[:, 4]
    is_letter[0] = False
    return np.asarray(is_letter.take(np.asarray(numbers, np.intp)))


def _lines(points: Array, angle: float, gap: float = 1.2) -> list[Place]:
    """The ink parted into lines that run at an angle, wherever a gap runs between them."""
    c, s = cos(radians(angle)), sin(radians(angle))
    along, across = points @ (c, -s), points @ (s, c)
    order = np.argsort(across)
    along, across = along[order], across[order]
    starts = np.r_[0, np.flatnonzero(np.diff(across) > gap) + 1]
    (u0, u1), (v0, v1) = (
        (np.minimum.reduceat(way, starts), np.maximum.reduceat(way, starts)) for way in (along, across)
    )
    return [
        Place(u * c + v * s, v * c - u * s, length + 1, height + 1, angle)
        for u, v, length, height in np.c_[(u0 + u1) / 2, (v0 + v1) / 2, u1 - u0, v1 - v0].tolist()
    ]


def _area(places: list[Place], margin: float = 0) -> float:
    return sum((place.length + margin) * (place.height + margin) for place in places)
