"""The marks of a bar, line, area or arc layer as records: a label, a series and a value each."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from recognition.chart import Channel, ChartError, Colour, Mark
from recognition.readers.vega.layers import Field, Layer
from recognition.readers.vega.scene import Drawn
from recognition.readers.vega.styling import legend_order, standing_out

_GROUPING = ("colour", "offset", "strokeDash", "shape", "detail")


class Roles(NamedTuple):
    """The fields that give a layer's labels and values."""

    label: Field | None
    value: Field
    start: Field | None = None  # The near end of an interval.
    horizontal: bool = False


@dataclass(slots=True)
class Record:
    """One mark."""

    label: str
    series: str
    value: float | None
    place: float  # Along the label axis.
    rank: float  # Of its series: from the baseline, within its group, or in the legend.
    colour: Colour | None
    highlighted: bool
    index: int  # Among the marks of its layer.
    channel: Channel = Channel.POSITION


def roles_of(layer: Layer) -> Roles | None:
    """None for a layer with no quantity on an axis."""
    channels = layer.channels
    names = channels.get("colour") or next((field for field in layer.extras if not field.is_quantity), None)
    if "theta" in channels:
        return Roles(names, channels["theta"]) if channels["theta"].is_quantity else None
    axes = [axis for axis in "yx" if axis in channels and channels[axis].is_quantity]
    if not axes:
        return None
    sideways = (
        axes[-1] == "x"
        and not (len(axes) == 2 and channels["y"].stack)
        and (len(axes) == 1 or layer.sideways or bool(channels["x"].stack) or "x2" in channels)
    )
    along, across = ("x", "y") if sideways else ("y", "x")
    label = channels.get(across) or names
    if end := channels.get(f"{along}2"):
        return Roles(label, end, channels[along], sideways)
    return Roles(label, channels[along], None, sideways)


def series_fields(drawn: Drawn, roles: Roles) -> list[Field]:
    """The fields that split a layer into series. A colour that follows from the label does not."""
    labels = _labels(drawn, roles)
    joined = drawn.layer.mark in (Mark.LINE, Mark.AREA)
    candidates = [drawn.layer.channels[key] for key in _GROUPING if key in drawn.layer.channels]
    fields: list[Field] = []
    cells: list[tuple[str, ...]] = [("" if joined else label,) for label in labels]
    for field in candidates:
        if field.is_quantity and not joined:
            continue
        finer = [(*cell, text) for cell, text in zip(cells, drawn.texts(field), strict=True)]
        if len(set(finer)) > len(set(cells)):
            fields.append(field)
            cells = finer
    return fields


def records_of(drawn: Drawn, roles: Roles, groups: list[Field], title: str) -> list[Record]:
    count = len(drawn.items)
    own_name = drawn.layer.legend_entry or title
    names = [", ".join(parts) for parts in zip(*map(drawn.texts, groups), strict=True)] or [own_name] * count
    columns = (
        _labels(drawn, roles),
        names,
        drawn.numbers(roles.value),
        _places(drawn, roles),
        _ranks(drawn, roles, groups),
        drawn.colours(),
        standing_out(drawn),
        range(count),
    )
    records = [Record(*cells) for cells in zip(*columns, strict=True)]
    if roles.start:
        starts = [
            replace(
                record,
                series=record.series if groups else roles.start.title,
                value=value,
                channel=Channel.START,
            )
            for record, value in zip(records, drawn.numbers(roles.start), strict=True)
        ]
        return [record for pair in zip(starts, records, strict=True) for record in pair]
    return _piled(records) if roles.value.stack and drawn.layer.mark in (Mark.BAR, Mark.ARC) else records


def no_quantity() -> ChartError:
    return ChartError(
        "This chart draws no numbers along an axis. Check that its data and field names are right."
    )


def _labels(drawn: Drawn, roles: Roles) -> list[str]:
    return drawn.texts(roles.label) if roles.label else [roles.value.title] * len(drawn.items)


def _places(drawn: Drawn, roles: Roles) -> list[float]:
    on_axis = ("y" if roles.horizontal else "x") in drawn.layer.channels
    key = "endAngle" if drawn.layer.mark is Mark.ARC else "y" if roles.horizontal == on_axis else "x"
    return [place if isinstance(place := item.get(key), int | float) else 0 for item in drawn.items]


def _ranks(drawn: Drawn, roles: Roles, groups: list[Field]) -> list[float]:
    """Numbers that order the marks at one label as they are drawn."""
    if not groups:
        return [0] * len(drawn.items)
    if "offset" in drawn.layer.channels and len(groups) == 1:
        return _places(drawn, roles)
    if roles.value.stack:
        return [(start or 0) + (end or 0) for _, start, end in drawn.raw(roles.value)]
    rank = {index: place for place, index in enumerate(legend_order(drawn, groups[0]))}
    return [rank[index] for index in range(len(rank))]


def _piled(records: list[Record]) -> list[Record]:
    """Marks of one series that are stacked at one label look like one bar, so they are added up."""
    piles: dict[tuple[str, str], Record] = {}
    for record in records:
        pile = piles.setdefault((record.label, record.series), record)
        if pile is not record and record.value is not None:
            pile.value = float(f"{(pile.value or 0) + record.value:.15g}")
    return list(piles.values())
