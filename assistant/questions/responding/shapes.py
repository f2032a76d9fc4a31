"""Answers about the shape of the data: trends, runs, crossings, correlation, outliers and gaps."""

import statistics
from collections.abc import Sequence
from itertools import combinations, groupby, islice, pairwise

from assistant.questions.answer import Answer, Status, answered
from assistant.questions.query import Correlation, Count, Crossings, Gaps, Holds, Outliers, Streak, Trend
from assistant.questions.responding.desk import PART, Desk, focus_of
from assistant.questions.responding.verdicts import with_verdict
from assistant.questions.values import Item, UnworkableError
from nlg.content.answers import propositions as said
from nlg.content.facts import relations
from nlg.content.facts.base import Cell
from nlg.content.lists import LIST_CUT_OFF
from nlg.content.rules.scatter import scatter_facts
from nlg.content.track import Track
from nlg.surface.wording.relations import STRENGTHS
from recognition.chart import Channel, Point
from recognition.intent.message import Direction

_CLEAR_TREND = 0.2  # The line of best fit must cover this share of the values' range, or they only wander.
_STANDS_OUT = 0.1  # A peak is worth saying when it is this share of the range beyond both ends.
_TRENDS = ("increasing", "decreasing")
_FENCE = 1.5  # Tukey's: an outlier is this many interquartile ranges outside the middle half.
_FEWEST_FOR_QUARTILES = 5
_MOST_CROSSING_LINES = 12  # The pairs of more lines are too many to follow, or to compare quickly.


def trend(desk: Desk, query: Trend) -> Answer:
    lines = [line for line in desk.evaluate.lines(query.cells, query.along) if len(line) > 1]
    member = desk.grid[query.along].member
    if not lines or any(member(line[0].point) == member(line[1].point) for line in lines):
        raise UnworkableError
    courses = [_course(desk, query, line) for line in lines]
    directions = {course.direction for course in courses}
    left = len(courses) - PART

    def part(start: int) -> Answer:
        shown = courses[start : start + PART]
        return answered((), *shown, *([said.Remaining(count=left - start)] if left > start else []))

    answer = Answer(
        Status.ANSWERED, (), part(0).propositions, later=map(part, range(PART, len(courses), PART))
    )
    if query.expected:
        against = any(c.falls if query.expected is Direction.RISING else c.rises for c in courses)
        return with_verdict(answer, directions == {query.expected} and not (query.unbroken and against))
    if query.wavering:
        return with_verdict(answer, any(course.rises and course.falls for course in courses))
    if directions in ({Direction.RISING}, {Direction.FALLING}) and len(courses) == 1:
        return with_verdict(answer, (query.choices or _TRENDS)[Direction.FALLING in directions])
    return answer


def _course(desk: Desk, query: Trend, line: Sequence[Item]) -> said.Moved:
    source, values = desk.evaluate(query.cells), [item.value for item in line]
    high, low = max(line), min(line)
    margin = _STANDS_OUT * (high.value - low.value)
    start, end = desk.figure(line[0], source), desk.figure(line[-1], source)
    return said.Moved(
        points=start.on + end.on,
        worked=desk.worked(query.cells, line[:1]),
        along=query.along,
        direction=_direction(values),
        start=start,
        end=end,
        peak=desk.figure(high, source) if high.value > max(start.value, end.value) + margin else None,
        trough=desk.figure(low, source) if low.value < min(start.value, end.value) - margin else None,
        rises=sum(b > a for a, b in pairwise(values)),
        falls=sum(b < a for a, b in pairwise(values)),
    )


def _direction(values: Sequence[float]) -> Direction:
    """The way that both the ends and the line of best fit go, if they agree."""
    size = max(map(abs, values)) or 1.0  # Scaled, so that no square overflows.
    scaled = [value / size for value in values]
    climb = statistics.linear_regression(range(len(scaled)), scaled).slope * (len(scaled) - 1)
    if climb * (scaled[-1] - scaled[0]) <= 0 or abs(climb) < _CLEAR_TREND * (max(scaled) - min(scaled)):
        return Direction.STABLE
    return Direction.RISING if climb > 0 else Direction.FALLING


def streak(desk: Desk, query: Streak) -> Answer:
    dimension, lines = desk.grid[query.along], desk.evaluate.lines(query.changes, query.along)
    if len(lines) != 1:
        raise UnworkableError
    numbered = enumerate(dimension.member(item.point) for item in lines[0])
    runs = [[member for _, member in run] for _, run in groupby(numbered, lambda pair: pair[1] - pair[0])]
    run = runs[-1] if query.latest else max(runs, key=len)
    first, last = dimension.pick(run[0]), dimension.pick(run[-1])
    worked = desk.worked(query.changes, lines[0][:1])
    return answered(
        [float(len(run))],
        said.Run(worked=worked, first=first, last=last, length=len(run), latest=query.latest),
    )


