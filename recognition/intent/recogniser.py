"""From a chart to its message: propose candidates for each panel, weigh them, and relate the panels."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from recognition.chart import Chart
from recognition.intent.caption_words import claimed_direction
from recognition.intent.composite import related
from recognition.intent.effort import Act
from recognition.intent.evidence import reasons
from recognition.intent.message import TRENDS, Category, Direction, Message, Segment
from recognition.intent.network import candidate_of, trained_network
from recognition.intent.plans.chaining import Plan, candidate_plans
from recognition.intent.plans.trends import ALONG_LEGS
from recognition.intent.segmentation import trained_splitter
from recognition.intent.view import View

WORTH_MENTIONING = 0.02  # A runner-up that is less likely than this is no real alternative.
MOST_PARTS = 12  # Series whose own trends are kept with a message that relates them.


def recognise(chart: Chart, interests: Sequence[str] = ()) -> Message:
    """The likeliest message that is true of the data. `interests` are labels that the user cares for."""
    views = [View(chart, index, interests, trained_splitter()) for index in range(len(chart.panels))]
    views = [view for view in views if view.series]
    if not views:
        return Message(Category.PRESENT_DATA)
    with np.errstate(all="ignore"):  # Values near the limits of a float overflow, and then count for nothing.
        messages = [_likeliest(view) for view in views]
        return messages[0] if len(views) == 1 else related(views, messages)


def _likeliest(view: View) -> Message:
    plans = list(candidate_plans(view))
    if not plans:
        return Message(Category.PRESENT_DATA, view.index)
    chances = trained_network().posterior([candidate_of(view, plan) for plan in plans])
    (best, chance), *others = sorted(zip(plans, chances.tolist(), strict=True), key=lambda pair: -pair[1])
    rivals = (
        _message(view, plan, its_chance)
        for plan, its_chance in others
        if plan.category is not best.category and its_chance >= WORTH_MENTIONING
    )
    return replace(
        _message(view, best, chance), runner_up=next(rivals, None), contradicted_word=_belied(view)
    )


def _message(view: View, plan: Plan, probability: float) -> Message:
    category, (act, series, rows) = plan.category, plan.task
    message = Message(
        category, view.index, series, rows, probability=probability, evidence=reasons(view, plan)
    )
    if category is Category.PRESENT_DATA:
        return replace(message, series=())
    if category in (Category.SAME_TREND, Category.CONTRASTING_TRENDS):
        turn = rows[0] if act is Act.PARALLELS and rows else None
        parts = tuple(_own_trend(view, each, turn) for each in series[:MOST_PARTS])
        return replace(message, rows=(), parts=parts)
    if act in ALONG_LEGS:
        return replace(message, segments=_segments(view, series[0], rows))
    return message


def _segments(view: View, series: int, rows: Sequence[int]) -> tuple[Segment, ...]:
    """The trends that a viewer sees, unless the message itself says where the line turns."""
    line = view.line(series)
    knots = view.knots(series) if len(rows) == 2 else line.indices(rows)
    return tuple(Segment(line.rows[a], line.rows[b], line.direction(a, b)) for a, b in pairwise(knots))


def _own_trend(view: View, series: int, turn: int | None) -> Message:
    line = view.line(series)
    if turn is not None:
        return Message(Category.CHANGING_TREND, view.index, (series,), (line.rows[0], turn, line.rows[-1]))
    return Message(TRENDS[line.direction(0, line.last)], view.index, (series,), (line.rows[0], line.rows[-1]))


def _belied(view: View) -> str:
    """The headline's verb, if neither the whole line, its last trend nor its last step goes that way."""
    claim = claimed_direction(view.caption)
    if not claim or len(view.series) != 1 or not view.panel.over_time:
        return ""
    verb, direction = claim
    line = view.line(view.series[0])
    if not line.last or view.shows_changes:
        return ""
    starts = (0, view.knots(line.series)[-2], line.last - 1)
    sign = 1 if direction is Direction.RISING else -1
    return "" if any(sign * line.move(start, line.last) > 0 for start in starts) else verb
