"""Queries about the shape of the data: trends, crossings, correlation, outliers, order and gaps."""

from collections.abc import Iterator

from assistant.questions.composing.amounts import Amounts
from assistant.questions.composing.asking import Asking, Wanted
from assistant.questions.composing.comparisons import times
from assistant.questions.composing.lists import WAYS, Draft
from assistant.questions.composing.lookups import Candidate, asked_facets
from assistant.questions.composing.reading import Reading
from assistant.questions.language.cues import Cue
from assistant.questions.query import (
    Check,
    Compare,
    Correlation,
    Count,
    Crossings,
    Gaps,
    Holds,
    Name,
    Outliers,
    Several,
    Standing,
    Streak,
    Tell,
    Trend,
)
from assistant.questions.tokens import Token, Tokens, find, picks_in, without
from nlg.content.answers import terms
from nlg.content.answers.terms import Along, Cells, Relation, Summary
from recognition.chart import Channel
from recognition.intent.message import Direction

_DIRECTIONS = {Cue.RISE: Direction.RISING, Cue.FALL: Direction.FALLING, Cue.STEADY: Direction.STABLE}
_SHAPE_WORDS = (Cue.TREND, Cue.SEASONAL, Cue.WAVER, Cue.SHARP, Cue.ALWAYS, Cue.TOTAL, Cue.LAYOUT, *WAYS)


