"""Choosing what to say next, by weighted PageRank over a graph of propositions.

This is the graph-based content selection that the line graph paper (section 4.2) hands its weights to.
"""

from collections.abc import Callable, Hashable, Mapping

from nlg.content.facts.base import Fact

DAMPING = 0.3  # How much of a score comes from neighbours. The rules' own weights should count for most.
ROUNDS = 6  # With this damping, the scores have then settled to a part in a thousand.
SHARED_CELL = 1.0
SAME_TOPIC = 0.5
JUST_CHOSEN = 1.5  # The prior of a fact in the reply being built, which draws its relatives in after it.
ALREADY_SAID = 0.1  # The share of its weight that a said fact keeps.
SHORT_REPLY = 1  # Sentences. A follow-up this short, with nothing left on its topic, goes on to another.
REPULSION = 0.3  # What a fact loses if all but a trace of it is known.


class Selector:
    """Holds the facts that are still unsaid, and picks the best of them."""

    def __init__(self, weights: Mapping[Fact, float]) -> None:
        self._facts = list(weights)
        self._weights = list(weights.values())
        self._gists = [fact.conveys() for fact in self._facts]
        self._edges = [self._relatives(fact) for fact in self._facts]

    def unsaid(self, known: set[Hashable]) -> list[Fact]:
        return [fact for fact in self._facts if not fact.is_told(known) and fact.is_ready(known)]

    def choose(
        self, known: set[Hashable], room: float, allowed: Callable[[Fact, float], bool], *, on_one_topic: bool
    ) -> list[Fact]:
        """The `allowed` facts, given each with its weight, that best fill `room`. Each pick sways the next.

        They come back in the rules' own order, which is the order that a writer would give them in.
        """
        known = set(known)
        chosen: list[int] = []
        threads: list[Hashable] = []
        open_ = [i for i, fact in enumerate(self._facts) if allowed(fact, self._weights[i])]
        while True:
            spent = sum(self._facts[i].length for i in chosen)
            options = [i for i in open_ if self._fits(self._facts[i], known, room - spent, first=not chosen)]
            if on_one_topic and chosen:
                related = [i for i in options if self._thread(i) == threads[-1]]
                options = related or (options if spent <= SHORT_REPLY else [])
            if not options or spent >= room:
                break
            scores = self._page_rank([self._prior(i, known, chosen) for i in range(len(self._facts))])
            best = max(options, key=scores.__getitem__)
            chosen.append(best)
            threads.append(self._thread(best))
            known |= self._gists[best]
        chosen.sort(key=lambda i: (threads.index(self._thread(i)) if on_one_topic else 0, i))
        return [self._facts[i] for i in chosen]

    def _fits(self, fact: Fact, known: set[Hashable], room: float, *, first: bool) -> bool:
        return (first or fact.length <= room) and not fact.is_told(known) and fact.is_ready(known)

    def _thread(self, index: int) -> Hashable:
        fact = self._facts[index]
        return fact.topic, fact.points[0].panel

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
