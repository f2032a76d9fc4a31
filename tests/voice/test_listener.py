import os
import signal
import subprocess
import sys
import wave
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

from assistant.voice import listener as listener_module
from assistant.voice.errors import VoiceError
from assistant.voice.hearing import match
from assistant.voice.listener import Listener
from assistant.voice.microphone import MICROPHONE_LOST, NO_MICROPHONE
from tests.sound_device import RATE, no_device_environment, require, spoken, wait_until, write_wav
from tests.voice.processes import linux_only, workers

QUESTION = "What is the average value?"
TIME = np.arange(2 * RATE) / RATE
HISS = np.random.default_rng(0).normal(0, 1, len(TIME))
NOISES = {
    "silence": 0 * TIME,
    "fan": 800 * HISS,
    "burst": 5000 * HISS * (abs(TIME - 1) < 0.3),
    "knocks": 15000 * np.sin(2 * np.pi * 140 * TIME) * np.exp(-30 * (TIME % 0.5)),
    "typing": 9000 * HISS * np.exp(-70 * (TIME % 0.17)),
    "beep": 8000 * np.sin(2 * np.pi * 990 * TIME) * (abs(TIME - 1) < 0.2),
    "chord": 3000 * sum(np.sin(2 * np.pi * hertz * TIME) for hertz in (262, 330, 392)) * np.exp(-3 * TIME),
}


@pytest.fixture(scope="class")
def shared_listener():
    with closing(Listener()) as listener:
        yield listener


@pytest.fixture
def listener(sound_device):
    with closing(Listener()) as listener:
        yield listener


def samples_of(path):
    with wave.open(str(path)) as wav:
        return np.frombuffer(wav.readframes(wav.getnframes()), "<i2").astype(float)


def listen_during(listener, action, *arguments):
    with ThreadPoolExecutor() as pool:
        acting = pool.submit(action, *arguments)
        words = listener.listen(lambda: False)
        acting.result()
    return words


class TestFiles:
    @pytest.mark.parametrize("voice", ["slt", "rms", "awb", "kal16"])
    def test_a_question_is_heard(self, shared_listener, tmp_path, voice):
        assert "average value" in shared_listener.transcribe(spoken(QUESTION, tmp_path / "q.wav", voice))

    @pytest.mark.parametrize(
        ("name", "format", "effects"),
        [
            ("phone.wav", ["-r", "8000", "-e", "u-law"], []),
            ("studio.wav", ["-r", "48000", "-c", "2", "-b", "24"], []),
            ("float.wav", ["-e", "float"], []),
            ("packed é.flac", [], []),
            ("faint.wav", [], ["vol", "0.03"]),
            ("offset.wav", [], ["vol", "0.3", "dcshift", "0.2"]),
        ],
    )
    def test_other_formats_are_heard(self, shared_listener, tmp_path, name, format, effects):
        require("sox")
        original = spoken(QUESTION, tmp_path / "q.wav", "rms")
        subprocess.run(["sox", "-R", original, *format, tmp_path / name, *effects], check=True)
        assert "average value" in shared_listener.transcribe(tmp_path / name)

    @pytest.mark.parametrize("noise", NOISES)
    def test_noise_is_not_a_question(self, shared_listener, tmp_path, noise):
        shared_listener.expect(["more", "stop", "quit", "Peru"])
        assert shared_listener.transcribe(write_wav(tmp_path / "noise.wav", NOISES[noise])) is None

    def test_expected_names_are_spelt_as_the_chart_has_them(self, shared_listener, tmp_path):
        question = spoken("What is the value of Kyrgyzstan?", tmp_path / "q.wav", "awb")
        shared_listener.expect([])
        assert "Kyrgyzstan" not in shared_listener.transcribe(question)
        shared_listener.expect(labels := ["Kyrgyzstan", "Burundi"])
        assert "Kyrgyzstan" in match(shared_listener.transcribe(question), labels, ()).text

    def test_a_name_that_the_chart_lacks_is_still_heard(self, shared_listener, tmp_path):
        shared_listener.expect(["Australia", "Iceland"])
        words = shared_listener.transcribe(spoken("Compare Austria with Ireland.", tmp_path / "q.wav", "rms"))
        assert "Austria with Ireland" in words

    def test_bad_files_get_a_sentence(self, shared_listener, tmp_path):
        (tmp_path / "text.wav").write_text("not a sound", encoding="utf-8")
        (tmp_path / "empty.wav").touch()
        write_wav(tmp_path / "long.wav", np.zeros(61 * RATE))
        causes = {
            "text": "not a sound",
            "empty": "not a sound",
            "long": "over a minute",
            "absent": "not open",
        }
        for name, cause in causes.items():
            with pytest.raises(VoiceError, match=cause):
                shared_listener.transcribe(tmp_path / f"{name}.wav")

    @linux_only
    def test_a_dead_recogniser_is_replaced(self, shared_listener, tmp_path):
        os.kill(wait_until(lambda: workers().get("recognition")), signal.SIGKILL)
        assert "average" in shared_listener.transcribe(spoken(QUESTION, tmp_path / "q.wav"))


