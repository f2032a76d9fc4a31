"""Tries the speech engine, the speaker, the microphone and the recogniser, and says how to mend each."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from assistant.voice.errors import VoiceError
from assistant.voice.listener import Listener
from assistant.voice.microphone import Microphone
from assistant.voice.screen_readers import running_screen_reader
from assistant.voice.sound import HEARING_RATE, SAMPLE_BYTES
from assistant.voice.speaker import Speaker, save_speech
from assistant.voice.tones import DONE, cue

_TEST_SENTENCE = "What is the highest value in the chart?"
_TEST_RATE = 150
_RECORDED_BYTES = HEARING_RATE * SAMPLE_BYTES // 2


class _Advice(NamedTuple):
    engine: str
    speaker: str
    microphone: str


_ADVICE = {
    "win32": _Advice(
        "Add an English voice in Settings, Time and language, Speech.",
        "Choose an output device in Settings, System, Sound.",
        "In Settings, Privacy and security, Microphone, let desktop apps use the microphone.",
    ),
    "darwin": _Advice(
        "Add an English voice in System Settings, Accessibility, Spoken Content.",
        "Choose an output device in System Settings, Sound.",
        "In System Settings, Privacy and Security, Microphone, allow your terminal.",
    ),
}.get(
    sys.platform,
    _Advice(
        "Install your system's espeak-ng package.",
        "Connect a speaker or headphones, and check that PipeWire or PulseAudio is running.",
        "Check that one is connected, unmuted, and chosen as the input in your sound settings.",
    ),
)


class Finding(NamedTuple):
    ok: bool
    sentence: str


def check_voice(vosk_model: Path | None = None) -> Iterator[Finding]:
    """One finding for each part, as it is tried."""
    with (
        closing(Listener(vosk_model)) as listener,
        tempfile.TemporaryDirectory(prefix="chartsay-") as folder,
    ):
        sample = Path(folder, "sample.wav")
        yield _check_engine(sample)
        yield _check_speaker()
        yield _check_microphone()
        yield _check_recogniser(listener, sample)
    if reader := running_screen_reader():
        yield Finding(True, f"{reader} is running, so I leave the speaking to it unless you choose my voice.")


def _check_engine(sample: Path) -> Finding:
    try:
        save_speech(_TEST_SENTENCE, sample, _TEST_RATE)
    except VoiceError as error:
        return Finding(False, f"{error} {_ADVICE.engine}")
    return Finding(True, "The speech engine works.")


def _check_speaker() -> Finding:
    with closing(Speaker(on_trouble=lambda _: None)) as speaker:
        speaker.play(cue(DONE))
        speaker.wait()
        if not speaker.available:
            return Finding(False, f"I cannot find a sound device. {_ADVICE.speaker}")
    return Finding(True, "The speaker works. If you did not hear two notes, turn up the volume.")


def _check_microphone() -> Finding:
    samples = b""
    try:
        with closing(Microphone()) as microphone, closing(microphone.record()) as incoming:
            while len(samples) < _RECORDED_BYTES:
                samples += next(incoming)
    except VoiceError as error:
        return Finding(False, f"{error} {_ADVICE.microphone}")
    if not any(samples):
        # A muted or forbidden microphone gives pure silence, but so does a good one that filters noise.
        return Finding(
            True, f"The microphone opens, but it was silent and may be muted. {_ADVICE.microphone}"
        )
    return Finding(True, "The microphone works.")


def _check_recogniser(listener: Listener, sample: Path) -> Finding:
    try:
        engine = listener.engine()
        if sample.exists() and not listener.transcribe(sample):
            return Finding(False, f"{engine} heard nothing in a test sentence. Try another Vosk model.")
    except VoiceError as error:
        return Finding(False, str(error))
    return Finding(True, f"Speech recognition works. It uses {engine}.")
