"""The message of a chart with several panels, from how their own messages relate (Carberry et al., 2006)."""

from collections.abc import Sequence
from math import prod

import numpy as np

from recognition.intent.line import correlation
from recognition.intent.message import Category, Evidence, Message, Signal
from recognition.intent.plans.relations import SAME_ORDER
from recognition.intent.view import View

_WAYS = {
    Category.RISING_TREND: 1,
    Category.BIG_JUMP: 1,
    Category.FALLING_TREND: -1,
    Category.BIG_FALL: -1,
}


def related(views: Sequence[View], messages: Sequence[Message]) -> Message:
    """One message whose parts are those of the panels. With no relation it is present-data."""
    category = _relation(views, messages)
    if category is Category.PRESENT_DATA:
        return Message(category, parts=tuple(messages))
    # Rankings are compared directly, and do not rest on what each panel was taken to mean.
    chance = 1.0 if category is Category.SAME_RANKING else prod(each.probability for each in messages)
    return Message(category, parts=tuple(messages), probability=chance, evidence=(Evidence(Signal.SHAPE),))


def _relation(views: Sequence[View], messages: Sequence[Message]) -> Category:
    ways = {_way(view, message) for view, message in zip(views, messages, strict=True)}
    if ways in ({1}, {-1}):
        return Category.SAME_TREND
    if ways == {1, -1} and len(messages) == 2:
        return Category.CONTRASTING_TRENDS
    return Category.SAME_RANKING if _rank_alike(views) else Category.PRESENT_DATA


def _way(view: View, message: Message) -> int:
    """1 if a panel's message is a rise that lasts to its end, -1 if such a fall, and otherwise 0."""
    way = _WAYS.get((message.parts or (message,))[0].category, 0)
    if not way or message.category is Category.CONTRASTING_TRENDS:
        return 0
    line = view.line(message.series[0])
    return way if way * line.move(0, line.last) > 0 else 0


def _rank_alike(views: Sequence[View]) -> bool:
    if any(view.runs_on or len(view.series) > 1 for view in views):
        return False
    first, *others = (
        {view.panel.labels.texts[row]: value for row, value in view.bars(view.series[0]).items()}
        for view in views
    )
    return len(first) > 2 and all(
        other.keys() == first.keys()
        and correlation(np.array([*first.values()]), np.array([other[label] for label in first]))
        >= SAME_ORDER
        for other in others
    )
