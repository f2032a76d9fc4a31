"""The conversation in a real pseudo-terminal, with real speech on the virtual sound device."""

import subprocess
from contextlib import closing

import pytest

from assistant.settings import SettingsFile
from assistant.voice.listener import Listener
from tests.installed import EXAMPLES, chartsay, terminal
from tests.sound_device import distinct_pitches, wait_until

COMMUTES = EXAMPLES / "commutes.csv"


@pytest.fixture(autouse=True)
def practised_user(config_folder):
    SettingsFile().change(hint_given=True, rate=400, verbosity="brief")


def descendants(pid):
    listed = subprocess.run(["ps", "-A", "-o", "pid=,ppid=,stat="], capture_output=True, text=True).stdout
    running = [line.split() for line in listed.splitlines() if "Z" not in line]
    return {int(child) for child, parent, _ in running if pid in (None, int(parent))}


def test_a_spoken_summary_then_a_spoken_question(sound_device, tmp_path):
    SettingsFile().change(rate=160)
    speaker = sound_device.record()
    with terminal(COMMUTES, "--speech", "voice", "--listen") as user:
        user.prompt()
        speaker.wait_for_silence(1.5)
        summary = speaker.save(tmp_path / "summary.wav")
        user.press("\r")
        sound_device.speak("which city has the lowest commuting time")
        assert "24" in user.hear("You said") + user.hear("Oslo") + user.prompt()
        children = descendants(user.child.pid)
        assert children
        user.press("quit\r")
        assert user.exit_status() == 0
    wait_until(lambda: not children & descendants(None), "the child processes to end")
    with closing(Listener()) as listener:
        assert "london" in listener.transcribe(summary).lower()


@pytest.mark.parametrize("term", ["xterm", "dumb"])
def test_any_key_silences_speech_and_is_not_lost(sound_device, term):
    SettingsFile().change(rate=80, verbosity="full")  # The summary would take half a minute.
    speaker = sound_device.record()
    with terminal(COMMUTES, "--speech", "voice", term=term) as user:
        user.prompt()
        speaker.wait_for_sound()
        user.press("O")
        speaker.wait_for_silence(2)
        assert speaker.seconds_of_sound() < 8
        assert "Oslo" in user.say("slo", expecting="24")


def test_ctrl_c_stops_speech_and_the_voice_lives_on(sound_device):
    SettingsFile().change(rate=80, verbosity="full")
    speaker = sound_device.record()
    with terminal(COMMUTES, "--speech", "voice", term="dumb") as user:
        user.prompt()
        speaker.wait_for_sound()
        user.press("\x03")
        speaker.wait_for_silence(2)
        assert speaker.seconds_of_sound() < 8
        answer = sound_device.record()
        user.say("Oslo", expecting="24")
        answer.wait_for_sound()
        assert "Traceback" not in user.written


def test_a_hands_free_conversation_never_hears_itself(sound_device):
    sound_device.leak_speaker_into_microphone()
    with terminal(COMMUTES, "--speech", "voice", "--hands-free") as user:
        for question, answer in [("which city is the lowest", "Oslo"), ("what about London", "46")]:
            sound_device.speak(question)
            user.hear("You said")
            user.hear(answer)
            wait_until(lambda: not sound_device.microphone_is_open(), "the microphone to close")
        sound_device.speak("goodbye")
        assert user.exit_status() == 0
        assert user.written.count("You said") == 3
        assert "I heard" not in user.written


def test_play_gives_pitches_in_the_order_of_the_values(sound_device):
    speaker = sound_device.record()
    with terminal(COMMUTES, "--speech", "reader") as user:
        user.prompt()
        assert speaker.first_sound_at is None
        user.say("play", expecting="Playing")
        speaker.wait_for_silence(1.5)
    heard, values = distinct_pitches(speaker.samples()), [31, 38, 27, 35, 46, 24, 33]
    assert sorted(range(len(heard)), key=heard.__getitem__) == sorted(range(7), key=values.__getitem__)


def test_the_device_vanishing_is_said_once_and_the_conversation_goes_on(sound_device):
    speaker = sound_device.record()
    with terminal(COMMUTES, "--speech", "voice") as user:
        user.prompt()
        speaker.wait_for_sound()
        sound_device.kill()
        user.press("Dublin\r")
        user.hear("sound device")
        user.say("Oslo", expecting="24")
        user.press("\x04")
        assert user.exit_status() == 0
        assert user.written.count("sound device") == 1
        assert "38" in user.written


def test_piped_input_is_silent(sound_device):
    speaker = sound_device.record()
    result = chartsay(COMMUTES, "--speech", "voice", stdin="Oslo\nplay\n")
    assert "24" in result.stdout
    assert speaker.first_sound_at is None
