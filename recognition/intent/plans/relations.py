"""Plans for messages that relate several series."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from recognition.intent.effort import Act, Task
from recognition.intent.message import Category, Direction
from recognition.intent.plans.company import (
    common,
    group_shape,
    likenesses,
    main_series,
    margins,
    net,
    pair_shape,
    shared_turn,
)
from recognition.intent.plans.operator import (
    Measures,
    Operator,
    Subgoal,
    over_categories,
    runs_on,
    several_series,
)
from recognition.intent.view import View

MOST_PAIRED = 4  # The eye compares the highest few lines, and any that are in focus.
NEARLY_ALWAYS = 0.8  # A series above the others in this share of the rows is seen as the higher one.
MOSTLY = 0.6  # The share of the lines that must go one way, for that to be their trend.
LEVEL = 0.02  # Lines that are this share of the height apart start together, whichever is above.
SAME_ORDER = 0.6  # The least correlation of series that are said to rank the rows alike.


def _pairs(view: View) -> Iterator[tuple[int, int]]:
    """Pairs in one unit, the one that ends higher first."""
    chosen = dict.fromkeys([*view.by_size[:MOST_PAIRED], *view.salient_series])
    for one, other in combinations(chosen, 2):
        rows, first, second = common(view, one, other)
        if len(rows) > 1 and view.panel.series[one].unit == view.panel.series[other].unit:
            yield (one, other) if first[-1] >= second[-1] else (other, one)


def _gaps(view: View) -> Iterator[Task]:
    for pair in _pairs(view):
        rows = common(view, *pair)[0]
        yield Task(Act.GAP, pair, (rows[0], rows[-1]))


def _crossings(view: View) -> Iterator[Task]:
    for pair in _pairs(view):
        rows, first, second = common(view, *pair)
        if first[-1] > second[-1] and (first < second).any():
            yield Task(Act.CROSSING, pair, (rows[np.flatnonzero(first <= second)[-1] + 1],))


def _together(view: View) -> Iterator[Task]:
    """All the series, or over time, those that go the same way as the highest. A shared turn is its row."""
    if view.runs_on and (turn := shared_turn(view)) is not None:
        yield Task(Act.PARALLELS, tuple(view.series), (turn,))
        return
    way = np.sign(net(view, view.by_size[0]))
    alike = (series for series in view.series if not view.runs_on or np.sign(net(view, series)) == way)
    yield Task(Act.PARALLELS, tuple(alike))


def _highest(view: View) -> Iterator[Task]:
    yield Task(Act.DOMINANCE, tuple(view.by_size))


def _share_a_trend(view: View, task: Task) -> bool:
    if task.rows:
        return True
    main = main_series(view)
    shared = set(main).intersection(task.series)
    return net(view, task.series[0]) != 0 and shared >= set(main[:2]) and len(shared) >= MOSTLY * len(main)


def _shared_shape(view: View, task: Task) -> Measures:
    left_out = 1 - len(task.series) / len(view.series)
    return group_shape(view, task) | {"left out": left_out, "turns": bool(task.rows)}


def _rank_alike(view: View, task: Task) -> bool:
    return len(view.bars(task.series[0])) > 2 and float(np.median(likenesses(view))) >= SAME_ORDER


def _go_opposite_ways(view: View, task: Task) -> bool:
    ways = {(line := view.line(series)).direction(0, line.last) for series in task.series}
    return ways == {Direction.RISING, Direction.FALLING}


def _gap_ends(view: View, task: Task) -> tuple[float, float]:
    _, first, second = common(view, *task.series)
    return float(first[0] - second[0]), float(first[-1] - second[-1])


def _widens(view: View, task: Task) -> bool:
    before, after = _gap_ends(view, task)
    return abs(before) < after and before >= -LEVEL * view.height


def _narrows(view: View, task: Task) -> bool:
    before, after = _gap_ends(view, task)
    return before > after


def _is_always_above(view: View, task: Task) -> bool:
    leads = margins(view)
    alike = len({view.panel.series[series].unit for series in task.series}) == 1
    return alike and len(leads) > 1 and bool((leads >= 0).mean() >= NEARLY_ALWAYS and np.median(leads) > 0)


TASKS = {Act.PARALLELS: _together, Act.DOMINANCE: _highest, Act.GAP: _gaps, Act.CROSSING: _crossings}
_LINES, _GROUPS = (several_series, runs_on), (several_series, over_categories)
OPERATORS = (
    Operator(Category.SAME_TREND, (Act.PARALLELS,), _LINES, _share_a_trend, _shared_shape),
    Operator(Category.CONTRASTING_TRENDS, (Act.GAP,), _LINES, _go_opposite_ways, pair_shape),
    Operator(Category.GAP_WIDENING, (Act.GAP, Subgoal.FIND_LABEL), _LINES, _widens, pair_shape, "gap"),
    Operator(Category.GAP_NARROWING, (Act.GAP, Subgoal.FIND_LABEL), _LINES, _narrows, pair_shape, "gap"),
    Operator(Category.CROSSOVER, (Act.CROSSING, Subgoal.FIND_LABEL), _LINES, shape=pair_shape),
    Operator(
        Category.CONSISTENTLY_HIGHER, (Act.DOMINANCE,), _LINES, _is_always_above, group_shape, "higher line"
    ),
    Operator(
        Category.CONSISTENTLY_HIGHER, (Act.DOMINANCE,), _GROUPS, _is_always_above, group_shape, "higher bars"
    ),
    Operator(Category.SAME_RANKING, (Act.PARALLELS,), _GROUPS, _rank_alike, group_shape),
    Operator(Category.PRESENT_DATA, (Act.EVERYTHING,), _LINES, shape=group_shape, family="plain lines"),
    Operator(Category.PRESENT_DATA, (Act.EVERYTHING,), _GROUPS, shape=group_shape, family="plain groups"),
)
