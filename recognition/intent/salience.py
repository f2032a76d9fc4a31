"""The rows and series that a designer, or the listener, has brought into focus (Carberry et al., 4.4.1)."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from recognition.chart import Chart, Panel
from recognition.intent.echoes import echoed
from recognition.intent.message import Signal

MOST_IN_FOCUS = 3  # When more stand out than this, none does.
MOST_ECHOED = 20  # Among more labels than this, one shares a word with the caption by chance.
LONGEST_NAME = 6  # Words.
LONGEST_ARTICLE = 20_000  # Characters. What is said further away has little to do with the chart.
_SAME_NAME = {"us": "united states", "usa": "united states", "america": "united states"}
_SAME_NAME |= {"uk": "united kingdom", "britain": "united kingdom", "great britain": "united kingdom"}
_SAME_NAME |= {"rep": "republican", "gop": "republican", "dem": "democrat", "male": "men", "female": "women"}
_SAME_NAME |= {"republicans": "republican", "democrats": "democrat"}
# A word for a divide names both of its sides.
_SIDES = dict.fromkeys(("partisan", "by party"), ("republican", "democrat")) | {
    "gender gap": ("men", "women")
}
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
    named, echoes = found[Signal.NAMED_IN_CAPTION], set(_echoed(panel, caption_of(chart, panel)))
    if not _few({*named, *echoes}, panel):
        named.clear()  # "BMW and Daimler" names both rows, though one is labelled "BMW Group".
    elif len(panel.plotted) > 1:
        kinds = {entity.is_series for entity in named}
        found[Signal.ECHOED_IN_CAPTION] = [entity for entity in echoes if entity.is_series not in kinds]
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
        whole = re.sub(r"\(.*\)$", "", name_of(entity, panel))
        # "Rep/Lean Rep" goes by either of its parts.
        names = {_plain(name) for name in (whole, *whole.split("/"))} - _COMMON_WORDS
        if any(name in phrases and len(name) > 1 and any(map(str.isalpha, name)) for name in names):
            yield entity


def _echoed(panel: Panel, caption: str) -> Iterator[Entity]:
    places = echoed(caption, [panel.series[index].name for index in panel.plotted])
    yield from (Entity(True, panel.plotted[place]) for place in places)
    if not panel.over_time and len(panel) <= MOST_ECHOED:
        yield from rows_as_entities(echoed(caption, panel.labels.texts))


def _phrases(text: str) -> set[str]:
    """Every run of a few words, also in the singular: "Democrats" names the label "Democrat"."""
    words = _words(re.sub(r"\bus\b", "", text))
    runs = {" ".join(words[i : i + size]) for size in range(1, LONGEST_NAME + 1) for i in range(len(words))}
    runs |= {run.removesuffix("s") for run in runs if len(run) > 3}
    runs |= {side for word, sides in _SIDES.items() if word in runs for side in sides}
    return {_SAME_NAME.get(run, run) for run in runs}


def _plain(name: str) -> str:
    text = " ".join(_words(name)).removeprefix("the ")
    return _SAME_NAME.get(text, text)


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", re.sub(r"(?<=\b\w)\.|['’]s\b", "", text).casefold())
