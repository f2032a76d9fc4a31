"""A private PulseAudio server with a speaker that can be recorded and a microphone that can be spoken into.

Import the `sound_device` fixture to use it. It points this process, and so its children, at the server.
"""

import os
import shutil
import subprocess
import tempfile
import threading
import time
import wave
from pathlib import Path

import numpy as np
import pytest

RATE = 16000
PROGRAMS = ("pulseaudio", "pactl", "parec", "paplay", "flite")
# Generous, for loaded machines. A passing test never waits this long.
PATIENCE_SECONDS = 90
# Of 32,767. The virtual speaker's own silence is exactly 0.
AUDIBLE = 200


def wait_until(condition, what="the condition", seconds=PATIENCE_SECONDS):
    """Poll until the condition gives something true, and return that."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Gave up waiting for {what}")
        time.sleep(0.02)
    return result


def require(*programs):
    """Skip the test if a program is missing, or fail it where sound tests must run."""
    if missing := [program for program in programs if not shutil.which(program)]:
        reason = f"Sound tests need {', '.join(missing)}"
        if os.environ.get("CHARTSAY_REQUIRE_SOUND") == "1":
            pytest.fail(reason)
        pytest.skip(reason)


def spoken(text, path, voice="slt"):
    """Write the text, as spoken by one of flite's voices, to a WAV file."""
    require("flite")
    subprocess.run(["flite", "-voice", voice, "-t", text, "-o", str(path)], check=True)
    return Path(path)


def write_wav(path, samples, rate=RATE):
    with wave.open(str(path), "wb") as wav:
        wav.setparams((1, 2, rate, 0, "NONE", ""))
        wav.writeframes(np.clip(samples, -32768, 32767).astype("<i2").tobytes())
    return Path(path)


def pitches(samples, rate=RATE):
    """The pitch in hertz of each note, in mono sound made of separate notes."""
    loud = np.flatnonzero(np.abs(samples) > AUDIBLE)
    notes = np.split(loud, np.flatnonzero(np.diff(loud) > rate * 0.008) + 1)
    return [
        float(np.abs(np.fft.rfft(samples[note[0] : note[-1]], n=rate)).argmax())
        for note in notes
        if len(note) > rate * 0.02
    ]


def distinct_pitches(samples):
    """Less repeats, as a loaded machine may break a note in two."""
    found = pitches(samples)
    return [
        pitch for pitch, before in zip(found, [0, *found], strict=False) if abs(before / pitch - 1) > 0.06
    ]


def no_device_environment(folder):
    """Variables under which no sound device is found, even on a Linux machine that has one."""
    (Path(folder) / "empty.conf").write_text("", encoding="utf-8")
    return {
        "PULSE_SERVER": f"unix:{folder}/absent",
        "ALSA_CONFIG_PATH": f"{folder}/empty.conf",
        "JACK_NO_START_SERVER": "1",
        "JACK_DEFAULT_SERVER": "absent",
    }


