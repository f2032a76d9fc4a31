"""Numbers that a recogniser wrote as words, turned into the digits that charts use, and back."""

import re

_UNITS = "zero one two three four five six seven eight nine"
_TEENS = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_NAMES = {
    **dict(enumerate(f"{_UNITS} {_TEENS}".split())),
    **{10 * tens: word for tens, word in enumerate(_TENS.split(), 2)},
}
_VALUES = {
    **{word: value for value, word in _NAMES.items()},
    "oh": 0,
    "o": 0,
    "a": 1,
    "to": 2,
    "too": 2,
    "for": 4,
}
_SAYABLE = re.compile(r"(?<![0-9])(?:18|19|20)?[0-9]{2}(?![0-9])|(?<![0-9])[0-9](?![0-9])")


def _any_of(words: str) -> str:
    return rf"(?:{'|'.join(words.split())})\b"


_UNIT = _any_of(_UNITS.removeprefix("zero"))
_DIGIT = _any_of(f"{_UNITS} oh")
# Between "point" and another digit, these can only be digits.
_DECIMAL = rf"(?:{_DIGIT}|(?:to|too|for)(?= {_DIGIT}))"
_TWO_DIGITS = rf"(?:{_any_of(_TENS)}(?:,?[ -]{_UNIT})?|{_any_of(_TEENS)})"
_BELOW_100 = rf"(?:{_TWO_DIGITS}|{_UNIT})"
_CENTURY, _IN_CENTURY = "eighteen|nineteen|ninety|twenty", rf"{_TWO_DIGITS}|oh?[ -]{_UNIT}"
# "Two thousand and twenty ten" is two years.
_AND = rf"(?:,| and)? (?!(?:{_CENTURY})[ -](?:{_IN_CENTURY}))"
_BELOW_1000 = rf"(?:(?:{_BELOW_100}|a) hundred\b(?:{_AND}{_BELOW_100}(?! hundred))?|{_BELOW_100})"
_WHOLE = rf"(?:(?:{_BELOW_1000}|a) thousand\b(?:{_AND}{_BELOW_1000}(?! thousand))?|{_BELOW_1000}|zero\b)"
_NUMBER = re.compile(
    rf"\b(?:(?P<each_digit>{_UNIT}(?:,?[ -]{_DIGIT}){{3,}})"
    rf"|(?P<century>{_CENTURY}),?[ -](?P<year>{_IN_CENTURY})"
    rf"|(?P<whole>{_WHOLE})(?:[ -]point(?P<decimals>(?:[ -]{_DECIMAL})(?:[ -]{_DIGIT})*))?)",
    re.IGNORECASE,
)
_ENDS_A_NUMBER = rf"\W*$| {_any_of('year years percent to and in is was has')}"
_RESPELLINGS = (
    (re.compile(r"\btoo? thousand\b", re.IGNORECASE), "two thousand"),
    (re.compile(r"\btwo thousand,?(?: and)? (\d\d)\b(?![.,]\d)", re.IGNORECASE), r"20\1"),
    (re.compile(rf"\b({_any_of(_TENS)})[ -]for(?={_ENDS_A_NUMBER})", re.IGNORECASE), r"\1 four"),
    (re.compile(r"\bper cent\b"), "percent"),
)
# What follows digits once the words before have become them.
_ENDINGS = (
    (re.compile(r"(\d),? slash,? (?=\d)"), r"\1/"),
    (re.compile(r"(\d0)[ -]s\b"), r"\1s"),
    (re.compile(r"(\d)[ -][kK]\b-?"), r"\1k "),
)
_PLACES = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")
_DAY = re.compile(rf"\b([23])0[ -]({'|'.join(_PLACES)})\b")
_DECADES = {f"{word[:-1]}ies": word for word in _TENS.split()}
_DECADE = re.compile(rf"\b(eighteen|nineteen|twenty)[ -]({'|'.join(_DECADES)})\b", re.IGNORECASE)
_COUNTED = re.compile(r" (percent|[mb]illion)")
# "Which one" and "the top three" read better, and parse as well, as words.
_SMALLEST_IN_DIGITS = 10
_ROUND_THOUSANDS = 10_000


def with_digits(text: str) -> str:
    """So "twenty sixteen" becomes 2016, and "three point five" 3.5."""
    for misspelt, meant in _RESPELLINGS:
        text = misspelt.sub(meant, text)
    text = _DECADE.sub(lambda decade: f"{decade[1]} {_DECADES[decade[2].lower()]} s", text)
    text = _DAY.sub(_day, _NUMBER.sub(_digits, text))
    for ending, meant in _ENDINGS:
        text = ending.sub(meant, text)
    return " ".join(text.split())


def in_words(text: str) -> str:
    """Years, and numbers below 100, as they are said: 2016 becomes "twenty sixteen"."""
    return _SAYABLE.sub(lambda number: f" {_words(int(number[0]))} ", text)


def _words(number: int) -> str:
    if number >= 100:
        century, year = divmod(number, 100)
        if century == 20 and year < 10:
            return f"two thousand {_words(year)}" if year else "two thousand"
        return f"{_words(century)} {'oh ' * (0 < year < 10)}{_words(year) if year else 'hundred'}"
    return _NAMES.get(number) or f"{_NAMES[number - number % 10]} {_NAMES[number % 10]}"


def _digits(number: re.Match[str]) -> str:
    if number["each_digit"]:
        return _each_digit(number["each_digit"])
    if number["century"]:
        century = _value(number["century"])
        # No chart is of the year 9040: that was "nineteen forty".
        return str(100 * (19 if century == 90 else century) + _value(number["year"]))
    whole = _value(number["whole"])
    if whole >= _ROUND_THOUSANDS and not whole % 1000 and not number["decimals"]:
        return f"{whole // 1000} thousand"  # As it was said: a chart's figures may be in thousands.
    if number["decimals"]:
        return f"{whole}.{_each_digit(number['decimals'])}"
    return (
        str(whole)
        if whole >= _SMALLEST_IN_DIGITS or _COUNTED.match(number.string, number.end())
        else number[0]
    )


def _day(day: re.Match[str]) -> str:
    """ "Twenty first" is one number."""
    return f"{day[1]}{_PLACES.index(day[2]) + 1}{day[2][-2:]}"


def _each_digit(words: str) -> str:
    return "".join(str(_value(word)) for word in re.findall(r"\w+", words))


def _value(words: str) -> int:
    thousands = rest = 0
    for word in re.findall(r"\w+", words.lower()):
        if word == "thousand":
            thousands, rest = rest, 0
        elif word == "hundred":
            rest *= 100
        else:
            rest += _VALUES.get(word, 0)
    return 1000 * thousands + rest
