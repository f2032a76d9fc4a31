"""Sampled sound, as it passes between the engines, the devices and files."""

import io
import wave
from pathlib import Path
from typing import NamedTuple

from assistant.voice.errors import VoiceError

SAMPLE_BYTES = 2
# What eSpeak and most system voices make, so speech is seldom resampled.
PLAYING_RATE = 22050
# What both recognisers were trained on.
HEARING_RATE = 16000


class Sound(NamedTuple):
    """Signed 16-bit samples, with the channels interleaved."""

    samples: bytes
    rate: int = PLAYING_RATE
    channels: int = 1

    @property
    def seconds(self) -> float:
        return len(self.samples) / (SAMPLE_BYTES * self.channels * self.rate)

    def save(self, path: Path | str) -> None:
        """Write a WAV file."""
        contents = io.BytesIO()
        with wave.open(contents, "wb") as wav:
            wav.setparams((self.channels, SAMPLE_BYTES, self.rate, 0, "NONE", ""))
            wav.writeframes(self.samples)
        try:
            Path(path).write_bytes(contents.getvalue())
        except OSError as error:
            raise VoiceError(f"I could not write {Path(path).name}. {error.strerror}.") from error
