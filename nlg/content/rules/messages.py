"""The propositions that state a message: the message-related class of Demir et al. 2012, section 5.

Each is worked out again from the values, so that what is said is true even of a message that is not.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from nlg.content import arithmetic
from nlg.content.facts import context, ranking, trend
from nlg.content.facts.base import Fact
from nlg.content.facts.trend import Course, Leg, Link
from nlg.content.rules import rankings, relations, scatter, trends
from nlg.content.rules.relations import Overlap
from nlg.content.rules.scene import Scene
from nlg.content.track import Track
from recognition.chart import Channel, Chart, Kind, Panel, Point
from recognition.intent.message import Category, Direction, Message

MOST_LEGS = 4  # A viewer sees two to four trends in a line, and a listener can hold no more.
MOST_PANELS = 3
EVEN_SHARES = 1.5  # The largest of "nearly equal" shares is at most this many times the smallest.
LEAST_JUMP = 10  # Percent. A smaller move may stand out on the chart, but is only a rise or a fall.
FROM_THE_BOTTOM = re.compile(r"\b(lowest|least|smallest|fewest|cheapest|poorest)\b", re.IGNORECASE)
LOWER_IS_BETTER = re.compile(
    r"\bthe lower the\b.*\bthe (better|higher|more)|\blower is better", re.IGNORECASE
)
PLAIN_TREND = 0.5  # With no message, a series has a trend if its net change is this share of its range.


def message_facts(chart: Chart, message: Message) -> list[Fact]:
    """The facts that open a summary. Never empty."""
    if len({part.panel for part in message.parts}) > 1:
        return _across_panels(chart, message)
    scene = Scene(chart, message.panel, message.series)
    if not scene.tracks:
        return [context.NoValues(points=(Point(message.panel, 0, 0),), whole_panel=True)]
    if scene.panel.kind is Kind.SCATTER and scene.panel.series_on(Channel.ACROSS) is not None:
        return _scatter(scene, message)
    track = focus(scene, message)
    if arithmetic.has_unlike_rows(scene.panel):
        return [rankings.listings(track, range(len(track)), unlike=True)[0]]
    rule = RULES.get(message.category) if track.high > track.low or len(message.series) > 1 else None
    return (rule(scene, message) if rule else []) or _plain(scene, track)


def focus(scene: Scene, message: Message) -> Track:
    """The series that a message is most about."""
    single = len(message.series) == 1 and scene.panel.kind is not Kind.SCATTER
    named = scene.track(message.series[0]) if single else None
    return named or scene.tracks[0]


def legs_of(track: Track, message: Message) -> list[Leg]:
    """The trends that a viewer sees in a message's series."""
    if len(track) < 2:
        return []
    rows = list(message.rows) if message.category in ROWS_ARE_TURNS and len(message.rows) > 1 else []
    if (
        message.segments
        and len(message.segments) <= MOST_LEGS
        and len(rows) != 2
        and not _is_contrast(message)
    ):
        rows = [message.segments[0].start, *(segment.end for segment in message.segments)]
    stable = {(each.start, each.end) for each in message.segments if each.direction is Direction.STABLE}
    legs: list[Leg] = []
    for first, last in pairwise(rows or [track.keys[0], track.keys[-1]]):
        start, end = track.nearest(first), track.nearest(last)
        if start < end:
            level = (first, last) in stable or message.category is Category.STABLE_TREND
            legs.append(trends.leg_of(track, start, end, stable=level))
    return legs if _is_contrast(message) else trends.turning_at_extremes(track, legs)


def _is_contrast(message: Message) -> bool:
    return message.category is Category.CONTRAST_POINT_WITH_TREND


def _trend(scene: Scene, message: Message) -> list[Fact]:
    track = focus(scene, message)
    legs = legs_of(track, message)
    return trends.course(track, legs) if legs else []


def _sudden(scene: Scene, message: Message) -> list[Fact]:
    track = focus(scene, message)
    start, end = map(track.nearest, message.rows) if len(message.rows) == 2 else (0, 0)
    if start >= end or track.values[start] == track.values[end]:
        return []
    change = trends.change(track, start, end)
    large = change.percent is None or abs(change.percent) >= LEAST_JUMP
    move = trends.leg_of(track, start, end, sudden=large)
    if start == 0:
        return [Course(legs=(move, *trends.onward(track, end))), change]
    whole = trends.whole_course(track, Link.OVERALL)
    ends = [leg.end for leg in whole.legs]  # That of the chart, and before it that of what is not forecast.
    if move.end in ends:
        onward = whole.legs[ends.index(move.end) + 1 :]
        return [Course(legs=(move, *onward)), change, trend.Earliest(cell=track.cell(0))]
    return [Course(legs=(move,)), change, whole]


