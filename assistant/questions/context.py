"""Filling in what a follow-up leaves to the turns before it: "and in 2010?", "when was that?"."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from assistant.questions.answer import Answer
from assistant.questions.composing.asking import QUESTION_WORDS
from assistant.questions.composing.sides import SUMMARY_CUES, slot_of, substantial
from assistant.questions.dimensions import Dimension
from assistant.questions.grid import Grid
from assistant.questions.language.cues import OPERATORS, Cue
from assistant.questions.linking.nouns import TIME_NOUNS
from assistant.questions.query import Count, Name, Query, Tell
from assistant.questions.tokens import Token, Tokens, find, picks_in, without
from nlg.content.answers import terms
from nlg.content.answers.terms import Along, Cells, Pick
from nlg.content.answers.working import Worked
from recognition.chart import Point

_STEPS = {Cue.NEXT: 1, Cue.AFTER: 1, Cue.PREVIOUS: -1, Cue.BEFORE: -1}
_MOST_MEANT = 4  # Cells that "them" can stand for. Each one more multiplies the readings.
_COMPARING = (
    Cue.COMPARE,
    Cue.VERSUS,
    Cue.THAN,
    Cue.DIFFERENCE,
    Cue.RATIO,
    Cue.RANK,
    Cue.MORE,
    Cue.LESS,
    Cue.CONDITION,
)
_BEFORE_A_PRONOUN = (
    Cue.AUXILIARY,
    Cue.COMPARE,
    Cue.BETWEEN,
    Cue.THAN,
    Cue.VERSUS,
    Cue.TO,
    Cue.AND,
    Cue.OF,
    Cue.IN,
    Cue.SUM,
)
_NOUNS = (
    Cue.CHART,
    Cue.BAR_CHART,
    Cue.LINE_CHART,
    Cue.PIE_CHART,
    Cue.SCATTER_PLOT,
    Cue.OTHER_CHART,
    Cue.SUBJECT,
)
# One of these takes the place of another of its row: "the highest", "and the average?".
_SWAPPED = (
    {Cue.TOP, Cue.POSITION, Cue.RANGE, *SUMMARY_CUES},
    {Cue.CONDITION, Cue.NUMBER},
    {Cue.RISE, Cue.FALL, Cue.CHANGE},
    {Cue.X_AXIS, Cue.Y_AXIS},
)


class Context:
    """What was last asked and found."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self.focus: tuple[Point, ...] = ()
        self.workings: tuple[Worked, ...] = ()
        self._earlier: tuple[Point, ...] = ()  # The focus before this one, for "compare them".
        self._tokens: Tokens = ()
        self._query: Query | None = None

    def remember(self, tokens: Tokens, query: Query | None, answer: Answer) -> None:
        self._tokens, self._query, self.workings = tokens, query, answer.workings
        if answer.focus != self.focus and (answer.focus or answer.workings):
            self._earlier, self.focus = self.focus, answer.focus

    @property
    def tokens(self) -> Tokens:
        """Those of the last question that stood on its own, or was made to."""
        return self._tokens

    def move(self, focus: tuple[Point, ...]) -> None:
        """Follow the cursor, which leaves the last question behind."""
        self._earlier, self.focus, self._tokens, self._query = self.focus, focus, (), None

    def query(self, tokens: Tokens) -> Query | None:
        """The query of a follow-up that only asks about the last answer: "when was that", "the next one"."""
        term = self._query.term if isinstance(self._query, Tell | Name) else None
        if isinstance(last := self._query, Count) and last.facet and [t.cue for t in tokens] == [Cue.WHICH]:
            return Name(last.term, (last.facet,))
        rest = [token for token in tokens if token.cue not in (Cue.NEXT, Cue.TOP)]
        if (
            not self.focus
            or any(t.cue in OPERATORS or t.cue in (Cue.UNKNOWN, *_NOUNS) for t in rest)
            or substantial(tuple(rest))
        ):
            return None
        if find(tokens, Cue.NEXT) and isinstance(term, terms.Ranked) and term.nth and not _names_time(tokens):
            assert isinstance(self._query, Tell | Name)
            return replace(self._query, term=replace(term, nth=term.nth + term.count))
        if len(rest) < len(tokens) or find(tokens, *_STEPS, Cue.SHOW, Cue.MEANING) or len(self.focus) > 1:
            return None
        if not find(tokens, Cue.THAT) and len(tokens) > 2:
            return None
        noun = find(tokens, Cue.FACET)
        facets = noun.facets[:1] if noun else ()
        if not facets and find(tokens, Cue.WHEN, Cue.WHERE, Cue.WHICH, Cue.WHO):
            timed = bool(find(tokens, Cue.WHEN))
            facets = tuple(facet for facet in self._grid.main_facets if facet.is_time == timed)[:1]
            if not facets:
                return None
        term = term or Cells(self._picks(self.focus))
        if facets:
            return Name(term, facets)
        return (
            Tell(term)
            if find(tokens, Cue.WHAT, Cue.HOW_MUCH, Cue.HOW_MANY)
            and len(tokens) <= 4
            and not find(tokens, Cue.COLOUR, Cue.UNIT, Cue.TITLE, Cue.SOURCE)
            else None
        )

    def completions(self, tokens: Tokens) -> Iterator[Tokens]:
        """The question made whole, the likeliest way first. Nothing, if it is whole already."""
        filled = self._stepped(tokens) or self._with_pronouns(tokens) or self._with_the_rest(tokens)
        own = filled or tokens
        fragment = not find(own, *QUESTION_WORDS, Cue.AUXILIARY, Cue.COMPARE, Cue.LIST)
        continues = find(own[:1], Cue.AND) or find(own[:2], Cue.WHAT_ABOUT) or find(tokens, *_STEPS)
        if fragment and continues and self._tokens and (merged := self._merged(own)):
            yield merged
        if self.focus and (
            (fragment and substantial(own)) or _pronoun(tokens, Cue.THAT) or _is_named(tokens)
        ):
            named = {slot_of(pick) for pick in picks_in(own)}
            nouns = [] if _is_named(tokens) else [token for token in own if token.cue is Cue.FACET]
            asked = {facet for token in nouns for facet in token.facets[:1]}
            lent = [
                p for p in self._picks(self.focus[:1]) if slot_of(p) not in named and p.facet not in asked
            ]
            lent = [
                pick
                for pick in lent
                if pick.facet.along is not Along.ROWS or ((continues or _is_named(tokens)) and picks_in(own))
            ]
            if (
                lent
                and not find(own, Cue.WHICH, Cue.WHO)
                and len(self._picks(self.focus)) == len(self._picks(self.focus[:1]))
            ):
                yield (*own, *map(_token, lent))
        if filled:
            yield filled

    def _picks(self, points: Sequence[Point]) -> tuple[Pick, ...]:
        dimensions = [self._grid[facet] for facet in self._grid.main_facets]
        return tuple(dict.fromkeys(d.pick(d.member(point)) for point in points for d in dimensions))

    def _stepped(self, tokens: Tokens) -> Tokens | None:
        """The tokens with "the year after" made that year. It is ABSENT past either end."""
        word = find(tokens, *_STEPS)
        if (
            not word
            or not self.focus
            or any(p.facet.is_time or p.facet.key == "rows" for p in picks_in(tokens))
        ):
            return None
        if find(tokens, Cue.TOP, Cue.RISE, Cue.FALL, Cue.FORECAST, Cue.HOW_MANY, Cue.WHICH, Cue.WHEN):
            return None
        noun = find(tokens, Cue.FACET)
        dimension = self._grid[noun.facets[0]] if noun and noun.facets else self._grid.time or self._grid.rows
        # The "two" of "two years later".
        count = find(tokens[: tokens.index(noun)][-1:], Cue.NUMBER, Cue.TALLY) if noun else None
        count = count if count and tokens.index(count) < tokens.index(word) else None
        steps = _STEPS[word.cue] * ((count.words[0].whole or 1) if count else 1)
        member = dimension.member(self.focus[-1]) + steps
        time = self._grid.time
        if time and noun and noun.origin is Cue.YEAR and word.text in ("later", "earlier"):
            dimension, member = time, _a_year_on(time, time.member(self.focus[-1]), steps)
        spoken = tuple(each for token in tokens if token in (count, word, noun) for each in token.words)
        inside = 0 <= member < len(dimension)
        step = (
            _token(dimension.pick(member))
            if inside
            else Token(Cue.ABSENT, spoken, Cue.NEXT, (dimension.facet,))
        )
        return tuple(step if token is word else token for token in without(tokens, noun, count))

    def _with_pronouns(self, tokens: Tokens) -> Tokens | None:
        """The tokens with "this" made the cell in focus, or "them" the last two."""
        if (word := _pronoun(tokens, Cue.THEM)) and not picks_in(tokens):
            tied = len(set(map(self._grid.chart.value, self.focus))) == 1 and bool(self._earlier)
            points = (*self._earlier[:1], *self.focus[:1]) if tied else self.focus
            if len(points) < 2:
                return None
        elif (
            (word := _pronoun(tokens, Cue.THAT))
            and len(self.focus) == 1
            and not find(tokens, Cue.WHEN, Cue.WHICH)
        ):
            at, points = tokens.index(word), self.focus
            joint = find(tokens, Cue.THAN, Cue.VERSUS, Cue.AND)
            side = (
                tokens[tokens.index(joint) :]
                if joint and tokens.index(joint) < at
                else tokens[: tokens.index(joint)]
                if joint
                else ()
            )
            weighed = find(tokens, *_COMPARING, Cue.COLOUR) or (
                word.text != "it" and find(tokens, Cue.TOP) and not find(tokens, *QUESTION_WORDS)
            )
            dated = (
                not joint
                and not find(tokens, Cue.COMPARE)
                and any(p.facet.key == "rows" for p in picks_in(tokens))
            )
            if not weighed or picks_in(side) or dated or find(tokens, Cue.ANY, Cue.ALWAYS, Cue.HOW_MANY):
                return None
        else:
            return None
        at = tokens.index(word)
        return (*tokens[:at], *self._naming(points), *tokens[at + 1 :])

    def _naming(self, points: Sequence[Point]) -> list[Token]:
        """Tokens that name a few cells one by one, or many with one token for each facet."""
        if len(points) <= _MOST_MEANT:
            cells = [[_token(pick) for pick in self._picks([point])] for point in points]
            return [token for cell in cells for token in (Token(Cue.AND), *cell)][1:]
        dimensions = [self._grid[facet] for facet in self._grid.main_facets]
        return [
            Token(Cue.PICK, facets=(d.facet,), picks=tuple(map(d.pick, sorted(set(map(d.member, points))))))
            for d in dimensions
        ]

    def _with_the_rest(self, tokens: Tokens) -> Tokens | None:
        """The tokens with "the rest" made every row but those in focus."""
        word = find(tokens, Cue.OTHERS)
        if not word or not self.focus or picks_in(tokens) or find(tokens, Cue.TOP, Cue.THAT):
            return None
        rows = self._grid.rows
        named = dict.fromkeys(replace(rows.pick(rows.member(point)), excluded=True) for point in self.focus)
        rest = Token(Cue.PICK, word.words, facets=(rows.facet,), picks=tuple(named))
        return tuple(rest if token is word else token for token in tokens)

    def _merged(self, tokens: Tokens) -> Tokens | None:
        """The last question, with the parts that this one names put in place of its own."""
        new = [t for t in tokens if t.cue in (Cue.PICK, Cue.ABSENT) or any(t.cue in row for row in _SWAPPED)]
        if not new or find(tokens, Cue.UNKNOWN):
            return None
        merged = list(self._tokens)
        for token in new:
            rivals = [at for at, old in enumerate(merged) if _is_rival(old, token) and old not in new]
            if rivals:
                merged[rivals[-1]] = token
            else:
                merged.append(token)
        return tuple(merged)


