"""Read one label as a stretch of time: 2019, Q3 '19, Jan 2020, 2018/19, 3 May 2021, 2010-2015."""

import re
from collections.abc import Callable
from datetime import date, timedelta
from functools import cache
from typing import NamedTuple

from recognition.chart.fields import Grain, Period
from recognition.chart.text import split_footnote, word_list

# Four digits outside these are more likely a quantity than a year.
FIRST_YEAR, LAST_YEAR = 1500, 2200
# Two digits up to this are in the 2000s: charts hold forecasts to 2050 or so, and history before that.
_LAST_SHORT_YEAR = 50
_LONGEST_DATE = 60

MONTH_NAMES = word_list("""january, february, march, april, may, june, july, august, september, october,
    november, december""")
WEEKDAY_NAMES = word_list("monday, tuesday, wednesday, thursday, friday, saturday, sunday")
MONTHS = {name[:size]: number for number, name in enumerate(MONTH_NAMES, 1) for size in (3, 9)} | {"sept": 9}
MONTHS |= {"mrz": 3, "mai": 5, "okt": 10, "dez": 12}  # As German spreadsheets write them.
# One slip such as "Aprl" would turn a whole column of months into categories.
MONTHS |= {
    name[:place] + name[place + 1 :]: number
    for number, name in enumerate(MONTH_NAMES, 1)
    for place in range(3, len(name) - 1)
}
_SEASON_STARTS = {"spring": 3, "summer": 6, "autumn": 9, "fall": 9}
_ORDINAL_WORDS = {"first": "1", "second": "2", "third": "3", "fourth": "4"}


class Style(NamedTuple):
    """The choices that one label leaves open and a whole column settles."""

    day_first: bool = False  # 01/02/2024 is in February.
    seasons: bool = True  # 2011-12 is a season, not December 2011.
    short_years: bool = False  # "Jan 20" is in 2020, and 18/19 is a season.
    late_winter: bool = False  # Winter 2016 begins in December 2016, and not the December before.


Parts = dict[str, str]

_PIECES = {
    "YEAR": r"(?P<y>\d{4})",
    "YR": r"(?P<y>\d{4}|'?\d\d)",
    "MONTH": r"(?P<m>[a-z]{3,9})",
    "DAY": r"(?P<d>\d\d?)(?:st|nd|rd|th)?",
    "CLOCK": r"(?P<clock>(?:t| | at )\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)?"
    r" ?(?:z|utc|gmt|[-+]\d\d:?\d\d)?)?",
    "_": r"[-/ .]?",
}


def parse_period(text: str, style: Style = Style()) -> Period | None:  # noqa: B008 (immutable)
    """The days that a label covers, or None if it is not a time with a year."""
    if len(text) > _LONGEST_DATE:
        return None
    try:
        if len(text) == 10 and text[4] == text[7] == "-":
            day = date.fromisoformat(text)
            return Period(day, day, Grain.DAY)
        text = normalised(text)
        return _single(text, style) or _range(text, style)
    except (ValueError, OverflowError):
        return None


def normalised(text: str) -> str:
    """A label in small letters, with one spelling of dashes and apostrophes and no needless stops."""
    text = split_footnote(text.strip())[0].lower().translate(_PUNCTUATION)
    text = re.sub(r"(?<=[a-z])\.|^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\b", " ", text)
    text = re.sub(r"\b(first|second|third|fourth)\b", lambda m: _ORDINAL_WORDS[m[1]], text)
    return " ".join(re.sub(r" ?' ?", " '", text).split()).replace("- '", "-'").replace("/ '", "/'")


_PUNCTUATION = str.maketrans("’‘´`–—−,()_", "''''---    ")


def months_from(year: int, month: int, count: int, grain: Grain) -> Period:
    """The period of `count` whole months."""
    years, after = divmod(month - 1 + count, 12)
    return Period(date(year, month, 1), date(year + years, after + 1, 1) - timedelta(days=1), grain)


def _single(text: str, style: Style) -> Period | None:
    for pattern, build in _patterns():
        if found := pattern.fullmatch(text):
            try:
                if period := build(found.groupdict(""), style):
                    return period
            except (ValueError, KeyError):
                continue
    return None


def _range(text: str, style: Style) -> Period | None:
    """Two times joined by a dash or "to", of which the first may borrow the year of the second."""
    if days := re.fullmatch(r"([a-z]+) (\d\d?) ?- ?(\d\d?) (\d{4})", text):
        text = f"{days[1]} {days[2]} to {days[1]} {days[3]} {days[4]}"
    for joint in re.finditer(r" ?[-/] ?| (?:to|through|until) ", text):
        first, last = text[: joint.start()].removeprefix("from "), text[joint.end() :]
        if not (end := _single(last, style)):
            continue
        year = end.end.year
        tries = [first, f"{first} {year}", f"{first} {year - 1}", f"{first} {last.partition(' ')[2]}"]
        for start in (_single(attempt, style) for attempt in tries):
            if start and start.start < end.start and (start.grain is end.grain or start.grain is Grain.YEAR):
                return Period(start.start, end.end, Grain.SPAN)
    return None


def _year_of(parts: Parts) -> int:
    year = int(parts["y"].lstrip("'"))
    if len(parts["y"]) < 4:
        return year + (2000 if year <= _LAST_SHORT_YEAR else 1900)
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise ValueError(year)
    return year


def _year(parts: Parts, style: Style) -> Period:
    return months_from(_year_of(parts), 1, 12, Grain.YEAR)


def _decade(parts: Parts, style: Style) -> Period:
    return months_from(_year_of(parts), 1, 120, Grain.SPAN)


