"""The wording of extremes, ranks and differences.

A label is the subject only where it names something that can have a value, as a country can. "18 to 34
years" and "Not sure" cannot, so they follow a preposition, where they need no agreement either.
"""

from collections.abc import Hashable
from dataclasses import replace

from nlg.content.arithmetic import are_ranks
from nlg.content.facts import ranking
from nlg.content.facts.base import Cell
from nlg.content.facts.ranking import Place
from nlg.content.proposition import Gist
from nlg.content.rules.messages import lists_the_lowest
from nlg.planning.clause import Clause, Noun, Rider, Tense
from nlg.surface.naming import phrases
from nlg.surface.numbers import ordinal
from nlg.surface.registry import wording
from nlg.surface.wording.common import (
    MULTIPLE,
    all_of,
    figures,
    member,
    members,
    named,
    places,
    rough_percent,
    scope,
    share_or_figure,
    stands_apart,
    times,
)
from nlg.surface.words import Words
from recognition.chart import Kind, Point

SUPERLATIVES = {Gist.HIGHEST: ("highest", "most"), Gist.LOWEST: ("lowest", "fewest")}
SIZES = {Gist.HIGHEST: "largest", Gist.LOWEST: "smallest"}
STANDINGS = {Gist.HIGHEST: "worst", Gist.LOWEST: "best"}
FREQUENCIES = {Gist.HIGHEST: "most", Gist.LOWEST: "least"}
ROUND_LISTS = (10, 15, 20, 25, 30, 50, 100)
BARE_MEASURE = 4  # Words. With no title, a longer name for the measure has details that must be heard.
BRIEF_MEASURE = 2  # Words.
LONGEST_POSSESSION = 6  # Words. "Peru has the highest ..." must not keep its value waiting.


def place_entity(cells: tuple[Cell, ...]) -> Hashable:
    """The entity that a place in the ranking introduces."""
    return ("place", min(cell.point for cell in cells))


def _holders(place: Place, across: bool, words: Words) -> Noun:
    nouns = [member(cell, across, words) for cell in place.cells]
    if place.size == 1:
        return nouns[0]
    return Noun(named([noun.text for noun in nouns], place.size, words), plural=True)


def _at_value(place: Place, words: Words) -> str:
    return f"at {words.value(place.cells[0].point)}{' each' if place.size > 1 else ''}"


def _measured(fact: ranking.Comparison, words: Words) -> Noun:
    return words.measure(fact.points[0].panel) if fact.across else words.quantity(fact.points[0])


@wording(ranking.Extreme)
def extreme(fact: ranking.Extreme, words: Words) -> Clause:
    point, place = fact.points[0], fact.place
    if words.chart.panels[point.panel].over_time and not fact.across:
        return _extreme_in_time(fact, words)
    if fact.leads:
        return replace(_leading_extreme(fact, words), mentions=(place_entity(place.cells),))
    superlative, where = SUPERLATIVES[fact.gist][0], scope(fact, words)
    value = "" if words.just_said(Gist.VALUE.of(point)) else f", {_at_value(place, words)}"
    # The last of "the ten largest" is not the smallest that there is.
    low_end = lists_the_lowest(words.chart.panels[point.panel])
    is_cut_end = fact.gist is (Gist.HIGHEST if low_end else Gist.LOWEST)
    shown = " shown" * (is_cut_end and (low_end or _is_top_of_a_list(point, words)))
    if not fact.across and stands_apart(point, words):
        among = " among those shown" * bool(shown)
        rest = f"{superlative}{among} {places(fact.points, place.size, words)}{value}"
        mentions = (place_entity(place.cells),)
        return Clause(words.quantity(point), "be", rest, words.tense(point), joins=True, mentions=mentions)
    if words.chart.panels[point.panel].kind is Kind.PIE:
        superlative = SIZES[fact.gist]
    elif words.title(point.panel).asks_people and words.unit(point).is_percent:
        superlative = f"{FREQUENCIES[fact.gist]} common"
    subject = Noun(f"the {superlative}{shown}", plural=place.size > 1)
    rest = _holders(place, fact.across, words).text + value
    if place.size > len(place.cells) and value:  # Naming three of a crowd tells nothing.
        subject = Noun(f"the {SUPERLATIVES[fact.gist][0]} figure{shown}")
        rest = f"{words.value(point)}, shared by {members(place.size, point, fact.across, words)}"
    return Clause(
        subject,
        "be",
        rest,
        words.tense(point),
        opener=where,
        predicate=f"extreme {where}",
        mentions=(place_entity(place.cells),),
    )


def _is_top_of_a_list(point: Point, words: Words) -> bool:
    """Whether the chart says so, or ranks a round number of things, as a top ten does."""
    panel = words.chart.panels[point.panel]
    columns = ([value for _, value in panel.known(series)] for series in {point.series, *panel.plotted[:1]})
    is_ranked = any(len(each) in ROUND_LISTS and each == sorted(each, reverse=True) for each in columns)
    return words.title(point.panel).is_selection or (is_ranked and not words.unit(point).is_percent)


