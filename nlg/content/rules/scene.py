"""One panel as the content rules see it: which series matter most, and how they may be compared."""

from functools import cached_property

from nlg.content import arithmetic
from nlg.content.track import Track
from recognition.chart import Chart, Period
from recognition.chart.dates import parse_period


class Scene:
    """A panel, with the series that its message names put first."""

    def __init__(self, chart: Chart, index: int, named: tuple[int, ...] = ()) -> None:
        self.chart, self.index, self.panel = chart, index, chart.panels[index]
        self._named = named
        self._tracks: dict[int, Track] = {}

    def track(self, series: int) -> Track:
        if series not in self._tracks:
            self._tracks[series] = Track.down(self.chart, self.index, series)
        return self._tracks[series]

    @cached_property
    def tracks(self) -> list[Track]:
        """The plotted series with values: the named, then the highlighted, then the latest or largest."""
        plotted = self.panel.plotted or range(len(self.panel.series))
        filled = [track for series in plotted if (track := self.track(series))]
        named = {series: place for place, series in enumerate(self._named[:2])}

        def prominence(track: Track) -> tuple[int, bool, bool, float]:
            series = track.anchor.series
            if self.dates:
                size = float(self.dates[series].start.toordinal())
            else:
                size = abs(track.values[-1] if self.panel.over_time else track.high)
            own_unit = track.series.unit != filled[0].series.unit
            return (
                named.get(series, len(named)) + own_unit,
                not track.series.highlighted,
                track.high == track.low,
                -size,
            )

        # A list of all that share a trend singles none of them out, and among dates the latest matters most.
        if len(self._named) > 2 or self.dates:
            named = {}
        return sorted(filled, key=prominence)

    @cached_property
    def peers(self) -> list[Track]:
        """Those of `tracks` that are in the same unit as the first."""
        alike = set(arithmetic.comparable(self.panel, self.tracks[0].anchor.series))
        return [track for track in self.tracks if track.anchor.series in alike] or self.tracks[:1]

    @cached_property
    def dates(self) -> dict[int, Period]:
        """The date of each series, in a table that has a column for each date. Otherwise empty."""
        found = {}
        for series in self.panel.plotted:
            name = self.panel.series[series].name.strip("* ")
            if not any(map(str.isdigit, name)) or (period := parse_period(name)) is None:
                return {}
            found[series] = period
        return found if len(found) > 1 and not self.panel.over_time else {}

    @property
    def top_row(self) -> int:
        """The row with the highest value of all the peers."""
        tallest = max(self.peers, key=lambda track: track.high)
        return tallest.keys[tallest.values.index(tallest.high)]

    @property
    def first_and_last_dated(self) -> tuple[Track, Track]:
        by_date = sorted(self.peers, key=lambda track: self.dates[track.anchor.series])
        return by_date[0], by_date[-1]

    def row_track(self, row: int) -> Track:
        return Track.along(self.chart, self.index, row, sorted(track.anchor.series for track in self.peers))
