"""Content rules for a series over time (Demir et al. 2012, section 4.3; the line graph paper, section 4)."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from nlg.content import arithmetic
from nlg.content.certainty import Certainty
from nlg.content.facts import trend
from nlg.content.facts.base import Fact
from nlg.content.facts.trend import Course, Leg, Link, Manner
from nlg.content.rules import rankings
from nlg.content.track import Track
from recognition.intent.message import Direction

SLIGHT_CHANGE = 0.05  # Of the starting value.
SHARP_STEP = 0.25  # The mean step of a short, sharp leg, as a share of the series' range and of its level.
UNEVEN_TRAVEL = 1.6  # A leg is uneven when its steps add up to this many times its net change.
STEADY_STEP = 0.4  # No one step of a steady leg makes up more than this share of it.
LARGE_MULTIPLE = 3  # Section 4.3, rule 3: the overall change matters when the value triples.
FEW_EXCEPTIONS = 3  # More are counted, not named.
MOSTLY_ONE_WAY = 0.35  # With a larger share of the steps against a trend, they are no exceptions.
VOLATILE_TURNS = 0.4  # The share of points at which a volatile series turns.
VOLATILE_TRAVEL = 2.5  # And its steps add up to this many times its range.
LONG_RUN = 4
NOTABLE_RUN = 0.2  # Of all the steps.
STEEPER_BY = 1.5
WELL_BELOW_PEAK = 0.1  # Of the range.


def direction_of(start: float, end: float) -> Direction:
    return Direction.RISING if end > start else Direction.FALLING if end < start else Direction.STABLE


def leg_of(track: Track, start: int, end: int, *, stable: bool = False, sudden: bool = False) -> Leg:
    """The leg between two of a track's values. Its direction is that of the values, whatever was claimed."""
    values = track.values[start : end + 1]
    direction = Direction.STABLE if stable and len(values) > 2 else direction_of(values[0], values[-1])
    extreme = {Direction.RISING: track.high, Direction.FALLING: track.low}.get(direction)
    turns = end < len(track) - 1 and values[-1] == extreme and track.values.count(values[-1]) == 1
    low, high = (track.cell(start + values.index(bound(values))) for bound in (min, max))
    return Leg(
        track.cell(start),
        track.cell(end),
        direction,
        (low, high) if direction is Direction.STABLE else (),
        sudden,
        turns,
    )


def turning_at_extremes(track: Track, legs: Sequence[Leg]) -> list[Leg]:
    """Where a rise gives way to a fall, a listener takes the turn for the peak. So it is moved there."""
    moved = list(legs[:1])
    for after in legs[1:]:
        before = moved.pop()
        if {before.direction, after.direction} == {Direction.RISING, Direction.FALLING}:
            start, end = track.nearest(before.start.point.row), track.nearest(after.end.point.row)
            inner = sorted(
                range(start + 1, end), key=lambda index: track.keys[index] != after.start.point.row
            )
            turn = (max if before.direction is Direction.RISING else min)(inner, key=track.values.__getitem__)
            before, after = leg_of(track, start, turn), leg_of(track, turn, end)
        moved += [before, after]
    return moved


def course(track: Track, legs: Sequence[Leg], link: Link | None = None) -> list[Fact]:
    """A course, with the pace of those legs that have a notable one."""
    parts = [part for leg in legs for part in _parted_at_forecast(track, leg)]
    paces = [
        trend.Pace(leg=leg, manner=manner) for leg in parts if (manner := _manner(track, leg, len(legs)))
    ]
    return [Course(legs=tuple(parts), link=link), *paces[: min(2, len(legs))]]


def _parted_at_forecast(track: Track, leg: Leg) -> list[Leg]:
    """What has happened and what is forecast are told apart."""
    start, end = track.nearest(leg.start.point.row), track.nearest(leg.end.point.row)
    firm = _last_firm(track)
    if not start < firm < end:
        return [leg]
    return [leg_of(track, start, firm, stable=leg.direction is Direction.STABLE), leg_of(track, firm, end)]


def whole_course(track: Track, link: Link | None = None) -> Course:
    return Course(legs=tuple(_parted_at_forecast(track, leg_of(track, 0, len(track) - 1))), link=link)


def onward(track: Track, start: int) -> list[Leg]:
    """The way from one value to the last, if it is not the last."""
    last = len(track) - 1
    return _parted_at_forecast(track, leg_of(track, start, last)) if start < last else []


