"""The unit of everything that chartsay says about a chart."""

from collections.abc import Hashable
from dataclasses import dataclass
from enum import StrEnum
from typing import ClassVar

from recognition.chart import Point


class Topic(StrEnum):
    """The headings under which leftover propositions are held, by their spoken names."""

    EXTREMES = "extremes"
    TREND = "trend detail"
    CHANGES = "changes"
    COMPARISONS = "comparisons"
    TOTALS = "totals and averages"
    LAYOUT = "layout"


class Gist(StrEnum):
    """Pieces of knowledge that several kinds of proposition can give. See `Proposition.conveys`."""

    # About one whole series.
    HIGHEST = "highest"
    LOWEST = "lowest"
    RANGE = "range"
    AVERAGE = "average"
    MEDIAN = "median"
    SUM = "sum"
    NET_CHANGE = "net change"  # From the first value to the last.
    LARGEST_RISE = "largest rise"
    LARGEST_FALL = "largest fall"
    CORRELATION = "correlation"  # Of the series on the vertical axis.
    # About one cell.
    VALUE = "value"
    RANK = "rank"
    SHARE = "share"

    def of(self, point: Point) -> Hashable:
        """This knowledge about a cell, or about the series that the cell is in."""
        of_cell = self in (Gist.VALUE, Gist.RANK, Gist.SHARE)
        return (self, point) if of_cell else (self, point.panel, point.series)


@dataclass(frozen=True, kw_only=True)
class Proposition:
    """An immutable fact. A subclass adds its values, in the units of the chart's cells."""

    topic: ClassVar[Topic]
    points: tuple[Point, ...] = ()  # The cells that the fact rests on.

    def conveys(self) -> frozenset[Hashable]:
        """What a listener knows after hearing this. A fact that would add nothing is not offered again."""
        return frozenset()
