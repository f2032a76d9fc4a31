"""Tones: the short cues, and a series played as notes."""

import math
from array import array
from collections.abc import Sequence
from enum import Enum
from functools import cache

from assistant.voice.sound import PLAYING_RATE, Sound

__all__ = ["DONE", "ERROR", "LISTENING", "Cue", "Sound", "cue", "sonify"]

# Two octaves that small speakers and older ears both manage. Equal steps in value are equal
# musical intervals, which is how pitch is heard.
LOWEST_HERTZ = 220.0
HIGHEST_HERTZ = 880.0
# A series is played in about this time, with notes neither dragging nor too short to have a pitch.
_SERIES_SECONDS = 5.0
_LONGEST_STEP_SECONDS = 0.3
_SHORTEST_STEP_SECONDS = 0.08
MOST_NOTES = 100
# The rest of each step is silence, so that equal neighbours are still heard as two notes.
_SOUNDING_SHARE = 0.8
# A note that starts or ends abruptly clicks.
_FADE_SECONDS = 0.008
_CUE_NOTE_SECONDS = 0.07
_AMPLITUDE = 11000
# Short of fully left and right, so that someone using one ear still hears every note.
_WIDEST_PAN = 0.75


class Cue(Enum):
    """Each cue's notes, in hertz: rising to listen, falling when done, low and level for an error."""

    LISTENING = (660, 990)
    DONE = (880, 587)
    ERROR = (196, 196, 196)


LISTENING, DONE, ERROR = Cue.LISTENING, Cue.DONE, Cue.ERROR


@cache
def cue(which: Cue) -> Sound:
    notes = (_note(hertz, _CUE_NOTE_SECONDS, pan=0) for hertz in which.value)
    return Sound(b"".join(notes), channels=2)


def sonify(values: Sequence[float | None]) -> Sound:
    """One note for each value: higher for larger, moving from left to right. Missing values are rests."""
    heights = _thinned(_heights(values))
    step = min(max(_SERIES_SECONDS / max(len(heights), 1), _SHORTEST_STEP_SECONDS), _LONGEST_STEP_SECONDS)
    middle = (len(heights) - 1) / 2
    notes = (
        _note(_pitch(height), step, pan=_WIDEST_PAN * (index - middle) / (middle or 1))
        for index, height in enumerate(heights)
    )
    return Sound(b"".join(notes), channels=2)


def _heights(values: Sequence[float | None]) -> list[float | None]:
    """Each value's place between the lowest, 0, and the highest, 1."""
    # Halved so that the span of the largest floats does not overflow.
    halves = [value / 2 if value is not None and math.isfinite(value) else None for value in values]
    known = [half for half in halves if half is not None] or [0.0]
    low, span = min(known), max(known) - min(known)
    return [None if half is None else (half - low) / span if span else 0.5 for half in halves]


def _thinned(heights: list[float | None]) -> list[float | None]:
    """Average a long series down to MOST_NOTES, keeping its peak and its trough."""
    if len(heights) <= MOST_NOTES:
        return heights
    extremes = [heights.index(extreme) for extreme in (1.0, 0.0) if extreme in heights]
    notes: list[float | None] = []
    for note in range(MOST_NOTES):
        run = range(note * len(heights) // MOST_NOTES, (note + 1) * len(heights) // MOST_NOTES)
        chosen = [index for index in extremes if index in run][:1] or run
        known = [height for index in chosen if (height := heights[index]) is not None]
        notes.append(sum(known) / len(known) if known else None)
    return notes


def _pitch(height: float | None) -> float:
    """Hertz, with 0 for a rest."""
    return 0.0 if height is None else LOWEST_HERTZ * math.pow(HIGHEST_HERTZ / LOWEST_HERTZ, height)


def _note(hertz: float, seconds: float, pan: float) -> bytes:
    """A stereo note and the gap after it. `pan` runs from -1, left, to 1, right."""
    frames = round(seconds * PLAYING_RATE)
    sounding, fade = round(frames * _SOUNDING_SHARE), round(_FADE_SECONDS * PLAYING_RATE)
    turn = math.tau * hertz / PLAYING_RATE
    wave = [math.sin(turn * index) for index in range(sounding)]
    for index in range(fade):
        wave[index] *= index / fade
        wave[-1 - index] *= index / fade
    stereo = array("h", [0]) * (2 * frames)
    angle = (pan + 1) * math.pi / 4
    for channel, gain in enumerate((_AMPLITUDE * math.cos(angle), _AMPLITUDE * math.sin(angle))):
        stereo[channel : 2 * sounding : 2] = array("h", [int(gain * sample) for sample in wave])
    return stereo.tobytes()
