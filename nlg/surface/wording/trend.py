"""The wording of facts about one series over time."""

from collections.abc import Hashable

from nlg.content.arithmetic import are_ranks, is_unbroken
from nlg.content.facts import trend
from nlg.content.facts.relations import SharedTrend
from nlg.content.facts.trend import Leg, Link, Manner
from nlg.content.proposition import Gist
from nlg.planning.clause import Clause, Noun, Rider, Tense
from nlg.surface.grammar import conjugate, with_article
from nlg.surface.registry import wording
from nlg.surface.wording.common import (
    MULTIPLE,
    VERBS,
    between,
    figures,
    how_often,
    places,
    rough_percent,
    stands_apart,
    step_time,
    times,
    way,
    which_series,
)
from nlg.surface.words import Words
from recognition.chart import Point
from recognition.intent.message import Direction

SUDDEN_VERBS = {Direction.RISING: "jump", Direction.FALLING: "drop"}
EXTREMES = {Direction.RISING: "a peak of", Direction.FALLING: "a low of"}
LINKS = {None: "", Link.OVERALL: "overall", Link.CONTRAST: "by contrast", Link.LIKENESS: "likewise"}
MANNERS = {
    Manner.STEADY: ("steadily", "steady"),
    Manner.SHARP: ("sharply", "sharp"),
    Manner.SLIGHT: ("slightly", "slight"),
    Manner.UNEVEN: ("unevenly", "uneven"),
}
LARGEST_PERCENT = 1000  # A step beyond this is from next to nothing, and its percentage tells little.


def _span(start: Point, end: Point) -> Hashable:
    """The entity that a leg introduces, and that its pace and size are about."""
    return ("span", start, end)


@wording(trend.Course)
def course(fact: trend.Course, words: Words) -> list[Clause]:
    clauses = []
    for place, leg in enumerate(fact.legs):
        start, end = leg.start.point, leg.end.point
        stable = leg.direction is Direction.STABLE
        tense = _tense_of(leg, words)
        before = fact.legs[place - 1] if place else None
        verb, rest = _level_leg(leg, place > 0, words) if stable else _moving_leg(leg, before, tense, words)
        clauses.append(
            Clause(
                words.quantity(start),
                verb,
                rest,
                tense,
                opener="" if place else LINKS[fact.link],
                sequel=place > 0,
                mentions=(_span(start, end),),
                when=start.row,
            )
        )
    return clauses


def _tense_of(leg: Leg, words: Words) -> Tense:
    """A leg that is all forecast is told as one, and so is one that may be."""
    start, end = leg.start.point, leg.end.point
    return _ahead(end, words) if words.certainty.is_unsettled(end) else words.tense(start, end)


def _ahead(point: Point, words: Words) -> Tense:
    return Tense.FORECAST if words.certainty.is_forecast(point) else Tense.SHOWN


def _moving_leg(leg: Leg, before: Leg | None, tense: Tense, words: Words) -> tuple[str, str]:
    start, end = leg.start.point, leg.end.point
    # "Is forecast to rise" need not go on "to a forecast 5".
    first, last = (
        words.amount(cell.value, [cell.point]) if tense is Tense.FORECAST else words.value(cell.point)
        for cell in (leg.start, leg.end)
    )
    ranks = are_ranks(words.chart.panels[end.panel].series[end.series])  # A peak would be the best place.
    if leg.ends_at_extreme and not last.startswith(("a ", "an ")) and not ranks:
        last = f"{EXTREMES[leg.direction]} {last}"
    origin = f"from {first} {words.at(start)} "
    if before:  # A band tells where it ends only if it is narrow, or the line leaves it by that edge.
        unknown = before.wanders and before.band[leg.direction is Direction.RISING] != leg.start
        origin = f"from {first} " * (unknown and not before.crosses_band)
    verb = (SUDDEN_VERBS if leg.sudden else VERBS)[leg.direction]
    words.first_time(verb)
    return verb, f"{origin}to {last} {words.at(end)}"


