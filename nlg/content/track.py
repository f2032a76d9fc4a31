"""The known values of one series, or of one row, ready to be compared."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from nlg.content.facts.base import Cell
from nlg.content.facts.ranking import Place
from nlg.content.lists import LIST_CUT_OFF
from recognition.chart import Chart, Panel, Point, Provenance, Series

PIXEL_ERROR = 0.01  # Of the largest value: a pixel or two at each end of a step.


@dataclass(frozen=True, eq=False)
class Track:
    """Values down a series, or with `across`, along a row. Total rows and missing values are left out."""

    chart: Chart
    anchor: Point
    keys: list[int]  # The row of each value, or its series.
    values: list[float]
    across: bool = False

    @classmethod
    def down(cls, chart: Chart, panel: int, series: int) -> "Track":
        source = chart.panels[panel]
        known = source.known(series)
        if len(source.total_rows) == len(source):  # With no parts to sum up, a total is the data.
            known = [
                (row, value) for row, value in enumerate(source.series[series].values) if value is not None
            ]
        return cls(chart, Point(panel, series, 0), [row for row, _ in known], [value for _, value in known])

    @classmethod
    def along(cls, chart: Chart, panel: int, row: int, series: list[int]) -> "Track":
        cells = ((index, chart.value(Point(panel, index, row))) for index in series)
        known = {index: value for index, value in cells if value is not None}
        return cls(chart, Point(panel, series[0], row), list(known), list(known.values()), across=True)

    def __len__(self) -> int:
        return len(self.values)

    @property
    def panel(self) -> Panel:
        return self.chart.panels[self.anchor.panel]

    @property
    def series(self) -> Series:
        return self.panel.series[self.anchor.series]

    @cached_property
    def high(self) -> float:
        return max(self.values)

    @cached_property
    def low(self) -> float:
        return min(self.values)

    @cached_property
    def mean(self) -> float:
        return sum(self.values) / len(self)

    @cached_property
    def steps(self) -> list[float]:
        """The change from each value to the next, rounded so that binary noise breaks no tie.

        A change too small for a picture to show for sure is taken as none.
        """
        measured = self.series.provenance is Provenance.MEASURED
        least = PIXEL_ERROR * max(self.high, -self.low) if measured else 0
        changes = (float(f"{after - before:.9g}") for before, after in pairwise(self.values))
        return [change if abs(change) > least else 0.0 for change in changes]

    @cached_property
    def descending(self) -> list[int]:
        return sorted(range(len(self)), key=self.values.__getitem__, reverse=True)

    def cell(self, index: int) -> Cell:
        panel, series, row = self.anchor
        key = self.keys[index]
        return Cell(Point(panel, key, row) if self.across else Point(panel, series, key), self.values[index])

    def nearest(self, row: int) -> int:
        """The index of the value in this row, or in the next that has one, or of the last."""
        return min(bisect_left(self.keys, row), len(self) - 1)

    def place_of(self, value: float) -> Place:
        tied = [index for index, other in enumerate(self.values) if other == value]
        rank = 1 + sum(other > value for other in self.values)
        return Place(tuple(map(self.cell, tied[:LIST_CUT_OFF])), len(tied), rank)

    def places(self, down_to: int) -> list[Place]:
        """The ranking, as far as the place that includes this rank."""
        top = dict.fromkeys(self.values[index] for index in self.descending[:down_to])
        return [self.place_of(value) for value in top]
