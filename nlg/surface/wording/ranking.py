"""The wording of extremes, ranks and differences."""

import re
from collections.abc import Hashable
from dataclasses import replace

from nlg.content.facts import ranking
from nlg.content.facts.base import Cell
from nlg.content.facts.ranking import Place
from nlg.content.proposition import Gist
from nlg.planning.clause import Clause, Noun, Rider, Tense
from nlg.surface.naming import phrases
from nlg.surface.numbers import ordinal
from nlg.surface.registry import wording
from nlg.surface.wording.common import MULTIPLE, all_of, member, members, named, places, rough_percent, times
from nlg.surface.words import Words
from recognition.chart import Point

SUPERLATIVES = {Gist.HIGHEST: ("highest", "most"), Gist.LOWEST: ("lowest", "fewest")}


def _place(place: Place) -> Hashable:
    """The entity that a place in the ranking introduces."""
    return ("place", min(cell.point for cell in place.cells))


def _pair(one: Cell, other: Cell) -> Hashable:
    return frozenset({one.point, other.point})


def _holders(place: Place, across: bool, words: Words) -> Noun:
    nouns = [member(cell, across, words) for cell in place.cells]
    return (
        nouns[0]
        if place.size == 1
        else Noun(named([noun.text for noun in nouns], place.size, words), plural=True)
    )


def _at_value(place: Place, words: Words) -> str:
    return f"at {words.value(place.cells[0].point)}{' each' if place.size > 1 else ''}"


def scope(fact: ranking.Comparison, words: Words) -> str:
    """Which set of values is meant, where the chart has several: "in 2019", "for Men"."""
    point = fact.points[0]
    if fact.across:
        return words.at(point) if words.chart.label(point) else ""
    if len(words.chart.panels) > 1 or words.names_own_measure(point):
        return (
            f"for {words.quantity(point)}"
            if len(words.chart.panels[point.panel].series) + len(words.chart.panels) > 2
            else ""
        )
    return words.in_series(point)


def measured(fact: ranking.Comparison, words: Words) -> Noun:
    return words.measure(fact.points[0].panel) if fact.across else words.quantity(fact.points[0])


@wording(ranking.Extreme)
def extreme(fact: ranking.Extreme, words: Words) -> Clause:
    point, place = fact.points[0], fact.place
    if words.chart.panels[point.panel].over_time and not fact.across:
        return _extreme_in_time(fact, words)
    superlative = SUPERLATIVES[fact.gist][0]
    if fact.leads:
        return replace(_leading_extreme(fact, words), mentions=(_place(place),))
    verb, rest = ("tie", f"for {superlative}") if place.size > 1 else ("be", superlative)
    return Clause(
        _holders(place, fact.across, words),
        verb,
        f"{rest}, {_at_value(place, words)}",
        words.tense(point),
        opener=scope(fact, words),
        predicate=f"rank {scope(fact, words)}",
        mentions=(_place(place),),
    )


def _leading_extreme(fact: ranking.Extreme, words: Words) -> Clause:
    point, place = fact.points[0], fact.place
    (superlative, of_things), tense = SUPERLATIVES[fact.gist], words.tense(point)
    holders, value, whole = (
        _holders(place, fact.across, words),
        _at_value(place, words),
        words.descriptor(point.panel),
    )
    alone = not fact.across and words.quantity(point) == whole.noun
    if alone and (whole.covers_title or len(words.chart.panels) > 1):
        where = places([cell.point for cell in place.cells], place.size, words)
        return Clause(whole.noun, "be", f"{superlative} {where}, {value}", tense)
    if not alone or not whole.core or holders.text.startswith("“"):
        verb, rest = ("tie", f"for {superlative}") if place.size > 1 else ("be", superlative)
        own = (
            whole.core.removeprefix("share ")
            if re.match(r"share of \w+$", whole.core) and place.size == 1
            else ""
        )
        rest = " ".join(filter(None, (rest, scope(fact, words))))
        return Clause(
            holders, verb, f"{rest}, {value} {own if words.unit(point).is_percent else ''}".rstrip(), tense
        )
    things = whole.core.removeprefix("number of ")
    counted = things != whole.core and phrases.is_plural(things)
    rest = f"the {of_things} {things}" if counted else f"the {superlative} {whole.core}"
    return Clause(holders, "have", f"{rest}, {value}", tense)


def _extreme_in_time(fact: ranking.Extreme, words: Words) -> Clause:
    point, place = fact.points[0], fact.place
    when = places(fact.points, place.size, words).replace(
        " others", f" other {words.label_noun(point.panel, plural=True)}"
    )
    told = Gist.VALUE.of(point) in words.known
    inside = 0 < point.row < len(words.chart.panels[point.panel]) - 1
    if fact.gist is Gist.HIGHEST and inside and not told:
        verb, rest = "peak", f"at {words.value(point)} {when}"
    else:
        verb, rest = (
            "be",
            f"{SUPERLATIVES[fact.gist][0]} {when}{'' if told else f', at {words.value(point)}'}",
        )
    return Clause(words.quantity(point), verb, rest, words.tense(*fact.points), joins=True, when=point.row)


