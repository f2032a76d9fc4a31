"""Working out the values that a term stands for."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from operator import itemgetter

from assistant.questions.grid import Grid
from assistant.questions.values import (
    NOWHERE,
    OPERATIONS,
    SUMMARIES,
    Item,
    Items,
    MixedUnitsError,
    UnworkableError,
    related,
    tidy,
)
from nlg.content.answers import terms
from nlg.content.answers.terms import Along, Cells, Facet, Given, Operation, Relation, Summary, Term, Way
from nlg.content.answers.working import Style
from recognition.chart import Point, Unit

_SPREADS = (Summary.SPREAD, Summary.DEVIATION)


class Evaluator:
    """Evaluates terms on one chart. It remembers them, since rival readings share most of their parts."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self._known: dict[Term, Items | UnworkableError] = {}

    def __call__(self, term: Term) -> Items:
        if (known := self._known.get(term)) is None:
            try:
                known = getattr(self, f"_{type(term).__name__.lower()}")(term)
            except UnworkableError as error:
                known = error
            except (ZeroDivisionError, OverflowError):
                known = UnworkableError()
            self._known[term] = known
        if isinstance(known, UnworkableError):
            raise known.with_traceback(None)
        return known

    def forget(self) -> None:
        """Let go of all but the whole chart's cells, which most questions need."""
        self._known = {term: known for term, known in self._known.items() if term == Cells()}

    def size(self, term: Term) -> int:
        """How many values a term has; -1 if it cannot be worked out."""
        try:
            return len(self(term))
        except UnworkableError:
            return -1

    def varies(self, term: Term, facet: Facet) -> bool:
        """Whether the values belong to more than one member of a facet."""
        members = map(self.grid[facet].member, (item.point for item in self(term).items))
        first = next(members, None)
        return any(member != first for member in members)

    def groups(self, items: Iterable[Item], facet: Facet) -> dict[int, list[Item]]:
        """The items of each member of a facet, in the facet's order."""
        groups: dict[int, list[Item]] = {}
        at, along = self.grid[facet].at, int(facet.along)
        for item in items:
            groups.setdefault(at[item.point[0]][item.point[along]], []).append(item)
        groups.pop(-1, None)
        return dict(sorted(groups.items()))

    def lines(self, term: Term, along: Facet) -> list[list[Item]]:
        """The values as runs along a facet: one run for each series, say."""
        source = self(term)
        others = [self.grid[facet] for facet in source.facets if facet.along is not along.along]
        lines: dict[tuple[int, ...], list[Item]] = {}
        for item in source.items:
            lines.setdefault(tuple([other.member(item.point) for other in others]), []).append(item)
        member = self.grid[along].member
        return [sorted(line, key=lambda item: member(item.point)) for line in lines.values()]

    def mixes_units(self, term: Term) -> bool:
        return self.size(term) > 0 and self(term).mixed

    def check_units(self, a: Item, b: Item) -> None:
        """Refuse to set two figures against each other if their units differ."""
        units = {
            self.grid.chart.panels[p.panel].series[p.series].unit for p in (*a.points[:1], *b.points[:1])
        }
        if _differ(units):
            raise MixedUnitsError

    def _comparable(self, term: Term) -> Items:
        source = self(term)
        if source.mixed:
            raise MixedUnitsError
        return source

    def _cells(self, term: Cells) -> Items:
        grid, items = self.grid, []
        if any(replace(pick, excluded=False) in term.picks for pick in term.picks if pick.excluded):
            raise UnworkableError
        panels, series, rows, units = set(), set(), set(), set()
        for p, s, chosen in grid.tracks(term.picks):
            column = grid.chart.panels[p].series[s]
            values = column.values
            found = [Item(value, Point(p, s, row)) for row in chosen if (value := values[row]) is not None]
            if found:
                items += found
                panels.add(p)
                series.add(grid.series.at[p][s])
                rows |= {grid.rows.member(item.point) for item in found[:2] + found[-1:]}
                units.add((column.unit, column.channel))
        varying = {Along.PANELS: panels, Along.SERIES: series, Along.ROWS: rows}
        mixed = _differ({unit for unit, _ in units}) or len({channel for _, channel in units}) > 1
        return Items(
            items, tuple(facet for facet in grid.main_facets if len(varying[facet.along]) > 1), mixed=mixed
        )

    def _given(self, term: Given) -> Items:
        return Items([Item(term.value, NOWHERE)], style=Style.PLAIN)

    def _joined(self, term: terms.Joined) -> Items:
        parts = [self._comparable(part) for part in term.parts]
        items = [item for part in parts for item in part.items]
        if any(item.point == NOWHERE for item in items) or not all(parts):
            raise UnworkableError
        return Items(items, style=parts[0].style)

    def _placed(self, term: terms.Placed) -> Items:
        source = self(term.of)
        groups = list(self.groups(source.items, term.facet).values())
        if term.nth == 0:
            groups = groups[(len(groups) - 1) // 2 : len(groups) // 2 + 1]
        elif abs(term.nth) + term.count - 1 > len(groups):
            raise UnworkableError
        else:
            start = term.nth - 1 if term.nth > 0 else len(groups) + term.nth + 1 - term.count
            groups = groups[start : start + term.count]
        return replace(source, items=[item for group in groups for item in group], tied=())

    def _ranked(self, term: terms.Ranked) -> Items:
        source = self._comparable(term.of)
        ranked = sorted(source.items, key=itemgetter(0), reverse=term.highest)
        start, end = term.nth - 1, term.nth - 1 + term.count
        if term.nth == 0:
            start, end = (len(ranked) - 1) // 2, len(ranked) // 2 + 1
        if end > len(ranked) and ranked:
            raise UnworkableError
        edges = {item.value for item in ranked[start:end]}
        tied = [item for item in ranked[:start] + ranked[end:] if item.value in edges]
        return replace(source, items=ranked[start:end], tied=tied)

    def _filtered(self, term: terms.Filtered) -> Items:
        source, bound = self._comparable(term.of), self(term.bound).only
        others = source.items
        if term.relation in (Relation.EQUAL, Relation.NEAR) and not bound.basis:
            others = [item for item in others if item.point != bound.point]
        kept = [item for item in others if related(item.value, term.relation, bound.value)]
        if not kept and isinstance(term.bound, Given) and term.relation is Relation.EQUAL:
            kept = [
                item for item in others if related(item.value, Relation.EQUAL, bound.value, term.bound.slack)
            ]
        if term.upper:
            upper = self(term.upper).only.value
            kept = [item for item in kept if item.value <= upper]
        return replace(source, items=kept, tied=())

    def _outdoing(self, term: terms.Outdoing) -> Items:
        if self(term.of).items == self(term.other).items:
            raise UnworkableError
        pairs = self.paired(term.of, term.other, term.by)
        kept = [a for a, b in pairs if related(a.value, term.relation, b.value)]
        return replace(self(term.of), items=kept, tied=())

    def paired(self, first: Term, second: Term, by: Facet) -> list[tuple[Item, Item]]:
        """The value of each term for every member of a facet that has one of each."""
        ours, theirs = (self.groups(self(term).items, by) for term in (first, second))
        if (
            any(len(group) > 1 for group in (*ours.values(), *theirs.values()))
            or len(ours.keys() & theirs) < 2
        ):
            raise UnworkableError
        return [(group[0], theirs[member][0]) for member, group in ours.items() if member in theirs]

    def _nearest(self, term: terms.Nearest) -> Items:
        source, target = self._comparable(term.of), self(term.target).only
        others = [item for item in source.items if target.basis or item.point != target.point]
        if not others:
            raise UnworkableError
        least = tidy(min(abs(item.value - target.value) for item in others))
        nearest = [item for item in others if abs(item.value - target.value) <= least * (1 + 1e-9)]
        return replace(source, items=nearest, tied=())

    def _alike(self, term: terms.Alike) -> Items:
        source = self._comparable(term.of)
        counts = Counter(item.value for item in source.items)
        alike = [item for item in source.items if counts[item.value] > 1]
        return replace(
            source, items=sorted(alike, key=lambda item: (-counts[item.value], -item.value)), tied=()
        )

    def _neighbours(self, term: terms.Neighbours) -> Items:
        source = self._comparable(term.of)
        ranked = sorted(source.items, reverse=True)
        if term.apart:
            wanted = {tidy(item.value) for item in ranked}
            ends = {end for v in wanted if (low := tidy(v - term.apart.value)) in wanted for end in (v, low)}
            kept = [item for item in ranked if tidy(item.value) in ends]
        else:
            gaps = [(tidy(a.value - b.value), a, b) for a, b in pairwise(ranked)]
            least = min((gap for gap, _, _ in gaps), default=None)
            kept = list(dict.fromkeys(item for gap, *pair in gaps if gap == least for item in pair))
        if not kept:
            raise UnworkableError
        return replace(source, items=kept, tied=())

    def _grouped(self, term: terms.Grouped) -> Items:
        source = self._comparable(term.of)
        groups = list(self.groups(source.items, term.by).values())
        if term.how in _SPREADS:
            groups = [group for group in groups if len(group) > 1]
        if not groups:
            raise UnworkableError
        style = (
            Style.GAP if term.how in _SPREADS else Style.PLAIN if term.how is Summary.COUNT else source.style
        )
        return Items([_summary(group, term.how) for group in groups], (term.by,), style)

    def _changes(self, term: terms.Changes) -> Items:
        source = self._comparable(term.of)
        formula, style = OPERATIONS[Operation.PERCENT_CHANGE if term.percent else Operation.CHANGE]
        steps: list[tuple[Item, Item]] = []
        if term.stepwise:
            # The change in 2010 is the step into it, from a year that was not picked.
            wanted = {item.point for item in source.items}
            steps = [
                s
                for line in self.lines(_widened(term.of), term.along)
                for s in pairwise(line)
                if s[1].point in wanted
            ]
        else:
            steps = [(line[0], line[-1]) for line in self.lines(term.of, term.along) if len(line) > 1]
        if not steps:
            raise UnworkableError
        items = [
            Item(tidy(formula(a.value, b.value)), b.point, a.points + b.points)
            for a, b in steps
            if a.value or not term.percent
        ]
        facets = tuple(facet for facet in source.facets if facet.along is not term.along.along)
        return Items(_going(items, term.way), (*facets, term.along), style)

    def _across(self, term: terms.Across) -> Items:
        source, member = self(term.of), self.grid[term.by].member
        found = {member(item.point) for item in self(term.found).with_ties}
        return replace(source, items=[item for item in source.items if member(item.point) in found], tied=())

    def _besides(self, term: terms.Besides) -> Items:
        source, taken = self(term.of), {point for item in self(term.taken).items for point in item.points}
        kept = [item for item in source.items if item.point not in taken]
        if len(kept) in (0, len(source)):
            raise UnworkableError
        return replace(source, items=kept, tied=())

    def _summarised(self, term: terms.Summarised) -> Items:
        source = self._comparable(term.of)
        if not source.items or (term.how is Summary.SUM and self._counts_twice(source)):
            raise UnworkableError
        return Items(
            [_summary(source.items, term.how)], style=Style.GAP if term.how in _SPREADS else source.style
        )

    def _counts_twice(self, source: Items) -> bool:
        """Whether the values hold both a total and its parts."""
        totalled = (self.grid[facet] for facet in source.facets if self.grid[facet].totals)
        return any(d.member(item.point) in d.totals for d in totalled for item in source.items)

    def _combined(self, term: terms.Combined) -> Items:
        left, right = self(term.left), self(term.right)
        a, b = left.only, right.only
        formula, style = OPERATIONS[term.operation]
        if a == b and isinstance(term.left, Cells) and isinstance(term.right, Cells):
            raise UnworkableError
        if term.operation not in (Operation.RATIO, Operation.PRODUCT):
            self.check_units(a, b)
        if isinstance(term.left, Given) or isinstance(term.right, Given):
            style = (
                (right if isinstance(term.left, Given) else left).style
                if style is not Style.PERCENT
                else style
            )
        elif style is Style.GAP and left.style in (Style.PLAIN, Style.PERCENT):
            style = Style.PLAIN
        point = b.point if a.point == NOWHERE else a.point
        return Items([Item(tidy(formula(a.value, b.value)), point, a.points + b.points)], style=style)


def _differ(units: set[Unit]) -> bool:
    """Among percentages, a column with no unit has most likely just lost its signs."""
    return len(units) > 1 and units != {Unit("percent"), Unit()}


def _summary(items: Sequence[Item], how: Summary) -> Item:
    value = tidy(SUMMARIES[how]([item.value for item in items]))
    return Item(
        value, items[0].point, tuple([point for item in items for point in item.basis or (item.point,)])
    )


def _widened(term: Term) -> Term:
    """The term without the periods that were picked by name. A range keeps its ends."""
    if isinstance(term, Cells):
        return Cells(tuple(pick for pick in term.picks if pick.until or not pick.facet.is_time))
    if isinstance(term, terms.Placed) and term.count == 1:
        return _widened(term.of)
    return replace(term, of=_widened(term.of)) if isinstance(term, terms.Grouped) else term


def _going(items: list[Item], way: Way) -> list[Item]:
    if way is Way.NET:
        return items
    if way is not Way.EITHER:
        sign = {Way.RISE: 1, Way.FALL: -1, Way.NONE: 0}[way]
        items = [item for item in items if (item.value > 0) - (item.value < 0) == sign]
    return [Item(abs(item.value), item.point, item.basis) for item in items]
