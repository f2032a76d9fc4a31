"""Numbers as people write them: 1,234.5, 1.234,5, (12), 45%, $1.2M, 7.1*."""

import re
from typing import NamedTuple

from recognition.chart.text import split_footnote, word_list

# No measurement is larger, and the squares and sums of later stages stay finite below it.
LARGEST_NUMBER = 1e100
_LONGEST_NUMBER = 64

_MISSING = frozenset(
    word_list(
        """-, --, ---, –, —, −, ., .., ..., …, :, ?, *, **, x, n/a, n.a., n.a, na, n/d, n.d., nd, n/k, nan,
        null, none, missing, unknown, no data, not available, not applicable, tbd, tba, tbc,
        suppressed, (na), (d), (x), (s), [x], [c], [z], [u], <na>, -%, nan%, inf, -inf, #n/a,
        #div/0!, #value!, #ref!, #num!, #name?, #null!"""
    )
)
_POWERS = {
    **dict.fromkeys(["k", "thousand"], 3),
    **dict.fromkeys(["M", "MM", "mn", "mm.", "mln", "mio", "mil", "million"], 6),
    **dict.fromkeys(["b", "bn", "bln", "billion"], 9),
    **dict.fromkeys(["T", "tn", "trn", "trillion"], 12),
}
_FLAGS = {"e": "estimate", "est": "estimate", "p": "provisional", "f": "forecast", "r": "revised"}

_PLAIN = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?")
_CURRENCY = r"(?:[A-Z]{1,2}\$|[$€£¥₹₩₽₺₪₦₱฿¢])"
_FIGURE = re.compile(
    rf"""(?P<rough>[~≈<>≤≥]\ ?)?(?P<open>\(\ ?)?(?P<sign>[-+]\ ?)?
    (?P<before>{_CURRENCY}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|CNY|SEK|NOK|DKK|Rs\.?|kr\.?|%)?\ ?
    (?P<inner>[-+(])?
    (?P<digits>[0-9](?:[0-9.,'\ ]*[0-9])?\.?|[.,][0-9]+)(?:[eE](?P<exponent>[-+]?[0-9]{{1,3}}))?
    (?P<close>\))?\ ?(?P<rest>[^0-9]{{0,24}})""",
    re.VERBOSE,
)
_FLAG = re.compile(r"(?:^| ?[(\[]| )(e|est|p|f|r)\.?[)\]]?$")
_UNIT_AFTER = re.compile(rf"{_CURRENCY}|[%‰]|°[CF]?|[^\W\d_][\w./ ]*")
_TO_ASCII = str.maketrans("−–—‒‑’′\u00a0\u202f\u2009％０１２３４５６７８９．，－", "-----''   %0123456789.,-")
# Groups of three, or the Indian lakh grouping of twos before the last three.
_WITH_POINT = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?")
_WITH_COMMA = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d+)?")


class Figure(NamedTuple):
    """A written number, read both ways since one cell seldom shows which mark is the decimal one."""

    with_point: float | None  # Its value if the decimal mark is a point; None if it cannot be.
    with_comma: float | None
    symbol: str = ""  # "%", "$", "kg"
    mark: str = ""  # A footnote mark, or a flag such as "estimate".
    scaled: bool = False  # It was written with a scale, as 1.2M is.

    def value(self, decimal_comma: bool = False) -> float | None:
        first, second = self.with_point, self.with_comma
        if decimal_comma:
            first, second = second, first
        return second if first is None else first


def parse_number(text: str) -> float | None:
    """The value of one written number, or None. "1,234" and "1.234" are read as in English."""
    figure = parse_figure(text.strip())
    return figure.value() if figure and _is_symbol(figure.symbol) else None


def is_missing(text: str) -> bool:
    """Whether a cell says that it has no value."""
    return not text or text.lower() in _MISSING


def parse_figure(text: str) -> Figure | None:
    """A number with whatever is written around it. A word after it, as in "12 kg", becomes its symbol."""
    if _PLAIN.fullmatch(text):
        if "." not in text:
            return Figure(float(text) + 0.0, float(text) + 0.0)
        if text[-4:-3] != ".":
            return Figure(float(text) + 0.0, None)
    if len(text) > _LONGEST_NUMBER:
        return None
    text, mark = split_footnote(text.translate(_TO_ASCII))
    parts = _FIGURE.fullmatch(text)
    return _figure_from(parts, mark) if parts else None


def _figure_from(parts: re.Match[str], mark: str) -> Figure | None:
    rest = parts["rest"].strip()
    if flag := _FLAG.search(rest):
        rest, mark = rest[: flag.start()], _FLAGS[flag[1]]
    bracketed = bool(parts["open"]) or parts["inner"] == "("
    if bracketed != bool(parts["close"] or rest.endswith(")")):
        return None
    negative = bracketed or rest == "-" or "-" in (parts["sign"] or "") + (parts["inner"] or "")
    rest = "" if rest == "-" else rest.removesuffix(")").strip()
    power, rest = _split_scale(rest, money=bool(parts["before"]))
    if rest and not _UNIT_AFTER.fullmatch(rest):
        return None
    if rough := (parts["rough"] or "").strip():
        mark = f"written as {_ROUGHLY[rough]} this value"
    exponent = power + int(parts["exponent"] or 0)
    values = [_value(parts["digits"], decimal, exponent, negative) for decimal in ".,"]
    if values == [None, None]:
        return None
    return Figure(values[0], values[1], parts["before"] or rest, mark, scaled=power > 0)


_ROUGHLY = {"~": "about", "≈": "about", "<": "less than", ">": "more than", "≤": "at most", "≥": "at least"}


def _split_scale(rest: str, money: bool) -> tuple[int, str]:
    """The power of ten that opens the text after a number. A small "m" is a million only with money."""
    word = rest.split(" ")[0].rstrip("$€£¥")
    after = rest[len(word) :].strip()
    if word == "m" and (money or after in ("$", "€", "£", "¥")):
        return 6, after
    power = _POWERS.get(word) or _POWERS.get(word.lower().rstrip(".").removesuffix("s"))
    return (power, after) if power else (0, rest)


def _value(digits: str, decimal: str, exponent: int, negative: bool) -> float | None:
    if not (_WITH_POINT if decimal == "." else _WITH_COMMA).fullmatch(digits):
        return None
    whole, _, fraction = digits.partition(decimal)
    # Scaling through the exponent keeps 1.1M exact, where 1.1 * 1e6 is not.
    value = float(f"{''.join(filter(str.isdigit, whole)) or 0}.{fraction}e{exponent}")
    if value > LARGEST_NUMBER:
        return None
    return -value if negative and value else value


def _is_symbol(symbol: str) -> bool:
    return not symbol[:1].isalpha() or bool(
        re.fullmatch(rf"{_CURRENCY}|[A-Z]{{3}}|Rs\.?|kr\.?|percent", symbol)
    )
