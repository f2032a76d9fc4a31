"""Where replies go: always to the screen, and to our own voice unless a screen reader speaks them."""

import re
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from assistant.settings import SettingsFile
from assistant.terminal import console

if TYPE_CHECKING:
    from assistant.voice.speaker import Speaker
    from assistant.voice.tones import Sound

# Silence any longer than this, with nothing to look at, sounds like a crash.
SECONDS_BEFORE_REASSURING = 1.5
SECONDS_BETWEEN_REASSURANCES = 10

_BRAILLE = re.compile("[\u2800-\u28ff]+")


class Output:
    """Writes and speaks, and keeps the transcript. With piped input it makes no sound."""

    def __init__(self, settings: SettingsFile, mode: str | None, interactive: bool) -> None:
        self.interactive = interactive
        self.transcript: list[str] = []
        self.interject: Callable[[str], None] = console.write  # Writes while a prompt may be showing.
        self._settings = settings
        self._speaker: Speaker | None = None
        self.set_mode(mode or settings.current.mode)

    def set_mode(self, mode: str) -> None:
        if not self.interactive:
            mode = "off"
        elif mode == "automatic":
            from assistant.voice.screen_readers import running_screen_reader

            mode = "reader" if running_screen_reader() else "voice"
        self.mode = mode
        if mode == "voice":
            self.speaker()

    def speaker(self) -> "Speaker":
        if not self._speaker:
            from assistant.voice.speaker import Speaker

            self._speaker = Speaker(on_trouble=lambda sentence: self.interject(sentence))
            self.apply_settings()
        return self._speaker

    def apply_settings(self) -> None:
        if self._speaker:
            settings = self._settings.current
            self._speaker.rate = settings.rate
            self._speaker.volume = settings.volume / 100
            self._speaker.voice = settings.voice

    @property
    def speaking(self) -> bool:
        return self._speaker is not None and self._speaker.busy

    def say(self, text: str) -> None:
        console.write(text)
        self._record_and_speak(text)

    def echo(self, heard: str) -> None:
        """Show what was heard, as if it had been typed."""
        console.write(f"You said: {heard}")

    def fail(self, text: str) -> None:
        """Report an error that ends the program."""
        console.warn(text)
        self.error_tone()
        self._record_and_speak(text)

    def error_tone(self) -> None:
        if self.mode == "voice":
            from assistant.voice.tones import Cue, cue

            self.play(cue(Cue.ERROR))

    def play(self, sound: "Sound") -> None:
        self.speaker().play(sound)

    def silence(self) -> None:
        if self._speaker:
            self._speaker.stop()

    def finish_speaking(self) -> None:
        if self._speaker:
            self._speaker.wait()

    @contextmanager
    def working(self) -> Iterator[None]:
        """Say now and then that the work inside this block is still going on."""
        done = threading.Event()

        def reassure() -> None:
            wait, words, said = SECONDS_BEFORE_REASSURING, "Working on it.", len(self.transcript)
            while not done.wait(wait):
                if len(self.transcript) == said:
                    self.say(words)
                wait, words, said = SECONDS_BETWEEN_REASSURANCES, "Still working.", len(self.transcript)

        thread = threading.Thread(target=reassure, daemon=True)
        if self.interactive:
            thread.start()
        try:
            yield
        finally:
            done.set()
            if self.interactive:
                thread.join()

    def close(self) -> None:
        if self._speaker:
            self._speaker.close()

    def _record_and_speak(self, text: str) -> None:
        self.transcript.append(text)
        if self.mode == "voice":
            from nlg import for_the_ear

            self.speaker().say(for_the_ear(_BRAILLE.sub("", text)))
