"""Content rules for several series: gaps, crossings, dominance, and change between dated columns."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import correlation

from nlg.content.facts import relations
from nlg.content.facts.base import Fact
from nlg.content.facts.relations import Both
from nlg.content.lists import LIST_CUT_OFF
from nlg.content.rules.trends import direction_of
from nlg.content.track import Track
from recognition.intent.message import Direction

LIKE_RANKINGS = 0.7  # The least rank correlation of series in "much the same order".
NOTABLE_GAP_CHANGE = 0.1  # Of the larger gap.


class Overlap:
    """Two series, in the rows where both have a value."""

    def __init__(self, one: Track, other: Track) -> None:
        theirs = {row: index for index, row in enumerate(other.keys)}
        self._tracks = one, other
        self._indices = [(index, theirs[row]) for index, row in enumerate(one.keys) if row in theirs]
        self.rows = [one.keys[index] for index, _ in self._indices]
        self.leads = [one.values[i] - other.values[j] for i, j in self._indices]

    def both(self, index: int, *, swapped: bool = False) -> Both:
        one, other = (track.cell(i) for track, i in zip(self._tracks, self._indices[index], strict=True))
        return (other, one) if swapped else (one, other)


def shared_trend(tracks: Sequence[Track]) -> list[relations.SharedTrend]:
    """The series that rose and those that fell, if several have more than one value."""
    tracks = [track for track in tracks if len(track) > 1]
    ways: dict[Direction, list[Track]] = {}
    for track in tracks:
        ways.setdefault(direction_of(track.values[0], track.values[-1]), []).append(track)
    many = len(tracks) > LIST_CUT_OFF  # Among a few, the foremost series goes first, whatever the rest do.
    groups = tuple(
        relations.Group(direction, tuple(track.cell(-1) for track in group[:LIST_CUT_OFF]), len(group))
        for direction, group in sorted(
            ways.items(), key=lambda way: (way[0] is Direction.STABLE, -len(way[1]) * many)
        )
    )
    if len(tracks) < 2:
        return []
    aligned = len({(track.keys[0], track.keys[-1]) for track in tracks}) == 1
    span = (tracks[0].cell(0), tracks[0].cell(-1)) if aligned else None
    return [relations.SharedTrend(groups=groups, span=span)]


def snapshot(tracks: Sequence[Track], row: int, *, strength: float) -> list[relations.Snapshot]:
    panel = tracks[0].anchor.panel
    line = Track.along(tracks[0].chart, panel, row, [track.anchor.series for track in tracks])
    order = line.descending
    if len(line) > LIST_CUT_OFF:
        order = [order[0], order[-1]]
    cells = tuple(map(line.cell, order))
    if len(line) < 2:
        return []
    highs = (
        other
        for track in tracks
        for other, value in zip(track.keys, track.values, strict=True)
        if value >= line.high
    )
    top = strength > 0 and not line.panel.over_time and set(highs) == {row}
    return [relations.Snapshot(cells=cells, out_of=len(line), holds_top=top, strength=strength)]


def gap(overlap: Overlap, rows: Sequence[int] = ()) -> list[relations.Gap]:
    """The gap at two rows, or at the two ends, if the same series is ahead at both."""
    if len(overlap.rows) < 2:
        return []
    first, last = (
        map(overlap.rows.index, rows) if len(rows) == 2 and set(rows) <= set(overlap.rows) else (0, -1)
    )
    before, after = overlap.leads[first], overlap.leads[last]
    if before * after < 0 or abs(after - before) <= NOTABLE_GAP_CHANGE * max(abs(before), abs(after)):
        return []
    swapped = before + after < 0
    return [
        relations.Gap(first=overlap.both(first, swapped=swapped), last=overlap.both(last, swapped=swapped))
    ]


def crossing(overlap: Overlap) -> list[relations.Crossing]:
    apart = [index for index, lead in enumerate(overlap.leads) if lead]
    changes = [
        after
        for before, after in pairwise(apart)
        if (overlap.leads[before] > 0) != (overlap.leads[after] > 0)
    ]
    if not changes:
        return []
    last, swapped = changes[-1], overlap.leads[changes[-1]] < 0
    before, after = overlap.both(last - 1, swapped=swapped), overlap.both(last, swapped=swapped)
    return [relations.Crossing(before=before, after=after, count=len(changes))]


def dominance(higher: Track, others: Sequence[Track]) -> list[relations.Dominance]:
    """In how many rows a series is above all these others, of the rows where any of them has a value."""
    best: dict[int, float] = {}
    for other in others:
        for row, value in zip(other.keys, other.values, strict=True):
            if row not in best or value > best[row]:
                best[row] = value
    contests = [
        value > best[row] for row, value in zip(higher.keys, higher.values, strict=True) if row in best
    ]
    if len(contests) < 2 or sum(contests) * 2 <= len(contests):
        return []
    panel = higher.panel
    return [
        relations.Dominance(
            higher=higher.cell(0),
            others=tuple(other.cell(0) for other in others[:LIST_CUT_OFF]),
            rivals=len(others),
            of_all=len(others) == len(panel.plotted) - 1,
            wins=sum(contests),
            out_of=len(contests),
            complete=len(contests) == len(panel) - len(panel.total_rows),
            strength=sum(contests) / len(contests),
        )
    ]


def same_ranking(tracks: Sequence[Track]) -> list[relations.SameRanking]:
    """Whether all the series put the rows in the order that the first does, or nearly."""
    if any(_rank_correlation(tracks[0], other) < LIKE_RANKINGS for other in tracks[1:]):
        return []
    orders = {tuple(track.keys[index] for index in track.descending) for track in tracks}
    untied = all(len(set(track.values)) == len(track) for track in tracks)
    tops = tuple(track.cell(track.descending[0]) for track in tracks[:LIST_CUT_OFF])
    return [relations.SameRanking(tops=tops, size=len(tracks), identical=len(orders) == 1 and untied)]


def shared_top(tracks: Sequence[Track]) -> list[relations.SharedTop]:
    if len(tracks) < 2 or any(len(track) < 2 or track.values.count(track.high) > 1 for track in tracks):
        return []
    tops = tuple(track.cell(track.values.index(track.high)) for track in tracks)
    alike = len({cell.point.row for cell in tops}) == 1
    return [relations.SharedTop(tops=tops[:LIST_CUT_OFF], size=len(tops))] if alike else []


def _rank_correlation(one: Track, other: Track) -> float:
    """Spearman's, over the rows that both have. It is 0 where either has no order."""
    shared = set(one.keys) & set(other.keys)
    ranks = []
    for track in (one, other):
        values = [value for row, value in zip(track.keys, track.values, strict=True) if row in shared]
        ordered = sorted(values)
        if not values or ordered[0] == ordered[-1]:
            return 0
        ranks.append([bisect_left(ordered, value) + bisect_right(ordered, value) for value in values])
    return correlation(*ranks)


