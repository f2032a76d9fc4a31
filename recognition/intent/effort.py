"""How hard each perceptual task is on this design: the APTE rules of Carberry et al., section 4.4.1.

A rule is a list of conditions, each with a cost, the cheapest first. The first that holds applies.
"""

from collections.abc import Callable
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from recognition.intent.line import ratio
from recognition.intent.view import View

# The paper's units, which it takes from Lohse, from John and Newell, and from Russo.
DISCRIMINATE, READ_WORD, SACCADE = 150, 300, 230
SCAN = 100  # Across the whole plot. The paper gives no figure for this.
INTERPOLATE = 1000  # Nor for this, which is done in the head.
MUCH_TALLER = 1.5  # Times the next bar. Such a bar is seen without searching.
SMOOTH = 0.15  # A trend whose setbacks are within this share of its range is seen at a glance.
MOST_COUNTED = 30  # Nobody looks at more marks than this one by one.


class Act(Enum):
    """What a viewer can perceive directly."""

    LABEL = auto()
    VALUE = auto()
    NEAREST_TICKS = auto()
    MAXIMUM = auto()
    MINIMUM = auto()
    RANK = auto()
    ORDER = auto()
    DIFFERENCE = auto()
    TREND = auto()
    TURN = auto()
    RETURN = auto()
    BREAK = auto()
    SUDDEN_MOVE = auto()
    PARALLELS = auto()
    GAP = auto()
    CROSSING = auto()
    DOMINANCE = auto()
    SLICE = auto()
    EVENNESS = auto()
    CLOUD = auto()
    EVERYTHING = auto()


class Task(NamedTuple):
    """An act of perception, and what it is done on."""

    act: Act
    series: tuple[int, ...]
    rows: tuple[int, ...] = ()


Condition = Callable[[View, Task], bool]
Cost = Callable[[View, Task], float]


def effort(view: View, task: Task) -> float | None:
    """The cost of a task, or None where the design does not allow it."""
    return next((cost(view, task) for holds, cost in RULES[task.act] if holds(view, task)), None)


def is_sorted(view: View, task: Task) -> bool:
    values = list(view.bars(task.series[0]).values())
    return len(values) > 2 and any(all(a >= b for a, b in pairwise(way)) for way in (values, values[::-1]))


def is_much_taller(view: View, task: Task) -> bool:
    bars = view.bars(task.series[0])
    others = max((value for row, value in bars.items() if row not in task.rows), default=0)
    return others > 0 and ratio(bars.get(task.rows[0], 0), others) >= MUCH_TALLER


def _is_annotated(view: View, task: Task) -> bool:
    return not view.panel.drawn or bool(view.panel.detail(task.series[0], task.rows[0]).annotation)


def _is_on_a_tick(view: View, task: Task) -> bool:
    """We know an axis by its ends, which are sure to have ticks."""
    axis = view.panel.value_axis
    return view.values[task.series[0], task.rows[0]] in (axis.low, axis.high)


def _are_neighbours(view: View, task: Task) -> bool:
    return abs(task.rows[0] - task.rows[1]) == 1


def _is_smooth(view: View, task: Task) -> bool:
    line = view.line(task.series[0])
    knots = line.indices(task.rows)
    return all(line.setback(start, end) <= SMOOTH * line.range for start, end in pairwise(knots))


def _always(view: View, task: Task) -> bool:
    return True


def _fixed(cost: float) -> Cost:
    return lambda view, task: cost


def _scan_to_axis(then: float) -> Cost:
    return lambda view, task: SCAN * (task.rows[0] + 1) / len(view.panel) + then


def _each_bar(cost: float) -> Cost:
    return lambda view, task: SCAN + cost * min(len(view.panel), MOST_COUNTED)


def _each_leg(cost: float) -> Cost:
    return lambda view, task: SCAN + cost * (len(task.rows) - 1)


def _each_series(cost: float) -> Cost:
    return lambda view, task: SCAN + cost * min(len(view.series), MOST_COUNTED)


_FOLLOWING: list[tuple[Condition, Cost]] = [
    (_is_smooth, _each_leg(DISCRIMINATE)),
    (_always, _each_leg(2 * (SACCADE + DISCRIMINATE))),
]
_AT_ONE_END = (is_sorted, _fixed(SCAN + DISCRIMINATE))
RULES: dict[Act, list[tuple[Condition, Cost]]] = {
    Act.LABEL: [(_always, _fixed(SACCADE + DISCRIMINATE + READ_WORD))],
    # The paper's rules B1-1, B1-2 and B2-1.
    Act.VALUE: [
        (_is_annotated, _fixed(DISCRIMINATE + READ_WORD)),
        (_is_on_a_tick, _scan_to_axis(DISCRIMINATE + READ_WORD)),
    ],
    Act.NEAREST_TICKS: [(_always, _scan_to_axis(DISCRIMINATE + 2 * (SACCADE + DISCRIMINATE + READ_WORD)))],
    Act.MAXIMUM: [(is_much_taller, _fixed(DISCRIMINATE)), _AT_ONE_END, (_always, _each_bar(DISCRIMINATE))],
    Act.MINIMUM: [_AT_ONE_END, (_always, _each_bar(DISCRIMINATE))],
    Act.RANK: [(is_sorted, _scan_to_axis(2 * DISCRIMINATE)), (_always, _each_bar(SACCADE + DISCRIMINATE))],
    Act.ORDER: [_AT_ONE_END, (_always, _each_bar(2 * (SACCADE + DISCRIMINATE)))],
    Act.DIFFERENCE: [(_are_neighbours, _fixed(DISCRIMINATE)), (_always, _fixed(2 * SACCADE + DISCRIMINATE))],
    Act.TREND: _FOLLOWING,
    Act.TURN: _FOLLOWING,
    Act.RETURN: _FOLLOWING,
    Act.BREAK: _FOLLOWING,
    Act.SUDDEN_MOVE: [(_always, _fixed(SCAN + DISCRIMINATE))],
    Act.PARALLELS: [(_always, _each_series(SCAN + DISCRIMINATE))],
    Act.GAP: [(_always, _each_series(SACCADE + DISCRIMINATE))],
    Act.CROSSING: [(_always, _each_series(SACCADE))],
    Act.DOMINANCE: [(_always, _fixed(SCAN + DISCRIMINATE))],
    Act.SLICE: [(is_much_taller, _fixed(DISCRIMINATE)), (_always, _each_bar(DISCRIMINATE))],
    Act.EVENNESS: [(_always, _each_bar(DISCRIMINATE))],
    Act.CLOUD: [(_always, _fixed(SCAN + DISCRIMINATE))],
    Act.EVERYTHING: [(_always, _each_bar(SACCADE + DISCRIMINATE))],
}
