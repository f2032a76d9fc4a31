"""Several series seen together, and the measures of how they stand to each other."""

import numpy as np

from recognition.intent.effort import Task
from recognition.intent.line import Floats, correlation, ratio
from recognition.intent.plans.operator import Measures
from recognition.intent.view import View

MOST_COMPARED = 30  # Series whose likeness is measured.
MOST_MAIN = 8
IN_STEP = 0.7  # The least correlation of lines that turn together.
PLAIN_TURN = 0.4  # Of a line's range. It moves at least this far on each side of the turn.
HAIRLINE = 0.08  # Of the height. A series that stays below this has no shape that the eye can make out.


def common(view: View, first: int, second: int) -> tuple[list[int], Floats, Floats]:
    """The rows where both series have values, and those values."""
    both = view.values[[first, second]]
    rows = np.flatnonzero(~np.isnan(both).any(axis=0))
    return rows.tolist(), both[0, rows], both[1, rows]


def size(view: View, series: int) -> float:
    return ratio(np.abs(view.line(series).values).max(), view.height)


def net(view: View, series: int) -> float:
    """A series' change from first to last, as a share of the height."""
    values = view.line(series).values
    return ratio(values[-1] - values[0], view.height)


def main_series(view: View) -> list[int]:
    """The highest two, and those others that are large enough to be followed."""
    first, second, *others = view.by_size[:MOST_MAIN]
    return [first, second, *(series for series in others if size(view, series) >= HAIRLINE)]


def likenesses(view: View) -> list[float]:
    top, *others = view.by_size[:MOST_COMPARED]
    return [correlation(*common(view, top, other)[1:]) for other in others]


def shared_turn(view: View) -> int | None:
    """The row where the highest line turns, if it is one plain turn and every line makes it."""
    line = view.line(view.by_size[0])
    if line.last < 2 or min(likenesses(view)) < IN_STEP:
        return None
    turn = line.farthest(0, line.last)
    row, way = line.rows[turn], np.sign(line.move(0, turn))
    for each in map(view.line, view.series):
        if row not in each.rows:
            return None
        at = each.rows.index(row)
        if min(way * each.move(0, at), way * each.move(each.last, at)) <= PLAIN_TURN * each.range:
            return None
    return row


def margins(view: View) -> Floats:
    """How far the highest series is above all the others, at each row where it has a rival."""
    top, *others = view.values[view.by_size]
    found: Floats = top - np.fmax.reduce(others)
    return found[~np.isnan(found)]


def group_shape(view: View, task: Task) -> Measures:
    """How the series look as a whole."""
    leads, alike, main = margins(view) / (view.height or 1), likenesses(view), main_series(view)
    shape: Measures = {
        "likeness": float(np.median(alike)),
        "least likeness": min(alike),
        "second size": size(view, main[1]),
        "series": len(view.series),
        "rows": len(view.panel),
    }
    if len(leads):
        shape |= {
            "margin": float(np.median(leads)),
            "least margin": leads.min(),
            "wins": float((leads > 0).mean()),
        }
    return shape | (_movement(view, main, leads) if view.runs_on else _grouping(view, main))


def _movement(view: View, main: list[int], leads: Floats) -> Measures:
    way = 1 if net(view, main[0]) >= 0 else -1
    moves = [way * net(view, series) for series in main]
    own = [ratio(move, size(view, series)) for move, series in zip(moves, main, strict=True)]
    change = abs(leads[-1] - leads[0]) if len(leads) else 0
    courses = [(line := view.line(series)).straightness(0, line.last) for series in main]
    return {
        "least straightness": min(way * course for course in courses),
        "second straightness": way * courses[1],
        "contrast": min(max(moves), -min(moves)),
        "gap steadiness": abs(correlation(np.arange(len(leads), dtype=float), leads)),
        "moving share": ratio(
            sum(map(abs, moves[:2])) * view.height,
            np.ptp(np.concatenate([view.line(s).values for s in main[:2]])),
        ),
        "top move": moves[0],
        "top own move": own[0],
        "second move": moves[1],
        "second own move": own[1],
        "typical own move": float(np.median(own)),
        "least own move": min(own),
        "shared move": min(moves[:2]),
        "largest move": max(map(abs, moves)),
        "top straightness": abs((line := view.line(main[0])).straightness(0, line.last)),
        "largest step": max(_largest_step(view, series) for series in main),
        "gap change": change,
        "relative gap change": ratio(change, np.abs(leads[[0, -1]]).max()) if len(leads) else 0,
    }


