"""The values that a term stands for, and the arithmetic on them."""

import math
import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nlg.content.answers.terms import Facet, Operation, Relation, Summary
from nlg.content.answers.working import Style
from recognition.chart import Point

NOWHERE = Point(-1, -1, -1)  # The point of a number that came from the question.
_SIMILAR = 0.05  # Two values this close, as a share of the larger, are "about the same".
_FLOAT_NOISE = 1e-9


class UnworkableError(Exception):
    """A term has no value on this chart, such as the average of nothing."""


class MixedUnitsError(UnworkableError):
    """A term would add or rank series that are in different units."""


class Item(NamedTuple):
    """A value, the cell that names it, and the cells that it was worked out from, if any."""

    value: float
    point: Point
    basis: tuple[Point, ...] = ()

    @property
    def points(self) -> tuple[Point, ...]:
        return self.basis or (() if self.point == NOWHERE else (self.point,))


@dataclass(frozen=True)
class Items:
    """Values, with the facets that tell them apart."""

    items: Sequence[Item]
    facets: tuple[Facet, ...] = ()
    style: Style = Style.VALUE
    tied: Sequence[Item] = ()  # As high or low as the last of a ranking, but beyond the number asked for.
    mixed: bool = False  # They are in different units.

    def __len__(self) -> int:
        return len(self.items)

    @property
    def with_ties(self) -> list[Item]:
        return [*self.items, *self.tied]

    @property
    def only(self) -> Item:
        if len(self.items) != 1:
            raise UnworkableError
        return self.items[0]


def _mode(values: Sequence[float]) -> float:
    modes = statistics.multimode(values)
    if len(modes) > 1:
        raise UnworkableError
    return modes[0]


def _deviation(values: Sequence[float]) -> float:
    mean = math.fsum(values) / len(values)
    return math.sqrt(math.fsum((value - mean) * (value - mean) for value in values) / max(len(values) - 1, 1))


SUMMARIES: dict[Summary, Callable[[Sequence[float]], float]] = {
    Summary.SUM: math.fsum,
    Summary.MEAN: statistics.fmean,
    Summary.MEDIAN: statistics.median,
    Summary.MODE: _mode,
    Summary.SPREAD: lambda values: max(values) - min(values),
    Summary.DEVIATION: _deviation,
    Summary.COUNT: len,
    Summary.HIGHEST: max,
    Summary.LOWEST: min,
}
OPERATIONS: dict[Operation, tuple[Callable[[float, float], float], Style]] = {
    Operation.GAP: (lambda a, b: abs(a - b), Style.GAP),
    Operation.MINUS: (lambda a, b: a - b, Style.GAP),
    Operation.CHANGE: (lambda a, b: b - a, Style.GAP),
    Operation.RATIO: (lambda a, b: a / b, Style.PLAIN),
    Operation.PRODUCT: (lambda a, b: a * b, Style.PLAIN),
    Operation.SHARE: (lambda a, b: 100 * a / b, Style.PERCENT),
    Operation.PERCENT_CHANGE: (lambda a, b: 100 * (b - a) / abs(a), Style.PERCENT),
    Operation.PERCENT_GAP: (lambda a, b: 100 * abs(a - b) / abs(b), Style.PERCENT),
}


def tidy(value: float) -> float:
    """A worked-out value without the noise of binary fractions, so that 0.1 + 0.2 ties with 0.3."""
    if not math.isfinite(value):
        raise UnworkableError
    return float(f"{value:.12g}")


def related(value: float, relation: Relation, bound: float, slack: float = 0.0) -> bool:
    """Whether a value stands in this relation to a bound."""
    match relation:
        case Relation.ABOVE:
            return value > bound
        case Relation.BELOW:
            return value < bound
        case Relation.AT_MOST:
            return value <= bound
        case Relation.EQUAL:
            return abs(value - bound) <= max(slack, _FLOAT_NOISE * abs(bound))
        case Relation.NEAR:
            return abs(value - bound) <= _SIMILAR * max(abs(value), abs(bound))
    return value >= bound
