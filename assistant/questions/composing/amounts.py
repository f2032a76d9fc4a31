"""Readings of tokens as summaries and arithmetic, which nest: "the sum of the two smallest"."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.questions.composing.arithmetic import ARITHMETIC, BETWEEN_OPERANDS, arithmetic, pace, share
from assistant.questions.composing.comparisons import across, against
from assistant.questions.composing.lists import MOOT, Draft, Lists
from assistant.questions.composing.reading import Reading, best
from assistant.questions.composing.sides import (
    SIDE_BEAM,
    SUMMARY_CUES,
    Sides,
    cuts,
    opened,
    sharing,
    substantial,
)
from assistant.questions.language.cues import Cue
from assistant.questions.tokens import Token, Tokens, find, picks_in, position, without
from nlg.content.answers import terms
from nlg.content.answers.terms import Cells, Facet, Given, Summary, Term

Pair = Reading[tuple[Term, Term]]
_OVERALL = ("overall", "for the world", "for the whole world")  # A total of amounts, but an average of rates.
_MOST_OPERATORS = 4
_MOST_SPANS = 150  # Sub-questions read for one question. It bounds the work on a rambling one.


class Amounts:
    """Composes any term. One instance serves one question, and remembers the spans that it has read."""

    def __init__(self, lists: Lists) -> None:
        self.lists = lists
        self.evaluate = lists.evaluate
        self._read: dict[tuple[tuple[int, ...], Facet | None], tuple[Tokens, list[Draft]]] = {}

    def read(self, tokens: Tokens, by: Facet | None = None) -> list[Draft]:
        """The likeliest terms for the tokens. With `by`, only those that keep its members apart."""
        key = (tuple(map(id, tokens)), by)
        if key not in self._read:
            if len(self._read) >= _MOST_SPANS:
                return []
            self._read[key] = tokens, []  # The tokens are held so that their ids stay theirs.
            drafts = [*self.lists.read(tokens, by), *against(self, tokens, by), *across(self, tokens)]
            drafts += [] if by else self._worked(tokens)
            workable = (draft for draft in drafts if self.evaluate.size(draft.meaning) >= 0)
            self._read[key] = tokens, best(workable, self.lists.beam + 4)
        return self._read[key][1]

    def figures(self, tokens: Tokens) -> list[Draft]:
        """The likeliest terms that have a single value."""
        if (number := find(tokens, Cue.NUMBER)) and not substantial(without(tokens, number)):
            return [Reading(number.bounds[0], without(tokens, number))]
        return best((figure for draft in self.read(tokens) for figure in self.as_figure(draft)), SIDE_BEAM)

    def as_figure(self, draft: Draft) -> Iterator[Draft]:
        """The term if it has one value, or else the summaries that the user may have had in mind."""
        size = self.evaluate.size(draft.meaning)
        if size == 1:
            yield draft
        elif size > 1 and not self.evaluate(draft.meaning).mixed:
            natural = self.lists.natural(draft.meaning)
            vague = 1.5 * (draft.meaning == Cells())
            for how in (Summary.SUM, Summary.MEAN):
                cost = (0.9 if how is natural else 1.7) + vague
                yield draft.then(
                    terms.Summarised(draft.meaning, how), cost=cost, note=f"taken as {how} {how is natural}"
                )

    def pairs(self, sides: Sides) -> Iterator[Pair]:
        """The likeliest figures for the two sides."""
        if not substantial(sides.left) or not substantial(sides.right):
            return
        lefts, rights = self.side(sides.left, sides.right), self.side(sides.right, sides.left)
        for left in lefts:
            for right in rights:
                if left.meaning != right.meaning and not (
                    isinstance(left.meaning, Given) and isinstance(right.meaning, Given)
                ):
                    alike = type(left.meaning) is type(right.meaning)
                    pair = left.joined(right).then(
                        (left.meaning, right.meaning), cost=sides.cost, note=sides.note
                    )
                    if _both_taken(left, right):
                        pair = pair.costing(-0.8, "both taken alike")
                    yield pair if alike else pair.costing(0.1, "unlike sides")
        if (rest := find(sides.right, Cue.OTHERS)) and not picks_in(sides.left + sides.right):
            for left in lefts[:1]:  # "The highest and the sum of the others".
                how = SUMMARY_CUES[word.cue] if (word := find(sides.right, *SUMMARY_CUES)) else Summary.SUM
                others = terms.Summarised(terms.Besides(Cells(), left.meaning), how)
                if self.evaluate.size(others) == 1:
                    unused = Reading(None, without(sides.right, rest, word))
                    yield left.joined(unused).then((left.meaning, others), cost=sides.cost, note="the others")

    def two(self, tokens: Tokens, expected: tuple[Cue, ...] = (Cue.AND, Cue.COMMA, Cue.VERSUS)) -> list[Pair]:
        """The two figures that the tokens name, on either side of a joint or as "the two largest"."""
        found = [pair for sides in cuts(tokens, expected) for pair in self.pairs(sides)]
        found += [pair for draft in self.lists.read(tokens) for pair in self._halves(draft)]
        return best(found, self.lists.beam)

    def side(self, own: Tokens, other: Tokens) -> list[Draft]:
        """The likeliest figures for one side, which may borrow from the other."""
        drafts = (
            f.costing(cost, note) for tokens, cost, note in sharing(own, other) for f in self.figures(tokens)
        )
        return best(drafts, SIDE_BEAM)

    def _halves(self, draft: Draft) -> Iterator[Pair]:
        term = draft.meaning
        if isinstance(term, terms.Ranked | terms.Placed) and term.count == 2:
            step = -1 if term.nth < 0 else 1
            halves = (replace(term, count=1), replace(term, count=1, nth=term.nth + step))[::step]
            if all(self.evaluate.size(half) == 1 for half in halves):
                yield draft.then((halves[0], halves[1]))
        if not isinstance(term, Cells):
            return
        source = self.evaluate(term)
        for facet in source.facets:
            members = list(self.evaluate.groups(source.items, facet))
            if len(members) == 2 or (facet.is_time and len(members) > 2):
                kept = tuple(pick for pick in term.picks if pick.facet.along is not facet.along)
                named = [
                    m
                    for pick in term.picks
                    if pick.facet == facet
                    for m in sorted(pick.members)
                    if m in members
                ]
                ends = named if len(named) == len(members) == 2 else [members[0], members[-1]]
                left, right = (Reading[Term](Cells((*kept, self.lists.grid[facet].pick(m)))) for m in ends)
                cost, note = (0.0, "the two") if len(members) == 2 else (0.7, "first and last")
                for a, b in zip(self.as_figure(left), self.as_figure(right), strict=False):
                    yield draft.joined(a).then((a.meaning, b.meaning), cost=cost, note=note)

    def _worked(self, tokens: Tokens) -> Iterator[Draft]:
        operators = [token for token in tokens if token.cue in SUMMARY_CUES or token.cue in ARITHMETIC]
        for number, operator in enumerate(operators[:_MOST_OPERATORS]):
            # The first operator usually holds the others, unless this one stands between its operands.
            inner = number > 0 and operator.cue not in BETWEEN_OPERANDS and operators[0].cue is not Cue.TOTAL
            drafts = (
                self._summary(tokens, operator)
                if operator.cue in SUMMARY_CUES
                else arithmetic(self, tokens, operator)
            )
            yield from (draft.costing(0.7, "inner operator first") if inner else draft for draft in drafts)
        yield from pace(self, tokens)
        if spread := find(tokens, Cue.RANGE):
            for draft in self.lists.read(without(tokens, spread)):
                yield draft.then(terms.Summarised(draft.meaning, Summary.SPREAD))
        if find(tokens, Cue.PERCENT):
            yield from share(self, tokens)

    def _summary(self, tokens: Tokens, operator: Token) -> Iterator[Draft]:
        how = SUMMARY_CUES[operator.cue]
        # "The total sum" and "the average of A and B combined" have one operation each.
        echoes = [
            token for token in tokens if SUMMARY_CUES.get(token.cue) is Summary.SUM and token is not operator
        ]
        echoes = (
            echoes
            if how is Summary.SUM
            else [t for t in echoes if t.text in ("combined", "together", "overall", "in total", "total")]
        )
        echoes += [
            t
            for t in tokens
            if t.cue is operator.cue is Cue.MEAN and t is not operator and t.text.endswith("ly")
        ]
        at = position(tokens, operator)
        rest = (
            (*tokens[:at], Token(Cue.AND), *tokens[at + 1 :])
            if operator.cue is Cue.PLUS
            else without(tokens, operator)
        )
        rest = without(rest, *(token for token in echoes if token.cue is not Cue.PLUS))
        drafts = [*self.read(rest), *self.several(rest)]
        if between := next((token for token in rest if token.ends), None):
            cost = 0.5 if between.words[0].text == "between" else 2.0
            drafts += [
                draft.costing(cost, f"ends of {between.words[0].text}")
                for draft in self.lists.read(opened(rest))
            ]
        for draft in drafts:
            size = self.evaluate.size(draft.meaning)
            count = next((t for t in draft.rest if t.cue is Cue.NUMBER and t.number == size), None)
            pluses = [token for token in draft.rest if token.cue is Cue.PLUS]
            if size > 1 and operator.text in _OVERALL:
                yield draft.then(
                    terms.Summarised(draft.meaning, self.lists.natural(draft.meaning)), note="overall"
                )
            elif size > 1:
                yield draft.then(
                    terms.Summarised(draft.meaning, how),
                    count,
                    *pluses,
                    note=f"{operator.cue} of {type(draft.meaning).__name__}",
                )
            elif size == 1 and isinstance(draft.meaning, Cells | terms.Filtered):
                yield draft.mooting(operator, MOOT / 2 if how is Summary.SUM else MOOT)

    def several(self, tokens: Tokens) -> Iterator[Draft]:
        """Figures that are listed one after another: "the highest and the lowest"."""
        named = {pick.facet for pick in picks_in(tokens)}
        if not find(tokens, Cue.TOP, Cue.POSITION, Cue.RANGE, Cue.EXTREMES, *SUMMARY_CUES) and (
            len(named) < 2 or len(picks_in(tokens)) < 4
        ):
            return
        for sides in cuts(tokens, (Cue.AND, Cue.COMMA)):
            for pair in self.pairs(sides):
                yield pair.then(terms.Joined(pair.meaning), cost=-0.1, note="joined")
            if find(sides.right, Cue.AND, Cue.COMMA):
                for first in self.side(sides.left, sides.right)[:1]:
                    for others in best(self.several(sides.right), 1):
                        assert isinstance(others.meaning, terms.Joined)
                        joined = terms.Joined((first.meaning, *others.meaning.parts))
                        yield first.joined(others).then(joined, cost=sides.cost)


def _both_taken(left: Draft, right: Draft) -> bool:
    """Whether each side was made one figure in the same way, unasked. That is one guess, not two."""
    return any(note.startswith("taken as") and note in right.notes for note in left.notes)
