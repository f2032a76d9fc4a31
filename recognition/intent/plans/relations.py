"""Plans for messages that relate several series."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from recognition.intent.effort import Act, Task
from recognition.intent.line import Floats, correlation, ratio
from recognition.intent.message import Category, Direction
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
MOST_COMPARED = 30  # Series whose likeness is measured.
LEVEL = 0.02  # Lines that are this share of the height apart start together, whichever is above.
SAME_ORDER = 0.6  # The least correlation of series that are said to rank the rows alike.


def _common(view: View, first: int, second: int) -> tuple[list[int], Floats, Floats]:
    """The rows where both series have values, and those values."""
    both = view.values[[first, second]]
    rows = np.flatnonzero(~np.isnan(both).any(axis=0))
    return rows.tolist(), both[0, rows], both[1, rows]


def _height(view: View) -> float:
    values = view.values[view.series]
    return float(max(np.nanmax(values), 0) - min(np.nanmin(values), 0))


def _pairs(view: View) -> Iterator[tuple[int, int]]:
    """Pairs in one unit, the one that ends higher first."""
    chosen = dict.fromkeys([*view.by_size[:MOST_PAIRED], *view.salient_series])
    for one, other in combinations(chosen, 2):
        rows, first, second = _common(view, one, other)
        if len(rows) > 1 and view.panel.series[one].unit == view.panel.series[other].unit:
            yield (one, other) if first[-1] >= second[-1] else (other, one)


def _gaps(view: View) -> Iterator[Task]:
    for pair in _pairs(view):
        rows = _common(view, *pair)[0]
        yield Task(Act.GAP, pair, (rows[0], rows[-1]))


def _crossings(view: View) -> Iterator[Task]:
    for pair in _pairs(view):
        rows, first, second = _common(view, *pair)
        if first[-1] > second[-1] and (first < second).any():
            yield Task(Act.CROSSING, pair, (rows[np.flatnonzero(first <= second)[-1] + 1],))


def _all_together(view: View) -> Iterator[Task]:
    yield Task(Act.PARALLELS, tuple(view.series))


def _highest(view: View) -> Iterator[Task]:
    yield Task(Act.DOMINANCE, tuple(view.by_size))


def _net(view: View, series: int) -> float:
    values = view.line(series).values
    return float(values[-1] - values[0])


def _share_a_trend(view: View, task: Task) -> bool:
    return (
        len({np.sign(_net(view, series)) for series in task.series}) == 1 and _net(view, task.series[0]) != 0
    )


def _likenesses(view: View) -> list[float]:
    top, *others = view.by_size[:MOST_COMPARED]
    return [correlation(*_common(view, top, other)[1:]) for other in others]


def _rank_alike(view: View, task: Task) -> bool:
    return len(view.bars(task.series[0])) > 2 and min(_likenesses(view)) >= SAME_ORDER


def _go_opposite_ways(view: View, task: Task) -> bool:
    ways = {(line := view.line(series)).direction(0, line.last) for series in task.series}
    return ways == {Direction.RISING, Direction.FALLING}


def _gap_ends(view: View, task: Task) -> tuple[float, float]:
    _, first, second = _common(view, *task.series)
    return float(first[0] - second[0]), float(first[-1] - second[-1])


def _widens(view: View, task: Task) -> bool:
    before, after = _gap_ends(view, task)
    return abs(before) < after and before >= -LEVEL * _height(view)


def _narrows(view: View, task: Task) -> bool:
    before, after = _gap_ends(view, task)
    return before > after


def _margins(view: View) -> Floats:
    """How far the highest series is above all the others, at each row where it has a rival."""
    top, *others = view.values[view.by_size]
    margins: Floats = top - np.fmax.reduce(others)
    return margins[~np.isnan(margins)]


def _is_always_above(view: View, task: Task) -> bool:
    margins = _margins(view)
    alike = len({view.panel.series[series].unit for series in task.series}) == 1
    return alike and len(margins) > 1 and bool((margins >= 0).all() and np.median(margins) > 0)


def _group_shape(view: View, task: Task) -> Measures:
    height, margins, likenesses = _height(view), _margins(view), _likenesses(view)
    moves = [ratio(abs(_net(view, series)), height) for series in view.by_size[:MOST_PAIRED]]
    own = [ratio(abs(_net(view, s)), np.abs(view.line(s).values).max()) for s in view.by_size[:MOST_PAIRED]]
    return {
        "margin": ratio(np.median(margins), height) if len(margins) else 0,
        "least margin": ratio(margins.min(), height) if len(margins) else 0,
        "likeness": float(np.median(likenesses)),
        "least likeness": min(likenesses),
        "top move": moves[0],
        "second move": moves[1],
        "least own move": min(own),
        "gap change": ratio(abs(margins[-1] - margins[0]), height) if len(margins) else 0,
        "second size": ratio(np.abs(view.line(view.by_size[1]).values).max(), height),
        "series": len(view.series),
        "rows": len(view.panel),
    }


def _pair_shape(view: View, task: Task) -> Measures:
    height, (before, after) = _height(view), _gap_ends(view, task)
    _, first, second = _common(view, *task.series)
    gaps, time = first - second, np.arange(len(first), dtype=float)
    return {
        "change": ratio(abs(after - before), height),
        "relative change": ratio(abs(after - before), max(abs(before), abs(after))),
        "steadiness": abs(correlation(time, gaps)),
        "lesser move": ratio(min(abs(first[-1] - first[0]), abs(second[-1] - second[0])), height),
        "lesser side": ratio(min(-gaps.min(), after), height),
        "lead before": ratio(-before, height),
        "crossings": int((np.diff(np.sign(gaps[gaps != 0])) != 0).sum()),
        "place": sum(map(view.by_size.index, task.series)),
        "series": len(view.series),
        "likeness": correlation(first, second),
    }


TASKS = {Act.PARALLELS: _all_together, Act.DOMINANCE: _highest, Act.GAP: _gaps, Act.CROSSING: _crossings}
_LINES, _GROUPS = (several_series, runs_on), (several_series, over_categories)
OPERATORS = (
    Operator(Category.SAME_TREND, (Act.PARALLELS,), _LINES, _share_a_trend, _group_shape),
    Operator(Category.CONTRASTING_TRENDS, (Act.GAP,), _LINES, _go_opposite_ways, _pair_shape),
    Operator(Category.GAP_WIDENING, (Act.GAP, Subgoal.FIND_LABEL), _LINES, _widens, _pair_shape, "gap"),
    Operator(Category.GAP_NARROWING, (Act.GAP, Subgoal.FIND_LABEL), _LINES, _narrows, _pair_shape, "gap"),
    Operator(Category.CROSSOVER, (Act.CROSSING, Subgoal.FIND_LABEL), _LINES, shape=_pair_shape),
    Operator(
        Category.CONSISTENTLY_HIGHER, (Act.DOMINANCE,), _LINES, _is_always_above, _group_shape, "higher line"
    ),
    Operator(
        Category.CONSISTENTLY_HIGHER, (Act.DOMINANCE,), _GROUPS, _is_always_above, _group_shape, "higher bars"
    ),
    Operator(Category.SAME_RANKING, (Act.PARALLELS,), _GROUPS, _rank_alike, _group_shape),
    Operator(Category.PRESENT_DATA, (Act.EVERYTHING,), _LINES, shape=_group_shape, family="plain lines"),
    Operator(Category.PRESENT_DATA, (Act.EVERYTHING,), _GROUPS, shape=_group_shape, family="plain groups"),
)