def _index(track: Track, message: Message, place: int = 0) -> int | None:
    """Where in the track one of the message's rows is."""
    row = message.rows[place] if place < len(message.rows) else None
    return track.keys.index(row) if row in track.keys else None


def _top(scene: Scene, message: Message) -> list[Fact]:
    return _ranking(focus(scene, message))


def _ranking(track: Track) -> list[Fact]:
    if len(track) == 2:
        return [rankings.pair(track, *track.descending)]
    return [rankings.highest(track, leads=True)]


def lists_the_lowest(panel: Panel) -> bool:
    """Whether a chart picks the low end: the cheapest, or the best where a lower figure is better."""
    lower_is_better = any(LOWER_IS_BETTER.search(series.name) for series in panel.series[:1])
    return bool(FROM_THE_BOTTOM.search(panel.caption)) or lower_is_better


def _rank_all(scene: Scene, message: Message) -> list[Fact]:
    track = focus(scene, message)
    if lists_the_lowest(scene.panel) and track.values == sorted(track.values):
        return [rankings.lowest(track, leads=True)]
    return [*_ranking(track), *rankings.followers(track)[:1]]


def _bottom(scene: Scene, message: Message) -> list[Fact]:
    return [rankings.lowest(focus(scene, message), leads=True)]


def _rank_of_entity(scene: Scene, message: Message) -> list[Fact]:
    track = focus(scene, message)
    index = _index(track, message)
    return [] if index is None else [rankings.ranked(track, index, leads=True)]


def _difference(scene: Scene, message: Message) -> list[Fact]:
    track = focus(scene, message)
    one, other = _index(track, message), _index(track, message, 1)
    if one is None or other is None:
        return []
    with_degree = message.category is Category.RELATIVE_DIFFERENCE_WITH_DEGREE
    degree = (
        [rankings.difference(track, one, other, of_pair=True)]
        if with_degree and track.values[one] != track.values[other]
        else []
    )
    return [rankings.pair(track, one, other), *degree]


def _share(scene: Scene, message: Message) -> list[Fact]:
    track = focus(scene, message)
    index = _index(track, message)
    if (
        index is None
        or track.low < 0
        or (track.values[index] == track.high and track.values.count(track.high) > 1)
    ):
        return []
    return [rankings.share(track, [index], leads=True)]


def _even_split(scene: Scene, message: Message) -> list[Fact]:
    track = focus(scene, message)
    if track.high > EVEN_SHARES * track.low:
        return []
    low, high = track.cell(track.descending[-1]), track.cell(track.descending[0])
    percents = rankings.percent_of_whole(track, low.value), rankings.percent_of_whole(track, high.value)
    return [ranking.EvenSplit(low=low, high=high, percents=percents, count=len(track))]


def _named(scene: Scene, message: Message) -> list[Track]:
    """The series that a message relates, if there are several with values."""
    tracks = [track for series in message.series if (track := scene.track(series))]
    return tracks if len(tracks) > 1 else []


def _rivals(scene: Scene, message: Message) -> list[Track]:
    """Those series, if their values can be set against each other."""
    tracks = _named(scene, message)
    alike = arithmetic.comparable(scene.panel, message.series[0]) if tracks else []
    return tracks if all(track.anchor.series in alike for track in tracks) else []


def _same_trend(scene: Scene, message: Message) -> list[Fact]:
    tracks = _named(scene, message)
    shapes = {part.category for part in message.parts}
    if tracks and shapes and not shapes & {Category.RISING_TREND, Category.FALLING_TREND}:
        return _side_by_side(scene, message, Link.LIKENESS)
    return [*relations.shared_trend(scene.tracks)]


def _side_by_side(scene: Scene, message: Message, link: Link = Link.CONTRAST) -> list[Fact]:
    facts: list[Fact] = []
    for track in _named(scene, message)[:2]:
        own = (part for part in message.parts if part.series == (track.anchor.series,))
        if legs := legs_of(track, next(own, Message(Category.PRESENT_DATA))):
            facts.append(trends.course(track, legs, link if facts else None)[0])
    return facts


def _gap(scene: Scene, message: Message) -> list[Fact]:
    tracks = _rivals(scene, message)
    gaps = relations.gap(Overlap(*tracks[:2]), message.rows) if tracks else []
    return [replace(gap, leads=True) for gap in gaps]


