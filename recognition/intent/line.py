"""One series as the eye meets it: a shape on a plot whose width and height are both 1."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from recognition.chart import Panel
from recognition.intent.message import Direction

Floats = NDArray[np.float64]

# How a designer would scale a line that nobody has drawn: from zero if it falls below this share of its
# peak, and else on a shortened axis that still spans the second share.
FROM_ZERO_BELOW, LEAST_SPAN = 0.6, 0.3
# A stretch looks flat when it moves by less than this share of the line's range, and as gently as this.
FLAT_MOVE, FLAT_SLOPE = 0.15, 0.35
WOBBLES_ACROSS = 30  # The eye smooths over wobbles narrower than this fraction of the width.
TINY = 1e-9


class Line:
    """The known values of a series. An index counts those; `rows` gives the panel's row of each."""

    def __init__(self, panel: Panel, series: int) -> None:
        known = panel.known(series)
        self.series = series
        self.rows = [row for row, _ in known]
        self.values: Floats = np.array([value for _, value in known])
        self.last = len(known) - 1
        self.x: Floats = (np.array(self.rows) - self.rows[0]) / max(1, self.rows[-1] - self.rows[0])
        self.y: Floats = _heights(self.values, panel)
        self.range = float(np.ptp(self.y))

    @cached_property
    def smooth(self) -> Floats:
        """The heights, without the narrow wobbles of a long line."""
        reach = len(self.y) // (2 * WOBBLES_ACROSS)
        sums = np.concatenate([[0], np.cumsum(self.y)])
        index = np.arange(len(self.y))
        low, high = np.maximum(index - reach, 0), np.minimum(index + reach + 1, len(self.y))
        return (sums[high] - sums[low]) / (high - low) if reach else self.y

    def indices(self, rows: Sequence[int]) -> list[int]:
        """Where these rows of the panel are among the known values."""
        return [self.rows.index(row) for row in rows]

    def move(self, start: int, end: int) -> float:
        return float(self.y[end] - self.y[start])

    def width(self, start: int, end: int) -> float:
        return float(self.x[end] - self.x[start])

    def direction(self, start: int, end: int) -> Direction:
        move = self.move(start, end)
        flat = abs(move) <= self.range * min(FLAT_MOVE, FLAT_SLOPE * self.width(start, end))
        return Direction.STABLE if flat else Direction.RISING if move > 0 else Direction.FALLING

    def misfit(self, knots: Sequence[int]) -> float:
        """The typical distance of the points from the best line that bends only at these points."""
        x, y = (each[knots[0] : knots[-1] + 1] for each in (self.x, self.y))
        basis = np.column_stack([np.interp(x, self.x[list(knots)], hat) for hat in np.eye(len(knots))])
        return float(np.std(y - basis @ np.linalg.lstsq(basis, y)[0]))

    def off_chord(self, start: int, end: int) -> Floats:
        """How far each point of a stretch lies above the straight line between its ends."""
        ends = [start, end]
        return self.y[start : end + 1] - np.interp(self.x[start : end + 1], self.x[ends], self.y[ends])

    def farthest(self, start: int, end: int) -> int:
        """The inner point of a stretch that is farthest from its chord."""
        return start + 1 + int(np.abs(self.off_chord(start, end))[1:-1].argmax())

    def setback(self, start: int, end: int) -> float:
        """The largest move against a stretch's own direction."""
        onward = self.smooth[start : end + 1] * (1 if self.move(start, end) >= 0 else -1)
        return float((np.maximum.accumulate(onward) - onward).max())

    def straightness(self, start: int, end: int) -> float:
        """The correlation of height with time, from -1 to 1."""
        return correlation(self.x[start : end + 1], self.y[start : end + 1])


def correlation(first: Floats, second: Floats) -> float:
    """Pearson's coefficient, or 0 where either does not vary."""
    if len(first) < 2 or not np.ptp(first) or not np.ptp(second):
        return 0.0
    a, b = ((each - each.mean()) / np.ptp(each) for each in (first, second))
    return float(a @ b / np.sqrt((a @ a) * (b @ b)))


def ratio(part: float, whole: float) -> float:
    return float(part / whole) if abs(whole) > TINY else 0.0 if abs(part) <= TINY else 1 / TINY


def _heights(values: Floats, panel: Panel) -> Floats:
    axis = panel.value_axis
    ends = [] if axis.low is None or axis.high is None else [axis.low, axis.high]
    if axis.logarithmic and min([values.min(), *ends]) > 0:
        values, ends = np.log(values), list(np.log(ends or [values.min(), values.max()]))
    low, high = float(values.min()), float(values.max())
    peak = max(high, -low)
    if ends and len(panel.plotted) == 1:
        span = abs(ends[1] - ends[0])
    elif min(abs(low), abs(high)) < FROM_ZERO_BELOW * peak:
        span = peak
    else:
        span = LEAST_SPAN * peak
    return (values - low) / (max(span, high - low) or 1)
