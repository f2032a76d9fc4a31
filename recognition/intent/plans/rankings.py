"""Plans for messages about one series of bars over categories."""

from collections.abc import Iterator
from heapq import nlargest, nsmallest
from itertools import combinations, pairwise

import numpy as np

from recognition.chart import LabelType
from recognition.intent.effort import Act, Task
from recognition.intent.line import ratio
from recognition.intent.message import Category
from recognition.intent.plans.company import standing_out
from recognition.intent.plans.operator import (
    Measures,
    Operator,
    Subgoal,
    TaskFinder,
    one_series,
    over_categories,
)
from recognition.intent.view import View


def _extremes(act: Act) -> TaskFinder:
    def tasks(view: View) -> Iterator[Task]:
        for series in view.single_series:
            bars = view.bars(series)
            yield Task(act, (series,), ((max if act is Act.MAXIMUM else min)(bars, key=bars.__getitem__),))

    return tasks


def _orders(view: View) -> Iterator[Task]:
    return (Task(Act.ORDER, (series,)) for series in view.single_series)


def _ranks(view: View) -> Iterator[Task]:
    for series in view.single_series:
        yield from (
            Task(Act.RANK, (series,), (row,)) for row in view.salient_rows if row in view.bars(series)
        )


def _differences(view: View) -> Iterator[Task]:
    """The only two bars, or two that are in focus. The higher comes first."""
    for series in view.single_series:
        bars = view.bars(series)
        rows = list(bars) if len(bars) == 2 else [row for row in view.salient_rows if row in bars]
        for pair in combinations(sorted(rows, key=lambda row: -bars[row]), 2):
            yield Task(Act.DIFFERENCE, (series,), pair)


def _stands_alone(view: View, task: Task) -> bool:
    bars = view.bars(task.series[0])
    return len(bars) > 2 and list(bars.values()).count(bars[task.rows[0]]) == 1


def _is_between(view: View, task: Task) -> bool:
    bars = view.bars(task.series[0])
    return min(bars.values()) < bars[task.rows[0]] < max(bars.values())


def _can_rank(view: View, task: Task) -> bool:
    values = view.bars(task.series[0]).values()
    return len(values) > 2 and min(values) < max(values)


def _differ(view: View, task: Task) -> bool:
    first, second = (view.bars(task.series[0])[row] for row in task.rows)
    return first != second


def _bars_shape(view: View, task: Task) -> Measures:
    values = list(view.bars(task.series[0]).values())
    if len(values) < 2:
        return {}
    (first, second), (lowest, next_lowest) = nlargest(2, values), nsmallest(2, values)
    height = max(first, 0) - min(lowest, 0)
    falls, rises = (sum(a > b for a, b in pairwise(way)) for way in (values, values[::-1]))
    return standing_out(view, task.series[0]) | {
        "lead": ratio(first - second, height),
        "lag": ratio(next_lowest - lowest, height),
        "order": ratio(max(falls, rises), falls + rises),
        "own order": view.panel.labels.type is not LabelType.CATEGORY,
        "bars": len(values),
        "company": len(view.series),
    }


def _pair_shape(view: View, task: Task) -> Measures:
    bars = view.bars(task.series[0])
    first, second = (bars[row] for row in task.rows)
    gaps = np.abs(np.subtract(*view.values[view.series][:, list(task.rows)].T))
    return standing_out(view, task.series[0]) | {
        "share of widest": ratio(first - second, np.nanmax(gaps)),
        "gap": ratio(first - second, max(abs(first), abs(second))),
        "bars": len(bars),
        "company": len(view.series),
    }


TASKS = {
    Act.MAXIMUM: _extremes(Act.MAXIMUM),
    Act.MINIMUM: _extremes(Act.MINIMUM),
    Act.ORDER: _orders,
    Act.RANK: _ranks,
    Act.DIFFERENCE: _differences,
}
_BARS, _NAMED = (over_categories,), Subgoal.FIND_LABEL
OPERATORS = (
    Operator(Category.MAXIMUM, (Act.MAXIMUM, _NAMED), _BARS, _stands_alone, _bars_shape),
    Operator(Category.MINIMUM, (Act.MINIMUM, _NAMED), _BARS, _stands_alone, _bars_shape),
    Operator(Category.RANK_OF_ENTITY, (Act.RANK, _NAMED), _BARS, _is_between, _bars_shape),
    Operator(Category.RANK_ALL, (Act.ORDER,), _BARS, _can_rank, _bars_shape),
    Operator(Category.RELATIVE_DIFFERENCE, (Act.DIFFERENCE, _NAMED), _BARS, _differ, _pair_shape),
    Operator(
        Category.RELATIVE_DIFFERENCE_WITH_DEGREE,
        (Act.DIFFERENCE, _NAMED, Subgoal.FIND_VALUE),
        _BARS,
        _differ,
        _pair_shape,
    ),
    Operator(
        Category.PRESENT_DATA, (Act.EVERYTHING,), (*_BARS, one_series), shape=_bars_shape, family="plain bars"
    ),
)