def _crossover(scene: Scene, message: Message) -> list[Fact]:
    tracks = _rivals(scene, message)
    return [*relations.crossing(Overlap(*tracks[:2]))] if tracks else []


def _consistently_higher(scene: Scene, message: Message) -> list[Fact]:
    tracks = _rivals(scene, message)
    if scene.dates:  # One date being higher than another is a rise or a fall.
        return [*relations.dated_column_facts(*scene.first_and_last_dated)][:1]
    return [*relations.dominance(tracks[0], tracks[1:])] if tracks else []


def _same_ranking(scene: Scene, message: Message) -> list[Fact]:
    tracks = _named(scene, message)
    same = relations.same_ranking(tracks) if tracks else []
    return [*same, *(relations.shared_top(tracks) or _ranking(scene.tracks[0]))] if same else []


def _scatter(scene: Scene, message: Message) -> list[Fact]:
    across, up = scene.track(scene.panel.series_on(Channel.ACROSS) or 0), scene.tracks[0]
    if len(message.series) == 2:
        across, up = map(scene.track, message.series)
    return [*scatter.scatter_facts(across, up)][:1] or [scatter.value_range(up or scene.tracks[0])]


def _plain(scene: Scene, track: Track) -> list[Fact]:
    """With no message, or none that the values bear out: the plainest true opening."""
    if len(track) == 1 and len(line := scene.row_track(track.keys[0])) > 1:
        track = line
    if len(track) == 1:
        return [trend.Value(cell=track.cell(0))]
    if track.high == track.low:
        return [rankings.constant(track)]
    if track.across or not scene.panel.over_time:
        return ([] if track.across or scene.dates else _grouped(scene, track)) or _ranking(track)
    if len(scene.tracks) > 1 and (shared := relations.shared_trend(scene.tracks)):
        return [*shared]
    aimless = abs(track.values[-1] - track.values[0]) < PLAIN_TREND * (track.high - track.low)
    return trends.course(track, [trends.leg_of(track, 0, len(track) - 1, stable=aimless)])


def _grouped(scene: Scene, track: Track) -> list[Fact]:
    """Groups of bars: both groups if there are only two, and otherwise the one that is highest."""
    if len(track) == 2:
        return [fact for row in track.keys for fact in relations.snapshot(scene.peers, row, strength=0)]
    tallest = relations.snapshot(scene.peers, scene.top_row, strength=1)
    return [*relations.shared_top(scene.tracks)] or [
        fact for fact in tallest if fact.holds_top and fact.out_of == len(fact.cells)
    ]


def _across_panels(chart: Chart, message: Message) -> list[Fact]:
    link = {Category.CONTRASTING_TRENDS: Link.CONTRAST, Category.SAME_TREND: Link.LIKENESS}.get(
        message.category
    )
    facts: list[Fact] = []
    for part in message.parts[:MOST_PANELS]:
        first = message_facts(chart, part)[0]
        facts.append(replace(first, link=link) if isinstance(first, Course) and len(facts) == 1 else first)
    return facts


ROWS_ARE_TURNS = (
    Category.RISING_TREND,
    Category.FALLING_TREND,
    Category.STABLE_TREND,
    Category.CHANGING_TREND,
    Category.CHANGE_TREND_RETURN,
    Category.CONTRAST_POINT_WITH_TREND,
)
RULES: dict[Category, Callable[[Scene, Message], list[Fact]]] = {
    **dict.fromkeys(ROWS_ARE_TURNS, _trend),
    Category.BIG_JUMP: _sudden,
    Category.BIG_FALL: _sudden,
    Category.MAXIMUM: _top,
    Category.MINIMUM: _bottom,
    Category.RANK_OF_ENTITY: _rank_of_entity,
    Category.RANK_ALL: _rank_all,
    Category.RELATIVE_DIFFERENCE: _difference,
    Category.RELATIVE_DIFFERENCE_WITH_DEGREE: _difference,
    Category.SAME_TREND: _same_trend,
    Category.CONTRASTING_TRENDS: _side_by_side,
    Category.GAP_WIDENING: _gap,
    Category.GAP_NARROWING: _gap,
    Category.CROSSOVER: _crossover,
    Category.CONSISTENTLY_HIGHER: _consistently_higher,
    Category.SAME_RANKING: _same_ranking,
    Category.MAJORITY_SHARE: _share,
    Category.LARGEST_SHARE: _share,
    Category.SINGLE_SHARE: _share,
    Category.EVEN_SPLIT: _even_split,
}
