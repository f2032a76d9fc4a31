"""Chaining up from the easiest and the salient tasks to candidate messages (Carberry et al., 4.4.2)."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from recognition.intent.effort import INTERPOLATE, Act, Task, effort
from recognition.intent.message import Category
from recognition.intent.plans import clouds, rankings, relations, shares, trends
from recognition.intent.plans.operator import LOOKING_UP, Operator, Subgoal, TaskFinder
from recognition.intent.view import View

_LIBRARY = (trends, rankings, relations, shares, clouds)
OPERATORS: list[Operator] = [operator for module in _LIBRARY for operator in module.OPERATORS]
_TASKS: dict[Act, TaskFinder] = {act: find for module in _LIBRARY for act, find in module.TASKS.items()}
_TASKS[Act.EVERYTHING] = lambda view: [Task(Act.EVERYTHING, tuple(view.series))]


class Plan(NamedTuple):
    """A candidate message: an operator, the task that gives its parameters, and the effort of its body."""

    category: Category
    operator: Operator
    task: Task
    effort: float


def candidate_plans(view: View) -> Iterator[Plan]:
    """Every plan that the design allows and the data bears out."""
    tasks = cache(lambda act: list(dict.fromkeys(_TASKS[act](view))))
    for operator in OPERATORS:
        if isinstance(operator.goal, Category) and all(holds(view) for holds in operator.display):
            for task in tasks(operator.body[0]):
                if operator.requires(view, task) and (cost := _body_effort(view, operator, task)) is not None:
                    yield Plan(operator.goal, operator, task, cost)


def _body_effort(view: View, operator: Operator, task: Task) -> float | None:
    costs = []
    for step in operator.body:
        if isinstance(step, Act):
            costs.append(effort(view, task._replace(act=step)))
        else:
            costs += [_subgoal_effort(view, step, task._replace(rows=(row,))) for row in task.rows]
    return None if None in costs else sum(filter(None, costs))


def _subgoal_effort(view: View, goal: Subgoal, task: Task) -> float | None:
    """The effort of the easiest operator that reaches a subgoal."""
    if goal is Subgoal.INTERPOLATE:
        return INTERPOLATE
    ways = (_body_effort(view, operator, task) for operator in LOOKING_UP if operator.goal is goal)
    return min((cost for cost in ways if cost is not None), default=None)
