"""The order of the sentences in a class: by centering (Demir et al. 2012, section 6), and by time."""

from collections.abc import Hashable, Sequence
from enum import IntEnum
from itertools import pairwise, permutations

from nlg.planning.trees import Tree

MOST_PERMUTED = 4  # Section 6 expects fewer than five sentences in a class. More keep their given order.


class Transition(IntEnum):
    """How the centre of attention moves from one sentence to the next, with the paper's scores."""

    ROUGH_SHIFT = 0
    SMOOTH_SHIFT = 1
    RETAIN = 2
    CONTINUE = 3


def transitions(utterances: Sequence[Sequence[Hashable]]) -> list[Transition]:
    """The transitions between utterances, each given as its entities with the most salient first."""
    found, centre = [], None
    for before, now in pairwise(utterances):
        back = next((entity for entity in before if entity in now), None)
        kept, preferred = centre in (None, back), back == now[0]
        if back is None:
            found.append(Transition.ROUGH_SHIFT)
        elif kept:
            found.append(Transition.CONTINUE if preferred else Transition.RETAIN)
        else:
            found.append(Transition.SMOOTH_SHIFT if preferred else Transition.ROUGH_SHIFT)
        centre = back
    return found


def in_order(trees: Sequence[Tree], after: Sequence[Tree]) -> list[Tree]:
    """The most coherent order to follow the sentences before. Of equals, earlier events go first."""
    if (heads := [tree for tree in trees if tree.root.heads]) and len(heads) < len(trees):
        first = in_order(heads, after)
        return [*first, *in_order([tree for tree in trees if not tree.root.heads], [*after, *first])]
    given = sorted(trees, key=lambda tree: tree.place)
    if len(given) > MOST_PERMUTED:
        return given

    def merit(order: Sequence[Tree]) -> tuple[int, int, int]:
        times = [tree.root.when for tree in order if tree.root.when is not None]
        coherence = sum(transitions([tree.entities for tree in (*after[-2:], *order)]))
        return -_broken_stories(order), coherence, -sum(a > b for a, b in pairwise(times))

    return list(max(permutations(given), key=merit))


def _broken_stories(order: Sequence[Tree]) -> int:
    """How many sentences that go on from another are parted from it."""
    ends = [None, *(tree.place + len(tree.nodes) for tree in order)]
    return sum(tree.root.sequel and tree.place != end for tree, end in zip(order, ends, strict=False))
