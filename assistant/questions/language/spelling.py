"""Mending typing slips, without ever turning one real word or place into another."""

from collections.abc import Collection
from dataclasses import replace

from rapidfuzz import process
from rapidfuzz.distance import OSA

from assistant.questions.language.lexicon import cue_of, glossary, lexicon_words, synonyms
from assistant.questions.language.places import place_names
from assistant.questions.language.words import Word, split_words, stem
from nlg.surface.grammar import entry

_ONE_SLIP_FROM = 4  # Letters. Shorter words are too like each other, unless two letters are swapped.
_TWO_SLIPS_FROM = 7
_ENDINGS = ("", "s", "es", "ed", "d", "ing", "ly", "er", "est")


def mend(words: list[Word], chart_words: Collection[str]) -> list[Word]:
    """The words, with each unknown one replaced by the chart's or lexicon's word that it nearly is."""
    mended: list[Word] = []
    for word in words:
        if (
            mended
            and (whole := mended[-1].text + word.text) in chart_words
            and word.text not in chart_words
            and not cue_of(whole)
        ):
            mended[-1] = Word(whole, mended[-1].raw + word.raw)  # "smart phones"
        elif mended and (place := _place_misspelt(mended[-1], word)):
            mended[-1:] = split_words(place)  # "Costs Rica"
        elif meant := _meant(word, chart_words):
            mended += [replace(part, aside=word.aside) for part in split_words(meant)]
        else:
            mended.append(word)
    return mended


def parts_of_speech(text: str) -> set[str]:
    """What an English word can be, such as "N" and "V"; nothing if it is not in pyrealb's lexicon."""
    bases = [text.removesuffix(ending) for ending in _ENDINGS if text.endswith(ending)]
    bases += (
        [text[:-3] + "y", text[:-3] + "e", text[:-4], text[:-3]]
        if text.endswith(("ies", "ied", "ing"))
        else []
    )
    return {part for base in bases if len(base) > 2 for part in entry(base) if part != "ldv"}


def _place_misspelt(first: Word, second: Word) -> str | None:
    if (
        first.places
        or second.places
        or cue_of(second.text)
        or parts_of_speech(second.text)
        or len(second.text) < 4
    ):
        return None
    near = process.extractOne(
        f"{first.text} {second.text}", place_names(), scorer=OSA.distance, score_cutoff=1
    )
    return near[0] if near and " " in near[0] else None


def _meant(word: Word, chart_words: Collection[str]) -> str | None:
    text = word.text
    if word.places or not text.isalpha() or len(text) < 3 or text in chart_words or text in lexicon_words():
        return None
    if cue_of(text) or synonyms(text) or parts_of_speech(text) or text.removesuffix("s") in glossary():
        return None
    slips = 2 if len(text) >= _TWO_SLIPS_FROM else 1
    for known in (chart_words, lexicon_words(), place_names()):
        near = process.extract(text, list(known), scorer=OSA.distance, score_cutoff=slips, limit=None)
        for other, distance, _ in sorted(near, key=lambda match: (match[1], match[0])):
            if stem(other) == stem(text):
                return None
            swapped = sorted(other) == sorted(text)
            if swapped or (len(text) >= _ONE_SLIP_FROM and (distance == 1 or other[0] == text[0])):
                return other
        slips = 2 if len(text) > _TWO_SLIPS_FROM else 1
    return None