def pair_facts(one: Track, other: Track) -> Iterator[Fact]:
    """How the two series that matter most stand to each other."""
    overlap = Overlap(one, other)
    if len(overlap.rows) < 2:
        return
    crossings = crossing(overlap) if one.panel.over_time else []
    if not crossings or crossings[0].count > 1:  # One crossing says who led when.
        yield from dominance(one, [other]) or dominance(other, [one])
    if one.panel.over_time:
        yield from gap(overlap)
        yield from crossings
    sizes = [float(f"{abs(lead):.9g}") for lead in overlap.leads]
    widest = sizes.index(max(sizes))
    at_an_end = one.panel.over_time and widest in (0, len(sizes) - 1)
    if sizes.count(sizes[widest]) == 1 and not at_an_end:
        yield relations.WidestGap(both=overlap.both(widest, swapped=overlap.leads[widest] < 0))


def dated_column_facts(earliest: Track, latest: Track) -> Iterator[Fact]:
    """What changed between the first and the last of a table's dated columns."""
    overlap = Overlap(latest, earliest)
    changes = [float(f"{lead:.9g}") for lead in overlap.leads]
    if len(changes) < 2 or earliest is latest:
        return
    end, start = overlap.both(0)
    rose, fell = sum(change > 0 for change in changes), sum(change < 0 for change in changes)
    yield relations.Movers(start=start, end=end, rose=rose, fell=fell, out_of=len(changes))
    for size in (max(*changes, 0), min(*changes, 0)):
        if size and changes.count(size) == 1:
            end, start = overlap.both(changes.index(size))
            yield relations.Mover(start=start, end=end)
