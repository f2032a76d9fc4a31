"""Renders sentences with pyttsx3, always to a file and always on the main thread.

Played directly, pyttsx3 cannot be interrupted on Linux, and off the main thread it hangs on macOS.
"""

import ctypes
import os
import sys
import tempfile
from functools import cached_property
from pathlib import Path

from assistant.voice.errors import VoiceError
from assistant.voice.sound import Sound
from assistant.voice.workers.link import Link
from assistant.voice.workers.speech_files import read_speech

_USES_ESPEAK = sys.platform not in ("win32", "darwin")


class _Engine:
    def __init__(self) -> None:
        if _USES_ESPEAK:
            _load_espeak()
        import pyttsx3

        self._engine = pyttsx3.init()
        self._default_voice = self._voice = self._engine.getProperty("voice")
        if not _USES_ESPEAK and self._default_voice not in self.voices.values():
            # The system's own voice would read English by another language's rules.
            self._default_voice = next(iter(self.voices.values()), self._default_voice)

    @cached_property
    def voices(self) -> dict[str, str]:
        """The English voices' names, each with what the engine calls it."""
        return {
            # pyttsx3 lower-cases eSpeak's identifiers, which eSpeak then refuses.
            str(voice.name): str(voice.name if _USES_ESPEAK else voice.id)
            for voice in self._engine.getProperty("voices")
            if _is_english(str(voice.name), [str(language) for language in voice.languages])
        }

    def render(self, text: str, rate: int, voice: str) -> Sound:
        if not _USES_ESPEAK:
            # pyttsx3 2.99 leaves itself idle after a run, and so cuts off each utterance but the first.
            self._engine.proxy.setBusy(True)
        wanted = self.voices.get(voice, self._default_voice) if voice else self._default_voice
        if wanted != self._voice:
            self._engine.setProperty("voice", wanted)
            self._voice = wanted
        self._engine.setProperty("rate", rate)
        with tempfile.TemporaryDirectory(prefix="chartsay-", ignore_cleanup_errors=True) as folder:
            path = Path(folder, "speech.aiff" if sys.platform == "darwin" else "speech.wav")
            self._engine.save_to_file(text, str(path))
            if _USES_ESPEAK:
                # runAndWait returns before eSpeak has finished, and now and then cancels it.
                # The driver's own loop ends when the file is written.
                self._engine.proxy.startLoop(True)
            else:
                self._engine.runAndWait()
            if not path.exists():
                # pyttsx3 swallows its drivers' errors. Ending here gets the parent a fresh engine.
                raise RuntimeError("nothing was rendered")
            return read_speech(path.read_bytes())


def _is_english(name: str, languages: list[str]) -> bool:
    # On Windows pyttsx3 2.98 gives no languages, but the name ends "English (United States)".
    if not languages:
        return "english" in name.lower()
    return languages[0].lower().startswith("en")


def _load_espeak() -> None:
    """Use the system's eSpeak NG, which has the user's own voices, or else the packaged one."""
    try:
        ctypes.CDLL("libespeak-ng.so.1")
    except OSError:
        import espeakng_loader

        os.environ["ESPEAK_DATA_PATH"] = str(Path(espeakng_loader.get_data_path()).parent)
        ctypes.CDLL(espeakng_loader.get_library_path(), mode=ctypes.RTLD_GLOBAL)


def serve(link: Link) -> None:
    engine = _Engine()
    while True:
        match link.receive():
            case ("voices",):
                link.reply(sorted(engine.voices))
            case ("render", text, rate, voice):
                try:
                    link.reply(engine.render(text, rate, voice))
                except OSError:
                    link.reply(VoiceError("I cannot speak, because the temporary folder cannot be written."))
