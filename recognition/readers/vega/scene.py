"""Have each drawn mark carry its own data, and collect the marks from the engine's scene graph."""

import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from recognition.chart import Colour
from recognition.chart.colours import colour_from_css
from recognition.chart.numbers import LARGEST_NUMBER
from recognition.chart.text import clean_label
from recognition.readers.vega.layers import Field, Json, Layer, groups_of
from recognition.readers.vega.times import TIME_FORMAT, time_labels

_DOMAINS = "domains of "


@dataclass
class Drawn:
    """The marks of one layer in one plot."""

    layer: Layer
    items: list[Json] = field(default_factory=list)
    domains: dict[str, list[Any]] = field(default_factory=dict)  # By the name of the scale.

    def raw(self, wanted: Field) -> list[Any]:
        index = self.layer.fields.index(wanted)
        return [item["description"][index] for item in self.items]

    def numbers(self, wanted: Field) -> list[float | None]:
        """A quantity as its axis shows it: a share is in percent."""
        raw = self.raw(wanted)
        if wanted.is_time:
            return [None] * len(raw)
        if wanted.stack == "normalize" and "theta" not in self.layer.channels:
            raw = [_number(value) and abs(end - start) for value, start, end in raw]
        else:
            raw = [value[0] for value in raw]
        return [in_axis_units(value, wanted) for value in raw]

    def texts(self, wanted: Field) -> list[str]:
        raw = self.raw(wanted)
        if wanted.is_time:
            return time_labels(raw, wanted.time_units)
        if wanted.bin_end:
            return [f"{label_text(start)} to {label_text(end)}" for start, end in raw]
        return [label_text(value[-1] if wanted.label_expression else value[0]) for value in raw]

    def caption(self, index: int) -> str:
        """What a text mark says, if it can be seen."""
        item = self.items[index]
        return label_text(item["text"]) if item.get("text") is not None and item.get("opacity") != 0 else ""

    def colours(self) -> list[Colour | None]:
        paints = ("stroke",) if self.layer.style == "line" else ("fill", "stroke")
        return [
            next(filter(None, (colour_from_css(str(item.get(paint))) for paint in paints)), None)
            for item in self.items
        ]


@dataclass
class View:
    """One plot: a whole chart, one part of a concatenation, or one cell of a facet."""

    x: float
    y: float
    layers: dict[str, Drawn] = field(default_factory=dict)


def in_axis_units(value: Any, wanted: Field) -> float | None:
    number = _number(value)
    return round(number * 100, 10) if number is not None and is_share(wanted) else number


def is_share(wanted: Field) -> bool:
    return wanted.format.endswith(("%", "p"))


def label_text(value: Any) -> str:
    if isinstance(value, list):
        return " ".join(map(label_text, value))
    if isinstance(value, float):
        return f"{value:.15g}"
    return (
        "not given"
        if value is None
        else clean_label(str(value).lower() if isinstance(value, bool) else str(value))
    )


def add_probes(vega: Json, layers: dict[str, Layer]) -> None:
    """Make each mark's description a list of its exact values, and drop all that we do not read."""
    for group in list(groups_of(vega)):
        for guide in ("axes", "legends"):
            group.pop(guide, None)
        marks = [mark for mark in group.get("marks", ()) if mark["type"] != "image"]
        for mark in list(marks):
            if layer := layers.get(mark.get("name", "")):
                values = ", ".join(map(_probe, layer.fields))
                mark["encode"]["update"]["description"] = {"signal": f"[{values}]"}
                scales = [json.dumps(field.scale) for field in layer.channels.values() if field.scale]
                domains = {"signal": f"[{', '.join(f'[{scale}, domain({scale})]' for scale in scales)}]"}
                encode = {"update": {"description": domains}}
                marks.append({"type": "text", "name": _DOMAINS + layer.name, "encode": encode})
        group["marks"] = marks


def drawn_views(scene: Json, layers: dict[str, Layer]) -> list[View]:
    """The plots that hold marks, in reading order."""
    views: dict[tuple[str, float, float], View] = {}
    for mark, x, y in _marks(scene, 0, 0):
        name = mark.get("name", "")
        if layer := layers.get(name.removeprefix(_DOMAINS)):
            view = views.setdefault((layer.view, x, y), View(x, y))
            drawn = view.layers.setdefault(layer.name, Drawn(layer))
            if name == layer.name:
                drawn.items += [item for item in mark["items"] if isinstance(item.get("description"), list)]
            elif mark["items"]:
                drawn.domains = dict(mark["items"][0].get("description", ()))
    for view in views.values():
        view.layers = {name: drawn for name, drawn in view.layers.items() if drawn.items}
    return sorted((view for view in views.values() if view.layers), key=lambda view: (view.y, view.x))


def _marks(mark: Json, x: float, y: float) -> Iterator[tuple[Json, float, float]]:
    if mark.get("marktype") != "group":
        yield mark, x, y
        return
    for group in mark["items"]:
        for child in group.get("items", ()):
            yield from _marks(child, x + (group.get("x") or 0), y + (group.get("y") or 0))


def _probe(wanted: Field) -> str:
    """An expression for a list: the field's value, then whatever else is needed to word it."""

    def datum(name: str) -> str:
        return f"datum[{json.dumps(name)}]"

    value = datum(wanted.name)
    if wanted.is_time:
        moment = f"toDate({value})"
        return f"[+{moment}, timeFormat({moment}, '{TIME_FORMAT}'), utcFormat({moment}, '{TIME_FORMAT}')]"
    if wanted.bin_end:
        return f"[{value}, {datum(wanted.bin_end)}]"
    if wanted.stack:
        return f"[toNumber({value}), {datum(wanted.name + '_start')}, {datum(wanted.name + '_end')}]"
    if wanted.label_expression:
        return f"[{value}, {re.sub(r'datum[.](label|value)', lambda _: value, wanted.label_expression)}]"
    return f"[toNumber({value})]" if wanted.is_quantity else f"[{value}]"


def _number(value: Any) -> float | None:
    if not isinstance(value, int | float) or not math.isfinite(value) or abs(value) > LARGEST_NUMBER:
        return None
    return float(f"{value:.15g}")  # Sums such as 0.1 + 0.2 lose their noise.
