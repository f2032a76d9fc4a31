import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.voice.tones import DONE, ERROR, LISTENING, MOST_NOTES, Cue, cue, sonify
from assistant.voice.workers.speech_files import read_speech
from tests.sound_device import pitches


def stereo(sound):
    return np.frombuffer(sound.samples, np.int16).reshape(-1, 2).astype(float)


def notes(sound):
    return pitches(stereo(sound).mean(axis=1), sound.rate)


def test_equal_steps_in_value_are_equal_intervals():
    assert notes(sonify([-10, 0, 10, 0, 0])) == pytest.approx([220, 440, 880, 440, 440], abs=3)


def test_notes_move_from_left_to_right():
    levels = [np.abs(note).max(axis=0) for note in np.array_split(stereo(sonify([5] * 5)), 5)]
    rightness = [right / (left + right) for left, right in levels]
    assert rightness == sorted(rightness)
    assert 0.05 < rightness[0] < 0.25
    assert 0.75 < rightness[-1] < 0.95


@pytest.mark.parametrize("missing", [None, math.nan, math.inf])
def test_a_missing_value_is_a_rest_that_keeps_its_place(missing):
    first, gap, last = np.array_split(stereo(sonify([1, missing, 2])), 3)
    assert first.any()
    assert not gap.any()
    assert last.any()


def test_a_long_series_is_short_and_keeps_its_peak_and_trough():
    values = [0.0] * 100_000
    values[25_100], values[75_100] = 1, -1
    sound = sonify(values)
    heard = notes(sound)
    assert sound.seconds < 10
    assert len(heard) == MOST_NOTES
    assert [heard[25], heard[50], heard[75]] == pytest.approx([880, 440, 220], abs=5)


def test_the_cues_are_short_and_differ_in_shape():
    assert all(cue(each).seconds < 0.3 for each in Cue)
    slopes = [
        np.sign(round(notes(cue(each))[-1] - notes(cue(each))[0], -1)) for each in (LISTENING, DONE, ERROR)
    ]
    assert slopes == [1, -1, 0]


def test_a_saved_sound_reads_back(tmp_path):
    sonify([1, 2]).save(tmp_path / "series.wav")
    assert read_speech((tmp_path / "series.wav").read_bytes()) == sonify([1, 2])


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(st.none() | st.floats(), max_size=6))
def test_any_values_give_one_note_each_in_the_order_of_their_sizes(values):
    known = [value for value in values if value is not None and math.isfinite(value)]
    heard = notes(sonify(values))
    by_size = [pitch for _, pitch in sorted(zip(known, heard, strict=True))]
    assert all(np.diff(by_size) >= -2)
