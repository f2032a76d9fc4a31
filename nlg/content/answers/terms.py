"""A small language of things to compute from a chart.

One term is both evaluated and put into words, so an answer always names what it really computed.
Every term stands for a list of values. A single figure is a list of one.
"""

from dataclasses import dataclass
from enum import IntEnum, StrEnum, auto


class Along(IntEnum):
    """The part of a `Point` that a facet tells apart."""

    PANELS = 0
    SERIES = 1
    ROWS = 2


@dataclass(frozen=True)
class Facet:
    """One way to tell cells apart: by label, series, panel, attribute or calendar period."""

    key: str
    noun: str  # Singular: "country".
    along: Along
    is_time: bool = False

    @property
    def is_attribute(self) -> bool:
        """Whether it puts the rows in groups, as continents do countries."""
        return self.key.startswith("attribute")


@dataclass(frozen=True)
class Pick:
    """Some members of a facet: "France", "the 1990s", or 2010 `until` 2015."""

    facet: Facet
    members: frozenset[int]
    name: str
    until: str = ""
    excluded: bool = False


class Summary(StrEnum):
    """A way to make one figure of many."""

    SUM = auto()
    MEAN = auto()
    MEDIAN = auto()
    MODE = auto()
    SPREAD = auto()  # The highest less the lowest.
    DEVIATION = auto()
    COUNT = auto()
    HIGHEST = auto()
    LOWEST = auto()


class Operation(StrEnum):
    """A way to make one figure of two."""

    GAP = auto()  # Never negative.
    MINUS = auto()
    RATIO = auto()
    PRODUCT = auto()
    SHARE = auto()  # The left as a percentage of the right.
    CHANGE = auto()  # From the left to the right.
    PERCENT_CHANGE = auto()
    PERCENT_GAP = auto()  # How far the left is from the right, as a percentage of the right.


class Relation(StrEnum):
    """How one value stands to another."""

    ABOVE = auto()
    BELOW = auto()
    AT_LEAST = auto()
    AT_MOST = auto()
    EQUAL = auto()
    NEAR = auto()
    BETWEEN = auto()  # Both ends included.


class Way(StrEnum):
    """Which changes count. Only NET keeps their sign."""

    RISE = auto()
    FALL = auto()
    EITHER = auto()
    NONE = auto()
    NET = auto()


@dataclass(frozen=True)
class Cells:
    """The cells within every picked facet. Totals and undrawn series are left out unless picked."""

    picks: tuple[Pick, ...] = ()


@dataclass(frozen=True)
class Given:
    """A number from the question. A value within `slack` of it rounds to it."""

    value: float
    slack: float = 0.0


@dataclass(frozen=True)
class Joined:
    """The values of several terms, as one list."""

    parts: tuple["Term", ...]


@dataclass(frozen=True)
class Placed:
    """Values by where they stand along a facet: the first three, the second last, the middle one."""

    of: "Term"
    facet: Facet
    nth: int = 1  # Negative from the end, and 0 for the middle.
    count: int = 1


@dataclass(frozen=True)
class Ranked:
    """Values by size: the highest, the second lowest, the top three."""

    of: "Term"
    highest: bool = True
    nth: int = 1  # 0 for the middle.
    count: int = 1


@dataclass(frozen=True)
class Filtered:
    """The values that stand in a relation to one figure, or between two."""

    of: "Term"
    relation: Relation
    bound: "Term"
    upper: "Term | None" = None


@dataclass(frozen=True)
class Outdoing:
    """The values that stand in a relation to another term's, for the same member of a facet."""

    of: "Term"
    relation: Relation
    other: "Term"
    by: Facet


@dataclass(frozen=True)
class Nearest:
    """The value that is closest to a figure."""

    of: "Term"
    target: "Term"


@dataclass(frozen=True)
class Alike:
    """The values that occur more than once."""

    of: "Term"


@dataclass(frozen=True)
class Neighbours:
    """The two values that are closest to each other, or those that are a given distance apart."""

    of: "Term"
    apart: Given | None = None


@dataclass(frozen=True)
class Grouped:
    """One figure for each member of a facet."""

    of: "Term"
    by: Facet
    how: Summary


@dataclass(frozen=True)
class Changes:
    """How values change along a facet: at each step, or else from the first to the last."""

    of: "Term"
    along: Facet
    way: Way
    stepwise: bool = True
    percent: bool = False


@dataclass(frozen=True)
class Across:
    """The values of one term for the members that another term finds: the size of the richest."""

    of: "Term"
    found: "Term"
    by: Facet


@dataclass(frozen=True)
class Besides:
    """The values that another term does not rest on: all but the highest."""

    of: "Term"
    taken: "Term"


@dataclass(frozen=True)
class Summarised:
    """One figure for all the values."""

    of: "Term"
    how: Summary


@dataclass(frozen=True)
class Combined:
    """Arithmetic on two figures."""

    operation: Operation
    left: "Term"
    right: "Term"


Derived = Placed | Ranked | Filtered | Outdoing | Nearest | Alike | Grouped | Changes | Across | Summarised
Term = Cells | Given | Joined | Combined | Besides | Neighbours | Derived


def cells_of(term: Term) -> Cells:
    """The cells that a term starts from; the first such, where it has several."""
    match term:
        case Cells():
            return term
        case Given():
            return Cells()
        case Joined():
            return cells_of(term.parts[0])
        case Combined():
            return cells_of(term.right if isinstance(term.left, Given) else term.left)
    return cells_of(term.of)


def inputs_of(term: Term) -> tuple[Term, ...]:
    """The terms that this one is made of, in the order of its fields."""
    if isinstance(term, Joined):
        return term.parts
    return tuple(value for value in vars(term).values() if isinstance(value, Term))
