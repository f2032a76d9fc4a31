"""The five things that make a mapping hard to read (Mittal et al. 1998, section 4)."""

from collections.abc import Sequence
from enum import Flag, auto

from nlg.content.layout.mappings import Mapping, Property
from recognition.chart import Axis, Chart, Kind, Mark, Panel

MOST_PLAIN_PROPERTIES = 2  # Beyond position. Section 4.2's example of too many has colour and shape.


class Complexity(Flag):
    """Why a mapping needs explaining. One with none of these is left to its axis to explain."""

    NONE = 0
    ENCODER = auto()  # 4.1: a truncated or logarithmic axis, or a key.
    GRAPHEME = auto()  # 4.2: an unusual mark, or one that shows much at once.
    AMBIGUOUS = auto()  # 4.3: the same axis or kind of label serves several fields.
    COOPERATING = auto()  # 4.4: marks that are read together.
    INTERFERING = auto()  # 4.4: marks that hide each other.
    ALIGNMENT = auto()  # 4.5: a panel that borrows its labels from another.


def is_distorting(axis: Axis) -> bool:
    """Whether a mark twice as far along this axis is not twice the value."""
    return axis.logarithmic or (axis.low is not None and axis.low > 0)


def assess(chart: Chart, index: int, mappings: Sequence[Mapping]) -> dict[Mapping, Complexity]:
    """The complexity of each mapping of one panel."""
    panel = chart.panels[index]
    spatial = [mapping for mapping in mappings if mapping.property.is_spatial]
    texts = [mapping for mapping in mappings if mapping.property is Property.TEXT]
    crowded = len(mappings) - len(spatial) - len(texts) >= MOST_PLAIN_PROPERTIES
    marks = {mapping.mark for mapping in spatial}
    side_by_side = sum(m.mark is Mark.BAR and m.property is not Property.NEAR_EDGE for m in spatial) > 1
    aligned = index > 0 and shares_labels(chart.panels[0], panel)
    found = {}
    for mapping in mappings:
        placed, printed = mapping.property.is_spatial, mapping.property is Property.TEXT
        edge = mapping.property in (Property.NEAR_EDGE, Property.FAR_EDGE)
        tests = {
            Complexity.ENCODER: is_distorting(panel.value_axis) if placed else not printed,
            Complexity.GRAPHEME: (edge or panel.stacked) if placed else crowded,
            Complexity.AMBIGUOUS: len(spatial) > 1 if placed else printed and len(texts) > 1,
            Complexity.COOPERATING: printed or (placed and (panel.stacked or side_by_side)),
            Complexity.INTERFERING: placed and len(marks) > 1,
            Complexity.ALIGNMENT: aligned,
        }
        found[mapping] = Complexity(sum(kind.value for kind, holds in tests.items() if holds))
    return found


def shares_labels(first: Panel, other: Panel) -> bool:
    """Whether two panels stand along one axis of labels."""
    kinds = {first.kind, other.kind}
    same_way = first.horizontal == other.horizontal
    return same_way and first.labels.texts == other.labels.texts and kinds <= {Kind.BAR, Kind.LINE}
