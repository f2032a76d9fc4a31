"""Draw a specimen with Vega-Lite."""

import re
from typing import Any

import vl_convert

from benchmarks.vision.specimens import Specimen

Spec = dict[str, Any]


def draw(specimen: Specimen, theme: str = "default", scale: float = 1.5) -> bytes:
    rows = [
        {"label": label, "series": name, "order": order, "value": value}
        for order, (name, values) in enumerate(specimen.series.items())
        for label, value in zip(specimen.labels, values, strict=True)
    ]
    if specimen.form == "scatter":
        rows = [{"x": x, "value": y} for x, y in zip(*specimen.series.values(), strict=True)]
    view = {"width": 220 if specimen.form == "panels" else 440, "height": 260, **_view(specimen)}
    if specimen.form == "panels":
        view = {"facet": {"column": {"field": "series", "title": None, "sort": None}}, "spec": view}
    spec = {"title": specimen.title, "data": {"values": rows}, **view}
    options: Spec = {} if theme == "default" else {"theme": theme}
    svg = vl_convert.vegalite_to_svg(spec, allowed_base_urls=[], **options)
    # Text in a font that is not installed would be left out.
    return vl_convert.svg_to_png(re.sub(r'(font-family="[^"]*)', r"\1, sans-serif", svg), scale=scale)


def _view(specimen: Specimen) -> Spec:
    form = specimen.form
    value: Spec = {"field": "value", "type": "quantitative", "title": specimen.measure}
    if form in ("pie", "ring"):
        return _pie(form)
    if form == "scatter":
        across = {"field": "x", "type": "quantitative", "title": next(iter(specimen.series))}
        return {"mark": {"type": "point", "filled": specimen.markers}, "encoding": {"x": across, "y": value}}
    if not specimen.value_axis:
        value["axis"] = None
    if form == "logarithmic line":
        value["scale"] = {"type": "log"}
    label = {"field": "label", "type": "ordinal", "sort": None, "title": None}
    label["axis"] = {"labelAngle": -specimen.slant}
    encoding: Spec = {"y": label, "x": value} if "sideways" in form else {"x": label, "y": value}
    if form == "grouped bars":
        encoding["xOffset"] = {"field": "series", "sort": None}
    if "stack" in form:
        value["stack"], encoding["order"] = "zero", {"field": "order"}
    mark = {"type": "area" if form == "areas" else "bar"}
    layers: list[Spec] = [{"mark": {"type": "line", "point": specimen.markers} if "line" in form else mark}]
    if len(specimen.series) > 1 and form != "panels":
        layers[0]["encoding"] = {"color": {"field": "series", "sort": None, "title": "Group"}}
    if specimen.printed:
        layers.append(_value_labels(form, value))
    return {"encoding": encoding, "layer": layers}


def _value_labels(form: str, value: Spec) -> Spec:
    text: Spec = {"type": "text", "fontSize": 9 if form == "grouped bars" else 11, "color": "#777"}
    encoding: Spec = {"text": {"field": "value"}}
    if "stack" in form:
        text["color"] = "black"
        encoding["x" if "sideways" in form else "y"] = {**value, "bandPosition": 0.5}
    elif "sideways" in form:
        text |= {"align": "left", "dx": 4}
    else:
        text["dy"] = {"expr": "datum.value < 0 ? 9 : -9"}
    return {"mark": text, "encoding": encoding}


def _pie(form: str) -> Spec:
    arcs = {"type": "arc", "outerRadius": 105, "innerRadius": 55 if form == "ring" else 0}
    return {
        "transform": [{"calculate": "datum.value + '%'", "as": "share"}],
        "encoding": {
            "theta": {"field": "value", "type": "quantitative", "stack": True},
            "color": {"field": "label", "title": None},
        },
        "layer": [
            {"mark": arcs},
            {"mark": {"type": "text", "radius": 127}, "encoding": {"text": {"field": "share"}}},
        ],
    }