def crossings(desk: Desk, query: Crossings) -> Answer:
    between, along = desk.grid[query.between], desk.grid[query.along]
    lines = desk.evaluate.lines(query.cells, query.along)
    if not 1 < len(lines) <= _MOST_CROSSING_LINES or desk.evaluate(query.cells).mixed:
        raise UnworkableError
    events = []
    for ours, theirs in combinations(lines, 2):
        at = {along.member(item.point): item for item in theirs}
        pairs = [(a, b) for a in ours if (b := at.get(along.member(a.point))) and a.value != b.value]
        for (a, b), (c, d) in pairwise(pairs):
            if (a.value > b.value) != (c.value > d.value):
                events.append((along.member(c.point), max(c, d).point, min(c, d).point))
    events.sort()
    shown = tuple(
        (along.pick(when), between.pick(between.member(over)), between.pick(between.member(under)))
        for when, over, under in events[:LIST_CUT_OFF]
    )
    crossed = said.Crossed(crossings=shown, count=len(events), between=query.between)
    if query.wanted is Holds:
        return with_verdict(answered((), crossed), bool(events))
    times = dict.fromkeys(when.name for when, _, _ in shown)
    return answered([float(len(events))] if query.wanted is Count else times, crossed)


def correlation(desk: Desk, query: Correlation) -> Answer:
    pairs = desk.evaluate.paired(query.first, query.second, query.by)
    columns = [[pair[side].value for pair in pairs] for side in (0, 1)]
    if len(pairs) < 3 or any(len(set(column)) < 2 for column in columns):
        raise UnworkableError
    a, b = pairs[0]
    if a.point.series == b.point.series:
        raise UnworkableError
    xs, ys = ([value / size for value in column] for column in columns for size in [max(map(abs, column))])
    r = max(-1.0, min(1.0, statistics.correlation(xs, ys)))
    fact = relations.Correlation(both=(Cell(a.point, a.value), Cell(b.point, b.value)), r=r, count=len(pairs))
    answer = answered([round(r, 2)], fact)
    if query.expected is None:
        return answer
    return with_verdict(answer, abs(r) >= min(least for least, _ in STRENGTHS) and r * query.expected >= 0)


def outliers(desk: Desk, query: Outliers) -> Answer:
    answer = (None if query.cells.picks else _off_the_pattern(desk)) or _beyond_the_fences(desk, query)
    found = query.suspect.name in answer.value if query.suspect else bool(answer.value)
    return with_verdict(answer, found) if query.whether else answer


def _off_the_pattern(desk: Desk) -> Answer | None:
    chart, panel = desk.grid.chart, desk.grid.chart.panels[0]
    if (across := panel.series_on(Channel.ACROSS)) is None or not panel.plotted:
        return None
    facts = scatter_facts(Track.down(chart, 0, across), Track.down(chart, 0, panel.plotted[0]))
    outlier = next((fact for fact in facts if isinstance(fact, relations.Outlier)), None)
    return (
        Answer(Status.ANSWERED, (chart.label(outlier.points[0]),), (outlier,), outlier.points[-1:])
        if outlier
        else None
    )


def _beyond_the_fences(desk: Desk, query: Outliers) -> Answer:
    source = desk.evaluate(query.cells)
    if source.mixed or len(source) < _FEWEST_FOR_QUARTILES:
        raise UnworkableError
    low, middle, high = statistics.quantiles([item.value for item in source.items], method="inclusive")
    reach = _FENCE * (high - low)
    far = [item for item in source.items if not low - reach <= item.value <= high + reach]
    shown = sorted(far, key=lambda item: -abs(item.value - middle))[:LIST_CUT_OFF]
    worked = desk.worked(query.cells, shown)
    names = tuple(figure.members[0].name for figure in worked.figures if figure.members)
    return Answer(
        Status.ANSWERED,
        names,
        (said.Apart(worked=worked, figures=worked.figures, count=len(far)),),
        focus_of(shown),
    )


def gaps(desk: Desk, query: Gaps) -> Answer:
    chart = desk.grid.chart
    cells = (Point(p, s, row) for p, s, rows in desk.grid.tracks(query.cells.picks) for row in rows)
    missing = [point for point in cells if chart.value(point) is None]
    names = tuple(desk.picks_at(point, desk.grid.main_facets) for point in islice(missing, LIST_CUT_OFF))
    whole = len(missing) == len(names)
    value = dict.fromkeys(
        p.name for picks in names for p in picks if whole and p.facet == (query.facet or picks[0].facet)
    )
    answer = answered(value, said.Gapped(names=names, count=len(missing)))
    return with_verdict(answer, bool(missing)) if query.whether else answer
