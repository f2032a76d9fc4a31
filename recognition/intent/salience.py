"""The rows and series that a designer, or the listener, has brought into focus (Carberry et al., 4.4.1)."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from recognition.chart import Chart, Panel
from recognition.intent.message import Signal

MOST_IN_FOCUS = 3  # When more stand out than this, none does.
LONGEST_NAME = 6  # Words.
LONGEST_ARTICLE = 20_000  # Characters. What is said further away has little to do with the chart.
_SAME_PLACE = {"us": "united states", "usa": "united states", "america": "united states"}
_SAME_PLACE |= {"uk": "united kingdom", "britain": "united kingdom", "great britain": "united kingdom"}
# A caption uses these words without meaning the answer that is labelled with them.
_COMMON_WORDS = frozenset(
    {"other", "others", "no", "none", "yes", "all", "both", "more", "less", "some", "most"}
)


class Entity(NamedTuple):
    """A row or a series of a panel."""

    is_series: bool
    place: int


def rows_as_entities(rows: Iterable[int]) -> frozenset[Entity]:
    return frozenset(Entity(False, row) for row in rows)


def name_of(entity: Entity, panel: Panel) -> str:
    return panel.series[entity.place].name if entity.is_series else panel.labels.texts[entity.place]


def caption_of(chart: Chart, panel: Panel) -> str:
    return ". ".join(filter(None, (chart.texts.overall_caption, panel.caption)))


def salient_entities(chart: Chart, panel: Panel, interests: Sequence[str]) -> dict[Signal, frozenset[Entity]]:
    """What each kind of signal picks out, where it picks out a few and not all."""
    highlighted = [Entity(True, index) for index in panel.plotted if panel.series[index].highlighted]
    highlighted += rows_as_entities(detail.row for detail in panel.details if detail.highlighted)
    found = {
        Signal.HIGHLIGHTED: highlighted,
        Signal.ANNOTATED: [Entity(False, detail.row) for detail in panel.details if detail.annotation],
        Signal.NAMED_IN_CAPTION: list(_named(panel, _phrases(caption_of(chart, panel)))),
        Signal.NAMED_IN_ARTICLE: list(_named(panel, _phrases(chart.texts.article[:LONGEST_ARTICLE]))),
        Signal.USER_INTEREST: list(_named(panel, {_plain(interest) for interest in interests})),
    }
    return {signal: few for signal, entities in found.items() if (few := _few(set(entities), panel))}


def _few(entities: set[Entity], panel: Panel) -> frozenset[Entity]:
    rows = {entity for entity in entities if not entity.is_series and entity.place not in panel.total_rows}
    series = {entity for entity in entities if entity.is_series}
    groups = ((rows, len(panel) - len(panel.total_rows)), (series, len(panel.plotted)))
    return frozenset().union(*(group for group, size in groups if len(group) <= min(MOST_IN_FOCUS, size - 1)))


def _named(panel: Panel, phrases: set[str]) -> Iterator[Entity]:
    if not phrases:
        return
    # A caption's dates give the span of the chart, and pick nothing out.
    rows = [] if panel.over_time else [Entity(False, row) for row in range(len(panel))]
    for entity in (*rows, *(Entity(True, index) for index in panel.plotted)):
        name = _plain(re.sub(r"\(.*\)$", "", name_of(entity, panel)))
        if name in phrases and name not in _COMMON_WORDS and len(name) > 1 and any(map(str.isalpha, name)):
            yield entity


def _phrases(text: str) -> set[str]:
    """Every run of a few words, also in the singular: "Democrats" names the label "Democrat"."""
    words = _words(re.sub(r"\bus\b", "", text))
    runs = {" ".join(words[i : i + size]) for size in range(1, LONGEST_NAME + 1) for i in range(len(words))}
    return {_SAME_PLACE.get(run, run) for run in runs} | {
        run.removesuffix("s") for run in runs if len(run) > 3
    }


def _plain(name: str) -> str:
    text = " ".join(_words(name)).removeprefix("the ")
    return _SAME_PLACE.get(text, text)


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", re.sub(r"(?<=\b\w)\.|['’]s\b", "", text).casefold())
