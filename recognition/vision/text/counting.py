"""Labels that count, such as years, seasons, quarters and months, so that skipped ones can be written."""

import re
from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from recognition.chart import Grain
from recognition.chart.dates import parse_period

MONTH_NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
MONTHS = tuple(name[:3] for name in MONTH_NAMES)
_LAST_SHORT_YEAR = 40  # '40 is 2040, and '41 is 1941.
_YEAR = r"(?P<year>(?:1[5-9]|2[01])\d\d|['’‘]?\d\d)"


class Count(NamedTuple):
    """A label's place in its sequence, and how to write any other place in the same style."""

    unit: str
    place: int
    write: Callable[[int], str]


def count_of(text: str) -> Count | None:
    text = text.rstrip("*¹²³ ")
    if match := re.fullmatch(r"(\D{0,12}?)((?:1[5-9]|2[01])\d\d|['’‘]\d\d)", text):
        if not (month := _month(match[1])) and not match[1].strip().endswith(("Q", "H")):
            return Count("year", _full_year(match[2]), lambda year: f"{match[1]}{year}")
        if month:
            return Count(
                "month", _full_year(match[2]) * 12 + month - 1, lambda n: _month_label(n, match[2], match[1])
            )
    if season := re.fullmatch(rf"(\D{{0,3}}){_YEAR}([/–-])(\d\d|\d{{4}})", text):
        first, second = season["year"], season[4]
        if (_full_year(first) + 1) % 100 == int(second) % 100:
            return Count(
                "season",
                _full_year(first),
                lambda n: f"{season[1]}{_like(n, first)}{season[3]}{_like(n + 1, second)}",
            )
    if part := re.fullmatch(rf"([QH])([1-4]) ?{_YEAR}|(?P<early>\d{{4}}) ?([QH])([1-4])", text):
        return _part_of_year(part)
    if month := _month(text):
        return Count("month alone", month - 1, lambda n: MONTHS[n % 12])
    if day := _day(text):
        return day
    if numbered := re.fullmatch(r"([A-Za-z]* ?)(-?\d{1,6})", text):
        return Count(f"number {numbered[1].strip()}", int(numbered[2]), lambda n: f"{numbered[1]}{n}")
    if (period := parse_period(text)) and period.grain is Grain.DAY:
        return Count("day", period.start.toordinal(), _day_label)
    if period and period.grain is Grain.MONTH:
        return Count(
            "month", period.start.year * 12 + period.start.month - 1, lambda n: _month_label(n, "2000")
        )
    return None


def _day(text: str) -> Count | None:
    """A day written as "Mar 6", taken to be of a leap year, or as "3/6/2020"."""
    try:
        if (named := re.fullmatch(r"([A-Za-z]+)\.? (\d\d?)", text)) and (month := _month(named[1])):
            place = date(2000, month, int(named[2])).toordinal()
            return Count("day alone", place, lambda n: _day_label(n).partition(",")[0])
        if slashed := re.fullmatch(r"([1-9]|1[012])/([1-9]\d?)/(\d{4})", text):
            place = date(int(slashed[3]), int(slashed[1]), int(slashed[2])).toordinal()
            return Count("day", place, lambda n: "{0.month}/{0.day}/{0.year}".format(_date(n)))
    except ValueError:
        pass  # No such day.
    return None


def _part_of_year(match: re.Match[str]) -> Count:
    letter, number, year = (
        (match[1], match[2], match["year"]) if match[1] else (match[5], match[6], match["early"])
    )
    parts = 4 if letter == "Q" else 2
    order = "{part} {year}" if match[1] else "{year} {part}"
    return Count(
        letter,
        _full_year(year) * parts + int(number) - 1,
        lambda n: order.format(part=f"{letter}{n % parts + 1}", year=_like(n // parts, year)),
    )


def _month(text: str) -> int | None:
    match = re.fullmatch(r"([A-Za-z]{3})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?[. ,-]*", text)
    return MONTHS.index(match[1].title()) + 1 if match and match[1].title() in MONTHS else None


def _full_year(text: str) -> int:
    year = int(text.lstrip("'’‘"))
    return year if year >= 100 else year + (2000 if year <= _LAST_SHORT_YEAR else 1900)


def _like(year: int, model: str) -> str:
    return str(year) if len(model) == 4 else f"{model[:-2]}{year % 100:02}"


def _month_label(months: int, year_model: str, month_model: str = "") -> str:
    names = MONTH_NAMES if len(month_model.strip(" .,-")) > 4 else MONTHS
    return f"{names[months % 12]} {_like(months // 12, year_model)}"


def _date(ordinal: int) -> date:
    return date.fromordinal(min(max(ordinal, 1), date.max.toordinal()))


def _day_label(ordinal: int) -> str:
    day = _date(ordinal)
    return f"{MONTHS[day.month - 1]} {day.day}, {day.year}"
