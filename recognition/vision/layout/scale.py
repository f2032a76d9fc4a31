"""A mapping from pixels to values, and its robust fit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import floor, log10

import numpy as np

_MAX_ANCHORS = 24  # Pairs are tried among this many points, spread evenly, so that the work is bounded.


@dataclass(frozen=True)
class Scale:
    """value = slope * pixel + offset, or ten to that power."""

    slope: float
    offset: float
    logarithmic: bool = False

    def value(self, pixel: float) -> float:
        linear = self.slope * pixel + self.offset
        return float(10 ** min(linear, 300)) if self.logarithmic else linear

    def pixel(self, value: float) -> float:
        return ((log10(max(value, 1e-300)) if self.logarithmic else value) - self.offset) / self.slope

    def grain(self, pixel: float) -> float:
        """What one pixel is worth here."""
        return abs(self.value(pixel + 0.5) - self.value(pixel - 0.5))

    def shifted(self, pixels: float) -> "Scale":
        return replace(self, offset=self.offset - self.slope * pixels)


def fit_scale(
    points: Sequence[tuple[float, float]], slack: float, logarithmic: bool = False
) -> tuple[Scale, list[int]] | None:
    """The scale that most (pixel, value) points agree with to within `slack` pixels, and which those are."""
    usable = [i for i, (_, value) in enumerate(points) if value > 0 or not logarithmic]
    pixels = np.array([points[i][0] for i in usable])
    values = np.array([log10(points[i][1]) if logarithmic else points[i][1] for i in usable])
    best, best_merit = None, 0.0
    for a, b in combinations(range(0, len(usable), 1 + len(usable) // _MAX_ANCHORS), 2):
        if abs(pixels[a] - pixels[b]) > slack and values[a] != values[b]:
            errors = np.abs(
                pixels[a] + (values - values[a]) * (pixels[b] - pixels[a]) / (values[b] - values[a]) - pixels
            )
            merit = float(np.sum((errors <= slack) * (1 - 0.2 * errors / slack)))
            if merit > best_merit:
                best, best_merit = errors <= slack, merit
    if best is None:
        return None
    # The pixels are what is noisy, so they are fitted to the values.
    spread = values[best] - values[best].mean()
    per_value = float(spread @ pixels[best] / (spread @ spread))
    if per_value == 0:
        return None
    scale = Scale(1 / per_value, float(values[best].mean() - pixels[best].mean() / per_value), logarithmic)
    return scale, [usable[i] for i in np.flatnonzero(best)]


def round_to_grain(value: float, grain: float) -> float:
    """A measured value without the digits that its pixels cannot tell. Edges are found to under a pixel."""
    return round(value, -floor(log10(1.2 * grain))) + 0.0 if grain > 0 else value