def _level_leg(leg: Leg, sequel: bool, words: Words) -> tuple[str, str]:
    on = start, end = leg.start.point, leg.end.point
    until = "until" if words.chart.panels[end.panel].over_time else "as far as"
    span = f"{until} {words.label(end)}" if sequel else f"from {words.label(start)} to {words.label(end)}"
    low, high = (cell.value for cell in leg.band)
    if low == high:
        return "stay", f"at {words.amount(low, on)} {span}"
    if leg.crosses_band:
        # "Stayed between" would hide that it ends at one edge, having started at the other.
        words.known.add(Gist.VALUE.of(end))
        origin = "" if sequel else f"from {words.value(start)} {words.at(start)} "
        path = f"{origin}to {words.value(end)} {words.at(end)}"
        side = "up" if leg.end.value == high else "down"
        return ("go", path) if leg.wanders else ("edge", f"{side} {path}")
    words.first_time(("up to", end))
    return (
        "range" if leg.wanders else "stay",
        f"between {words.amount(low, on)} and {words.amount(high, on)} {span}",
    )


@wording(trend.Span)
def span(fact: trend.Span, words: Words) -> Clause:
    start, end = fact.start.point, fact.end.point
    own = words.names_own_measure(start)
    whose = "" if own else f" {words.in_series(start)}"
    directions_said = words.just_said((SharedTrend, start.panel))
    if fact.start.value == fact.end.value and directions_said:
        verb, rest = "be", f"{words.value(end)} at both ends"
    elif fact.start.value == fact.end.value:
        verb, rest = "show", f"no net change, at {words.value(end)}{',' * bool(whose)}"
    else:
        verb = "go" if directions_said else way(fact.start.value, fact.end.value)
        rest = f"from {words.value(start)} to {words.value(end)}"
    subject = words.quantity(start) if own else figures(start, words)
    opener = between(start, end, words)
    if not words.first_time(opener) and directions_said:
        opener = ""
    return Clause(
        subject, verb, rest + whose, words.tense(start, end), opener, predicate="span", joins=not own
    )


@wording(trend.Pace)
def pace(fact: trend.Pace, words: Words) -> Clause:
    start, end = fact.leg.start.point, fact.leg.end.point
    adverb, adjective = MANNERS[fact.manner]
    subject = Noun(f"the {VERBS[fact.leg.direction]} to {words.label(end)}")
    return Clause(
        subject, "be", adjective, words.tense(start, end), as_adverb=Rider(_span(start, end), adverb)
    )


def _size(fact: trend.Change, words: Words) -> str:
    """ "160, or 6.8 percent"."""
    amount = words.difference(fact.end.value - fact.start.value, fact.points)
    if fact.percent is None or fact.percent >= LARGEST_PERCENT:
        return amount
    return f"{amount}, or {rough_percent(fact.percent, fact.points, words)}"


@wording(trend.Change)
def change(fact: trend.Change, words: Words) -> Clause:
    start, end = fact.start.point, fact.end.point
    verb, tense = way(fact.start.value, fact.end.value), words.tense(start, end)
    if fact.percent is None:
        size = words.difference(fact.end.value - fact.start.value, fact.points)
    else:
        size = rough_percent(fact.percent, fact.points, words)
    noun = "an increase" if verb == "rise" else "a drop" if words.first_time("drop") else "a fall"
    if words.certainty.is_unsettled(end):
        tense = _ahead(end, words)
    rest, adjunct = f"by {size} {between(start, end, words)}", f"{noun} of {size}"
    if fact.percent is not None and fact.percent > MULTIPLE * 100:
        multiple = times(1 + fact.percent / 100, fact.points, words)
        verb, rest = "be", f"{multiple} as high {words.at(end)} as {words.at(start)}"
        tense = Tense.PRESENT if tense is Tense.SHOWN else tense
        adjunct = f"{multiple} the {'starting' if isinstance(fact, trend.NetChange) else 'earlier'} level"
    opener = "overall" if isinstance(fact, trend.NetChange) and verb != "be" else ""
    return Clause(
        words.quantity(end), verb, rest, tense, opener, as_adjunct=Rider(_span(start, end), adjunct)
    )


