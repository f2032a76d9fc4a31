"""Hostile surroundings: closed pipes, full disks, narrow encodings and faults of our own."""

import io
import subprocess
import sys
from pathlib import Path

import pytest

from assistant import Session
from assistant.cli import main
from tests.installed import COMMAND, EXAMPLES, chartsay

COMMUTES = EXAMPLES / "commutes.csv"


@pytest.mark.parametrize("command", [[], ["describe"], ["table"]])
def test_a_closed_pipe_ends_quietly(command):
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([COMMAND, *command, COMMUTES], **pipes) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="Needs /dev/full")
@pytest.mark.parametrize("command", ["describe", "table"])
def test_output_to_a_full_disk_is_reported(command):
    with Path("/dev/full").open("w") as full:
        result = subprocess.run([COMMAND, command, COMMUTES], stdout=full, stderr=subprocess.PIPE, text=True)
    assert result.returncode == 1
    assert result.stderr == "I could not write the output: no space left on device.\n"


def test_a_failed_write_leaves_the_old_file_whole(tmp_path):
    resource = pytest.importorskip("resource")
    path = tmp_path / "chart.xml"
    path.write_text("mine")
    result = chartsay(
        *("table", COMMUTES, "--to", "xml", "--output", path, "--overwrite"),
        env={"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (64, 64)),
    )
    assert (result.returncode, result.stderr) == (1, "I could not write chart.xml: file too large.\n")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("chart.xml", "mine")]


def test_a_console_that_is_not_utf8_gets_the_nearest_letters(tmp_path):
    path = tmp_path / "towns.csv"
    path.write_text("Town,Visitors\nMálaga,9\n東京,4\nKöln,1\n", encoding="utf-8")
    result = chartsay(path, stdin="table\nbraille\n", env={"PYTHONIOENCODING": "ascii"})
    assert (result.returncode, result.stderr) == (0, "")
    assert "Malaga" in result.stdout
    assert "東京" in chartsay("table", path, env={"PYTHONIOENCODING": "ascii"}).stdout


def test_control_characters_never_reach_the_terminal(tmp_path):
    path = tmp_path / "towns.csv"
    path.write_text("Town,Visitors\nLeeds\x1b[2J\x07,9\nYork,4\n")
    result = chartsay(path, stdin="table\nspell \x07bell\nI am interested in \x07\n")
    assert "Leeds" in result.stdout
    assert not {"\x1b", "\x07"} & set(result.stdout)


def test_a_fault_in_one_turn_is_a_sentence_and_the_conversation_goes_on(monkeypatch, capsys):
    monkeypatch.delenv("CHARTSAY_DEBUG", raising=False)
    monkeypatch.setattr(Session, "_more", lambda self: 1 / 0)
    monkeypatch.setattr(sys, "stdin", io.StringIO("more\nwhich is lowest\n"))
    assert main([str(COMMUTES)]) == 0
    _, fault, answer = capsys.readouterr().out.splitlines()
    assert fault.startswith("Something went wrong inside chartsay")
    assert "Oslo" in answer
