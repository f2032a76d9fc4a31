"""Inference in the Bayesian network of one chart (Carberry et al., section 4.4.3).

The root's states are the candidate messages. Under it each candidate has a node that is true when the
root takes that state, and under that hang its evidence nodes. On such a tree the exact posterior is the
prior times the likelihood ratios. models/training/network.py builds the same network in pgmpy.
"""

import json
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from recognition.intent.evidence import observe
from recognition.intent.line import Floats
from recognition.intent.plans.chaining import Plan
from recognition.intent.plans.operator import Measures
from recognition.intent.view import View
from recognition.trained import table_path

TABLE, VERSION = "network.json", 1


class Candidate(NamedTuple):
    """What the network knows of a plan."""

    family: str
    shape: Measures
    states: dict[str, str]


def candidate_of(view: View, plan: Plan) -> Candidate:
    return Candidate(plan.operator.name, plan.operator.shape(view, plan.task), observe(view, plan))


class Network(NamedTuple):
    """The trained tables."""

    # For each family of operators: a `bias`, and for each measure of shape a curve of `knots` and `scores`.
    plainness: dict[str, dict[str, Any]]
    # For each evidence node: the chance of each state when the message is `intended`, and `otherwise`.
    evidence: dict[str, dict[str, dict[str, float]]]

    def prior(self, candidates: Sequence[Candidate]) -> Floats:
        """The root's table: the more plainly the data shows a message, the likelier it is meant."""
        return _normalised([self._plainness_of(candidate) for candidate in candidates])

    def posterior(self, candidates: Sequence[Candidate]) -> Floats:
        return _normalised([self._plainness_of(each) + self.weight_of_evidence(each) for each in candidates])

    def weight_of_evidence(self, candidate: Candidate) -> float:
        """The logarithm of the likelihood ratio."""
        tables = ((self.evidence[node], state) for node, state in candidate.states.items())
        return float(
            sum(np.log(table["intended"][state] / table["otherwise"][state]) for table, state in tables)
        )

    def _plainness_of(self, candidate: Candidate) -> float:
        family = self.plainness[candidate.family]
        curves = (
            (candidate.shape[name], curve)
            for name, curve in family["curves"].items()
            if name in candidate.shape
        )
        scores = [np.interp(value, curve["knots"], curve["scores"]) for value, curve in curves]
        return float(family["bias"] + np.nansum(scores))


@cache
def trained_network() -> Network:
    table = json.loads(table_path(TABLE).read_text(encoding="utf-8"))
    return Network(table["plainness"], table["evidence"])


def _normalised(logarithms: Sequence[float]) -> Floats:
    odds: Floats = np.exp(np.array(logarithms) - max(logarithms))
    return odds / float(odds.sum())