def change(track: Track, start: int, end: int) -> trend.Change:
    first, last = track.cell(start), track.cell(end)
    percent = arithmetic.percent_change(track, first.value, last.value)
    kind = trend.NetChange if (start, end) == (0, len(track) - 1) else trend.Change
    multiple = arithmetic.ratio(track, first.value, last.value) or 1
    return kind(
        start=first, end=last, percent=percent, strength=min(1, (multiple - 1) / (LARGE_MULTIPLE - 1))
    )


def span(track: Track) -> trend.Span:
    return trend.Span(start=track.cell(0), end=track.cell(-1))


def trend_facts(track: Track, legs: Sequence[Leg]) -> Iterator[Fact]:
    """All that can be said of a series that varies over time. `legs` are the trends that a viewer sees."""
    steps = track.steps
    firm = _last_firm(track)
    if 0 <= firm < len(track) - 1:
        yield trend.LastFirm(cell=track.cell(firm))
    if steps and track.values[0] != track.values[-1]:
        net = change(track, 0, len(track) - 1)
        parted = 0 < firm < len(track) - 1
        yield trend.ProjectedChange(start=net.start, end=net.end, percent=net.percent) if parted else net
    if len(steps) < 2:
        yield trend.Latest(cell=track.cell(-1))
        return
    exceptions = list(_exceptions(track, steps)) if len(legs) < 2 else []
    yield from extreme_facts(track)
    yield trend.Latest(cell=track.cell(-1))
    yield from exceptions
    yield from rankings.below_zero(track)
    yield from () if arithmetic.are_ranks(track.series) else _from_peak(track)
    if not any(each.count <= FEW_EXCEPTIONS for each in exceptions):
        yield from _runs(track, steps, legs)
    yield from _volatility(track, steps)
    if len(legs) < 2:
        yield from _rate(track)
    yield from _steeper(track, legs)
    yield from largest_steps(track)
    yield from _other_steps(track, steps)
    yield from rankings.statistic_facts(track)


def extreme_facts(track: Track) -> Iterator[Fact]:
    """The peak and the trough, unless a series that only rises or only falls leaves no doubt of them."""
    steps = track.steps
    if min(steps, default=0) >= 0 or max(steps) <= 0:
        return
    if {track.high, track.low} == {track.values[0], track.values[-1]}:
        yield rankings.bounds(track)
    else:
        yield from (rankings.highest(track), rankings.lowest(track))


def largest_steps(track: Track) -> Iterator[Fact]:
    sizes = track.steps
    if len(set(sizes)) < 2:
        return
    for size in (max(*sizes, 0), min(*sizes, 0)):
        if size and sizes.count(size) <= FEW_EXCEPTIONS:  # A step that is so common is no record.
            index = sizes.index(size)
            start, end = track.cell(index), track.cell(index + 1)
            yield trend.LargestStep(
                start=start,
                end=end,
                percent=arithmetic.percent_change(track, start.value, end.value),
                ties=sizes.count(size) - 1,
                only=sum(step * size > 0 for step in sizes) == 1,
                strength=min(1, abs(size) / (track.high - track.low)),
            )


def _manner(track: Track, leg: Leg, among: int) -> Manner | None:
    if leg.direction is Direction.STABLE or leg.sudden:
        return None
    values = track.values[track.nearest(leg.start.point.row) : track.nearest(leg.end.point.row) + 1]
    sizes = [abs(after - before) for before, after in pairwise(values)]
    net, level = abs(values[-1] - values[0]), max(abs(values[0]), abs(values[-1]))
    if sum(sizes) >= UNEVEN_TRAVEL * net and max(values) - min(values) >= SLIGHT_CHANGE * level:
        return Manner.UNEVEN if among == 1 else None
    if net < SLIGHT_CHANGE * abs(values[0]) and arithmetic.has_ratios(track):
        return Manner.SLIGHT
    if among > 1 and net / len(sizes) >= SHARP_STEP * max(track.high - track.low, level):
        return Manner.SHARP
    one_way = values in (sorted(values), sorted(values, reverse=True))
    return Manner.STEADY if one_way and len(sizes) > 2 and max(sizes) <= STEADY_STEP * net else None


def _last_firm(track: Track) -> int:
    """The index of the value before a closing run of forecasts, or -1 if all are."""
    unsettled = Certainty(track.chart).is_unsettled
    return next(
        (index for index in reversed(range(len(track))) if not unsettled(track.cell(index).point)), -1
    )


