"""The forecasts, estimates and footnotes that a reply must mention."""

from collections.abc import Iterable

from nlg.content.certainty import Certainty
from nlg.content.facts.context import Caveat, Doubt
from nlg.content.lists import LIST_CUT_OFF
from recognition.chart import Chart, Point


class Caveats:
    """Finds the forecasts, estimates and footnotes that apply to the cells in a reply."""

    def __init__(self, chart: Chart, certainty: Certainty) -> None:
        self._chart, self._certainty = chart, certainty
        self._by_series: dict[tuple[int, int], dict[int, Caveat]] = {}

    def on(self, points: Iterable[Point]) -> list[Caveat]:
        found: dict[int, Caveat] = {}
        for panel, series, row in points:
            if (panel, series) not in self._by_series:
                self._by_series[panel, series] = self._find(panel, series)
            if caveat := self._by_series[panel, series].get(row):
                found[id(caveat)] = caveat
        return list(dict.fromkeys(found.values()))

    def _find(self, index: int, series: int) -> dict[int, Caveat]:
        panel = self._chart.panels[index]
        groups: dict[tuple[Doubt, str, bool], list[int]] = {}
        for row in self._certainty.special_rows(index):
            point = Point(index, series, row)
            if doubt := self._doubt(point):
                # An earlier star means something else, and must not hide that the last ones may be forecasts.
                at_end = doubt[0] is Doubt.FOOTNOTE and self._certainty.may_be_forecast(point)
                groups.setdefault((*doubt, at_end), []).append(row)
        if starred := groups.get((Doubt.FOOTNOTE, "*", True)):
            # Naming only the years still to come as forecasts would pass the other starred ones off as fact.
            starred += groups.pop((Doubt.FORECAST, "", False), [])
            starred.sort()
        shared = {detail.row for detail in panel.details if detail.series is None}
        own = {detail.row for detail in panel.details if detail.series == series} - shared
        by_row: dict[int, Caveat] = {}
        for (kind, note, at_end), rows in groups.items():
            # A run of marks still closes the chart when its last dates are known to be forecasts.
            ahead = groups.get((Doubt.FORECAST, "", False), rows)
            one_series = len(panel.series) > 1 and rows[0] in own
            caveat = Caveat(
                points=tuple(Point(index, series if one_series else 0, row) for row in rows[:LIST_CUT_OFF]),
                doubt=kind,
                note=note,
                size=len(rows),
                closing=panel.over_time and len({*rows, *ahead}) == len(panel) - min(rows[0], *ahead),
                whole=len(rows) == len(panel) > 1,
                one_series=one_series,
                before_more=not at_end and (kind, note, True) in groups,
            )
            by_row |= dict.fromkeys(rows, caveat)
        return by_row

    def _doubt(self, point: Point) -> tuple[Doubt, str] | None:
        if self._certainty.is_forecast(point):
            return Doubt.FORECAST, ""
        if self._certainty.is_estimated(point):
            return Doubt.ESTIMATE, ""
        note = self._certainty.footnote(point)
        return (Doubt.FOOTNOTE, "*" if set(note) == {"*"} else note) if note else None
