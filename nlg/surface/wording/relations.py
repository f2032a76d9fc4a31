"""The wording of facts that relate series."""

from nlg.content.facts import relations
from nlg.content.facts.relations import Both
from nlg.planning.clause import Clause, Noun, Tense
from nlg.surface.grammar import conjugate
from nlg.surface.registry import wording
from nlg.surface.wording.common import (
    VERBS,
    all_of,
    between,
    how_often,
    members,
    series_count,
    step_time,
    way,
)
from nlg.surface.words import Words
from recognition.chart import Channel, Point
from recognition.intent.message import Direction

# The usual names for the size of Pearson's r, by the least that each takes.
STRENGTHS = ((0.7, "strong"), (0.4, "moderate"), (0.2, "weak"))


def _figures(point: Point, words: Words) -> Noun:
    """What several series measure: the measure, or else just "the figure"."""
    whole = words.descriptor(point.panel)
    return whole.noun if whole.core or words.unit(point).is_percent else Noun("the figure")


def _names(both: Both, words: Words) -> str:
    return words.listing([words.series_name(cell.point) for cell in both])


@wording(relations.SharedTrend)
def shared_trend(fact: relations.SharedTrend, words: Words) -> Clause:
    start, end = (cell.point for cell in fact.spans[0])
    span = between(start, end, words) if fact.aligned else "overall"
    stable = fact.direction is Direction.STABLE
    verb, rest = (
        ("show", f"no net change {span.removesuffix('overall')}".strip())
        if stable
        else (VERBS[fact.direction], span)
    )
    if fact.size <= len(fact.spans):
        names = words.listing([words.series_name(first.point) for first, _ in fact.spans])
        whole = words.descriptor(start.panel)
        if whole.core and not stable:
            return Clause(
                whole.noun, verb, f"for {'both ' * (fact.size == 2)}{names} {rest}", words.tense(start, end)
            )
        several = fact.size > 1
        together = "" if not several else " both" if fact.size == 2 else " all"
        subject = Noun(f"the figure{'s' * several} for {names}{together}", plural=several)
    else:
        counted = series_count(fact.out_of, start.panel, words)
        subject = Noun(
            f"all {counted}" if fact.size == fact.out_of else f"{fact.size:,} of the {counted}", plural=True
        )
    return Clause(subject, verb, rest, words.tense(start, end))


@wording(relations.Snapshot)
def snapshot(fact: relations.Snapshot, words: Words) -> Clause:
    point = fact.points[0]
    items = [f"{words.value(cell.point)} {words.in_series(cell.point)}" for cell in fact.cells]
    subject, tense = _figures(point, words), words.tense(point)
    if fact.out_of > len(items):
        return Clause(subject, "range", f"from {items[-1]} to {items[0]}", tense, opener=words.at(point))
    return Clause(subject, "be", words.listing(items), tense, opener=words.at(point))


@wording(relations.Gap)
def gap(fact: relations.Gap, words: Words) -> Clause:
    sizes = [higher.value - lower.value for higher, lower in (fact.first, fact.last)]
    before, after = (
        f"{words.difference(size, fact.points)} {words.at(both[0].point)}"
        for size, both in zip(sizes, (fact.first, fact.last), strict=True)
    )
    subject = Noun(f"the gap between {_names(fact.first, words)}", pronoun=True)
    return Clause(
        subject,
        "widen" if sizes[1] > sizes[0] else "narrow",
        f"from {before} to {after}",
        words.tense(*fact.points),
    )


@wording(relations.WidestGap)
def widest_gap(fact: relations.WidestGap, words: Words) -> Clause:
    higher, lower = fact.both
    values = f"{words.value(higher.point)} against {words.value(lower.point)}"
    subject = Noun(f"the gap between {_names(fact.both, words)}")
    return Clause(subject, "be", f"widest {words.at(higher.point)}: {values}", words.tense(higher.point))


@wording(relations.Crossing)
def crossing(fact: relations.Crossing, words: Words) -> Clause:
    over, under = (cell.point for cell in fact.after)
    when, tense = step_time(fact.before[0].point, over, words), words.tense(over)
    if fact.count == 1:
        return Clause(words.series_item(over), "overtake", f"{words.series_name(under)} {when}", tense)
    went = conjugate("go", tense, words.series_item(over).plural)
    rest = f"places {how_often(fact.count)}, last {when}, when {words.series_name(over)} {went} ahead"
    return Clause(Noun(_names(fact.after, words), plural=True), "change", rest, tense)