def _feature(name: str, point: Point, words: Words) -> tuple[Noun, str]:
    """A feature of a series as a subject, and an opener to say which series, if the subject does not."""
    if stands_apart(point, words):
        return Noun(f"{name} in {words.quantity(point)}"), ""
    return Noun(name), which_series(point, words)


@wording(trend.LargestStep)
def largest_step(fact: trend.LargestStep, words: Words) -> Clause:
    start, end = fact.start.point, fact.end.point
    noun, when, tense = (
        way(fact.start.value, fact.end.value),
        step_time(start, end, words),
        words.tense(start, end),
    )
    subject, where = _feature(f"the {'only' if fact.only else 'largest'} {noun}", end, words)
    if not fact.ties:
        return Clause(subject, "be", f"{_size(fact, words)}, {when}", tense, where)
    size = words.difference(fact.end.value - fact.start.value, fact.points)
    rest = f"{how_often(fact.ties + 1)}, first {when}"
    return Clause(Noun(f"{subject}, of {size},"), "come", rest, tense, where)


@wording(trend.SmallestStep)
def smallest_step(fact: trend.SmallestStep, words: Words) -> Clause:
    start, end = fact.start.point, fact.end.point
    rest = (
        f"a {way(fact.start.value, fact.end.value)} of {_size(fact, words)}, {step_time(start, end, words)}"
    )
    subject, where = _feature("the smallest change", end, words)
    return Clause(subject, "be", rest, words.tense(start, end), where)


@wording(trend.LatestStep)
def latest_step(fact: trend.LatestStep, words: Words) -> Clause:
    start, end = fact.start.point, fact.end.point
    subject, tense, when = words.quantity(end), words.tense(start, end), step_time(start, end, words)
    opener = f"most recently, {when}"
    if words.certainty.is_unsettled(end):
        tense, opener = _ahead(end, words), when
    if fact.start.value == fact.end.value and tense is Tense.SHOWN:
        return Clause(subject, "be", "shown unchanged", Tense.PRESENT, opener, when=end.row)
    if fact.start.value == fact.end.value:
        return Clause(subject, "stay", "the same", tense, opener, when=end.row)
    verb = way(fact.start.value, fact.end.value)
    return Clause(subject, verb, f"by {_size(fact, words)}", tense, opener, when=end.row)


@wording(trend.Rate)
def rate(fact: trend.Rate, words: Words) -> Clause:
    amount = words.difference(fact.amount, fact.points, rounded=True)
    subject, verb, tense = words.quantity(fact.end.point), way(0, fact.amount), words.tense(*fact.points)
    # Not "0.1 years a year", or "5 euros per month a quarter".
    crowded = fact.per in amount or " per " in amount
    pace = f"{amount} {f'each {fact.per}' if crowded else with_article(fact.per)}"
    if "average" in str(subject):  # Not "on average, the average price".
        return Clause(subject, verb, f"at an overall rate of {pace}", tense)
    return Clause(subject, verb, f"by {pace}", tense, opener="on average")


@wording(trend.Exceptions)
def exceptions(fact: trend.Exceptions, words: Words) -> Clause:
    first, verb = fact.steps[0][0].point, VERBS[fact.direction]
    tense = words.tense(first, first._replace(row=len(words.chart.panels[first.panel]) - 1))
    whens = [step_time(start.point, end.point, words) for start, end in fact.steps]
    where, on = which_series(first, words), (words.quantity(first),)
    if fact.count == 1:
        start, end = fact.steps[0]
        rest = f"{words.difference(end.value - start.value, fact.points)}, {whens[0]}"
        return Clause(Noun(f"the only {verb}"), "be", rest, words.tense(*fact.points), where, mentions=on)
    if fact.count > len(fact.steps) or any(when.startswith("between") for when in whens):
        rest = f"{words.count(fact.count, verb)} on the way {'down' if verb == 'rise' else 'up'}"
        return Clause(Noun("there", plural=True), "be", rest, tense, where, mentions=on)
    rest = places([end.point for _, end in fact.steps], fact.count, words)
    return Clause(Noun(f"the only {verb}s", True), "be", rest, words.tense(*fact.points), where, mentions=on)


