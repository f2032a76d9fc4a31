"""A clause: the basic proposition of Demir et al. 2012 (section 5.1), worded but not yet in a sentence."""

from collections.abc import Hashable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple


class Tense(Enum):
    """When a clause holds."""

    PAST = auto()
    PRESENT = auto()  # Also for a span that is partly forecast.
    FORECAST = auto()  # "is forecast to rise"
    SHOWN = auto()  # "is shown rising", of figures that may or may not be forecasts.

    @property
    def looks_ahead(self) -> bool:
        return self in (Tense.FORECAST, Tense.SHOWN)


@dataclass(frozen=True)
class Noun:
    """Something that a clause can be about."""

    text: str  # For the first mention: "the revenue of the Atlanta Falcons".
    plural: bool = False
    short: str = ""  # For later mentions: "revenue".
    short_plural: bool | None = None  # None: as `plural`.
    pronoun: bool = False  # Whether "it" or "they" may stand for it.

    def __str__(self) -> str:
        return self.short or self.text

    def shortened(self) -> "Noun":
        return Noun(str(self), self.plural if self.short_plural is None else self.short_plural)


class Rider(NamedTuple):
    """A shorter form that a clause takes when it rides on another, which mentions `entity`."""

    entity: Hashable
    text: str


@dataclass(frozen=True)
class Clause:
    """`opener`, `subject` `verb` `rest`: "In 2016, revenue was 4.2 million euros"."""

    subject: Noun
    verb: str  # Uninflected: "be", "rise".
    rest: str = ""  # With any comma that it begins with.
    tense: Tense = Tense.PRESENT
    opener: str = ""  # "In 2016", "Yes". A comma is added.

    # The rest tells the planner how clauses may be joined. With none of it, a clause is a sentence.
    predicate: str = ""  # Clauses of one predicate are parallel, and can be joined by Same.
    joins: bool = False  # Whether it can share its subject with another clause, by And.
    heads: bool = False  # It says in general what the others of its class say in detail, and so goes first.
    sequel: bool = False  # It is what happened next, after the clause before: "then fell".
    mentions: tuple[Hashable, ...] = ()  # Secondary entities. The last is the one that the clause ends on.
    as_adverb: Rider | None = None  # For the Attribute operator: "steadily".
    as_adjunct: Rider | None = None  # For the Which operator, with no verb: "an increase of 5 percent".
    as_relative: Rider | None = None  # For the Which operator: "which is twice the average".
    when: int | None = None  # The row that it happens at, for ordering by time.
