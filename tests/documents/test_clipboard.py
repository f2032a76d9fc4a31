"""The clipboard, for real under Xvfb."""

import io
import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest
from PIL import Image, ImageGrab

from recognition.chart import ChartError
from recognition.readers import read_clipboard
from recognition.readers.documents.clipboard import linux, read_copied
from recognition.readers.options import Options
from tests.documents import producers as make
from tests.documents.producers import ROWS, rows_of
from tests.documents.server import serving
from tests.installed import chartsay
from tests.tools import program

CELLS = "Orchard\tTonnes\r\n" + "".join(f"{label}\t{value}\r\n" for label, value in ROWS)
XCLIP = ["xclip", "-selection", "clipboard"]


@pytest.fixture
def copy(monkeypatch):
    """Starts an X server, and gives a function that puts bytes on its clipboard and returns their owner."""
    if sys.platform != "linux":
        pytest.skip("Xvfb is for Linux, and a test must leave the user's own clipboard alone")
    program("xclip")
    with ExitStack() as stack:

        def start(*command):
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
            process = stack.enter_context(subprocess.Popen(command, **pipes))
            stack.callback(process.kill if command[0] == "xclip" else process.terminate)
            return process

        def copy(data, target="UTF8_STRING"):
            owner = start(*XCLIP, "-quiet", "-target", target)
            owner.stdin.write(data)
            owner.stdin.close()
            for _ in range(600):
                if subprocess.run([*XCLIP, "-out", "-target", target], capture_output=True).stdout == data:
                    return owner
                time.sleep(0.05)
            pytest.fail("xclip did not take the clipboard")

        server = start(program("Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-noreset")
        monkeypatch.setenv("DISPLAY", f":{int(server.stdout.readline())}")
        monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
        yield copy


def test_copied_cells_pictures_and_files(copy, tmp_path):
    deck = make.deck(tmp_path / "my deck.pptx")
    for data, target in [
        (CELLS.encode(), "UTF8_STRING"),
        (make.plotted(), "image/png"),
        (f"{deck.as_uri()}\r\n".encode(), "text/uri-list"),
    ]:
        copy(data, target)
        assert [rows_of(chart) for chart in read_clipboard()] == [ROWS]


def test_the_option_and_the_command(copy, tmp_path):
    copy(CELLS.encode())
    assert chartsay("table", "--clipboard").stdout.split()[:2] == ["Orchard,Tonnes", "Ashby,42.5"]
    (tmp_path / "other.csv").write_text("Town,People\nOne,5\nTwo,9\n")
    assert "77.5" in chartsay(tmp_path / "other.csv", stdin="paste\nhighest\n").stdout


def test_what_is_no_chart_is_neither_spoken_nor_fetched(copy):
    with pytest.raises(ChartError, match="clipboard is empty"):
        read_clipboard()
    copy(b"hunter2")
    with pytest.raises(ChartError, match=r"^(?!.*hunter2).*no table of numbers"):
        read_clipboard()
    with serving() as site:
        copy(site.url().encode())
        with pytest.raises(ChartError, match="holds a web address"):
            read_clipboard()
    assert site.asked == []


def test_an_owner_that_has_stopped_answering(copy, monkeypatch):
    os.kill(copy(CELLS.encode()).pid, signal.SIGSTOP)
    monkeypatch.setattr(linux, "MAX_SECONDS", 0.3)
    with pytest.raises(ChartError, match="does not answer"):
        read_clipboard()


@pytest.mark.parametrize(
    ("display", "sentence"), [("", "outside a desktop"), (":0", "Install the package xclip")]
)
def test_without_a_desktop_or_a_helper(monkeypatch, display, sentence):
    for name, value in {"DISPLAY": display, "WAYLAND_DISPLAY": "", "PATH": ""}.items():
        monkeypatch.setenv(name, value)
    with pytest.raises(ChartError, match=sentence):
        linux.LinuxClipboard()


@pytest.mark.skipif(sys.platform == "darwin", reason="It would ask for the user's own copied files")
@pytest.mark.parametrize("case", ["cells and their picture", "a picture and its description", "a file"])
def test_the_choice_among_what_windows_offers(monkeypatch, tmp_path, case):
    """Only the two library calls that reach the system are stood in for."""
    from recognition.readers.documents.clipboard import desktop

    text, grabbed = {
        "cells and their picture": lambda: (CELLS, Image.new("RGB", (300, 200))),
        "a picture and its description": lambda: ("Chart 1\n", Image.open(io.BytesIO(make.plotted()))),
        "a file": lambda: ("", [str(make.deck(tmp_path / "deck.pptx"))]),
    }[case]()
    monkeypatch.setattr(desktop.pyperclip, "paste", lambda: text)
    monkeypatch.setattr(ImageGrab, "grabclipboard", lambda: grabbed)
    assert rows_of(read_copied(Options(), desktop.DesktopClipboard())[0]) == ROWS
