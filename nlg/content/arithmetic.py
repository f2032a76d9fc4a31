"""Which sums make sense: no percent change from zero or across a sign, and no total of rates."""

import re
from datetime import timedelta
from itertools import pairwise

from nlg.content.track import Track
from recognition.chart import Grain, Panel, Unit

# Zero is arbitrary on these scales, so one value is never "twice" another.
NO_TRUE_ZERO = re.compile(
    r"degree|celsius|fahrenheit|temperature|\brank(ing)?\b|decibel|percentage point", re.I
)
NOT_ADDITIVE = re.compile(
    r"\b(per|rates?|ratios?|average|avg|mean|median|index|prices?|scores?|ratings?|shares?|percent\w*|ages?"
    r"|density|growth|change|expectancy|speed|temperature|rank\w*|salar\w+|wages?|height|length|duration|rents?"
    r"|cumulative|peak|time|years?|yield|level|cost|fees?|size|reach|points?)\b|%",
    re.I,
)
# Only these are surely amounts that add up. Over time they must be flows: populations of years do not add.
FLOWS = re.compile(
    r"\b(revenues?|sales|spending|expenditures?|exports?|imports?|production|shipments|births|deaths"
    r"|fatalities|emissions|donations|downloads|rainfall|precipitation|profits?|expenses|turnover)\b",
    re.I,
)
STOCKS = re.compile(
    r"\b(number of|count|population|employees|assets|volume|amount|budget|capacity|votes)\b", re.I
)
WHOLE_TOLERANCE = 2.0  # Rounded percentages of one whole add up to within this of 100.
DAYS_IN = {Grain.DAY: 1, Grain.WEEK: 7, Grain.MONTH: 30.44, Grain.QUARTER: 91.31, Grain.YEAR: 365.25}
SLACK_BETWEEN_PERIODS = timedelta(days=3)  # A weekend is no gap.


def has_ratios(track: Track) -> bool:
    """Whether a value of this series can be called a multiple of another."""
    series = track.series
    return not NO_TRUE_ZERO.search(f"{series.name} {series.unit.name} {track.panel.value_axis.title}")


def ratio(track: Track, one: float, other: float) -> float | None:
    """The larger value over the smaller, if both are positive."""
    low, high = sorted((one, other))
    return high / low if low > 0 and has_ratios(track) else None


def percent_change(track: Track, start: float, end: float) -> float | None:
    """None from zero, across a sign, and between percentages, which change by points."""
    if start <= 0 or end <= 0 or track.series.unit.is_percent or not has_ratios(track):
        return None
    return (end - start) / start * 100


def is_whole(track: Track) -> bool:
    """Whether the values are percentages of one whole."""
    return track.series.unit.is_percent and track.low >= 0 and abs(sum(track.values) - 100) <= WHOLE_TOLERANCE


def can_add(track: Track) -> bool:
    """Whether the values' total means something. In doubt it does not."""
    panel, series = track.panel, track.series
    text = f"{series.name} {series.unit.name} {panel.value_axis.title} {panel.caption}".replace("_", " ")
    if series.unit.is_percent or track.low < 0 or NOT_ADDITIVE.search(text):
        return False
    if panel.over_time and not track.across:
        unbroken = all(are_consecutive(panel, a, b) for a, b in pairwise(track.keys))
        return bool(FLOWS.search(series.name)) and unbroken
    return bool(FLOWS.search(text) or STOCKS.search(text))


def are_consecutive(panel: Panel, row: int, later: int) -> bool:
    """Whether one row's period comes straight after another's."""
    periods = panel.labels.periods
    if not periods or later != row + 1:
        return False
    return (
        periods[later].start > periods[row].start
        and periods[later].start - periods[row].end <= SLACK_BETWEEN_PERIODS
    )


def elapsed(panel: Panel, row: int, later: int) -> tuple[float, str] | None:
    """The time between two rows, and its unit. None where the labels do not tell."""
    periods = panel.labels.periods
    if not periods or periods[row].grain is not periods[later].grain:
        return None
    grain = Grain.YEAR if periods[row].grain is Grain.SEASON else periods[row].grain
    if grain not in DAYS_IN:
        return None
    count = round((periods[later].start - periods[row].start).days / DAYS_IN[grain])
    return (count, grain.value) if count > 0 else None


def comparable(panel: Panel, series: int) -> list[int]:
    """The plotted series that have this one's unit."""
    unit: Unit = panel.series[series].unit
    return [index for index in panel.plotted if panel.series[index].unit == unit] or [series]
