"""Each kind of fact worked out again from the chart's cells, in exact fractions and with no code of nlg's.

A check asserts what the fact claims, and returns the figures that its sentence must give and those it may.
"""

from fractions import Fraction
from itertools import groupby, pairwise

import numpy as np

from nlg.content.facts import context, ranking, relations, trend
from recognition.intent.message import Direction

CHECKS = {}


def checks(*kinds):
    def register(function):
        CHECKS.update(dict.fromkeys(kinds, function))
        return function

    return register


class Cells:
    """The chart's table, as fractions."""

    def __init__(self, chart):
        self.panel = chart.panels[0]
        self.table = [[None if v is None else Fraction(str(v)) for v in s.values] for s in self.panel.series]

    def __call__(self, cell):
        value = self.table[cell.point.series][cell.point.row]
        assert float(value) == cell.value
        return value

    def column(self, point):
        return {row: v for row, v in enumerate(self.table[point.series]) if v is not None}

    def row(self, point):
        return [column[point.row] for column in self.table if column[point.row] is not None]

    def compared(self, fact):
        point = fact.points[0]
        return self.row(point) if getattr(fact, "across", False) else list(self.column(point).values())

    def steps(self, fact):
        return [after - before for before, after in pairwise(self.compared(fact))]

    def leads(self, one, other):
        mine, theirs = self.column(one.point), self.column(other.point)
        return {row: mine[row] - theirs[row] for row in mine if row in theirs}


def sign(number):
    return (number > 0) - (number < 0)


SIGNS = {Direction.RISING: 1, Direction.FALLING: -1, Direction.STABLE: 0}


def sizes(start, end, cells):
    """The ways to give a change. A percent change or a multiple needs two positive amounts."""
    found = [abs(end - start)]
    if start > 0 and end > 0:
        found.append(max(start, end) / min(start, end))
        if not cells.panel.series[0].unit.is_percent:
            found.append(abs(end - start) / start * 100)
    return found


def check_place(place, values, cells):
    value = cells(place.cells[0])
    assert all(cells(cell) == value for cell in place.cells)
    assert (place.size, place.rank) == (values.count(value), 1 + sum(other > value for other in values))
    return value


@checks(ranking.Highest, ranking.Lowest, ranking.Ranked)
def ranked(fact, cells):
    values = cells.compared(fact)
    value = check_place(fact.place, values, cells)
    assert value == {ranking.Highest: max(values), ranking.Lowest: min(values)}.get(type(fact), value)
    return [value], [len(values), fact.place.rank, fact.place.size, fact.place.size - 3]


@checks(ranking.Bounds)
def bounds(fact, cells):
    (high, also), (low, more) = ranked(fact.highest, cells), ranked(fact.lowest, cells)
    return high + low, also + more


@checks(ranking.Followers, ranking.MiddlePlaces)
def followers(fact, cells):
    values = cells.compared(fact)
    places = [fact.after, *fact.places]
    assert all(b.rank == a.rank + a.size for a, b in pairwise(places))
    must = [check_place(place, values, cells) for place in fact.places]
    return must, [fact.places[0].rank, *(place.size - 3 for place in fact.places)]


@checks(ranking.Pair)
def pair(fact, cells):
    return [cells(fact.one), cells(fact.other)], []


@checks(ranking.Difference)
def difference(fact, cells):
    if not fact.of_pair:
        assert [cells(fact.other), cells(fact.one)] == sorted(cells.compared(fact))[-2:]
    assert cells(fact.one) > cells(fact.other)
    return [], sizes(cells(fact.other), cells(fact.one), cells)


@checks(ranking.Spread)
def spread(fact, cells):
    values = cells.compared(fact)
    return [], [len(values), *sizes(min(values), max(values), cells)]


@checks(ranking.Constant)
def constant(fact, cells):
    (value,) = set(values := cells.compared(fact))
    return [value], [len(values)]


@checks(ranking.BelowZero)
def below_zero(fact, cells):
    values = cells.compared(fact)
    assert fact.size == sum(value < 0 for value in values)
    assert all(cells(cell) < 0 for cell in fact.cells)
    return [], [fact.size, len(values)]


def percent_of(part, values, cells):
    assert min(values) >= 0
    return part if cells.panel.series[0].unit.is_percent else part / sum(values) * 100


@checks(ranking.Share)
def share(fact, cells):
    values, parts = cells.compared(fact), [cells(cell) for cell in fact.cells]
    percent = percent_of(sum(parts), values, cells)
    if fact.standing or len(parts) > 1:
        assert parts == sorted(values, reverse=True)[: len(parts)]
    if fact.standing is ranking.Standing.MAJORITY:
        assert percent > 50
    return ([], [99, percent, len(parts), *parts]) if percent >= 99.5 else ([percent], [len(parts), *parts])


@checks(ranking.EvenSplit)
def even_split(fact, cells):
    values = cells.compared(fact)
    assert max(values) <= 2 * min(values)
    return [percent_of(end(values), values, cells) for end in (min, max)], [len(values)]


