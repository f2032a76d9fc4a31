"""A chart seen as cells along dimensions, whatever its panels and series."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from assistant.questions.dimensions import CALENDAR, Dimension, sort_of
from assistant.questions.language.cues import Cue
from assistant.questions.language.lexicon import word_list
from assistant.questions.language.words import Word, split_words
from nlg.content.answers.terms import Along, Facet, Pick
from nlg.surface.grammar import singular_of
from nlg.surface.words import Words
from recognition.chart import Channel, Chart, Grain, Kind, Labels, LabelType, Panel, Period, Point
from recognition.chart.labelling import labels_from

_BIG_CHART = 5000  # Cells.
_GRAIN_NOUNS = {Grain.MOMENT: "time", Grain.DAY: "date", Grain.HALF: "period", Grain.SPAN: "period"}
_FINER_THAN = {
    "month": {Grain.MOMENT, Grain.DAY, Grain.WEEK},
    "month of the year": {Grain.MOMENT, Grain.DAY, Grain.WEEK, Grain.MONTH},
    "day of the week": {Grain.MOMENT, Grain.DAY},
    "quarter": {Grain.MOMENT, Grain.DAY, Grain.WEEK, Grain.MONTH},
    "quarter of the year": {Grain.MOMENT, Grain.DAY, Grain.WEEK, Grain.MONTH, Grain.QUARTER},
    "year": {Grain.MOMENT, Grain.DAY, Grain.WEEK, Grain.MONTH, Grain.QUARTER, Grain.HALF},
}


class Grid:
    """Finds a chart's dimensions, and the cells that picks along them select."""

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        panels, words = chart.panels, Words(chart)
        self.rows = _labelled(
            "rows",
            Along.ROWS,
            [panel.labels for panel in panels],
            words.label_noun(),
        )
        self.rows.totals = frozenset(
            self.rows.at[p][row] for p, panel in enumerate(panels) for row in panel.total_rows
        )
        self.series = _series(panels, words.series_noun(0))
        self.dimensions = [self.rows, *_attributes(panels)]
        if len(self.series) > 1:
            self.dimensions.append(self.series)
        if len(panels) > 1:
            self.dimensions.append(_panels(panels))
        self.time = next((dimension for dimension in self.dimensions if dimension.periods), None)
        self._by_key = {dimension.facet.key: dimension for dimension in [*self.dimensions, self.series]}
        self._colour_rows()

    def __getitem__(self, facet: Facet) -> Dimension:
        return self._by_key[facet.key]

    @cached_property
    def size(self) -> int:
        return sum(len(panel) * len(panel.series) for panel in self.chart.panels)

    @property
    def is_big(self) -> bool:
        """Whether only the likeliest readings of a question can be worked out in good time."""
        return self.size > _BIG_CHART

    @cached_property
    def main_facets(self) -> tuple[Facet, ...]:
        """The facets that together name one cell."""
        return tuple(dimension.facet for dimension in self.dimensions if not dimension.facet.is_attribute)

    @cached_property
    def title_words(self) -> list[Word]:
        return split_words(self.chart.title or self.chart.panels[0].caption)

    @cached_property
    def has_gaps(self) -> bool:
        return any(None in series.values for panel in self.chart.panels for series in panel.series)

    @cached_property
    def scatter(self) -> bool:
        return self.chart.panels[0].kind is Kind.SCATTER

    @cached_property
    def titled(self) -> bool:
        """Whether the chart says what it is about, so that what it does not mention it probably lacks."""
        return bool(self.chart.title or self.chart.panels[0].caption)

    def calendar(self, noun: str) -> Dimension | None:
        """The chart's times gathered into longer periods, such as years; None if they are no shorter."""
        if not (time := self.time) or time.grain not in _FINER_THAN.get(noun, set(Grain)):
            return None
        if noun not in self._by_key:
            periods = [CALENDAR[noun](start) for start in time.starts]
            members = {period: n for n, period in enumerate(sorted(set(periods)))}
            at = [[members[periods[m]] if m >= 0 else -1 for m in panel] for panel in time.at]
            facet = Facet(noun, noun.partition(" ")[0], time.facet.along, is_time=True)
            self._by_key[noun] = Dimension(facet, noun, [name for _, name in members], at, ordered=True)
        return self._by_key[noun]

    def tracks(self, picks: Sequence[Pick]) -> Iterable[tuple[int, int, Sequence[int]]]:
        """The panel, series and rows of the selected cells."""
        for p, panel in enumerate(self.chart.panels):
            if not self._allowed(picks, Along.PANELS, p, [p]):
                continue
            named = [pick for pick in picks if not pick.excluded and not pick.until]
            totals = {m for pick in named if pick.facet == self.rows.facet for m in pick.members}
            dropped = {row for row in panel.total_rows if self.rows.at[p][row] not in totals}
            rows: Sequence[int] = range(len(panel))
            rows = [row for row in rows if row not in dropped] if dropped else rows
            rows = self._allowed(picks, Along.ROWS, p, rows)
            any_series = any(pick.facet.along is Along.SERIES for pick in named)
            for s in self._allowed(
                picks, Along.SERIES, p, range(len(panel.series)) if any_series else panel.plotted
            ):
                yield p, s, rows

    def adds_up(self, point: Point) -> bool:
        """Whether the measure of this cell is an amount, such as a population, and not a rate."""
        panel = self.chart.panels[point.panel]
        series = panel.series[point.series]
        names = series.name if self.scatter else f"{series.name} {panel.value_axis.title} {self.chart.title}"
        rate = any(word.text.removesuffix("s") in word_list("rates") for word in split_words(names))
        return not rate and not series.unit.is_percent and "degrees" not in series.unit.name

    def _allowed(
        self, picks: Sequence[Pick], along: Along, panel: int, indices: Sequence[int]
    ) -> Sequence[int]:
        for facet in dict.fromkeys(pick.facet for pick in picks if pick.facet.along is along):
            own = [pick for pick in picks if pick.facet == facet]
            wanted = set().union(*(pick.members for pick in own if not pick.excluded))
            unwanted = set().union(*(pick.members for pick in own if pick.excluded))
            at = self[facet].at[panel]
            indices = [i for i in indices if (not wanted or at[i] in wanted) and at[i] not in unwanted]
        return indices

    def _colour_rows(self) -> None:
        for p, panel in enumerate(self.chart.panels):
            for detail in panel.details:
                if detail.colour and (detail.series is None or len(panel.series) == 1):
                    self.rows.colours.setdefault(self.rows.at[p][detail.row], detail.colour)