class Recording:
    """What one of the virtual devices plays from now on. Times are those of `time.monotonic`."""

    def __init__(self, source, environment):
        self.first_sound_at = None
        self.last_sound_at = None
        self._chunks = []
        self._quiet_samples = 0
        options = ["--format=s16le", f"--rate={RATE}", "--channels=1", "--latency-msec=10"]
        self._process = subprocess.Popen(
            ["parec", "-d", source, *options],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment,
        )
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        wait_until(lambda: self._chunks, "the recording to start")

    def samples(self):
        return np.concatenate(self._chunks[:]).astype(float)

    def seconds_of_sound(self):
        """The time from the first audible sample to the last."""
        loud = np.flatnonzero(np.abs(self.samples()) > AUDIBLE)
        return (loud[-1] - loud[0]) / RATE if len(loud) else 0.0

    def wait_for_sound(self):
        wait_until(lambda: self.first_sound_at, "a sound")

    def wait_for_silence(self, seconds=0.7):
        """Wait for a sound, if there has been none, and then for this much recorded silence."""
        self.wait_for_sound()
        wait_until(lambda: self._quiet_samples >= seconds * RATE, "silence")

    def save(self, path):
        return write_wav(path, self.samples())

    def stop(self):
        self._process.kill()
        self._process.wait()
        self._reader.join()
        self._process.stdout.close()

    def _read(self):
        while len(data := self._process.stdout.read(RATE // 50)) == RATE // 50:
            chunk = np.frombuffer(data, "<i2").astype(int)
            self._chunks.append(chunk)
            if np.abs(chunk).max() > AUDIBLE:
                self._quiet_samples = 0
                self.last_sound_at = time.monotonic()
                self.first_sound_at = self.first_sound_at or self.last_sound_at
            else:
                self._quiet_samples += len(chunk)


class SoundDevice:
    """The server. `environment` holds the variables to add to a process that should use it."""

    def __init__(self):
        # Not pytest's tmp_path: a socket's path may be only about 100 characters long.
        self._folder = Path(tempfile.mkdtemp(prefix="sound-"))
        self._recordings = []
        socket = self._folder / "socket"
        self.environment = no_device_environment(self._folder) | {
            "PULSE_SERVER": f"unix:{socket}",
            "PULSE_COOKIE": str(self._folder / "cookie"),
        }
        private = {name: str(self._folder) for name in ("HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME")}
        self._own_environment = os.environ | self.environment | private
        modules = [
            "module-null-sink sink_name=speaker norewinds=1",
            "module-null-sink sink_name=microphone norewinds=1",
            f"module-native-protocol-unix socket={socket} auth-anonymous=1",
        ]
        options = ["-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm"]
        self._server = subprocess.Popen(
            ["pulseaudio", *options, *(f"--load={module}" for module in modules)],
            env=self._own_environment,
            stderr=subprocess.DEVNULL,
        )
        wait_until(socket.exists, "the sound server to start")
        self._run("pactl", "set-default-sink", "speaker")
        self._run("pactl", "set-default-source", "microphone.monitor")

    def record(self, device="speaker"):
        """Start recording the speaker, or the "microphone"."""
        self._recordings.append(Recording(f"{device}.monitor", self._own_environment))
        return self._recordings[-1]

    def microphone_is_open(self):
        """Whether chartsay is listening."""
        return 'application.name = "chartsay"' in self._run("pactl", "list", "source-outputs")

    def speak(self, text, voice="slt"):
        """Wait until chartsay listens, then say this into the microphone."""
        self.play_into_microphone(spoken(text, self._folder / "question.wav", voice))

    def play_into_microphone(self, wav):
        """Wait until chartsay listens, then play the file to its end."""
        wait_until(self.microphone_is_open, "the microphone to open")
        self._run("paplay", "-d", "microphone", str(wav))

    def leak_speaker_into_microphone(self):
        """From now on the microphone hears the speaker, as a laptop's does."""
        route = ["source=speaker.monitor", "sink=microphone", "latency_msec=30", "adjust_time=0"]
        self._run("pactl", "load-module", "module-loopback", *route)

    def kill(self):
        """Make the devices vanish."""
        self._server.kill()
        self._server.wait()

    def close(self):
        for recording in self._recordings:
            recording.stop()
        self.kill()
        shutil.rmtree(self._folder, ignore_errors=True)

    def _run(self, *command):
        environment = self._own_environment | {"LC_ALL": "C"}
        return subprocess.run(
            command, env=environment, check=True, capture_output=True, text=True, timeout=PATIENCE_SECONDS
        ).stdout


@pytest.fixture
def sound_device(monkeypatch):
    require(*PROGRAMS)
    device = SoundDevice()
    for name, value in device.environment.items():
        monkeypatch.setenv(name, value)
    yield device
    device.close()