def _leading_extreme(fact: ranking.Extreme, words: Words) -> Clause:
    """The opening of a summary, which has to say what is measured."""
    point, place, tense = fact.points[0], fact.place, words.tense(fact.points[0])
    superlative, of_things = SUPERLATIVES[fact.gist]
    holders, value = _holders(place, fact.across, words), _at_value(place, words)
    whole, where = words.descriptor(point.panel), scope(fact, words)
    own = not fact.across and words.names_own_measure(point) and words.quantity(point) != whole.noun
    held = f"{'in' if fact.across and words.is_dated(point) else 'for'} {holders.text}"
    if not fact.across:
        held = places(fact.points, place.size, words)
    untitled = not words.title(point.panel).text and len(_measured(fact, words).text.split()) > BARE_MEASURE
    if own or (not where and (whole.states_title or untitled)) or len(words.chart.panels) > 1:
        return Clause(_measured(fact, words), "be", f"{superlative} {held}, {value}", tense)
    if not where and words.title(point.panel).asks_people and words.unit(point).is_percent:
        answer = f"the {FREQUENCIES[fact.gist]} common answer"
        return Clause(
            Noun(answer + "s" * (place.size > 1), place.size > 1), "be", f"{holders.text}, {value}", tense
        )
    core = whole.core or share_or_figure(point, words)
    things = core.removeprefix("number of ")
    counted = phrases.is_plural(things) and (things != core or not phrases.is_measure(core))
    possession = f"{of_things} {things}" if counted else f"{superlative} {core}"
    if not fact.across and words.has_entities(point.panel) and len(core.split()) <= LONGEST_POSSESSION:
        return Clause(holders, "have", f"the {possession} {where}".rstrip() + f", {value}", tense)
    if where.startswith("for ") or (where and not whole.core):
        subject = Noun(f"the {superlative} {share_or_figure(point, words)} {where}")
        return Clause(subject, "be", f"{words.value(point)}, {held}", tense)
    return Clause(figures(point, words), "be", f"{superlative} {held}, {value}", tense, opener=where)


def _extreme_in_time(fact: ranking.Extreme, words: Words) -> Clause:
    point, place = fact.points[0], fact.place
    nouns = words.label_noun(point.panel, plural=True)
    when = places(fact.points, place.size, words, others=f"other {nouns}")
    told = words.just_said(Gist.VALUE.of(point))
    inside = 0 < point.row < len(words.chart.panels[point.panel]) - 1
    if are_ranks(words.chart.panels[point.panel].series[point.series]):
        verb, rest = "be", f"{STANDINGS[fact.gist]} {when}, at {words.value(point)}"
    elif fact.gist is Gist.HIGHEST and inside:
        verb, rest = "peak", when if told else f"at {words.value(point)} {when}"
    else:
        verb, rest = (
            "be",
            f"{SUPERLATIVES[fact.gist][0]} {when}{'' if told else f', at {words.value(point)}'}",
        )
    subject = _briefly(point, words)
    return Clause(subject, verb, rest, words.tense(*fact.points), joins=True, when=point.row)


def _briefly(point: Point, words: Words) -> Noun:
    """A series as a subject. After the summary, a long measure is not said again with every series."""
    quantity, whose = words.quantity(point), f" {words.in_series(point)}"
    measure = quantity.text.removeprefix("the ").removesuffix(whose)
    is_long = quantity.text.endswith(whose) and len(measure.split()) > BRIEF_MEASURE
    if is_long and words.known_before and not words.literal and len(words.chart.panels) == 1:
        return Noun(f"the {share_or_figure(point, words)}{whose}", pronoun=True)
    return quantity


@wording(ranking.Bounds)
def bounds(fact: ranking.Bounds, words: Words) -> list[Clause]:
    return [extreme(end, words) for end in (fact.highest, fact.lowest) if not end.is_told(words.known)]


@wording(ranking.Ranked)
def ranked(fact: ranking.Ranked, words: Words) -> Clause:
    place, point = fact.place, fact.points[0]
    among = members(fact.count, point, fact.across, words)
    words.first_time(among)  # So that the overview does not count them again.
    rest = f"{'joint ' * (place.size > 1)}{ordinal(place.rank)} of the {among}"
    whole, where = words.descriptor(point.panel), scope(fact, words)
    if whole.core and not where:
        rest += f" for {whole.noun.text}"
    subject = member(place.cells[0], fact.across, words)
    return Clause(
        subject, "rank", f"{rest} {where}".rstrip() + f", at {words.value(point)}", words.tense(point)
    )


