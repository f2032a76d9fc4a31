"""Readings that select values by how they stand to others: "higher than France"."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from assistant.questions.composing.lists import Draft
from assistant.questions.composing.sides import (
    SIDE_BEAM,
    Sides,
    cut_at,
    sharing,
    substantial,
)
from assistant.questions.grid import Grid
from assistant.questions.language.cues import Cue
from assistant.questions.linking.folding import OPPOSITES, RELATIONS
from assistant.questions.tokens import Token, Tokens, find, picks_in, position
from nlg.content.answers import terms
from nlg.content.answers.terms import Combined, Facet, Given, Operation, Relation, Term

if TYPE_CHECKING:
    from assistant.questions.composing.amounts import Amounts


def against(amounts: "Amounts", tokens: Tokens, by: Facet | None) -> Iterator[Draft]:
    """Values that are above or below another: "higher than France", "below the average"."""
    if not (found := comparison(_than_the_other(amounts.lists.grid, tokens) if by else tokens)):
        return
    relation, sides, factor = found
    if factor and not by and not substantial(sides.left):
        return  # "What is half of Peru?" asks for no other country.
    for own, cost, note in list(sharing(sides.left, sides.right, by or amounts.lists.grid.rows.facet))[:1]:
        for draft in amounts.lists.read(own, by)[:SIDE_BEAM]:
            draft = draft.costing(cost + (0.0 if by else 0.5), note)
            if not find(tokens, Cue.THAN) and find(tokens, Cue.OR, Cue.BETWEEN):
                draft = draft.costing(0.8, "no than")  # "Which is higher, A or B?"
            if amounts.evaluate.size(draft.meaning) < 2:
                continue
            for bound in amounts.side(sides.right, sides.left):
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
                for other in amounts.lists.read(theirs, by)[:1]:
                    outdoing = terms.Outdoing(draft.meaning, relation, other.meaning, by)
                    both = draft.joined(other)
                    yield both.then(outdoing, cost=-0.3, note="member by member")
                    if place := find(both.rest, Cue.POSITION):
                        yield both.then(terms.Placed(outdoing, by, place.nth), place, cost=-0.4)


def _than_the_other(grid: Grid, tokens: Tokens) -> Tokens:
    """Of two series, "when was coal higher?" means higher than the other."""
    picks = picks_in(tokens)
    if len(grid.series) != 2 or len(picks) != 1 or picks[0].facet != grid.series.facet:
        return tokens
    if find(tokens, Cue.THAN) or not find(tokens[-1:], Cue.MORE, Cue.LESS):
        return tokens
    other = grid.series.pick(1 - min(picks[0].members))
    return (*tokens, Token(Cue.THAN), Token(Cue.PICK, facets=(other.facet,), picks=(other,)))


def across(amounts: "Amounts", tokens: Tokens) -> Iterator[Draft]:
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
        for draft in amounts.lists.read(sides.left)[:1]:
            for facet in joint.facets[:1] or amounts.evaluate(draft.meaning).facets[:1]:
                for found in amounts.lists.read(sides.right, facet)[:1]:
                    yield draft.joined(found).then(
                        terms.Across(draft.meaning, found.meaning, facet), cost=-0.2, note="across"
                    )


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


def times(factor: float | None, term: Term) -> Term:
    """A multiple of a term."""
    return Combined(Operation.PRODUCT, Given(factor), term) if factor else term


def _percent_of(tokens: Tokens) -> Token | None:
    cues = [token.cue for token in tokens[:3]]
    return tokens[0] if cues == [Cue.NUMBER, Cue.PERCENT, Cue.OF] else None
