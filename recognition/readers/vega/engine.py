"""Compile and draw a Vega-Lite chart."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import vl_convert

from recognition.chart import Chart, ChartError, Texts
from recognition.chart.text import clean, clean_label, listed
from recognition.readers.vega.layers import Json, find_layers, text_of
from recognition.readers.vega.panels import panels_from
from recognition.readers.vega.scene import add_probes, drawn_views
from recognition.readers.vega.sources import inline_sources

_READABLE = frozenset({"bar", "line", "trail", "area", "point", "circle", "square", "tick", "arc"})
_DECORATIONS = frozenset({"text", "rule"})
_MARK_NAMES = {"rect": "rect, or heat map,", "geoshape": "geoshape, or map,"}
# These change how marks are grouped or described in the compiled chart, but not what they show.
_COSMETIC = re.compile(r"cornerRadius\w*|aria|usermeta")
_CONTROL = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0b\x0c\x0e-\x1f]")


def draw(spec: Json, folder: Path | None) -> Chart:
    """The chart that a specification draws, with its data files taken from `folder`."""
    if "marks" in spec or "/schema/vega/" in str(spec.get("$schema")):
        raise ChartError(
            "This is a Vega chart, and I read only Vega-Lite. Give a picture of it, or its data."
        )
    marks: set[str] = set()
    plain = _simplified(spec, marks)
    unread = listed(
        [_MARK_NAMES.get(mark, clean_label(mark)) for mark in sorted(marks - _READABLE - _DECORATIONS)]
    )
    if marks and not marks & _READABLE:
        raise ChartError(
            f"This chart uses the {unread or listed(sorted(marks))} mark, which I cannot read. "
            "I can read bar, line, area, point and arc marks."
        )
    try:
        vega: Json = vl_convert.vegalite_to_vega(plain)
        inline_sources(vega, folder)
        layers = find_layers(vega)
        add_probes(vega, layers)
        scene = vl_convert.vega_to_scenegraph(_without_controls(vega), allowed_base_urls=[])
    except ValueError as error:
        raise ChartError(
            "The Vega-Lite engine cannot draw this chart, as its specification has an error. "
            "Ask its author to check it, or give its data as a table."
        ) from error
    panels, notes = panels_from(drawn_views(scene["scenegraph"], layers))
    title = vega.get("title", {})
    caption = text_of(title.get("text"))
    description = text_of(title.get("subtitle")) or clean(str(spec.get("description", "")))
    warnings = (f"The chart also uses the {unread} mark, which I left out.",) if unread else ()
    if len(panels) > 1:
        return Chart(tuple(panels), Texts(caption, description, tuple(notes)), warnings)
    only = replace(
        panels[0], caption=caption or panels[0].caption, description=description or panels[0].description
    )
    return Chart((only,), Texts(notes=tuple(notes)), warnings)


def _without_controls(part: Any) -> Any:
    """A copy with no control characters, on which the engine's measuring of text aborts."""
    if isinstance(part, str):
        return _CONTROL.sub("", part)
    if isinstance(part, dict):
        return {name: _without_controls(child) for name, child in part.items()}
    return list(map(_without_controls, part)) if isinstance(part, list) else part


def _simplified(part: Any, marks: set[str], key: str = "") -> Any:
    """A copy with nothing that would hide its marks from us. The marks' names are added to `marks`."""
    if key in ("data", "datasets", "transform"):
        return part
    if isinstance(part, list):
        return [_simplified(child, marks, key) for child in part]
    if key == "mark" and isinstance(name := part.get("type") if isinstance(part, dict) else part, str):
        marks.add(name)
    if not isinstance(part, dict):
        return part
    return {
        name: _simplified(child, set() if name in ("config", "params", "selection") else marks, name)
        for name, child in part.items()
        if not _COSMETIC.fullmatch(name) and not (name == "description" and key in ("mark", "encoding"))
    }
