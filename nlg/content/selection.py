"""Choosing what to say next, by weighted PageRank over a graph of propositions.

This is the graph-based content selection that the line graph paper (section 4.2) hands its weights to.
"""

from collections.abc import Hashable, Mapping
from math import inf

from nlg.content.facts.base import Fact
from nlg.content.proposition import Topic

DAMPING = 0.3  # How much of a score comes from neighbours. The rules' own weights should count for most.
ROUNDS = 6  # With this damping, the scores have then settled to a part in a thousand.
SHARED_CELL = 1.0
SAME_TOPIC = 0.5
JUST_CHOSEN = 1.5  # The prior of a fact in the reply being built, which draws its relatives in after it.
ALREADY_SAID = 0.1  # The share of its weight that a said fact keeps.
SHORT_REPLY = 1  # Sentences. A follow-up this short, with nothing left on its topic, goes on to another.
LONG_FACT = 3
SLACK = 1e-9  # Lengths are fractions, and their sums are not exact.
REPULSION = 0.3  # What a fact loses if all but a trace of it is known.


class Selector:
    """Holds the facts that are still unsaid, and picks the best of them.

    Picks come back in the rules' own order, which is the order that a writer would give them in.
    """

    def __init__(self, weights: Mapping[Fact, float]) -> None:
        self._facts = list(weights)
        self._weights = list(weights.values())
        self._gists = [fact.conveys() for fact in self._facts]
        self._edges = [self._relatives(fact) for fact in self._facts]

    def unsaid(self, known: set[Hashable]) -> list[Fact]:
        return [fact for fact in self._facts if not fact.is_told(known) and fact.is_ready(known)]

    def choose(self, known: set[Hashable], room: float, least_weight: float) -> list[Fact]:
        """The facts that best fill `room`, on any topic."""
        worthy = [i for i, weight in enumerate(self._weights) if weight >= least_weight]
        return [self._facts[i] for i in sorted(self._fill(set(known), room, worthy))]

    def follow_up(self, known: set[Hashable], room: float, topic: Topic | None) -> list[list[Fact]]:
        """The best of the facts on one topic, then another topic if the first was short and both fit."""
        known = set(known)
        open_ = [i for i, fact in enumerate(self._facts) if topic in (None, fact.topic)]
        passages: list[list[int]] = []
        spent = 0.0
        while spent <= SHORT_REPLY and (best := self._fill(set(known), 0, open_)):
            thread = [i for i in open_ if self._thread(i) == self._thread(best[0])]
            left = sum(self._facts[i].length for i in thread if not self._facts[i].is_told(known))
            if passages and spent + left > room:
                break
            # One sentence over is better than one left behind.
            passages.append(self._fill(known, left if left <= room + 1 else room, thread))
            spent += sum(self._facts[i].length for i in passages[-1])
        return [[self._facts[i] for i in sorted(passage)] for passage in passages]

    def _fill(self, known: set[Hashable], room: float, open_: list[int]) -> list[int]:
        """Pick at least one fact, and add to `known`. Each pick sways the next."""
        chosen: list[int] = []
        while options := [i for i in open_ if self._fits(self._facts[i], known, room if chosen else inf)]:
            scores = self._page_rank([self._prior(i, known, chosen) for i in range(len(self._facts))])
            best = max(options, key=scores.__getitem__)
            chosen.append(best)
            known |= self._gists[best]
            room -= self._facts[best].length
        return chosen

    def _fits(self, fact: Fact, known: set[Hashable], room: float) -> bool:
        return fact.length <= room + SLACK and not fact.is_told(known) and fact.is_ready(known)

    def _thread(self, index: int) -> Hashable:
        """What can share a passage: facts on one topic and one panel. A long list stands alone."""
        fact = self._facts[index]
        return index if fact.length >= LONG_FACT else (fact.topic, fact.points[0].panel)

    def _prior(self, index: int, known: set[Hashable], chosen: list[int]) -> float:
        if index in chosen:
            return JUST_CHOSEN
        gists, weight = self._gists[index], self._weights[index]
        if self._facts[index].is_told(known):
            return weight * ALREADY_SAID
        return weight * (1 - REPULSION * len(gists & known) / len(gists))

    def _page_rank(self, priors: list[float]) -> list[float]:
        scores = priors
        for _ in range(ROUNDS):
            flows = [0.0] * len(priors)
            for score, edges in zip(scores, self._edges, strict=True):
                for target, share in edges:
                    flows[target] += score * share
            scores = [
                (1 - DAMPING) * prior + DAMPING * flow for prior, flow in zip(priors, flows, strict=True)
            ]
        return scores

    def _relatives(self, fact: Fact) -> list[tuple[int, float]]:
        """The share of its score that a fact passes to each related one. A weightier relative gets more."""
        cells, series = set(fact.points), {point[:2] for point in fact.points}
        ties = []
        for index, other in enumerate(self._facts):
            if other is not fact and any(point[:2] in series for point in other.points):
                tie = SHARED_CELL * (not cells.isdisjoint(other.points)) + SAME_TOPIC * (
                    other.topic is fact.topic
                )
                ties += [(index, tie * self._weights[index])] if tie else []
        total = sum(tie for _, tie in ties)
        return [(index, tie / total) for index, tie in ties]