def patterns(amounts: Amounts, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    """Every reading of the tokens as a question about the data's shape."""
    picked = [token for token in tokens if token.cue is Cue.PICK]
    cells: Draft = Reading(Cells(picks_in(picked)), without(tokens, *picked))
    if amounts.evaluate.size(cells.meaning) < 0:
        return
    for compose in (
        _trend,
        _streak,
        _crossings,
        _correlation,
        _multiples,
        _odd_ones,
        _extremes,
        _seasons,
        _order,
        _comparison,
    ):
        yield from compose(amounts, cells, tokens, head)


def _trend(amounts: Amounts, cells: Draft, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    line = find(tokens, Cue.LINE)
    signs = [t for t in tokens if t.text in ("positive", "negative") and (line or find(tokens, Cue.TREND))]
    cued = (
        find(tokens, Cue.TREND, Cue.WAVER)
        or signs
        or (line and (find(tokens, Cue.LAYOUT, Cue.OVERVIEW) or head.wanted is Wanted.MANNER))
    )
    moved = find(tokens, *WAYS, Cue.ALWAYS) and head.wanted in (
        Wanted.VERDICT,
        Wanted.MANNER,
        Wanted.ANYTHING,
    )
    along = amounts.lists.ordered(cells.meaning)
    # "Tell me about 2017", where 2017 has many values.
    told = {token.cue for token in tokens} - {Cue.IN} == {Cue.REQUEST, Cue.PICK} and tokens[0].text == "tell"
    cued = cued or find(tokens, Cue.SEASONAL) or told
    if not along or not (cued or moved or head.wanted is Wanted.MANNER):
        return
    ways = {Cue.RISE if t.text == "positive" else Cue.FALL: t for t in signs} | {
        t.cue: t for t in tokens if t.cue in _DIRECTIONS
    }
    either = Cue.RISE in ways and Cue.FALL in ways
    choices = (_choice(ways[Cue.RISE]), _choice(ways[Cue.FALL])) if either else ()
    asked = head.wanted is Wanted.VERDICT and not find(tokens, Cue.OR)
    expected = _DIRECTIONS[next(iter(ways))] if asked and len(ways) == 1 else None
    wavering = asked and not ways and bool(find(tokens, Cue.WAVER, Cue.CHANGE))
    used = [*signs, *(token for token in tokens if token.cue in _SHAPE_WORDS)]
    cost = (0.0 if cued or moved else 0.7) + (1.5 if head.wanted in (Wanted.NAME, Wanted.COUNT) else 0.0)
    cost += 1.0 * (not cued and any(t.cue is Cue.ANY or t.text == "there" for t in tokens))  # "Any dips?"
    gap = find(tokens, Cue.DIFFERENCE)
    for draft in amounts.lists.read(without(tokens, *used), along if gap else None):
        if isinstance(draft.meaning, Cells | terms.Placed | terms.Grouped) and amounts.evaluate.varies(
            draft.meaning, along
        ):
            unbroken = asked and bool(
                find(tokens, Cue.ALWAYS) or (find(tokens, Cue.EACH) and find(tokens, Cue.FACET))
            )
            yield draft.then(Trend(draft.meaning, along, expected, unbroken, choices, wavering), cost=cost)


def _choice(token: Token) -> str:
    word = token.words[-1].text
    return word.removesuffix("d").removesuffix("s").removesuffix("e") + "ing" if "crease" in word else word


def _streak(amounts: Amounts, cells: Draft, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    steadily = find(tokens, Cue.STEADY, Cue.ALWAYS) if find(tokens, Cue.RISE, Cue.FALL) else None
    word = find(tokens, Cue.STREAK) or (steadily if head.wanted is Wanted.COUNT else None)
    if not word or not (along := amounts.lists.ordered(cells.meaning)):
        return
    top = find(tokens, Cue.TOP)
    for draft in amounts.lists.read(without(tokens, word, top, steadily), along):
        if isinstance(draft.meaning, terms.Changes | terms.Filtered):
            latest = not top and any(
                token.words[0].text in ("prior", "before", "until", "up") for token in tokens if token.picks
            )
            yield draft.then(Streak(draft.meaning, along, latest), cost=-0.3)


def _crossings(amounts: Amounts, cells: Draft, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    word, along = find(tokens, Cue.CROSS), amounts.lists.ordered(cells.meaning)
    if not word or not along:
        return
    wanted = {Wanted.COUNT: Count, Wanted.VALUE: Count, Wanted.VERDICT: Holds}.get(head.wanted, Name)
    used = [
        token
        for token in cells.rest
        if token.cue in (Cue.CROSS, Cue.TIMES, Cue.RANK, Cue.OTHERS, Cue.POSITION)
    ]
    for facet in amounts.evaluate(cells.meaning).facets:
        if facet.along is not along.along:
            yield cells.then(Crossings(cells.meaning, facet, along, wanted), *used)


def _correlation(amounts: Amounts, cells: Draft, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    grid = amounts.lists.grid
    assert isinstance(cells.meaning, Cells)
    picks, word = cells.meaning.picks, find(tokens, Cue.CORRELATION)
    named = [pick for pick in picks if pick.facet == grid.series.facet]
    # On a scatter plot: "what is the trend", "do richer places have higher scores".
    loose = grid.scatter and (
        find(tokens, Cue.TREND)
        or (
            len(named) == 2
            and len(picks) == 2
            and not find(tokens, Cue.THAN, Cue.TOP, Cue.RATIO)
            and find(tokens, Cue.MORE, Cue.LESS, Cue.RISE, Cue.FALL, Cue.CHANGE)
        )
    )
    if not word and not loose:
        return
    panel = grid.chart.panels[0]
    across = panel.series_on(Channel.ACROSS)
    defaults = [across, *panel.plotted] if across is not None else list(panel.plotted)
    others = [pick for pick in picks if pick.facet != grid.series.facet and not pick.facet.is_time]
    if len(others) == 2 and others[0].facet == others[1].facet and not grid.scatter:
        named = others
    elif len(named) < 2 and (grid.scatter or len(defaults) == 2):
        named += [
            pick for s in reversed(defaults) if (pick := grid.series.pick(grid.series.at[0][s])) not in named
        ][: 2 - len(named)][::-1]
    if len(named) != 2:
        return
    first, second = (Cells((*(pick for pick in picks if pick not in named), own)) for own in named)
    downs = sum(token.cue in (Cue.NEGATIVE, Cue.LESS, Cue.FALL) for token in tokens)
    signed = find(tokens, Cue.POSITIVE, Cue.NEGATIVE, Cue.MORE, Cue.LESS, Cue.RISE, Cue.FALL)
    expected = (
        ((-1) ** downs if signed else 0)
        if head.wanted is Wanted.VERDICT and not find(tokens, Cue.OR)
        else None
    )
    used = [
        t for t in cells.rest if t.cue in (Cue.CORRELATION, Cue.MORE, Cue.LESS, Cue.VERSUS, *_SHAPE_WORDS)
    ]
    for by in amounts.evaluate(first).facets[:1]:
        yield cells.then(Correlation(first, second, by, expected), *used)


def _multiples(amounts: Amounts, cells: Draft, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    """ "Has it doubled?", "When did it halve?"."""
    word, time = find(tokens, Cue.FACTOR), amounts.lists.grid.time
    if not word or not time or find(tokens, Cue.THAN, Cue.EQUAL) or word.text in ("twice", "half"):
        return
    first, last = (terms.Placed(cells.meaning, time.facet, nth) for nth in (1, -1))
    relation, goal = Relation.AT_LEAST if word.number > 1 else Relation.AT_MOST, times(word.number, first)
    if head.wanted is Wanted.VERDICT:
        yield cells.then(Check(last, relation, goal), word, cost=0.3)
    elif head.wanted is Wanted.NAME:
        reached = terms.Placed(terms.Filtered(cells.meaning, relation, goal), time.facet)
        yield cells.then(Name(reached, (time.facet,)), word, find(tokens, Cue.POSITION), cost=0.3)


def _odd_ones(amounts: Amounts, cells: Draft, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    assert isinstance(cells.meaning, Cells)
    whether = head.wanted is Wanted.VERDICT
    if word := find(tokens, Cue.OUTLIER):
        named = [pick for pick in cells.meaning.picks if pick.facet.key == "rows" and len(pick.members) == 1]
        among = Cells(tuple(pick for pick in cells.meaning.picks if pick not in named))
        yield cells.then(Outliers(among, whether, named[0] if named else None), word)
    empty = find(tokens, Cue.NOT) if amounts.lists.grid.has_gaps and head.wanted is Wanted.NAME else None
    if word := find(tokens, Cue.MISSING) or empty:
        facet = head.noun.facets[0] if head.noun and head.noun.facets else None
        yield cells.then(Gaps(cells.meaning, facet, whether), word, cost=1.0 * (word is empty))


def _extremes(amounts: Amounts, cells: Draft, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    if (word := find(tokens, Cue.EXTREMES, Cue.RANGE)) and amounts.evaluate.size(cells.meaning) > 1:
        both = Several((Tell(terms.Ranked(cells.meaning, highest=False)), Tell(terms.Ranked(cells.meaning))))
        yield cells.then(both, word, cost=0.0 if word.cue is Cue.EXTREMES else 0.5, note="extremes")


def _seasons(amounts: Amounts, cells: Draft, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    if (word := find(tokens, Cue.SEASONAL)) and (months := amounts.lists.grid.calendar("month of the year")):
        means = terms.Grouped(cells.meaning, months.facet, Summary.MEAN)
        both = Several(
            tuple(Name(terms.Ranked(means, highest), (months.facet,)) for highest in (True, False))
        )
        yield cells.then(both, word, find(tokens, Cue.TREND), cost=-1.0, note="seasons")


def _order(amounts: Amounts, cells: Draft, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    picked = [token for token in tokens if token.cue is Cue.PICK]
    rank, where = find(tokens, Cue.RANK), head.word if head.word and head.word.cue is Cue.WHERE else None
    versus_all = find(tokens, Cue.COMPARE, Cue.VERSUS) and find(tokens, Cue.OTHERS, Cue.ALL)
    for token in picked if rank or where or versus_all else ():
        pick = token.picks[0]
        if (
            (len(token.picks) == len(pick.members) == 1 and not amounts.lists.grid.scatter)
            or rank
            or versus_all
        ):
            rest = without(
                tokens, token, rank, find(tokens, Cue.COMPARE, Cue.VERSUS), find(tokens, Cue.OTHERS)
            )
            for draft in amounts.lists.read((*rest, Token(Cue.MORE)), pick.facet):
                if isinstance(draft.meaning, terms.Ranked) and not any(
                    p.facet == pick.facet for p in picks_in(rest)
                ):
                    yield draft.then(
                        Standing(pick, draft.meaning.of),
                        cost=0.3 * (pick.facet.along is not Along.ROWS) - 0.2,
                    )
    if find(tokens, Cue.SORT) or rank:
        lowest_first = any(
            t.cue is Cue.SORT and t.text.startswith(("asc", "low", "small", "least", "worst")) for t in tokens
        )
        rest = without(tokens, *(token for token in tokens if token.cue in (Cue.SORT, Cue.RANK)))
        noun = find(tokens, Cue.FACET)
        for facet, cost, note in asked_facets(amounts, tokens, Asking(Wanted.NAME, None, noun)):
            for draft in amounts.lists.read((*rest, Token(Cue.MORE)), facet):
                if isinstance(draft.meaning, terms.Ranked) and head.wanted is not Wanted.VERDICT:
                    everything = terms.Ranked(
                        draft.meaning.of, not lowest_first, 1, amounts.evaluate.size(draft.meaning.of)
                    )
                    yield draft.then(Name(everything, (facet,)), cost=cost + 0.2, note=note)


def _comparison(amounts: Amounts, cells: Draft, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    if not (word := find(tokens, Cue.COMPARE) or find(tokens, Cue.VERSUS)) or head.wanted is Wanted.VERDICT:
        return
    cost = 1.5 if head.wanted in (Wanted.NAME, Wanted.COUNT) else 0.0
    for pair in amounts.two(
        without(tokens, word) if word.cue is Cue.COMPARE else tokens, (Cue.AND, Cue.VERSUS, Cue.TO)
    ):
        if not amounts.evaluate(cells.meaning).mixed:
            averaged = all(isinstance(t, terms.Summarised) and t.how is Summary.MEAN for t in pair.meaning)
            summed = all(isinstance(t, terms.Summarised) for t in pair.meaning)
            yield pair.then(
                Compare(*pair.meaning), find(pair.rest, Cue.VERSUS), cost=cost - 0.4 * summed - 0.1 * averaged
            )
    size = amounts.evaluate.size(cells.meaning)
    if (
        size > 2
        and not amounts.evaluate(cells.meaning).mixed
        and len(amounts.evaluate(cells.meaning).facets) == 1
    ):
        yield cells.then(
            Tell(terms.Ranked(cells.meaning, True, 1, size)), word, cost=cost + 0.5, note="all in order"
        )
