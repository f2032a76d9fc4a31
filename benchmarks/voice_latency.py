"""The delays that a listener feels, measured at the virtual speaker and microphone.

    python -m benchmarks.voice_latency [--trials 10]

It runs the installed command in a pseudo-terminal, so it needs Linux and what the sound tests need.
"""

import argparse
import os
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from itertools import cycle, islice
from pathlib import Path

import numpy as np

from assistant.settings import SettingsFile
from assistant.voice.tones import DONE, cue
from tests.installed import EXAMPLES, terminal
from tests.sound_device import AUDIBLE, RATE, Recording, SoundDevice, wait_until

CHART = EXAMPLES / "commutes.csv"
QUESTIONS = (
    "Which city is the lowest?",
    "What is the average?",
    "What is the difference between London and Dublin?",
    "What about Oslo?",
    "Which cities are above thirty minutes?",
)
# Longer than any pause within a reply.
QUIET_SECONDS = 1.0


def key_to_silence(device: SoundDevice, trials: int) -> Iterator[float]:
    with terminal(CHART, "--speech", "voice") as user:
        user.prompt()
        for trial in range(trials):
            speaker = device.record()
            user.press("\x15summary\r")  # Ctrl+U clears the key of the trial before.
            speaker.wait_for_sound()
            time.sleep(0.5 + 0.07 * trial)
            # In mid-word: a key pressed in a pause would seem to work at once.
            wait_until(lambda heard=speaker: time.monotonic() - heard.last_sound_at < 0.012, "a word")
            pressed = time.monotonic()
            user.press("x")
            speaker.wait_for_silence(QUIET_SECONDS)
            yield speaker.last_sound_at - pressed
            speaker.stop()


def question_to_sound(device: SoundDevice, trials: int) -> Iterator[tuple[float, float]]:
    """From the question's last sound to the tone that acknowledges it, and to the answer's first word."""
    with terminal(CHART, "--speech", "voice", "--hands-free") as user:
        for question in islice(cycle(QUESTIONS), trials):
            wait_until(device.microphone_is_open, "the microphone to open")
            time.sleep(0.3)  # Lets the listening tone die away.
            speaker, microphone = device.record(), device.record("microphone")
            device.speak(question, "rms")
            user.hear("You said")
            speaker.wait_for_silence(QUIET_SECONDS)
            to_tone = speaker.first_sound_at - microphone.last_sound_at
            yield to_tone, to_tone + tone_to_speech(speaker)
            speaker.stop()
            microphone.stop()


def tone_to_speech(speaker: Recording) -> float:
    loud = np.flatnonzero(np.abs(speaker.samples()) > AUDIBLE)
    seconds = (loud - loud[0]) / RATE
    return float(seconds[seconds > cue(DONE).seconds][0])


def report(name: str, seconds: list[float]) -> None:
    print(f"{name}: median {1000 * statistics.median(seconds):.0f} ms, longest {1000 * max(seconds):.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--trials", type=int, default=10)
    trials = parser.parse_args().trials
    with closing(SoundDevice()) as device, tempfile.TemporaryDirectory() as folder:
        os.environ.update(device.environment, CHARTSAY_CONFIG_DIR=folder)
        SettingsFile(Path(folder, "settings.json")).change(hint_given=True, rate=300)
        report("Key to silence", list(key_to_silence(device, trials)))
        to_tone, to_speech = zip(*question_to_sound(device, trials), strict=True)
        report("End of question to first sound, the tone", list(to_tone))
        report("End of question to first word", list(to_speech))


if __name__ == "__main__":
    main()
