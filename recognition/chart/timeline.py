"""Read a whole column as time. It settles what one label cannot: 01/02/2024, Jan 20, 2011-12."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from recognition.chart.dates import MONTH_NAMES, MONTHS, Style, months_from, normalised, parse_period
from recognition.chart.fields import Grain, Period

_NUMERIC_DAY = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)[-/.] ?\d\d")
_MONTH_AND_NUMBER = re.compile(r"([a-z]{3,9})([- ]?)(\d\d?)\b(?! ?\d| ')")
_YEAR_HEADER = re.compile(
    r"(?:fiscal |financial |calendar )?years?|yr|fy|seasons?|jahr|année|año", re.IGNORECASE
)
_REMARKS = [
    re.compile(r"(.*\d.*?) ?[(\[].*[)\]]"),  # 2019 (provisional)
    re.compile(r"(.*\d) ?[A-Za-z][A-Za-z .-]*"),  # 2020e, 2021 to date
    re.compile(r"(?i)(?:as of|end of|end|mid|early|late|ytd|since|from|by|est\.?|forecast)[- ](.*)"),
    re.compile(r"(?i)\d+ (?:weeks|months) (?:to|ending|ended) (.*)"),
    re.compile(r"((?:1[89]|20)\d\d)[ :+-]\D*"),  # 2012: London
    re.compile(r"[^\d(]+ ((?:1[89]|20)\d\d)"),  # London 2012
]
_OPEN_ENDED = re.compile(r"(?i)(before|pre|prior to|until|up to|after|post)[- ]?(\d{4})")
_SAMPLE = 200


class Timeline(NamedTuple):
    periods: dict[str, Period]  # By label.
    doubt: str = ""  # A sentence, if the dates can be read two ways.


def read_timeline(name: str, texts: Sequence[str]) -> Timeline | None:
    """The period of each of these distinct labels, or None if they are not all times."""
    if not texts or not all(any(map(str.isdigit, text)) for text in texts[:_SAMPLE]):
        return None
    if _YEAR_HEADER.fullmatch(name) and _are_bare_years(texts):
        years = {text: period for text in texts if (period := parse_period(f"'{text:0>2}"))}
        return Timeline(_in_one_run(years))
    style = style_of(name, texts)
    readings = [_read_all(name, texts, style)]
    if any(_NUMERIC_DAY.match(text) for text in texts[:_SAMPLE]):
        readings.append(_read_all(name, texts, style._replace(day_first=True)))
    possible = [reading for reading in readings if reading]
    if not possible:
        return None
    chosen = _likelier(*possible) if possible[0] != possible[-1] else Timeline(possible[0])
    return chosen._replace(periods=_in_true_grain(_in_one_run(chosen.periods)))


def _are_bare_years(texts: Sequence[str]) -> bool:
    """Two digits each. Where they run on from the 90s, a spreadsheet may have dropped the leading zeros."""
    tens = {text[0] for text in texts if len(text) == 2}
    # Years that have passed since some start are not listed from the last down to 0.
    dated = texts[-1] == "0" or ("0" in texts and "9" in tens)
    digits = "[0-9]{1,2}" if dated and tens.isdisjoint("45") else "[0-9]{2}"
    return all(re.fullmatch(digits, text) for text in texts)


def style_of(name: str, texts: Sequence[str]) -> Style:
    """What the column as a whole shows about its short years and its seasons."""
    pairs = [pair for text in texts if (pair := re.fullmatch(r"(\d{4})[-/](\d\d?)", text))]
    months = [pair for pair in pairs if int(pair[2]) <= 12 and (int(pair[1]) + 1) % 100 != int(pair[2])]
    seasons = not months or any(int(pair[2]) > 12 for pair in pairs)
    style = Style(seasons=seasons, short_years=_has_short_years(name, texts[:_SAMPLE]))
    if any(text.lower().startswith("winter") for text in texts[:_SAMPLE]):
        late = style._replace(late_winter=True)
        early, later = (_read_all(name, texts, each) for each in (style, late))
        if early and later and _runs_one_way(later) and not _runs_one_way(early):
            return late
    return style


def _has_short_years(name: str, texts: Sequence[str]) -> bool:
    """Whether "Jan 20" is a month of 2020 and not a day, by which part changes from row to row."""
    found = [m for text in texts if (m := _MONTH_AND_NUMBER.match(normalised(text))) and m[1] in MONTHS]
    if not found:
        return True
    if any(len(m[3]) == 1 for m in found):
        return False
    if any(int(m[3]) > 31 or m[3] == "00" for m in found):
        return True
    if all(int(m[3]) >= 28 for m in found) or re.search(r"(?i)\b(day|week)", name):
        return False
    same_number = sum(a[3] == b[3] and a[1] != b[1] for a, b in pairwise(found))
    same_month = sum(a[3] != b[3] and a[1] == b[1] for a, b in pairwise(found))
    if same_number:
        return same_number >= same_month
    # Excel writes a month as Jan-20, and a day as 20-Jan.
    hinted = bool(re.search(r"(?i)year|month", name)) or found[0][2] == "-"
    return hinted and (len({m[1] for m in found}) == 1 or not same_month)


def _read_all(name: str, texts: Sequence[str], style: Style) -> dict[str, Period] | None:
    periods, remarked = {}, 0
    for text in texts:
        period = parse_period(text, style)
        remarked += period is None
        if not (period := period or _without_remark(text, style)):
            return None
        periods[text] = period
    if remarked * 2 > len(texts):
        # "Brazil 2014" is a time in a list that runs by year, and a name in a list that runs by size.
        in_order = len(texts) > 2 and _runs_one_way(periods) and len(set(periods.values())) == len(texts)
        led_by_year = all(text[:4].isdigit() for text in texts)
        if not (in_order or (led_by_year and _YEAR_HEADER.fullmatch(name))) or _are_quantities(texts):
            return None
    return periods


def _are_quantities(texts: Sequence[str]) -> bool:
    """Whether these are such as "1600 cc" and "1800 cc"."""
    return (
        all(re.fullmatch(r"\d\d[05]0 ?[a-zA-Z]+", text) for text in texts)
        and len({t[4:] for t in texts}) == 1
    )


def _without_remark(text: str, style: Style) -> Period | None:
    if bound := _OPEN_ENDED.fullmatch(text):
        shift = {"until": 0, "up to": 0, "after": 1, "post": 1}.get(bound[1].lower(), -1)
        year = parse_period(str(int(bound[2]) + shift))
        return year and Period(year.start, year.end, Grain.SPAN)
    cores = (core[1] for pattern in _REMARKS if len(text) < 80 and (core := pattern.fullmatch(text)))
    return next(filter(None, (parse_period(core, style) for core in cores)), None)


def _runs_one_way(periods: dict[str, Period]) -> bool:
    starts = [period.start for period in periods.values()]
    return sorted(starts) in (starts, starts[::-1])


def _in_one_run(periods: dict[str, Period]) -> dict[str, Period]:
    """After '57 and '53 comes 1949, not 2049: a short year takes the century that keeps the order."""
    if _runs_one_way(periods) or any(re.search(r"\d{4}", text) for text in periods):
        return periods

    def earlier(day: date) -> date:
        return day.replace(year=day.year - 100, day=min(day.day, 28) if day.month == 2 else day.day)

    starts = sorted(period.start for period in periods.values())
    _, after_gap = max(pairwise(starts), key=lambda pair: pair[1] - pair[0])
    shifted = {
        text: Period(earlier(period.start), earlier(period.end), period.grain)
        if period.start >= after_gap
        else period
        for text, period in periods.items()
    }
    return shifted if after_gap > date.today() and _runs_one_way(shifted) else periods


def _likelier(month_first: dict[str, Period], day_first: dict[str, Period]) -> Timeline:
    """Choose between two readings that both give real dates, and own up if the file does not decide."""
    example = next(text for text in month_first if month_first[text] != day_first[text])
    if re.match(r"\d+\.", example):
        return Timeline(day_first)  # No country puts the month first with dots.
    readings = [month_first, day_first]
    ordered = [reading for reading in readings if _runs_one_way(reading)]
    if len(ordered) == 1 and len(month_first) > 3:
        return Timeline(ordered[0])
    monthly = [reading for reading in readings if all(period.start.day == 1 for period in reading.values())]
    if monthly and len({period.start.year for period in monthly[0].values()}) > 1:
        return Timeline(monthly[0])  # Not the first days of each January.
    chosen = (monthly or ordered or readings)[0] if monthly else min(ordered or readings, key=_days_covered)
    day = chosen[example].start
    return Timeline(
        chosen,
        f"The dates do not show whether the day or the month comes first. "
        f"I read {example} as {MONTH_NAMES[day.month - 1].title()} {day.day}, {day.year}.",
    )


def _days_covered(periods: dict[str, Period]) -> int:
    return (max(periods.values()).start - min(periods.values()).start).days


def _in_true_grain(periods: dict[str, Period]) -> dict[str, Period]:
    """Spreadsheets and databases store a month, or a year, as its first day, and midnight as a day."""
    grains = {period.grain for period in periods.values()}
    if grains == {Grain.DAY, Grain.MOMENT}:
        return {text: Period(period.start, period.end, Grain.MOMENT) for text, period in periods.items()}
    starts = [period.start for period in periods.values()]
    if grains != {Grain.DAY} or len(starts) < 3 or any(start.day != 1 for start in starts):
        return periods
    count, grain = (12, Grain.YEAR) if all(start.month == 1 for start in starts) else (1, Grain.MONTH)
    return {text: months_from(p.start.year, p.start.month, count, grain) for text, p in periods.items()}
