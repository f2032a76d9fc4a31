import os
import signal
import subprocess
import sys
import wave
from contextlib import closing, suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.voice.errors import VoiceError
from assistant.voice.rates import FASTEST_RATE
from assistant.voice.speaker import save_speech
from assistant.voice.synthesiser import Synthesiser
from assistant.voice.tones import sonify
from assistant.voice.utterances import LONGEST_UTTERANCE, utterances
from assistant.voice.workers.speech_files import read_speech
from tests.sound_device import no_device_environment, require, wait_until
from tests.voice.processes import is_running, linux_only, workers

SENTENCE = "Sales fell slowly in the first three years, and then they jumped to a new record."


@pytest.fixture
def synthesiser():
    with closing(Synthesiser()) as synthesiser:
        yield synthesiser


def words_a_minute(sound):
    return len(SENTENCE.split()) / sound.seconds * 60


def test_every_utterance_is_whole_and_at_its_own_rate(synthesiser):
    for _ in range(10):
        assert 100 < words_a_minute(synthesiser.render(SENTENCE, 120, "")) < 170
        assert words_a_minute(synthesiser.render(SENTENCE, FASTEST_RATE, "")) >= 450


def test_a_voice_can_be_chosen_and_an_unknown_one_is_the_default(synthesiser):
    voices = synthesiser.voices()
    assert voices
    assert not [voice for voice in voices if "Chinese" in voice or "French" in voice]
    usual = synthesiser.render(SENTENCE, 200, "").seconds
    others = [synthesiser.render(SENTENCE, 200, voice).seconds for voice in voices[:8]]
    assert len(voices) == 1 or max(others) - min(others) > 0.05
    assert synthesiser.render(SENTENCE, 200, "uninstalled").seconds == pytest.approx(usual, abs=0.03)


@linux_only
def test_a_hung_engine_is_replaced(synthesiser):
    hung = wait_until(lambda: workers().get("synthesis"))
    os.kill(hung, signal.SIGSTOP)
    assert synthesiser.render(SENTENCE, 200, "").seconds > 2
    assert not is_running(hung)


def test_an_engine_that_never_starts_gets_a_sentence(monkeypatch, tmp_path):
    (tmp_path / "pyttsx3.py").write_text("raise RuntimeError('no driver')", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(VoiceError, match="speech engine is not working"):
        save_speech("Hello.", tmp_path / "hello.wav")


def test_speech_is_saved_without_a_device_whatever_lies_in_the_working_folder(monkeypatch, tmp_path):
    for name, value in no_device_environment(tmp_path).items():
        monkeypatch.setenv(name, value)
    (tmp_path / "wave.py").write_text("raise SystemExit", encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    save_speech(f"{SENTENCE} ... {SENTENCE}", tmp_path / "said é.wav", rate=200)
    with wave.open(str(tmp_path / "said é.wav")) as wav:
        assert 6 < wav.getnframes() / wav.getframerate() < 12


def test_an_unwritable_file_gets_a_sentence(tmp_path):
    with pytest.raises(VoiceError, match=r"could not write said\.wav"):
        save_speech("Hello.", tmp_path / "absent" / "said.wav")


@pytest.mark.skipif(sys.platform != "linux", reason="The command is eSpeak's")
def test_text_from_a_chart_cannot_command_the_engine(synthesiser):
    slow_down = f"\x0180S {SENTENCE}"
    (safe,) = utterances(slow_down)
    assert synthesiser.render(safe, 300, "").seconds < synthesiser.render(slow_down, 300, "").seconds / 2


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("It rose to 2.5. Then it fell! Why?", ["It rose to 2.5.", "Then it fell!", "Why?"]),
        ("The U.S. Army is in St. Louis. So.", ["The U.S. Army is in St. Louis.", "So."]),
        ("One\n\nTwo", ["One", "Two"]),
        ("<silence/> [[rate 9]]", ["less than silence/ greater than ((rate 9))"]),
        (" \x00 ", []),
    ],
)
def test_utterances(text, pieces):
    assert utterances(text) == pieces


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.text(), st.integers(1, 200))
def test_utterances_are_short_and_plain_and_lose_no_letters(text, times):
    pieces = utterances(text * times)
    assert all(0 < len(piece) <= LONGEST_UTTERANCE for piece in pieces)
    assert not set("".join(pieces)) & set("<>[]\x00\x01\x1b")
    assert sum(map(str.isalnum, "".join(pieces))) >= sum(map(str.isalnum, text * times))


@pytest.mark.parametrize("kind", ["wav", "aiff", "aifc"])
def test_the_files_of_each_engine_are_read(tmp_path, kind):
    require("sox")
    sound = sonify([1, 2])
    sound.save(tmp_path / "in.wav")
    subprocess.run(["sox", tmp_path / "in.wav", tmp_path / f"out.{kind}"], check=True)
    contents = (tmp_path / f"out.{kind}").read_bytes()
    assert read_speech(contents) == sound
    # What macOS calls the same encoding.
    assert read_speech(contents.replace(b"NONE", b"twos", 1)) == sound
    for length in range(100):
        with suppress(ValueError):
            assert len(read_speech(contents[:length]).samples) < length
