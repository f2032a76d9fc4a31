"""Fitting what each family of messages makes of a chart's shape and signals, by conditional likelihood."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import block_diag, csr_array, hstack

from recognition.intent.evidence import STATES
from recognition.intent.line import Floats
from recognition.intent.network import Candidate, standardised
from recognition.intent.plans.chaining import OPERATORS

KNOTS = (0.02, 0.25, 0.5, 0.75, 0.98)  # The quantiles of a measure at which its curve may bend.
# The spreads of the Gaussian priors: on a family's bias, a curve's overall slope, each of its bends,
# a pair of measures, and a state of an evidence node, both for all families and for each.
BIAS, SLOPE, BEND, PAIR, SIGNAL = 4.0, 0.35, 0.5, 0.25, 1.0
_STATES = [(node, state) for node, states in STATES.items() for state in states]


class Lesson(NamedTuple):
    """A chart's candidates, and which of them agree with its label."""

    candidates: list[Candidate]
    right: list[bool]


class _Family:
    """The candidates of one family, as rows of numbers."""

    def __init__(self, candidates: Sequence[Candidate]) -> None:
        seen = defaultdict(list)
        for candidate in candidates:
            for name, value in candidate.shape.items():
                seen[name].append(float(value))
        knots = {name: np.unique(np.quantile(values, KNOTS).round(4)) for name, values in seen.items()}
        self.knots = {name: places for name, places in knots.items() if len(places) > 1}
        measures = {name: np.array([c.shape.get(name, np.nan) for c in candidates]) for name in self.knots}
        levels = np.array([standardised(measures[name], places) for name, places in self.knots.items()])
        levels = levels.reshape(len(measures), len(candidates))
        first, second = np.triu_indices(len(levels), 1)
        signals = np.array([[c.states.get(node) == state for node, state in _STATES] for c in candidates])
        self.signals = SIGNAL * signals.reshape(len(candidates), len(_STATES))
        self.blocks = [
            np.full((len(candidates), 1), BIAS),
            self.signals,
            PAIR * (levels[first] * levels[second]).T,
            *(_ramps(measures[name], places) for name, places in self.knots.items()),
        ]

    def table(self, weights: Iterator[float], shared: Floats) -> dict[str, Any]:
        """The family's part of the trained table. It takes as many weights as it has columns."""
        bias, signals, pairs, *curves = (np.fromiter(weights, float, each.shape[1]) for each in self.blocks)
        leanings: dict[str, dict[str, float]] = defaultdict(dict)
        for (node, state), weight in zip(_STATES, _rounded(SIGNAL * (signals + shared)), strict=True):
            leanings[node][state] = weight
        return {
            "bias": _rounded(BIAS * bias)[0],
            "curves": {
                name: {"knots": places.tolist(), "scores": _rounded(_ramps(places, places) @ curve)}
                for (name, places), curve in zip(self.knots.items(), curves, strict=True)
            },
            "pairs": _rounded(PAIR * pairs),
            "leanings": dict(leanings),
        }


def fit_families(lessons: Sequence[Lesson], offsets: Floats) -> dict[str, dict[str, Any]]:
    """What makes the labelled messages likeliest, given each candidate's `offsets` from counted evidence."""
    candidates = [candidate for lesson in lessons for candidate in lesson.candidates]
    places: dict[str, list[int]] = {operator.name: [] for operator in OPERATORS}
    for place, candidate in enumerate(candidates):
        places[candidate.family].append(place)
    families = {name: _Family([candidates[place] for place in own]) for name, own in places.items()}
    signals = csr_array(np.vstack([family.signals for family in families.values()]))
    own = block_diag([csr_array(np.hstack(family.blocks)) for family in families.values()])
    in_order = np.argsort([place for own in places.values() for place in own])
    weights = _likeliest_weights(hstack([signals, own], "csr")[in_order], offsets, lessons)
    shared, rest = weights[: len(_STATES)], iter(weights[len(_STATES) :])
    return {name: family.table(rest, shared) for name, family in families.items()}


def _ramps(values: Floats, knots: Floats) -> Floats:
    """How far each value has come between each pair of knots, and along them all. None counts for nothing."""
    ramps = np.nan_to_num(np.clip((values[:, None] - knots[:-1]) / np.diff(knots), 0, 1) - 0.5)
    return np.column_stack([BEND * ramps, SLOPE * ramps.sum(axis=1)])


def _rounded(weights: Floats) -> list[float]:
    return [round(weight, 3) + 0.0 for weight in weights.tolist()]


def _likeliest_weights(design: Any, offsets: Floats, lessons: Sequence[Lesson]) -> Floats:
    right = np.concatenate([lesson.right for lesson in lessons])
    chart = np.repeat(range(len(lessons)), [len(lesson.right) for lesson in lessons])

    def loss(weights: Floats) -> tuple[float, Floats]:
        odds = np.exp(design @ weights + offsets)
        of_all, of_right = np.bincount(chart, odds), np.bincount(chart, odds * right)
        slope = design.T @ (odds / of_all[chart] - odds * right / of_right[chart])
        return np.log(of_all / of_right).sum() + weights @ weights / 2, slope + weights

    return minimize(loss, np.zeros(design.shape[1]), jac=True, method="L-BFGS-B", tol=1e-12).x