@wording(trend.Unbroken)
def unbroken(fact: trend.Unbroken, words: Words) -> Clause:
    start, end = fact.start.point, fact.end.point
    verb, tense = way(fact.start.value, fact.end.value), words.tense(start, end)
    if not fact.whole:
        rest = f"from {words.label(start)} to {words.label(end)}"
        return Clause(Noun(f"the longest unbroken {verb}"), "run", rest, tense, which_series(end, words))
    noun, panel = words.label_noun(end.panel), words.chart.panels[end.panel]
    every = fact.steps == len(panel) - 1 and is_unbroken(panel)
    rest = f"every {noun}" if every else f"from each {noun} shown to the next"
    return Clause(words.quantity(end), verb, rest, tense)


@wording(trend.Volatility)
def volatility(fact: trend.Volatility, words: Words) -> Clause:
    point = fact.last.point
    step = words.difference(fact.typical_step, fact.points, rounded=True)
    noun = words.label_noun(point.panel) if is_unbroken(words.chart.panels[point.panel]) else "figure"
    each = f"from one {noun} to the next"
    rest = f"direction {fact.turns:,} times, moving by an average of {step} {each}"
    return Clause(words.quantity(point), "change", rest, words.tense(point))


@wording(trend.Steeper)
def steeper(fact: trend.Steeper, words: Words) -> Clause:
    def name(leg: Leg) -> str:
        return (
            f"the {VERBS[leg.direction]} from {words.label(leg.start.point)} to {words.label(leg.end.point)}"
        )

    rest = f"{times(fact.ratio, fact.points, words)} as steep as {name(fact.gentle)}"
    opener = which_series(fact.points[0], words)
    return Clause(Noun(name(fact.steep)), "be", rest, words.tense(*fact.points), opener=opener)


@wording(trend.Value)
def value(fact: trend.Value, words: Words) -> Clause:
    point = fact.cell.point
    rest = f"{words.value(point)} {words.at(point)}"
    return Clause(words.quantity(point), "be", rest, words.tense(point), when=point.row)


@wording(trend.Earliest)
def earliest(fact: trend.Earliest, words: Words) -> Clause:
    point = fact.cell.point
    rest = f"{words.value(point)} at the start, {words.at(point)}"
    return Clause(words.quantity(point), "be", rest, words.tense(point))


@wording(trend.LastFirm)
def last_firm(fact: trend.LastFirm, words: Words) -> Clause:
    point = fact.cell.point
    rest = f"at {words.value(point)} {words.at(point)}"
    return Clause(words.quantity(point), "stand", rest, words.tense(point), joins=True, when=point.row)


@wording(trend.Latest)
def latest(fact: trend.Latest, words: Words) -> Clause | list[Clause]:
    point = fact.cell.point
    if not words.literal and words.just_said(Gist.VALUE.of(point)):
        return []
    rest = f"at {words.value(point)}" + f" {words.at(point)}" * words.first_time(("up to", point))
    return Clause(words.quantity(point), "end", rest, words.tense(point), joins=True, when=point.row)


@wording(trend.FromPeak)
def from_peak(fact: trend.FromPeak, words: Words) -> Clause:
    peak, last = fact.peak.point, fact.last.point
    if fact.percent is None:
        size = words.difference(fact.peak.value - fact.last.value, fact.points)
    else:
        size = rough_percent(fact.percent, fact.points, words)
    subject, tense, opener = words.quantity(last), words.tense(last), f"by {words.label(last)}"
    alone = words.chart.panels[last.panel].series[last.series].values.count(fact.last.value) == 1
    if alone and words.just_said(Gist.LOWEST.of(last)) and Gist.RANK.of(last) in words.known:
        opener = "by then"
    if Gist.HIGHEST.of(peak) not in words.known_before:
        return Clause(subject, "be", f"{size} below the peak", tense, opener, when=last.row)
    rest = f"{size} below the peak, which, as I said, {conjugate('come', words.tense(peak))} {words.at(peak)}"
    return Clause(subject, "be", rest, tense, opener, when=last.row)