def test_the_microphone_is_open_only_for_each_turn(sound_device, listener):
    assert listener.engine() == "Moonshine"
    assert not sound_device.microphone_is_open()
    for question, word in ((QUESTION, "average"), ("Tell me the lowest number.", "lowest")):
        assert word in listen_during(listener, sound_device.speak, question, "rms")
        wait_until(lambda: not sound_device.microphone_is_open(), "the microphone to close")


def test_a_turn_survives_a_bang_a_pause_and_a_noisy_room(sound_device, listener, tmp_path):
    first, second = (
        samples_of(spoken(text, tmp_path / "q.wav", "rms")) for text in ("What is", "the average?")
    )
    turn = np.concatenate([NOISES["burst"], np.zeros(RATE // 2), first, second, np.zeros(2 * RATE)])
    wav = write_wav(tmp_path / "turn.wav", turn + np.resize(150 * HISS, len(turn)))
    words = listen_during(listener, sound_device.play_into_microphone, wav).lower()
    assert "what is" in words
    assert "average" in words


def test_silence_gives_nothing(listener, monkeypatch):
    monkeypatch.setattr(listener_module, "PATIENCE_SECONDS", 0.5)
    assert listener.listen(lambda: False) is None


def test_cancelling_closes_the_microphone(sound_device, listener, monkeypatch):
    monkeypatch.setattr(listener_module, "PATIENCE_SECONDS", 1000)
    assert listener.listen(cancelled=sound_device.microphone_is_open) is None
    wait_until(lambda: not sound_device.microphone_is_open(), "the microphone to close")


def test_a_microphone_that_vanishes_gets_a_sentence(sound_device, listener, tmp_path):
    def unplug():
        sound_device.play_into_microphone(write_wav(tmp_path / "quiet.wav", np.zeros(RATE)))
        sound_device.kill()

    with pytest.raises(VoiceError, match=MICROPHONE_LOST):
        listen_during(listener, unplug)


@linux_only
def test_no_microphone_gets_a_sentence(monkeypatch, tmp_path):
    for name, value in no_device_environment(tmp_path).items():
        monkeypatch.setenv(name, value)
    with closing(Listener()) as listener, pytest.raises(VoiceError, match=NO_MICROPHONE):
        listener.listen(lambda: False)


def test_a_missing_model_is_reported_without_waiting_for_speech(sound_device, tmp_path, monkeypatch):
    monkeypatch.setattr(listener_module, "PATIENCE_SECONDS", 60)
    with closing(Listener(tmp_path)) as listener:
        for _ in range(2):
            with pytest.raises(VoiceError, match="There is no Vosk model in"):
                listener.listen(lambda: False)


def test_a_damaged_model_is_reported_if_named_and_passed_over_if_found(tmp_path, monkeypatch):
    (tmp_path / "am").mkdir()
    (tmp_path / "am" / "final.mdl").write_bytes(b"damaged")
    with closing(Listener(tmp_path)) as listener, pytest.raises(VoiceError, match="is damaged"):
        listener.engine()
    monkeypatch.setenv("VOSK_MODEL_PATH", str(tmp_path))
    with closing(Listener()) as listener:
        assert listener.engine() == "Moonshine"


def test_with_no_model_at_all_it_says_how_to_get_one(monkeypatch, tmp_path):
    # A package of the same name, without the model, hides the installed one.
    (tmp_path / "moonshine_voice.py").touch()
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    with closing(Listener()) as listener, pytest.raises(VoiceError, match="chartsay download-vosk"):
        listener.engine()


@pytest.mark.skipif(
    "CHARTSAY_VOSK_MODEL" not in os.environ, reason="Set CHARTSAY_VOSK_MODEL to a model's folder"
)
def test_the_real_vosk_engine(sound_device, tmp_path):
    model = Path(os.environ["CHARTSAY_VOSK_MODEL"])
    with closing(Listener(model)) as listener:
        assert listener.engine().startswith("Vosk")
        words = listen_during(listener, sound_device.speak, QUESTION, "rms")
        # A model for another language proves that the engine runs, though not what it hears.
        assert "average" in words if "-en-" in model.name else words
        assert listener.transcribe(write_wav(tmp_path / "fan.wav", NOISES["fan"])) is None
