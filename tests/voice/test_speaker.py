import os
import signal
import subprocess
import sys
from contextlib import closing

import numpy as np
import pytest

from assistant.voice import speaker as speaker_module
from assistant.voice.listener import Listener
from assistant.voice.speaker import DEVICE_LOST, NO_DEVICE, Speaker
from assistant.voice.tones import sonify
from tests.sound_device import distinct_pitches, no_device_environment, wait_until
from tests.voice.processes import is_running, linux_only, workers

# Longer than any test's patience, so a test that hears its end has heard it stopped.
ENDLESS = "This sentence is one of a great many that go on and on. " * 200
LOW_THEN_HIGH = pytest.approx([220, 880], rel=0.05)


@pytest.fixture
def troubles():
    return []


@pytest.fixture
def speaker(sound_device, troubles):
    with closing(Speaker(troubles.append)) as speaker:
        yield speaker


def played(sound_device, speaker, *sounds):
    recording = sound_device.record()
    for sound in sounds:
        speaker.play(sound)
    speaker.wait()
    recording.wait_for_silence(0.3)
    return recording.samples()


def test_sentences_come_out_of_the_speaker_in_order(sound_device, speaker, troubles, tmp_path):
    recording = sound_device.record()
    speaker.rate = 150
    # The listener expects questions about charts, and bends other speech towards them.
    speaker.say("Which is the highest value? Which is the lowest value?")
    speaker.say("What is the average?")
    assert speaker.busy
    speaker.wait()
    assert not speaker.busy
    recording.wait_for_silence()
    with closing(Listener()) as listener:
        words = listener.transcribe(recording.save(tmp_path / "heard.wav")).lower()
    assert words.index("highest") < words.index("lowest") < words.index("average")
    assert troubles == []


def test_queued_sounds_follow_one_another(sound_device, speaker):
    samples = played(sound_device, speaker, sonify([1, 2, 3]), sonify([2, 1, 3]))
    assert distinct_pitches(samples) == pytest.approx([220, 440, 880, 440, 220, 880], rel=0.05)


def test_stop_silences_and_forgets_the_queue_but_not_what_comes_next(sound_device, speaker):
    recording = sound_device.record()
    speaker.say(ENDLESS)
    recording.wait_for_sound()
    speaker.stop()
    assert not speaker.busy
    recording.wait_for_silence()
    assert distinct_pitches(played(sound_device, speaker, sonify([1, 2]))) == LOW_THEN_HIGH


def test_only_the_last_of_many_interrupted_replies_is_played_out(sound_device, speaker):
    recording = sound_device.record()
    for _ in range(50):
        speaker.say(ENDLESS)
        speaker.stop()
    speaker.play(sonify([1, 2]))
    speaker.wait()
    recording.wait_for_silence()
    assert distinct_pitches(recording.samples())[-2:] == LOW_THEN_HIGH


def test_volume_scales_the_sound(sound_device, speaker):
    loud = np.abs(played(sound_device, speaker, sonify([1]))).max()
    speaker.volume = 0.25
    assert np.abs(played(sound_device, speaker, sonify([1]))).max() == pytest.approx(loud / 4, rel=0.2)


@pytest.mark.parametrize("worker", ["synthesis", "playback"])
def test_a_dead_worker_is_replaced(sound_device, speaker, troubles, worker):
    os.kill(wait_until(lambda: workers().get(worker)), signal.SIGKILL)
    recording = sound_device.record()
    speaker.say("Still here.")
    recording.wait_for_sound()
    assert troubles == []


def test_a_hung_player_is_replaced(sound_device, speaker, troubles, monkeypatch):
    monkeypatch.setattr(speaker_module, "_OVERRUN_SECONDS", 4)
    hung = wait_until(lambda: workers().get("playback"))
    os.kill(hung, signal.SIGSTOP)
    assert distinct_pitches(played(sound_device, speaker, sonify([1, 2]))) == LOW_THEN_HIGH
    assert not is_running(hung)
    assert troubles == []


def test_a_device_that_vanishes_is_reported_once(sound_device, speaker, troubles):
    recording = sound_device.record()
    speaker.say(ENDLESS)
    recording.wait_for_sound()
    sound_device.kill()
    speaker.wait()
    speaker.say("Anyone there?")
    assert not speaker.busy
    assert not speaker.available
    assert troubles == [f"{DEVICE_LOST} I will go on in text."]
    wait_until(lambda: not workers())


@linux_only
def test_no_device_is_reported_once_and_the_libraries_print_nothing(monkeypatch, tmp_path, capfd, troubles):
    for name, value in no_device_environment(tmp_path).items():
        monkeypatch.setenv(name, value)
    with closing(Speaker(troubles.append)) as speaker:
        for _ in range(2):
            speaker.say("One. Two.")
            speaker.wait()
    assert troubles == [f"{NO_DEVICE} I will go on in text."]
    assert capfd.readouterr() == ("", "")


PARENT = """
import signal, sys
from assistant.voice.listener import Listener
from assistant.voice.speaker import Speaker
signal.signal(signal.SIGINT, lambda *_: print("interrupted", flush=True))
speaker, listener = Speaker(print), Listener()
speaker.say("On and on it goes. " * 500)
sys.stdin.read()
"""


def test_workers_ignore_ctrl_c_and_end_with_a_killed_parent(sound_device):
    recording = sound_device.record()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen([sys.executable, "-c", PARENT], start_new_session=True, **pipes) as parent:
        recording.wait_for_sound()
        before = workers(parent.pid)
        assert sorted(before) == ["capture", "playback", "recognition", "synthesis"]
        os.killpg(parent.pid, signal.SIGINT)
        assert parent.stdout.readline() == b"interrupted\n"
        heard = recording.last_sound_at
        wait_until(lambda: recording.last_sound_at > heard + 0.5, "the speech to go on")
        assert workers(parent.pid) == before
        parent.kill()
        wait_until(lambda: not any(map(is_running, before.values())), "the workers to end")
        assert parent.stdout.read() == b""
