"""Find the unit and scale that a header, an axis title or a chart's title states."""

import re
from functools import lru_cache

from recognition.chart.fields import Unit
from recognition.chart.text import split_footnote
from recognition.chart.unit_words import MODIFIERS, NATIONALITY, NOUNS, SCALES, SIGNS

_LONGEST_UNIT = 9  # In words: "million constant 2010 U.S. dollars per metric ton".
_BRACKETS = re.compile(r"[(\[]([^()\[\]]{1,80})[)\]]")
_OPENERS = re.compile(r"(?:^|[ ,;:]+)(?:measured |expressed )?in (?=\S)|[,;:] | [-–/] ", re.IGNORECASE)
_CLOSERS = re.compile(
    r"[,;:] | [-–] | (?:from|in|by|for|at|between|since|as|and|worldwide) | (?:19|20)\d\d(?: to |$)"
)
_MONEY_WITH_SCALE = re.compile(
    r"((?:[A-Z]{1,2})?[$€£¥₹]|[A-Z]{3} ) ?(k|K|m|M|MM|mn|b|B|bn|[mb]illions?|'?000s?)\b"
)
_SHORT_SCALES = {"k": "thousand", "m": "million", "mm": "million", "b": "billion"}
_CLOSING_SIGN = re.compile(
    r"[ _](%|pct|percent|[$€£¥]|°[CF]|usd|eur|gbp|kg|km|thousands|millions|billions)$", re.I
)
_SURELY_A_UNIT = re.compile(
    r"[%$€£¥°]|^(USD|EUR|GBP)\b|dollars|euros|[a-z](sh|ss|se|an) (pounds|francs|yen|yuan|rupees)"
    r"|(joules|bytes|[cC]ents|[pP]ence|[lL]it(re|er)s|[tT]on(ne)?s) per "
)
# "5,000 60 kilo sacks" would be heard as one number.
_SIZED = re.compile(r"^(\d+)[ -](kilo|kilogram|pound|liter|litre|gallon)s? (\w+)$")
_OPENS_WITH_SCALE = re.compile(r"(?i)(thousand|[mb]illion)s? (?:of )?(?=[a-z])(?!dollar)")
_OPENS_WITH_PERCENT = re.compile(r"(?:%|percent|percentage|per cent)(?! points?\b)(?: |$)", re.IGNORECASE)


def unit_from(text: str) -> Unit:
    """The unit of "Revenue in million U.S. dollars", "Rain (mm)" or "% of adults"; else `Unit()`."""
    return _split(text)[1]


def without_unit(text: str) -> str:
    """What is measured: "Revenue" for "Revenue in million U.S. dollars". It is "" for a bare unit."""
    return _split(text)[0]


def unit_of_symbol(symbol: str) -> str:
    """The spoken name of what is written beside a number, or "" if that is no unit."""
    if symbol == "m":
        return "meters"
    unit = _unit_of_phrase(symbol)
    return unit.name if unit else ""


@lru_cache(maxsize=1024)
def _split(text: str) -> tuple[str, Unit]:
    text = split_footnote(text.strip())[0]
    if unit := _unit_of_phrase(text, alone=True):
        return "", unit
    name, unit = _take_unit(text)
    if unit != Unit() and (not unit.name or unit.scale == 1):
        # The scale and the unit may be stated apart: "Sales in euros (millions)".
        shorter, other = _take_unit(name)
        if not (unit.name and other.name) and (unit.scale == 1 or other.scale == 1):
            name, unit = shorter, Unit(unit.name or other.name, unit.scale * other.scale)
    if unit == Unit() and _OPENS_WITH_PERCENT.match(text):
        unit = Unit("percent")
    elif unit == Unit() and (scale := _OPENS_WITH_SCALE.match(text)):
        name, unit = text[scale.end() :], Unit("", SCALES[scale[1].lower()])
    return name, unit


def _take_unit(text: str) -> tuple[str, Unit]:
    found = [
        (start, end, unit) for start, end, words in _candidates(text) if (unit := _unit_of_phrase(words))
    ]
    if not found:
        return text, Unit()
    start, end, unit = found[0]
    # A header may list the units of unlike rows, and then none of them is the column's.
    if unit.name and any(a >= end and other.name not in ("", unit.name) for a, _, other in found):
        return text, Unit()
    return " ".join(f"{text[:start]} {text[end:]}".split()).replace(" ,", ",").strip(" ,;:-"), unit


