"""Phrases that several wordings share."""

from collections.abc import Sequence

from nlg.content.arithmetic import are_consecutive
from nlg.content.facts.base import Cell
from nlg.content.lists import LIST_CUT_OFF
from nlg.planning.clause import Noun
from nlg.surface import numbers
from nlg.surface.grammar import plural_of
from nlg.surface.naming.labels import set_noun
from nlg.surface.words import Words
from recognition.chart import Point
from recognition.intent.message import Direction

VERBS = {Direction.RISING: "rise", Direction.FALLING: "fall"}
ALMOST_ALL = 99.5  # Percent. Rounded to 100, it would claim that nothing is left.
MULTIPLE = 2  # From here on "3 times" is easier than "200 percent more".


def way(start: float, end: float) -> str:
    """ "rise" or "fall", as a verb or a noun."""
    return "rise" if end > start else "fall"


def rough_percent(percent: float, on: Sequence[Point], words: Words) -> str:
    """A percentage for the ear of someone who did not ask for it: "34 percent", "2.5 percent"."""
    size = abs(percent)
    if ALMOST_ALL <= size < 100:
        return "more than 99 percent"
    return words.percent(round(size) if size >= 10 else numbers.significant(size, 2), on)


def times(ratio: float, on: Sequence[Point], words: Words) -> str:
    """ "twice", "3.8 times", "140 times"."""
    rounded = numbers.significant(ratio, 2 if ratio < 100 else 3)
    return f"{'' if ratio == 2 else 'about '}twice" if rounded == 2 else f"{words.number(rounded, on)} times"


def between(start: Point, end: Point, words: Words) -> str:
    return f"between {words.label(start)} and {words.label(end)}"


def step_time(start: Point, end: Point, words: Words) -> str:
    """When a change happened: "in 2009" if the figure before is for 2008, else "between 2005 and 2009"."""
    if are_consecutive(words.chart.panels[end.panel], start.row, end.row):
        return words.at(end)
    return between(start, end, words)


def named(names: Sequence[str], size: int, words: Words) -> str:
    """The first few of `size` names, and how many are left out."""
    if size <= len(names):
        return words.listing(names)
    shown = names[: LIST_CUT_OFF - 2]
    return words.listing([*shown, f"{size - len(shown):,} others"])


def places(points: Sequence[Point], size: int, words: Words) -> str:
    """ "in 2008, 2009 and 2012", "for Spain and Italy"."""
    preposition = words.at(points[0]).partition(" ")[0]
    return f"{preposition} {named([words.label(point) for point in points], size, words)}"


def series_count(count: int, panel: int, words: Words) -> str:
    """ "3 regions", or "3 series" if the chart does not say what its series are."""
    noun = set_noun(words.chart.panels[panel].series_title)
    return f"{count:,} {plural_of(noun) if noun and not words.is_dated(Point(panel, 0, 0)) else 'series'}"


def member(cell: Cell, across: bool, words: Words) -> Noun:
    """What a value belongs to among those that it is compared with: its row, or `across` a row its series."""
    return words.series_item(cell.point) if across else words.item(cell.point)


def members(count: int, point: Point, across: bool, words: Words) -> str:
    """ "12 countries", "3 series"."""
    return (
        series_count(count, point.panel, words)
        if across
        else words.count(count, words.label_noun(point.panel))
    )


def all_of(count: int, counted: str) -> str:
    """ "all 3 years", "both years"."""
    return f"both {counted.partition(' ')[2]}" if count == 2 else f"all {counted}"


def how_often(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")
