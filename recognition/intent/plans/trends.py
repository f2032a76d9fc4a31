"""Plans for messages about one series over time."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np

from recognition.intent.effort import Act, Task
from recognition.intent.line import Line, ratio
from recognition.intent.message import Category, Direction
from recognition.intent.plans.company import standing_out
from recognition.intent.plans.operator import Measures, Operator, Subgoal, TaskFinder, one_series, runs_on
from recognition.intent.view import View

STABLE_SPREAD = 0.3  # Values that range over more than this share of their level are never called stable.
STABLE_DRIFT = 0.15  # Nor are those whose ends differ by this share.
SUDDEN_WIDTH = 0.04  # A move is sudden over two steps, or this share of a long line.
TURNS_TRIED = 3  # The best-fitting turn is not always the one that the eye picks.
FEWEST_IN_TREND = 3  # Points, before one that breaks with them.


def _on_each_line(find: Callable[[View, Line], Iterator[Sequence[int]]], act: Act) -> TaskFinder:
    def tasks(view: View) -> Iterator[Task]:
        for line in map(view.line, view.single_series):
            for knots in find(view, line) if line.last else ():
                yield Task(act, (line.series,), tuple(line.rows[knot] for knot in knots))

    return tasks


def _whole(view: View, line: Line) -> Iterator[Sequence[int]]:
    yield 0, line.last


def _bends(view: View, line: Line) -> list[int]:
    """Where the segments meet, and the first places at which a line would be split."""
    if line.last < 2:
        return []
    first = line.farthest(0, line.last)
    second = [line.farthest(a, b) for a, b in ((0, first), (first, line.last)) if b - a > 1]
    extremes = [int(line.y.argmax()), int(line.y.argmin())]
    return sorted({*view.knots(line.series), first, *second, *extremes} - {0, line.last})


def _turns(view: View, line: Line) -> Iterator[Sequence[int]]:
    options = [(0, bend, line.last) for bend in _bends(view, line)]
    options = [knots for knots in options if len(set(_ways(line, knots))) == 2]
    options = [knots for knots in options if knots[1] < line.last - 1 or not _ends_in_a_break(line)]
    yield from sorted(options, key=line.misfit)[:TURNS_TRIED]
    yield from (knots for knots in options if line.rows[knots[1]] in view.salient_rows)


def _returns(view: View, line: Line) -> Iterator[Sequence[int]]:
    options = [(0, *bends, line.last) for bends in combinations(_bends(view, line), 2)]
    options = [knots for knots in options if (ways := _ways(line, knots))[0] == ways[2] != ways[1]]
    yield from sorted(options, key=line.misfit)[:1]


def _breaks(view: View, line: Line) -> Iterator[Sequence[int]]:
    if _ends_in_a_break(line):
        yield 0, line.last - 1, line.last


def _sudden_moves(view: View, line: Line) -> Iterator[Sequence[int]]:
    """The largest rise and the largest fall of one step, each widened while the line is nearly as steep."""
    widest = max(2, round(SUDDEN_WIDTH * line.last))
    for steps in (np.diff(line.y), -np.diff(line.y)):
        start = int(steps.argmax())
        end, steep = start + 1, steps[start] / 2
        if steep <= 0:
            continue
        while end - start < min(widest, line.last - 1):
            before, after = steps[start - 1] if start else 0, steps[end] if end < line.last else 0
            if max(before, after) < steep:
                break
            start, end = (start - 1, end) if before > after else (start, end + 1)
        is_alone = (np.delete(steps, range(start, end)) < 0.99 * steps[start:end].sum()).all()
        if is_alone and not _skips_time(view, line, start, end):
            yield start, end


def _skips_time(view: View, line: Line, start: int, end: int) -> bool:
    """Whether these steps take far longer than the others. A move across a gap in the dates is not sudden."""
    if not (periods := view.panel.labels.periods):
        return False
    days = np.diff([periods[row].start.toordinal() for row in line.rows])
    others = np.concatenate([days[:start], days[end:]])
    return bool(len(others) and days[start:end].mean() > 2 * max(1, np.median(others)))


def _ways(line: Line, knots: Sequence[int]) -> list[Direction]:
    return [line.direction(start, end) for start, end in pairwise(knots)]


def _located(view: View, task: Task) -> tuple[Line, list[int]]:
    line = view.line(task.series[0])
    return line, line.indices(task.rows)


def _goes(sign: int) -> Callable[[View, Task], bool]:
    def requirement(view: View, task: Task) -> bool:
        line, (start, end) = _located(view, task)
        return sign * line.move(start, end) > 0 and sign * line.straightness(start, end) > 0

    return requirement


def _spread(line: Line) -> float:
    return ratio(np.ptp(line.values), np.abs(line.values).max())


def _is_level(view: View, task: Task) -> bool:
    line = view.line(task.series[0])
    drift = ratio(abs(line.values[-1] - line.values[0]), np.abs(line.values).max())
    return _spread(line) <= STABLE_SPREAD and drift < STABLE_DRIFT


def _ends_in_a_break(line: Line) -> bool:
    """Whether the last point alone goes against a trend. One point is no new trend."""
    end = line.last - 1
    if line.last < FEWEST_IN_TREND or line.direction(0, end) is Direction.STABLE:
        return False
    return line.move(end, line.last) * line.move(0, end) < 0


def _overall(view: View, line: Line) -> Measures:
    return standing_out(view, line.series) | {
        "trends": len(view.knots(line.series)) - 1,
        "range": line.range,
        "spread": _spread(line),
        "points": line.last + 1,
        "wandering": ratio(np.abs(np.diff(line.smooth)).sum(), line.range),
        "company": len(view.series),
    }


def _trend_shape(view: View, task: Task) -> Measures:
    line = view.line(task.series[0])
    return _overall(view, line) | {
        "straightness": abs(line.straightness(0, line.last)),
        "setback": line.setback(0, line.last),
        "relative setback": ratio(line.setback(0, line.last), line.range),
        "size": abs(line.move(0, line.last)),
    }


def _off_extreme(line: Line, knots: Sequence[int]) -> float:
    """How far a turn is from being the peak or the trough between its neighbours."""
    start, turn, end = knots
    heights = line.y[start : end + 1]
    return ratio(min(heights.max() - line.y[turn], line.y[turn] - heights.min()), line.range)


def _legs_shape(view: View, task: Task) -> Measures:
    line, knots = _located(view, task)
    legs = list(pairwise(knots))
    simpler = min(line.misfit([knot for knot in knots if knot != dropped]) for dropped in knots[1:-1])
    moves = [abs(line.move(*leg)) for leg in legs]
    return _overall(view, line) | {
        "misfit": ratio(line.misfit(knots), line.range),
        "gain": simpler - line.misfit(knots),
        "relative gain": 1 - ratio(line.misfit(knots), simpler),
        "least move": min(moves),
        "relative move": ratio(min(moves), line.range),
        "least width": min(line.width(*leg) for leg in legs),
        "least area": min(
            line.width(*leg) * max(move, 0.15 * line.range) for leg, move in zip(legs, moves, strict=True)
        ),
        "setback": ratio(max(line.setback(*leg) for leg in legs), line.range),
        "flat": Direction.STABLE in _ways(line, knots),
        "last step": knots[-1] - knots[-2] == 1,
        "last move": moves[-1],
        "seen turns": float(np.mean([knot in view.knots(line.series) for knot in knots[1:-1]])),
        "off the extreme": max(
            _off_extreme(line, knots[place - 1 : place + 2]) for place in range(1, len(legs))
        ),
    }


def _sudden_shape(view: View, task: Task) -> Measures:
    line, (start, end) = _located(view, task)
    move, steps = abs(line.move(start, end)), np.abs(np.diff(line.y))
    others = np.concatenate([steps[:start], steps[end:]])
    before = line.y[: start + 1]
    return _overall(view, line) | {
        "size": move,
        "share": ratio(move, line.range),
        "dwarfing": min(30, ratio(move / (end - start), np.median(others))) if len(others) else 0,
        "over next": min(10, ratio(move, others.max())) if len(others) else 0,
        "calm before": ratio(np.ptp(before), move),
        "first": start == 0,
        "rebound": start > 0
        and -np.sign(line.move(start, end)) * line.move(max(0, start - 2), start) > move / 2,
    }


def _aimless_shape(view: View, task: Task) -> Measures:
    line = view.line(task.series[0])
    if line.last < 1:
        return {}
    return _overall(view, line) | {
        "misfit": ratio(line.misfit(view.knots(line.series)), line.range),
        "straightness": abs(line.straightness(0, line.last)),
        "relative setback": ratio(line.setback(0, line.last), line.range),
    }


TASKS = {
    act: _on_each_line(find, act)
    for act, find in {
        Act.TREND: _whole,
        Act.TURN: _turns,
        Act.RETURN: _returns,
        Act.BREAK: _breaks,
        Act.SUDDEN_MOVE: _sudden_moves,
    }.items()
}
ALONG_LEGS = (Act.TREND, Act.TURN, Act.RETURN, Act.BREAK)  # The rows of these tasks are the ends of trends.
_DATED = (Subgoal.FIND_LABEL,)
_VALUED = (Subgoal.FIND_LABEL, Subgoal.FIND_VALUE)
OPERATORS = (
    Operator(Category.RISING_TREND, (Act.TREND, *_DATED), (runs_on,), _goes(1), _trend_shape, "trend"),
    Operator(Category.FALLING_TREND, (Act.TREND, *_DATED), (runs_on,), _goes(-1), _trend_shape, "trend"),
    Operator(Category.STABLE_TREND, (Act.TREND, *_DATED), (runs_on,), _is_level, _trend_shape),
    Operator(Category.CHANGING_TREND, (Act.TURN, *_DATED), (runs_on,), shape=_legs_shape),
    Operator(Category.CHANGE_TREND_RETURN, (Act.RETURN, *_DATED), (runs_on,), shape=_legs_shape),
    Operator(Category.CONTRAST_POINT_WITH_TREND, (Act.BREAK, *_DATED), (runs_on,), shape=_legs_shape),
    Operator(
        Category.BIG_JUMP, (Act.SUDDEN_MOVE, *_VALUED), (runs_on,), _goes(1), _sudden_shape, "sudden move"
    ),
    Operator(
        Category.BIG_FALL, (Act.SUDDEN_MOVE, *_VALUED), (runs_on,), _goes(-1), _sudden_shape, "sudden move"
    ),
    Operator(
        Category.PRESENT_DATA,
        (Act.EVERYTHING,),
        (runs_on, one_series),
        shape=_aimless_shape,
        family="plain line",
    ),
)
