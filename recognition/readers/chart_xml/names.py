"""The XML name of each plain field, shared by the writer and the reader."""

from collections.abc import Callable
from typing import Any, NamedTuple

from recognition.chart import Channel, Kind, LabelType, Mark, Provenance
from recognition.chart.text import clean, clean_label

VERSION = "1"


class Attribute(NamedTuple):
    name: str
    field: str
    read: Callable[[str], Any]


def truth(text: str) -> bool:
    return text.strip() in ("true", "1")


def paragraphs(text: str) -> str:
    return "\n".join(map(clean, text.split("\n")))


def _same_names(**readers: Callable[[str], Any]) -> list[Attribute]:
    return [Attribute(field, field, read) for field, read in readers.items()]


PANEL = [
    *_same_names(kind=Kind, horizontal=truth, stacked=truth, drawn=truth),
    Attribute("series-title", "series_title", clean_label),
]
AXIS = _same_names(title=clean_label, low=float, high=float, logarithmic=truth)
LABELS = _same_names(name=clean_label, type=LabelType, channel=Channel)
SERIES = [
    *_same_names(name=clean_label, channel=Channel, mark=Mark, highlighted=truth, provenance=Provenance),
    Attribute("total", "is_total", truth),
]
UNIT = [Attribute("unit", "name", clean_label), Attribute("scale", "scale", float)]
COLOUR = [Attribute("colour", "name", clean_label), Attribute("hex", "hex", clean_label)]
DETAIL = _same_names(
    highlighted=truth,
    annotation=clean,
    footnote=clean,
    estimated=truth,
    forecast=truth,
    provenance=Provenance,
)

# Prose is held in elements, by these names.
CHART_TEXTS = {
    "caption": "overall_caption",
    "description": "overall_description",
    "source": "source",
    "article": "article",
}
PANEL_TEXTS = {"caption": "caption", "description": "description", "text-in-graphic": "text_in_graphic"}
