"""Phrases that several wordings share."""

from collections.abc import Sequence
from dataclasses import replace

from nlg.content.arithmetic import are_consecutive
from nlg.content.facts.base import Cell
from nlg.content.facts.ranking import Comparison
from nlg.content.lists import LIST_CUT_OFF
from nlg.planning.clause import Noun
from nlg.surface import numbers
from nlg.surface.words import Words
from recognition.chart import Point
from recognition.intent.message import Direction

VERBS = {Direction.RISING: "rise", Direction.FALLING: "fall"}
TITLE_SAID = "title"  # In `Words.known` once the listener has heard what the chart is about.
THE_FIGURE = Noun("the figure", pronoun=True)
ALMOST_ALL = 99.5  # Percent. Rounded to 100, it would claim that nothing is left.
MULTIPLE = 2  # From here on "3 times" is easier than "200 percent more".


def way(start: float, end: float) -> str:
    """ "rise" or "fall", as a verb or a noun."""
    return "rise" if end > start else "fall"


def rough_percent(percent: float, on: Sequence[Point], words: Words, *, of_whole: bool = False) -> str:
    """A percentage for the ear of someone who did not ask for it: "34 percent", "2.5 percent"."""
    size = abs(percent)
    if ALMOST_ALL <= size < 100 and (of_whole or percent < 0):
        return "more than 99 percent"
    return words.percent(round(size) if size >= 10 else numbers.significant(size, 2), on)


def times(ratio: float, on: Sequence[Point], words: Words) -> str:
    """ "twice", "3.8 times", "140 times"."""
    rounded = numbers.significant(ratio, 2 if ratio < 100 else 3)
    if rounded == 2:
        return "twice" if ratio == 2 and not words.certainty.any_measured(on) else "about twice"
    figure = words.number(rounded, on)
    # "3 times" sounds exact, as "3.1 times" does not.
    loose = rounded < 10 and rounded.is_integer() and rounded != numbers.without_noise(ratio)
    loose = loose or abs(rounded - ratio) >= 1
    return f"{'about ' * (loose and not figure.startswith('about'))}{figure} times"


def between(start: Point, end: Point, words: Words) -> str:
    return f"between {words.label(start)} and {words.label(end)}"


def step_time(start: Point, end: Point, words: Words) -> str:
    """When a change happened: "in 2009" if the figure before is for 2008, else "between 2005 and 2009"."""
    if are_consecutive(words.chart.panels[end.panel], start.row, end.row):
        return words.at(end)
    return between(start, end, words)


def named(names: Sequence[str], size: int, words: Words, others: str = "others") -> str:
    """The first few of `size` names, and how many are left out."""
    if size <= len(names):
        return words.listing(names)
    shown = names[: LIST_CUT_OFF - 2]
    return words.listing([*shown, f"{size - len(shown):,} {others}"])


def places(points: Sequence[Point], size: int, words: Words, others: str = "others") -> str:
    """ "in 2008, 2009 and 2012", "for Spain and Italy"."""
    if size == 1:
        return words.at(points[0])
    preposition = words.at(points[0]).partition(" ")[0]
    return f"{preposition} {named([words.label(point) for point in points], size, words, others)}"


def figures(point: Point, words: Words) -> Noun:
    """What all of a panel's series measure: the measure, or else just "the figure"."""
    whole, measure = words.descriptor(point.panel), words.measure(point.panel)
    if (not whole.core and not words.unit(point).is_percent) or (
        TITLE_SAID in words.known and words.lists_series(point.panel)
    ):
        return THE_FIGURE
    return (
        replace(measure.shortened(), pronoun=True)
        if whole.covers_title and TITLE_SAID in words.known
        else measure
    )


def share_or_figure(point: Point, words: Words) -> str:
    """One word for a value. Not every percentage is a share: growth is not."""
    is_share = words.unit(point).is_percent and "share" in words.descriptor(point.panel).noun.text
    return "share" if is_share else "figure"


def scope(fact: Comparison, words: Words) -> str:
    """Which set of values is meant, where the chart has several: "in 2019", "for Men"."""
    point = fact.points[0]
    if fact.across:
        return words.at(point) if words.chart.label(point) else ""
    return which_series(point, words)


def stands_apart(point: Point, words: Words) -> bool:
    """Whether a series has a name of its own, which is better as a subject than after "for"."""
    panels = words.chart.panels
    return len(panels) > 1 or (len(panels[0].series) > 1 and words.names_own_measure(point))


def which_series(point: Point, words: Words) -> str:
    """ "for Men", "for net income", or "" where there is no other series in the chart."""
    panels = words.chart.panels
    if len(panels) == 1 and not words.names_own_measure(point):
        return words.in_series(point)
    if len(panels) == len(panels[0].series) == 1:
        return ""
    return words.in_panel(point.panel) if words.is_facet(point) else f"for {words.quantity(point)}"


def series_count(count: int, panel: int, words: Words) -> str:
    """ "3 regions", or "3 series" if the chart does not say what its series are."""
    return words.count(count, words.series_noun(panel))


def member(cell: Cell, across: bool, words: Words) -> Noun:
    """What a value belongs to among those that it is compared with: its row, or `across` a row its series."""
    return words.series_item(cell.point) if across else words.item(cell.point)


def members(count: int, point: Point, across: bool, words: Words) -> str:
    """ "12 countries", "3 series"."""
    return (
        series_count(count, point.panel, words)
        if across
        else words.count(count, words.counting_noun(point.panel))
    )


def all_of(count: int, counted: str) -> str:
    """ "all 3 years", "both years"."""
    return f"both {counted.partition(' ')[2]}" if count == 2 else f"all {counted}"


def how_often(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")
