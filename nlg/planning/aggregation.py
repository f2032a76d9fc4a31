"""Choosing how clauses are grouped into sentences (Demir et al. 2012, sections 5.2 to 5.4)."""

from collections.abc import Iterator, Sequence

from nlg.planning.scoring import scores
from nlg.planning.trees import OPERATORS, Tree

Forest = tuple[Tree, ...]

# The paper lists every forest. A reply has few clauses, and seldom meets this bound.
MOST_FORESTS = 120


def best_forest(trees: Sequence[Tree], *, neighbours_only: bool = False) -> Forest:
    """The best-scoring forest that the operators can make. With `neighbours_only`, the order is kept."""
    forests = [tuple(trees)]
    seen = set(forests)
    for forest in forests:  # The list grows as it is read: a breadth-first search.
        if len(forests) >= MOST_FORESTS:
            break
        for candidate in _combinations(forest, neighbours_only):
            if candidate not in seen:
                seen.add(candidate)
                forests.append(candidate)
    return _best(forests)


def move_between_classes(classes: Sequence[Forest]) -> list[Forest]:
    """Section 5.4: move a tree into an earlier class where joining it there improves the whole text.

    The paper never empties the last class. We do, because a short reply often has one tree in it.
    """
    best = list(classes)
    while len(options := [best, *_moves(best)]) > 1:
        wholes = [tuple(tree for forest in option for tree in forest) for option in options]
        chosen = options[wholes.index(_best(wholes))]
        if chosen is best:
            break
        best = chosen
    return best


def _best(forests: Sequence[Forest]) -> Forest:
    marks = scores([[tree.shape for tree in forest] for forest in forests])
    # Of equals, the one with fewer sentences repeats less.
    return min(zip(marks, forests, strict=True), key=lambda pair: (round(pair[0], 6), len(pair[1])))[1]


def _combinations(forest: Forest, neighbours_only: bool) -> Iterator[Forest]:
    for i, host in enumerate(forest):
        for j, guest in enumerate(forest):
            if i == j or (neighbours_only and j != i + 1):
                continue
            for operator in OPERATORS:
                if tree := operator(host, guest):
                    yield tuple(tree if k == i else other for k, other in enumerate(forest) if k != j)


def _moves(classes: list[Forest]) -> Iterator[list[Forest]]:
    placed = [(index, tree) for index, forest in enumerate(classes) for tree in forest]
    for home, host in placed:
        for origin, guest in placed:
            if origin <= home:
                continue
            for operator in OPERATORS:
                if tree := operator(host, guest):
                    yield [
                        tuple(tree if t is host else t for t in forest if t is not guest)
                        for forest in classes
                    ]
