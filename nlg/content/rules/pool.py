"""Everything that could be said about a chart beyond its message, each with its weight."""

from collections.abc import Iterator
from dataclasses import replace

from nlg.content.certainty import Certainty
from nlg.content.facts import ranking, trend
from nlg.content.facts.base import Cell, Fact
from nlg.content.rules import cautions, messages, rankings, relations, scatter, trends
from nlg.content.rules.scene import Scene
from nlg.content.rules.weights import weight_of
from nlg.content.track import Track
from recognition.chart import Channel, Chart, Kind, Point
from recognition.intent.message import Category, Message

# These bound the pool, so that "more" ends in a dozen turns or so however large the chart is.
MOST_SERIES = 6
MOST_PANELS = 6
MOST_TOTAL_ROWS = 2
# What a fact loses for being about something that the message is not.
OTHER_SERIES = 0.6
OTHER_PANEL = 0.7


def candidates(chart: Chart, message: Message, certainty: Certainty) -> dict[Fact, float]:
    """The facts and their prior weights."""
    pool: dict[Fact, float] = {}
    own = {part.panel: part for part in reversed(message.parts)} if not message.series else {}
    order = dict.fromkeys([*sorted(own), message.panel, *range(len(chart.panels))])
    for place, index in enumerate(list(order)[:MOST_PANELS]):
        local = own.get(index, message if index == message.panel else Message(Category.PRESENT_DATA, index))
        scene = Scene(chart, index, local.series)
        if place:
            opening = messages.message_facts(chart, local)[0]
            pool[opening] = OTHER_PANEL**place
        if not scene.tracks or (place and index not in own) or place > 1:
            continue
        for fact, factor in _panel_facts(scene, local, certainty):
            pool.setdefault(fact, weight_of(fact, local.category) * factor * OTHER_PANEL**place)
    return pool


def _panel_facts(scene: Scene, message: Message, certainty: Certainty) -> Iterator[tuple[Fact, float]]:
    main = messages.focus(scene, message)
    others = [track for track in scene.tracks if track is not main]
    if scene.panel.kind is Kind.SCATTER and (across := scene.panel.series_on(Channel.ACROSS)) is not None:
        yield from ((fact, 1) for fact in _scatter_facts(scene.track(across), main))
    elif len(main) == 1 and len(line := scene.row_track(main.keys[0])) > 1:
        yield from ((fact, 1) for fact in _series_facts(line, message, certainty))
        others = [track for track in others if track not in scene.peers]
    else:
        yield from ((fact, 1) for fact in _series_facts(main, message, certainty))
        yield from ((fact, 1) for fact in _relation_facts(scene, main))
    yield from ((fact, 1) for fact in _side_facts(scene, main))
    for place, track in enumerate(others[: MOST_SERIES - 1]):
        for fact in _outline(track, dated=bool(scene.dates), second=place == 0):
            yield fact, OTHER_SERIES * (1 - place / (2 * MOST_SERIES))


def _series_facts(track: Track, message: Message, certainty: Certainty) -> Iterator[Fact]:
    if track.high == track.low:
        yield from _outline(track)
        return
    over_time = track.panel.over_time and not track.across
    if len(track) > 2 or not over_time:
        yield from rankings.extreme_facts(track)
    yield from rankings.statistic_facts(track)
    if not over_time:
        yield from rankings.ranking_facts(track)
        return
    own = next((part for part in message.parts if part.series == (track.anchor.series,)), message)
    legs = messages.legs_of(track, own) if own.series == (track.anchor.series,) else []
    if own.category not in messages.ROWS_ARE_TURNS or own is not message:
        yield trend.Course(legs=tuple(legs)) if legs else trends.whole_course(track)
    yield from trends.trend_facts(track, legs, certainty)


def _outline(track: Track, *, dated: bool = False, second: bool = False) -> Iterator[Fact]:
    """The least that does justice to a series."""
    if len(track) == 1:
        yield trend.Value(cell=track.cell(0))
    elif track.high == track.low:
        yield rankings.constant(track)
    elif track.panel.kind is Kind.SCATTER:
        yield scatter.value_range(track)
    elif track.panel.over_time:
        yield trends.whole_course(track)
        if second and track.high not in (track.values[0], track.values[-1]):
            yield rankings.highest(track)
    elif second or not dated:
        yield rankings.highest(track)
        yield rankings.lowest(track)


def _relation_facts(scene: Scene, main: Track) -> Iterator[Fact]:
    rivals = [track for track in scene.peers if track is not main]
    if not rivals or main not in scene.peers:
        return
    if scene.dates:
        by_date = sorted(scene.peers, key=lambda track: scene.dates[track.anchor.series])
        yield from relations.dated_column_facts(by_date[0], by_date[-1])
        return
    yield from relations.pair_facts(main, rivals[0])
    if scene.panel.over_time:
        yield from relations.snapshot(scene.peers, main.keys[-1])
        if len(scene.peers) > MOST_SERIES:
            yield from relations.shared_trends(scene.peers)
    else:
        for index in main.descending[:1]:
            yield from relations.snapshot(scene.peers, main.keys[index])


def _scatter_facts(across: Track, up: Track) -> Iterator[Fact]:
    yield from scatter.scatter_facts(across, up)
    for track in filter(None, (up, across)):
        yield scatter.value_range(track)
        if track.high > track.low:
            if track.panel.labels.channel is not Channel.NONE:
                yield from (rankings.highest(track), rankings.lowest(track))
            yield from (fact for fact in rankings.statistic_facts(track) if isinstance(fact, ranking.Average))


def _side_facts(scene: Scene, main: Track) -> Iterator[Fact]:
    """What stands beside the plotted values: totals, gaps, groups and marks."""
    panel = scene.panel
    yield from cautions.gap_cautions(main)
    yield from cautions.spacing_cautions(main)
    yield from cautions.marked_facts(main)
    yield from scatter.group_facts(main)
    for series in [series for series in panel.plotted if not scene.track(series)][:MOST_TOTAL_ROWS]:
        yield from cautions.gap_cautions(scene.track(series))
    for row in sorted(panel.total_rows - set(main.keys))[:MOST_TOTAL_ROWS]:
        point = Point(scene.index, main.anchor.series, row)
        if (value := scene.chart.value(point)) is not None:
            yield ranking.GivenTotal(cell=Cell(point, value))
    for series, each in enumerate(panel.series):
        if each.is_total and series not in panel.plotted and (total := scene.track(series)):
            yield from (replace(fact, strength=1) for fact in _outline(total))
