"""Propositions about the chart itself, its reading, and whatever could mislead."""

from collections.abc import Hashable, Iterator
from enum import Enum, auto

from nlg.content.facts.base import Fact, Role, record
from nlg.content.proposition import Topic
from recognition.chart import Point
from recognition.intent.message import Message


class Context(Fact):
    """A fact that closes a reply."""

    topic = Topic.LAYOUT
    role = Role.CONTEXT


@record
class Framed(Fact):
    """The opening fact of a summary, set in the chart's subject: "In this chart of ..."."""

    topic = Topic.LAYOUT
    fact: Fact
    panel: int

    def conveys(self) -> frozenset[Hashable]:
        return self.fact.conveys()


@record
class Overview(Context):
    """The kind and size of the chart, and its title if that has not been worked in."""

    panel: int


@record
class NoValues(Context):
    """A series, or a whole panel, with nothing in it."""

    whole_panel: bool = False


@record
class Missing(Context):
    """The rows where a series has no value. `points` are the first few."""

    topic = Topic.TOTALS
    size: int


@record
class UnevenTime(Context):
    """Dates that are not evenly spaced. `points` are the two ends of the longest gap."""

    topic = Topic.TREND
    several: bool  # There are other gaps too.


class ShortPeriod(Context):
    """A last row that is for a month or a quarter, after rows for whole years."""


@record
class ScaleKey(Context):
    """A header's own word on which end of its scale is which."""

    text: str


class RankNumbers(Context):
    """Values that are places in a ranking, where a rise is a setback."""


@record
class UnmarkedForecast(Context):
    """A title that announces a forecast, over figures that do not show where it begins."""

    ends_ahead: bool  # The last figures are forecasts by their dates alone.


class DoubtfulZero(Context):
    """An unexplained mark on a zero, in a series that is otherwise nowhere near zero."""


class UnstatedScale(Context):
    """A count with decimals, and nothing to say that it is in thousands or millions."""


class OutOfLine(Context):
    """A value in a ranked list that is a hundred times too large or small for its place."""


class Doubt(Enum):
    """Why a value is less than plain fact."""

    FORECAST = auto()
    ESTIMATE = auto()
    FOOTNOTE = auto()


@record
class Caveat(Context):
    """Values that are forecast, estimated or footnoted. `points` are the first few."""

    doubt: Doubt
    note: str = ""
    size: int
    closing: bool  # They are the last rows over time.
    whole: bool  # They are all the rows.
    one_series: bool
    before_more: bool = False  # The last rows have the same mark, and are told of apart.

    def gists(self) -> Iterator[Hashable]:
        yield (self.doubt, self.note, self.points)


@record
class Marked(Fact):
    """Marks that the designer highlighted, or one that is annotated."""

    topic = Topic.COMPARISONS
    annotation: str = ""


@record
class TruncatedAxis(Context):
    """Bars whose axis does not start at zero."""

    start: float


@record
class LogarithmicAxis(Context):
    """An axis on which equal distances are equal ratios."""

    across: bool = False


@record
class Contradiction(Context):
    """A word in the title that the data belies."""

    word: str


@record
class Grounds(Context):
    """Why we take a message to be the chart's point."""

    message: Message


@record
class Alternative(Context):
    """The next most likely message, if there is one."""

    message: Message | None


@record
class Reading(Context):
    """The cell under the cursor, for someone who has just heard `previous`."""

    previous: Point | None


@record
class RowReading(Context):
    """One row of the table. `points` are its cells."""

    first: bool  # It opens the reply, and so gives the units.