def _grouping(view: View, main: list[int]) -> Measures:
    _, first, second = common(view, *main[:2])
    if len(first) < 2:
        return {}
    sums = np.nansum(view.values[view.series], axis=0)[list(view.bars(main[0]))]
    tallest = np.sort(np.fmax(first, second))
    return {
        "relative margin": float(np.median((first - second) / np.fmax(np.abs(first), 1e-9)).clip(-1, 1)),
        "top spread": ratio(np.ptp(first), view.height),
        "second spread": ratio(np.ptp(second), np.abs(second).max()),
        "tower": ratio(tallest[-1] - tallest[-2], view.height),
        "uneven sums": ratio(np.ptp(sums), np.abs(sums).max()),
        "rows in focus": len(view.salient_rows),
    }


def _largest_step(view: View, series: int) -> float:
    return ratio(np.abs(np.diff(view.line(series).values)).max(initial=0), view.height)


def pair_shape(view: View, task: Task) -> Measures:
    """How two lines move against each other. The one that ends higher comes first."""
    _, first, second = common(view, *task.series)
    first, second = first / (view.height or 1), second / (view.height or 1)
    gaps, time = first - second, np.arange(len(first), dtype=float)
    before, after = gaps[0], gaps[-1]
    lesser, greater = sorted((first[-1] - first[0], second[-1] - second[0]), key=abs)
    following = float(np.sign(greater) * lesser)
    others = [abs(net(view, series)) for series in main_series(view) if series not in task.series]
    return {
        "change": abs(after - before),
        "relative change": ratio(abs(after - before), max(abs(before), abs(after))),
        "steadiness": abs(correlation(time, gaps)),
        "greater move": abs(greater),
        "following": following,
        "relative following": ratio(following, abs(greater)),
        "lower own move": ratio(abs(second[-1] - second[0]), np.abs(second).max()),
        "lower size": np.abs(second).max(),
        "others' move": min(3, ratio(max(others, default=0), abs(greater))),
        "largest step": min(1, ratio(np.abs(np.diff(gaps)).max(), abs(after - before))),
        "lesser side": min(-gaps.min(), after),
        "lead before": -before,
        "lead after": after,
        "crossings": int((np.diff(np.sign(gaps[gaps != 0])) != 0).sum()),
        "place": sum(map(view.by_size.index, task.series)),
        "ends on top": task.series[0] == view.last_on_top,
        "series": len(view.series),
        "rows": len(first),
        "likeness": correlation(first, second),
        "close change": ratio(abs(after - before), np.ptp([first, second])),
        "least straightness": min(abs(correlation(time, each)) for each in (first, second)),
        "lesser own move": min(
            ratio(abs(each[-1] - each[0]), np.abs(each).max()) for each in (first, second)
        ),
        "close side": ratio(min(-gaps.min(), after), np.ptp([first, second])),
        "behind": (gaps < 0).mean(),
        "others above": sum(view.line(s).values[-1] > first[-1] * view.height * 1.0001 for s in view.series),
    }


def standing_out(view: View, series: int) -> Measures:
    """How far one series among several draws the eye by itself. Nothing, where it is alone."""
    if len(view.series) < 2:
        return {}
    rivals = [other for other in view.by_size[:MOST_MAIN] if other != series]
    spans = [float(np.ptp(view.line(each).values)) for each in (series, *rivals)]
    shape: Measures = {
        "own span": ratio(spans[0], view.height),
        "rivals' span": min(2, ratio(max(spans[1:]), spans[0])),
        "rivals' size": max(size(view, other) for other in rivals),
    }
    shape["mirrored"] = -min(correlation(*common(view, series, other)[1:]) for other in rivals)
    if view.runs_on:
        return shape | {"own step": _largest_step(view, series)}
    return shape | {"first": series == view.series[0], "highest": series == view.by_size[0]}
