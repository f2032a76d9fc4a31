"""The evaluation metric for candidate text structures (Demir et al. 2012, section 5.3)."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple


class Level(IntEnum):
    """The syntactic complexity of a sentence (Table 2)."""

    SIMPLE = 0
    SIMPLE_WITH_ADJUNCTS = 1
    TWO_CONJOINED = 2
    MANY_CONJOINED = 3
    EMBEDDED = 4
    NON_FINITE_ADJUNCT = 5
    DEEPLY_EMBEDDED = 6


class Relative(NamedTuple):
    """A relative clause, as the metric sees it."""

    level: Level
    centre_embedded: bool


class Shape(NamedTuple):
    """A sentence, as the metric sees it."""

    level: Level
    relatives: tuple[Relative, ...] = ()


def criteria(forest: Sequence[Shape]) -> tuple[int, int, int]:
    """A forest's number of sentences, syntactic complexity, and the effort of its relative clauses."""
    relatives = [relative for shape in forest for relative in shape.relatives]
    effort = sum(relative.level * (2 if relative.centre_embedded else 1) for relative in relatives)
    return len(forest), sum(shape.level for shape in forest), effort


def scores(forests: Sequence[Sequence[Shape]]) -> list[float]:
    """Equation 1: the sum of the criteria, each as a share of its largest value. Lowest is best."""
    raw = [criteria(forest) for forest in forests]
    largest = [max(column) or 1 for column in zip(*raw, strict=True)]
    return [sum(value / top for value, top in zip(row, largest, strict=True)) for row in raw]
