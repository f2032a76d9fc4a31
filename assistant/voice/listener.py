"""Listening for one turn of speech, and turning it into words."""

import time
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path
from typing import cast

from assistant.voice.child import Child, ChildLostError
from assistant.voice.errors import VoiceError
from assistant.voice.microphone import Microphone
from assistant.voice.recording import Recording
from assistant.voice.sound import HEARING_RATE, Sound

# A turn ends after this much silence: longer than a breath, and short enough to answer within a second.
_END_SECONDS = 0.7
# Recognition starts this far into a silence, so the words are ready if the silence lasts.
_PAUSE_SECONDS = 0.25
# How long to wait for someone to start, and to let them go on.
PATIENCE_SECONDS = 8.0
_LONGEST_TURN_SECONDS = 20.0
_LONGEST_FILE_SECONDS = 60
# Long enough for Vosk's largest models to load.
_HUNG_SECONDS = 120.0
_POLL_SECONDS = 0.03


class Listener:
    """The microphone and the recogniser, which loads in the background.

    It uses the given Vosk model, or one in the usual folders, or else the Moonshine model.
    """

    def __init__(self, vosk_model: Path | None = None) -> None:
        self._vosk_model = vosk_model
        self._expected: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())
        self._requests = 0
        self._microphone = Microphone()
        self._recogniser = Child("recognition")
        self._recogniser.send("load", vosk_model)

    def expect(self, vocabulary: Sequence[str], commands: Sequence[str] = ()) -> None:
        """Lean towards the chart's words and the commands, when the sound leaves a choice."""
        self._expected = (tuple(vocabulary), tuple(commands))

    def listen(self, cancelled: Callable[[], bool]) -> str | None:
        """The words of one turn, or None for silence, noise or cancelling. Pass them to `hearing.match`."""
        recording, recognised, words = Recording(), range(0), ""
        with closing(self._microphone.record()) as incoming:
            while not cancelled():
                self._raise_if_engine_failed()
                recording.add(next(incoming))
                if not recording.speech:
                    if recording.seconds > PATIENCE_SECONDS:
                        break
                    continue
                too_long = recording.seconds_since_start > _LONGEST_TURN_SECONDS
                paused = too_long or recording.seconds_since_end >= _PAUSE_SECONDS
                if paused and recording.speech.stop > recognised.stop:
                    recognised = recording.speech
                    words = self._recognise(recording.spoken_part(), cancelled)
                if too_long or recording.seconds_since_end >= _END_SECONDS:
                    if words:
                        return words
                    # A cough or a door does not use up the turn.
                    recording.dismiss()
                    if recording.seconds > PATIENCE_SECONDS:
                        break
        return None

    def transcribe(self, wav: Path) -> str | None:
        """The words in a sound file, or None if it has none."""
        recording = Recording()
        recording.add(_read(Path(wav)))
        if not recording.speech:
            return None
        return self._recognise(recording.spoken_part(), lambda: False) or None

    def engine(self) -> str:
        """The name of the recogniser, once it has loaded."""
        return self._request("name", None, lambda: False)

    def close(self) -> None:
        self._microphone.close()
        self._recogniser.close()

    def _recognise(self, speech: Sound, cancelled: Callable[[], bool]) -> str:
        return self._request("recognise", (speech.samples, self._expected), cancelled)

    def _request(self, job: str, details: object, cancelled: Callable[[], bool]) -> str:
        for _ in range(2):
            self._requests += 1
            self._recogniser.send(job, self._requests, details)
            try:
                return self._await_reply(cancelled)
            except ChildLostError:
                self._restart()
            except VoiceError:
                self._restart()
                raise
        raise VoiceError("The speech recogniser has stopped working.")

    def _await_reply(self, cancelled: Callable[[], bool]) -> str:
        deadline = time.monotonic() + _HUNG_SECONDS
        while not cancelled():
            reply = self._recogniser.poll(_POLL_SECONDS)
            # Others answer requests that were cancelled.
            if reply and reply[0] == self._requests:
                return cast(str, reply[1])
            if time.monotonic() > deadline:
                raise ChildLostError
        return ""

    def _raise_if_engine_failed(self) -> None:
        """Say that there is no engine now, and not after the user has spoken."""
        try:
            self._recogniser.poll(0)
        except ChildLostError:
            self._request("name", None, lambda: False)
        except VoiceError:
            self._restart()
            raise

    def _restart(self) -> None:
        self._recogniser.kill()
        self._recogniser.send("load", self._vosk_model)


def _read(path: Path) -> bytes:
    """The samples of a WAV, FLAC, MP3 or Ogg file, as the recogniser needs them."""
    import miniaudio

    samples = bytearray()
    try:
        for piece in miniaudio.stream_memory(path.read_bytes(), nchannels=1, sample_rate=HEARING_RATE):
            samples += piece.tobytes()
            if len(samples) > _LONGEST_FILE_SECONDS * HEARING_RATE * piece.itemsize:
                raise VoiceError(f"{path.name} is over a minute long. Record one question in each file.")
    except OSError as error:
        raise VoiceError(f"I could not open {path.name}. {error.strerror}.") from error
    except miniaudio.MiniaudioError as error:
        raise VoiceError(f"{path.name} is not a sound file that I can read. Save it as WAV.") from error
    return bytes(samples)
