"""What an answer can say: findings from the data, facts about the chart, and reasons to decline."""

from collections.abc import Hashable
from dataclasses import dataclass
from enum import Enum, auto

from nlg.content.answers.terms import Facet, Pick, Ranked, Relation
from nlg.content.answers.working import Figure, Worked
from nlg.content.proposition import Proposition, Topic
from recognition.chart import Colour
from recognition.intent.message import Direction


@dataclass(frozen=True, kw_only=True)
class Remark(Proposition):
    """A proposition that is made only when asked for, and so is never left over under a topic."""

    topic = Topic.COMPARISONS


@dataclass(frozen=True, kw_only=True)
class Finding(Remark):
    """A remark about the figures of one term."""

    worked: Worked

    def __post_init__(self) -> None:
        object.__setattr__(self, "points", tuple(p for figure in self.worked.figures for p in figure.on))


# Findings


@dataclass(frozen=True, kw_only=True)
class Told(Finding):
    """The figures of a term. `worked` may hold only a later part of a long list."""

    continued: bool = False

    def conveys(self) -> frozenset[Hashable]:
        return frozenset(self.worked.gists())


@dataclass(frozen=True, kw_only=True)
class Named(Told):
    """The members that have a term's figures: one list of picks for each name that is said."""

    facet: Facet
    names: tuple[tuple[Pick, ...], ...]
    count: int

    def conveys(self) -> frozenset[Hashable]:
        return super().conveys() if isinstance(self.worked.term, Ranked) else frozenset()


@dataclass(frozen=True, kw_only=True)
class Counted(Finding):
    """How many members of a facet have a term's figures, or with no facet how many figures there are."""

    facet: Facet | None
    count: int
    out_of: int
    names: tuple[Pick, ...]  # All of them if they are few, or else the first and the last.
    percent: float | None = None


@dataclass(frozen=True, kw_only=True)
class Compared(Finding):
    """How one figure stands to another."""

    other: Worked
    relation: Relation  # The one that is true.
    gap: float | None = None


@dataclass(frozen=True, kw_only=True)
class Ranks(Finding):
    """The place of one member's figure among a term's."""

    pick: Pick
    figure: Figure
    rank: int
    shared: bool


@dataclass(frozen=True, kw_only=True)
class Moved(Remark):
    """The course of one run of a term's figures. `peak` and `trough` are given where they stand out."""

    worked: Worked
    along: Facet
    direction: Direction
    start: Figure
    end: Figure
    peak: Figure | None
    trough: Figure | None
    rises: int
    falls: int


@dataclass(frozen=True, kw_only=True)
class Run(Finding):
    """The longest, or the latest, unbroken run of a term's figures."""

    first: Pick
    last: Pick
    length: int
    latest: bool


@dataclass(frozen=True, kw_only=True)
class Crossed(Remark):
    """The times when one member overtook another: the time, the overtaker and the overtaken."""

    crossings: tuple[tuple[Pick, Pick, Pick], ...]  # The first few.
    count: int
    between: Facet


@dataclass(frozen=True, kw_only=True)
class Apart(Finding):
    """The figures that lie far from the rest of a term's."""

    figures: tuple[Figure, ...]  # The furthest few.
    count: int


@dataclass(frozen=True, kw_only=True)
class Gapped(Remark):
    """The cells that have no value."""

    names: tuple[tuple[Pick, ...], ...]  # The first few.
    count: int


@dataclass(frozen=True, kw_only=True)
class Steps(Finding):
    """How a term's figures were worked out."""


@dataclass(frozen=True, kw_only=True)
class Verdict(Remark):
    """The one word that opens an answer: "Yes", "No", "Higher"."""

    word: str


# The chart itself


class Aspect(Enum):
    """Something that can be asked of any chart, whatever its values."""

    KIND = auto()
    TITLE = auto()
    X_AXIS = auto()
    Y_AXIS = auto()
    AXES = auto()
    SCALE = auto()
    UNIT = auto()
    LEGEND = auto()
    COLOUR = auto()
    SIZE = auto()
    DATE = auto()
    SOURCE = auto()
    NOTES = auto()
    HIGHLIGHT = auto()
    INTERVAL = auto()
    COVERAGE = auto()
    SUBJECT = auto()
    OVERVIEW = auto()
    LAYOUT = auto()


@dataclass(frozen=True, kw_only=True)
class Described(Remark):
    """An aspect that is read straight from the chart."""

    aspect: Aspect
    panel: int = 0


@dataclass(frozen=True, kw_only=True)
class Covers(Remark):
    """The members that the chart has along a facet."""

    facet: Facet
    names: tuple[Pick, ...]  # All of them if they are few, or else the first and the last.
    count: int
    ordered: bool


@dataclass(frozen=True, kw_only=True)
class Spaced(Remark):
    """How far apart the chart's times are."""

    facet: Facet
    even: bool


@dataclass(frozen=True, kw_only=True)
class Coloured(Remark):
    """What colours stand for. A member of None is every mark."""

    key: tuple[tuple[Pick | None, Colour], ...]


@dataclass(frozen=True, kw_only=True)
class Belongs(Remark):
    """The group that a member is in."""

    member: Pick
    group: Pick


@dataclass(frozen=True, kw_only=True)
class Part(Remark):
    """How many of the picked members of a facet are in a group."""

    picks: tuple[Pick, ...]
    facet: Facet
    group: Pick
    count: int
    out_of: int


@dataclass(frozen=True, kw_only=True)
class Definition(Remark):
    """What a term of charts or statistics means."""

    text: str


# Declining, and owning up


class Lack(Enum):
    """What a question needs and the chart does not hold."""

    CAUSE = auto()
    FORECAST = auto()
    BACKGROUND = auto()
    DEFINITION = auto()
    TIME = auto()
    DATE = auto()
    MEMBER = auto()
    BREAKDOWN = auto()
    COLOUR = auto()
    WORD = auto()
    ORDER = auto()
    UNFOUND = auto()
    ONE_UNIT = auto()
    WORKING = auto()
    OPERATION = auto()


@dataclass(frozen=True, kw_only=True)
class Lacks(Remark):
    """Something that the chart does not hold, in the user's words."""

    lack: Lack
    named: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class NoValue(Remark):
    """Cells that the chart has a place for, but no figure."""

    picks: tuple[Pick, ...]


@dataclass(frozen=True, kw_only=True)
class LeftOut(Remark):
    """Words of the question that the answer takes no account of."""

    named: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class StandIn(Remark):
    """A time that the chart does not have exactly, and what was used in its place."""

    named: str
    pick: Pick


@dataclass(frozen=True, kw_only=True)
class Choice(Remark):
    """The question of which member was meant."""

    options: tuple[Pick, ...]
    others: int = 0


@dataclass(frozen=True, kw_only=True)
class Puzzled(Remark):
    """An admission that a question was not understood, with some that would be."""

    suggestions: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Remaining(Remark):
    """How much of a long list is still to come."""

    count: int
