"""The microphone, which is open only while someone is reading from it."""

import time
from collections.abc import Generator

from assistant.voice.child import Child, ChildLostError
from assistant.voice.errors import VoiceError

NO_MICROPHONE = "I cannot find a microphone."
MICROPHONE_LOST = "The microphone has stopped working."
# The worker notices a stalled device itself. This is for a worker that has hung.
_HUNG_SECONDS = 15.0
_POLL_SECONDS = 0.03


class Microphone:
    def __init__(self) -> None:
        self._child = Child("capture")
        self._turn = 0

    def record(self) -> Generator[bytes, None, None]:
        """Yield what has come in since the last time, which may be nothing, until closed."""
        has_worked = False
        # The worker may have died since the last turn, so a second one is tried.
        for _ in range(2):
            self._turn += 1
            self._child.send("open", self._turn)
            last_heard = time.monotonic()
            try:
                while True:
                    if samples := self._drain():
                        has_worked, last_heard = True, time.monotonic()
                    elif time.monotonic() - last_heard > _HUNG_SECONDS:
                        raise ChildLostError
                    yield samples
            except ChildLostError:
                self._child.kill()
                if has_worked:
                    raise VoiceError(MICROPHONE_LOST) from None
            except BaseException:
                self._child.send("close")
                raise
        raise VoiceError(NO_MICROPHONE)

    def close(self) -> None:
        self._child.close()

    def _drain(self) -> bytes:
        pieces: list[bytes] = []
        while reply := self._child.poll(0 if pieces else _POLL_SECONDS):
            turn, samples = reply
            if turn == self._turn:
                pieces.append(samples)
        return b"".join(pieces)
