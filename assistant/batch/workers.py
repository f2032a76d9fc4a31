"""Worker processes, each given one file at a time, so that a crash costs only that file.

The standard pools do not serve: when one of their workers dies, they hang or give up on every file.
"""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

from assistant.batch.description import Description

Progress = Callable[[str], None]
Describe = Callable[[str, Progress], Iterator[Description]]

_CRASHED = "The reader crashed on this file. It may be damaged, or too large for this computer's memory."


def in_workers(
    describe: Describe, files: Sequence[str], jobs: int, progress: Progress
) -> Iterator[Description]:
    """The descriptions of these files as they are finished. `describe` must be picklable."""
    waiting = deque(files)
    # More workers than cores would only use up memory.
    most = min(jobs, os.cpu_count() or 1)
    workers: list[_Worker] = []
    try:
        while waiting or workers:
            while waiting and len(workers) < most:
                workers.append(_Worker(describe))
                workers[-1].give(waiting.popleft())
            ready = wait([worker.pipe for worker in workers])
            for worker in [worker for worker in workers if worker.pipe in ready]:
                news = worker.news()
                if isinstance(news, Description):
                    yield news
                elif isinstance(news, str):
                    progress(f"{worker.file}: {news}")
                elif waiting and not worker.crashed:
                    worker.give(waiting.popleft())
                else:
                    workers.remove(worker)
                    worker.stop()
                    if worker.crashed:
                        yield Description(worker.file, _CRASHED)
    finally:
        for worker in workers:
            worker.stop()


class _Worker:
    """The parent's side of one worker."""

    def __init__(self, describe: Describe) -> None:
        # Windows and macOS spawn. So does Linux here, so that all behave alike.
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.file = ""
        self.crashed = False
        self._process = context.Process(target=_work, args=(describe, theirs), daemon=True)
        self._process.start()
        theirs.close()

    def give(self, file: str) -> None:
        self.file = file
        with suppress(OSError):  # `news` will find that the worker is gone.
            self.pipe.send(file)

    def news(self) -> Description | str | None:
        """A description, a sentence of progress, or None when work on the file has ended."""
        try:
            news: Description | str | None = self.pipe.recv()
        except (EOFError, OSError):
            self.crashed = True
            return None
        return news

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _work(describe: Describe, pipe: Any) -> None:
    # Ctrl+C reaches every process of the terminal. The parent decides what it means.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):  # The parent has gone.
        while True:
            for description in describe(pipe.recv(), pipe.send):
                pipe.send(description)
            pipe.send(None)
