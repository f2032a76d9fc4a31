"""Turns speech into words, with Vosk or Moonshine. Replies are (request number, text)."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

from assistant.voice.errors import VoiceError
from assistant.voice.vosk_models import find_model
from assistant.voice.words import NOISE_WORDS
from assistant.voice.workers.link import Link
from assistant.voice.workers.vosk_engine import VoskEngine


class Engine(Protocol):
    name: str

    def recognise(self, samples: bytes, expected: Sequence[str]) -> str: ...


def serve(link: Link) -> None:
    _, vosk_model = link.receive()
    try:
        engine = _load(vosk_model)
    except VoiceError as error:
        link.reply(error)
        return
    while True:
        match link.receive():
            case ("name", request, _):
                link.reply((request, engine.name))
            case ("recognise", request, (samples, expected)):
                text = engine.recognise(samples, expected)
                is_noise = set(re.findall(r"\w+", text.lower())) <= NOISE_WORDS
                link.reply((request, "" if is_noise else text))


def _load(vosk_model: Path | None) -> Engine:
    if vosk_model:
        return VoskEngine(vosk_model)
    if found := find_model():
        try:
            return VoskEngine(found)
        except VoiceError:
            # The user did not name this model, so its being damaged need not stop them.
            pass
    from assistant.voice.workers.moonshine_engine import MoonshineEngine

    return MoonshineEngine()
