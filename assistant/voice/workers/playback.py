"""Plays one sound at a time. Replies "opened" once, and "played" when each sound ends or is stopped.

When the device is missing or stalls the process just ends, and the parent tries a new one.
"""

import io
import time
from array import array
from collections.abc import Generator

from assistant.voice.sound import PLAYING_RATE, SAMPLE_BYTES, Sound
from assistant.voice.workers.devices import (
    PERIOD_MILLISECONDS,
    STALL_SECONDS,
    device_options,
    load_miniaudio,
)
from assistant.voice.workers.link import Link

_CHANNELS = 2
_FRAME_BYTES = _CHANNELS * SAMPLE_BYTES
# Silence that pushes a sound's end through the device's buffers before we call it played.
_FLUSH = bytes(3 * PERIOD_MILLISECONDS * PLAYING_RATE // 1000 * _FRAME_BYTES)
# Wireless headphones swallow the first word after a reopening, so the device stays open between
# turns. But an open device keeps a laptop awake.
_IDLE_SECONDS = 60.0

miniaudio = load_miniaudio()


class _Output:
    """The open device, and the sound it is reading."""

    def __init__(self) -> None:
        self._sound = io.BytesIO()
        self._length = 0
        self._last_called = time.monotonic()
        self._device = miniaudio.PlaybackDevice(**device_options(miniaudio, PLAYING_RATE, _CHANNELS))
        feed = self._feed()
        next(feed)
        self._device.start(feed)

    def play(self, samples: bytes) -> None:
        self._last_called = time.monotonic()
        self._sound, self._length = io.BytesIO(samples), len(samples)

    @property
    def finished(self) -> bool:
        return self._sound.tell() >= self._length

    @property
    def stalled(self) -> bool:
        return time.monotonic() - self._last_called > STALL_SECONDS

    def close(self) -> None:
        self._device.close()

    def _feed(self) -> Generator[bytes, int, None]:
        frames = yield b""
        while True:
            self._last_called = time.monotonic()
            frames = yield self._sound.read(frames * _FRAME_BYTES)


def serve(link: Link) -> None:
    output: _Output | None = _Output()
    link.reply("opened")
    while True:
        match link.receive(_IDLE_SECONDS):
            case ("play", sound, volume):
                output = output or _Output()
                output.play(_for_device(sound, volume) + _FLUSH)
                while not output.finished and not link.receive(PERIOD_MILLISECONDS / 1000):
                    if output.stalled:
                        return
                output.play(b"")
                link.reply("played")
            case () if output:
                output.close()
                output = None


def _for_device(sound: Sound, volume: float) -> bytes:
    samples = sound.samples
    if volume < 1:
        samples = array("h", [int(sample * volume) for sample in array("h", samples)]).tobytes()
    signed = miniaudio.SampleFormat.SIGNED16
    return bytes(
        miniaudio.convert_frames(signed, sound.channels, sound.rate, samples, signed, _CHANNELS, PLAYING_RATE)
    )
