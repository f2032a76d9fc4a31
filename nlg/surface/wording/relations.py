"""The wording of facts that relate series."""

from itertools import groupby

from nlg.content.arithmetic import is_unbroken
from nlg.content.facts import relations
from nlg.content.facts.base import values_of
from nlg.content.facts.relations import Both
from nlg.content.lists import LIST_CUT_OFF
from nlg.content.proposition import Gist
from nlg.planning.clause import Clause, Noun, Tense
from nlg.surface.grammar import conjugate
from nlg.surface.numbers import ordinal
from nlg.surface.registry import wording
from nlg.surface.wording.common import (
    VERBS,
    all_of,
    between,
    figures,
    members,
    series_count,
    share_or_figure,
    step_time,
    way,
)
from nlg.surface.words import Words
from recognition.chart import Channel, Point
from recognition.intent.message import Direction

# The usual names for the size of Pearson's r, by the least that each takes.
STRENGTHS = ((0.7, "strong"), (0.4, "moderate"), (0.2, "weak"))
NAMED_SERIES = 3  # More that go one way are counted.
# Something is true "in all 5 countries", but not "in all 5 brands": those are "cases".
CONTAINERS = frozenset({"age group", "category", "city", "country", "month", "quarter", "region", "state"})


def _name(point: Point, words: Words) -> str:
    """A series, as it follows a preposition."""
    return str(words.quantity(point)) if words.names_own_measure(point) else words.series_name(point)


def _whose(point: Point, words: Words) -> str:
    return f"{'in' if words.is_dated(point) else 'for'} {_name(point, words)}"


def _names(both: Both, words: Words) -> str:
    return words.listing([_name(cell.point, words) for cell in both])


@wording(relations.SharedTrend)
def shared_trend(fact: relations.SharedTrend, words: Words) -> list[Clause]:
    point, total = fact.points[0], sum(group.size for group in fact.groups)
    ends = [cell.point for cell in fact.span] if fact.span else []
    when = between(ends[0], ends[1], words) if ends else "overall"
    words.first_time(when)
    tense, subject = words.tense(*fact.points), figures(point, words)
    if words.certainty.is_forecast(point):
        tense = Tense.FORECAST
    own = all(words.names_own_measure(each) for each in fact.points)
    if own and total <= NAMED_SERIES:
        return [
            _quantities_trend(group, when if not place else "", tense, words)
            for place, group in enumerate(fact.groups)
        ]
    parts: list[list[str]] = []
    for group in fact.groups:
        if group.size <= NAMED_SERIES and (total <= LIST_CUT_OFF or parts):
            whose = words.listing([words.series_name(cell.point) for cell in group.cells])
            whose = f"both {whose}" if total == group.size == 2 else whose
        elif parts:
            whose = f"the other {group.size:,}" if len(fact.groups) == 2 else f"{group.size:,}"
        else:
            counted = series_count(total, point.panel, words)
            counted += " that can be compared" * (total < len(words.chart.panels[point.panel].plotted))
            whose = f"all {counted}" if group.size == total else f"{group.size:,} of the {counted}"
        verb, rest = _going(group.direction)
        parts.append(f"{conjugate(verb, tense, subject.plural) if parts else ''} {rest} for {whose}".split())
    first, *others = (" ".join(part) for part in parts)
    rest = (f"{first} {when}" if ends else first.replace("for ", "overall for ", 1)) + (
        f", but {' and '.join(others)}" if others else ""
    )
    return [Clause(subject, _going(fact.groups[0].direction)[0], rest, tense, heads=True)]


def _going(direction: Direction) -> tuple[str, str]:
    return ("show", "no net change") if direction is Direction.STABLE else (VERBS[direction], "")


def _quantities_trend(group: relations.Group, when: str, tense: Tense, words: Words) -> Clause:
    """Series that are named for what they measure are subjects themselves: "Sales and profit both rose"."""
    nouns = [words.quantity(cell.point) for cell in group.cells]
    together = {1: "", 2: " both"}.get(group.size, " all")
    subject = Noun(words.listing([noun.text for noun in nouns]) + together, group.size > 1 or nouns[0].plural)
    verb, rest = _going(group.direction)
    return Clause(subject, verb, f"{rest} {when}".strip(), tense, predicate="net change", heads=True)