@wording(ranking.Ranked)
def ranked(fact: ranking.Ranked, words: Words) -> Clause:
    place, point = fact.place, fact.points[0]
    among = f"of the {members(fact.count, point, fact.across, words)}"
    rest = f"{'joint ' if place.size > 1 else ''}{ordinal(place.rank)} {among}"
    if words.descriptor(point.panel).core and not words.in_series(point):
        rest += f" for {words.measure(point.panel).text}"
    subject = member(place.cells[0], fact.across, words)
    rest = " ".join(filter(None, (rest, scope(fact, words))))
    return Clause(subject, "rank", f"{rest}, at {words.value(point)}", words.tense(point))


@wording(ranking.Followers)
def followers(fact: ranking.Followers, words: Words) -> Clause:
    items = [f"{_holders(place, fact.across, words).text} {_at_value(place, words)}" for place in fact.places]
    listed, tense = words.listing(items), words.tense(fact.points[0])
    first = fact.places[0]
    rider = Rider(_place(fact.after), f"followed by {listed}") if fact.after.rank == 1 else None
    if len(items) == 1:
        verb, rest = ("tie", f"for {ordinal(first.rank)}") if first.size > 1 else ("be", ordinal(first.rank))
        holders, where = _holders(first, fact.across, words), scope(fact, words)
        rest = f"{rest}, {_at_value(first, words)}"
        return Clause(
            holders,
            verb,
            rest,
            tense,
            opener=where,
            predicate=f"rank {where}",
            as_adjunct=rider,
            when=first.rank,
        )
    last = fact.places[-1]
    subject = Noun(f"in {ordinal(first.rank)} to {ordinal(last.rank + last.size - 1)} place", plural=True)
    if last.rank + last.size - first.rank == 2:
        subject = Noun(f"{ordinal(first.rank)} and {ordinal(last.rank)}", plural=True)
    return Clause(subject, "be", listed, tense, opener=scope(fact, words), as_adjunct=rider, when=first.rank)


def _where(cell: Cell, across: bool, words: Words) -> str:
    return words.in_series(cell.point) if across else words.at(cell.point)


@wording(ranking.Pair)
def pair(fact: ranking.Pair, words: Words) -> Clause:
    one, other = (_where(cell, fact.across, words) for cell in (fact.one, fact.other))
    values = words.value(fact.one.point), words.value(fact.other.point)
    if fact.one.value == fact.other.value:
        rest = f"the same {one} as {other}, at {values[0]}"
    else:
        relation = "higher" if fact.one.value > fact.other.value else "lower"
        rest = f"{relation} {one}, at {values[0]}, than {other}, at {values[1]}"
    opener = scope(fact, words) if fact.across else ""
    return Clause(measured(fact, words), "be", rest, words.tense(*fact.points), opener=opener)


@wording(ranking.Difference)
def difference(fact: ranking.Difference, words: Words) -> Clause:
    other, on = member(fact.other, fact.across, words).text, fact.points
    amount = words.difference(fact.one.value - fact.other.value, on)
    if fact.ratio is not None and fact.ratio >= MULTIPLE:
        rest = f"{times(fact.ratio, on, words)} as high as {other}"
    elif fact.ratio is None or words.unit(on[0]).is_percent:
        rest = f"{amount} above {other}"
    else:
        rest = f"{rough_percent((fact.ratio - 1) * 100, on, words)} above {other}"
    subject = member(fact.one, fact.across, words)
    return Clause(subject, "be", rest, words.tense(*on), opener=scope(fact, words))


@wording(ranking.Spread)
def spread(fact: ranking.Spread, words: Words) -> Clause:
    amount = words.difference(fact.high.value - fact.low.value, fact.points)
    opener, tense = scope(fact, words), words.tense(*fact.points)
    if fact.close:
        subject = Noun(f"all {members(fact.count, fact.points[0], fact.across, words)}", plural=True)
        return Clause(subject, "be", f"within {amount} of each other", tense, opener=opener)
    multiple = fact.ratio is not None and fact.ratio >= MULTIPLE
    rest = (
        f"{times(fact.ratio or 1, fact.points, words)} the lowest"
        if multiple
        else f"{amount} above the lowest"
    )
    return Clause(Noun("the highest figure"), "be", rest, tense, opener=opener)


@wording(ranking.Constant)
def constant(fact: ranking.Constant, words: Words) -> Clause:
    first, last = fact.first.point, fact.last.point
    value, tense = words.amount(fact.first.value, fact.points), words.tense(first, last)
    if words.chart.panels[first.panel].over_time and not fact.across:
        return Clause(
            words.quantity(first),
            "stay",
            f"at {value} from {words.label(first)} to {words.label(last)}",
            tense,
        )
    rest = f"the same for {all_of(fact.count, members(fact.count, first, fact.across, words))}, at {value}"
    return Clause(measured(fact, words), "be", rest, tense, opener=scope(fact, words) if fact.across else "")


@wording(ranking.BelowZero)
def below_zero(fact: ranking.BelowZero, words: Words) -> Clause:
    point: Point = fact.points[0]
    if fact.size > len(fact.cells) or fact.across:
        preposition = "for" if fact.across else words.at(point).partition(" ")[0]
        where = f"{preposition} {fact.size:,} of the {members(fact.count, point, fact.across, words)}"
    else:
        where = places(fact.points, fact.size, words)
    tense = words.tense(*fact.points) if fact.size <= len(fact.cells) else Tense.PRESENT
    return Clause(measured(fact, words), "be", f"below zero {where}", tense)
