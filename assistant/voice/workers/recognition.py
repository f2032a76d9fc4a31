"""Turns speech into words, with Vosk or Moonshine. Replies are (request number, text)."""

from functools import lru_cache
from pathlib import Path
from typing import Protocol

from assistant.voice.errors import VoiceError
from assistant.voice.language import Language
from assistant.voice.transcript import Transcript
from assistant.voice.vosk_models import find_model
from assistant.voice.words import is_noise
from assistant.voice.workers.link import Link
from assistant.voice.workers.vosk_engine import VoskEngine


class Engine(Protocol):
    name: str

    def recognise(self, samples: bytes, language: Language) -> Transcript: ...


def serve(link: Link) -> None:
    _, vosk_model = link.receive()
    try:
        engine = _load(vosk_model)
    except VoiceError as error:
        link.reply(error)
        return
    language_of = lru_cache(maxsize=1)(Language)
    while True:
        match link.receive():
            case ("name", request, _):
                link.reply((request, engine.name))
            case ("recognise", request, (samples, expected)):
                text = engine.recognise(samples, language_of(*expected))
                link.reply((request, "" if is_noise(text) else text))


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
