"""Fitting the network's tables, and building a chart's network in pgmpy."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from pgmpy.factors.discrete import TabularCPD
from pgmpy.models import DiscreteBayesianNetwork
from pgmpy.parameter_estimator import DiscreteBayesianEstimator
from scipy.optimize import minimize
from scipy.sparse import lil_array

from recognition.intent.evidence import STATES
from recognition.intent.line import Floats
from recognition.intent.network import Candidate, Network
from recognition.intent.plans.chaining import OPERATORS

ROOT, MEANT = "message", ["otherwise", "intended"]
KNOTS = (0.02, 0.25, 0.5, 0.75, 0.98)  # The quantiles of a measure at which its curve may bend.
# The spreads of the Gaussian priors on a family's bias, a curve's overall slope, and each of its bends.
BIAS, SLOPE, BEND = 4.0, 0.5, 0.5


class Lesson(NamedTuple):
    """A chart's candidates, and which of them agree with its label."""

    candidates: list[Candidate]
    right: list[bool]


def fit_network(lessons: Sequence[Lesson]) -> Network:
    lessons = [lesson for lesson in lessons if any(lesson.right)]
    evidence = {node: _fit_evidence(node, lessons) for node in STATES}
    return Network(_fit_plainness(lessons, Network({}, evidence)), evidence)


def in_pgmpy(
    network: Network, candidates: Sequence[Candidate]
) -> tuple[DiscreteBayesianNetwork, dict[str, str]]:
    """A chart's network, and the observed state of each evidence node."""
    count, model, observed = len(candidates), DiscreteBayesianNetwork(), {}
    tables = [TabularCPD(ROOT, count, network.prior(candidates)[:, None])]
    for index, candidate in enumerate(candidates):
        goal, chosen = f"candidate {index}", np.eye(count)[index]
        model.add_edge(ROOT, goal)
        names: dict[str, Any] = {goal: MEANT, ROOT: list(range(count))}
        tables.append(TabularCPD(goal, 2, [1 - chosen, chosen], [ROOT], [count], names))
        for kind, state in candidate.states.items():
            node, states = f"{kind} {index}", list(STATES[kind])
            model.add_edge(goal, node)
            rows = [[network.evidence[kind][meant][each] for meant in MEANT] for each in states]
            tables.append(TabularCPD(node, len(states), rows, [goal], [2], {node: states, goal: MEANT}))
            observed[node] = state
    model.add_cpds(*tables)
    return model, observed


def _fit_evidence(node: str, lessons: Sequence[Lesson]) -> dict[str, dict[str, float]]:
    """One table serves this node under every candidate, for there are too few charts to keep them apart."""
    cases = [
        (MEANT[right], candidate.states[node])
        for lesson in lessons
        for candidate, right in zip(*lesson, strict=True)
        if node in candidate.states
    ]
    names = {"goal": MEANT, "state": list(STATES[node])}
    model = DiscreteBayesianNetwork([("goal", "state")])
    model.fit(pd.DataFrame(cases, columns=list(names)), DiscreteBayesianEstimator(names, prior_type="K2"))
    table = model.get_cpds("state")
    return {
        meant: {state: round(float(table.get_value(goal=meant, state=state)), 5) for state in STATES[node]}
        for meant in MEANT
    }


def _fit_plainness(lessons: Sequence[Lesson], signals: Network) -> dict[str, dict[str, Any]]:
    """The curves that make the labelled messages likeliest, given what the evidence nodes already say."""
    candidates = [candidate for lesson in lessons for candidate in lesson.candidates]
    families = list(dict.fromkeys(operator.name for operator in OPERATORS))
    knots = _knots(candidates)
    starts = np.cumsum([len(families), *map(len, knots.values())])
    columns = {key: slice(start, start + len(knots[key])) for key, start in zip(knots, starts, strict=False)}
    design = lil_array((len(candidates), starts[-1]))
    for row, (family, shape, _) in enumerate(candidates):
        design[row, families.index(family)] = BIAS
        for name in (name for name in shape if (family, name) in knots):
            design[row, columns[family, name]] = _ramps(shape[name], knots[family, name])
    weights = _likeliest_weights(
        design.tocsr(), np.array([*map(signals.weight_of_evidence, candidates)]), lessons
    )
    table = {name: {"bias": round(BIAS * weights[i], 3), "curves": {}} for i, name in enumerate(families)}
    for (family, name), places in knots.items():
        scores = [round(float(_ramps(knot, places) @ weights[columns[family, name]]), 3) for knot in places]
        table[family]["curves"][name] = {"knots": places.tolist(), "scores": scores}
    return table


def _knots(candidates: Sequence[Candidate]) -> dict[tuple[str, str], Floats]:
    values = defaultdict(list)
    for family, shape, _ in candidates:
        for name, value in shape.items():
            values[family, name].append(float(value))
    knots = {key: np.unique(np.quantile(seen, KNOTS).round(4)) for key, seen in values.items()}
    return {key: places for key, places in knots.items() if len(places) > 1}


def _ramps(value: float, knots: Floats) -> Floats:
    """How far a value has come between each pair of knots, and along them all."""
    ramps = np.clip((value - knots[:-1]) / np.diff(knots), 0, 1) - 0.5
    return np.append(BEND * ramps, SLOPE * ramps.sum())


def _likeliest_weights(design: Any, offsets: Floats, lessons: Sequence[Lesson]) -> Floats:
    right = np.concatenate([lesson.right for lesson in lessons])
    chart = np.repeat(range(len(lessons)), [len(lesson.right) for lesson in lessons])

    def loss(weights: Floats) -> tuple[float, Floats]:
        odds = np.exp(design @ weights + offsets)
        of_all, of_right = np.bincount(chart, odds), np.bincount(chart, odds * right)
        slope = design.T @ (odds / of_all[chart] - odds * right / of_right[chart])
        return np.log(of_all / of_right).sum() + weights @ weights / 2, slope + weights

    return minimize(loss, np.zeros(design.shape[1]), jac=True, method="L-BFGS-B", tol=1e-12).x
