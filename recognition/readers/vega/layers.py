"""Learn from a compiled chart which field each mark shows on which channel.

The compiled chart is read, not the specification, since by then the engine has settled every
default, and has unfolded layers, repeats and facets into plain marks.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from recognition.chart import Colour, Mark
from recognition.chart.colours import colour_from_css
from recognition.chart.text import clean_label

Json = dict[str, Any]

_MARKS = {
    "bar": Mark.BAR,
    "area": Mark.AREA,
    "arc": Mark.ARC,
    **dict.fromkeys(["line", "trail"], Mark.LINE),
    **dict.fromkeys(["point", "circle", "square", "tick"], Mark.POINT),
}
_DISCRETE_SCALES = ("band", "point", "ordinal", "bin-ordinal")
_STRING = r'"(?:[^"\\]|\\.)*"'
# A mark's description is an expression such as: "Sum of b: " + (format(datum["sum_b"], "")) + ...
_DESCRIBED = re.compile(rf'"(?:; )?((?:[^"\\]|\\.)*): " \+ \((!?\w*)[^"]*?datum\[({_STRING})\]', re.DOTALL)
_MENTIONED = re.compile(rf"datum\[({_STRING})\]", re.DOTALL)


@dataclass(frozen=True)
class Field:
    """A field of the data, as one channel shows it."""

    name: str
    title: str
    is_quantity: bool = False
    is_time: bool = False
    time_units: tuple[str, ...] = ()
    bin_end: str = ""
    stack: str = ""  # How it is stacked: "zero", "center" or "normalize"; "" if it is not.
    scale: str = ""
    logarithmic: bool = False
    guide_title: str = ""  # Of its axis or legend.
    format: str = ""  # Of its axis.
    label_expression: str = ""  # How its axis or legend rewrites each label.


@dataclass(frozen=True)
class Layer:
    """One set of marks."""

    name: str
    style: str  # Its Vega-Lite mark.
    view: str  # The plot that it is part of.
    titles: tuple[str, str]  # That plot's title and subtitle.
    channels: dict[str, Field]
    facets: tuple[Field, ...]
    extras: tuple[Field, ...]  # Detail and tooltip fields.
    legend_entry: str  # For a layer that has one of its own.
    conditional: bool  # Its colour or opacity depends on a test.
    default_colour: Colour | None  # Of the marks that pass no test.
    sideways: bool  # Its values run along x, where both axes hold quantities.

    @property
    def mark(self) -> Mark | None:
        return _MARKS.get(self.style)

    @property
    def fields(self) -> list[Field]:
        return [*self.channels.values(), *self.facets, *self.extras]


def text_of(text: Any) -> str:
    """A title, which may be a list of lines, or an expression that we do not evaluate."""
    lines = text if isinstance(text, list) else [text]
    return clean_label(" ".join(line for line in lines if isinstance(line, str)))


def groups_of(group: Json) -> Iterator[Json]:
    """A group of marks, and every group inside it."""
    yield group
    for mark in group.get("marks", ()):
        if mark.get("type") == "group":
            yield from groups_of(mark)


def find_layers(vega: Json) -> dict[str, Layer]:
    """The layers that we can read, by the names of their marks."""
    return {layer.name: layer for layer in _Compiled(vega).layers(vega, "", ("", ""), (), ())}


class _Compiled:
    """What a compiled chart says about its scales, guides and derived fields."""

    def __init__(self, vega: Json) -> None:
        groups = list(groups_of(vega))
        self.scales = {scale["name"]: scale for group in groups for scale in group.get("scales", ())}
        axes = [axis for group in groups for axis in group.get("axes", ()) if axis.get("aria") is not False]
        self.guides = {axis["scale"]: axis for axis in axes}
        for legend in (legend for group in groups for legend in group.get("legends", ())):
            self.guides |= {
                legend[key]: legend for key in ("fill", "stroke", "size", "shape") if key in legend
            }
        steps = [s for group in groups for data in group.get("data", ()) for s in data.get("transform", ())]
        self.stacks = {step["as"][1]: step for step in steps if step["type"] == "stack"}
        self.bins = {step["as"][0]: step["as"][1] for step in steps if step["type"] == "bin"}
        self.time_units = {step["as"][0]: step["units"] for step in steps if step["type"] == "timeunit"}

    def layers(
        self, group: Json, view: str, titles: tuple[str, str], facets: tuple[str, ...], paths: tuple[str, ...]
    ) -> Iterator[Layer]:
        for mark in group.get("marks", ()):
            if mark["type"] != "group":
                style = next(iter(mark.get("style") or [""]))
                if style in (*_MARKS, "text", "rule") and "from" in mark and "name" in mark:
                    yield self._layer(mark, style, view, titles, facets, paths)
            elif not mark.get("role"):
                split = tuple(map(_unescaped, mark.get("from", {}).get("facet", {}).get("groupby", ())))
                if mark.get("name", "").endswith("pathgroup"):
                    yield from self.layers(mark, view, titles, facets, split)
                else:
                    title = mark.get("title", {})
                    own = text_of(title.get("text")) or titles[0], text_of(title.get("subtitle"))
                    yield from self.layers(mark, mark.get("name", view), own, facets + split, ())

    def _layer(
        self,
        mark: Json,
        style: str,
        view: str,
        titles: tuple[str, str],
        facets: tuple[str, ...],
        paths: tuple[str, ...],
    ) -> Layer:
        encode = mark.get("encode", {}).get("update", {})
        described = self._described(encode.get("description", {}).get("signal", ""))
        rules = _channel_rules(encode)
        channels = {key: field for key, rule in rules.items() if (field := self._field(rule, described))}
        for axis in "xy":
            self._settle_ends(channels, axis, described)
        shown = {field.name for field in channels.values()} | set(facets)
        if detail := next((name for name in paths if name not in shown), None):
            channels["detail"] = described.get(detail) or self._plain(detail)
        ends = {*self.bins.values(), *(f"{name}_end" for name in self.time_units)}
        paint = rules.get("colour", {})
        return Layer(
            name=mark["name"],
            style=style,
            view=view,
            titles=titles,
            channels=channels,
            facets=tuple(self._plain(name) for name in facets if name not in ends),
            extras=tuple(field for name, field in described.items() if name not in shown | {detail}),
            legend_entry=text_of(paint.get("value")) if "scale" in paint else "",
            conditional=any(isinstance(encode.get(key), list) for key in ("fill", "stroke", "opacity")),
            default_colour=colour_from_css(
                str(_rule(encode.get("fill") or encode.get("stroke")).get("value"))
            ),
            sideways="value" in _rule(encode.get("x2")) or mark.get("sort", {}).get("field") == "y",
        )

    def _settle_ends(self, channels: dict[str, Field], axis: str, described: dict[str, Field]) -> None:
        """Keep a second field on an axis only for a true interval, not a stack, a bin or a time unit."""
        first, second = channels.get(axis), channels.pop(f"{axis}2", None)
        if not first or not second or first.stack:
            return
        if second.bin_end or second.time_units:
            channels[axis] = second
        elif first.name not in described and second.name in described:
            channels[axis] = replace(second, bin_end=first.name, is_quantity=False)
        elif (
            second.name in described
            and first.name != second.name
            and not first.bin_end
            and not first.time_units
        ):
            channels[f"{axis}2"] = second

    def _described(self, signal: str) -> dict[str, Field]:
        fields = {}
        for title, function, quoted in _DESCRIBED.findall(signal):
            field = self._plain(_unquoted(quoted))
            fields[field.name] = replace(
                field,
                title=clean_label(_unquoted(f'"{title}"')) or field.title,
                is_quantity=function == "format",
                is_time=field.is_time or function in ("timeFormat", "utcFormat"),
            )
        return fields

    def _plain(self, name: str) -> Field:
        units = tuple(self.time_units.get(name, ()))
        return Field(
            name, clean_label(name), is_time=bool(units), time_units=units, bin_end=self.bins.get(name, "")
        )

    def _field(self, rule: Json, described: dict[str, Field]) -> Field | None:
        name, scale_name = rule.get("field"), rule.get("scale", "")
        if isinstance(name, str):
            name = _unescaped(name)
        elif mention := _MENTIONED.search(rule.get("signal", "")):
            name = _unquoted(mention[1])
            scale_name = scale_name or next(iter(re.findall(r'scale\("([^"]+)"', rule["signal"])), "")
        else:
            return None
        name = name.removesuffix("_range") if name.removesuffix("_range") in self.bins else name
        stack = self.stacks.get(name) or self.stacks.get(re.sub(r"_start$", "_end", name)) or {}
        if name in described or not stack.get("field"):
            stack = {}
        name = _unescaped(stack["field"]) if stack else name
        field = described.get(name) or self._plain(name)
        kind = self.scales.get(scale_name, {}).get("type", "ordinal")
        guide = self.guides.get(scale_name, {})
        is_time = field.is_time or kind in ("time", "utc")
        labels = guide.get("encode", {}).get("labels", {}).get("update", {}).get("text", {})
        return replace(
            field,
            is_quantity=kind not in _DISCRETE_SCALES and not is_time and not field.bin_end,
            is_time=is_time,
            stack=stack.get("offset", "zero") if stack else "",
            scale=scale_name if scale_name in self.scales else "",
            logarithmic=kind in ("log", "symlog"),
            guide_title=text_of(guide.get("title")).replace("\\ ", " "),
            format=text_of(guide.get("format")),
            label_expression=labels.get("signal", "") if kind in _DISCRETE_SCALES and not is_time else "",
        )


def _channel_rules(encode: Json) -> dict[str, Json]:
    rules = {key: _rule(encode.get(key)) for key in ("x2", "y2", "size", "shape", "strokeDash", "text")}
    for axis in "xy":
        rules[axis] = _rule(encode.get(axis) or encode.get(f"{axis}c"))
        if isinstance(offset := rules[axis].get("offset"), dict) and "field" in offset:
            rules["offset"] = offset
    paints = [_rule(encode.get(key)) for key in ("fill", "stroke")]
    rules["colour"] = next((paint for paint in paints if "scale" in paint or "field" in paint), {})
    rules["theta"] = _rule(encode.get("startAngle") or encode.get("theta"))
    return rules


def _rule(rules: Any) -> Json:
    """The rule that names a field, among a channel's conditional rules."""
    rules = rules if isinstance(rules, list) else [rules or {}]
    return dict(next((rule for rule in rules if "field" in rule), rules[-1]))


def _unescaped(name: str) -> str:
    return re.sub(r"\\(.)", r"\1", name, flags=re.DOTALL)


def _unquoted(literal: str) -> str:
    try:
        return str(json.loads(literal, strict=False))
    except ValueError:
        return _unescaped(literal[1:-1])
