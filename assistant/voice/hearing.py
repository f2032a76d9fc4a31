"""Repairs what was heard, by its sound, against the chart's words and the commands."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from assistant.voice.homophones import respelt
from assistant.voice.language import is_number
from assistant.voice.phonetics import distance, likeness
from assistant.voice.repairs import Repair, Repairer
from assistant.voice.spoken_numbers import with_digits
from assistant.voice.transcript import Transcript
from assistant.voice.words import words_of

# A repair that changes more sounds than this is a guess.
_SURE_CHANGE = 2.0
# A word that the recogniser found less likely than this, in natural log units, is a guess too.
_SURE_LIKELIHOOD = -6.0
# A turn of a few words that makes no sense is offered as the command that sounds most like it.
_SHORT_TURN_WORDS = 2
_POSSIBLE_LIKENESS = 0.5
# People do ask of a chart what it holds for 2050, or held in 1980. They do not ask about 2090.
_PLAUSIBLE_YEAR = re.compile(r"\b(?:19[3-9]|20[3-5])0\b")


class Heard(NamedTuple):
    """When not `sure`, say the text back and ask before acting on it."""

    text: str
    sure: bool


def match(heard: str, vocabulary: Sequence[str], commands: Sequence[str]) -> Heard:
    """The question or command that a transcript stands for."""
    transcript = heard if isinstance(heard, Transcript) else Transcript(heard)
    repairer = _repairer(tuple(vocabulary), tuple(commands))
    repairs = repairer.repairs(transcript)
    as_heard = with_digits(respelt(_repaired(transcript, repairs), repairer.language))
    text = _with_teens(as_heard, vocabulary)
    if set(_PLAUSIBLE_YEAR.findall(as_heard)) - set(_PLAUSIBLE_YEAR.findall(text)):
        return Heard(text, sure=False)
    words = words_of(text)
    is_short = 0 < len(words) <= _SHORT_TURN_WORDS
    if is_short and not all(map(repairer.language.knows, words)) and not any(map(is_number, words)):
        alike, command = max(((likeness(text, each), each) for each in commands), default=(0.0, ""))
        if alike >= _POSSIBLE_LIKENESS and not any(map(repairer.language.is_expected, words)):
            return Heard(command, sure=alike == 1)
    guessed = any(
        each.likeness < 1 and distance(transcript[each.start : each.stop], each.name) > _SURE_CHANGE
        for each in repairs
    )
    # One doubtful word in a long question seldom changes its answer. In a command it is all there is.
    doubted = is_short and min(transcript.likelihoods.values(), default=0) < _SURE_LIKELIHOOD
    return Heard(text, transcript.faithful and not guessed and not doubted)


def _with_teens(text: str, vocabulary: Sequence[str]) -> str:
    """2050 is heard for 2015. It is offered instead only where the chart has the one and not the other."""
    years = set(re.findall(r"\b\d{4}\b", " ".join(vocabulary)))

    def likelier(year: re.Match[str]) -> str:
        teen = f"{year[1]}1{year[2]}"
        return teen if teen in years and year[0] not in years else year[0]

    return re.sub(r"\b(19|20)([3-9])0\b", likelier, text)


@lru_cache(maxsize=1)
def _repairer(vocabulary: tuple[str, ...], commands: tuple[str, ...]) -> Repairer:
    return Repairer(vocabulary, commands)


def _repaired(text: str, repairs: Sequence[Repair]) -> str:
    for repair in reversed(repairs):
        text = text[: repair.start] + repair.name + text[repair.stop :]
    return text.strip()
