"""Which property of which mark shows which field (Mittal et al. 1998, section 2)."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum, auto

from recognition.chart import Channel, Kind, Mark, Panel

_USUAL_MARKS = {Kind.BAR: Mark.BAR, Kind.LINE: Mark.LINE, Kind.PIE: Mark.ARC, Kind.SCATTER: Mark.POINT}
_MARK_ORDER = (Mark.LINE, Mark.AREA, Mark.BAR, Mark.ARC, Mark.POINT)  # Section 5.2.


class Property(IntEnum):
    """What varies about a mark, in the order that captions explain them (section 5.2)."""

    NEAR_EDGE = auto()
    FAR_EDGE = auto()
    POSITION = auto()
    COLOUR = auto()
    SHAPE = auto()
    SIZE = auto()
    TEXT = auto()

    @property
    def is_spatial(self) -> bool:
        return self <= Property.POSITION


_PROPERTIES = {
    Channel.START: Property.NEAR_EDGE,
    Channel.POSITION: Property.POSITION,
    Channel.COLOUR: Property.COLOUR,
    Channel.SHAPE: Property.SHAPE,
    Channel.SIZE: Property.SIZE,
    Channel.LABEL: Property.TEXT,
}


@dataclass(frozen=True)
class Mapping:
    """One property of a set of marks, and the series or attribute that it shows."""

    mark: Mark
    property: Property
    series: int | None = None
    attribute: int | None = None


def mappings_of(panel: Panel) -> list[Mapping]:
    """All but the labels' own axis: by property, then by mark, then near edge before far (section 5.2)."""
    spatial = sorted(_spatial(panel), key=lambda mapping: _MARK_ORDER.index(mapping.mark))
    main = spatial[0].mark if spatial else _USUAL_MARKS[panel.kind]
    others = [
        Mapping(main, _PROPERTIES[series.channel], series=index)
        for index, series in enumerate(panel.series)
        if series.channel in _PROPERTIES and not _PROPERTIES[series.channel].is_spatial
    ]
    others += [
        Mapping(main, _PROPERTIES[column.channel], attribute=index)
        for index, column in enumerate(panel.attributes)
        if column.channel in _PROPERTIES and not _PROPERTIES[column.channel].is_spatial
    ]
    return spatial + sorted(others, key=lambda mapping: mapping.property)


def _spatial(panel: Panel) -> Iterator[Mapping]:
    open_interval = False
    for index, series in enumerate(panel.series):
        mark = series.mark or _USUAL_MARKS[panel.kind]
        if series.channel is Channel.START:
            open_interval = True
            yield Mapping(mark, Property.NEAR_EDGE, index)
        elif series.channel is Channel.POSITION:
            yield Mapping(mark, Property.FAR_EDGE if open_interval else Property.POSITION, index)
            open_interval = False
