"""Tell labels that have an order of their own: age bands, rating scales, and times with no year."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from recognition.chart.dates import MONTHS, WEEKDAY_NAMES, normalised, parse_period
from recognition.chart.numbers import parse_number
from recognition.chart.text import word_list
from recognition.chart.timeline import style_of

_WEEKDAYS = {name[:size]: day for day, name in enumerate(WEEKDAY_NAMES) for size in (3, 4, 5, 9)}
_SEASONS = {"spring": 0, "summer": 1, "autumn": 2, "fall": 2, "winter": 3}
_NUMBERED = re.compile(r"(q|quarter|h|w|wk|cw|week|day|month|year) ?(\d{1,4})|(\d)(?:st|nd|rd|th) (quarter)")
_CYCLES = {"q": 4, "quarter": 4, "h": 2, "w": 53, "wk": 53, "cw": 53, "week": 53}
_CLOCK = re.compile(
    r"(?<![\d:+])(\d\d?)(?::(\d\d)(?::(\d\d(?:\.\d+)?))?|(?= ?[ap]\.?m)) ?([ap](?=\.?m))?", re.I
)

_NUMBER = re.compile(r"(?:(?<![\w ])-)?\d+(?:[,.]\d+)*(?:[kKM]\b| million| billion)?")
_BELOW = re.compile(r"under|less|below|younger|fewer|up to|before|<|≤", re.IGNORECASE)
_BAND_WORDS = re.compile(
    r"\b(under|less|below|younger|fewer|up|to|over|more|above|older|than|and|or|plus|between|from|at|least|aged?"
    r"|years?|yrs|olds?|st|nd|rd|th)\b|s\b|[^a-z]"
)
_SCALES = [
    word_list(scale)
    for scale in (
        """strongly disagree, disagree, somewhat disagree, tend to disagree, neutral,
        neither agree nor disagree, neither agree or disagree, tend to agree, somewhat agree, agree,
        strongly agree""",
        "never, rarely, seldom, occasionally, sometimes, often, usually, very often, always",
        """very poor, very bad, poor, bad, below average, fair, average, above average, good, very good,
        excellent""",
        """very low, lowest, low, lower, lower middle, medium, middle, moderate, upper middle, high, upper,
        very high""",
        """very dissatisfied, dissatisfied, somewhat dissatisfied, neutral, somewhat satisfied, satisfied,
        very satisfied""",
        "very unlikely, unlikely, somewhat unlikely, neutral, somewhat likely, likely, very likely",
        "xs, extra small, s, small, m, medium, l, large, xl, extra large, xxl",
    )
]
# A scale may end with answers that have no place on it, such as "Don't know".
_MOST_STRAYS = 2
# A column is still time when this share of it can be read as time, but the rest cannot be dated.
_MOSTLY = 0.75


class Calendar(NamedTuple):
    """Where labels fall in time, when they do not all have a date."""

    places: list[float | None]
    cycle: int = 0  # The length of the year, week or day that they go round; 0 if they do not.

    def direction(self) -> int:
        """1 if the labels run forward, -1 if backward, and 0 if they are in no order."""
        steps = [b - a for a, b in pairwise(place for place in self.places if place is not None) if a != b]
        if all(step > 0 for step in steps):
            return 1
        if self.cycle:
            onward = sum(step % self.cycle <= self.cycle / 2 for step in steps)
            backward = sum(-step % self.cycle <= self.cycle / 2 for step in steps)
            if onward == len(steps):
                return 1
            if backward == len(steps):
                return -1
        return -1 if all(step < 0 for step in steps) else 0


def is_ordinal(texts: Sequence[str]) -> bool:
    """Whether these distinct labels stand in an order that means something."""
    if calendar := calendar_of(texts):
        return calendar.direction() != 0 or (
            calendar.cycle != len(WEEKDAY_NAMES) and None not in calendar.places
        )
    lowered = [text.lower() for text in texts]
    scales = ([scale.index(text) if text in scale else None for text in lowered] for scale in _SCALES)
    return _in_order(_band_places(texts)) or (len(texts) < 12 and any(map(_in_order, scales)))


def calendar_of(texts: Sequence[str]) -> Calendar | None:
    """The places of months, weekdays, quarters, weeks or hours, or of dates with a few strays among them."""
    probe = [*texts[:4], *texts[-4:]]
    if len(texts) < 2 or not any(
        _calendar_place(text) or parse_period(text) or "/" in text for text in probe
    ):
        return None
    found = [_calendar_place(text) for text in texts]
    style = style_of("", texts)
    dated = [parse_period(text, style) for text in texts]
    if sum(map(bool, dated)) >= _MOSTLY * len(texts):
        return Calendar([period.start.toordinal() if period else None for period in dated])
    cycles = {place[1] for place in found if place}
    if len(cycles) != 1 or sum(map(bool, found)) < _MOSTLY * len(texts):
        return None
    return Calendar([place[0] if place else None for place in found], cycles.pop())


def seconds_into_day(text: str) -> float | None:
    """The first time of day in a label."""
    if not (clock := _CLOCK.search(text)):
        return None
    hour = int(clock[1]) % 12 + 12 * (clock[4].lower() == "p") if clock[4] else int(clock[1])
    return hour * 3600 + int(clock[2] or 0) * 60 + float(clock[3] or 0)


def _calendar_place(text: str) -> tuple[float, int] | None:
    """A label's place in its cycle, and the length of that cycle."""
    lowered = text.lower().rstrip(".")
    for names, cycle in ((_WEEKDAYS, 7), (MONTHS, 12), (_SEASONS, 4)):
        if lowered in names:
            return names[lowered], cycle
    if numbered := _NUMBERED.fullmatch(lowered):
        return int(numbered[2] or numbered[3]), _CYCLES.get(numbered[1] or numbered[4], 0)
    if _CLOCK.match(text) and len(text) < 20:
        return seconds_into_day(text) or 0, 24 * 3600
    day = re.match(r"([a-z]+)[- ](\d\d?)(?!\d)|(\d\d?)(?:st|nd|rd|th)?[- ]([a-z]+)", normalised(text))
    if day and not re.search(r"\d{4}", text):  # With a year, it is no place in a cycle.
        month = MONTHS.get(day[1] or day[4])
        return (31 * month + int(day[2] or day[3]), 31 * 12) if month else None
    return None


def _band_places(texts: Sequence[str]) -> list[float | None]:
    """Where each band starts. Bands differ only in their numbers and in words such as "under"."""
    places: list[float | None] = []
    stems: set[str] = set()
    for text in texts:
        number = _NUMBER.search(text)
        place = parse_number(number[0]) if number else None
        places.append(place - 1e-6 if place is not None and _BELOW.search(text) else place)
        if number:
            stems.add(_BAND_WORDS.sub("", _NUMBER.sub(" ", text).lower()))
        if len(stems - {""}) > 1 or (place is None and places.count(None) > _MOST_STRAYS):
            return []
    return places


def _in_order(places: Sequence[float | None]) -> bool:
    known = [place for place in places if place is not None]
    if len(known) < 3 or len(places) - len(known) > _MOST_STRAYS:
        return False
    return all(a < b for a, b in pairwise(known)) or all(a > b for a, b in pairwise(known))
