"""Queries that are answered yes or no."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.questions.composing.amounts import Amounts
from assistant.questions.composing.asking import Asking
from assistant.questions.composing.comparisons import comparison, times
from assistant.questions.composing.lookups import Candidate, asked_facets
from assistant.questions.composing.sides import substantial
from assistant.questions.language.cues import Cue
from assistant.questions.linking.folding import RELATIONS
from assistant.questions.query import Among, Check, Holds, Within
from assistant.questions.tokens import Token, Tokens, find, picks_in, position, without
from nlg.content.answers import terms
from nlg.content.answers.terms import Cells, Given, Relation

_SELECTIVE = (terms.Filtered, terms.Outdoing, terms.Alike, terms.Changes)


def verdicts(amounts: Amounts, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    """Every reading of a question that wants yes or no, or one of "more" and "less"."""
    choices, tokens = _choices(tokens)
    for candidate in _comparisons(amounts, tokens):
        assert isinstance(candidate.meaning, Check)
        vague = find(tokens, Cue.ANY) or (not choices and find(tokens, Cue.OR))
        yield candidate.then(replace(candidate.meaning, choices=choices), cost=1.5 if vague else 0.0)
    if not choices:
        either = bool(find(tokens, Cue.OR))  # "Are there more men or women?" wants a name.
        for candidate in (*_quantified(amounts, tokens, head), *_superlative(amounts, tokens)):
            yield candidate.costing(1.5, "yes to a choice") if either else candidate


def _choices(tokens: Tokens) -> tuple[tuple[str, ...], Tokens]:
    """The words of "higher or lower", and the tokens with that made plain "higher"."""
    for at in range(len(tokens) - 1):
        first, second, third = tokens[at], tokens[at + 1], tokens[min(at + 2, len(tokens) - 1)]
        if {first.cue, second.cue} in ({Cue.MORE, Cue.OR_LESS}, {Cue.LESS, Cue.OR_MORE}):
            other, length = second.words[-1].text, 2
        elif second.cue is Cue.OR and {first.cue, third.cue} == {Cue.MORE, Cue.LESS}:
            other, length = third.text, 3
        else:
            continue
        words = (first.text, other) if first.cue is Cue.MORE else (other, first.text)
        return words, (*tokens[:at], first, *tokens[at + length :])
    return (), tokens


def _comparisons(amounts: Amounts, tokens: Tokens) -> Iterator[Candidate]:
    if found := comparison(tokens):
        relation, sides, factor = found
        for pair in amounts.pairs(sides) if substantial(sides.left) else ():
            yield pair.then(Check(pair.meaning[0], relation, times(factor, pair.meaning[1])), note="checked")
    word = find(tokens, *RELATIONS)
    if word and not find(tokens, Cue.THAN):
        # "Are A and B the same?"
        for pair in amounts.two(without(tokens, word)):
            cost = 0.0 if word.cue in (Cue.EQUAL, Cue.NEAR) else 0.8
            yield pair.then(
                Check(pair.meaning[0], RELATIONS[word.cue], pair.meaning[1]), cost=cost, note="checked both"
            )
    for claim in [token for token in tokens if token.cue in (Cue.CONDITION, Cue.NUMBER)][-1:]:
        if claim.relation is not Relation.BETWEEN and substantial(without(tokens, claim)):
            for figure in amounts.figures(without(tokens, claim)):
                check = Check(figure.meaning, claim.relation or Relation.EQUAL, claim.bounds[0])
                yield figure.then(check, find(figure.rest, Cue.EQUAL), note="checked number")


def _quantified(amounts: Amounts, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    every, some = find(tokens, Cue.ALL, Cue.ALWAYS, Cue.EACH), find(tokens, Cue.ANY)
    some = some or next((token for token in tokens[:3] if token.text == "there"), None)
    noun = find(tokens, Cue.FACET)
    facets = asked_facets(amounts, (), replace(head, noun=noun, direct=True))
    for facet, cost, _ in list(facets)[:3]:
        for draft in amounts.read(tokens, facet):
            term = draft.meaning
            if isinstance(term, terms.Filtered) and not isinstance(term.bound, Given) and not (every or some):
                continue  # "Is Europe above Asia?" compares two figures.
            if isinstance(term, _SELECTIVE):
                for_all = bool(every) or not some
                stepwise = isinstance(term, terms.Changes)
                unasked = 0.0 if every or some else 1.0 if stepwise else 0.5
                yield draft.then(
                    Holds(term, for_all), every, cost=min(cost, 1.0) + unasked, note=f"holds {for_all}"
                )
            elif (
                isinstance(term, Cells)
                and len(groups := [p for p in term.picks if p.facet.is_attribute]) == 1
                and len(term.picks) > 1
                and not some
            ):
                # "Are the bars red after 1940?", "Is Chad in Asia?"
                others = Cells(tuple(pick for pick in term.picks if pick not in groups))
                yield draft.then(Within(others, groups[0]), every, cost=0.2)
            elif isinstance(term, Cells) and term.picks:
                included = some or find(tokens, Cue.INCLUDE, Cue.SHOW, Cue.CHART, Cue.OTHER_CHART, Cue.VALUE)
                if included or not _claims_more(tokens):
                    yield draft.then(Holds(term, False), cost=0.5 if included else 2.8, note="has")


def _claims_more(tokens: Tokens) -> bool:
    """Whether a question asks more than that the chart has these: "does Peru outstrip Chile?"."""
    picks = picks_in(tokens)
    related = len({pick.facet for pick in picks}) < len(picks) and not find(tokens, Cue.AND, Cue.OR)
    return related or bool(find(tokens, Cue.UNKNOWN))


def _superlative(amounts: Amounts, tokens: Tokens) -> Iterator[Candidate]:
    if not find(tokens, Cue.TOP, Cue.POSITION, Cue.UPPER, Cue.LOWER, Cue.MORE, Cue.LESS) or find(
        tokens, Cue.THAN
    ):
        return
    if not find(tokens, Cue.TOP) and comparison(tokens):
        return
    claimed: list[Token] = [token for token in tokens if token.cue is Cue.PICK and len(token.picks) == 1]
    verb = find(tokens, Cue.TOP, Cue.POSITION, Cue.UPPER, Cue.LOWER, Cue.MORE, Cue.LESS)
    assert verb
    for number, token in enumerate(claimed[:3]):
        pick, rest = token.picks[0], without(tokens, token)
        facet = pick.facet
        if (
            len(pick.members) > 1
            and (years := amounts.lists.grid.calendar("year"))
            and pick.name in years.names
        ):
            facet, pick = years.facet, years.pick(list(years.names).index(pick.name))
        if any(other.facet == facet for other in picks_in(rest)):
            continue
        # In "is France highest in 2010" the claim is about France; in "was it highest in 2010", the year.
        cost = 0.3 * number + (0.2 if position(tokens, token) > position(tokens, verb) else 0.0)
        for draft in amounts.read(rest, facet):
            if not isinstance(draft.meaning, Cells | terms.Grouped):
                echoes = [each for each in draft.rest if each.cue in (Cue.UPPER, Cue.LOWER)]
                yield draft.then(
                    Among(pick, draft.meaning), *echoes, cost=cost, note=f"among {pick.facet.is_time}"
                )
