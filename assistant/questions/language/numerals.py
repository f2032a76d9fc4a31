"""Numbers and years that are written or spoken as words."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
    " seventeen eighteen nineteen"
)
_SMALL_ORDINALS = (
    "zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth"
    " fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_CARDINALS = {word: n for n, word in enumerate(_SMALL.split())} | {
    word: 10 * n for n, word in enumerate(_TENS.split(), 2)
}
_ORDINALS = {word: n for n, word in enumerate(_SMALL_ORDINALS.split())} | {
    word[:-1] + "ieth": 10 * n for n, word in enumerate(_TENS.split(), 2)
}
_DECADES = {word[:-1] + "ies": 10 * n for n, word in enumerate(_TENS.split(), 2)} | {
    "tens": 10,
    "hundreds": 0,
}
_DIGITS = {word: n for word, n in _CARDINALS.items() if n < 10} | {"oh": 0, "o": 0}
_CENTURIES = range(15, 21)  # "nineteen eighty" is a year; "thirty forty" is two numbers.

_PARTS = {word: n for word, n in _ORDINALS.items() if 3 <= n <= 10} | {"quarter": 4}
# "A quarter of 2019" is a time.
_FRACTION = re.compile(
    rf"\b(an?|one|two|three|four)[ -]({'|'.join(_PARTS)})s?(?= (?:of(?! \d{{4}}| the year)|the|times|as)\b)",
    re.IGNORECASE,
)

_IS = r"^(?:is|was|are|were)"
_WITHIN = r"within (\d[\d.,]*(?: [mb]illion| thousand)?)(?: percentage)?(?: (?!percent)[a-z]+)? of"
_GAP_AT_MOST = r"is the absolute difference between \1 and \{} at most \{}"
_IDIOMS = (
    (re.compile(r"\b(?:last but one|next to last|penultimate)\b", re.IGNORECASE), "second last"),
    (re.compile(r"\b(year|quarter|month|week) before last\b(?! \1)", re.IGNORECASE), r"second last \1"),
    (re.compile(r"\bthe runner[ -]up\b", re.IGNORECASE), "the second highest"),
    (
        re.compile(rf"{_IS} (.{{1,80}}?) and (.{{1,80}}?) {_WITHIN} each other", re.I),
        _GAP_AT_MOST.format(2, 3),
    ),
    (re.compile(rf"{_IS} (.{{1,80}}?) {_WITHIN} ([^?]{{1,80}})", re.I), _GAP_AT_MOST.format(3, 2)),
)

SCALES = {
    "k": 1e3,
    "thousand": 1e3,
    "m": 1e6,
    "million": 1e6,
    "b": 1e9,
    "bn": 1e9,
    "billion": 1e9,
    "trillion": 1e12,
}


class Numeral(NamedTuple):
    """A number, and how many words it took."""

    value: float
    length: int
    ordinal: bool = False
    plural: bool = False  # "the nineties"


def without_idioms(text: str) -> str:
    """So "two thirds of" becomes "2/3 of", and "last but one" becomes "second last"."""
    for idiom, plain in _IDIOMS:
        text = idiom.sub(plain, text)
    return _FRACTION.sub(lambda said: f"{_CARDINALS.get(said[1].lower(), 1)}/{_PARTS[said[2].lower()]}", text)


def read_numeral(words: Sequence[str], at: int) -> Numeral | None:
    """The number whose first word is at this place. Millions and above are left as a scale."""
    rest = [*words[at : at + 14], "", ""]
    if rest[0] == "a" and rest[1] in ("hundred", "thousand", "million", "billion"):
        rest[0] = "one"
    if _DECADES.get(rest[0], 0) >= 20:
        return Numeral(_DECADES[rest[0]], 1, plural=True)
    if not (number := _year(rest) or _below_million(rest)):
        return None
    if rest[number.length] != "point" or number.ordinal:
        return number
    digits = ""
    while (word := rest[number.length + 1 + len(digits)]) in _DIGITS:
        digits += str(_DIGITS[word])
    return (
        Numeral(float(f"{number.value:.0f}.{digits}"), number.length + 1 + len(digits)) if digits else number
    )


def _year(words: Sequence[str]) -> Numeral | None:
    if words[:2] == ["two", "thousands"]:
        return Numeral(2000, 2, plural=True)
    if (century := _CARDINALS.get(words[0], 0)) not in _CENTURIES:
        return None
    if words[1] in _DECADES:
        return Numeral(century * 100 + _DECADES[words[1]], 2, plural=True)
    if words[1] in ("oh", "o") and words[2] in _DIGITS:
        return Numeral(century * 100 + _DIGITS[words[2]], 3)
    year = _below_hundred(words[1:])
    if year and year.value >= 10 and not year.ordinal:
        return Numeral(century * 100 + year.value, year.length + 1)
    return None


def _below_hundred(words: Sequence[str]) -> Numeral | None:
    if words[0] in _ORDINALS:
        return Numeral(_ORDINALS[words[0]], 1, ordinal=True)
    if (value := _CARDINALS.get(words[0])) is None:
        return None
    ones = _CARDINALS.get(words[1]) or _ORDINALS.get(words[1], 0)
    if value >= 20 and 0 < ones < 10:
        return Numeral(value + ones, 2, ordinal=words[1] in _ORDINALS)
    return Numeral(value, 1)


def _below_thousand(words: Sequence[str]) -> Numeral | None:
    head = _below_hundred(words)
    if not head or head.ordinal or words[head.length] != "hundred":
        return head
    return _with_rest(head, 100, words)


def _below_million(words: Sequence[str]) -> Numeral | None:
    head = _below_thousand(words)
    if not head or head.ordinal or words[head.length] != "thousand":
        return head
    return _with_rest(head, 1000, words)


def _with_rest(head: Numeral, scale: int, words: Sequence[str]) -> Numeral:
    used = head.length + 1
    skipped = int(words[used] == "and")
    after = [*words[used + skipped :], "", ""]
    rest = _below_hundred(after) if scale == 100 else _below_thousand(after)
    # In "between two thousand and two thousand five", the "and" starts another number.
    if not rest or rest.ordinal or after[rest.length] in ("hundred", "thousand") or _year(after):
        return Numeral(head.value * scale, used)
    return Numeral(head.value * scale + rest.value, used + skipped + rest.length)
