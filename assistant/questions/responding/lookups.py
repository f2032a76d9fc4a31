"""Answers that are values, names, counts or ranks."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from assistant.questions.answer import Answer, Status, answered, not_in_chart
from assistant.questions.query import Count, Name, Standing, Tell
from assistant.questions.responding.desk import PART, Desk, focus_of
from assistant.questions.values import Item, UnworkableError
from nlg.content.answers import propositions as said
from nlg.content.answers import terms
from nlg.content.answers.terms import Cells, Given, Pick, Relation, Term
from nlg.content.proposition import Proposition


def tell(desk: Desk, query: Tell) -> Answer:
    term, source = query.term, desk.evaluate(query.term)
    if isinstance(term, Cells) and not source:
        return not_in_chart(said.NoValue(picks=term.picks))
    same = isinstance(term, terms.Alike) and len({item.value for item in source.items}) == 1

    def part(start: int) -> Answer:
        items = source.items[start : start + PART]
        worked = desk.worked(term, [*items, *source.tied][:PART])
        values = [item.value for item in items[: 1 if same else None]]
        both = isinstance(term, terms.Combined) and all(each.figure.looked_up for each in worked.inputs)
        focus = worked.figure.on if both else () if isinstance(term, terms.Summarised) else focus_of(items)
        return Answer(
            Status.ANSWERED, tuple(values), (said.Told(worked=worked, continued=start > 0),), focus, (worked,)
        )

    answer = _in_parts(len(source), part).before(*_nearest(desk, term))
    if isinstance(term, terms.Summarised) and term.how is terms.Summary.SPREAD:
        return answer.before(
            *(said.Told(worked=desk.worked(terms.Ranked(term.of, top))) for top in (False, True))
        )
    return answer


def name(desk: Desk, query: Name) -> Answer:
    term, source = query.term, desk.evaluate(query.term)
    if isinstance(term, Cells) and not source:
        return not_in_chart(said.NoValue(picks=term.picks))
    dimensions = [desk.grid[facet] for facet in query.facets]
    found: dict[tuple[int, ...], Item] = {}
    for item in source.with_ties:
        found.setdefault(tuple([dimension.member(item.point) for dimension in dimensions]), item)
    items = [item for members, item in found.items() if min(members) >= 0]
    if isinstance(term, Cells) and len(items) == 1 and (owner := _owner(term, query)):
        group = desk.picks_at(items[0].point, query.facets)[0]
        return answered([group.name], said.Belongs(member=owner, group=group))

    def part(start: int) -> Answer:
        shown = items[start : start + PART]
        names = tuple(desk.picks_at(item.point, query.facets) for item in shown)
        worked = desk.worked(term, shown)
        named = said.Named(
            worked=worked, facet=query.facets[0], names=names, count=len(items), continued=start > 0
        )
        starts = [figure.since for figure in worked.figures if figure.since and query.both_ends]
        value = tuple(pick.name for picks in (starts, *names) for pick in picks)
        return Answer(Status.ANSWERED, value, (named,), focus_of(shown), (worked,))

    return _in_parts(len(items), part).before(*_nearest(desk, term))


def count(desk: Desk, query: Count) -> Answer:
    term, facet = query.term, query.facet
    whole = term
    while isinstance(whole, terms.Filtered | terms.Outdoing | terms.Alike | terms.Ranked | terms.Nearest):
        whole = whole.of
    whole = replace(whole, way=terms.Way.NET) if isinstance(whole, terms.Changes) else whole
    items, everything = desk.evaluate(term).with_ties, desk.evaluate(whole).items
    members = list(desk.evaluate.groups(items, facet)) if facet else []
    if facet and term == Cells() and desk.grid[facet] is desk.grid.rows:
        members = [m for m in range(len(desk.grid.rows)) if m not in desk.grid.rows.totals]  # Empty ones too.
    number = len(members) if facet else len(items)
    out_of = len(desk.evaluate.groups(everything, facet)) if facet else len(everything)
    if not out_of:
        raise UnworkableError
    percent = 100 * number / out_of if query.share else None
    worked, names = desk.worked(term), desk.sample(facet, members) if facet else ()
    counted = said.Counted(
        worked=worked, facet=facet, count=number, out_of=out_of, names=names, percent=percent
    )
    focus = focus_of(items) if len(names) == len(items) else ()
    return Answer(
        Status.ANSWERED, (float(number) if percent is None else percent,), (counted,), focus, (worked,)
    )


def standing(desk: Desk, query: Standing) -> Answer:
    source = desk.evaluate(query.term)
    own = [item for item in source.items if is_in(desk, item, query.pick)]
    if len(own) != 1 or source.mixed or len(source) < 2:
        raise UnworkableError
    rank = 1 + sum(item.value > own[0].value for item in source.items)
    shared = sum(item.value == own[0].value for item in source.items) > 1
    worked, figure = desk.worked(query.term, own), desk.figure(own[0], source)
    ranks = said.Ranks(worked=worked, pick=query.pick, figure=figure, rank=rank, shared=shared)
    return Answer(Status.ANSWERED, (float(rank),), (ranks,), focus_of(own))


def is_in(desk: Desk, item: Item, pick: Pick) -> bool:
    return desk.grid[pick.facet].member(item.point) in pick.members


def _owner(term: Cells, query: Name) -> Pick | None:
    """The one row whose group is asked for: "which continent is Chad in?"."""
    rows = [pick for pick in term.picks if pick.facet.key == "rows" and len(pick.members) == 1]
    return rows[0] if len(rows) == 1 and query.facets[0].is_attribute else None


def _in_parts(size: int, part: Callable[[int], Answer]) -> Answer:
    def with_remainder(start: int) -> Answer:
        left = size - start - PART
        return part(start).before(said.Remaining(count=left)) if left > 0 else part(start)

    return replace(with_remainder(0), later=map(with_remainder, range(PART, size, PART)))


def _nearest(desk: Desk, term: Term) -> Sequence[Proposition]:
    """Where no value is the one asked for, the closest to it."""
    if not isinstance(term, terms.Filtered) or desk.evaluate(term) or not isinstance(term.bound, Given):
        return ()
    nearest = terms.Nearest(term.of, term.bound)
    found = term.relation is Relation.EQUAL and 0 < desk.evaluate.size(nearest) <= PART
    return [said.Told(worked=desk.worked(nearest))] if found else ()
