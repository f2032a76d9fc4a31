"""Text for a speech engine, which reads "<5" as "five" and "1998-2001" with a "dash"."""

import re
import unicodedata
from collections.abc import Callable

from nlg.surface.naming.vocabulary import MONTHS

ONES = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven"),
    *("twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"),
)
TENS = ("", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
PARTS = ("first", "second", "third", "fourth")
CURRENCIES = {"$": "dollar", "US$": "U.S. dollar", "£": "pound", "€": "euro", "¥": "yen", "₹": "rupee"}
SCALES = {"k": "thousand", "m": "million", "mn": "million", "b": "billion", "bn": "billion", "tn": "trillion"}
UNITS = {
    "km/h": "kilometers per hour",
    "km²": "square kilometers",
    "m²": "square meters",
    "m³": "cubic meters",
    "km": "kilometers",
    "cm": "centimeters",
    "mm": "millimeters",
    "kg": "kilograms",
    "mph": "miles per hour",
    "kWh": "kilowatt hours",
    "MW": "megawatts",
    "GB": "gigabytes",
    "yrs": "years",
}
SYMBOLS = {
    "<=": "at most",
    ">=": "at least",
    "≤": "at most",
    "≥": "at least",
    "<": "less than",
    ">": "more than",
    "±": "plus or minus",
    "≈": "about",
    "~": "about",
    "=": "equals",
    "&": "and",
    "%": "percent",
    "‰": "per thousand",
    "°C": "degrees Celsius",
    "°F": "degrees Fahrenheit",
    "°": "degrees",
    "×": "times",
    "→": "to",
    "+": "plus",
    "€": "euros",
    "£": "pounds",
    "$": "dollars",
}
NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?"
YEAR = r"(?:1[5-9]|20)\d\d"
SCALE = r"(?:(?i:k|mn|m|bn|b|tn)\b| (?:thousand|[mb]illion|trillion)\b)"
ALONE = r"(?<![\w.,/-])"  # Not the tail of a longer number or code.
MONTH_NAMES = {month[:3]: month for month in MONTHS}


def for_the_ear(text: str) -> str:
    """The same text with its years, ranges, units and symbols in words. Engines read plain numbers well."""
    text = "".join(" " if unicodedata.category(letter) == "Cc" else letter for letter in text)
    for pattern, replacement in REWRITES:
        text = re.sub(pattern, replacement, text)
    return re.sub(r" (?=[,.;:?!)](?:\s|$))", "", " ".join(text.split()))


def _two_digits(number: int) -> str:
    tens, ones = divmod(number, 10)
    return ONES[number] if number < 20 else f"{TENS[tens]}-{ONES[ones]}" if ones else TENS[tens]


def _late_digits(number: int) -> str:
    return f"oh {ONES[number]}" if number < 10 else _two_digits(number)


def _year(found: re.Match[str]) -> str:
    century, rest = divmod(int(found[1]), 100)
    if century == 20 and rest < 10:
        words = f"two thousand and {ONES[rest]}" if rest else "two thousand"
    else:
        words = f"{_two_digits(century)} {_late_digits(rest) if rest else 'hundred'}"
    return re.sub("y$", "ie", words) + "s" if found[2] else words


def _date(found: re.Match[str]) -> str:
    day = f"{int(found[3])} " if found[3] else ""
    return f"{day}{MONTHS[int(found[2]) - 1]} {found[1]}"


def _season(found: re.Match[str]) -> str:
    """ "2018/19" is two years. "2011-12" could be a month, but on a chart it seldom is."""
    start, end = int(found[1]), int(found[2])
    follows = end == (start + 1) % 100 or end > max(12, start % 100)
    return f"{start} to {start + (end - start) % 100}" if follows else found[0]


def _money(found: re.Match[str]) -> str:
    sign, number, scale = found[1], found[2], (found[3] or "").strip()
    name = CURRENCIES[sign] + ("" if sign == "¥" or (number == "1" and not scale) else "s")
    return " ".join(filter(None, (number, SCALES.get(scale.lower(), scale), name)))


def _part_of_year(found: re.Match[str]) -> str:
    part = f"{PARTS[int(found[2]) - 1]} {'quarter' if found[1] == 'Q' else 'half'}"
    return f"the {part} of " if found[3] else f"the {part}"


def _either(words: dict[str, str]) -> str:
    return "|".join(map(re.escape, sorted(words, key=len, reverse=True)))


# Left uncompiled, since a reply for the eye never needs them.
REWRITES: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (r"[“”\"*†‡_|\[\]{}]", " "),
    (r"\bFY ?(?=['’]?\d)", "fiscal year "),
    # A short year is taken to lie between 1950 and 2049.
    (r"(?<!\w)['’‘](\d\d)(?=s?\b)", lambda year: f"{20 if year[1] < '50' else 19}{year[1]}"),
    (rf"\b({YEAR})[ -]?([QH][1-4])\b", r"\2 \1"),
    (rf"\b(?:[Tt]he )?(Q|H(?=[12]))([1-4])\b( (?={YEAR}))?", _part_of_year),
    (rf"{ALONE}({YEAR})[/–-](\d\d)\b(?![/-]\d)", _season),
    (rf"{ALONE}({YEAR})-(0[1-9]|1[0-2])(?:-(\d\d))?\b", _date),
    (rf"{ALONE}({YEAR})/({YEAR})\b", r"\1 to \2"),
    (rf"\b({'|'.join(MONTH_NAMES)})t?\b\.?(?= \d)", lambda month: MONTH_NAMES[month[1]]),
    (rf"(?<![\w.,-])([$£€]?{NUMBER}[%kKM]?) ?[-–—] ?(?=[$£€]?\d)(?!\d+-\d)", r"\1 to "),
    (r"(?<![\w)])[-−](?=[$£€]?\d)", "minus "),
    (rf"({_either(CURRENCIES)}) ?({NUMBER})({SCALE})?", _money),
    (rf"{ALONE}({NUMBER})(bn|mn|k)\b", lambda amount: f"{amount[1]} {SCALES[amount[2]]}"),
    (rf"(?<=\d) ?({_either(UNITS)})(?!\w)", lambda unit: f" {UNITS[unit[1]]}"),
    (r"(?<=\d)\+(?!\d)", " and over"),
    (r"#(?=\d)", "number "),
    (r"\bvs\b\.?", "versus"),
    (r"(?<=[^\W\d]{2}) ?/ ?(?=[^\W\d]{2})", ", "),
    (_either(SYMBOLS), lambda symbol: f" {SYMBOLS[symbol[0]]} "),
    # Amounts have a thousands comma, so four bare digits are a year.
    (rf"{ALONE}({YEAR})(s)?\b(?![.,]\d)", _year),
)
