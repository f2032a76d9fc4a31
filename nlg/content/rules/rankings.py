"""Content rules for comparing a set of values (Demir et al. 2012, section 4.3)."""

import statistics
from collections.abc import Iterable, Iterator

from nlg.content import arithmetic
from nlg.content.facts import ranking
from nlg.content.facts.base import Fact
from nlg.content.facts.ranking import Place, Standing
from nlg.content.lists import LIST_CUT_OFF
from nlg.content.track import Track
from recognition.chart import Kind
from recognition.chart.totals import is_remainder

CLOSE_TO_AVERAGE = 0.3  # Rank All, rules 2 and 3: values within 30 percent of their average vary slightly.
RUNNERS_UP = 2  # Named after the highest, where there are too many bars to name them all.
PLACES_AT_ONCE = 4
LABEL_WORDS_AT_ONCE = 24
DEEPEST_RANK = 15  # Past this, someone who wants more will ask for a label or the table.
TOP_FEW = 3
FAR_AHEAD = 2.5  # Times the next value.
LISTED_AT_ONCE = 4
PROMINENT_PEAK = 0.25  # Of the range.
LEVEL_BAND = 0.08  # Of the highest value. A series that keeps within it has no peak worth the name.
FEWEST_FOR_MEDIAN = 7
SKEWED = 1 / 3  # An average misleads when no more than this share of the values exceed it.


def highest(track: Track, *, leads: bool = False) -> ranking.Highest:
    place, strength = track.place_of(track.high), _beyond_ends(track, track.high)
    return ranking.Highest(place=place, count=len(track), across=track.across, leads=leads, strength=strength)


def lowest(track: Track, *, leads: bool = False) -> ranking.Lowest:
    strength = _beyond_ends(track, track.low) if track.panel.over_time else not _are_close(track)
    place = track.place_of(track.low)
    return ranking.Lowest(place=place, count=len(track), across=track.across, leads=leads, strength=strength)


def ranked(track: Track, index: int, *, leads: bool = False) -> ranking.Ranked:
    """The place of one value, which is named first among any that tie with it."""
    cell = track.cell(index)
    place = track.place_of(cell.value)
    place = place._replace(cells=(cell, *(other for other in place.cells if other != cell))[:LIST_CUT_OFF])
    kind = {track.low: ranking.Lowest, track.high: ranking.Highest}.get(cell.value, ranking.Ranked)
    return kind(place=place, count=len(track), across=track.across, leads=leads)


def followers(track: Track) -> list[ranking.Followers]:
    """The ranking between the highest and the lowest, in parts short enough to hear. Ties share a value."""
    places = [place for place in track.places(DEEPEST_RANK) if place.cells[0].value != track.low]
    parts: list[list[Place]] = []
    for place in places[1:]:
        room = RUNNERS_UP if len(parts) == 1 and len(track) > LIST_CUT_OFF else PLACES_AT_ONCE
        longer = (*parts[-1], place) if parts else ()
        if longer and sum((each.size + 1) / 2 for each in longer) <= room and _is_sayable(track, longer):
            parts[-1].append(place)
        else:
            parts.append([place])
    ends_on_one = len(parts) > 2 and sum(place.size for place in parts[-1]) == 1
    if ends_on_one and _is_sayable(track, parts[-2] + parts[-1]):
        parts[-2:] = [parts[-2] + parts[-1]]  # One name is not worth a reply.
    return [
        (ranking.MiddlePlaces if number else ranking.Followers)(
            after=places[places.index(part[0]) - 1],
            places=tuple(part),
            count=len(track),
            across=track.across,
            strength=1 / (1 + number) ** 2,
        )
        for number, part in enumerate(parts)
    ]


def _is_sayable(track: Track, places: Iterable[Place]) -> bool:
    """Whether the labels of these places fit in one sentence."""
    labels = (track.chart.label(cell.point) for place in places for cell in place.cells)
    return track.across or sum(len(label.split()) for label in labels) <= LABEL_WORDS_AT_ONCE


def pair(track: Track, one: int, other: int) -> ranking.Pair:
    cells = track.cell(one), track.cell(other)
    behind = (track.panel.labels.texts[track.keys[index]] for index in track.descending[2:])
    in_front = (
        not track.across and {one, other} == set(track.descending[:2]) and all(map(is_remainder, behind))
    )
    return ranking.Pair(
        one=cells[0], other=cells[1], in_front=in_front, count=len(track), across=track.across, leads=True
    )


def difference(track: Track, one: int, other: int, *, of_pair: bool) -> ranking.Difference:
    one, other = sorted((one, other), key=track.values.__getitem__, reverse=True)
    ratio = arithmetic.ratio(track, track.values[one], track.values[other])
    return ranking.Difference(
        one=track.cell(one),
        other=track.cell(other),
        ratio=ratio,
        of_pair=of_pair,
        count=len(track),
        across=track.across,
        strength=min(1, ((ratio or 1) - 1) / (FAR_AHEAD - 1)),
    )


def percent_of_whole(track: Track, amount: float) -> float:
    """Percentages are taken as they stand, even when rounding keeps them from adding up to 100."""
    return amount if track.series.unit.is_percent else amount / sum(track.values) * 100


def share(track: Track, indices: list[int], *, leads: bool = False) -> ranking.Share:
    amount = sum(track.values[index] for index in indices)
    percent = percent_of_whole(track, amount)
    alone_on_top = len(indices) == 1 and amount == track.high and track.values.count(amount) == 1
    standing = (Standing.MAJORITY if percent > 50 else Standing.LARGEST) if alone_on_top else None
    cells = tuple(map(track.cell, indices))
    return ranking.Share(
        cells=cells, percent=percent, standing=standing, count=len(track), leads=leads, strength=percent / 100
    )


