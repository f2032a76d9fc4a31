"""What the drawn marks say beyond their values: units, axes, legends and what stands out."""

from collections import Counter
from dataclasses import replace

from recognition.chart import Axis, Channel, Colour, Labels, Unit
from recognition.chart.labelling import labels_from
from recognition.chart.units import unit_from
from recognition.readers.vega.layers import Field
from recognition.readers.vega.scene import Drawn, in_axis_units, is_share

CHANNELS = {"colour": Channel.COLOUR, "size": Channel.SIZE, "shape": Channel.SHAPE, "text": Channel.LABEL}


def unit_of(field: Field) -> Unit:
    if is_share(field):
        return Unit("percent")
    unit = next((u for u in map(unit_from, (field.title, field.guide_title)) if u != Unit()), Unit())
    return Unit("dollars", unit.scale) if "$" in field.format and not unit.name else unit


def axis_of(drawn: Drawn, field: Field) -> Axis:
    domain = drawn.domains.get(field.scale) if field.is_quantity else None
    ends = [end for value in domain or () if (end := in_axis_units(value, field)) is not None]
    return Axis(field.guide_title, min(ends, default=None), max(ends, default=None), field.logarithmic)


def attribute_of(drawn: Drawn, channel: str, field: Field, records: list[int]) -> Labels:
    """A field that says more about each row, with its legend if colour shows it."""
    texts = drawn.texts(field)
    labels = labels_from(field.guide_title or field.title, [texts[record] for record in records])
    legend = {}
    if channel == "colour":
        colours = drawn.colours()
        legend = {texts[i]: colour for i in legend_order(drawn, field) if (colour := colours[i])}
    return replace(labels, channel=CHANNELS.get(channel, Channel.NONE), colours=tuple(legend.items()))


def legend_order(drawn: Drawn, field: Field) -> list[int]:
    """The marks, in the order in which a legend lists their values of a field."""
    place = {str(value): index for index, value in enumerate(drawn.domains.get(field.scale, ()))}
    places = [place.get(str(value[0]), len(place)) for value in drawn.raw(field)]
    return sorted(range(len(places)), key=places.__getitem__)


def standing_out(drawn: Drawn) -> list[bool]:
    """For each mark, whether a conditional colour or opacity sets it apart from the rest."""
    colours = drawn.colours()
    if not drawn.layer.conditional:
        return [False] * len(colours)
    opacities = [
        value if isinstance(value := item.get("opacity"), int | float) else 1 for item in drawn.items
    ]
    if (faintest := min(opacities)) < max(opacities):
        return [opacity > faintest for opacity in opacities]
    # Grey is the background whenever it is used. Otherwise the commonest colour is.
    counts = Counter(colours)
    if any(map(_is_grey, counts)) and not all(map(_is_grey, counts)):
        return [not _is_grey(colour) for colour in colours]
    if "colour" in drawn.layer.channels:
        return [False] * len(colours)
    plain = max(counts, key=lambda colour: (counts[colour], colour == drawn.layer.default_colour))
    return [colour != plain for colour in colours]


def _is_grey(colour: Colour | None) -> bool:
    return colour is not None and colour.name.endswith("grey")
