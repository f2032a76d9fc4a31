"""Finds the stretches of a transcript that sound like one of the chart's names.

Only names are put back. Common words are left to the recogniser, which has heard the sound itself.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from assistant.voice.language import MOST_PHRASES, Language
from assistant.voice.phonetics import likeness, sounds
from assistant.voice.spoken_numbers import in_words, with_digits
from assistant.voice.transcript import Transcript
from assistant.voice.words import words_of

_WORD = re.compile(r"[^\W_]+(?:['’][^\W\d_]+)?")
_ACRONYM = re.compile(r"\b[A-Z]{2,5}\b")
_LONGEST_STRETCH = 5
# Short names sound like too many things.
_FEWEST_SOUNDS = 4
_CANDIDATES = 5
_STEM = 7  # Letters.
# How alike a stretch must sound to be taken for a name. Words that make sense as they are must be
# all but the same. So must words that were heard clearly: "Austria" is not a slip for "Australia".
_SAME = 0.9
_ALIKE = 0.75
_CLEARLY_HEARD = -1.0


class Repair(NamedTuple):
    """The transcript's characters from `start` to `stop` should be `name`."""

    likeness: float
    start: int
    stop: int
    name: str


class _Name(NamedTuple):
    written: str
    said: str


class Repairer:
    """Repairs transcripts for one chart's phrases."""

    def __init__(self, phrases: Sequence[str], commands: Sequence[str]) -> None:
        self.language = Language(phrases, commands)
        self._names = [
            name
            for name in dict.fromkeys(_names_in(phrases[:MOST_PHRASES]))
            if len(sounds(name.said)[0]) >= _FEWEST_SOUNDS
            and any(map(self.language.is_expected, words_of(name.written)))
        ]
        self._broad_sounds = [sounds(name.said)[1] for name in self._names]

    def repairs(self, heard: Transcript) -> list[Repair]:
        """The likeliest repairs that do not overlap, in order. A name already right claims its place."""
        words = list(_WORD.finditer(heard))
        possible = [
            repair
            for first, word in enumerate(words)
            for last in words[first : first + _LONGEST_STRETCH]
            for repair in self._repairs_of(heard, word.start(), last.end())
        ]
        chosen: list[Repair] = []
        for repair in sorted(possible, key=_worth, reverse=True):
            if all(repair.stop <= other.start or other.stop <= repair.start for other in chosen):
                chosen.append(repair)
        needed = (each for each in chosen if words_of(heard[each.start : each.stop]) != words_of(each.name))
        return sorted(needed, key=lambda repair: repair.start)

    def _repairs_of(self, heard: Transcript, start: int, stop: int) -> Iterator[Repair]:
        stretch = heard[start:stop]
        words = words_of(stretch)
        makes_sense = all(map(self.language.knows, words))
        is_clear = all(heard.likelihoods.get(word, 0) > _CLEARLY_HEARD for word in words)
        is_clear = is_clear and (len(words) == 1 or bool(heard.likelihoods))
        least = _SAME if makes_sense or is_clear else _ALIKE
        said = in_words(stretch)
        close, broad = sounds(said)
        alike = process.extract(
            broad,
            self._broad_sounds,
            scorer=Levenshtein.normalized_similarity,
            score_cutoff=least,
            limit=_CANDIDATES,
        )
        for name in (self._names[index] for _, _, index in alike):
            score = likeness(said, name.said)
            # "Unemployment" is not a slip for "employment", nor the other way about.
            is_part = close in sounds(name.said)[0] or sounds(name.said)[0] in close
            is_part = is_part or any(word in words for word in _stems(name.written))
            is_part = is_part or _is_inflected(words, words_of(name.written))
            # In "cancer and flu", the "and" is no part of "Cancers".
            if len(words) > 1 and likeness(said.rpartition(" ")[0], name.said) >= score and score < 1:
                continue
            if score >= least and not (is_part and score < 1) and _numbers(stretch) <= _numbers(name.written):
                yield Repair(score, start, stop, name.written)


def _is_inflected(heard: list[str], name: list[str]) -> bool:
    """Whether these differ only in their endings, which a question's reader sees past."""
    return [word[:_STEM] for word in heard] == [word[:_STEM] for word in name]


def _stems(name: str) -> list[str]:
    return [stem for word in words_of(name) if (stem := re.sub("^(un|non|in|dis)", "", word)) != word]


def _worth(repair: Repair) -> float:
    """The sounds that a repair explains, less three for each that it changes."""
    return len(sounds(repair.name)[0]) * (1 - 3 * (1 - repair.likeness))


def _numbers(text: str) -> set[str]:
    """A repair never changes these: one year sounds very like the next."""
    return set(re.findall(r"\d+", with_digits(text)))


def _names_in(phrases: Sequence[str]) -> Iterator[_Name]:
    """The short phrases, and every word and pair of words, each in the ways that it may be said."""
    for phrase in phrases:
        words = _WORD.findall(phrase)
        whole = [phrase] if 0 < len(words) <= _LONGEST_STRETCH else []
        for written in (*whole, *words, *map(" ".join, pairwise(words))):
            yield _Name(written, in_words(written))
            yield _Name(written, in_words(_ACRONYM.sub(lambda letters: " ".join(letters[0]), written)))
