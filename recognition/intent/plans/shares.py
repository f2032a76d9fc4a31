"""Plans for messages about a pie."""

from collections.abc import Iterator
from heapq import nlargest

from recognition.intent.effort import Act, Task
from recognition.intent.line import ratio
from recognition.intent.message import Category
from recognition.intent.plans.operator import Measures, Operator, Subgoal, is_pie
from recognition.intent.view import View

EVEN = 1.5  # The largest of about equal slices is at most this many times the smallest.


def _shares(view: View, series: int) -> dict[int, float]:
    slices = dict(view.panel.known(series))
    whole = sum(slices.values())
    if view.panel.series[series].unit.is_percent:
        whole = max(whole, 100)  # A slice such as "Don't know" may have been left out.
    return {row: ratio(value, whole) for row, value in slices.items()}


def _slices(view: View) -> Iterator[Task]:
    for series in view.single_series:
        bars = view.bars(series)
        rows = [max(bars, key=bars.__getitem__), *(row for row in view.salient_rows if row in bars)]
        yield from (Task(Act.SLICE, (series,), (row,)) for row in rows)


def _whole_pies(view: View) -> Iterator[Task]:
    return (Task(Act.EVENNESS, (series,)) for series in view.single_series)


def _is_majority(view: View, task: Task) -> bool:
    return _shares(view, task.series[0])[task.rows[0]] > 0.5


def _is_above_the_rest(view: View, task: Task) -> bool:
    shares = _shares(view, task.series[0])
    return all(shares[task.rows[0]] > share for row, share in shares.items() if row != task.rows[0])


def _is_largest(view: View, task: Task) -> bool:
    return _is_above_the_rest(view, task) and not _is_majority(view, task)


def _is_lesser(view: View, task: Task) -> bool:
    return task.rows[0] in view.salient_rows and not _is_above_the_rest(view, task)


def _is_even(view: View, task: Task) -> bool:
    shares = _shares(view, task.series[0]).values()
    return len(shares) > 1 and 0 < max(shares) <= EVEN * min(shares)


def _pie_shape(view: View, task: Task) -> Measures:
    shares = list(_shares(view, task.series[0]).values())
    first, second, *_ = (*nlargest(2, shares), 0)
    return {"lead": ratio(first - second, first), "evenness": ratio(min(shares), first)}


TASKS = {Act.SLICE: _slices, Act.EVENNESS: _whole_pies}
_READ = (Act.SLICE, Subgoal.FIND_LABEL, Subgoal.FIND_VALUE)
OPERATORS = (
    Operator(Category.MAJORITY_SHARE, _READ, (is_pie,), _is_majority, _pie_shape),
    Operator(Category.LARGEST_SHARE, _READ, (is_pie,), _is_largest, _pie_shape),
    Operator(Category.SINGLE_SHARE, _READ, (is_pie,), _is_lesser, _pie_shape),
    Operator(Category.EVEN_SPLIT, (Act.EVENNESS,), (is_pie,), _is_even, _pie_shape),
    Operator(Category.PRESENT_DATA, (Act.EVERYTHING,), (is_pie,), shape=_pie_shape, family="plain pie"),
)