@wording(relations.Dominance)
def dominance(fact: relations.Dominance, words: Words) -> Clause:
    point = fact.higher.point
    panel = words.chart.panels[point.panel]
    preposition, counted = words.at(point).partition(" ")[0], members(fact.out_of, point, False, words)
    often = f"{fact.wins:,} of the {counted}" if fact.wins < fact.out_of else all_of(fact.out_of, counted)
    often = f"{preposition} {often}{'' if fact.complete else ' that can be compared'}"
    tense = words.tense(point, point._replace(row=len(panel) - 1))
    if fact.rivals > 1 and fact.of_all:
        rest = f"the highest of the {series_count(fact.rivals + 1, point.panel, words)} {often}"
    elif fact.rivals > len(fact.others):
        rest = f"higher than {fact.rivals:,} of the others {often}"
    else:
        others = words.listing([words.series_name(cell.point) for cell in fact.others])
        if not words.names_own_measure(point):
            where = words.in_series(point)
            rest = f"higher {where} than {where.partition(' ')[0]} {others}"
            return Clause(_figures(point, words), "be", f"{rest} {often.replace('for ', 'in ', 1)}", tense)
        rest = f"higher than {others} {often}"
    return Clause(words.quantity(point), "be", rest, tense)


@wording(relations.SameRanking)
def same_ranking(fact: relations.SameRanking, words: Words) -> Clause:
    point = fact.points[0]
    if fact.size > len(fact.tops):
        where = f"for all {series_count(fact.size, point.panel, words)}"
    else:
        names = words.listing([words.series_name(each) for each in fact.points])
        where = f"{words.in_series(point).partition(' ')[0]} {names}"
    subject = Noun(f"the {words.label_noun(point.panel, plural=True)}", plural=True)
    return Clause(subject, "rank", f"in {'' if fact.identical else 'much '}the same order {where}")


@wording(relations.Movers)
def movers(fact: relations.Movers, words: Words) -> Clause:
    start, end = fact.start.point, fact.end.point
    opener, tense = f"from {words.series_name(start)} to {words.series_name(end)}", words.tense(start, end)
    counted, subject = members(fact.out_of, end, False, words), _figures(end, words)
    (most, verb), (fewest, other) = sorted(((fact.rose, "rise"), (fact.fell, "fall")), reverse=True)
    if not most:
        return Clause(subject, "be", f"unchanged for {all_of(fact.out_of, counted)}", tense, opener=opener)
    rest = f"for {all_of(most, counted)}" if most == fact.out_of else f"for {most:,} of {counted}"
    if fewest:
        rest += f" and {conjugate(other, tense, subject.shortened().plural)} for {fewest:,}"
    return Clause(subject.shortened(), verb, rest, tense, opener=opener)


@wording(relations.Mover)
def mover(fact: relations.Mover, words: Words) -> Clause:
    start, end = fact.start.point, fact.end.point
    values = (
        f"from {words.value(start)} {words.in_series(start)} to {words.value(end)} {words.in_series(end)}"
    )
    subject = Noun(f"the largest {way(fact.start.value, fact.end.value)}")
    return Clause(subject, "be", f"{words.at(end)}, {values}", words.tense(start, end))


@wording(relations.Correlation)
def correlation(fact: relations.Correlation, words: Words) -> list[Clause]:
    across, up = (words.axis_quantity(cell.point) for cell in fact.both)
    strength = next((name for least, name in STRENGTHS if abs(fact.r) >= least), None)
    figure = words.number(round(fact.r, 2), fact.points)
    if strength is None:
        claim = Clause(up, "show", f"no clear straight-line relationship with {across.text}")
        return [claim, Clause(Noun("the correlation"), "be", figure)]
    grows = conjugate("rise", Tense.PRESENT, across.plural)
    claim = Clause(up, "tend", f"to {way(0, fact.r)} as {across.text} {grows}")
    return [claim, Clause(Noun("the correlation"), "be", f"{strength}, at {figure}")]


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