def _other_steps(track: Track, steps: list[float]) -> Iterator[Fact]:
    sizes = [abs(step) for step in steps]
    least = min(sizes)
    if least and sizes.count(least) == 1 and len(steps) >= LONG_RUN and _are_even(track):
        index = sizes.index(least)
        yield trend.SmallestStep(start=track.cell(index), end=track.cell(index + 1), percent=None)
    latest = steps[-1]
    if latest and steps.count(latest) == 1 and latest == (max if latest > 0 else min)(steps):
        return  # It is told as the largest, which says more.
    start, end = track.cell(-2), track.cell(-1)
    yield trend.LatestStep(
        start=start, end=end, percent=arithmetic.percent_change(track, start.value, end.value)
    )


def _are_even(track: Track) -> bool:
    return all(arithmetic.are_consecutive(track.panel, a, b) for a, b in pairwise(track.keys))


def _runs(track: Track, steps: list[float], legs: Sequence[Leg]) -> Iterator[Fact]:
    runs, start = [], 0
    for sign, run in groupby((step > 0) - (step < 0) for step in steps):
        length = len(list(run))
        runs += [(length, start)] if sign else []
        start += length
    length, start = max(runs, default=(0, 0))
    if length >= max(LONG_RUN, NOTABLE_RUN * len(steps)) and sum(other == length for other, _ in runs) == 1:
        ends = track.cell(start), track.cell(start + length)
        if len(legs) < 2 or all((leg.start, leg.end) != ends for leg in legs):
            yield trend.Unbroken(start=ends[0], end=ends[1], steps=length, whole=length == len(steps))


def _volatility(track: Track, steps: list[float]) -> Iterator[Fact]:
    turns = sum((a > 0) != (b > 0) for a, b in pairwise(step for step in steps if step))
    travel = sum(map(abs, steps))
    ranges = travel / (track.high - track.low)
    if turns > FEW_EXCEPTIONS and turns >= VOLATILE_TURNS * len(steps) and ranges >= VOLATILE_TRAVEL:
        trendless = 1 - abs(track.values[-1] - track.values[0]) / (track.high - track.low)
        strength = min(1, ranges / (3 * VOLATILE_TRAVEL)) * trendless
        yield trend.Volatility(
            last=track.cell(-1), turns=turns, typical_step=travel / len(steps), strength=strength
        )


def _from_peak(track: Track) -> Iterator[Fact]:
    index, last = track.values.index(track.high), track.cell(-1)
    drop = (track.high - last.value) / (track.high - track.low)
    if 0 < index < len(track) - 2 and drop >= WELL_BELOW_PEAK and track.values.count(track.high) == 1:
        percent = arithmetic.percent_change(track, track.high, last.value)
        yield trend.FromPeak(peak=track.cell(index), last=last, percent=percent, strength=drop)


def _rate(track: Track) -> Iterator[Fact]:
    net = track.values[-1] - track.values[0]
    time = arithmetic.elapsed(track.panel, track.keys[0], track.keys[-1])
    if time and abs(net) >= (track.high - track.low) / 2:
        yield trend.Rate(start=track.cell(0), end=track.cell(-1), amount=net / time[0], per=time[1])


def _exceptions(track: Track, steps: list[float]) -> Iterator[trend.Exceptions]:
    """Section 4.3, rule 2: say where a trend is not steady, or the listener will infer that it is."""
    net = track.values[-1] - track.values[0]
    against = [index for index, step in enumerate(steps) if step and (step > 0) != (net > 0)]
    if against and abs(net) >= (track.high - track.low) / 2 and len(against) <= MOSTLY_ONE_WAY * len(steps):
        yield trend.Exceptions(
            direction=direction_of(net, 0),
            steps=tuple((track.cell(index), track.cell(index + 1)) for index in against[:FEW_EXCEPTIONS]),
            count=len(against),
            out_of=len(steps),
            strength=1 if len(against) <= FEW_EXCEPTIONS else 0,
        )


def _steeper(track: Track, legs: Sequence[Leg]) -> Iterator[Fact]:
    slopes = []
    for leg in legs:
        time = arithmetic.elapsed(track.panel, leg.start.point.row, leg.end.point.row)
        if time and leg.direction is not Direction.STABLE:
            slopes.append((abs(leg.end.value - leg.start.value) / time[0], time[1], leg))
    slopes.sort(key=lambda slope: slope[0])
    if len(slopes) > 1 and slopes[0][1] == slopes[-1][1] and slopes[-1][0] >= STEEPER_BY * slopes[0][0] > 0:
        ratio = slopes[-1][0] / slopes[0][0]
        yield trend.Steeper(steep=slopes[-1][2], gentle=slopes[0][2], ratio=ratio, strength=1 - 1 / ratio)
