"""Points with a quantity on each axis, as a scatter panel."""

from recognition.chart import Channel, Detail, Kind, Labels, Panel, Series
from recognition.readers.vega.layers import Field
from recognition.readers.vega.scene import Drawn
from recognition.readers.vega.styling import CHANNELS, attribute_of, axis_of, standing_out, unit_of


def scatter_panel(layers: list[Drawn]) -> Panel:
    """The layer with most points. A smaller layer on top of it highlights or names some of them."""
    points = max((drawn for drawn in layers if drawn.layer.mark), key=lambda drawn: len(drawn.items))
    channels, rows = points.layer.channels, list(range(len(points.items)))
    colours = points.colours()
    shared = colours[0] if len(set(colours)) == 1 else None

    def series(field: Field, channel: Channel) -> Series:
        colour = shared if channel is Channel.POSITION else None
        return Series(field.title, tuple(points.numbers(field)), unit_of(field), channel, colour=colour)

    others = [(key, field) for key, field in channels.items() if key not in ("x", "y", "x2", "y2")]
    others += [("", field) for field in points.layer.extras]
    others = list({field.name: (key, field) for key, field in reversed(others)}.values())[::-1]
    quantities = [
        series(field, CHANNELS.get(key, Channel.NONE))
        for key, field in others
        if field.is_quantity and field.name not in (channels["x"].name, channels["y"].name)
    ]
    attributes = [attribute_of(points, key, field, rows) for key, field in others if not field.is_quantity]
    captions, raised = _overlays(points, layers)
    names = next((column for column in attributes if _names_points(column)), None)
    if names:
        labels = Labels(names.name, names.texts, channel=Channel.LABEL, colours=names.colours)
    elif len(captions) == len(rows):
        labels, captions = Labels("", tuple(captions[row] for row in rows), channel=Channel.LABEL), {}
    else:
        labels = Labels("", tuple(str(row + 1) for row in rows), channel=Channel.NONE)
    details = [
        Detail(row, None, out or row in raised, None if shared else colours[row], captions.get(row, ""))
        for row, out in enumerate(standing_out(points))
    ]
    return Panel(
        Kind.SCATTER,
        labels,
        (series(channels["x"], Channel.ACROSS), series(channels["y"], Channel.POSITION), *quantities),
        attributes=tuple(column for column in attributes if column is not names),
        details=tuple(detail for detail in details if detail != Detail(detail.row)),
        label_axis=axis_of(points, channels["x"]),
        value_axis=axis_of(points, channels["y"]),
        drawn=True,
    )


def _names_points(column: Labels) -> bool:
    """Whether nearly every point has a value of its own. Two cars or towns may share a name."""
    return len(set(column.texts)) > 0.7 * len(column.texts)


def _overlays(points: Drawn, layers: list[Drawn]) -> tuple[dict[int, str], set[int]]:
    """The text that other layers put on each point, and the points that they draw again."""

    def places(drawn: Drawn) -> list[tuple[float | None, ...]]:
        axes = [drawn.numbers(drawn.layer.channels[axis]) for axis in "xy" if axis in drawn.layer.channels]
        return list(zip(*axes, strict=True))

    row_at = {place: row for row, place in enumerate(places(points))}
    captions: dict[int, str] = {}
    raised: set[int] = set()
    for drawn in layers:
        hits = {row_at[place]: index for index, place in enumerate(places(drawn)) if place in row_at}
        if drawn.layer.style == "text":
            captions |= {row: text for row, index in hits.items() if (text := drawn.caption(index))}
        elif drawn.layer.mark is points.layer.mark and len(hits) < len(row_at):
            raised |= set(hits)
    return captions, raised
