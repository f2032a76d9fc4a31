"""Reading the times in a question, and finding them among a chart's periods."""

import calendar
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from assistant.questions.dimensions import Dimension
from assistant.questions.grid import Grid
from assistant.questions.language.cues import Cue
from assistant.questions.language.words import Word
from assistant.questions.tokens import Token
from nlg.content.answers.terms import Pick
from recognition.chart import Grain, Period
from recognition.chart.dates import FIRST_YEAR, LAST_YEAR, MONTHS, months_from, parse_period

_NONE = Word("", "")
_BEFORE_A_TIME = frozenset(
    {"in", "since", "from", "until", "during", "of", "before", "after", "year", "and", "to"}
)
_WEEKDAYS = {name.lower(): name for name in calendar.day_name}
_SEASONS = {"spring": 3, "summer": 6, "autumn": 9, "winter": 12}  # As in the northern hemisphere.
_NEAREST_DAYS = 31  # A date this close to one of the chart's is answered with that one.

Found = tuple[int, Period]


def time_at(grid: Grid, words: Sequence[Word], at: int) -> Token | None:
    """The time whose first word is here: a PICK, or ABSENT if the chart does not have it."""
    before = words[at - 1].text if at else ""
    rest = [*words[at : at + 7], *[_NONE] * 7]
    try:
        found = _day(grid, rest) or _part_of_year(grid, rest) or _years(grid, rest, before)
    except ValueError:  # No such day.
        found = None
    if found:
        return _resolved(grid.time, Token(Cue.ABSENT, tuple(rest[: found[0]]), Cue.PERIOD), found[1])
    return _recurring(grid, rest, before)


def is_year(word: Word) -> bool:
    return FIRST_YEAR <= (word.whole or 0) <= LAST_YEAR and "," not in word.raw and not word.plural


def _year(grid: Grid, word: Word) -> int | None:
    """A year of four digits, or of two if the chart has a year that ends so."""
    if is_year(word):
        return word.whole
    if word.whole is None or len(word.text) != 2 or word.plural or not grid.time:
        return None
    years = range(grid.time.periods[-1].end.year, grid.time.periods[0].start.year - 1, -1)
    return next((year for year in years if year % 100 == word.whole), None)


def _day(grid: Grid, words: Sequence[Word]) -> Found | None:
    for length in (1, 5):  # 2020-12-21, and 12/21/2020.
        written = "".join(word.raw for word in words[:length])
        if written.count("-") + written.count("/") == 2 and (period := parse_period(written)):
            return length, period
    kept = [at for at, word in enumerate(words) if word.text not in (",", "of", "the") or at == 0]
    first, second, third = (words[at] for at in kept[:3])
    month, day = (first, second) if first.text in MONTHS else (second, first)
    if month.text not in MONTHS or day.number is None or not 1 <= day.number <= 31:
        return None
    if is_year(third) and third.whole:
        when = date(third.whole, MONTHS[month.text], int(day.number))
        return kept[2] + 1, Period(when, when, Grain.DAY)
    if not grid.time or grid.time.grain not in (Grain.MOMENT, Grain.DAY, Grain.WEEK):
        return None
    # With no year, the latest such day that the chart reaches.
    last = grid.time.periods[-1].end
    when = date(last.year, MONTHS[month.text], int(day.number))
    earlier = when > last and grid.time.periods[0].start.year < last.year
    when = when.replace(year=last.year - 1) if earlier else when
    return kept[1] + 1, Period(when, when, Grain.DAY)


def _part_of_year(grid: Grid, words: Sequence[Word]) -> Found | None:
    if (
        is_year(words[0])
        and (part := _months(words[1:]))
        and words[0].whole
        and not is_year(words[1 + part[0]])
    ):
        return 1 + part[0], months_from(words[0].whole, *part[1:])
    if not (part := _months(words)):
        return None
    length = part[0]
    while words[length].text in (",", "of", "in", "the", "year", "for") and length < 6:
        length += 1
    year = _year(grid, words[length])
    return (length + 1, months_from(year, *part[1:])) if year else None


def _months(words: Sequence[Word]) -> tuple[int, int, int, Grain] | None:
    """The length in words, first month, number of months and grain of "May", "Q2" or "first half"."""
    first, second = words[0], words[1]
    if first.text in MONTHS:
        return 1, MONTHS[first.text], 1, Grain.MONTH
    if first.text in _SEASONS:
        return 1, _SEASONS[first.text], 3, Grain.QUARTER
    noun, number = (second.text, first.number) if first.ordinal else (first.text, second.whole)
    if noun in ("q", "quarter") and number in (1, 2, 3, 4):
        return 2, 3 * int(number or 0) - 2, 3, Grain.QUARTER
    if noun in ("h", "half") and number in (1, 2):
        return 2, 6 * int(number or 0) - 5, 6, Grain.HALF
    return None


