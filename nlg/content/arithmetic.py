"""Which sums make sense: no percent change from zero or across a sign, and no total of rates."""

import re
from datetime import timedelta
from heapq import nlargest
from itertools import pairwise
from math import isclose
from statistics import median

from nlg.content.track import Track
from recognition.chart import Grain, Panel, Series, Unit
from recognition.chart.units import unit_from

# Zero is arbitrary on these scales, so one value is never "twice" another.
NO_TRUE_ZERO = re.compile(
    r"degree|celsius|fahrenheit|temperature|\brank(ing)?\b|decibel|percentage point", re.I
)
A_PLACE = re.compile(
    r"(?<!index )\b(rank(ing)?\W*( position| place)?|(league|chart|final) position)\W*$", re.I
)
PER_SOMETHING = re.compile(r"\b(average|per)\b", re.I)
NOT_ADDITIVE = re.compile(
    r"\b(per|rates?|ratios?|average|avg|mean|median|index|prices?|scores?|ratings?|shares?|percent\w*|ages?"
    r"|density|growth|change|expectancy|speed|temperature|rank\w*|salar\w+|wages?|height|length|duration|rents?"
    r"|cumulative|peak|time|years?|yield|level|cost|fees?|size|reach|points?)\b|%",
    re.I,
)
# Only these are surely amounts that add up. Over time they must be flows: populations of years do not add.
FLOWS = re.compile(
    r"\b(revenues?|sales|spending|expenditures?|exports?|imports?|production|shipments|births|deaths"
    r"|fatalities|emissions|donations|downloads|profits?|expenses|turnover)\b",
    re.I,
)
FALLS = re.compile(r"\b(rainfall|snowfall|precipitation)\b", re.I)  # These add over time, not over places.
STOCKS = re.compile(
    r"\b(number of|count|population|employees|assets|volume|amount|budget|capacity|votes)\b", re.I
)
# Rows add up only if they divide something: "by region", or a list of countries.
BROKEN_DOWN = re.compile(r"\bby [a-z]", re.I)
SEPARATE_THINGS = re.compile(
    r"\b(countr|state|region|cit[yi]|compan|brand|team|segment|sector|department)", re.I
)
OVERLAPPING = re.compile(
    r"\b(total|all|overall|cumulative|of which|thereof|incl\w*|excl\w*|world\w*)\b", re.I
)
# One person is counted by each service that they use, but lives in one place.
AUDIENCES = re.compile(
    r"\b(users|visitors|viewers|followers|fans|listeners|readers|speakers|players)\b", re.I
)
PLACES = re.compile(r"\b(countr|state|region|cit[yi]|province)", re.I)
OPEN_ENDED = re.compile(
    r"\d ?\+|\b(?:and|or) (?:more|over|older|above)|\b(?:at least|over|more than) \W?\d", re.I
)
PART_OF_A_ROW = re.compile(r"\W*(?:of which|of whom|thereof)\b", re.I)
STATES_A_UNIT = re.compile(r"\(in |\bin (?:[mb]illion|thousand|percent|%|1,000)|\([%$£€]")
SURVEY = re.compile(r"\b(respon|answer|reason|opinion)", re.I)
MOST_KEY_FIGURES = 40
MOST_SUBTOTALS = 10
SPACING_SAMPLE = 200  # Rows enough to tell the usual step.
WHOLE_TOLERANCE = 2.0  # Rounded percentages of one whole add up to within this of 100.
DAYS_IN = {Grain.DAY: 1, Grain.WEEK: 7, Grain.MONTH: 30.44, Grain.QUARTER: 91.31, Grain.YEAR: 365.25}
SLACK_BETWEEN_PERIODS = timedelta(days=3)  # A weekend is no gap.


def has_ratios(track: Track) -> bool:
    """Whether a value of this series can be called a multiple of another."""
    series = track.series
    if series.unit == Unit() and "temperature" in track.panel.caption.lower():
        return False
    return not NO_TRUE_ZERO.search(f"{series.name} {series.unit.name} {track.panel.value_axis.title}")


def are_ranks(series: Series) -> bool:
    """Whether the values are places in a ranking, where 1 is best."""
    whole = all(value is None or (value >= 1 and value == round(value)) for value in series.values)
    return bool(A_PLACE.search(series.name)) and series.unit == Unit() and whole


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


def are_answers(track: Track) -> bool:
    """Whether the values are the shares of people who gave each answer to a survey."""
    named = f"{track.series.name} {track.panel.labels.name} {track.panel.value_axis.title}"
    return track.series.unit.is_percent and bool(SURVEY.search(named))


