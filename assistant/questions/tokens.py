"""The pieces of a question, once its words are linked to the lexicon and the chart."""

from collections.abc import Sequence
from dataclasses import dataclass

from assistant.questions.language.cues import Cue
from assistant.questions.language.words import Word
from nlg.content.answers.terms import Facet, Given, Pick, Relation


@dataclass(frozen=True)
class Token:
    """A word or phrase with its meaning. Which fields are filled depends on the cue."""

    cue: Cue
    words: tuple[Word, ...] = ()
    origin: Cue | None = None  # What a FACET, PICK or ABSENT was named as: a year, a place, a colour.
    facets: tuple[Facet, ...] = ()  # What a noun may stand for, the likeliest first.
    picks: tuple[Pick, ...] = ()
    unsure: bool = False  # The picks are rivals for one name, not a list.
    reach: tuple[int, int] | None = None  # The first and last member, along an ordered facet.
    ends: tuple[Pick, ...] = ()  # The two ends of a range, as they were named.
    stands_in: bool = False  # The pick is only the nearest to the time that was named.
    soft: bool = False  # It may only be part of the name of the subject: the "mean" of "mean body mass".
    number: float = 0.0
    relation: Relation | None = None  # Of a CONDITION, with its one or two bounds.
    bounds: tuple[Given, ...] = ()
    highest: bool = True  # Of a TOP.
    nth: int = 1  # Of a TOP or POSITION, with its count.
    count: int = 1

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def raw(self) -> str:
        return " ".join(word.raw for word in self.words).replace(" ,", ",")


Tokens = tuple[Token, ...]


@dataclass(frozen=True)
class Tagging:
    """One way to read some words as tokens, with how unlikely it is and the choices that it made."""

    tokens: Tokens
    cost: float = 0.0
    notes: tuple[str, ...] = ()

    def __add__(self, other: "Tagging") -> "Tagging":
        return Tagging(self.tokens + other.tokens, self.cost + other.cost, self.notes + other.notes)


def find(tokens: Sequence[Token], *cues: Cue) -> Token | None:
    """The first token with one of these cues."""
    return next((token for token in tokens if token.cue in cues), None)


def without(tokens: Sequence[Token], *dropped: Token | None) -> Tokens:
    """The tokens, less these very ones."""
    return tuple(token for token in tokens if not any(token is each for each in dropped))


def picks_in(tokens: Sequence[Token]) -> tuple[Pick, ...]:
    """Everything that the tokens pick, in the order named."""
    return tuple(dict.fromkeys(pick for token in tokens for pick in token.picks))


def position(tokens: Sequence[Token], token: Token) -> int:
    """Where this very token stands."""
    return next(at for at, each in enumerate(tokens) if each is token)
