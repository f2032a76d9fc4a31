"""Which of a chart's values are less than plain fact: measured, estimated, forecast or footnoted."""

from bisect import bisect_right
from collections.abc import Iterable
from datetime import date
from functools import cache

from recognition.chart import Chart, Detail, Period, Point, Provenance


class Certainty:
    """Looks up what is special about cells, quickly enough to ask of 100,000 of them."""

    def __init__(self, chart: Chart) -> None:
        self._panels = chart.panels
        self._detailed_rows = [{detail.row for detail in panel.details} for panel in chart.panels]
        self._closing_run = cache(self._find_closing_run)
        self.today = date.today()

    def detail(self, point: Point) -> Detail | None:
        if point.row not in self._detailed_rows[point.panel]:
            return None
        return self._panels[point.panel].detail(point.series, point.row)

    def special_rows(self, panel: int) -> list[int]:
        """The rows that have details, or are for a time that has not begun."""
        periods = self._panels[panel].labels.periods
        future = range(bisect_right(periods, self.today, key=lambda period: period.start), len(periods))
        return sorted(self._detailed_rows[panel].union(future))

    def any_measured(self, points: Iterable[Point]) -> bool:
        return any(self._provenance(point) is Provenance.MEASURED for point in points)

    def is_forecast(self, point: Point) -> bool:
        """Whether a value is marked as a forecast, or is for a time that has not begun."""
        periods = self._panels[point.panel].labels.periods
        if periods and not self.has_begun(periods[point.row]):
            return True
        detail = self.detail(point)
        return detail is not None and detail.forecast

    def is_unsettled(self, point: Point) -> bool:
        """Whether a value is a forecast, or may be."""
        return self.is_forecast(point) or self.may_be_forecast(point)

    def has_begun(self, period: Period) -> bool:
        return period.start <= self.today

    def is_estimated(self, point: Point) -> bool:
        detail = self.detail(point)
        return detail is not None and detail.estimated

    def footnote(self, point: Point) -> str:
        detail = self.detail(point)
        return detail.footnote if detail else ""

    def may_be_forecast(self, point: Point) -> bool:
        """Whether a value is in a closing run of unexplained marks, as forecasts often are."""
        if not self._panels[point.panel].over_time or not is_bare_mark(self.footnote(point)):
            return False
        return point.row >= self._closing_run(point.panel, point.series)

    def _find_closing_run(self, panel: int, series: int) -> int:
        """The first of the marked rows that end a series."""
        start = len(self._panels[panel])
        while start and is_bare_mark(self.footnote(Point(panel, series, start - 1))):
            start -= 1
        return start

    def _provenance(self, point: Point) -> Provenance | None:
        detail = self.detail(point)
        return detail.provenance if detail else self._panels[point.panel].series[point.series].provenance


def is_bare_mark(footnote: str) -> bool:
    """Whether a footnote is only its mark, such as "*" or "(2)", with no text."""
    return bool(footnote) and sum(letter.isalpha() for letter in footnote) <= 1
