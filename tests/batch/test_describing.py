"""Alt text in bulk, through the installed command."""

import json
import os
import time
from pathlib import Path

import pytest

from assistant.batch import Description
from assistant.batch.folders import expand
from assistant.batch.workers import in_workers
from tests.documents import producers as make
from tests.installed import chartsay

RISING = "Year,Sales\n2019,10\n2020,14\n2021,19\n2022,25\n"


@pytest.fixture
def library(tmp_path):
    (tmp_path / "inner").mkdir()
    (tmp_path / "a.csv").write_text(RISING)
    (tmp_path / "b.pptx").write_bytes(b"PK\x03\x04 cut short")
    make.deck(tmp_path / "inner" / "c.pptx", ["This year", "Last year"])
    return tmp_path


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_folder_gives_a_line_for_each_chart_and_goes_on_past_a_bad_file(library, jobs):
    result = chartsay("describe", library, "--json", "--jobs", jobs)
    lines = {
        (Path(line["file"]).name, line.get("chart")): line
        for line in map(json.loads, result.stdout.splitlines())
    }
    assert set(lines) == {("a.csv", 1), ("b.pptx", None), ("c.pptx", 1), ("c.pptx", 2)}
    assert lines["a.csv", 1]["message"] == "rising-trend"
    assert "damaged" in lines["b.pptx", None]["error"]
    assert "Dene" in lines["c.pptx", 2]["text"]
    assert result.returncode == 1


def test_one_chart_of_each_file_can_be_chosen(library):
    result = chartsay("describe", library / "inner" / "c.pptx", library / "a.csv", "--json", "--chart", 2)
    chosen, refused = map(json.loads, result.stdout.splitlines())
    assert (chosen["chart"], refused["error"]) == (2, "There is no chart 2: I found only one chart.")


def test_what_a_folder_holds(tmp_path):
    names = [
        "fig 10.png",
        "fig 2.png",
        "page.html",
        "page_files/a.png",
        ".hidden.csv",
        "~$open.xlsx",
        "a.exe",
    ]
    for name in names:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert [Path(found).name for found in expand([str(tmp_path)])] == ["fig 2.png", "fig 10.png", "page.html"]
    (tmp_path / "empty").mkdir()
    assert "has no tables" in next(expand([str(tmp_path / "empty")])).error


def crash_or_wait(file, progress):
    """A worker's job. On a file that does not exist yet, it waits for it."""
    if file == "fatal":
        os._exit(1)
    yield Description(file)
    while os.sep in file and not Path(file).exists():
        time.sleep(0.01)


def test_a_crash_costs_only_its_own_file():
    described = in_workers(crash_or_wait, ["a", "fatal", "b"], 1, print)
    assert [(each.file, "crashed" in each.error) for each in described] == [
        ("a", False),
        ("fatal", True),
        ("b", False),
    ]


def test_a_description_comes_before_its_file_is_finished(tmp_path):
    described = in_workers(crash_or_wait, [str(tmp_path / "go"), "b"], 1, print)
    assert next(described).file == str(tmp_path / "go")
    (tmp_path / "go").touch()
    assert [each.file for each in described] == ["b"]
