"""Fitting the network's tables, and building a chart's network in pgmpy."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from pgmpy.factors.discrete import TabularCPD
from pgmpy.models import DiscreteBayesianNetwork
from pgmpy.parameter_estimator import DiscreteBayesianEstimator

from models.training.plainness import Lesson, fit_families
from recognition.intent.evidence import STATES
from recognition.intent.network import Candidate, Network

ROOT, MEANT = "message", ["otherwise", "intended"]


def fit_network(lessons: Sequence[Lesson]) -> Network:
    lessons = [lesson for lesson in lessons if any(lesson.right)]
    evidence = {node: _fit_evidence(node, lessons) for node in STATES}
    counted = Network({}, evidence).counted_evidence
    offsets = np.array([counted(candidate) for lesson in lessons for candidate in lesson.candidates])
    return Network(fit_families(lessons, offsets), evidence)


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
            intended, _ = network.when_intended(candidate.family, kind)
            rows = [[network.evidence[kind]["otherwise"][each], intended[each]] for each in states]
            tables.append(TabularCPD(node, len(states), rows, [goal], [2], {node: states, goal: MEANT}))
            observed[node] = state
    model.add_cpds(*tables)
    return model, observed


def _fit_evidence(node: str, lessons: Sequence[Lesson]) -> dict[str, dict[str, float]]:
    """The table that every family starts from, for there are too few charts to count them apart."""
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
