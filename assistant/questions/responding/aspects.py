"""Answers about the chart itself."""

from collections.abc import Callable
from itertools import pairwise

from assistant.questions.answer import Answer, answered, not_in_chart
from assistant.questions.linking.times import is_year
from assistant.questions.query import About, Define
from assistant.questions.responding.desk import PART, Desk
from assistant.questions.responding.verdicts import with_verdict
from nlg.content.answers import propositions as said
from nlg.content.answers.propositions import Aspect, Lack
from nlg.content.answers.terms import Along, Cells, Pick
from nlg.content.facts import context
from nlg.content.layout.plan import layout_facts
from nlg.content.rules.messages import message_facts
from nlg.surface.wording.context import KINDS
from recognition.chart import Colour

_EVEN = 1.2  # The longest step between dates over the shortest. Months differ by a tenth.


def about(desk: Desk, query: About) -> Answer:
    answer = _ASPECTS.get(query.aspect, _described)(desk, query)
    return answer if query.verdict is None else with_verdict(answer, query.verdict)


def define(_: Desk, query: Define) -> Answer:
    return answered((), said.Definition(text=query.definition))


def _described(desk: Desk, query: About) -> Answer:
    chart = desk.grid.chart
    named = [min(pick.members) for pick in query.picks if pick.facet.along is Along.PANELS]
    index = named[0] if named else desk.message.panel
    panel, described = chart.panels[index], said.Described(aspect=query.aspect, panel=index)
    measure = panel.value_axis.title or (panel.series[0].name if len(panel.series) == 1 else "")
    across, up = (panel.label_axis.title or panel.labels.name, measure)[:: -1 if panel.horizontal else 1]
    texts = {
        Aspect.KIND: KINDS[panel.kind],
        Aspect.TITLE: chart.title,
        Aspect.SOURCE: chart.texts.source,
        Aspect.X_AXIS: across,
        Aspect.Y_AXIS: up,
    }
    text = texts.get(query.aspect)
    if query.aspect is Aspect.SOURCE and not text:
        return not_in_chart(described)
    return answered([text] if text else [], described)


def _subject(desk: Desk, _: About) -> Answer:
    aspects = [Aspect.TITLE, Aspect.SUBJECT] if desk.grid.titled else [Aspect.KIND, Aspect.SUBJECT]
    lone = desk.grid.series.names if len(desk.grid.series) == 1 and desk.grid.series.sort else ()
    return answered(lone, *(said.Described(aspect=aspect, panel=desk.message.panel) for aspect in aspects))


def _overview(desk: Desk, _: About) -> Answer:
    first, *rest = message_facts(desk.grid.chart, desk.message)
    framed = context.Framed(fact=first, panel=desk.message.panel, points=first.points)
    return answered((), framed, *rest, context.Overview(panel=desk.message.panel))


def _layout(desk: Desk, _: About) -> Answer:
    return answered((), *layout_facts(desk.grid.chart))


def _coverage(desk: Desk, query: About) -> Answer:
    covers = desk.covers(query.facet or (desk.grid.time or desk.grid.rows).facet)
    ends = covers.ordered and covers.count > 2
    return answered(
        [pick.name for pick in ((covers.names[0], covers.names[-1]) if ends else covers.names)], covers
    )


def _date(desk: Desk, _: About) -> Answer:
    """The year of a chart that has no time axis, if its title gives one."""
    years = [word.text for word in desk.grid.title_words if is_year(word)]
    if not years:
        return not_in_chart(said.Lacks(lack=Lack.DATE))
    return answered(years, said.Described(aspect=Aspect.TITLE, panel=desk.message.panel))


def _interval(desk: Desk, _: About) -> Answer:
    if not (time := desk.grid.time):
        return not_in_chart(said.Lacks(lack=Lack.DATE))
    return answered((), said.Spaced(facet=time.facet, even=_is_even(desk)), desk.covers(time.facet))


def _is_even(desk: Desk) -> bool:
    """Whether the chart's dates are evenly spaced."""
    steps = [(b - a).days for a, b in pairwise(desk.grid.time.starts if desk.grid.time else ())]
    return not steps or max(steps) <= _EVEN * min(steps)


def _legend(desk: Desk, _: About) -> Answer:
    grid = desk.grid
    for dimension in (*grid.dimensions[1:], grid.rows):
        if len(set(dimension.colours.values())) > 1:
            key = tuple(
                (dimension.pick(member), colour) for member, colour in sorted(dimension.colours.items())
            )
            names = [pick.name for pick, _ in key] if len(key) <= PART else []
            return answered(names, said.Coloured(key=key))
    if colour := next(iter([*grid.series.colours.values(), *grid.rows.colours.values()]), None):
        return answered([colour.name], said.Coloured(key=((None, colour),)))
    if len(grid.series) > 1:
        return answered((), said.Coloured(key=()), desk.covers(grid.series.facet))
    return not_in_chart(said.Coloured(key=()))


def _colours(desk: Desk, query: About) -> Answer:
    """What a colour stands for, or with COLOUR, the colour of what was named."""
    key = tuple((pick, colour) for pick in query.picks for colour in colours_of(desk, pick))
    if not key:
        return _legend(desk, query)
    value = [colour.name if query.aspect is Aspect.COLOUR else pick.name for pick, colour in key]
    return answered(dict.fromkeys(value) if len(key) < PART else (), said.Coloured(key=key))


def colours_of(desk: Desk, pick: Pick) -> list[Colour]:
    """The colours in which a member's marks are drawn."""
    if own := desk.grid[pick.facet].colours.get(min(pick.members)):
        return [own]
    points = [item.point for item in desk.evaluate(Cells((pick,))).items[:PART]]
    for dimension in (*desk.grid.dimensions, desk.grid.series):
        if found := [dimension.colours[m] for m in map(dimension.member, points) if m in dimension.colours]:
            return list(dict.fromkeys(found))
    return []


_ASPECTS: dict[Aspect, Callable[[Desk, About], Answer]] = {
    Aspect.SUBJECT: _subject,
    Aspect.OVERVIEW: _overview,
    Aspect.LAYOUT: _layout,
    Aspect.COVERAGE: _coverage,
    Aspect.DATE: _date,
    Aspect.INTERVAL: _interval,
    Aspect.LEGEND: _colours,
    Aspect.COLOUR: _colours,
}
