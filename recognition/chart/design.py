"""The designer's choices: how the data is drawn, and what is made to stand out."""

from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    """The type of a panel, as a listener would name it."""

    BAR = "bar"
    LINE = "line"
    PIE = "pie"
    SCATTER = "scatter"


class Mark(StrEnum):
    """The shape that draws a series."""

    BAR = "bar"
    LINE = "line"
    AREA = "area"
    POINT = "point"
    ARC = "arc"


class Channel(StrEnum):
    """The property of a mark that shows a field (the encoders of Mittal et al. 1998, section 2)."""

    POSITION = "position"  # Labels along their axis; a series along the value axis, or as a slice's angle.
    ACROSS = "across"  # The series on a scatter plot's horizontal axis.
    START = "start"  # The near edge of an interval bar, whose far edge is the next POSITION series.
    COLOUR = "colour"
    SIZE = "size"
    SHAPE = "shape"
    LABEL = "label"  # Printed beside the mark.
    NONE = "none"  # In the data, but not drawn.


class Provenance(StrEnum):
    """How a value was obtained, and so how far it can be trusted."""

    EXACT = "exact"  # From a table or a chart's own data.
    PRINTED = "printed"  # Read from digits in a picture.
    MEASURED = "measured"  # Worked out from the size or place of a mark: spoken with "about".


@dataclass(frozen=True)
class Colour:
    """A colour, with the name that a person would give it."""

    name: str  # "dark blue"
    hex: str = ""  # "#1f3a5f"


@dataclass(frozen=True)
class Axis:
    """An axis as drawn. Its ends are in the units of the cells, and None where unknown."""

    title: str = ""
    low: float | None = None
    high: float | None = None
    logarithmic: bool = False


@dataclass(frozen=True)
class Detail:
    """What is special about one cell, or about a whole row when `series` is None."""

    row: int
    series: int | None = None
    highlighted: bool = False
    colour: Colour | None = None
    annotation: str = ""  # Text that the designer attached to this mark alone, its value included.
    footnote: str = ""  # The note's text, or only its mark ("*") when the text is not given.
    estimated: bool = False
    forecast: bool = False
    provenance: Provenance | None = None  # None: as its series.
