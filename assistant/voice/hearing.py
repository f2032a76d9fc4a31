"""Repairs what was heard, by its sound, against the chart's words and the commands."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from assistant.voice.phonetics import likeness
from assistant.voice.spoken_numbers import with_digits
from assistant.voice.words import QUESTION_WORDS, folded

_SURE = 0.85
_POSSIBLE = 0.75


class Heard(NamedTuple):
    """When not `sure`, say the text back and ask before acting on it."""

    text: str
    sure: bool


def match(heard: str, vocabulary: Sequence[str], commands: Sequence[str]) -> Heard:
    text = with_digits(heard.strip())
    words = re.findall(r"\w+", folded(text))
    known = QUESTION_WORDS | set(re.findall(r"\w+", folded(" ".join([*vocabulary, *commands]))))
    if all(word in known or word.isdigit() for word in words):
        return Heard(text, True)
    score, phrase = max(((likeness(text, each), each) for each in [*commands, *vocabulary]), default=(0, ""))
    return Heard(phrase, score >= _SURE) if score >= _POSSIBLE else Heard(text, True)
