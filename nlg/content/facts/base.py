"""What the propositions of a summary have in common."""

from collections.abc import Hashable, Iterable, Iterator, Set
from dataclasses import dataclass
from enum import IntEnum
from typing import ClassVar, NamedTuple, TypeVar, dataclass_transform

from nlg.content.proposition import Gist, Proposition
from recognition.chart import Point

T = TypeVar("T")


class Cell(NamedTuple):
    """A value, and where it is."""

    point: Point
    value: float


class Role(IntEnum):
    """The proposition classes of Demir et al. 2012 (section 5), in the order that they are said."""

    MESSAGE = 0
    SPECIFIC = 1
    COMPUTATIONAL = 2
    CONTEXT = 3  # Our addition: what the chart is, and warnings about it.


@dataclass_transform(frozen_default=True, kw_only_default=True)
def record(kind: type[T]) -> type[T]:
    """Give a kind of fact its fields. Sharing `Fact`'s other methods halves the cost of defining it."""
    return dataclass(frozen=True, kw_only=True, eq=False, repr=False)(kind)


@record
class Fact(Proposition):
    """A proposition found by the content rules. It rests on the cells among its fields."""

    role: ClassVar[Role] = Role.SPECIFIC
    length: ClassVar[float] = 1  # How much of a reply it takes up, in plain sentences.
    # How marked its visual feature is, from 0 to 1 (the line graph paper, section 4.2).
    strength: float = 0.0

    def __post_init__(self) -> None:
        if not self.points:
            found = _cells(vars(self).values())
            object.__setattr__(self, "points", tuple(dict.fromkeys(cell.point for cell in found)))

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash((type(self), self.points))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({vars(self)})"

    def conveys(self) -> frozenset[Hashable]:
        return frozenset(self.gists()) or frozenset({(type(self).__name__, self.points)})

    def is_told(self, known: Set[Hashable]) -> bool:
        """Whether saying this would add nothing."""
        return self.conveys() <= known

    def is_ready(self, known: Set[Hashable]) -> bool:
        """Whether the listener has heard what this goes on from."""
        return True

    def gists(self) -> Iterable[Hashable]:
        """The knowledge that other propositions can give too."""
        return ()


def values_of(cells: Iterable[Cell]) -> list[Hashable]:
    """The gists of saying these cells' values."""
    return [Gist.VALUE.of(cell.point) for cell in cells]


def _cells(things: Iterable[object]) -> Iterator[Cell]:
    for thing in things:
        if isinstance(thing, Cell):
            yield thing
        elif isinstance(thing, tuple):
            yield from _cells(thing)