def can_add(track: Track) -> bool:
    """Whether the values' total means something. In doubt it does not."""
    panel, series = track.panel, track.series
    text = f"{series.name} {series.unit.name} {panel.value_axis.title} {panel.caption}".replace("_", " ")
    if series.unit.is_percent or track.low < 0 or NOT_ADDITIVE.search(text):
        return False
    if panel.over_time and not track.across:
        unbroken = all(are_consecutive(panel, a, b) for a, b in pairwise(track.keys))
        return bool(FLOWS.search(series.name) or FALLS.search(series.name)) and unbroken
    if track.across or (AUDIENCES.search(series.name) and not PLACES.search(panel.labels.name)):
        return False
    return (
        bool(FLOWS.search(text) or STOCKS.search(text)) and _are_separate(panel) and not _has_subtotals(track)
    )


def _has_subtotals(track: Track) -> bool:
    """Whether a few large rows add up to exactly the rest, as regions do that are listed with their towns."""
    total = sum(track.values)
    if len(track) < 2 * MOST_SUBTOTALS:
        return False
    sums = {0.0}
    for value in nlargest(MOST_SUBTOTALS, track.values):
        sums |= {each + value for each in sums}
    # Among small counts, some of so many sums would match by chance.
    return any(isclose(2 * each, total) for each in sums) and len(sums) > 2 ** (MOST_SUBTOTALS - 1)


def _are_separate(panel: Panel) -> bool:
    """Whether no row is likely to count what another does."""
    divided = BROKEN_DOWN.search(panel.caption) or SEPARATE_THINGS.search(panel.labels.name)
    return bool(divided) and not has_nested_rows(panel) and not any(map(OVERLAPPING.search, _parts(panel)))


def has_nested_rows(panel: Panel) -> bool:
    """Whether one row takes in another, as "2 or more" does "3 or more"."""
    labels = _parts(panel)
    return sum(bool(OPEN_ENDED.search(text)) for text in labels) > 1 or any(map(PART_OF_A_ROW.match, labels))


def _parts(panel: Panel) -> list[str]:
    """The labels of the rows that are not totals."""
    return [text for row, text in enumerate(panel.labels.texts) if row not in panel.total_rows]


def has_unlike_rows(panel: Panel) -> bool:
    """Whether the rows state different units, as in a table of key figures, and so cannot be ranked."""
    if panel.over_time or len(panel) > MOST_KEY_FIGURES:
        return False
    units = {unit_from(text) if STATES_A_UNIT.search(text) else Unit() for text in panel.labels.texts}
    return len(units) > 1


def typical_grain(panel: Panel) -> Grain | None:
    """The usual step between rows over time: dates a week apart are weeks. None for irregular dates."""
    periods = panel.labels.periods[:SPACING_SAMPLE]
    if not periods or periods[0].grain is not Grain.DAY or len(periods) == 1:
        return periods[0].grain if periods else None
    step = median((after.start - before.start).days for before, after in pairwise(periods))
    return next((grain for grain, days in DAYS_IN.items() if abs(step - days) <= days / 10), None)


def are_consecutive(panel: Panel, row: int, later: int) -> bool:
    """Whether one row's period comes straight after another's."""
    periods = panel.labels.periods
    if not periods or later != row + 1:
        return False
    return (
        periods[later].start > periods[row].start
        and periods[later].start - periods[row].end <= SLACK_BETWEEN_PERIODS
    )


def is_unbroken(panel: Panel) -> bool:
    """Whether no period is skipped."""
    return all(are_consecutive(panel, row, row + 1) for row in range(len(panel) - 1))


def elapsed(panel: Panel, row: int, later: int) -> tuple[float, str] | None:
    """The time between two rows, and its unit. None where the labels do not tell."""
    periods = panel.labels.periods
    if not periods or periods[row].grain is not periods[later].grain:
        return None
    grain = Grain.YEAR if periods[row].grain is Grain.SEASON else typical_grain(panel)
    if grain is None or grain not in DAYS_IN:
        return None
    count = round((periods[later].start - periods[row].start).days / DAYS_IN[grain])
    return (count, grain.value) if count > 0 else None


def comparable(panel: Panel, series: int) -> list[int]:
    """The plotted series that have this one's unit. A total is not compared with an average."""
    totals = any(panel.series[index].name.lower().startswith("total ") for index in panel.plotted)

    def kind(index: int) -> tuple[Unit, bool]:
        return panel.series[index].unit, totals and bool(PER_SOMETHING.search(panel.series[index].name))

    return [index for index in panel.plotted if kind(index) == kind(series)] or [series]
