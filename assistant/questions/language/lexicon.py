"""Looking words up in the lexicon, the synonyms and the glossary."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from assistant.questions.language.cues import Cue
from assistant.questions.language.words import stem

_CHOICE = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")
_LONGEST_PHRASE = 7
# These have no endings, and their stems would catch other words: "theme" is not "them".
_UNINFLECTED = frozenset(list(Cue)[: list(Cue).index(Cue.SUM)]) | {
    Cue.THAT,
    Cue.THEM,
    Cue.MINOR,
    Cue.FIRST,
    Cue.LAST,
}


def phrase_at(texts: Sequence[str], at: int) -> tuple[int, Cue | None]:
    """The length and cue of the longest phrase that starts at this word; 0 and None if there is none."""
    exact, stemmed = _phrases()
    for length in range(min(_LONGEST_PHRASE, len(texts) - at), 0, -1):
        phrase = tuple(texts[at : at + length])
        if cue := exact.get(phrase) or stemmed.get((*phrase[:-1], stem(phrase[-1]))):
            return length, cue
    return 0, None


@cache
def lexicon_words() -> frozenset[str]:
    """Every word of every phrase."""
    return frozenset(word for phrase in _phrases()[0] for word in phrase)


def cue_of(text: str) -> Cue | None:
    """The cue of a word on its own."""
    return phrase_at([text], 0)[1]


def factor_of(text: str) -> float | None:
    """2 for "twice", and so on."""
    factors: dict[str, float] = _toml("lexicon.toml")["factors"]
    return next((factor for word, factor in factors.items() if stem(word) == stem(text)), None)


@cache
def word_list(name: str) -> frozenset[str]:
    """One of the lexicon's plain lists."""
    return frozenset(_toml("lexicon.toml")["lists"][name].split())


def measure_words(text: str) -> list[str]:
    """Words for the measure that an adjective is about: "income" for "richest"."""
    table: dict[str, str] = _toml("lexicon.toml")["measures"]
    return next((measures.split() for words, measures in table.items() if text in words.split()), [])


@cache
def colour_names() -> dict[str, list[str]]:
    """For each word for a colour, the names that a chart may have given it, the likeliest first."""
    return {word: names.split(" | ") for word, names in _toml("lexicon.toml")["colours"].items()}


def synonyms(text: str) -> set[str]:
    """The stems of the words that may be swapped for this one."""
    return _synonyms().get(stem(text), set())


@cache
def glossary() -> dict[str, str]:
    """The definition of each term, under each of its names."""
    terms: dict[str, str] = _toml("glossary.toml")["terms"]
    return {name: definition for names, definition in terms.items() for name in names.split(" | ")}


@cache
def _toml(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))


@cache
def _phrases() -> tuple[dict[tuple[str, ...], Cue], dict[tuple[str, ...], Cue]]:
    exact: dict[tuple[str, ...], Cue] = {}
    for name, phrasings in _toml("lexicon.toml")["cues"].items():
        for phrasing in phrasings.split("|"):
            for phrase in _expand(phrasing):
                exact.setdefault(tuple(phrase.split()), Cue(name))
    stemmed: dict[tuple[str, ...], Cue] = {}
    for words, cue in exact.items():
        if cue not in _UNINFLECTED:
            stemmed.setdefault((*words[:-1], stem(words[-1])), cue)
    return exact, stemmed


def _expand(phrasing: str) -> Iterator[str]:
    if not (match := _CHOICE.search(phrasing)):
        yield phrasing
        return
    for choice in match[1].split("/") if match[1] else [*match[2].split("/"), ""]:
        yield from _expand(f"{phrasing[: match.start()]}{choice}{phrasing[match.end() :]}")


@cache
def _synonyms() -> dict[str, set[str]]:
    groups: dict[str, set[str]] = {}
    for line in Path(__file__).with_name("synonyms.txt").read_text(encoding="utf-8").splitlines():
        stems = set() if line.startswith("#") else {stem(word) for word in line.split()}
        for each in stems:
            groups.setdefault(each, set()).update(stems - {each})
    return groups
