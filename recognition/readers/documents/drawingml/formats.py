"""What a spreadsheet's number format says about a number: a percentage, money, a date."""

import re
from datetime import datetime, timedelta

from recognition.chart import Unit
from recognition.chart.units import unit_from

GENERAL = "General"
# The formats that a workbook may name by number alone (ECMA-376, part 1, section 18.8.30).
BUILT_IN = {
    **dict.fromkeys((5, 6, 7, 8, 42, 44), "$#,##0"),
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((14, 15), "yyyy-mm-dd"),
    16: "d-mmm",
    17: "mmm-yy",
    **dict.fromkeys((18, 19, 20, 21), "h:mm"),
    22: "yyyy-mm-dd h:mm",
}

_LONGEST_FORMAT = 255
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|([$€£¥₹])')
_SECONDS_IN_A_DAY = 86_400
_MONTHS = "January February March April May June July August September October November December"
_WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"


def scales_to_percent(code: str) -> bool:
    """Whether the format shows 0.25 as 25%. A percent sign in quotes is only printed."""
    return "%" in _pattern(code)


def unit_of_format(code: str) -> Unit:
    """The unit that the format prints beside each number."""
    printed = " ".join(
        filter(None, (part.strip(" ()") for m in _LITERAL.findall(_first(code)) for part in m))
    )
    if printed.lower() == "m":
        return Unit()  # Meters or millions.
    return unit_from(f"Value ({printed})")


def divides(code: str) -> bool:
    """Whether the format shows thousands or millions, as a comma after its digits makes it."""
    return bool(re.search(r"[0#],+(?![0#,])", _pattern(code)))


def scaled(value: float, factor: float) -> float:
    """The product without the noise of binary fractions, which makes 0.07 into 7.000000000000001."""
    return float(f"{value * factor:.15g}")


def label_of(value: float, code: str, from_1904: bool = False) -> str:
    """A number as a label. Dates are spelled in one way, which cannot be misread."""
    pattern = re.sub(r"general|am/pm|e[+-]", "", _pattern(code).lower())
    if re.search("[ymdh]", pattern) and not re.search("[0#]", pattern):
        try:
            return _date(value, pattern, from_1904)
        except OverflowError:
            pass
    if scales_to_percent(code):
        return f"{scaled(value, 100):.15g}%"
    if re.fullmatch(r"0{2,15}", pattern) and value == int(value):
        return f"{int(value):0{len(pattern)}d}"  # Postal codes and the like.
    return f"{value:.15g}"


def _date(serial: float, pattern: str, from_1904: bool) -> str:
    # Spreadsheets count a 29 February 1900 that never was.
    origin = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30 if serial > 60 else 31)
    moment = origin + timedelta(seconds=round(serial * _SECONDS_IN_A_DAY))
    time = moment.time().isoformat("seconds" if moment.second else "minutes")
    month = _MONTHS.split()[moment.month - 1]
    has_year, has_day = "y" in pattern, bool(re.search("(?<!d)dd?(?!d)", pattern))
    if "h" in pattern or "s" in pattern:
        return f"{moment.date()} {time}" if serial >= 1 else time
    if has_day:
        return moment.date().isoformat()
    if "m" in pattern:
        return f"{month} {moment.year}" if has_year else month
    return str(moment.year) if has_year else _WEEKDAYS.split()[moment.weekday()]


def _first(code: str) -> str:
    """The part of a format that holds for positive numbers."""
    return code[:_LONGEST_FORMAT].partition(";")[0]


def _pattern(code: str) -> str:
    return _LITERAL.sub("", _first(code))
