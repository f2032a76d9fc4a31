"""Folding runs of tokens into phrases: ranges, conditions, ranks, positions and exclusions."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from assistant.questions.grid import Grid
from assistant.questions.language.cues import Cue
from assistant.questions.language.words import Word
from assistant.questions.linking.measures import with_measures
from assistant.questions.linking.nouns import TIME_NOUNS
from assistant.questions.linking.ranges import Folded, Window, fold_range, merged
from assistant.questions.tokens import Token, Tokens, picks_in
from nlg.content.answers.terms import Cells, Given, Relation

RELATIONS = {
    Cue.MORE: Relation.ABOVE,
    Cue.LESS: Relation.BELOW,
    Cue.AT_LEAST: Relation.AT_LEAST,
    Cue.AT_MOST: Relation.AT_MOST,
    Cue.EQUAL: Relation.EQUAL,
    Cue.NEAR: Relation.NEAR,
}
OPPOSITES = {
    Relation.ABOVE: Relation.AT_MOST,
    Relation.BELOW: Relation.AT_LEAST,
    Relation.AT_LEAST: Relation.BELOW,
    Relation.AT_MOST: Relation.ABOVE,
}
_BEFORE_A_BOUND = {
    **RELATIONS,
    Cue.OVER: Relation.ABOVE,
    Cue.UNTIL: Relation.AT_MOST,
    Cue.CROSS: Relation.ABOVE,
}
_TALLIED = (Cue.AUXILIARY, Cue.FACET, Cue.VALUE, Cue.PERCENT, Cue.SUBJECT, Cue.UNKNOWN, Cue.MODE, Cue.FILLER)
PREPOSITIONS = ("above", "below", "under", "beyond", "exceed", "exceeds", "exceeding")
_SILENT = (Cue.MINOR, Cue.FILLER)
_ROUNDING = 0.04  # "14" may be 14.3 rounded, but "0" is not 0.4 and "3" is not 2.6.
_MOST_COUNTED = 100
_FAR_BEYOND = 100  # Times the largest value. Nobody asks about such a number.


def fold(grid: Grid, tokens: Sequence[Token]) -> Tokens:
    """The tokens with their phrases folded, and the words that add nothing dropped."""
    kept = [token for token in with_measures(grid, list(_softened(grid, tokens))) if token.cue not in _SILENT]
    values = _Values(grid, kept)
    rules: list[Callable[[Window], Folded]] = [
        _correction,
        _fraction,
        lambda window: fold_range(grid, window),
        values.condition,
        _top,
        lambda window: _position(grid, window),
        _exclusion,
        _tally,
        _plain_extreme,
    ]
    for rule in rules:
        at = 0
        while at < len(kept):
            if folded := rule(Window(kept, at)):
                soft = folded[0] == 1 and kept[at].soft
                kept[at : at + folded[0]] = [replace(folded[1], soft=soft)]
            at += 1
    # What is left of "one" is the pronoun.
    kept = [t for t in kept if not (t.cue is Cue.NUMBER and t.raw.lower() == "one")]
    return tuple(replace(t, bounds=(values.given(t.words[0]),)) if t.cue is Cue.NUMBER else t for t in kept)


def _softened(grid: Grid, tokens: Sequence[Token]) -> Iterator[Token]:
    """The tokens less their units ("per 100,000", "(in 1,000s)"), with possible subject words marked."""
    for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False):
        if (
            token.cue is Cue.NUMBER
            and before
            and (before.text == "per" or (token.words[0].aside and before.text == "in"))
        ):
            continue
        if token.text in ("its", "their") and after and after.cue in (Cue.HIGH, Cue.LOW):
            continue
        beside = [each for each in (before, after) if each and each.cue in (Cue.UNKNOWN, Cue.SUBJECT)]
        yield replace(token, soft=True) if token.words[0].aside or (beside and not grid.titled) else token


class _Values:
    """Reads numbers in the units of the cells: "4 million" is 4 where the cells count millions."""

    def __init__(self, grid: Grid, tokens: Sequence[Token]) -> None:
        self._grid = grid
        self._cells = Cells(tuple(pick for pick in picks_in(tokens) if pick.facet == grid.series.facet))

    @cached_property
    def _scale_and_size(self) -> tuple[float, float]:
        for p, s, _ in self._grid.tracks(self._cells.picks):
            series = self._grid.chart.panels[p].series[s]
            return series.unit.scale, max((abs(value) for value in series.values if value), default=1.0)
        return 1.0, 1.0

    @cached_property
    def _in_percent(self) -> bool:
        panels = self._grid.chart.panels
        return all(panels[p].series[s].unit.is_percent for p, s, _ in self._grid.tracks(self._cells.picks))

    def given(self, word: Word, scale: float = 1.0) -> Given:
        number, scale = word.number or 0.0, max(word.scale, scale)
        cell_scale, size = self._scale_and_size
        factors = [scale / cell_scale] if scale > 1 else [1.0, 1 / cell_scale]
        if scale > 1 and cell_scale == 1 and abs(number) * scale > _FAR_BEYOND * size:
            factors = [1.0]  # The table does not say that it counts in millions.
        factor = min(factors, key=lambda factor: abs(math.log((abs(number) or 1) * factor / size)))
        half_a_digit = 0.5 * 10 ** -len(word.text.partition(".")[2])
        slack = half_a_digit if "." in word.text else min(half_a_digit, _ROUNDING * abs(number))
        return Given(float(f"{number * factor:.12g}"), slack * factor)

    def condition(self, window: Window) -> Folded:
        if window[0].cue in (Cue.POSITIVE, Cue.NEGATIVE) and not window.has(Cue.CORRELATION, Cue.TREND):
            above = window[0].cue is Cue.POSITIVE
            if window[1].cue is not Cue.NUMBER:
                return self._made(window, 1, Relation.ABOVE if above else Relation.BELOW, Given(0))
        if (
            window[0].cue is Cue.NOT
            and (rest := self.condition(window.after(1)))
            and rest[1].relation in OPPOSITES
        ):
            return self._made(window, rest[0] + 1, OPPOSITES[rest[1].relation], *rest[1].bounds)
        return self._between(window) or self._bounded(window)

    def _between(self, window: Window) -> Folded:
        first = window.skip(0, Cue.BETWEEN, Cue.FROM, Cue.RANGE, Cue.OF)
        if window[first].cue is not Cue.NUMBER or window[0].cue is Cue.OF:
            return None
        joint = window.skip(first + 1, Cue.PERCENT, Cue.SUBJECT)
        between = window[0].cue is Cue.BETWEEN and window[joint].cue is Cue.AND
        if (
            not (between or window[joint].cue in (Cue.TO, Cue.UNTIL))
            or window[joint + 1].cue is not Cue.NUMBER
        ):
            return None
        upper = window[joint + 1].words[0]
        bounds = sorted(
            (self.given(window[first].words[0], upper.scale), self.given(upper)), key=lambda g: g.value
        )
        end = window.skip(joint + 2, Cue.PERCENT)
        after = window.skip(end, Cue.SUBJECT)
        return self._made(
            window, after + 1 if window[after].cue is Cue.RANGE else end, Relation.BETWEEN, *bounds
        )

    def _bounded(self, window: Window) -> Folded:
        if window[0].cue is Cue.NUMBER:
            end = window.skip(1, Cue.PERCENT, Cue.SUBJECT)
            open_end = {Cue.OR_MORE: Relation.AT_LEAST, Cue.OR_LESS: Relation.AT_MOST}.get(window[end].cue)
            return self._made(window, end + 1, open_end, self.given(window[0].words[0])) if open_end else None
        if not (relation := _BEFORE_A_BOUND.get(window[0].cue)):
            return None
        at = window.skip(1, Cue.THAN, Cue.TO, Cue.VALUE, Cue.OF, Cue.PLUS)
        if (
            window[at].text == "half"
            and self._in_percent
            and not (window.before(Cue.PICK, Cue.TOP) and window.after(at).has_next(Cue.PICK, Cue.TOP))
        ):
            return self._made(window, at + 1, relation, Given(50))
        sign = -1 if window[at].cue in (Cue.MINUS, Cue.NEGATIVE) else 1
        at += sign < 0
        counted = window[at + 1].cue is Cue.TIMES or window[at + 1].cue in (
            Cue.HIGH,
            Cue.LOW,
            Cue.MARK,
            Cue.OTHERS,
        )
        of_another = (
            window[at + 1].cue is Cue.PERCENT
            and window[at + 2].cue is Cue.OF
            and window.after(at + 3).has_next(Cue.PICK, Cue.TOTAL)
            and window.before(Cue.PICK)
        )
        if window[at].cue is not Cue.NUMBER or counted or of_another:
            return None
        word = window[at].words[0]
        bound = self.given(replace(word, number=sign * (word.number or 0)))
        return self._made(window, window.skip(at + 1, Cue.PERCENT), relation, bound)

    @staticmethod
    def _made(window: Window, length: int, relation: Relation, *bounds: Given) -> Folded:
        return length, merged(window, length, Cue.CONDITION, relation=relation, bounds=bounds)


def _correction(window: Window) -> Folded:
    """ "In 2019, I mean 2018" is in 2018."""
    word = window.skip(1, Cue.COMMA, Cue.NOT)
    meant = window.skip(word + 1, Cue.COMMA, Cue.IN)
    same = window[0].cue is window[meant].cue or {window[0].cue, window[meant].cue} == {Cue.HIGH, Cue.LOW}
    return (meant + 1, window[meant]) if window[word].cue is Cue.CORRECTION and same else None


def _fraction(window: Window) -> Folded:
    """A multiple or a fraction: "3 times", "1/3", "two thirds", "5:1"."""
    first, second, third = window[0], window[1], window[2]
    if (
        first.cue is Cue.NUMBER
        and second.text in ("/", ":")
        and third.cue in (Cue.NUMBER, Cue.ORDINAL)
        and third.number
    ):
        ratio = first.number / third.number
        if second.text == ":":
            return 3, Token(
                Cue.NUMBER, (Word(f"{ratio:g}", f"{first.raw}:{third.raw}", ratio),), number=ratio
            )
        return (length := window.skip(3, Cue.TIMES)), merged(window, length, Cue.FACTOR, number=ratio)
    if first.cue is Cue.NUMBER and (second.cue, third.cue) == (Cue.PERCENT, Cue.OF) and _has_rival(window, 3):
        return 2, merged(window, 2, Cue.FACTOR, number=first.number / 100)
    if first.text == "half" and second.cue is Cue.NUMBER and second.raw.startswith("a "):
        half = replace(second.words[0], raw=f"half {second.raw}", number=second.number / 2)
        return 2, Token(Cue.NUMBER, (half,), number=second.number / 2)
    if first.cue is Cue.NUMBER and second.cue is Cue.TIMES:
        return 2, merged(window, 2, Cue.FACTOR, number=first.number)
    if first.cue is Cue.NUMBER and second.cue is Cue.FACTOR and first.number == 1:
        return 2, merged(window, 2, Cue.FACTOR, number=second.number)
    return None


def _has_rival(window: Window, offset: int) -> bool:
    """Whether a name stands here, and another of its kind came before: "is Peru 40 percent of Chile?"."""
    earlier = {pick.facet for pick in picks_in(window.tokens[: window.start])}
    return any(pick.facet in earlier for pick in window[offset].picks)


def _count(token: Token) -> int | None:
    whole = token.words[0].whole if token.cue is Cue.NUMBER else None
    return whole if whole and 0 < whole <= _MOST_COUNTED and not token.words[0].plural else None


def _top(window: Window) -> Folded:
    """ "Second highest", "two smallest", "top three", "last three lowest"."""
    at = int(window[0].cue in (Cue.LAST, Cue.RANK) and window[1].cue in (Cue.NUMBER, Cue.ORDINAL))
    nth = int(window[at].number) if window[at].cue is Cue.ORDINAL else 0
    count = _count(window[at + bool(nth)])
    at += bool(nth) + bool(count)
    ranked = bool(nth) and (
        window[0].cue is Cue.RANK or window[at].cue is Cue.RANK or window[at].text == "place"
    )
    if ranked and window[at].cue not in (Cue.HIGH, Cue.LOW):
        return (length := at + (window[0].cue is not Cue.RANK)), merged(window, length, Cue.TOP, nth=nth)
    at = window.skip(at, Cue.TO, Cue.FROM) if nth else at
    comparative = (
        bool(nth or count) and window[at].cue in (Cue.MORE, Cue.LESS) and not window.after(at).has(Cue.THAN)
    )
    if window[at].cue not in (Cue.HIGH, Cue.LOW) and not (
        comparative and window[at].text.endswith(("er", "ge", "ll"))
    ):
        return None
    side, at = window[at].cue, at + 1
    if not count and not nth and window[at + 1].cue is not Cue.PERCENT and (count := _count(window[at])):
        at += 1
    while window[at].cue in (Cue.HIGH, Cue.LOW):  # "Top two lowest", "highest peak".
        side, at = (Cue.LOW if window[at].cue is Cue.LOW else side), at + 1
    return at, merged(
        window, at, Cue.TOP, highest=side in (Cue.HIGH, Cue.MORE), nth=max(nth, 1), count=count or 1
    )


def _position(grid: Grid, window: Window) -> Folded:
    """ "First bar", "last three years", "second to last", "past decade", "five years ago"."""
    first = window[0]
    count = _count(first)
    if count and window[1].origin in TIME_NOUNS and window[2].cue is Cue.AGO:
        return 3, merged(window, 3, Cue.POSITION, facets=window[1].facets, nth=-count - 1)
    at = int(bool(count))
    ends = {Cue.FIRST: 1, Cue.EARLY: 1, Cue.LAST: -1, Cue.LATE: -1, Cue.MIDDLE: 0}
    if window[at].cue is Cue.ORDINAL and window[at].number > 0:
        nth, after = int(window[at].number), window.skip(at + 1, Cue.TO, Cue.FROM)
        after += window[after].cue is Cue.MARK and window[after + 1].text.startswith("from")
        nth, at = (-nth, after + 1) if window[after].cue in (Cue.LAST, Cue.LATE) else (nth, at + 1)
    elif window[at].cue in ends:
        nth, at = ends[window[at].cue], at + 1
    else:
        return None
    if not count and (count := _count(window[at])):
        at += 1
    noun = window[at]
    if noun.origin in (Cue.DECADE, Cue.CENTURY) and grid.time and nth == -1:
        years = (count or 1) * (10 if noun.origin is Cue.DECADE else 100)
        start = bisect_left([day.year for day in grid.time.starts], grid.time.starts[-1].year - years + 1)
        return at + 1, merged(window, at + 1, Cue.PICK, picks=(grid.time.run(start, len(grid.time) - 1),))
    facets = noun.facets if noun.cue in (Cue.FACET, Cue.LINE) and noun.origin is not Cue.GROUP_NOUN else ()
    return at, merged(window, at, Cue.POSITION, facets=facets, nth=nth, count=count or 1)


def _tally(window: Window) -> Folded:
    """A number that counts things, and is not a value: "the two countries", "which three"."""
    count, noun = _count(window[0]), window[1]
    if not count or count == 1:
        return None
    lead = window.tokens[window.start - 1].cue if window.start else None
    counted = noun.cue in (Cue.FACET, Cue.MARK, Cue.LINE, Cue.OTHERS) and noun.origin not in TIME_NOUNS
    spelled = (
        window[0].raw.isalpha() and noun.text != "percent" and (noun.cue in _TALLIED or lead is Cue.OTHERS)
    )
    if not (counted or spelled or lead is Cue.WHICH or (noun.cue is Cue.VALUE and noun.text.endswith("s"))):
        return None
    ends = lead is Cue.BETWEEN or (lead is Cue.WHICH and window.before(Cue.BETWEEN))  # "Between the two".
    return 1, replace(
        window[0], cue=Cue.TALLY, count=count, facets=noun.facets, origin=Cue.BETWEEN if ends else None
    )


def _plain_extreme(window: Window) -> Folded:
    """ "High" and "low" where they can only be the highest and lowest: "the gap between high and low"."""
    if window[0].cue not in (Cue.MORE, Cue.LESS) or window.has(Cue.THAN) or window[0].text in PREPOSITIONS:
        return None
    if not window.before(Cue.DIFFERENCE, Cue.RATIO, Cue.SUM, Cue.MEAN, Cue.DIVIDED) or (
        window.has(Cue.PICK, Cue.AUXILIARY) and not window.has(Cue.WHAT, Cue.REQUEST)
    ):
        return None
    return 1, replace(window[0], cue=Cue.TOP, highest=window[0].cue is Cue.MORE)


def _exclusion(window: Window) -> Folded:
    at = window.skip(1, Cue.IN, Cue.FROM, Cue.INCLUDE)
    if window[0].cue not in (Cue.EXCEPT, Cue.NOT) or window[at].cue is not Cue.PICK:
        return None
    picks = list(window[at].picks)
    while (
        window[at + 1].cue in (Cue.AND, Cue.OR, Cue.COMMA)
        and window[at + 2].picks[:1]
        and window[at + 2].picks[0].facet == picks[0].facet
    ):
        at += 2
        picks += window[at].picks
    return at + 1, merged(
        window, at + 1, Cue.PICK, picks=tuple(replace(pick, excluded=True) for pick in picks)
    )