@wording(ranking.Followers)
def followers(fact: ranking.Followers, words: Words) -> Clause:
    first, point = fact.places[0], fact.points[0]
    items = [f"{_holders(place, fact.across, words).text} {_at_value(place, words)}" for place in fact.places]
    tense, where, after = words.tense(fact.points[0]), scope(fact, words), place_entity(fact.after.cells)
    if all(map(words.just_said, fact.after.gists())):
        rider = Rider(after, f"followed by {words.listing(items)}")
        subject = Noun("next", plural=len(items) > 1 or first.size > 1)
        return Clause(
            subject, "come", words.listing(items), tense, where, mentions=(after,), as_adjunct=rider
        )
    rest = f"{_holders(first, fact.across, words).text}, {_at_value(first, words)}"
    if items[1:]:
        rest += f", followed by {words.listing(items[1:])}"
    # Where the chart ranks from the lowest, second place would be heard as second lowest.
    values = [value for _, value in words.chart.panels[point.panel].known(point.series)]
    top = " from the top" * (not fact.across and len(values) > 2 and values == sorted(values))
    subject = Noun(
        f"{'tied for' if first.size > 1 else 'in'} {ordinal(first.rank)} place{top}", first.size > 1
    )
    if where:  # Not "In 2017, in second place was".
        subject = Noun(f"the {'joint ' * (first.size > 1)}{ordinal(first.rank)} highest", first.size > 1)
    return Clause(subject, "be", rest, tense, where)


@wording(ranking.Listing)
def listing(fact: ranking.Listing, words: Words) -> list[Clause]:
    items = words.listing([f"{words.value(point)} {words.at(point)}" for point in fact.points])
    where = scope(fact, words)
    if not fact.unlike:
        return [Clause(words.quantity(fact.points[0]), "be", items, words.tense(*fact.points))]
    if not fact.leads:
        return [Clause(Noun("the chart"), "give", items, opener=where)]
    caution = Clause(Noun("the figures", plural=True), "be", "in different units, so they cannot be compared")
    return [caution, Clause(Noun("the chart"), "give", items, opener=where)]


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
    return Clause(_measured(fact, words), "be", rest, words.tense(*fact.points), opener=opener)


def _above(high: Cell, low: Cell, ratio: float | None, words: Words) -> str:
    """ "3 times", "12 percent above", "5 percentage points above"."""
    on = (high.point, low.point)
    if ratio is not None and round(ratio, 2) >= MULTIPLE:
        return times(ratio, on, words)
    if ratio is None or words.unit(high.point).is_percent:
        return f"{words.difference(high.value - low.value, on)} above"
    return f"{rough_percent((ratio - 1) * 100, on, words)} above"


@wording(ranking.Difference)
def difference(fact: ranking.Difference, words: Words) -> Clause:
    subject, other = ("the higher figure", "the lower") if fact.of_pair else ("the top figure", "the second")
    rest = f"{_above(fact.one, fact.other, fact.ratio, words)} {other}"
    return Clause(Noun(subject), "be", rest, words.tense(*fact.points), scope(fact, words), joins=True)


@wording(ranking.Spread)
def spread(fact: ranking.Spread, words: Words) -> Clause:
    opener, tense = scope(fact, words), words.tense(*fact.points)
    if not fact.close:
        rest = f"{_above(fact.high, fact.low, fact.ratio, words)} the lowest"
        return Clause(Noun("the top figure"), "be", rest, tense, opener, joins=True)
    amount = words.difference(fact.high.value - fact.low.value, fact.points)
    subject = Noun(f"all {fact.count:,} figures", plural=True)
    return Clause(subject, "be", f"within {amount} of each other", tense, opener)


@wording(ranking.Constant)
def constant(fact: ranking.Constant, words: Words) -> Clause:
    first, last = fact.first.point, fact.last.point
    value, tense = words.amount(fact.first.value, fact.points), words.tense(first, last)
    if words.chart.panels[first.panel].over_time and not fact.across:
        rest = f"at {value} from {words.label(first)} to {words.label(last)}"
        return Clause(words.quantity(first), "stay", rest, tense)
    rest = f"the same for {all_of(fact.count, members(fact.count, first, fact.across, words))}, at {value}"
    return Clause(_measured(fact, words), "be", rest, tense, opener=scope(fact, words) if fact.across else "")


@wording(ranking.BelowZero)
def below_zero(fact: ranking.BelowZero, words: Words) -> Clause:
    point: Point = fact.points[0]
    if fact.size > len(fact.cells) or fact.across:
        preposition = "for" if fact.across else words.at(point).partition(" ")[0]
        where = f"{preposition} {fact.size:,} of the {members(fact.count, point, fact.across, words)}"
    else:
        where = places(fact.points, fact.size, words)
    ahead = words.tense(point._replace(row=len(words.chart.panels[point.panel]) - 1)) is not Tense.PAST
    tense = Tense.PRESENT if ahead and fact.size > len(fact.cells) else words.tense(*fact.points)
    return Clause(_measured(fact, words), "be", f"below zero {where}", tense)
