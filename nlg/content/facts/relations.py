"""Propositions that relate series to each other."""

from collections.abc import Hashable, Iterator, Set
from typing import NamedTuple

from nlg.content.facts.base import Cell, Fact, Role, record, values_of
from nlg.content.proposition import Gist, Topic
from recognition.intent.message import Direction

Both = tuple[Cell, Cell]  # The values of two series in one row.


class Relation(Fact):
    """A fact about several series."""

    topic = Topic.COMPARISONS


class Group(NamedTuple):
    """The series that go one way."""

    direction: Direction
    cells: tuple[Cell, ...]  # The last value of the first few.
    size: int


@record
class SharedTrend(Relation):
    """Which series end higher than they began, which lower, and which the same."""

    topic = Topic.TREND
    length = 1.5
    groups: tuple[Group, ...]
    span: tuple[Cell, Cell] | None  # The ends of one, if all begin in one row and end in one.

    def gists(self) -> Iterator[Hashable]:
        yield (SharedTrend, self.points[0].panel)


@record
class Snapshot(Relation):
    """The series' values in one row, the highest first. Of many, only the highest and the lowest."""

    length = 1.5
    cells: tuple[Cell, ...]
    out_of: int
    holds_top: bool = False  # No other row has a value as high as its first.

    def gists(self) -> Iterator[Hashable]:
        yield from values_of(self.cells)
        if self.holds_top:
            yield Gist.HIGHEST.of(self.points[0])

    def is_told(self, known: Set[Hashable]) -> bool:
        return known >= set(values_of(self.cells))


@record
class Gap(Relation):
    """How the distance between two series changed."""

    first: Both
    last: Both
    leads: bool = False  # It opens the summary, and so has to say which series is higher.

    def gists(self) -> Iterator[Hashable]:
        yield (Gap, frozenset(cell.point[:2] for cell in self.first))


@record
class WidestGap(Relation):
    """Where two series are furthest apart. The higher comes first."""

    both: Both


@record
class Crossing(Relation):
    """The last time that one series went above another."""

    before: Both  # The overtaker first, in the row before.
    after: Both
    count: int  # How often the lead has changed hands in all.

    def gists(self) -> Iterator[Hashable]:
        yield (Crossing, frozenset(cell.point for cell in self.after))


@record
class Dominance(Relation):
    """How often one series is above some others."""

    higher: Cell
    others: tuple[Cell, ...]  # A cell of each of the first few.
    rivals: int
    of_all: bool  # The others are all the rest.
    wins: int
    out_of: int
    complete: bool  # Every row could be compared.

    def gists(self) -> Iterator[Hashable]:
        yield from ((Dominance, frozenset({self.higher.point[:2], cell.point[:2]})) for cell in self.others)


@record
class SameRanking(Relation):
    """Series that put the rows in the same order, or nearly."""

    tops: tuple[Cell, ...]  # The highest value of each of the first few.
    size: int
    identical: bool


@record
class SharedTop(Relation):
    """The row that is highest in every series."""

    tops: tuple[Cell, ...]  # Its value in each of the first few.
    size: int

    def gists(self) -> Iterator[Hashable]:
        yield from (Gist.HIGHEST.of(point) for point in self.points)
        yield from values_of(self.tops if self.with_values else ())

    @property
    def with_values(self) -> bool:
        """Whether the series are few enough for one sentence to give each one's value."""
        return self.size <= 3


@record
class Mover(Relation):
    """In a table with a column for each date, the row that rose or fell most."""

    topic = Topic.CHANGES
    start: Cell
    end: Cell


@record
class Movers(Relation):
    """In a table with a column for each date, how many rows rose and how many fell."""

    topic = Topic.CHANGES
    role = Role.COMPUTATIONAL
    start: Cell
    end: Cell
    rose: int
    fell: int
    out_of: int


@record
class Correlation(Relation):
    """Pearson's r between a scatter plot's two quantities."""

    topic = Topic.TREND
    both: Both  # Across, then up.
    r: float
    count: int

    def gists(self) -> Iterator[Hashable]:
        yield Gist.CORRELATION.of(self.both[1].point)


@record
class Outlier(Relation):
    """The point of a scatter plot that is furthest from the line of best fit."""

    topic = Topic.EXTREMES
    both: Both
    above: bool


@record
class Range(Fact):
    """The lowest and highest value of a quantity."""

    topic = Topic.EXTREMES
    role = Role.COMPUTATIONAL
    low: Cell
    high: Cell

    def gists(self) -> Iterator[Hashable]:
        yield Gist.RANGE.of(self.low.point)


@record
class GroupAverages(Relation):
    """The groups of rows, such as continents, with the highest and the lowest average."""

    role = Role.COMPUTATIONAL
    like: Cell
    highest: tuple[str, float]
    lowest: tuple[str, float]