def constant(track: Track) -> ranking.Constant:
    return ranking.Constant(first=track.cell(0), last=track.cell(-1), count=len(track), across=track.across)


def bounds(track: Track) -> ranking.Bounds:
    high, low = highest(track), lowest(track)
    return ranking.Bounds(
        highest=high,
        lowest=low,
        points=high.points + low.points,
        count=len(track),
        strength=not track.panel.over_time,
    )


def listings(track: Track, indices: range, *, unlike: bool) -> list[ranking.Listing]:
    parts = [indices[start : start + LISTED_AT_ONCE] for start in range(0, len(indices), LISTED_AT_ONCE)]
    return [
        ranking.Listing(
            cells=tuple(map(track.cell, part)), count=len(track), unlike=unlike, leads=part[0] == 0
        )
        for part in parts
    ]


def ordered_facts(track: Track) -> Iterator[Fact]:
    """What a trend along ordered labels leaves out: the values between its ends."""
    if len(track) <= 2 + 2 * LISTED_AT_ONCE:
        yield from listings(track, range(1, len(track) - 1), unlike=False)
    ends = track.values[0], track.values[-1]
    yield from (fact for fact in (highest(track), lowest(track)) if fact.place.cells[0].value not in ends)
    yield from statistic_facts(track)


def below_zero(track: Track) -> Iterator[Fact]:
    negative = [index for index, value in enumerate(track.values) if value < 0]
    if 1 < len(negative) < len(track):
        cells = tuple(map(track.cell, negative[:LIST_CUT_OFF]))
        yield ranking.BelowZero(cells=cells, size=len(negative), count=len(track), across=track.across)


def ranking_facts(track: Track) -> Iterator[Fact]:
    """How the bars of a series that varies stand to each other."""
    first, second = track.descending[:2]
    alone_on_top = track.values[first] > track.values[second]
    yield highest(track)
    yield from followers(track)
    yield lowest(track)
    yield from below_zero(track)
    if alone_on_top and (len(track) == 2 or track.values[second] > track.low):
        yield difference(track, first, second, of_pair=len(track) == 2)
    if len(track) < 3:
        return
    close = _are_close(track)
    if track.low:  # How far the top is above zero has been said.
        yield ranking.Spread(
            high=track.cell(first),
            low=track.cell(track.descending[-1]),
            ratio=arithmetic.ratio(track, track.high, track.low),
            close=close,
            count=len(track),
            across=track.across,
            strength=close,
        )
    yield from statistic_facts(track)
    # People may give several answers, so a sum near 100 percent can be chance.
    if track.across or not _is_divided(track) or arithmetic.are_answers(track):
        return
    if alone_on_top and not track.series.unit.is_percent:
        yield share(track, [first])
    if any(is_remainder(track.panel.labels.texts[track.keys[i]]) for i in track.descending[:TOP_FEW]):
        return  # "Others" is not one of the top 3.
    if (
        len(track) > LIST_CUT_OFF
        and track.values[track.descending[TOP_FEW - 1]] > track.values[track.descending[TOP_FEW]]
    ):
        yield share(track, track.descending[:TOP_FEW])


def statistic_facts(track: Track) -> Iterator[Fact]:
    if track.across or len(track) < 3:
        return
    first, last, count = track.cell(0), track.cell(-1), len(track)
    if arithmetic.can_add(track) or (track.panel.kind is Kind.PIE and not track.series.unit.is_percent):
        yield ranking.Sum(first=first, last=last, count=count, amount=sum(track.values))
    if not track.panel.over_time and (_is_whole(track) or arithmetic.are_answers(track)):
        return  # The average of such shares tells little but how many there are.
    if not track.panel.over_time and any(is_remainder(track.panel.labels.texts[row]) for row in track.keys):
        return  # "Other" stands for an unknown number of things.
    if not track.panel.over_time and arithmetic.has_nested_rows(track.panel):
        return  # Some things would be counted twice.
    yield ranking.Average(first=first, last=last, count=count, amount=track.mean)
    if count >= FEWEST_FOR_MEDIAN and not track.panel.over_time:
        yield ranking.Median(first=first, last=last, count=count, amount=statistics.median(track.values))
        above = sum(value > track.mean for value in track.values)
        if 0 < above <= SKEWED * count:
            yield ranking.AboveAverage(first=first, last=last, count=count, amount=track.mean, above=above)


def _is_divided(track: Track) -> bool:
    """Whether the values are the parts of something."""
    return _is_whole(track) or arithmetic.can_add(track)


def _is_whole(track: Track) -> bool:
    is_pie = track.panel.kind is Kind.PIE and track.low >= 0 and not track.series.unit.is_percent
    return is_pie or arithmetic.is_whole(track)


def _are_close(track: Track) -> bool:
    return max(track.mean - track.low, track.high - track.mean) <= CLOSE_TO_AVERAGE * track.mean


def _beyond_ends(track: Track, extreme: float) -> float:
    """How far a peak or trough lies outside the first and last values, which alone would hide it."""
    if not track.panel.over_time or track.high - track.low <= LEVEL_BAND * abs(track.high):
        return 0
    beyond = min(abs(extreme - end) for end in (track.values[0], track.values[-1]))
    return min(1, beyond / (track.high - track.low) / PROMINENT_PEAK)
