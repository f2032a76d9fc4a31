"""The parent's handle on a worker process. Nothing here blocks without a time limit."""

import contextlib
import pickle
import queue
import subprocess
import sys
import threading
from typing import IO, Any

from assistant.voice.errors import VoiceError

# The worker gets our import path, and never the working folder, where a user's wave.py may lie.
_BOOTSTRAP = (
    "import sys; sys.path[:] = sys.argv[2:]; from assistant.voice.workers.link import run; run(sys.argv[1])"
)
_ENDED = object()


class ChildLostError(Exception):
    """The worker has died, or has not answered in time."""


class Child:
    """Runs a module of `workers`, starting it again when a message is sent after `kill`."""

    def __init__(self, worker: str) -> None:
        self._worker = worker
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None
        self._outbox: queue.SimpleQueue[object] = queue.SimpleQueue()
        self._inbox: queue.SimpleQueue[object] = queue.SimpleQueue()
        self._closed = False
        self._start()

    def send(self, *message: object) -> None:
        with self._lock:
            if self._process is None and not self._closed:
                self._start()
            self._outbox.put(message)

    def poll(self, seconds: float) -> Any:
        """The worker's next reply, or None if there is none in time. Raises its VoiceError."""
        inbox = self._inbox
        try:
            reply = inbox.get(timeout=seconds)
        except queue.Empty:
            return None
        if reply is _ENDED:
            inbox.put(_ENDED)
            raise ChildLostError
        if isinstance(reply, VoiceError):
            raise reply
        return reply

    def receive(self, seconds: float) -> Any:
        """The worker's next reply. One that is late counts as hung."""
        reply = self.poll(seconds)
        if reply is None:
            raise ChildLostError
        return reply

    def request(self, *message: object, seconds: float) -> Any:
        """Send and await the reply, trying once more with a new process if this one is lost."""
        try:
            self.send(*message)
            return self.receive(seconds)
        except ChildLostError:
            self.kill()
        try:
            self.send(*message)
            # It may only have been a slow machine, and a new process has its start-up to do too.
            return self.receive(3 * seconds)
        except ChildLostError:
            self.kill()
            raise

    def kill(self) -> None:
        with self._lock:
            process, self._process = self._process, None
            self._outbox.put(_ENDED)
        if process:
            process.kill()
            process.wait()

    def close(self) -> None:
        """Kill the worker for good."""
        self._closed = True
        self.kill()

    def _start(self) -> None:
        self._outbox, self._inbox = queue.SimpleQueue(), queue.SimpleQueue()
        try:
            self._process = _spawn(self._worker)
        except OSError:
            self._inbox.put(_ENDED)
            return
        threading.Thread(target=_write, args=(self._outbox, self._process.stdin), daemon=True).start()
        threading.Thread(target=_read, args=(self._process.stdout, self._inbox), daemon=True).start()


def _spawn(worker: str) -> subprocess.Popen[bytes]:
    """Start a worker apart from the terminal, so that Ctrl+C and its own noise go nowhere."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _BOOTSTRAP, worker, *filter(None, sys.path)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=flags,
    )


def _write(outbox: queue.SimpleQueue[object], pipe: IO[bytes]) -> None:
    with contextlib.suppress(OSError), pipe:
        for message in iter(outbox.get, _ENDED):
            pickle.dump(message, pipe)
            pipe.flush()


def _read(pipe: IO[bytes], inbox: queue.SimpleQueue[object]) -> None:
    try:
        with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError), pipe:
            while True:
                inbox.put(pickle.load(pipe))
    finally:
        inbox.put(_ENDED)
