"""A worker's end of the pipes to its parent."""

import importlib
import os
import pickle
import queue
import threading
from typing import IO, Any


class Link:
    """Messages from the parent, and replies to it. The process ends when the parent does."""

    def __init__(self) -> None:
        # The pipes move off the standard streams: engines print, and on Windows a read that is
        # waiting on standard input blocks the loading of libraries.
        incoming = os.fdopen(os.dup(0), "rb")
        self._outgoing = os.fdopen(os.dup(1), "wb")
        nowhere = os.open(os.devnull, os.O_RDWR)
        os.dup2(nowhere, 0)
        os.dup2(nowhere, 1)
        self._messages: queue.SimpleQueue[tuple[Any, ...]] = queue.SimpleQueue()
        threading.Thread(target=self._read, args=(incoming,), daemon=True).start()

    def receive(self, seconds: float | None = None) -> tuple[Any, ...]:
        """The next message, or an empty one if none comes in time."""
        try:
            return self._messages.get(timeout=seconds)
        except queue.Empty:
            return ()

    def reply(self, value: object) -> None:
        pickle.dump(value, self._outgoing)
        self._outgoing.flush()

    def _read(self, incoming: IO[bytes]) -> None:
        try:
            while True:
                self._messages.put(pickle.load(incoming))
        finally:
            # The pipe closes however the parent ends, and the main thread may be stuck in an engine.
            os._exit(0)


def run(worker: str) -> None:
    link = Link()
    try:
        importlib.import_module(f"assistant.voice.workers.{worker}").serve(link)
    finally:
        # An orderly exit would wait on sound devices that may be gone.
        os._exit(1)
