"""Records from "open" until the next message, replying with (turn, samples) as they come.

When the microphone is missing or stalls the process just ends.
"""

import queue
from array import array
from collections.abc import Generator

from assistant.voice.sound import HEARING_RATE
from assistant.voice.workers.devices import STALL_SECONDS, device_options, load_miniaudio
from assistant.voice.workers.link import Link

miniaudio = load_miniaudio()


def serve(link: Link) -> None:
    while True:
        match link.receive():
            case ("open", turn):
                _record(link, turn)


def _record(link: Link, turn: int) -> None:
    recorded: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    collector = _collect(recorded)
    next(collector)
    device = miniaudio.CaptureDevice(**device_options(miniaudio, HEARING_RATE, channels=1))
    device.start(collector)
    while not link.receive(0):
        link.reply((turn, recorded.get(timeout=STALL_SECONDS)))
    device.close()


def _collect(recorded: queue.SimpleQueue[bytes]) -> Generator[None, "array[int]", None]:
    while True:
        recorded.put((yield).tobytes())
