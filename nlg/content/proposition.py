"""The unit of everything that chartsay says about a chart."""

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


@dataclass(frozen=True, kw_only=True)
class Proposition:
    """An immutable fact. A subclass adds its values, in the units of the chart's cells."""

    topic: ClassVar[Topic]
    points: tuple[Point, ...] = ()  # The cells that the fact rests on.
