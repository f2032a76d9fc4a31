"""Propositions about one series over time, or along ordered labels."""

from collections.abc import Hashable, Iterator, Set
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from nlg.content.facts.base import Cell, Fact, Role, record, values_of
from nlg.content.proposition import Gist, Topic
from recognition.intent.message import Direction

NARROW_BAND = 0.2  # Of the values' size. They "stay" in a band this narrow, and "range" in a wider one.


class Leg(NamedTuple):
    """One stretch of a series that goes one way."""

    start: Cell
    end: Cell
    direction: Direction
    band: tuple[Cell, ...]  # The lowest and highest values of a stable leg.
    sudden: bool = False
    ends_at_extreme: bool = False  # It turns at the series' only highest or lowest value.

    @property
    def wanders(self) -> bool:
        """Whether its band is too wide to tell the listener where it ends."""
        low, high = [cell.value for cell in self.band] or (0, 0)
        return high - low > NARROW_BAND * max(abs(low), abs(high))

    @property
    def crosses_band(self) -> bool:
        """Whether it starts at one edge of its band and ends at the other."""
        return set(self.band) == {self.start, self.end}


class Link(Enum):
    """How a course relates to what was said just before."""

    OVERALL = auto()
    CONTRAST = auto()
    LIKENESS = auto()


class Manner(Enum):
    """How a leg moves."""

    STEADY = auto()
    SHARP = auto()
    SLIGHT = auto()
    UNEVEN = auto()


@record
class Course(Fact):
    """Where a series went, leg by leg."""

    topic = Topic.TREND
    legs: tuple[Leg, ...]
    link: Link | None = None

    def gists(self) -> Iterator[Hashable]:
        for leg, after in pairwise(self.legs):
            yield from values_of([after.start] if leg.wanders and not after.band else [])
        for leg in self.legs:
            yield (Course, leg.start.point, leg.end.point)
            # A band does not tell that the line ends on its edge.
            yield from values_of(cell for cell in leg.band if cell != self.legs[-1].end)
            if not leg.band or leg.band[0] == leg.band[1]:
                yield from values_of([leg.start, leg.end] if leg is self.legs[0] else [leg.end])
            if leg.ends_at_extreme:
                yield (Gist.HIGHEST if leg.direction is Direction.RISING else Gist.LOWEST).of(leg.end.point)


@record
class Span(Fact):
    """The first and last value of one series among several."""

    topic = Topic.TREND
    length = 0.65  # Spans share a sentence.
    start: Cell
    end: Cell

    def gists(self) -> list[Hashable]:
        return values_of([self.start, self.end])


@record
class Pace(Fact):
    """An attribute of a leg."""

    topic = Topic.TREND
    leg: Leg
    manner: Manner


@record
class Change(Fact):
    """The size of the change between two values."""

    topic = Topic.CHANGES
    role = Role.COMPUTATIONAL
    start: Cell
    end: Cell
    percent: float | None  # None where a percent change would mislead.

    def gists(self) -> Iterator[Hashable]:
        yield (Change, self.start.point, self.end.point)


class NetChange(Change):
    """The change from the first value to the last."""

    topic = Topic.TREND

    def gists(self) -> Iterator[Hashable]:
        yield Gist.NET_CHANGE.of(self.end.point)


class ProjectedChange(NetChange):
    """A net change that has happened only in part, and so matters less."""


class Step(Change):
    """The change from one value to the next."""

    role = Role.SPECIFIC


@record
class LargestStep(Step):
    """The largest rise, or the largest fall."""

    only: bool = False  # No other step goes this way.
    ties: int = 0  # How many other steps are as large.

    def gists(self) -> Iterator[Hashable]:
        yield from super().gists()
        yield (Gist.LARGEST_RISE if self.end.value > self.start.value else Gist.LARGEST_FALL).of(
            self.end.point
        )

    def is_told(self, known: Set[Hashable]) -> bool:
        return not self.conveys().isdisjoint(known)


class SmallestStep(Step):
    """The smallest change."""


class LatestStep(Step):
    """The last change."""


@record
class Rate(Fact):
    """The average change in a unit of time."""

    topic = Topic.TREND
    role = Role.COMPUTATIONAL
    start: Cell
    end: Cell
    amount: float
    per: str  # "year"


@record
class Exceptions(Fact):
    """The steps that go against a trend."""

    topic = Topic.TREND
    direction: Direction  # Of these steps.
    steps: tuple[tuple[Cell, Cell], ...]  # The first few.
    count: int
    out_of: int

    def gists(self) -> Iterator[Hashable]:
        yield (Exceptions, self.steps[0][0].point)
        if self.count == 1:
            yield (Change, *(cell.point for cell in self.steps[0]))

    def is_told(self, known: Set[Hashable]) -> bool:
        return not self.conveys().isdisjoint(known)


@record
class Unbroken(Fact):
    """The longest run of steps in one direction."""

    topic = Topic.TREND
    start: Cell
    end: Cell
    steps: int
    whole: bool  # The run is the whole series.


@record
class Volatility(Fact):
    """A series that keeps changing direction."""

    topic = Topic.TREND
    role = Role.COMPUTATIONAL
    last: Cell
    turns: int
    typical_step: float  # The mean size of a step.


@record
class Steeper(Fact):
    """One leg against another, by their average change in a unit of time."""

    topic = Topic.TREND
    role = Role.COMPUTATIONAL
    steep: Leg
    gentle: Leg
    ratio: float


@record
class Value(Fact):
    """One value."""

    topic = Topic.TREND
    cell: Cell

    def gists(self) -> list[Hashable]:
        return values_of([self.cell])


class Earliest(Value):
    """The first value."""


class Latest(Value):
    """The last value."""


class LastFirm(Value):
    """The last value before a closing run of forecasts, or of marks that may mean them."""


@record
class FromPeak(Fact):
    """How far the last value is below the highest."""

    topic = Topic.EXTREMES
    role = Role.COMPUTATIONAL
    peak: Cell
    last: Cell
    percent: float | None

    def gists(self) -> Iterator[Hashable]:
        yield (Change, self.peak.point, self.last.point)

    def is_ready(self, known: Set[Hashable]) -> bool:
        return Gist.HIGHEST.of(self.peak.point) in known