@checks(ranking.Average, ranking.Median, ranking.Sum)
def statistic(fact, cells):
    values = cells.compared(fact)
    if isinstance(fact, ranking.Sum):
        assert not cells.panel.series[0].unit.is_percent
    middle = sorted(values)[(len(values) - 1) // 2 : len(values) // 2 + 1]
    amounts = {
        ranking.Average: sum(values) / len(values),
        ranking.Median: sum(middle) / len(middle),
        ranking.Sum: sum(values),
    }
    return [amounts[type(fact)], len(values)], []


@checks(ranking.AboveAverage)
def above_average(fact, cells):
    values = cells.compared(fact)
    return [sum(value * len(values) > sum(values) for value in values), len(values)], []


@checks(trend.Course)
def course(fact, cells):
    must, may, column = [], [], cells.column(fact.points[0])
    for leg in fact.legs:
        inside = [v for row, v in column.items() if leg.start.point.row <= row <= leg.end.point.row]
        if leg.direction is Direction.STABLE:
            must += [min(inside), max(inside)]
        else:
            assert sign(inside[-1] - inside[0]) == SIGNS[leg.direction]
            must.append(inside[-1])
            may.append(inside[0])
        if leg.ends_at_extreme:
            assert inside[-1] == (max if leg.direction is Direction.RISING else min)(column.values())
    return must, may


@checks(trend.Pace)
def pace(fact, cells):
    rows = range(fact.leg.start.point.row, fact.leg.end.point.row + 1)
    inside = [v for row, v in cells.column(fact.points[0]).items() if row in rows]
    ways = {sign(b - a) for a, b in pairwise(inside)} - {0}
    assert len(ways) == {trend.Manner.STEADY: 1, trend.Manner.UNEVEN: 2}.get(fact.manner, len(ways))
    return [], []


@checks(trend.Span)
def span(fact, cells):
    values = cells.compared(fact)
    return [values[0], values[-1]], []


@checks(trend.Change, trend.NetChange, trend.LatestStep, trend.SmallestStep, trend.LargestStep)
def change(fact, cells):
    values, steps = cells.compared(fact), cells.steps(fact)
    start, end = cells(fact.start), cells(fact.end)
    may = [*sizes(start, end, cells), 99]
    if isinstance(fact, trend.NetChange):
        assert (start, end) == (values[0], values[-1])
    if isinstance(fact, trend.LatestStep):
        assert [start, end] == values[-2:]
    if isinstance(fact, trend.SmallestStep):
        assert abs(end - start) == min(map(abs, steps))
    if isinstance(fact, trend.LargestStep):
        assert end - start == (max if end > start else min)(steps)
        assert fact.only == ([sign(step) for step in steps].count(sign(end - start)) == 1)
        may.append(steps.count(end - start))
    return [abs(end - start)] if isinstance(fact, trend.Step) and end != start else [], may


@checks(trend.Rate)
def rate(fact, cells):
    column = cells.column(fact.points[0])
    first, last = min(column), max(column)
    return [abs(column[last] - column[first]) / (last - first)], []


@checks(trend.Exceptions)
def exceptions(fact, cells):
    against = [step for step in cells.steps(fact) if sign(step) == SIGNS[fact.direction]]
    assert fact.count == len(against)
    assert sign(sum(cells.steps(fact))) == -SIGNS[fact.direction]
    assert [cells(end) - cells(start) for start, end in fact.steps] == against[: len(fact.steps)]
    return [], [len(against), abs(against[0])]


@checks(trend.Unbroken)
def unbroken(fact, cells):
    steps = cells.steps(fact)
    longest = max(len(list(run)) for way, run in groupby(map(sign, steps)) if way)
    inside = [
        v
        for row, v in cells.column(fact.points[0]).items()
        if fact.start.point.row <= row <= fact.end.point.row
    ]
    assert len({sign(b - a) for a, b in pairwise(inside)}) == 1
    assert (len(inside) - 1, fact.whole) == (longest, longest == len(steps))
    return [], []


@checks(trend.Volatility)
def volatility(fact, cells):
    steps = cells.steps(fact)
    runs = list(groupby(sign(step) for step in steps if step))
    return [len(runs) - 1, sum(map(abs, steps)) / len(steps)], []


@checks(trend.Steeper)
def steeper(fact, cells):
    steep, gentle = (
        abs(cells(leg.end) - cells(leg.start)) / (leg.end.point.row - leg.start.point.row)
        for leg in (fact.steep, fact.gentle)
    )
    return [], [steep / gentle]


@checks(trend.Value, trend.Earliest, trend.Latest)
def value(fact, cells):
    if isinstance(fact, trend.Earliest):
        assert fact.cell.point.row == min(cells.column(fact.cell.point))
    if isinstance(fact, trend.Latest):
        assert fact.cell.point.row == max(cells.column(fact.cell.point))
    return [cells(fact.cell)], []


@checks(trend.FromPeak)
def from_peak(fact, cells):
    values = cells.compared(fact)
    return [], [*sizes(max(values), values[-1], cells), 99]


@checks(relations.SharedTrend)
def shared_trend(fact, cells):
    columns = [[v for v in column if v is not None] for column in cells.table]
    ways = {index: sign(c[-1] - c[0]) for index, c in enumerate(columns) if len(c) > 1}
    for group in fact.groups:
        assert group.size == list(ways.values()).count(SIGNS[group.direction])
        assert all(ways[cell.point.series] == SIGNS[group.direction] for cell in group.cells)
    assert sum(group.size for group in fact.groups) == len(ways)
    return [], [len(ways), *(group.size for group in fact.groups)]


@checks(relations.Snapshot)
def snapshot(fact, cells):
    values = sorted(cells.row(fact.points[0]), reverse=True)
    said = values if len(values) <= 5 else [values[0], values[-1]]
    assert [cells(cell) for cell in fact.cells] == said
    if fact.holds_top:
        row = fact.points[0].row
        assert all(
            v is None or v < said[0] for column in cells.table for v in column[:row] + column[row + 1 :]
        )
    return said, []


@checks(relations.Gap)
def gap(fact, cells):
    leads = cells.leads(*fact.first)
    gaps = [leads[both[0].point.row] for both in (fact.first, fact.last)]
    assert min(gaps) >= 0
    return gaps if gaps[1] else gaps[:1], []  # A gap that closes is "zero", in words.


@checks(relations.WidestGap)
def widest_gap(fact, cells):
    leads = cells.leads(*fact.both)
    assert leads[fact.both[0].point.row] == max(map(abs, leads.values()))
    if cells.panel.over_time:
        return [max(map(abs, leads.values()))], []
    return [cells(cell) for cell in fact.both], []


@checks(relations.Crossing)
def crossing(fact, cells):
    leads, row = cells.leads(*fact.after), fact.after[0].point.row
    assert leads[fact.before[0].point.row] <= 0 < leads[row]
    assert all(lead >= 0 for later, lead in leads.items() if later > row)
    return [], [len(list(groupby(sign(lead) for lead in leads.values() if lead))) - 1]


@checks(relations.Dominance)
def dominance(fact, cells):
    rivals = [cells.leads(fact.higher, other) for other in fact.others]
    rows = set().union(*rivals)
    wins = sum(all(leads.get(row, 1) > 0 for leads in rivals) for row in rows)
    assert (fact.wins, fact.out_of) == (wins, len(rows))
    return [], [wins, len(rows)]


@checks(relations.SameRanking)
def same_ranking(fact, cells):
    one, other = (cells.column(cell.point) for cell in fact.tops)
    shared = [row for row in one if row in other]
    agree = [sign(one[a] - one[b]) * sign(other[a] - other[b]) for a in shared for b in shared if a < b]
    assert agree.count(1) > 2 * agree.count(-1)
    assert not fact.identical or set(agree) == {1}
    return [], []


@checks(relations.SharedTop)
def shared_top(fact, cells):
    row = fact.points[0].row
    columns = [cells.table[point.series] for point in fact.points]
    assert all(v is None or v < column[row] for column in columns for v in column[:row] + column[row + 1 :])
    return [cells(cell) for cell in fact.tops if fact.size <= 3], [
        sum(set(column) != {None} for column in cells.table)
    ]


@checks(relations.Movers)
def movers(fact, cells):
    ways = [sign(lead) for lead in cells.leads(fact.end, fact.start).values()]
    assert (fact.rose, fact.fell, fact.out_of) == (ways.count(1), ways.count(-1), len(ways))
    return [], [ways.count(1), ways.count(-1), len(ways)]


@checks(relations.Mover)
def mover(fact, cells):
    size = cells(fact.end) - cells(fact.start)
    assert size == (max if size > 0 else min)(cells.leads(fact.end, fact.start).values())
    return [cells(fact.start), cells(fact.end)], []


def _points(cells):
    rows = [row for row, both in enumerate(zip(*cells.table, strict=True)) if None not in both]
    return rows, *(np.array([float(column[row]) for row in rows]) for column in cells.table)


@checks(relations.Correlation)
def correlation(fact, cells):
    _, xs, ys = _points(cells)
    r = np.corrcoef(xs, ys)[0, 1]
    assert abs(fact.r - r) < 1e-9
    return [round(fact.r, 2)], []


@checks(relations.Outlier)
def outlier(fact, cells):
    rows, xs, ys = _points(cells)
    residuals = ys - np.polyval(np.polyfit(xs, ys, 1), xs)
    worst = np.abs(residuals).argmax()
    assert (fact.both[0].point.row, fact.above) == (rows[worst], residuals[worst] > 0)
    return [cells(cell) for cell in fact.both], []


@checks(relations.Range)
def value_range(fact, cells):
    values = cells.compared(fact)
    return [min(values), max(values)], []


@checks(context.Missing)
def missing(fact, cells):
    column = cells.table[fact.points[0].series]
    assert all(column[point.row] is None for point in fact.points)
    assert fact.size == column.count(None)
    return [], [column.count(None), len(column), *(point.row + 1 for point in fact.points)]


@checks(context.NoValues)
def no_values(fact, cells):
    assert not cells.column(fact.points[0]) or cells.panel.series[0].channel == "across"
    return [], []
