"""Cutting questions and labels into words, in the same way, so that they can be compared."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from assistant.questions.language.numerals import SCALES, read_numeral, without_idioms
from assistant.questions.language.places import place_at

_TOKEN = re.compile(
    r"""(?P<date>\d{4}-\d\d-\d\d)
      | (?P<number>(?:(?<![\w%)])-)?(?:\d{1,3}(?:,\d{3})+(?!\d)|\d{1,15}|(?<![\w.])(?=\.\d))(?:\.\d{1,15})?)
        (?P<suffix>(?:\ ?(?:st|nd|rd|th)|'?s|k|m|bn|b)\b)?
      | (?P<word>[^\W\d_]+(?:'[^\W\d_]+)*)
      | (?P<dash>(?<=[\d%])\ ?-\ ?(?=[$£€]?\d))
      | (?P<symbol>[,%+&<>=/]|(?<=\d):(?=\d))""",
    re.X | re.I,
)
_SYMBOLS = {"%": "percent", "+": "plus", "&": "and", "<": "under", ">": "above", "=": "equals"}
_DOTTED = re.compile(r"\b(?:[^\W\d_]\.){2,}|\b[^\W\d_](?:\.[^\W\d_])+\b")  # U.S. and U.S.A
_NAME_END = re.compile(r"[^\W\d_]-?$")
_CLITIC = re.compile(r"'(?:s|re|ve|d|ll|m)$")
_PUNCTUATION = str.maketrans("‘’`´–—−", "''''---")
_ENDINGS = ("ations", "ation", "ated", "ating", "ates", "ate", "ings", "ing", "ied", "ies", "ed", "es", "s")
_SHORTEST_STEM = 3


@dataclass(frozen=True, slots=True)
class Word:
    """A word, a number, or the name of a place."""

    text: str  # In lower case, with numbers as digits.
    raw: str  # As written.
    number: float | None = None  # Before its scale: 4.2 for "4.2 million".
    scale: float = 1.0
    ordinal: bool = False
    plural: bool = False  # "1990s"
    places: frozenset[str] = frozenset()  # The usual names of the places that it may mean.
    aside: bool = False  # Inside brackets.
    glued: bool = False  # A number that is part of a name: "CO2", "COVID-19".

    @property
    def whole(self) -> int | None:
        """The value of a plain whole number."""
        if self.number is None or self.ordinal or self.scale != 1 or "." in self.text:
            return None
        return int(self.number)


def split_words(text: str) -> list[Word]:
    """The words of a text, with numerals and place names each joined into one."""
    text = unicodedata.normalize("NFKD", text.translate(_PUNCTUATION))
    text = "".join(character for character in text if not unicodedata.combining(character))
    text = _DOTTED.sub(lambda match: match[0].replace(".", "").upper(), text)
    text = without_idioms(text)
    brackets = [match.span() for match in re.finditer(r"\([^()]*\)", text)]
    words = [
        replace(_word(match), aside=True) if any(a < match.start() < b for a, b in brackets) else _word(match)
        for match in _TOKEN.finditer(text)
        if match[0].strip("-") or match["dash"]
    ]
    return join_places(_join_numerals(words))


def join_places(words: list[Word]) -> list[Word]:
    """Make one word of each place name, so that South Africa is not taken for Africa."""
    joined, raws, at = [], [word.raw for word in words], 0
    while at < len(words):
        length, places = place_at(raws, at)
        span = words[at : at + max(length, 1)]
        if length:
            text, raw = " ".join(word.text for word in span), " ".join(word.raw for word in span)
            span = [Word(text, raw, places=places, aside=span[0].aside)]
        joined += span
        at += max(length, 1)
    return joined


@lru_cache(maxsize=8192)
def stem(text: str) -> str:
    """What is left of a word without its ending: the same for "populated" and "populations"."""
    for ending in _ENDINGS:
        if text.endswith(ending) and len(text) - len(ending) >= _SHORTEST_STEM and not text.endswith("ss"):
            text = text.removesuffix(ending) + ("y" if ending in ("ied", "ies") else "")
            if ending in ("ing", "ed") and text[-1] == text[-2] and text[-1] not in "ls":
                text = text[:-1]
            break
    return text.removesuffix("e") if len(text) > _SHORTEST_STEM else text


def _word(match: re.Match[str]) -> Word:
    raw = match[0].strip()
    if match["word"]:
        raw = raw[: len(_CLITIC.sub("", raw.lower()))] or raw
        return Word(raw.lower().replace("'", ""), raw)
    if not match["number"]:
        return Word("to" if match["dash"] else _SYMBOLS.get(raw, raw), raw)
    digits, suffix = match["number"].replace(",", ""), (match["suffix"] or "").strip(" '").lower()
    ordinal = suffix in ("st", "nd", "rd", "th")
    glued = bool(_NAME_END.search(match.string[max(match.start() - 2, 0) : match.start()]))
    return Word(digits, raw, float(digits), SCALES.get(suffix, 1.0), ordinal, suffix == "s", glued=glued)


def _join_numerals(words: list[Word]) -> list[Word]:
    joined: list[Word] = []
    texts, at = [word.text for word in words], 0
    while at < len(words):
        word, length = words[at], 1
        if len(word.text) > 2 and word.text in SCALES and joined and joined[-1].number is not None:
            before = joined.pop()
            word = replace(before, raw=f"{before.raw} {word.raw}", scale=before.scale * SCALES[word.text])
        elif numeral := read_numeral(texts, at):
            length = numeral.length
            raw = " ".join(part.raw for part in words[at : at + length])
            word = Word(f"{numeral.value:.12g}", raw, numeral.value, 1.0, numeral.ordinal, numeral.plural)
        joined.append(word)
        at += length
    return joined
