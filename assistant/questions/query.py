"""What a question asks for. Each kind of query is answered by one function in `responding`."""

from dataclasses import dataclass

from nlg.content.answers.propositions import Aspect
from nlg.content.answers.terms import Cells, Facet, Pick, Relation, Term
from recognition.intent.message import Direction


@dataclass(frozen=True)
class Tell:
    """What are the values?"""

    term: Term


@dataclass(frozen=True)
class Name:
    """Which members of these facets have the values?"""

    term: Term
    facets: tuple[Facet, ...]
    both_ends: bool = False  # Of a change: where it started, as well as where it ended.


@dataclass(frozen=True)
class Count:
    """How many members of a facet have the values? With no facet, how many values are there?"""

    term: Term
    facet: Facet | None
    share: bool = False  # As a percentage of all.


@dataclass(frozen=True)
class Check:
    """Does the relation hold? With `choices`, the words to answer in for above and below."""

    left: Term
    relation: Relation
    right: Term
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Holds:
    """Does the term keep any of the values that it was given, or all of them?"""

    term: Term
    for_all: bool


@dataclass(frozen=True)
class Among:
    """Is this member among those that the term finds?"""

    pick: Pick
    term: Term


@dataclass(frozen=True)
class Within:
    """Are all of these cells in this group?"""

    cells: Cells
    group: Pick


@dataclass(frozen=True)
class Compare:
    """How do two figures stand to each other?"""

    left: Term
    right: Term


@dataclass(frozen=True)
class Standing:
    """Where does a member rank among the values?"""

    pick: Pick
    term: Term


@dataclass(frozen=True)
class Trend:
    """Which way do the values go? With `expected`, do they go that way?"""

    cells: Term
    along: Facet
    expected: Direction | None = None
    unbroken: bool = False  # At every step, not just overall.
    choices: tuple[str, ...] = ()  # The words to answer in for rising and falling.
    wavering: bool = False  # Do they go up and down?


@dataclass(frozen=True)
class Streak:
    """What is the longest run of steps among these changes, or the latest?"""

    changes: Term
    along: Facet
    latest: bool


@dataclass(frozen=True)
class Crossings:
    """Where do the members of a facet change order? Or how often, or do they at all?"""

    cells: Term
    between: Facet
    along: Facet
    wanted: type[Name] | type[Count] | type[Holds]


@dataclass(frozen=True)
class Correlation:
    """Do two measures go together? With `expected`: in this direction (1 or -1), or at all (0)?"""

    first: Cells
    second: Cells
    by: Facet
    expected: int | None = None


@dataclass(frozen=True)
class Outliers:
    """Which values stand apart?"""

    cells: Cells
    whether: bool
    suspect: Pick | None = None  # Is this member one of them?


@dataclass(frozen=True)
class Gaps:
    """Which cells have no value?"""

    cells: Cells
    facet: Facet | None
    whether: bool


@dataclass(frozen=True)
class About:
    """Something of the chart itself. A `verdict` is the yes or no that it leads to."""

    aspect: Aspect
    picks: tuple[Pick, ...] = ()
    verdict: bool | None = None
    facet: Facet | None = None


@dataclass(frozen=True)
class Define:
    """What does a term of charts or statistics mean?"""

    definition: str


@dataclass(frozen=True)
class Several:
    """Two or more things at once: "the highest and the lowest"."""

    queries: tuple["Query", ...]


Query = (
    Tell | Name | Count | Check | Holds | Among | Compare | Standing | Trend | Streak | Crossings
    | Within | Correlation | Outliers | Gaps | About | Define | Several
)  # fmt: skip
