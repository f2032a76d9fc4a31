"""Readings of tokens as a list of values: select, then group or take changes, then filter, then rank."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise

from assistant.questions.composing.reading import Reading, best
from assistant.questions.composing.sides import SUMMARY_CUES
from assistant.questions.evaluation import Evaluator
from assistant.questions.language.cues import Cue
from assistant.questions.language.lexicon import word_list
from assistant.questions.linking.folding import PREPOSITIONS
from assistant.questions.tokens import Token, Tokens, find, picks_in, position, without
from nlg.content.answers import terms
from nlg.content.answers.terms import Along, Cells, Facet, Relation, Summary, Term, Way

Draft = Reading[Term]
WAYS = {Cue.RISE: Way.RISE, Cue.FALL: Way.FALL, Cue.CHANGE: Way.EITHER, Cue.STEADY: Way.NONE}
MOOT = 1.0  # The cost of a word that asks for the highest, or the average, of a single value.


class Lists:
    """Composes the terms that have many values."""

    def __init__(self, evaluate: Evaluator) -> None:
        self.evaluate = evaluate
        self.grid = evaluate.grid
        self.beam = 3 if self.grid.is_big else 8

    def read(self, tokens: Tokens, by: Facet | None = None) -> list[Draft]:
        """The likeliest terms for the tokens, where the question asks about the members of `by`."""
        picked = [token for token in tokens if token.cue is Cue.PICK]
        drafts: list[Draft] = [Reading(Cells(picks_in(picked)), without(tokens, *picked))]
        stages: list[Callable[[Draft, Facet | None], Iterator[Draft]]] = [
            self._place,
            self._measure,
            self._filter,
            self._exclude,
            self._rank,
            self._place,
        ]
        for stage in stages:
            drafts = [draft for draft in drafts if self.evaluate.size(draft.meaning) >= 0]
            # Later stages may yet use the tokens that are left, so the beam is wider than at the end.
            drafts = best((new for draft in drafts for new in stage(draft, by)), 2 * self.beam)
        return best((draft for draft in drafts if self.evaluate.size(draft.meaning) >= 0), self.beam)

    def natural(self, term: Term, by: Facet | None = None) -> Summary:
        """How people would make one figure of these: amounts add up, but not over time, and rates never."""
        source = self.evaluate(term)
        over_time = any(f.is_time and f != by for f in source.facets)
        parts = (
            all(f.along is Along.SERIES or f == by for f in source.facets)
            and self.grid.chart.panels[0].stacked
        )
        adds = bool(source.items) and (self.grid.adds_up(source.items[0].point) or parts)
        return Summary.SUM if adds and not over_time else Summary.MEAN

    def ordered(self, term: Term) -> Facet | None:
        """The facet along which these values can be said to rise or fall."""
        if self.grid.time:
            return self.grid.time.facet
        facets = self.evaluate(term).facets
        return next((f for f in facets if self.grid[f].ordered or self.grid[f].numbers), None)

    def _place(self, draft: Draft, by: Facet | None) -> Iterator[Draft]:
        yield draft
        term = draft.meaning
        if not (token := find(draft.rest, Cue.POSITION)) or self.evaluate.size(term) < 1:
            return
        if isinstance(term, terms.Placed) and term.count == 1 and len(self.evaluate(term)) == 1:
            return
        if token.text.startswith(("start", "beg")) and isinstance(term, Cells) and by and by.is_time:
            # A fall starts at the peak, and a rise at the trough.
            way = find(draft.rest, Cue.RISE, Cue.FALL)
            if way and not find(draft.rest, Cue.CONDITION, Cue.TOP):
                yield draft.then(terms.Ranked(term, way.cue is Cue.FALL), token, way, cost=-0.3, note="turn")
        if (
            token.nth > 1
            and by
            and not self.grid[by].ordered
            and not find(draft.rest, Cue.MARK, Cue.LINE, Cue.TOP)
        ):
            yield draft.then(terms.Ranked(term, nth=token.nth), token, cost=-0.1, note="place as rank")
        if token.nth == 0 and not token.facets and not find(draft.rest, Cue.MARK, Cue.LINE):
            yield draft.then(terms.Ranked(term, nth=0), token, note="middle by size")
        varying = sorted(self.evaluate(term).facets, key=lambda facet: not facet.is_time)
        # "The first year above 50" is the first of those above 50.
        filtered = isinstance(term, Cells) and find(draft.rest, Cue.CONDITION, Cue.CROSS)
        early = token.count == 1 and (filtered or (by and by.is_time and find(draft.rest, *WAYS)))
        for number, facet in enumerate(token.facets[:1] or varying):
            cost = (1.0 if early else 0.0) + 0.7 * number + (0.2 if token.nth == 0 else 0.0)
            yield draft.then(
                terms.Placed(term, facet, token.nth, token.count), token, cost=cost, note="placed"
            )

    def _measure(self, draft: Draft, by: Facet | None) -> Iterator[Draft]:
        term, rest = draft.meaning, draft.rest
        source = self.evaluate(term)
        others = [facet for facet in source.facets if facet != by]
        gathers = bool(by and others and len(self.evaluate.groups(source.items, by)) < len(source))
        across = "time" if any(facet.is_time for facet in others) else "parts"
        coarser = by is not None and any(facet.along is by.along for facet in others)
        across = f"{'finer ' * coarser}{across}"
        yield draft.costing(0.7 if coarser else 0.3, f"ungrouped across {across}") if gathers else draft
        yield from self._changes(draft, by)
        top = find(rest, Cue.TOP, Cue.CONDITION, Cue.MORE, Cue.LESS, Cue.NUMBER)
        if by and gathers:
            yield from self._grouped(draft, by, across)
        elif not by and len(source.facets) > 1 and (top or find(rest, Cue.MEAN, Cue.EACH)):
            for number, facet in enumerate(sorted(source.facets, key=lambda facet: not facet.is_time)):
                cued = (new for new in self._grouped(draft, facet, across) if new.rest != rest)
                yield from (new.costing(0.3 + 0.3 * number, "grouped unasked") for new in cued)
        if not by:
            yield from self._for_each(draft, across)

    def _for_each(self, draft: Draft, across: str) -> Iterator[Draft]:
        """ "The average by continent", "the peak of each line"."""
        term, rest = draft.meaning, draft.rest
        each = find(rest, Cue.EACH, Cue.BY)
        noun = find(rest[position(rest, each) :][:2], Cue.FACET, Cue.LINE) if each else None
        for facet in noun.facets[:1] if noun else ():
            if not 1 < len(self.evaluate.groups(self.evaluate(term).items, facet)) < self.evaluate.size(term):
                continue
            yield from (new.costing(-0.5, "grouped for each") for new in self._grouped(draft, facet, across))
            top = find(rest, Cue.TOP)
            if top and top.nth == top.count == 1 and each and each.cue is Cue.EACH:
                how = Summary.HIGHEST if top.highest else Summary.LOWEST
                yield draft.then(terms.Grouped(term, facet, how), top, cost=-0.7, note="top of each")

    def _grouped(self, draft: Draft, by: Facet, across: str) -> Iterator[Draft]:
        term, rest = draft.meaning, draft.rest
        natural = self.natural(term, by)
        for token in rest:
            if how := SUMMARY_CUES.get(token.cue):
                both = find(rest, Cue.TOTAL) if token.cue is Cue.SUM else None
                yield draft.then(
                    terms.Grouped(term, by, how), token, both, note=f"grouped by cue {token.cue}"
                )
        if gap := find(rest, Cue.DIFFERENCE, Cue.RANGE):
            yield draft.then(
                terms.Grouped(term, by, Summary.SPREAD), gap, find(rest, Cue.VERSUS), note="gaps"
            )
        if close := find(rest, Cue.NEAR, Cue.EQUAL):
            gaps = terms.Grouped(term, by, Summary.SPREAD)
            same = terms.Filtered(gaps, Relation.EQUAL, terms.Given(0))
            yield draft.then(
                terms.Ranked(gaps, highest=False) if close.cue is Cue.NEAR else same, close, note="least gap"
            )
        if (top := find(rest, Cue.TOP)) and by.is_attribute and len(self.evaluate(term).facets) == 1:
            counted = find(rest[position(rest, top) :][1:2], Cue.FACET, Cue.MARK)
            if counted and counted.facets[:1] == (self.grid.rows.facet,) and counted.text.endswith("s"):
                yield draft.then(terms.Grouped(term, by, Summary.COUNT), cost=-0.5, note="counted")
        condition = find(rest, Cue.CONDITION)
        if condition and (always := find(rest, Cue.ALWAYS, Cue.ALL)):
            above = condition.relation in (Relation.ABOVE, Relation.AT_LEAST)
            how = Summary.LOWEST if above else Summary.HIGHEST
            yield draft.then(terms.Grouped(term, by, how), always, note="throughout")
        if find(rest, Cue.TOP, Cue.MORE, Cue.LESS, Cue.CONDITION, Cue.POSITION):
            for how in (Summary.SUM, Summary.MEAN):
                cost = (0.3 if how is natural else 1.2) + (0.6 if condition else 0.0)
                yield draft.then(terms.Grouped(term, by, how), cost=cost, note=f"{how} across {across}")

    def _changes(self, draft: Draft, by: Facet | None) -> Iterator[Draft]:
        term, rest = draft.meaning, draft.rest
        token, previous = find(rest, *WAYS), find(rest, Cue.PREVIOUS, Cue.NEXT, Cue.STREAK)
        way = WAYS[token.cue] if token else None
        if not token and previous and (token := find(rest, Cue.MORE, Cue.LESS, Cue.DIFFERENCE)):
            way = {Cue.MORE: Way.RISE, Cue.LESS: Way.FALL}.get(token.cue, Way.EITHER)
        elif not token and by and by.is_time and (token := find(rest, Cue.DIFFERENCE)):
            draft, way = draft.costing(0.8, "difference as change"), Way.EITHER
        if not token or not way or not (along := self.ordered(term)):
            return
        if any(a.cue in (Cue.SINCE, Cue.FROM) and b.cue is Cue.TOP for a, b in pairwise(rest)):
            return  # "The fall since the peak" is not the largest fall.
        ways = [each for each in rest if each.cue in WAYS]
        way = Way.EITHER if {Cue.RISE, Cue.FALL} <= {each.cue for each in ways} else way
        if not find(rest, Cue.TOP, Cue.CONDITION, Cue.SHARP, Cue.MORE) and (not by or way is Way.EITHER):
            way = Way.NET if way is not Way.NONE else way
        if way is Way.EITHER and any(
            bound.value <= 0 for each in rest if each.relation for bound in each.bounds
        ):
            way = Way.NET  # "A change of less than 0".
        nouns = [f for each in rest if each.cue is Cue.FACET for f in each.facets[:1] if f.is_time]
        period = by if by and by.is_time else next(iter(nouns), along)
        if period != along and period.along is along.along and "of the" not in period.key:
            lines = len(self.evaluate.lines(term, along))
            term, along = (terms.Grouped(term, period, Summary.MEAN), period) if lines == 1 else (term, along)
        used = [token, *ways, previous if previous and previous.cue is not Cue.STREAK else None]
        used += [find(rest, Cue.THAN), find(rest, Cue.VERSUS)] if previous else []
        whole = by is not None and by.along is not along.along
        yield from self._steps(draft.then(term, *used), along, way, whole)

    def _steps(self, draft: Draft, along: Facet, way: Way, whole: bool) -> Iterator[Draft]:
        percent = find(draft.rest, Cue.PERCENT) and not self.in_percent(draft.meaning)
        # "When did it drop below 100" is about the level, and "by more than 100" about the step.
        level = any(token.relation and token.words[0].text in PREPOSITIONS for token in draft.rest)
        draft = draft.costing(1.5, "step as level") if level else draft
        for stepwise in (True, False):
            changes = terms.Changes(draft.meaning, along, way, stepwise, bool(percent))
            cost = 0.0 if stepwise != whole else 0.8
            yield draft.then(
                changes, cost=cost, note=f"{'steps' if stepwise else 'net change'}{' of each' * whole}"
            )

    def in_percent(self, term: Term) -> bool:
        """Whether the cells are percentages already, so that "percent" only names their unit."""
        items = self.evaluate(term).items
        point = items[0].point if items else None
        return bool(point and self.grid.chart.panels[point.panel].series[point.series].unit.is_percent)

    def _filter(self, draft: Draft, by: Facet | None) -> Iterator[Draft]:
        yield draft
        term, rest = draft.meaning, draft.rest
        conditions = [token for token in rest if token.cue is Cue.CONDITION]
        for token in conditions:
            assert token.relation
            nearest = token.relation is Relation.NEAR
            term = (
                terms.Nearest(term, token.bounds[0])
                if nearest
                else terms.Filtered(term, token.relation, *token.bounds)
            )
        if by and not conditions and (tally := find(rest, Cue.TALLY)) and tally.count == 2:
            yield from self._two_alike(draft, tally)
        if conditions:
            yield draft.then(term, *conditions)
            if (
                by
                and by.is_time
                and conditions[0].words[0].text.startswith(("cross", "surpass", "pass", "exceed"))
            ):
                yield draft.then(terms.Placed(term, by), *conditions, note="first crossing")
            elif by and by.is_time and (moved := find(rest, Cue.RISE, Cue.FALL, Cue.REACH)):
                yield draft.then(terms.Placed(term, by), *conditions, moved, cost=-0.1, note="first crossing")
        elif number := find(rest, Cue.NUMBER):
            equal = terms.Filtered(term, Relation.EQUAL, number.bounds[0])
            found = self.evaluate.size(equal) > 0
            if find(rest, Cue.NEAR):
                yield draft.then(terms.Nearest(term, number.bounds[0]), number, find(rest, Cue.NEAR))
            yield draft.then(
                equal, number, find(rest, Cue.EQUAL), cost=0.0 if found else 1.0, note=f"equal {found}"
            )
            if by and by.is_time and not found and find(rest, Cue.REACH, Cue.POSITION):
                reached = terms.Placed(terms.Filtered(term, Relation.AT_LEAST, number.bounds[0]), by)
                yield draft.then(reached, number, find(rest, Cue.POSITION), cost=0.6, note="first reaching")
        elif half := find(rest, Cue.UPPER, Cue.LOWER):
            relation = Relation.ABOVE if half.cue is Cue.UPPER else Relation.BELOW
            yield draft.then(terms.Filtered(term, relation, terms.Summarised(term, Summary.MEDIAN)), half)
        elif same := find(rest, Cue.EQUAL, Cue.MODE):
            cost = 0.2 if same.cue is Cue.EQUAL else 1.0
            yield draft.then(terms.Alike(term), same, cost=cost, note="alike")

    def _two_alike(self, draft: Draft, tally: Token) -> Iterator[Draft]:
        """ "Which two are closest?", "Which two differ by 5?"."""
        gap, number, top = (find(draft.rest, cue) for cue in (Cue.DIFFERENCE, Cue.NUMBER, Cue.TOP))
        if len(self.evaluate(draft.meaning).facets) != 1 or not isinstance(draft.meaning, Cells):
            return
        if gap and number:
            yield draft.then(terms.Neighbours(draft.meaning, number.bounds[0]), tally, gap, number)
        elif (near := find(draft.rest, Cue.NEAR)) or (gap and top and not top.highest):
            yield draft.then(terms.Neighbours(draft.meaning), tally, near, gap, top)

    def _exclude(self, draft: Draft, by: Facet | None) -> Iterator[Draft]:
        """ "Other than the highest"."""
        yield draft
        if word := find(draft.rest, Cue.EXCEPT, Cue.NOT):
            for top in [
                token for token in draft.rest[position(draft.rest, word) :][:2] if token.cue is Cue.TOP
            ]:
                taken = terms.Ranked(draft.meaning, top.highest, top.nth, top.count)
                yield draft.then(terms.Besides(draft.meaning, taken), word, top)

    def _rank(self, draft: Draft, by: Facet | None) -> Iterator[Draft]:
        yield draft
        term, rest = draft.meaning, draft.rest
        size = self.evaluate.size(term)
        if top := find(rest, Cue.TOP):
            used = [top, find(rest, Cue.RANK), find(rest, Cue.SHARP)]
            if size == 1 and isinstance(term, Cells):
                yield draft.then(term, *used).mooting(top, MOOT)
            else:
                yield from self._topped(draft.then(term, *used), top)
        elif size > 1 and (side := find(rest, Cue.MORE, Cue.LESS)) and not find(rest, Cue.THAN):
            if side.text not in PREPOSITIONS:
                yield draft.then(
                    terms.Ranked(term, side.cue is Cue.MORE), side, cost=0.2, note="comparative as top"
                )
        elif size > 1 and isinstance(term, terms.Changes) and (sharp := find(rest, Cue.SHARP)):
            yield draft.then(terms.Ranked(term), sharp, note="sharp as top")
        elif size > 1 and by and (median := find(rest, Cue.MEDIAN)):
            yield draft.then(terms.Ranked(term, nth=0), median)

    def _topped(self, draft: Draft, top: Token) -> Iterator[Draft]:
        source, tally = self.evaluate(draft.meaning), find(draft.rest, Cue.TALLY)
        ranked = terms.Ranked(draft.meaning, top.highest, top.nth, top.count)
        # "Which three countries are highest", but not "the widest gap between the three countries".
        fits = tally and (not tally.facets or set(tally.facets) & set(source.facets)) and not tally.origin
        counts = tally and fits and top.count == 1 and tally.count < len(source)
        if tally and counts:
            yield draft.then(replace(ranked, count=tally.count), tally, note="tally as count")
        yield draft.then(ranked, cost=0.6 if counts else 0.0)
        if top.highest and top.words[-1].text in word_list("sizes") and source.items:
            low, high = min(source.items).value, max(source.items).value
            if -low > high:
                yield draft.then(
                    replace(ranked, highest=False), cost=-0.2 if high <= 0 else 0.4, note="furthest from zero"
                )
