"""Finds where speech starts and stops in a growing recording, by its loudness."""

import math
from array import array

from assistant.voice.sound import HEARING_RATE, SAMPLE_BYTES, Sound

_FRAME_SECONDS = 0.02
_FRAME_BYTES = round(HEARING_RATE * _FRAME_SECONDS) * SAMPLE_BYTES
# The room's own level is that of the quietest frames: there are always some, even in mid-sentence.
_ROOM_SHARE = 0.15
# Speech is this many times louder than the room, and not far below its own loudest frame.
_ABOVE_ROOM = 2.0
_BELOW_PEAK = 0.04
# Of 32,767. Anything fainter is the hiss of a muted microphone.
_FAINTEST = 30.0
# A click or a tap is over sooner than any syllable.
_SYLLABLE_FRAMES = 3
# Soft sounds, such as the "f" of "five", lie just outside the loud part.
_MARGIN_FRAMES = 12


class Recording:
    """Mono sound at the hearing rate. `speech` is the span of frames that may be speech, or empty."""

    def __init__(self) -> None:
        self.speech = range(0)
        self._samples = bytearray()
        self._levels: list[float] = []
        self._dismissed = 0

    @property
    def seconds(self) -> float:
        return len(self._levels) * _FRAME_SECONDS

    @property
    def seconds_since_start(self) -> float:
        return self.seconds - self.speech.start * _FRAME_SECONDS

    @property
    def seconds_since_end(self) -> float:
        return self.seconds - self.speech.stop * _FRAME_SECONDS

    def add(self, samples: bytes) -> None:
        self._samples += samples
        for frame in range(len(self._levels), len(self._samples) // _FRAME_BYTES):
            self._levels.append(_level(self._frames(frame, frame + 1)))
        self.speech = self._find_speech()

    def dismiss(self) -> None:
        """Mark what has been heard so far as not speech after all."""
        self._dismissed, self.speech = len(self._levels), range(0)

    def spoken_part(self) -> Sound:
        start, stop = max(self.speech.start - _MARGIN_FRAMES, 0), self.speech.stop + _MARGIN_FRAMES
        return Sound(self._frames(start, stop), HEARING_RATE)

    def _frames(self, start: int, stop: int) -> bytes:
        return bytes(self._samples[start * _FRAME_BYTES : stop * _FRAME_BYTES])

    def _find_speech(self) -> range:
        # Judged afresh each time: someone who speaks at once gives no quiet start to measure.
        fresh = self._levels[self._dismissed :]
        if not fresh:
            return range(0)
        room = sorted(self._levels)[int(len(self._levels) * _ROOM_SHARE)]
        threshold = max(room * _ABOVE_ROOM, max(fresh) * _BELOW_PEAK, _FAINTEST)
        loud, syllable = bytes(level > threshold for level in fresh), b"\1" * _SYLLABLE_FRAMES
        if syllable not in loud:
            return range(0)
        start, stop = loud.find(syllable), loud.rfind(syllable) + _SYLLABLE_FRAMES
        return range(self._dismissed + start, self._dismissed + stop)


def _level(frame: bytes) -> float:
    """The samples' standard deviation, which ignores a cheap microphone's constant offset."""
    samples = array("h", frame)
    mean = sum(samples) / len(samples)
    return math.sqrt(max(math.hypot(*samples) ** 2 / len(samples) - mean**2, 0))
