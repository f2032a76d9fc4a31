"""Everything that could be said about a chart beyond its message, each with its weight."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from nlg.content import arithmetic
from nlg.content.facts import ranking, trend
from nlg.content.facts.base import Cell, Fact
from nlg.content.rules import cautions, messages, rankings, relations, scatter, trends
from nlg.content.rules.scene import Scene
from nlg.content.rules.weights import weight_of
from nlg.content.track import Track
from recognition.chart import Channel, Chart, Kind
from recognition.intent.message import Category, Message

# These bound the pool, so that "more" ends in a dozen turns or so however large the chart is.
MOST_SERIES = 6
MOST_PANELS = 6
FEW_SERIES = 3  # The first and last values of so many fit in one sentence.
MOST_TOTAL_ROWS = 2
FEW_ROWS = 5
NOTABLE = 0.5  # The least strength of a peak that is worth a mention among several series.
# What a fact loses for being about something that the message is not.
OTHER_SERIES = 0.6
ONE_OF_MANY = 0.45
OTHER_PANEL = 0.7


def candidates(chart: Chart, message: Message) -> dict[Fact, float]:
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
        for fact, factor in _panel_facts(scene, local):
            pool.setdefault(fact, weight_of(fact, local.category) * factor * OTHER_PANEL**place)
    return pool


def _panel_facts(scene: Scene, message: Message) -> Iterator[tuple[Fact, float]]:
    """Each fact, and what its weight is multiplied by."""
    main = messages.focus(scene, message)
    others = [track for track in scene.tracks if track is not main]
    own: Iterable[Fact]
    if scene.panel.kind is Kind.SCATTER and (across := scene.panel.series_on(Channel.ACROSS)) is not None:
        own = _scatter_facts(scene.track(across), main)
    elif arithmetic.has_unlike_rows(scene.panel):
        own, others = rankings.listings(main, range(len(main)), unlike=True), []
    elif len(main) == 1 and len(line := scene.row_track(main.keys[0])) > 1:
        own, others = _series_facts(line, message), [t for t in others if t not in scene.peers]
    elif not others or scene.dates:
        own = chain(_series_facts(main, message), _relation_facts(scene, main))
    else:
        if scene.panel.over_time and len(scene.peers) > FEW_SERIES:
            yield from ((fact, 1) for fact in relations.shared_trend(scene.tracks))
        yield from _several_series(scene, [main, *others[: MOST_SERIES - 1]])
        own, others = _relation_facts(scene, main, related=len(message.series) > 1), []
    yield from ((fact, 1) for fact in chain(own, _side_facts(scene, main)))
    for track in others[: 1 if scene.dates else MOST_SERIES - 1]:
        yield from ((fact, OTHER_SERIES) for fact in _outline(track))


def _several_series(scene: Scene, tracks: list[Track]) -> Iterator[tuple[Fact, float]]:
    """Each series gets an outline, and only the first few get more. Its every detail would be tedious."""
    if not scene.panel.over_time and _is_read_by_rows(scene):
        tracks = [track for track in tracks if track not in scene.peers]
    for place, track in enumerate(tracks):
        factor = 1 - place / (4 * MOST_SERIES)
        if not scene.panel.over_time or track.high == track.low:
            yield from ((fact, factor) for fact in _outline(track))
            continue
        if track in scene.peers and len(scene.peers) > 1:
            yield trends.span(track), factor * (1 if len(scene.tracks) <= FEW_SERIES else ONE_OF_MANY)
        else:
            yield trends.whole_course(track), factor
        if place < FEW_SERIES:
            inner = [fact for fact in trends.extreme_facts(track) if fact.strength >= NOTABLE]
            step = sorted(trends.largest_steps(track), key=lambda fact: fact.strength)[-1:]
            yield from ((fact, OTHER_SERIES * factor) for fact in inner + step)


def _is_read_by_rows(scene: Scene) -> bool:
    """A small table is clearer row by row, in full, than as the highest and lowest of each series."""
    return len(scene.peers) > 1 and (
        len(scene.panel) <= FEW_SERIES or max(len(scene.panel), len(scene.peers)) <= FEW_ROWS
    )


def _series_facts(track: Track, message: Message) -> Iterator[Fact]:
    if track.high == track.low:
        yield from _outline(track)
    elif track.across or not track.panel.over_time:
        in_order = message.category in messages.ROWS_ARE_TURNS and not track.across
        yield from rankings.ordered_facts(track) if in_order else rankings.ranking_facts(track)
    else:
        legs = messages.legs_of(track, message)
        yield from trends.trend_facts(track, legs)


def _outline(track: Track) -> Iterator[Fact]:
    """The least that does justice to a series."""
    if len(track) == 1:
        yield trend.Value(cell=track.cell(0))
    elif track.high == track.low:
        yield rankings.constant(track)
    elif track.panel.kind is Kind.SCATTER:
        yield scatter.value_range(track)
    elif track.panel.over_time:
        yield trends.whole_course(track)
    else:
        yield rankings.bounds(track)


def _relation_facts(scene: Scene, main: Track, *, related: bool = False) -> Iterator[Fact]:
    """How the series stand to each other, which matters more if the message has `related` them."""
    rivals = [track for track in scene.peers if track is not main]
    if not rivals or main not in scene.peers:
        return
    if scene.dates:
        yield from relations.dated_column_facts(*scene.first_and_last_dated)
    elif scene.panel.over_time:
        yield from relations.snapshot(scene.peers, main.keys[-1], strength=len(scene.peers) > FEW_SERIES)
        yield from relations.pair_facts(main, rivals[0])
    else:
        top, by_rows = scene.top_row, _is_read_by_rows(scene)
        rows = (
            [row for row in range(len(scene.panel)) if row not in scene.panel.total_rows] if by_rows else []
        )
        for row in dict.fromkeys([top, *rows]):
            yield from relations.snapshot(scene.peers, row, strength=(row == top) * related)
        if len(scene.peers) == 2 or not by_rows:
            yield from relations.pair_facts(main, rivals[0])


def _scatter_facts(across: Track, up: Track) -> Iterator[Fact]:
    yield from scatter.scatter_facts(across, up)
    for track in filter(None, (up, across)):
        named = track.high > track.low and track.panel.labels.channel is not Channel.NONE
        yield rankings.bounds(track) if named else scatter.value_range(track)
        if track.high > track.low:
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
        yield from _given_totals(scene, main, row)
    for series, each in enumerate(panel.series):
        if each.is_total and series not in panel.plotted and (total := scene.track(series)):
            yield from (replace(fact, strength=1) for fact in _outline(total))


def _given_totals(scene: Scene, main: Track, row: int) -> Iterator[Fact]:
    tracks = scene.peers if main in scene.peers and len(scene.peers) <= FEW_SERIES else [main]
    highs = {track.anchor._replace(row=row): track.high for track in tracks}
    cells = tuple(
        Cell(point, value) for point in sorted(highs) if (value := scene.chart.value(point)) is not None
    )
    if cells:
        yield ranking.GivenTotal(cells=cells, is_sum=all(value >= highs[point] for point, value in cells))
