"""One panel as a viewer takes it in. All that the plans ask about it is worked out here, and once."""

import re
from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np

from recognition.chart import Chart, Kind, LabelType
from recognition.chart.ordinals import calendar_of
from recognition.chart.totals import is_remainder
from recognition.intent.caption_words import CaptionWord, suggestive_words
from recognition.intent.line import Floats, Line
from recognition.intent.salience import Entity, caption_of, salient_entities
from recognition.intent.segmentation import Splitter, turning_points

MOST_NOTICED = 8  # Series. Those below are lost in the crowd.
_CHANGE = re.compile(r"(?i)\b(change|growth|inflation|increase|decrease)")


class View:
    """A panel, with what stands out in it and what its caption suggests."""

    def __init__(self, chart: Chart, index: int, interests: Sequence[str], splits: Splitter) -> None:
        self.index, self.panel = index, chart.panels[index]
        self.series = [series for series in self.panel.plotted if self.panel.known(series)]
        self.caption = caption_of(chart, self.panel)
        self.caption_words: list[CaptionWord] = suggestive_words(self.caption)
        self.salient = salient_entities(chart, self.panel, interests)
        self.line = cache(lambda series: Line(self.panel, series))
        self.knots = cache(lambda series: turning_points(self.line(series), splits))
        self.bars = cache(self._bars)

    @cached_property
    def runs_on(self) -> bool:
        """Whether the rows are a sequence that trends can run along: dates, or the likes of months."""
        labels = self.panel.labels
        if self.panel.kind in (Kind.PIE, Kind.SCATTER) or labels.type is LabelType.CATEGORY:
            return False
        return self.panel.over_time or self.panel.kind is Kind.LINE or bool(calendar_of(labels.texts))

    @property
    def shows_changes(self) -> bool:
        """Whether the values are themselves changes: prices can soar while their rate of growth falls."""
        names = [self.caption, self.panel.value_axis.title, *(series.name for series in self.panel.series)]
        return any(map(_CHANGE.search, names))

    @cached_property
    def values(self) -> Floats:
        """The values by series and row, with NaN for a missing value or a total."""
        table = np.array([series.values for series in self.panel.series], dtype=float)
        table[:, list(self.panel.total_rows)] = np.nan
        return table

    @cached_property
    def by_size(self) -> list[int]:
        """The series, the highest first."""
        return sorted(self.series, key=lambda series: -np.nanmean(self.values[series]))

    @cached_property
    def height(self) -> float:
        """The span of a value axis that takes in zero and all the series."""
        values = self.values[self.series]
        return float(max(np.nanmax(values), 0) - min(np.nanmin(values), 0))

    @cached_property
    def last_on_top(self) -> int:
        """The series that ends highest."""
        return max(self.series, key=lambda series: self.line(series).values[-1])

    @cached_property
    def salient_rows(self) -> list[int]:
        return sorted({entity.place for entity in self._entities if not entity.is_series})

    @cached_property
    def salient_series(self) -> list[int]:
        return [series for series in self.series if Entity(True, series) in self._entities]

    @cached_property
    def single_series(self) -> list[int]:
        """The series that a message might be about alone: the highest, the most varied, and any in focus.

        Bars are most often sorted by their first series, or are about it.
        """
        varied = max(self.by_size[:MOST_NOTICED], key=lambda series: np.ptp(self.line(series).values))
        first = [] if self.runs_on else self.series[:1]
        return list(dict.fromkeys([*self.by_size[:1], varied, *first, *self.salient_series]))

    @cached_property
    def _entities(self) -> frozenset[Entity]:
        return frozenset().union(*self.salient.values())

    def _bars(self, series: int) -> dict[int, float]:
        """The values that compete, by row: all but a remainder such as "Other"."""
        known = dict(self.panel.known(series))
        named = {row: value for row, value in known.items() if not is_remainder(self.panel.labels.texts[row])}
        # Beside only two bars, a large remainder is plainly a third.
        rest = sum(known.values()) - sum(named.values())
        return named if len(named) > 2 or (len(named) == 2 and 2 * rest <= min(named.values())) else known
