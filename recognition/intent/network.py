"""Inference in the Bayesian network of one chart (Carberry et al., section 4.4.3).

The root's states are the candidate messages. Under it each candidate has a node that is true when the
root takes that state, and under that hang its evidence nodes. On such a tree the exact posterior is the
prior times the likelihood ratios. models/training/network.py builds the same network in pgmpy.
"""

import json
from collections.abc import Sequence
from functools import cache
from math import exp, log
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

    # For each family of operators: a `bias`; for each measure of shape, a curve of `knots` and `scores`;
    # a weight for each of the `pairs` of measures; and its `leanings` to each state of each evidence node.
    families: dict[str, dict[str, Any]]
    # For each evidence node: the chance of each state when the message is `intended`, and `otherwise`.
    evidence: dict[str, dict[str, dict[str, float]]]

    def prior(self, candidates: Sequence[Candidate]) -> Floats:
        """The root's table: the more plainly the data shows a message, the likelier it is meant."""
        return _normalised([self._plainness(each) + self._expectedness(each) for each in candidates])

    def posterior(self, candidates: Sequence[Candidate]) -> Floats:
        return _normalised(
            [self._plainness(each) + self.counted_evidence(each) + self._leaning(each) for each in candidates]
        )

    def counted_evidence(self, candidate: Candidate) -> float:
        """The logarithm of the likelihood ratio, by the tables that all families share."""
        tables = ((self.evidence[node], state) for node, state in candidate.states.items())
        return sum(log(table["intended"][state] / table["otherwise"][state]) for table, state in tables)

    def when_intended(self, family: str, node: str) -> tuple[dict[str, float], float]:
        """A family's own table for an evidence node, and what it was divided by to add up to 1."""
        leanings = self.families[family]["leanings"][node]
        odds = {state: each * exp(leanings[state]) for state, each in self.evidence[node]["intended"].items()}
        total = sum(odds.values())
        return {state: each / total for state, each in odds.items()}, total

    def _leaning(self, candidate: Candidate) -> float:
        leanings: dict[str, dict[str, float]] = self.families[candidate.family]["leanings"]
        return sum(leanings[node][state] for node, state in candidate.states.items())

    def _expectedness(self, candidate: Candidate) -> float:
        """How much a family gains from the chart's giving these kinds of signal at all."""
        return sum(log(self.when_intended(candidate.family, node)[1]) for node in candidate.states)

    def _plainness(self, candidate: Candidate) -> float:
        family = self.families[candidate.family]
        curves = [(candidate.shape.get(name, np.nan), curve) for name, curve in family["curves"].items()]
        scores = [np.interp(value, curve["knots"], curve["scores"]) for value, curve in curves]
        levels = np.array([standardised(value, curve["knots"]) for value, curve in curves])
        first, second = np.triu_indices(len(levels), 1)
        return float(family["bias"] + np.nansum(scores) + (levels[first] * levels[second]) @ family["pairs"])


def standardised(values: Floats | float, knots: Floats) -> Floats:
    """Where a measure stands among its usual values, from -1 to 1. One that is missing stands at 0."""
    levels = np.interp(values, knots, np.arange(len(knots))) * (2 / (len(knots) - 1)) - 1
    return np.where(np.isnan(levels), 0, levels)


@cache
def trained_network() -> Network:
    table = json.loads(table_path(TABLE).read_text(encoding="utf-8"))
    return Network(table["families"], table["evidence"])


def _normalised(logarithms: Sequence[float]) -> Floats:
    odds: Floats = np.exp(np.array(logarithms) - max(logarithms))
    return odds / float(odds.sum())
