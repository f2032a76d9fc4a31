import subprocess
import sys

import pytest

from assistant.voice import screen_readers
from assistant.voice.screen_readers import running_screen_reader


def test_the_running_processes_are_listed():
    assert any("py" in name.lower() for name in screen_readers._process_names())


@pytest.mark.skipif(sys.platform != "linux", reason="Names a process through /proc")
def test_a_real_process_is_noticed_while_it_runs(monkeypatch):
    # Under a name of its own, or other tests running now would take it for Orca.
    monkeypatch.setattr(screen_readers, "_SCREEN_READERS", {"test-reader": "Test reader"})
    script = "open('/proc/self/comm', 'w').write('Test-Reader'); print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as process:
        process.stdout.readline()
        assert running_screen_reader() == "Test reader"
        process.communicate(b"\n")
    assert running_screen_reader() is None


@pytest.mark.parametrize(
    ("process", "reader"),
    [
        ("nvda.exe", "NVDA"),
        ("JFW.EXE", "JAWS"),
        ("Narrator.exe", "Narrator"),
        ("VoiceOver", "VoiceOver"),
        ("orca\n", "Orca"),
        ("VoiceOver Utility", None),
        ("orca-slicer", None),
        ("Orca.exe", None),
    ],
)
def test_screen_readers_are_known_by_their_processes(monkeypatch, process, reader):
    monkeypatch.setattr(screen_readers, "_process_names", lambda: ["init", process])
    assert running_screen_reader() == reader
