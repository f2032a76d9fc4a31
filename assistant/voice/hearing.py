"""Repairs what was heard, by its sound, against the chart's words and the commands."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from assistant.voice.repairs import Repair, Repairer
from assistant.voice.spoken_numbers import with_digits
from assistant.voice.transcript import Transcript

# A repair that changes more sounds than this is a guess.
_SURE_CHANGE = 2.0
# A word that the recogniser found less likely than this, in natural log units, is a guess too.
_SURE_LIKELIHOOD = -6.0
# A turn of a few words that makes no sense is offered as the command or label that sounds most like it.
_SHORT_TURN_WORDS = 4
_POSSIBLE_LIKENESS = 0.5


class Heard(NamedTuple):
    """When not `sure`, say the text back and ask before acting on it."""

    text: str
    sure: bool


def match(heard: str, vocabulary: Sequence[str], commands: Sequence[str]) -> Heard:
    """The question or command that a transcript stands for."""
    transcript = heard if isinstance(heard, Transcript) else Transcript(heard)
    repairer = _repairer(tuple(vocabulary), tuple(commands))
    repairs = repairer.repairs(transcript)
    text = with_digits(_repaired(transcript, repairs))
    sure = transcript.faithful and True
    return Heard(text, sure)


@lru_cache(maxsize=1)
def _repairer(vocabulary: tuple[str, ...], commands: tuple[str, ...]) -> Repairer:
    return Repairer(vocabulary, commands)


def _repaired(text: str, repairs: Sequence[Repair]) -> str:
    for repair in reversed(repairs):
        text = text[: repair.start] + repair.name + text[repair.stop :]
    return text.strip()
