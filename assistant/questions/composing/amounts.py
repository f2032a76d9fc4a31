"""Readings of tokens as summaries and arithmetic, which nest: "the sum of the two smallest"."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.questions.composing.lists import MOOT, WAYS, Draft, Lists
from assistant.questions.composing.reading import Reading, best
from assistant.questions.composing.sides import (
    SUMMARY_CUES,
    Sides,
    cut_at,
    cuts,
    opened,
    sharing,
    substantial,
)
from assistant.questions.language.cues import Cue
from assistant.questions.linking.folding import OPPOSITES, RELATIONS
from assistant.questions.tokens import Token, Tokens, find, picks_in, position, without
from nlg.content.answers import terms
from nlg.content.answers.terms import Cells, Combined, Facet, Given, Operation, Relation, Summary, Term

Pair = Reading[tuple[Term, Term]]
_ARITHMETIC = {
    Cue.DIFFERENCE: Operation.GAP,
    Cue.MINUS: Operation.MINUS,
    Cue.SUBTRACT: Operation.MINUS,
    Cue.RATIO: Operation.RATIO,
    Cue.DIVIDED: Operation.RATIO,
    Cue.TIMES: Operation.RATIO,
    Cue.PRODUCT: Operation.PRODUCT,
    Cue.MORE: Operation.GAP,
    Cue.LESS: Operation.GAP,
    Cue.RISE: Operation.CHANGE,
    Cue.FALL: Operation.CHANGE,
    Cue.CHANGE: Operation.CHANGE,
}
_BETWEEN_OPERANDS = (Cue.MINUS, Cue.DIVIDED, Cue.SUBTRACT, Cue.MORE, Cue.LESS, Cue.PLUS, Cue.TIMES)
_OVERALL = ("overall", "for the world", "for the whole world")  # A total of amounts, but an average of rates.
_MOST_OPERATORS = 4
_MOST_SPANS = 150  # Sub-questions read for one question. It bounds the work on a rambling one.
_SIDE_BEAM = 3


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
            drafts = [*self.lists.read(tokens, by), *self._against(tokens, by), *self._across(tokens)]
            drafts += [] if by else self._worked(tokens)
            workable = (draft for draft in drafts if self.evaluate.size(draft.meaning) >= 0)
            self._read[key] = tokens, best(workable, self.lists.beam + 4)
        return self._read[key][1]

    def figures(self, tokens: Tokens) -> list[Draft]:
        """The likeliest terms that have a single value."""
        if (number := find(tokens, Cue.NUMBER)) and not substantial(without(tokens, number)):
            return [Reading(number.bounds[0], without(tokens, number))]
        return best((figure for draft in self.read(tokens) for figure in self.as_figure(draft)), _SIDE_BEAM)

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
        lefts, rights = self._side(sides.left, sides.right), self._side(sides.right, sides.left)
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

    def _side(self, own: Tokens, other: Tokens) -> list[Draft]:
        drafts = (
            f.costing(cost, note) for tokens, cost, note in sharing(own, other) for f in self.figures(tokens)
        )
        return best(drafts, _SIDE_BEAM)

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
        operators = [token for token in tokens if token.cue in SUMMARY_CUES or token.cue in _ARITHMETIC]
        for number, operator in enumerate(operators[:_MOST_OPERATORS]):
            # The first operator usually holds the others, unless this one stands between its operands.
            inner = number > 0 and operator.cue not in _BETWEEN_OPERANDS and operators[0].cue is not Cue.TOTAL
            drafts = (
                self._summary(tokens, operator)
                if operator.cue in SUMMARY_CUES
                else self._arithmetic(tokens, operator)
            )
            yield from (draft.costing(0.7, "inner operator first") if inner else draft for draft in drafts)
        yield from self._pace(tokens)
        if spread := find(tokens, Cue.RANGE):
            for draft in self.lists.read(without(tokens, spread)):
                yield draft.then(terms.Summarised(draft.meaning, Summary.SPREAD))
        if find(tokens, Cue.PERCENT):
            yield from self._share(tokens)

    def _pace(self, tokens: Tokens) -> Iterator[Draft]:
        """ "The rate of increase" and "the rise per year" are the average step."""
        paced = any(token.text in ("rate", "per", "rate of change", "how fast") for token in tokens)
        if (
            paced
            and find(tokens, *WAYS)
            and not find(tokens, Cue.TOP, *SUMMARY_CUES)
            and not find(opened(tokens), Cue.AND)
        ):
            for draft in self.lists.read(tokens):
                if isinstance(draft.meaning, terms.Changes) and self.evaluate.size(draft.meaning) > 1:
                    yield draft.then(terms.Summarised(draft.meaning, Summary.MEAN), cost=0.2, note="pace")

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
                for first in self._side(sides.left, sides.right)[:1]:
                    for others in best(self.several(sides.right), 1):
                        assert isinstance(others.meaning, terms.Joined)
                        joined = terms.Joined((first.meaning, *others.meaning.parts))
                        yield first.joined(others).then(joined, cost=sides.cost)

    def _arithmetic(self, tokens: Tokens, operator: Token) -> Iterator[Draft]:
        operation, cue, rest = _ARITHMETIC[operator.cue], operator.cue, without(tokens, operator)
        later = tokens[position(tokens, operator) :]
        if (
            cue in WAYS
            and (since := find(tokens, Cue.SINCE, Cue.FROM))
            and find(tokens[position(tokens, since) :][1:2], Cue.TOP)
        ):
            rest = (
                (*rest, Token(Cue.TO), Token(Cue.POSITION, nth=-1)) if not find(tokens, Cue.TO) else rest
            )  # "Since the peak".
        echoes: tuple[Cue, ...] = (Cue.COMPARE, Cue.VERSUS, Cue.THAN)
        echoes += (
            (*WAYS, Cue.DIFFERENCE)
            if cue in WAYS or cue is Cue.DIFFERENCE
            else (Cue.MORE, Cue.LESS, Cue.DIFFERENCE)
        )
        echoes += (Cue.DIVIDED, Cue.TIMES) if operation is Operation.RATIO else ()
        joint = find(
            later,
            *{Cue.SUBTRACT: [Cue.FROM], Cue.DIVIDED: [Cue.BY], Cue.PRODUCT: [Cue.BY]}.get(cue, [Cue.THAN]),
        )
        pairs = list(self.pairs(cut_at(tokens, joint, operator))) if joint else []
        swapped = cue is Cue.SUBTRACT and bool(pairs)  # "Subtract A from B".
        if not pairs and (cue in _BETWEEN_OPERANDS or operator.text.endswith(" by")):
            pairs = list(self.pairs(cut_at(tokens, operator)))
        if not pairs or (not joint and cue in (Cue.MORE, Cue.LESS, Cue.TIMES)):
            pairs += self.two(rest, (Cue.AND, Cue.COMMA, Cue.VERSUS, Cue.TO, Cue.OVER))
        asked = find(tokens, Cue.HOW_MUCH, Cue.HOW_MANY, Cue.PERCENT, Cue.DIFFERENCE)
        cost = 0.0 if asked or cue not in (Cue.MORE, Cue.LESS, Cue.TIMES) else 1.5
        for pair in pairs:
            left, right = pair.meaning[:: -1 if swapped else 1]
            used = [token for token in pair.rest if token.cue in echoes]
            if operation is Operation.CHANGE:
                if any(isinstance(getattr(side, "of", None), terms.Changes) for side in (left, right)):
                    continue
                left, right = self._in_time_order(left, right)
                pair = (
                    pair
                    if self.lists.grid.time or self.lists.grid.rows.ordered
                    else pair.costing(0.5, "timeless change")
                )
            draft = pair.then(
                Combined(operation, left, right), *used, cost=cost, note=f"{cue} as {operation}"
            )
            yield from self._as_percent(draft, tokens, left, right)

    def _as_percent(self, draft: Draft, tokens: Tokens, left: Term, right: Term) -> Iterator[Draft]:
        assert isinstance(draft.meaning, Combined)
        relative = {Operation.CHANGE: Operation.PERCENT_CHANGE, Operation.GAP: Operation.PERCENT_GAP}
        percent, operation = find(tokens, Cue.PERCENT), relative.get(draft.meaning.operation)
        if not percent or not operation or isinstance(left, Given) or self.evaluate.size(left) < 1:
            yield draft
            return
        after = tokens[position(tokens, percent) + 1 :][:1]
        points = bool(after) and after[0].text.startswith("point")
        already = points or self.lists.in_percent(left)
        # "The difference in the percentage of..." names the measure; "percent change" does not.
        names_measure = (
            bool(after)
            and after[0].cue is Cue.OF
            and not find(tokens[position(tokens, percent) :][:3], *WAYS)
        )
        unlikely = already or names_measure
        yield draft if unlikely else draft.costing(0.8, "percent unused")
        yield draft.then(
            Combined(operation, left, right),
            cost=1.2 if unlikely else 0.0,
            note=f"relative {operation} {unlikely}",
        )

    def _in_time_order(self, left: Term, right: Term) -> tuple[Term, Term]:
        time = self.lists.grid.time
        if not time or isinstance(left, Given) or isinstance(right, Given):
            return left, right
        earlier, later = (time.member(self.evaluate(term).only.point) for term in (left, right))
        return (left, right) if earlier <= later else (right, left)

    def _share(self, tokens: Tokens) -> Iterator[Draft]:
        whole = find(tokens, Cue.TOTAL, Cue.ALL, Cue.SUM)
        if find(tokens, Cue.VERSUS):
            yield from (
                pair.then(Combined(Operation.SHARE, *pair.meaning), cost=0.3, note="share of another")
                for pair in self.two(tokens)
            )
        for part in (
            self.figures(without(tokens, find(tokens, Cue.PERCENT), whole))
            if whole or self.lists.grid.titled
            else ()
        ):
            picks = terms.cells_of(part.meaning).picks
            if not _is_part(part.meaning) or self.lists.in_percent(part.meaning):
                continue
            if not self.lists.grid.adds_up(self.evaluate(part.meaning).only.point):
                continue
            named = [pick.facet for pick in picks if not pick.facet.is_time] or [pick.facet for pick in picks]
            everything = Cells(tuple(pick for pick in picks if pick.facet not in named[:1]))
            share = Combined(Operation.SHARE, part.meaning, terms.Summarised(everything, Summary.SUM))
            yield part.then(share, cost=-0.2, note=f"share of all {bool(whole)}")

    def _against(self, tokens: Tokens, by: Facet | None) -> Iterator[Draft]:
        """Values that are above or below another: "higher than France", "below the average"."""
        if not (found := comparison(tokens)):
            return
        relation, sides, factor = found
        for own, cost, note in list(sharing(sides.left, sides.right, by or self.lists.grid.rows.facet))[:1]:
            for draft in self.lists.read(own, by)[:_SIDE_BEAM]:
                draft = draft.costing(cost + (0.0 if by else 0.5), note)
                if not find(tokens, Cue.THAN) and find(tokens, Cue.OR, Cue.BETWEEN):
                    draft = draft.costing(0.8, "no than")  # "Which is higher, A or B?"
                if self.evaluate.size(draft.meaning) < 2:
                    continue
                for bound in self._side(sides.right, sides.left):
                    scaled = times(factor, bound.meaning)
                    nearest = relation is Relation.NEAR or (relation is Relation.EQUAL and factor)
                    if factor and not nearest and by:
                        yield draft.joined(bound).then(
                            terms.Nearest(draft.meaning, scaled), cost=0.3, note="times more"
                        )
                    term = (
                        terms.Nearest(draft.meaning, scaled)
                        if nearest
                        else terms.Filtered(draft.meaning, relation, scaled)
                    )
                    yield draft.joined(bound).then(term, note="against a figure")
                if by and not factor:
                    theirs = next(sharing(sides.right, sides.left))[0]
                    for other in self.lists.read(theirs, by)[:1]:
                        outdoing = terms.Outdoing(draft.meaning, relation, other.meaning, by)
                        both = draft.joined(other)
                        yield both.then(outdoing, cost=-0.3, note="member by member")
                        if place := find(both.rest, Cue.POSITION):
                            yield both.then(terms.Placed(outdoing, by, place.nth), place, cost=-0.4)

    def _across(self, tokens: Tokens) -> Iterator[Draft]:
        """One series where another is highest: "the population of the country with the highest income"."""
        top = find(tokens, Cue.TOP, Cue.CONDITION)
        joints = (
            [t for t in tokens[: position(tokens, top)] if t.cue in (Cue.FACET, Cue.WHEN, Cue.WHERE)]
            if top
            else []
        )
        for joint in joints[-1:]:
            sides = cut_at(tokens, joint)
            if (
                not picks_in(sides.left)
                or not picks_in(sides.right)
                or picks_in(sides.left)[0].facet != picks_in(sides.right)[0].facet
            ):
                continue
            for draft in self.lists.read(sides.left)[:1]:
                for facet in joint.facets[:1] or self.evaluate(draft.meaning).facets[:1]:
                    for found in self.lists.read(sides.right, facet)[:1]:
                        yield draft.joined(found).then(
                            terms.Across(draft.meaning, found.meaning, facet), cost=-0.2, note="across"
                        )


def _both_taken(left: Draft, right: Draft) -> bool:
    """Whether each side was made one figure in the same way, unasked. That is one guess, not two."""
    return any(note.startswith("taken as") and note in right.notes for note in left.notes)


def comparison(tokens: Tokens) -> tuple[Relation, Sides, float | None] | None:
    """The relation that the tokens state, its two sides, and any multiple of the right side."""
    than, factor = find(tokens, Cue.THAN), find(tokens, Cue.FACTOR)
    words = [token for token in tokens if token.cue in RELATIONS or token.cue is Cue.OVER]
    before = [
        token
        for token in words
        if than and position(tokens, token) < position(tokens, than) and token.cue is not Cue.OVER
    ]
    word = before[-1] if before else next((token for token in words if token.cue is not Cue.OVER), None)
    word = (
        word
        or factor
        or next(
            (t for t in words if find(tokens[position(tokens, t) :][:2], Cue.PICK, Cue.MEAN, Cue.MEDIAN)),
            None,
        )
    )
    if not word:
        return None
    later = tokens[position(tokens, word) :]
    joint = than if before else find(later, Cue.VERSUS) or word
    assert joint
    negated = find(tokens[: position(tokens, word)][-2:], Cue.NOT)
    relation = RELATIONS.get(word.cue, Relation.ABOVE if word.cue is Cue.OVER else Relation.EQUAL)
    echoes = [token for token in words if token.cue is not Cue.OVER and (before or factor)]
    sides = cut_at(tokens, joint, word, factor, negated if relation in OPPOSITES else None, *echoes)
    if factor and not than and relation in (Relation.ABOVE, Relation.BELOW):
        relation = Relation.EQUAL
    relation = OPPOSITES.get(relation, relation) if negated else relation
    multiple = factor.number if factor else None
    if (percent := _percent_of(sides.right)) and not factor:
        multiple, sides = percent.number / 100, sides._replace(right=sides.right[3:])
    return (relation, sides, multiple) if substantial(sides.right) else None


def _is_part(term: Term) -> bool:
    """Whether a figure is some of the cells added up, and so can be a share of them all."""
    if isinstance(term, terms.Summarised) and term.how is Summary.SUM:
        term = term.of
    if isinstance(term, terms.Ranked | terms.Placed):
        return isinstance(term.of, Cells)
    return isinstance(term, Cells) and bool(term.picks)


def times(factor: float | None, term: Term) -> Term:
    """A multiple of a term."""
    return Combined(Operation.PRODUCT, Given(factor), term) if factor else term


def _percent_of(tokens: Tokens) -> Token | None:
    cues = [token.cue for token in tokens[:3]]
    return tokens[0] if cues == [Cue.NUMBER, Cue.PERCENT, Cue.OF] else None