def _years(grid: Grid, words: Sequence[Word], before: str) -> Found | None:
    word = words[0]
    if word.ordinal and words[1].text == "century" and word.number and 15 < word.number < 23:
        return 2, months_from(int(word.number - 1) * 100, 1, 1200, Grain.SPAN)
    if word.plural and word.whole and word.whole % 10 == 0:
        start = word.whole if word.whole >= FIRST_YEAR else _decade(grid, word.whole)
        centuries = start is not None and start % 100 == 0 and start < 2000 and word.whole >= FIRST_YEAR
        return (
            (1, months_from(start, 1, 1200 if centuries else 120, Grain.SPAN))
            if start and start < LAST_YEAR
            else None
        )
    joint = "-" if words[1].text == "to" and before != "from" else words[1].raw  # As a season is said aloud.
    if is_year(word) and joint in ("/", "-") and words[2].whole is not None and word.whole:
        seasons = grid.time and grid.time.grain in (Grain.SEASON, Grain.SPAN)
        period = parse_period(f"{word.text}{joint}{words[2].text}") if seasons else None
        if period and grid.time and period in grid.time.periods:
            return 3, period
    counted = words[1].text in ("percent", "years", "months", "days", "weeks")
    year = _year(grid, word) if is_year(word) or (before in _BEFORE_A_TIME and not counted) else None
    return (1, months_from(year, 1, 12, Grain.YEAR)) if year else None


def _decade(grid: Grid, tens: int) -> int | None:
    if not grid.time:
        return None
    decades = range(grid.time.periods[-1].end.year // 10 * 10, grid.time.periods[0].start.year - 10, -10)
    return next((start for start in decades if start % 100 == tens), 1900 + tens)


def _resolved(time: Dimension | None, token: Token, period: Period) -> Token:
    if not time:
        return token
    first, after = bisect_left(time.starts, period.start), bisect_right(time.starts, period.end)
    token = replace(token, facets=(time.facet,), reach=(first, after - 1))
    own_days = (time.periods[0].end - time.periods[0].start).days
    finer = (period.end - period.start).days < own_days - 4  # Months differ by up to 3 days.
    if after > first and not finer:
        name = time.names[first] if after == first + 1 else _name(period)
        return replace(token, cue=Cue.PICK, picks=(Pick(time.facet, frozenset(range(first, after)), name),))
    near = [member for member in (after - 1, after) if 0 <= member < len(time)]
    nearest = min(near, key=lambda member: _distance(time.periods[member], period))
    inside = time.starts[0] <= period.start <= time.periods[-1].end + timedelta(days=6)
    distance = _distance(time.periods[nearest], period)
    if distance == 0 or (inside and period.grain is Grain.DAY and distance <= _NEAREST_DAYS):
        stands_in = finer or distance > 0
        return replace(
            token, cue=Cue.PICK, picks=(time.pick(nearest),), reach=(nearest, nearest), stands_in=stands_in
        )
    return token


def _distance(a: Period, b: Period) -> int:
    return max(0, (a.start - b.end).days, (b.start - a.end).days)


def _name(period: Period) -> str:
    start, end = period.start, period.end
    if period.grain is Grain.SPAN:
        return f"{start.year}s"
    if period.grain is Grain.YEAR:
        return str(start.year)
    if period.grain is Grain.DAY:
        return start.isoformat()
    last = f"{calendar.month_name[end.month]} {end.year}"
    return last if period.grain is Grain.MONTH else f"{calendar.month_name[start.month]} to {last}"


def _recurring(grid: Grid, words: Sequence[Word], before: str) -> Token | None:
    """A month, quarter or weekday with no year, which picks every one of them."""
    text, part = words[0].text, _months(words)
    if text in ("may", "march", "mar") and before not in _BEFORE_A_TIME and words[0].raw.islower():
        return None
    if (day := text.removesuffix("s")) in _WEEKDAYS:
        length, names, dimension = 1, [_WEEKDAYS[day]], grid.calendar("day of the week")
    elif part and part[3] is Grain.QUARTER and text not in _SEASONS:
        length, names, dimension = 2, [f"Q{(part[1] + 2) // 3}"], grid.calendar("quarter of the year")
    elif part and part[3] is not Grain.HALF:
        names = [calendar.month_name[(part[1] + n - 1) % 12 + 1] for n in range(part[2])]
        length, dimension = 1, grid.calendar("month of the year")
    else:
        return None
    members = [m for m, name in enumerate(dimension.names) if name in names] if dimension else []
    if not dimension or not members:
        return Token(Cue.ABSENT, tuple(words[:length]), Cue.PERIOD)
    pick = Pick(dimension.facet, frozenset(members), names[0] if len(names) == 1 else text)
    reach = (members[0], members[-1])
    return Token(Cue.PICK, tuple(words[:length]), Cue.PERIOD, (dimension.facet,), (pick,), reach=reach)