def _years(parts: Parts, style: Style) -> Period | None:
    first, digits = _year_of(parts), parts["to"].lstrip("'")
    last = int(digits) if len(digits) == 4 else first + (int(digits) - first) % 100
    could_be_month = len(digits) == 2 and int(digits) <= 12 and not parts["fiscal"]
    if len(parts["y"]) == 2 and not (parts["fiscal"] or (style.short_years and parts["joint"] == "/")):
        return None
    if (could_be_month and not style.seasons) or not first < last <= LAST_YEAR:
        return None
    if last == first + 1:
        # A season has no fixed months. Mid-year to mid-year keeps neighbours from overlapping.
        return months_from(first, 7, 12, Grain.SEASON)
    if len(parts["y"]) < 4 or (could_be_month and first % 100 >= int(digits)):
        return None
    return months_from(first, 1, 12 * (last - first + 1), Grain.SPAN)


def _quarter(parts: Parts, style: Style) -> Period:
    return months_from(_year_of(parts), 3 * int(parts["n"]) - 2, 3, Grain.QUARTER)


def _half(parts: Parts, style: Style) -> Period:
    return months_from(_year_of(parts), 6 * int(parts["n"]) - 5, 6, Grain.HALF)


def _week(parts: Parts, style: Style) -> Period:
    monday = date.fromisocalendar(_year_of(parts), int(parts["n"]), 1)
    return Period(monday, monday + timedelta(days=6), Grain.WEEK)


def _winter(parts: Parts, style: Style) -> Period:
    return months_from(_year_of(parts) - (not parts["to"] and not style.late_winter), 12, 3, Grain.SPAN)


def _month(parts: Parts, style: Style) -> Period | None:
    name = parts["m"]
    if name in _SEASON_STARTS:
        return months_from(_year_of(parts), _SEASON_STARTS[name], 3, Grain.SPAN)
    if len(parts["y"]) == 2 and not style.short_years and int(parts["y"]) in range(1, 32):
        return None
    return months_from(_year_of(parts), int(name) if name.isdigit() else MONTHS[name], 1, Grain.MONTH)


def _day(parts: Parts, style: Style) -> Period:
    name = parts["m"]
    day = date(_year_of(parts), int(name) if name.isdigit() else MONTHS[name], int(parts["d"]))
    past_midnight = re.search(
        r"[1-9]", re.split(r"[-+]", parts.get("clock", "").replace("12:00:00 am", ""))[0]
    )
    return Period(day, day, Grain.MOMENT if past_midnight else Grain.DAY)


def _numeric_day(parts: Parts, style: Style) -> Period:
    day, month = (parts["a"], parts["b"]) if style.day_first else (parts["b"], parts["a"])
    return _day(parts | {"d": day, "m": month}, style)


_FORMS: list[tuple[str, Callable[[Parts, Style], Period | None]]] = [
    (r"YEAR(?:\.0)?", _year),
    (r"(?P<y>'\d\d)", _year),
    (r"YEAR[-/.](?P<m>\d\d?)[-/.]DAYCLOCK", _day),
    (r"(?P<a>\d\d?)[-/.] ?(?P<b>\d\d?)[-/.] ?YRCLOCK", _numeric_day),
    (r"(?P<fiscal>fy ?|season )?YR ?(?P<joint>[-/]) ?(?P<to>\d{4}|'?\d\d)(?: season)?", _years),
    (r"(?:fy|cy|fiscal(?: year)?|financial year|year) ?YR", _year),
    (r"YEAR ?fy", _year),
    (r"(?:the )?(?P<y>\d{3}0) ?'?s", _decade),
    (r"(?:q|quarter )(?P<n>[1-4])_(?:of )?(?:fy ?)?YR", _quarter),
    (r"(?P<n>[1-4])(?:st|nd|rd|th)? ?(?:q|quarter|qtr)_(?:of )?(?:fy ?)?YR", _quarter),
    (r"(?:fy ?)?YR_(?:q|quarter )(?P<n>[1-4])", _quarter),
    (r"YEAR[- ](?P<n>[1-4])(?:st|nd|rd|th)? ?(?:q|quarter)", _quarter),
    (r"[hs](?P<n>[12])_(?:fy ?)?YR", _half),
    (r"(?P<n>[12])(?:st|nd)? ?(?:h|half)_(?:of )?(?:fy ?)?YR", _half),
    (r"(?:fy ?)?YR_[hs](?P<n>[12])", _half),
    (r"YEAR_(?:w|week |wk ?|cw ?)(?P<n>\d\d?)", _week),
    (r"(?:w|week |wk ?|cw ?)(?P<n>\d\d?)[-/ ](?:of )?YR", _week),
    (r"winter_YR(?: ?[-/] ?(?P<to>\d{4}|'?\d\d))?", _winter),
    (r"MONTH_YR", _month),
    (r"YEAR_MONTH", _month),
    (r"YEAR(?:[-/]| ?m)(?P<m>\d\d?)", _month),
    (r"(?P<m>\d\d?)[-/.]YEAR", _month),
    (r"MONTH_DAY[-/ ]YRCLOCK", _day),
    (r"DAY\.?_(?:of )?MONTH_YRCLOCK", _day),
    (r"YEAR_MONTH_DAY", _day),
]


@cache
def _patterns() -> list[tuple[re.Pattern[str], Callable[[Parts, Style], Period | None]]]:
    pieces = re.compile("|".join(_PIECES))
    return [
        (re.compile(pieces.sub(lambda m: _PIECES[m[0]], form), re.ASCII), build) for form, build in _FORMS
    ]