def _labelled(key: str, along: Along, columns: Sequence[Labels], noun: str) -> Dimension:
    """The dimension that one column of labels from each panel makes."""
    timed = all(column.periods or not column.texts for column in columns)
    periods: dict[str, Period] = {}
    for column in columns if timed else ():
        periods.update(zip(column.texts, column.periods, strict=True))
    names = sorted(periods, key=periods.__getitem__) or list(
        dict.fromkeys(t for c in columns for t in c.texts)
    )
    members = {name: member for member, name in enumerate(names)}
    first = next((column for column in columns if column.texts), columns[0])
    at = [[members[text] for text in column.texts] for column in columns]
    facet = Facet(key, noun, along, is_time=bool(periods))
    dimension = Dimension(facet, first.name, names, at, [periods[name] for name in names] if periods else ())
    dimension.ordered = bool(periods) or first.type is LabelType.ORDINAL
    dimension.colours = {
        members[t]: colour for column in columns for t, colour in column.colours if t in members
    }
    if grain := dimension.grain:
        noun = _GRAIN_NOUNS.get(grain, grain.value)
    elif (place := sort_of(names))[0] is Cue.PLACE_NOUN and place[1] not in ("place", "region"):
        noun = place[1]
    elif noun in ("series", "group", "category"):
        noun = place[1] or noun
    dimension.facet = Facet(key, noun, along, is_time=bool(periods))
    return dimension


def _series(panels: Sequence[Panel], noun: str) -> Dimension:
    columns = [labels_from(panel.series_title, [series.name for series in panel.series]) for panel in panels]
    dimension = _labelled("series", Along.SERIES, columns, noun)
    for p, panel in enumerate(panels):
        for s, series in enumerate(panel.series):
            if series.colour:
                dimension.colours.setdefault(dimension.at[p][s], series.colour)
            if series.is_total:
                dimension.totals |= {dimension.at[p][s]}
    return dimension


def _panels(panels: Sequence[Panel]) -> Dimension:
    captions = [panel.caption or f"panel {n}" for n, panel in enumerate(panels, 1)]
    dimension = _labelled("panels", Along.PANELS, [labels_from("", captions)], "panel")
    dimension.at = [dimension.at[0]] * len(panels)
    return dimension


def _heading_noun(heading: str) -> str:
    text = heading.lower()
    return (singular_of(text) or text) if text.isalpha() else "group"


def _attributes(panels: Sequence[Panel]) -> Iterable[Dimension]:
    for name in dict.fromkeys(column.name for panel in panels for column in panel.attributes):
        found = [next((c for c in panel.attributes if c.name == name), None) for panel in panels]
        columns = [column or Labels(name, (), channel=Channel.NONE) for column in found]
        dimension = _labelled(f"attribute {name}", Along.ROWS, columns, _heading_noun(name))
        dimension.at = [
            [member if dimension.names[member] else -1 for member in at] or [-1] * len(panel)
            for at, panel in zip(dimension.at, panels, strict=True)
        ]
        yield dimension
