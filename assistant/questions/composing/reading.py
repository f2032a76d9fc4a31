"""A reading of some tokens, and what it costs to leave a token out of it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from assistant.questions.language.cues import Cue
from assistant.questions.tokens import Token, Tokens, without

T = TypeVar("T", covariant=True)
U = TypeVar("U")

# A cost is the log of how much less likely a reading is. These are first guesses, which training adjusts.
_UNUSED = {
    cue: cost
    for cost, cues in {
        5.0: [Cue.PICK, Cue.CONDITION],
        3.0: [
            Cue.TOP,
            Cue.MEDIAN,
            Cue.MODE,
            Cue.RATIO,
            Cue.MINUS,
            Cue.SUBTRACT,
            Cue.DIVIDED,
            Cue.PRODUCT,
            Cue.FACTOR,
        ],
        2.9: [
            Cue.DIFFERENCE,
            Cue.DEVIATION,
            Cue.CORRELATION,
            Cue.OUTLIER,
            Cue.EXTREMES,
            Cue.STREAK,
            Cue.MISSING,
        ],
        2.5: [
            Cue.MEAN,
            Cue.THAN,
            Cue.EXCEPT,
            Cue.CROSS,
            Cue.AT_LEAST,
            Cue.AT_MOST,
            Cue.UPPER,
            Cue.LOWER,
            Cue.SORT,
        ],
        2.0: [
            Cue.RISE,
            Cue.FALL,
            Cue.STEADY,
            Cue.NUMBER,
            Cue.POSITION,
            Cue.NOT,
            Cue.NEAR,
            Cue.TREND,
            Cue.WAVER,
            Cue.SEASONAL,
        ],
        1.5: [
            Cue.RANK,
            Cue.SUM,
            Cue.PLUS,
            Cue.CHANGE,
            Cue.MORE,
            Cue.LESS,
            Cue.EQUAL,
            Cue.ORDINAL,
            Cue.NEXT,
            Cue.AGO,
        ],
        1.0: [
            Cue.TIMES,
            Cue.RANGE,
            Cue.ALWAYS,
            Cue.PREVIOUS,
            Cue.BEFORE,
            Cue.AFTER,
            Cue.OR_MORE,
            Cue.OR_LESS,
        ],
        0.4: [Cue.TOTAL, Cue.VERSUS, Cue.OTHERS, Cue.SHARP, Cue.COMPARE],
    }.items()
    for cue in cues
}
_WORTH_SAYING = 1.5  # A word that costs this much to leave out changes the question, so the answer owns up.
_SOFT = 0.5
_BEAM = 8


@dataclass(frozen=True)
class Reading(Generic[T]):
    """A meaning, the tokens that it has not used yet, and the choices that led to it."""

    meaning: T
    rest: Tokens = ()
    cost: float = 0.0
    notes: tuple[str, ...] = ()
    dropped: Tokens = ()  # Tokens that matter, which it leaves out.

    def then(self, meaning: U, *used: Token | None, cost: float = 0.0, note: str = "") -> "Reading[U]":
        """The reading taken one step further."""
        notes = (*self.notes, note) if note else self.notes
        return Reading(meaning, without(self.rest, *used), self.cost + cost, notes, self.dropped)

    def costing(self, cost: float, note: str) -> "Reading[T]":
        return self.then(self.meaning, cost=cost, note=note)

    def mooting(self, token: Token, cost: float) -> "Reading[T]":
        """The reading with a word that can have no effect, as "average" has on one value."""
        dropped = (*self.dropped, token) if token.cue is not Cue.TOTAL else self.dropped
        return replace(self.then(self.meaning, token, cost=cost, note=f"moot {token.cue}"), dropped=dropped)

    def joined(self, other: "Reading[U]") -> "Reading[T]":
        """The reading with the costs of another part of the question."""
        return Reading(
            self.meaning,
            self.rest + other.rest,
            self.cost + other.cost,
            self.notes + other.notes,
            self.dropped + other.dropped,
        )

    def closed(self) -> "Reading[T]":
        """The reading, charged for the tokens that it did not use."""
        unused = [token for token in self.rest if token.cue in _UNUSED]
        return Reading(
            self.meaning,
            (),
            self.outlook,
            (*self.notes, *(f"unused {'soft ' * token.soft}{token.cue}" for token in unused)),
            (*self.dropped, *(token for token in unused if _UNUSED[token.cue] >= _WORTH_SAYING)),
        )

    @property
    def outlook(self) -> float:
        """Its cost if no more tokens are used."""
        return self.cost + sum(
            _UNUSED.get(t.cue, 0.0) * (_SOFT if t.soft and not t.picks else 1) for t in self.rest
        )


def best(readings: Iterable[Reading[U]], keep: int = _BEAM) -> list[Reading[U]]:
    """The cheapest few readings, each meaning once."""
    kept: dict[U, Reading[U]] = {}
    for reading in sorted(readings, key=lambda reading: reading.outlook):
        kept.setdefault(reading.meaning, reading)
        if len(kept) == keep:
            break
    return list(kept.values())
