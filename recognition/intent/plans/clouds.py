"""Plans for messages about a scatter plot."""

from collections.abc import Iterator

import numpy as np

from recognition.chart import Channel
from recognition.intent.effort import Act, Task
from recognition.intent.line import correlation
from recognition.intent.message import Category
from recognition.intent.plans.operator import Measures, Operator, is_scatter
from recognition.intent.view import View

FEWEST_POINTS = 5  # Fewer line up, or fail to, by chance.
RELATED = 0.3  # The usual line between a weak correlation and none.


def _clouds(view: View) -> Iterator[Task]:
    across = view.panel.series_on(Channel.ACROSS)
    if across is not None:
        yield from (Task(Act.CLOUD, (across, up)) for up in view.single_series)


def _cloud_shape(view: View, task: Task) -> Measures:
    """How closely the points follow a line, on the axes as they are drawn."""
    points = view.values[list(task.series)]
    points = points[:, ~np.isnan(points).any(axis=0)]
    axes = (view.panel.label_axis, view.panel.value_axis)
    drawn = [
        np.log(v) if axis.logarithmic and (v > 0).all() else v for v, axis in zip(points, axes, strict=True)
    ]
    return {"strength": abs(correlation(*drawn)), "points": points.shape[1]}


def _are_related(view: View, task: Task) -> bool:
    shape = _cloud_shape(view, task)
    return shape["points"] >= FEWEST_POINTS and shape["strength"] >= RELATED


def _are_unrelated(view: View, task: Task) -> bool:
    shape = _cloud_shape(view, task)
    return shape["points"] >= FEWEST_POINTS and shape["strength"] < RELATED


TASKS = {Act.CLOUD: _clouds}
OPERATORS = (
    Operator(Category.CORRELATION, (Act.CLOUD,), (is_scatter,), _are_related, _cloud_shape),
    Operator(Category.NO_CORRELATION, (Act.CLOUD,), (is_scatter,), _are_unrelated, _cloud_shape),
    Operator(Category.PRESENT_DATA, (Act.EVERYTHING,), (is_scatter,), family="plain cloud"),
)
