"""Stretches of an ordered facet: "from 2010 to 2015", "since May", "the end of 2017", "under 10"."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from assistant.questions.grid import Grid
from assistant.questions.language.cues import Cue
from assistant.questions.tokens import Token
from nlg.content.answers.terms import Facet

Folded = tuple[int, Token] | None  # How many tokens make the phrase, and the token for it.

_NOTHING = Token(Cue.FILLER)
_PARTS = ("early", "late", "mid")  # A third of a period, where "the start of" is its first point.


@dataclass(frozen=True)
class Window:
    """The tokens from one place on. Reading past their end gives a token that matches nothing."""

    tokens: Sequence[Token]
    start: int

    def __getitem__(self, offset: int) -> Token:
        at = self.start + offset
        return self.tokens[at] if at < len(self.tokens) else _NOTHING

    def after(self, offset: int) -> "Window":
        return Window(self.tokens, self.start + offset)

    def skip(self, offset: int, *cues: Cue) -> int:
        """The first offset, from this one, whose token has none of these cues."""
        while self[offset].cue in cues:
            offset += 1
        return offset

    def has(self, *cues: Cue) -> bool:
        return any(token.cue in cues for token in self.tokens)

    def has_next(self, *cues: Cue) -> bool:
        return any(token.cue in cues for token in self.tokens[self.start :])

    def before(self, *cues: Cue) -> bool:
        return any(token.cue in cues for token in self.tokens[: self.start])


def merged(window: Window, length: int, cue: Cue, **fields: Any) -> Token:
    """One token for the first few of the window."""
    return Token(cue, tuple(word for at in range(length) for word in window[at].words), **fields)


def fold_range(grid: Grid, window: Window) -> Folded:
    """The stretch that starts at the window, as one PICK."""
    opener = window[0].cue
    opened = opener in (
        Cue.FROM,
        Cue.BETWEEN,
        Cue.SINCE,
        Cue.BEFORE,
        Cue.AFTER,
        Cue.UNTIL,
        Cue.MORE,
        Cue.LESS,
        Cue.OVER,
    )
    if not (first := _end(grid, window, int(opened))):
        return _tens(grid, window)
    at, start = first
    assert start.reach
    joined = window[at].cue in (Cue.TO, Cue.UNTIL) or (opener is Cue.BETWEEN and window[at].cue is Cue.AND)
    if joined and (second := _end(grid, window, at + 1)) and second[1].facets[0] == start.facets[0]:
        return _between(grid, window, second[0], start, second[1])
    last, (low, high) = len(grid[start.facets[0]]) - 1, start.reach
    numeric = (
        not start.facets[0].is_time
        and opener in (Cue.MORE, Cue.LESS, Cue.OVER)
        and bool(grid[start.facets[0]].numbers)
    )
    reaches = {
        Cue.SINCE: (low, last),
        Cue.AFTER: (high + 1, last),
        Cue.BEFORE: (0, low - 1),
        Cue.UNTIL: (0, high),
    }
    if numeric and window[0].text in ("over", "above", "under", "below"):
        return _run(
            grid, window, at, start.facets[0], *reaches[Cue.BEFORE if opener is Cue.LESS else Cue.AFTER]
        )
    if opener in reaches:
        return _run(grid, window, at, start.facets[0], *reaches[opener])
    if window[at].cue in (Cue.OR_MORE, Cue.OR_LESS):
        return _run(
            grid,
            window,
            at + 1,
            start.facets[0],
            *reaches[Cue.SINCE if window[at].cue is Cue.OR_MORE else Cue.UNTIL],
        )
    if (
        opener is Cue.FROM
        and window[at].cue in (Cue.TO, Cue.UNTIL)
        and window[at + 1].cue in (Cue.LAST, Cue.LATE)
    ):
        return _run(grid, window, at + 2, start.facets[0], low, last)
    alone = sum(bool(token.reach) for token in window.tokens) == 1
    if opener is Cue.FROM and alone and start.facets[0].is_time and window.has(Cue.TREND, Cue.OR_MORE):
        return _run(grid, window, at, start.facets[0], low, last)
    return None if opened else (at, start)


def _end(grid: Grid, window: Window, at: int) -> tuple[int, Token] | None:
    """The member or period that is named here, and where its name ends."""
    noun = (
        window[at].cue is Cue.FACET
        and window[at + 1].reach
        and window[at + 1].facets[0].along in [f.along for f in window[at].facets]
    )
    at += bool(noun and at > 0)
    part = window[at]
    inner = window.skip(at + 1, Cue.OF) if part.cue in (Cue.EARLY, Cue.LATE, Cue.MIDDLE, Cue.FIRST) else at
    token = window[inner]
    if not token.reach or not token.facets or token.ends:
        return None
    low, high = token.reach
    if inner == at or token.cue is Cue.ABSENT:
        return inner + 1, token
    width = max((high - low + 1) // 3, 1) if part.text in _PARTS else 1
    low = {Cue.LATE: high - width + 1, Cue.MIDDLE: (low + high - width + 1) // 2}.get(part.cue, low)
    pick = grid[token.facets[0]].run(low, low + width - 1)
    return inner + 1, replace(
        token, words=part.words + token.words, picks=(pick,), reach=(low, low + width - 1)
    )


def _between(grid: Grid, window: Window, length: int, start: Token, end: Token) -> Folded:
    assert start.reach and end.reach
    low, high = min(start.reach[0], end.reach[0]), max(start.reach[1], end.reach[1])
    folded = _run(grid, window, length, start.facets[0], low, high)
    assert folded
    stands_in = folded[1].cue is Cue.PICK and any(
        each.cue is Cue.ABSENT or each.stands_in for each in (start, end)
    )
    ends = start.picks + end.picks if start.picks and end.picks else ()
    return length, replace(folded[1], ends=ends, stands_in=stands_in)


def _run(grid: Grid, window: Window, length: int, facet: Facet, low: int, high: int) -> Folded:
    if low > high:
        return length, merged(window, length, Cue.ABSENT, origin=Cue.PERIOD)
    return length, merged(window, length, Cue.PICK, origin=Cue.RANGE, picks=(grid[facet].run(low, high),))


def _tens(grid: Grid, window: Window) -> Folded:
    """ "In their 30s", where the labels are numbers."""
    word = window[0].words[0] if window[0].words else None
    if not word or not word.plural or word.number is None or window[0].cue is not Cue.NUMBER:
        return None
    for dimension in grid.dimensions:
        if not dimension.periods and (numbers := dimension.numbers):
            low, high = bisect_left(numbers, word.number), bisect_right(numbers, word.number + 9) - 1
            return _run(grid, window, 1, dimension.facet, low, high)
    return None