@wording(relations.Snapshot)
def snapshot(fact: relations.Snapshot, words: Words) -> Clause:
    point = fact.points[0]
    subject, tense, opener = figures(point, words), words.tense(point), words.at(point)
    if fact.out_of > len(fact.cells):
        high, low = (f"{words.value(each)} {words.in_series(each)}" for each in fact.points)
        return Clause(subject, "range", f"from {low} to {high}", tense, opener)
    cells = [cell for cell in fact.cells if not words.just_said(Gist.VALUE.of(cell.point))] or fact.cells
    if all(words.names_own_measure(cell.point) for cell in cells):
        nouns = [words.quantity(cell.point).shortened() for cell in cells]
        rest = [
            f"{noun} {conjugate('be', tense, noun.plural)} {words.value(cell.point)}"
            for noun, cell in zip(nouns[1:], cells[1:], strict=True)
        ]
        return Clause(nouns[0], "be", words.listing([words.value(cells[0].point), *rest]), tense, opener)
    items = []
    for value, tied in groupby((cell.point for cell in cells), key=words.value):
        points = list(tied)
        preposition = "in" if words.is_dated(points[0]) else "for"
        items.append(f"{value} {preposition} {words.listing([_name(each, words) for each in points])}")
    if fact.holds_top and len(cells) == len(fact.cells) and not words.just_said(Gist.HIGHEST.of(point)):
        against = f", against {words.listing(items[1:])}" if items[1:] else ""
        if words.title(point.panel).text and not words.is_dated(point):
            top = Noun(f"the highest single {share_or_figure(point, words)}")
            return Clause(top, "be", f"{opener}: {items[0]}{against}", tense)
        return Clause(subject, "be", f"highest {opener}, at {items[0]}{against}", tense)
    return Clause(subject, "be", words.listing(items), tense, opener)


@wording(relations.Gap)
def gap(fact: relations.Gap, words: Words) -> Clause:
    sizes = [higher.value - lower.value for higher, lower in (fact.first, fact.last)]
    before, after = (
        f"{words.difference(size, fact.points)} {words.at(both[0].point)}"
        for size, both in zip(sizes, (fact.first, fact.last), strict=True)
    )
    verb, tense = "widen" if sizes[1] > sizes[0] else "narrow", words.tense(*fact.points)
    leader = _name(fact.first[0].point, words)
    if not sizes[1]:
        rest = f"from {before}, with {leader} on top, to zero {words.at(fact.last[0].point)}"
        return Clause(_the_gap(fact.first, words), verb, rest, tense)
    ahead = f", with {leader} on top" if fact.leads else ""
    return Clause(_the_gap(fact.first, words), verb, f"from {before} to {after}{ahead}", tense)


def _the_gap(both: Both, words: Words) -> Noun:
    only_pair = len(words.chart.panels) == 1 and len(words.chart.panels[0].series) == 2
    names = [_name(point, words) for point in sorted(cell.point for cell in both)]
    text = f"the gap between {words.listing(names)}"
    return Noun(text, short="the gap" if only_pair else text, pronoun=True)


@wording(relations.WidestGap)
def widest_gap(fact: relations.WidestGap, words: Words) -> Clause:
    higher, lower = (cell.point for cell in fact.both)
    if words.chart.panels[higher.panel].over_time or words.known >= set(values_of(fact.both)):
        size = words.difference(fact.both[0].value - fact.both[1].value, fact.points)
        return Clause(
            _the_gap(fact.both, words), "be", f"widest {words.at(higher)}, at {size}", words.tense(higher)
        )
    rest = f"widest {words.at(higher)}, at {words.value(higher)} against {words.value(lower)}"
    # The order of the names tells whose value is whose, so the short form will not do.
    return Clause(Noun(f"the gap between {_names(fact.both, words)}"), "be", rest, words.tense(higher))


@wording(relations.Crossing)
def crossing(fact: relations.Crossing, words: Words) -> Clause:
    over, under = (cell.point for cell in fact.after)
    when, tense = step_time(fact.before[0].point, over, words), words.tense(over)
    subject, other = words.series_item(over), words.series_name(under)
    if words.names_own_measure(over):
        subject, other = words.quantity(over), str(words.quantity(under))
    earlier = f", the {ordinal(fact.count)} time that the two crossed" if fact.count > 1 else ""
    return Clause(subject, "overtake", f"{other} {when}{earlier}", tense)


@wording(relations.Dominance)
def dominance(fact: relations.Dominance, words: Words) -> Clause:
    point = fact.higher.point
    panel = words.chart.panels[point.panel]
    noun = words.counting_noun(point.panel)
    counted = words.count(fact.out_of, noun if panel.over_time or noun in CONTAINERS else "case")
    often = f"{fact.wins:,} of the {counted}" if fact.wins < fact.out_of else all_of(fact.out_of, counted)
    often = f"{'on' if noun in ('day', 'date') else 'in'} {often}"
    if not fact.complete:
        often += " that can be compared"
    elif panel.over_time and not is_unbroken(panel):
        often += " shown"
    tense = words.tense(point, point._replace(row=len(panel) - 1))
    own, where = words.names_own_measure(point), words.in_series(point)
    subject, whose = (words.quantity(point), "") if own else (figures(point, words), f" {where}")
    if fact.rivals > 1 and fact.of_all:
        return Clause(subject, "be", f"highest{whose} {often}", tense)
    if fact.rivals > len(fact.others):
        others = f"{fact.rivals:,} of the others"
    else:
        name = words.quantity if own else words.series_name
        others = words.listing([str(name(cell.point)) for cell in fact.others], "or")
    rest = f"higher{whose} than {'' if own else where.partition(' ')[0] + ' '}{others} {often}"
    return Clause(subject, "be", rest, tense)


