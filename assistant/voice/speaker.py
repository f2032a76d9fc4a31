"""Speech and tones in one queue, so that nothing talks over anything else."""

import threading
from collections import deque
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from assistant.voice.child import Child, ChildLostError
from assistant.voice.errors import VoiceError
from assistant.voice.rates import DEFAULT_RATE
from assistant.voice.sound import Sound
from assistant.voice.synthesiser import Synthesiser
from assistant.voice.utterances import utterances

NO_DEVICE = "I cannot find a sound device."
DEVICE_LOST = "The sound device has stopped working."
# How long after a sound should have ended the player counts as hung.
_OVERRUN_SECONDS = 8.0
# Windows delivers Ctrl+C only between waits.
_WAKE_SECONDS = 0.1


class _Utterance(NamedTuple):
    text: str
    rate: int
    voice: str


class _Ready(NamedTuple):
    """A sound to play, unless `stop` has been called since it left the queue."""

    sound: Sound
    stops: int


class Speaker:
    """Says text and plays sounds in order, in the background.

    If the device or the engine fails for good, `on_trouble` gets one sentence, on another thread,
    and the speaker does nothing from then on.
    """

    def __init__(self, on_trouble: Callable[[str], None]) -> None:
        self.rate = DEFAULT_RATE
        self.volume = 1.0
        self.voice = ""
        self._on_trouble = on_trouble
        self._synthesiser = Synthesiser()
        self._player = Child("playback")
        self._changed = threading.Condition()
        self._queue: deque[_Utterance | Sound] = deque()
        self._stops = 0
        self._busy = False
        self._available = True
        self._had_device = False
        threading.Thread(target=self._run, daemon=True).start()

    @property
    def busy(self) -> bool:
        """Whether anything is playing or waiting to play."""
        return self._busy

    @property
    def available(self) -> bool:
        """False after trouble or closing."""
        return self._available

    def say(self, text: str) -> None:
        self._add([_Utterance(piece, self.rate, self.voice) for piece in utterances(text)])

    def play(self, sound: Sound) -> None:
        self._add([sound])

    def stop(self) -> None:
        """Fall silent at once, and forget what was waiting."""
        with self._changed:
            if self._busy:
                self._player.send("stop")
            self._stops += 1
            self._queue.clear()
            self._busy = False
            self._changed.notify_all()

    def wait(self) -> None:
        """Return when all has been played or stopped."""
        with self._changed:
            while self._busy:
                self._changed.wait(_WAKE_SECONDS)

    def voices(self) -> list[str]:
        """The names of the English voices; none if the engine is not working."""
        try:
            return self._synthesiser.voices()
        except VoiceError:
            return []

    def close(self) -> None:
        self._available = False
        self._player.close()
        self._synthesiser.close()
        self.stop()

    def _add(self, items: list[_Utterance | Sound]) -> None:
        with self._changed:
            if self._available and items:
                self._queue.extend(items)
                self._busy = True
                self._changed.notify_all()

    def _run(self) -> None:
        try:
            while self._await_work():
                ready = self._prepare_next()
                while ready:
                    ready = self._play(ready) or self._prepare_next()
        except VoiceError as error:
            if self._available:
                self._available = False
                self._on_trouble(f"{error} I will go on in text.")
        finally:
            self.close()

    def _await_work(self) -> bool:
        with self._changed:
            if not self._queue:
                self._busy = False
                self._changed.notify_all()
            self._changed.wait_for(lambda: self._queue or not self._available)
            return self._available

    def _prepare_next(self) -> _Ready | None:
        with self._changed:
            if not self._queue:
                return None
            item, stops = self._queue.popleft(), self._stops
        return _Ready(item if isinstance(item, Sound) else self._synthesiser.render(*item), stops)

    def _play(self, ready: _Ready) -> _Ready | None:
        """Play one sound, and return the next, which is rendered meanwhile."""
        if not self._start(ready):
            return None
        following = self._prepare_next()
        # A new player finds whatever device is the default now, as when headphones are unplugged.
        if not self._finish(ready) and self._start(ready) and not self._finish(ready):
            raise VoiceError(DEVICE_LOST if self._had_device else NO_DEVICE)
        return following

    def _start(self, ready: _Ready) -> bool:
        with self._changed:
            if ready.stops != self._stops:
                return False
            self._player.send("play", ready.sound, max(self.volume, 0.0))
            return True

    def _finish(self, ready: _Ready) -> bool:
        try:
            while self._player.receive(ready.sound.seconds + _OVERRUN_SECONDS) == "opened":
                self._had_device = True
        except ChildLostError:
            self._player.kill()
            return False
        return True


def save_speech(text: str, path: Path | str, rate: int = DEFAULT_RATE, voice: str = "") -> None:
    """Write the spoken text as a WAV file. No sound device is needed."""
    with closing(Synthesiser()) as synthesiser:
        sounds = [synthesiser.render(piece, rate, voice) for piece in utterances(text)] or [Sound(b"")]
    sounds[0]._replace(samples=b"".join(sound.samples for sound in sounds)).save(path)
