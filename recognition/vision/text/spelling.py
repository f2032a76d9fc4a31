"""Mend the speller's usual slips, by the dictionary and by the likeness of an axis's labels."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from recognition.vision.text.counting import MONTH_NAMES, MONTHS
from recognition.vision.text.word import Word

_AS_DIGIT = dict(zip("SOQZAlIB", "50024118", strict=True))
_SPACING = " '’‘"


def without_false_spaces(word: Word) -> Word:
    """Unevenly set type makes the speller see a space inside a word, or after a narrow 1."""
    pairs = re.finditer(r"\b([A-Za-z]+) (?=([a-z]+)\b)|(?<=[a-z] )1 (?=\d(?:\.\d+)?%$)", word.text)
    for match in reversed(list(pairs)):
        left, right, space = (match[1] or "").lower(), match[2], match.end() - 1
        if not left or (_is_word(left + right) and not (_is_word(left) and _is_word(right))):
            text = word.text[:space] + word.text[space + 1 :]
            word = replace(word, text=text, centres=word.centres[:space] + word.centres[space + 1 :])
    return word


def _is_word(text: str) -> bool:
    if len(text) == 1:
        return text in "ai"
    stems = (text.removesuffix(ending) for ending in ("", "s", "es", "ed", "d", "ing"))
    return any(stem in _dictionary() for stem in stems if len(stem) > 2 or stem == text)


@cache
def _dictionary() -> frozenset[str]:
    """The words of the surface realiser's lexicon, read without the cost of importing it."""
    package = find_spec("pyrealb")
    files = Path(package.origin).parent.glob("data/lexicon-en.json") if package and package.origin else ()
    words = {word.lower() for file in files for word in json.loads(file.read_bytes())}
    return frozenset(words | {"is", "are", "was", "has", "an", "us", "we", "he", "her", "his", "my", "our"})


def mend_labels(labels: Sequence[str]) -> list[str]:
    return _in_one_pattern(_with_months(labels))


def _with_months(labels: Sequence[str]) -> list[str]:
    """Among months, "Fab" is "Feb"."""
    names = (*MONTHS, *MONTH_NAMES, "Sept")
    if sum(any(word in names for word in re.findall("[A-Za-z]+", text)) for text in labels) < len(labels) / 2:
        return list(labels)

    def month(match: re.Match[str]) -> str:
        near = [n for n in set(names) if Levenshtein.distance(match[0], n) <= 1 + (len(n) > 6)]
        return near[0] if len(near) == 1 else match[0]

    return [re.sub(r"[A-Z][a-z]{2,}", month, text) for text in labels]


def _in_one_pattern(labels: list[str]) -> list[str]:
    """Among "2010 S1" and "2011 S1", "201052" is "2010 S2"."""
    bare = [re.sub(rf"[{_SPACING}]|\*+$", "", text) for text in labels]
    length, count = Counter(map(len, bare)).most_common(1)[0] if bare else (0, 0)
    alike = [text for text in bare if len(text) == length]
    if count < max(4, 0.7 * len(labels)) or not all(re.search(r"\d", text) for text in alike):
        return labels
    columns = [_mended_column(column) for column in zip(*alike, strict=True)]
    mended = dict(zip(alike, map("".join, zip(*columns, strict=True)), strict=True))
    shapes = Counter(
        re.sub(rf"[^{_SPACING}]", "{}", text.rstrip("*"))
        for text, plain in zip(labels, bare, strict=True)
        if plain in mended
    )
    shape = max(shapes, key=lambda shape: shapes[shape] * len(shape) ** 4)
    if len({re.sub(r"\d", "0", re.sub("[A-Za-z]", "a", text)) for text in mended.values()}) > 1:
        return labels
    return [
        shape.format(*mended[plain]) + text[len(text.rstrip("*")) :] if plain in mended else text
        for text, plain in zip(labels, bare, strict=True)
    ]


def _mended_column(characters: Sequence[str]) -> list[str]:
    """One place of every label is all one letter, or all digits, if it could be."""
    letter, count = Counter([c for c in characters if c.isalpha()] or [""]).most_common(1)[0]
    if count >= len(characters) / 4 and all(c in (letter, _AS_DIGIT.get(letter)) for c in characters):
        return [letter] * len(characters)
    digits = [_AS_DIGIT.get(c, c) for c in characters]
    mostly = sum(map(str.isdigit, characters)) > 0.6 * len(characters)
    return digits if mostly and all(map(str.isdigit, digits)) else list(characters)
