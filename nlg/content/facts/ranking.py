"""Propositions that compare the values of one series, or those across one row."""

from collections.abc import Hashable, Iterator, Set
from enum import Enum, auto
from typing import ClassVar, NamedTuple

from nlg.content.facts.base import Cell, Fact, Role, record, values_of
from nlg.content.proposition import Gist, Topic


class Place(NamedTuple):
    """The values that share a rank."""

    cells: tuple[Cell, ...]  # The first few.
    size: int
    rank: int  # 1 more than the number of higher values.

    def gists(self) -> list[Hashable]:
        return [Gist.RANK.of(cell.point) for cell in self.cells]


@record
class Comparison(Fact):
    """A fact about a set of values: those of one series, or with `across`, those of one row."""

    topic = Topic.COMPARISONS
    count: int
    across: bool = False
    leads: bool = False  # It opens the summary, and so has to say what is measured.


@record
class Ranked(Comparison):
    """One place in the ranking."""

    place: Place

    def gists(self) -> Iterator[Hashable]:
        yield from self.place.gists()
        yield from values_of(self.place.cells)


class Extreme(Ranked):
    """The first place or the last."""

    topic = Topic.EXTREMES
    gist: ClassVar[Gist]

    def gists(self) -> Iterator[Hashable]:
        yield from super().gists()
        if not self.across:
            yield self.gist.of(self.points[0])

    def is_told(self, known: Set[Hashable]) -> bool:
        whole_series = not self.across and self.gist.of(self.points[0]) in known
        return whole_series or known >= set(self.place.gists())


class Highest(Extreme):
    """The highest value."""

    gist = Gist.HIGHEST


class Lowest(Extreme):
    """The lowest value."""

    gist = Gist.LOWEST


@record
class Bounds(Comparison):
    """The highest value and the lowest, said together."""

    topic = Topic.EXTREMES
    length = 1.5
    highest: Highest
    lowest: Lowest

    def gists(self) -> frozenset[Hashable]:
        return self.highest.conveys() | self.lowest.conveys()

    def is_told(self, known: Set[Hashable]) -> bool:
        return self.highest.is_told(known) and self.lowest.is_told(known)


@record
class Followers(Comparison):
    """The places that come next after one."""

    after: Place
    places: tuple[Place, ...]

    def gists(self) -> Iterator[Hashable]:
        for place in self.places:
            yield from place.gists()
            yield from values_of(place.cells)

    def is_ready(self, known: Set[Hashable]) -> bool:
        top_is_known = self.after.rank == 1 and not known.isdisjoint(values_of(self.after.cells))
        return top_is_known or known >= set(self.after.gists())


class MiddlePlaces(Followers):
    """A stretch of the ranking below the runners-up, which is a reply in itself."""

    length = 3


@record
class Listing(Comparison):
    """Values that are read out in their own order."""

    length = 2
    cells: tuple[Cell, ...]
    unlike: bool  # They are in different units, and cannot be compared.

    def gists(self) -> list[Hashable]:
        return values_of(self.cells)


@record
class Difference(Comparison):
    """One value against another."""

    one: Cell
    other: Cell
    ratio: float | None  # Of the larger to the smaller; None where a ratio would mislead.
    of_pair: bool  # They are the only two in question, and not the top two of many.

    def gists(self) -> Iterator[Hashable]:
        yield (Difference, frozenset(self.points))


@record
class Pair(Comparison):
    """Two values, and which is higher."""

    one: Cell
    other: Cell
    in_front: bool = False  # They take the first two places, and any others are remainders.

    def gists(self) -> Iterator[Hashable]:
        yield from values_of([self.one, self.other])
        if self.count == 2 or self.in_front:
            yield from (Gist.RANK.of(point) for point in self.points)


@record
class Spread(Comparison):
    """How far apart the highest and lowest values are."""

    role = Role.COMPUTATIONAL
    high: Cell
    low: Cell
    ratio: float | None
    close: bool


@record
class Constant(Comparison):
    """Every value is the same."""

    first: Cell
    last: Cell


@record
class BelowZero(Comparison):
    """The negative values."""

    topic = Topic.EXTREMES
    cells: tuple[Cell, ...]  # The first few.
    size: int


class Standing(Enum):
    """What is notable about a share."""

    MAJORITY = auto()
    LARGEST = auto()


@record
class Share(Comparison):
    """The part of the whole that some values make up."""

    topic = Topic.TOTALS
    role = Role.COMPUTATIONAL
    cells: tuple[Cell, ...]
    percent: float
    standing: Standing | None = None

    def gists(self) -> Iterator[Hashable]:
        if len(self.cells) == 1:
            yield Gist.SHARE.of(self.points[0])
        if self.leads:
            yield from values_of(self.cells)
        if self.leads and self.standing:
            yield from (Gist.HIGHEST.of(self.points[0]), Gist.RANK.of(self.points[0]))


@record
class EvenSplit(Comparison):
    """Shares that are much alike."""

    low: Cell
    high: Cell
    percents: tuple[float, float]


@record
class Statistic(Comparison):
    """A number worked out from all the values, from `first` to `last`."""

    topic = Topic.TOTALS
    role = Role.COMPUTATIONAL
    first: Cell
    last: Cell
    amount: float


class Average(Statistic):
    """The mean."""

    def gists(self) -> Iterator[Hashable]:
        yield Gist.AVERAGE.of(self.first.point)


class Median(Statistic):
    """The middle value."""

    def gists(self) -> Iterator[Hashable]:
        yield Gist.MEDIAN.of(self.first.point)


class Sum(Statistic):
    """The total of values that can be added."""

    def gists(self) -> Iterator[Hashable]:
        yield Gist.SUM.of(self.first.point)


@record
class AboveAverage(Statistic):
    """How many values exceed the mean, where a few large ones pull it up."""

    above: int

    def is_ready(self, known: Set[Hashable]) -> bool:
        return Gist.AVERAGE.of(self.first.point) in known


@record
class GivenTotal(Fact):
    """A total or an average that the chart itself gives."""

    topic = Topic.TOTALS
    cells: tuple[Cell, ...]  # One for each of the first few series.
    is_sum: bool  # It is no smaller than any part, as the figure for everyone among rates would be.

    def gists(self) -> Iterator[Hashable]:
        yield from values_of(self.cells)
        yield from (Gist.SUM.of(point) for point in self.points if self.is_sum)
