"""Propositions about how a chart is drawn."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

from nlg.content.facts.context import Context
from nlg.content.layout.mappings import Mapping


class Scope(Enum):
    """Which panels a sentence is about, when it has to say so."""

    SAME = auto()  # The only panel, or the one in hand.
    NEXT = auto()  # It turns to this panel.
    ALL = auto()


class Order(Enum):
    """How the labels are arranged."""

    OWN = auto()  # Time, or another order that the labels have by nature.
    FALLING = auto()
    RISING = auto()
    ALPHABETICAL = auto()
    NONE = auto()


@dataclass(frozen=True, kw_only=True)
class Layout(Context):
    """A fact about one panel's drawing."""

    panel: int = 0
    scope: Scope = Scope.SAME

    def gists(self) -> Iterator[Hashable]:
        yield self


@dataclass(frozen=True, kw_only=True)
class Panels(Layout):
    """How many panels there are, and whether they repeat one design."""

    alike: bool


@dataclass(frozen=True, kw_only=True)
class Form(Layout):
    """The type of a panel."""


@dataclass(frozen=True, kw_only=True)
class BareTable(Layout):
    """The rows and columns of data that nobody drew."""

    order: Order


@dataclass(frozen=True, kw_only=True)
class Anchor(Layout):
    """Where the labels are: the functionally independent attribute of section 3."""

    order: Order


@dataclass(frozen=True, kw_only=True)
class Relationship(Layout):
    """The two quantities that a panel plots against each other."""


@dataclass(frozen=True, kw_only=True)
class Axes(Layout):
    """What the axes of quantities show, and their ranges."""

    across: bool = False  # The axis of a scatter plot's first quantity.
    value: bool = False
    ranged: bool = True  # False where the panels that it speaks for have different ranges.


@dataclass(frozen=True, kw_only=True)
class OwnScales(Layout):
    """Panels that look alike, but whose value axes differ."""


@dataclass(frozen=True, kw_only=True)
class Encoding(Layout):
    """One mapping, or two that share a sentence."""

    mappings: tuple[Mapping, ...]
    data_first: bool  # "The price is shown by the bar", rather than "the bar shows the price".


@dataclass(frozen=True, kw_only=True)
class SeriesKey(Layout):
    """The legend of several series drawn with one kind of mark."""

    mappings: tuple[Mapping, ...]


@dataclass(frozen=True, kw_only=True)
class Cluster(Layout):
    """How the marks of several series are put together: stacked, or side by side."""

    mappings: tuple[Mapping, ...]


@dataclass(frozen=True, kw_only=True)
class Example(Layout):
    """One row, read through the mappings. `points` are its cells, one for each."""

    mappings: tuple[Mapping, ...]


@dataclass(frozen=True, kw_only=True)
class SmallPrint(Layout):
    """The notes and the source under the chart."""
