"""Turns one utterance into sound, through the speech worker."""

import threading
from array import array

from assistant.voice.child import Child, ChildLostError
from assistant.voice.errors import VoiceError
from assistant.voice.rates import FASTEST_RATE, SLOWEST_RATE
from assistant.voice.sound import Sound

# A sentence takes hundredths of a second, so an engine this late has hung.
_RENDER_SECONDS = 5.0
# The pause after a sentence, in words, so that it shrinks as the rate grows.
_PAUSE_WORDS = 0.7
# Samples below this, of 32,767, are the engine's own padding.
_INAUDIBLE = 40


class Synthesiser:
    """The speech engine. A hung or dead one is replaced, and the utterance tried again."""

    def __init__(self) -> None:
        self._child = Child("synthesis")
        self._lock = threading.Lock()

    def render(self, utterance: str, rate: int, voice: str) -> Sound:
        rate = min(max(rate, SLOWEST_RATE), FASTEST_RATE)
        sound = self._request("render", utterance, rate, voice)
        assert isinstance(sound, Sound)
        return _with_pause(sound, _PAUSE_WORDS * 60 / rate)

    def voices(self) -> list[str]:
        names = self._request("voices")
        assert isinstance(names, list)
        return names

    def close(self) -> None:
        self._child.close()

    def _request(self, *message: object) -> object:
        try:
            with self._lock:
                return self._child.request(*message, seconds=_RENDER_SECONDS)
        except ChildLostError:
            raise VoiceError("The speech engine is not working.") from None


def _with_pause(sound: Sound, seconds: float) -> Sound:
    """Swap the silence that an engine puts around speech for one pause at the end."""
    samples, step = array("h", sound.samples), sound.channels
    frames = range(0, len(samples), step)
    start = next((index for index in frames if abs(samples[index]) > _INAUDIBLE), 0)
    end = next((index + step for index in reversed(frames) if abs(samples[index]) > _INAUDIBLE), 0)
    pause = array("h", [0]) * (round(seconds * sound.rate) * step)
    return sound._replace(samples=(samples[start:end] + pause).tobytes())