def _candidates(text: str) -> list[tuple[int, int, str]]:
    """Each stretch of the text that could be a unit, with its phrase, the likeliest first."""
    found = [(m.start(), m.end(), m[1].strip()) for m in _BRACKETS.finditer(text)][::-1]
    for opener in _OPENERS.finditer(text):
        closer = _CLOSERS.search(text, opener.end())
        end = closer.start() if closer else len(text)
        found.append((opener.start(), end, text[opener.end() : end]))
        if (bracket := text.find(" (", opener.end(), end)) > 0:
            found.append((opener.start(), bracket, text[opener.end() : bracket]))
    if sign := _CLOSING_SIGN.search(text):
        found.append((sign.start(), sign.end(), sign[1].upper() if sign[1].upper() in SIGNS else sign[1]))
    elif (money := _MONEY_WITH_SCALE.search(text)) and money.end() == len(text):
        found.append((money.start(), money.end(), money[0]))
    return found


def _unit_of_phrase(phrase: str, alone: bool = False) -> Unit | None:
    """The unit that the whole phrase names. A header `alone` may be a plain noun, such as "Points"."""
    phrase = re.sub(r"^(?:in|In) |[()*]", "", phrase.replace("’", "'")).strip()
    phrase = _MONEY_WITH_SCALE.sub(
        lambda m: f"{m[1].strip()} {_SHORT_SCALES.get(m[2].lower(), m[2])}", phrase
    )
    words = phrase.split()
    if not words or len(words) > _LONGEST_UNIT:
        return None
    scale, words = _take_scale(words, alone)
    if scale > 1 and not words:
        return Unit("", scale)
    if words[0] in ("%", "percent", "Percent", "percentage") and words[1:2] not in (["points"], ["point"]):
        return None if alone and len(words) > 1 else Unit("percent")
    name = _spoken(words)
    if name is None and scale > 1 and not alone and words[0] != "per":
        name = _SIZED.sub(
            r"\3 of \1 \2s", " ".join(words)
        )  # After a scale word, anything is what is counted: "million vehicles".
    if name is None or (alone and scale == 1 and not _SURELY_A_UNIT.search(phrase)):
        return None
    return Unit(name, scale)


def _take_scale(words: list[str], alone: bool) -> tuple[float, list[str]]:
    """The scale word that opens a unit, or that follows a currency, and the other words."""
    for index in (0, 1, len(words) - 1):
        word = "".join(words[index : index + 1]).lower().rstrip(".,")
        scale = SCALES.get(word.removesuffix("s")) or SCALES.get(word)
        before = [w.rstrip(",") for w in words[:index]]
        if (
            not scale
            or "per" in before
            or (before and _spoken([*before, "dollars"]) is None and _spoken(before) is None)
        ):
            continue
        if (alone and not before and not word.endswith(("illion", "illions", "thousand", "thousands"))) or (
            words == ["K"]
        ):
            continue
        after = words[index + 1 :]
        return scale, before + (after[1:] if after[:1] == ["of"] else after)
    return 1.0, words


def _spoken(words: list[str]) -> str | None:
    """A unit in words, with what follows its noun ("per barrel"); None if the words are no unit."""
    if (phrase := " ".join(words)) in SIGNS:
        return SIGNS[phrase]
    if "/" in phrase and all(top := [part.strip() for part in phrase.split("/", 1)]):
        below = SIGNS.get(top[1], top[1]).removesuffix("s")
        return _spoken([*top[0].split(), "per", below])
    for index, word in enumerate(words):
        pair = " ".join(words[index : index + 2])
        name, width = (SIGNS[pair], 2) if " " in pair and pair in SIGNS else (SIGNS.get(word), 1)
        if pair.lower() == "euro cents":
            name, width = pair.lower(), 2
        if word.lower() in NOUNS and not name:
            name = word.lower()
        after = words[index + width :]
        if name and (not after or after[0] in ("per", "of", "a", "Celsius", "Fahrenheit", "sterling")):
            before = [w.lower() if w.lower() in MODIFIERS else w for w in words[:index]]
            return " ".join([*before, name, *after])
        if not (word.lower() in MODIFIERS or re.fullmatch(rf"{NATIONALITY}|(19|20)\d\d", word)):
            break
    return None