@wording(relations.SameRanking)
def same_ranking(fact: relations.SameRanking, words: Words) -> Clause:
    point = fact.points[0]
    if fact.size > len(fact.tops):
        where = f"for all {series_count(fact.size, point.panel, words)}"
    else:
        names = words.listing([words.series_name(each) for each in fact.points])
        where = f"{words.in_series(point).partition(' ')[0]} {names}"
    subject = Noun(f"the {words.label_noun(point.panel, plural=True)}", plural=True)
    return Clause(
        subject, "rank", f"in {'' if fact.identical else 'much '}the same order {where}", words.tense(point)
    )


@wording(relations.SharedTop)
def shared_top(fact: relations.SharedTop, words: Words) -> Clause:
    point = fact.points[0]
    if fact.with_values:
        rest = f"at {words.listing([f'{words.value(each)} {_whose(each, words)}' for each in fact.points])}"
    else:
        rest = f"in each of the {series_count(fact.size, point.panel, words)}"
    return Clause(figures(point, words), "be", f"highest {words.at(point)}, {rest}", words.tense(point))


@wording(relations.Movers)
def movers(fact: relations.Movers, words: Words) -> Clause:
    start, end = fact.start.point, fact.end.point
    when, tense = f"between {words.series_name(start)} and {words.series_name(end)}", words.tense(start, end)
    counted, subject = members(fact.out_of, end, False, words), figures(end, words)
    panel = words.chart.panels[end.panel]
    counted += " that can be compared" * (fact.out_of < len(panel) - len(panel.total_rows))
    (most, verb), (fewest, other) = sorted(((fact.rose, "rise"), (fact.fell, "fall")), reverse=True)
    if not most:
        return Clause(subject, "be", f"unchanged for {all_of(fact.out_of, counted)} {when}", tense)
    rest = f"for {all_of(most, counted)}" if most == fact.out_of else f"for {most:,} of the {counted}"
    if fewest:
        when += f", and {conjugate(other, tense, subject.plural)} for {fewest:,}"
    return Clause(subject, verb, f"{rest} {when}", tense)


@wording(relations.Mover)
def mover(fact: relations.Mover, words: Words) -> Clause:
    start, end = fact.start.point, fact.end.point
    values = (
        f"from {words.value(start)} {words.in_series(start)} to {words.value(end)} {words.in_series(end)}"
    )
    subject = Noun(f"the largest {way(fact.start.value, fact.end.value)}")
    return Clause(subject, "be", f"{words.at(end)}, {values}", words.tense(start, end))


@wording(relations.Correlation)
def correlation(fact: relations.Correlation, words: Words) -> Clause:
    across, up = (words.axis_quantity(cell.point) for cell in fact.both)
    strength = next((name for least, name in STRENGTHS if abs(fact.r) >= least), None)
    figure = words.number(round(fact.r, 2), fact.points)
    if strength is None:
        return Clause(up, "show", f"no straight-line link with {across.text}: the correlation is {figure}")
    grows = conjugate("rise", Tense.PRESENT, across.plural)
    return Clause(
        up, "tend", f"to {way(0, fact.r)} as {across.text} {grows}, with a {strength} correlation of {figure}"
    )


@wording(relations.Outlier)
def outlier(fact: relations.Outlier, words: Words) -> Clause:
    point = fact.points[0]
    unnamed = words.chart.panels[point.panel].labels.channel is Channel.NONE
    values = " and ".join(
        f"{words.axis_quantity(cell.point)} at {words.value(cell.point)}" for cell in fact.both
    )
    rest = f"well {'above' if fact.above else 'below'} the general pattern, with {values}"
    return Clause(Noun("one point") if unnamed else words.item(point), "lie", rest)


@wording(relations.Range)
def value_range(fact: relations.Range, words: Words) -> Clause:
    low, high = fact.low.point, fact.high.point
    if fact.low.value == fact.high.value:
        return Clause(words.axis_quantity(low), "be", f"{words.value(low)} throughout")
    return Clause(
        words.axis_quantity(low),
        "range",
        f"from {words.value(low)} to {words.value(high)}",
        predicate="range",
    )


@wording(relations.GroupAverages)
def group_averages(fact: relations.GroupAverages, words: Words) -> Clause:
    highest, lowest = (
        f"for {words.name(name)}, at {words.amount(mean, fact.points, rounded=True)}"
        for name, mean in (fact.highest, fact.lowest)
    )
    return Clause(
        words.quantity(fact.points[0]), "be", f"highest {highest}, and lowest {lowest}", opener="on average"
    )
