"""The trends that a viewer sees in a line (the line graph paper, section 3.1)."""

import json
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise

import numpy as np

from recognition.intent.line import Floats, Line, ratio
from recognition.trained import table_path

TABLE, VERSION = "splits.json", 1
MOST_TRENDS = 4  # More than a viewer would name, or a listener could hold.
DEEPEST = 4  # Rounds of splitting. What they find is merged down to the above anyway.


class SplitModel:
    """A support vector machine with a Gaussian kernel, that decides whether a stretch is several trends."""

    def __init__(self, table: dict[str, list[float]]) -> None:
        self._arrays = {name: np.array(numbers) for name, numbers in table.items()}

    def __call__(self, features: Floats) -> bool:
        model = self._arrays
        scaled = (features - model["mean"]) / model["scale"]
        nearness = np.exp(-model["gamma"] * ((model["vectors"] - scaled) ** 2).sum(axis=1))
        return bool(model["weights"] @ nearness + model["bias"] > 0)


Splitter = Callable[[Floats], bool]


@cache
def trained_splitter() -> Splitter:
    return SplitModel(json.loads(table_path(TABLE).read_text(encoding="utf-8"))["model"])


def split_features(line: Line, start: int, end: int) -> Floats:
    """How unlike one straight line a stretch is, and how much of the chart it takes up."""
    turn, off = line.farthest(start, end), line.off_chord(start, end)
    halves = [(line.move(a, b), line.width(a, b)) for a, b in ((start, turn), (turn, end))]
    (gentle, gentle_width), (steep, steep_width) = sorted(halves, key=lambda half: abs(half[0]) / half[1])
    heights = line.y[start : end + 1]
    steps, extent = np.abs(np.diff(heights)), float(np.ptp(heights))
    straight, bent = line.misfit((start, end)), line.misfit((start, turn, end))
    sizes = [
        float(np.abs(off).max()),
        straight,
        straight - bent,
        line.setback(start, end),
        min(abs(gentle), abs(steep)) * (gentle * steep < 0),
        float(steps.max() - np.median(steps)),
        float(np.median(np.abs(np.diff(heights, 2)))),
        extent,
    ]
    local = [
        *np.sqrt(np.maximum(sizes, 0)),  # Small sizes differ more to the eye than large ones.
        ratio(sizes[0], extent),
        ratio(sizes[3], extent),
        abs(line.straightness(start, end)),
        abs(np.arctan(gentle / gentle_width) - np.arctan(steep / steep_width)),
        np.arctan(abs(gentle) / gentle_width),
        float(np.mean(np.sign(off[1:]) != np.sign(off[:-1]))),  # A runs test: few crossings mean a bend.
    ]
    whole = [
        line.width(start, end),
        gentle_width,
        min(gentle_width, steep_width),
        ratio(sizes[0], line.range),
        ratio(sizes[3], line.range),
        np.log(end - start),
    ]
    return np.array([*local, *whole])


def turning_points(line: Line, splits: Splitter) -> list[int]:
    """The ends of the line, and the points between at which one trend gives way to another."""

    def divided(start: int, end: int, depth: int) -> list[int]:
        if end - start < 2 or depth == DEEPEST or not splits(split_features(line, start, end)):
            return [start]
        turn = line.farthest(start, end)
        return divided(start, turn, depth + 1) + divided(turn, end, depth + 1)

    knots = _joined(line, [*divided(0, line.last, 0), line.last])
    while len(knots) > MOST_TRENDS + 1:
        fewer = ([knot for knot in knots if knot != dropped] for dropped in knots[1:-1])
        knots = _joined(line, min(fewer, key=line.misfit))
    return knots


def _joined(line: Line, knots: Sequence[int]) -> list[int]:
    """Neighbours that go the same way are one trend, with a change of pace."""
    ways = [line.direction(start, end) for start, end in pairwise(knots)]
    inner = [
        knot for knot, (before, after) in zip(knots[1:], pairwise(ways), strict=False) if before != after
    ]
    return list(knots) if len(inner) == len(knots) - 2 else _joined(line, [knots[0], *inner, knots[-1]])