def _a_year_on(time: Dimension, member: int, years: int) -> int:
    """The same time of another year: February 2019 for February 2018. It is -1 if there is none."""
    starts = [(period.start.year, period.start.month, period.start.day) for period in time.periods]
    year, month, day = starts[member]
    return starts.index(later) if (later := (year + years, month, day)) in starts else -1


def _token(pick: Pick) -> Token:
    return Token(Cue.PICK, facets=(pick.facet,), picks=(pick,))


def _is_named(tokens: Tokens) -> bool:
    """Whether the row in focus is spoken of: "its income", "wind in that year"."""
    pairs = pairwise(tokens)
    return any(
        a.text == "its" or (a.text in ("that", "this", "same") and b.cue is Cue.FACET) for a, b in pairs
    )


def _names_time(tokens: Tokens) -> bool:
    return any(token.origin in TIME_NOUNS for token in tokens)


def _is_rival(old: Token, new: Token) -> bool:
    if old.picks and new.picks:
        return slot_of(old.picks[0]) == slot_of(new.picks[0])
    return any({old.cue, new.cue} <= row for row in _SWAPPED)


def _pronoun(tokens: Tokens, cue: Cue) -> Token | None:
    """A word that stands for something, as it does not in "the year that" or "this chart"."""
    for at, token in enumerate(tokens):
        if token.cue is not cue or token.text == "there" or find(tokens[at + 1 : at + 2], *_NOUNS):
            continue
        if cue is Cue.THEM or at == 0 or tokens[at - 1].cue in _BEFORE_A_PRONOUN:
            return token
    return None
