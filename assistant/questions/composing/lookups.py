"""Queries for values, names and counts."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from assistant.questions.composing.amounts import Amounts
from assistant.questions.composing.asking import Asking, Wanted
from assistant.questions.composing.comparisons import times
from assistant.questions.composing.lists import Draft
from assistant.questions.composing.reading import Reading, best
from assistant.questions.composing.sides import cuts, opened, sharing
from assistant.questions.grid import Grid
from assistant.questions.language.cues import OPERATORS, Cue
from assistant.questions.query import Count, Name, Query, Several, Tell
from assistant.questions.tokens import Token, Tokens, find, picks_in, without
from nlg.content.answers import terms
from nlg.content.answers.terms import Along, Cells, Facet, Given, Relation

Candidate = Reading[Query]
_TELL_COSTS = {Wanted.NAME: 1.8, Wanted.COUNT: 2.0, Wanted.VERDICT: 4.0, Wanted.MANNER: 0.8}
_NAME_COSTS = {
    Wanted.VALUE: 1.3,
    Wanted.ANYTHING: 0.5,
    Wanted.COUNT: 4.0,
    Wanted.VERDICT: 4.0,
    Wanted.MANNER: 2.5,
}
_FEW = 6  # Values that can be read out in place of one.
_NOTHING_ASKED = 3.5  # The cost of reading out the whole chart for want of anything better.


def values(amounts: Amounts, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    """ "What was it in 2010?", "What is the sum of the two smallest?"."""
    cost = _TELL_COSTS.get(head.wanted, 0.0)
    cost = 0.5 if amounts.lists.grid.scatter and head.word and head.word.cue is Cue.WHERE else cost
    each = any(a.text in ("each", "by") and b.cue is Cue.FACET and b.facets for a, b in pairwise(tokens))
    if len(tokens) > 3 and tokens[2].cue is Cue.FACTOR and tokens[3].cue is Cue.OF:  # "What is half of Peru?"
        for figure in amounts.figures(without(tokens, tokens[2])):
            yield figure.then(Tell(times(tokens[2].number, figure.meaning)), cost=cost)
    for draft in amounts.read(_with_measures(amounts.lists.grid, tokens)):
        term, size = draft.meaning, amounts.evaluate.size(draft.meaning)
        draft = draft.costing(cost, "")
        if each and isinstance(term, terms.Summarised) and isinstance(term.of, Cells):
            draft = draft.costing(1.5, "one for each")
        if (
            isinstance(term, terms.Filtered)
            and term.relation is Relation.EQUAL
            and isinstance(term.bound, Given)
        ):
            draft = draft.costing(1.5, "value of a value")
        if size <= 1 or isinstance(term, terms.Ranked | terms.Grouped | terms.Nearest | terms.Across):
            yield draft.then(Tell(term), cost=0.0 if size or isinstance(term, Cells) else 1.0)
            continue
        listed = find(tokens, Cue.LIST, Cue.EACH)
        if term == Cells():
            yield draft.then(
                Tell(term),
                cost=0.5 if listed or (size <= _FEW and find(tokens, Cue.VALUE)) else _NOTHING_ASKED,
                note="all values",
            )
            continue
        gathered = any(len(pick.members) > 1 and not pick.until for pick in terms.cells_of(term).picks)
        gathered = gathered or any(pick.facet.is_attribute for pick in terms.cells_of(term).picks)
        listing = 0.0 if listed else 1.3 if gathered else 0.6 if size <= _FEW else 0.9
        yield draft.then(Tell(term), cost=listing, note="few values" if size <= _FEW else "many values")
        yield from (figure.then(Tell(figure.meaning)) for figure in amounts.as_figure(draft))
    for draft in best(amounts.several(tokens), 3):
        assert isinstance(draft.meaning, terms.Joined)
        if any(isinstance(part, Given) for part in draft.meaning.parts):
            continue
        yield draft.then(Several(tuple(map(Tell, draft.meaning.parts))), cost=cost + 0.3, note="each value")


def _with_measures(grid: Grid, tokens: Tokens) -> Tokens:
    """A point of a scatter plot that is only named stands for all its measures."""
    picks = picks_in(tokens)
    if not grid.scatter or len(picks) != 1 or picks[0].facet != grid.rows.facet or find(tokens, *OPERATORS):
        return tokens
    return (*tokens, Token(Cue.PICK, picks=tuple(map(grid.series.pick, range(len(grid.series))))))


def _versions(grid: Grid, tokens: Tokens, facet: Facet, head: Asking) -> Iterator[tuple[Tokens, float, str]]:
    """The tokens as they are, and without "Other countries", which is no country."""
    yield tokens, 0.0, ""
    dimension = grid[facet]
    if dimension.remainders and len(dimension) > 3 and all(pick.facet != facet for pick in picks_in(tokens)):
        picks = tuple(replace(dimension.pick(member), excluded=True) for member in dimension.remainders)
        place = head.noun is not None and head.noun.origin is Cue.PLACE_NOUN
        yield (*tokens, Token(Cue.PICK, picks=picks)), 0.1 if place else 0.6, f"no remainder {place}"


def names(amounts: Amounts, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    """ "Which country is highest?", "When was it 50?", "Which years are shown?"."""
    cost = _NAME_COSTS.get(head.wanted, 0.0)
    if head.wanted is Wanted.VERDICT and find(tokens, Cue.OR) and len(picks_in(tokens)) > 1:
        cost = 0.0  # "Does Chile or Peru have more?"
    if cost > 3:
        return
    either = any(t.ends and t.words[0].text == "between" for t in tokens) and find(tokens, Cue.MORE, Cue.LESS)
    ends = [(opened(tokens), -0.3, "either end")] if either else []
    for facet, facet_cost, note in asked_facets(amounts, tokens, head):
        for version, version_cost, how in [*_versions(amounts.lists.grid, tokens, facet, head), *ends]:
            for draft in amounts.read(version, facet):
                yield from _naming(
                    amounts, draft.costing(cost + facet_cost, note).costing(version_cost, how), facet, tokens
                )
        if 2 in (sum(token.cue is cue for token in tokens) for cue in (Cue.TOP, Cue.POSITION)):
            for sides in cuts(tokens):
                left, right = (
                    amounts.lists.read(next(sharing(a, b))[0], facet)[:1]
                    for a, b in (sides[:2], sides[1::-1])
                )
                for a, b in zip(left, right, strict=False):
                    both = Several((Name(a.meaning, (facet,)), Name(b.meaning, (facet,))))
                    yield a.joined(b).then(both, cost=cost + facet_cost + sides.cost, note="each name")


def counts(amounts: Amounts, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    """ "How many bars are there?", "In how many years was it above 50?"."""
    share = bool(
        head.noun
        and head.noun.cue is Cue.PERCENT
        and find(tokens, Cue.CONDITION)
        and find(tokens, Cue.FACET, Cue.MARK)
    )
    if not (share or head.wanted is Wanted.COUNT or (head.word and head.word.cue is Cue.HOW_MANY)):
        return
    noun = head.noun if head.noun and head.noun.cue in (Cue.FACET, Cue.MARK, Cue.LINE, Cue.TIMES) else None
    noun = noun or (find(tokens, Cue.FACET, Cue.MARK) if share or head.wanted is Wanted.COUNT else None)
    head = replace(head, noun=noun, direct=True) if noun else head
    cost = (
        0.0
        if noun or head.wanted is Wanted.COUNT
        else 0.3
        if find(tokens, Cue.CONDITION, Cue.THAN, Cue.INCLUDE, Cue.SHOW, Cue.CHART, Cue.THAT)
        else 1.2
    )
    cost += 0.9 * (
        not noun
        and head.noun is not None
        and head.noun.cue is Cue.SUBJECT
        and not find(tokens, Cue.CONDITION)
    )
    tokens = without(tokens, noun if noun and noun.cue is Cue.TIMES else None)
    for facet, facet_cost, note in asked_facets(amounts, tokens, head):
        versions = _versions(amounts.lists.grid, tokens, facet, head)
        for draft in (
            d.costing(extra, how) for version, extra, how in versions for d in amounts.read(version, facet)
        ):
            size = amounts.evaluate.size(draft.meaning)
            named = isinstance(draft.meaning, Cells) and any(
                p.facet == facet and len(p.members) == 1 for p in draft.meaning.picks
            )
            pointless = (
                named
                or (isinstance(draft.meaning, Cells) and size == 1)
                or isinstance(draft.meaning, terms.Placed)
            )
            draft = draft.then(
                draft.meaning,
                find(draft.rest, Cue.TOTAL),
                find(draft.rest, Cue.SUM),
                cost=cost + facet_cost + 2.5 * pointless,
                note=note,
            )
            if noun and noun.cue is Cue.MARK and len(amounts.evaluate(draft.meaning).facets) > 1:
                yield draft.then(Count(draft.meaning, None, share), cost=-0.1, note="every mark")
                panel = amounts.lists.grid.chart.panels[0]
                if panel.drawn and not panel.stacked:
                    continue  # Each value has a mark of its own, so the rows are fewer than the marks.
            yield draft.then(
                Count(draft.meaning, facet, share), cost=0.5 * isinstance(draft.meaning, terms.Ranked)
            )


def asked_facets(amounts: Amounts, tokens: Tokens, head: Asking) -> Iterator[tuple[Facet, float, str]]:
    """The facets whose members the question may be about, each with a cost and a note."""
    grid, noun, word = amounts.lists.grid, head.noun, head.word.cue if head.word else None
    every = [dimension.facet for dimension in grid.dimensions]
    picks = picks_in(tokens)
    likely = list(noun.facets) if noun and (head.direct or head.wanted is Wanted.NAME) else []
    if word in (Cue.WHEN, Cue.HOW_LONG) or (noun and noun.cue is Cue.TIMES):
        likely = [facet for facet in every if facet.is_time] or [grid.rows.facet]
    elif noun and noun.cue is Cue.COLOUR:
        likely = [dimension.facet for dimension in grid.dimensions if dimension.colours]
    firm = bool(likely) and not (noun and noun.cue in (Cue.MARK, Cue.LINE) and word is not Cue.WHEN)
    if likely and len(likely) == 2 and likely[1].key == "month of the year" and find(tokens, Cue.MEAN):
        del likely[0]  # "Which month tends to be highest?" is about no one year.
    offered = [
        facet for facet in every if sum(pick.facet == facet and not pick.excluded for pick in picks) > 1
    ]
    offered += [p.facet for p in picks if sum(q.facet == p.facet for q in picks) > 1 and p.facet not in every]
    for facet in dict.fromkeys([*likely, *offered, *every]):
        fixed = facet not in offered and any(
            p.facet == facet and len(p.members) == 1 and not p.excluded for p in picks
        )
        fixed = fixed and not find(tokens, Cue.THAN, Cue.NEAR, Cue.EQUAL, Cue.MORE, Cue.LESS, Cue.FACTOR)
        if facet in likely:
            yield facet, 0.3 * likely.index(facet) + 1.5 * fixed, f"named facet {min(likely.index(facet), 1)}"
        elif facet in offered and find(tokens, Cue.OR, Cue.AND, Cue.VERSUS):
            yield facet, 1.0 if firm else 0.0, f"offered facet {firm}"
        elif not fixed and not (firm and (facet.is_time or likely[0].is_time) and grid.titled):
            cost = 2.0 if firm else 0.6 if likely else 0.0
            cost += 0.8 if facet.is_time and len(every) > 1 else 0.0
            cost += 1.0 if facet.is_attribute else 0.2 * (facet.along is not Along.ROWS)
            yield (
                facet,
                cost,
                f"{'other' if firm else 'any'} facet {'time' if facet.is_time else facet.along.name}",
            )


def _naming(amounts: Amounts, draft: Draft, facet: Facet, tokens: Tokens) -> Iterator[Candidate]:
    term = draft.meaning
    source = amounts.evaluate(term)
    if " of the " in facet.key and facet not in source.facets and not isinstance(term, Cells):
        return  # One week's peak is in August 2015, and says nothing of Augusts.
    found = len(amounts.evaluate.groups(source.with_ties, facet))
    count = next((t for t in draft.rest if t.cue is Cue.NUMBER and t.number == found), None)
    if isinstance(term, Cells):
        # Only a list of what the chart has, or what a label belongs to, needs no ranking or filter.
        belongs = facet.is_attribute and any(pick.facet.key == "rows" for pick in term.picks)
        within = bool(term.picks) and all(p.facet.is_attribute and p.facet != facet for p in term.picks)
        listed = find(
            tokens, Cue.SHOW, Cue.INCLUDE, Cue.LIST, Cue.COMPARE, Cue.CHART, Cue.COVERAGE, Cue.NAME, Cue.THAT
        )
        plural = any(t.cue in (Cue.FACET, Cue.MARK, Cue.LINE) and t.text.endswith("s") for t in tokens)
        cost = (
            0.0
            if belongs
            else 2.5
            if term.picks and not within
            else 0.2
            if listed
            else 0.8
            if plural
            else 2.2
        )
        if (
            within
            and facet.key == "rows"
            and {token.cue for token in tokens} <= {Cue.WHAT, Cue.AUXILIARY, Cue.PICK}
        ):
            cost = -1.0  # "What is Oceania?"
        cost += 1.0 * (belongs and amounts.lists.grid.scatter and bool(find(tokens, Cue.WHERE)))
        yield draft.then(
            Name(term, (facet,)), count, find(draft.rest, Cue.COMPARE), cost=cost, note="members"
        )
        return
    ranked_alone = isinstance(term, terms.Ranked) and not amounts.evaluate.varies(term.of, facet)
    yield draft.then(
        Name(term, (facet,)),
        count,
        cost=1.5 * ranked_alone + (0.0 if found else 0.7),
        note="" if found else "none found",
    )
    tally, stepped = find(tokens, Cue.TALLY), isinstance(getattr(term, "of", None), terms.Changes)
    if (
        stepped
        and found == 1
        and facet.is_time
        and ((tally and tally.count == 2) or find(tokens[:1], Cue.BETWEEN))
    ):
        yield draft.then(Name(term, (facet,), both_ends=True), cost=-0.3, note="both ends")
    nouns = [token.facets[0] for token in tokens[:5] if token.cue is Cue.FACET and token.facets]
    if len(set(nouns)) == 2 and nouns[0] == facet and find(tokens[:4], Cue.AND):
        yield draft.then(Name(term, tuple(dict.fromkeys(nouns))), cost=-0.5, note="two facets")
