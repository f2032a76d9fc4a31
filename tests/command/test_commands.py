"""The forms of the `chartsay` command, through pipes."""

import html
import json
import wave

import pytest

from assistant import read_chart
from tests.installed import EXAMPLES, chartsay
from tests.sound_device import spoken

COMMUTES, POWER = EXAMPLES / "commutes.csv", EXAMPLES / "power.csv"


def json_lines(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_a_piped_conversation_prints_one_line_for_each_reply():
    result = chartsay(COMMUTES, stdin="which is lowest\n\nrepeat\nquit\nwhich is highest\n")
    summary, answer, repeated = result.stdout.splitlines()
    assert "London" in summary
    assert "Oslo" in answer
    assert repeated == answer
    assert (result.returncode, result.stderr) == (0, "")


def test_open_changes_chart_and_a_bad_file_leaves_the_old_one(tmp_path):
    turns = f'open {tmp_path / "absent.csv"}\nOslo\nopen "{POWER}"\ncoal in 2020\n'
    _, refusal, oslo, _, coal = chartsay(COMMUTES, stdin=turns).stdout.splitlines()
    assert "absent.csv" in refusal
    assert "24" in oslo
    assert "52" in coal


def test_save_writes_the_transcript_and_overwrites_nothing(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    result = chartsay(COMMUTES, stdin="Oslo\nsave notes\nsave\nsave\nsave sound\n", cwd=tmp_path)
    assert "notes.txt already exists" in result.stdout
    assert (tmp_path / "notes.txt").read_text() == "mine"
    lines = (tmp_path / "chartsay-transcript.txt").read_text(encoding="utf-8").splitlines()
    assert lines[1:3] == ["> Oslo", result.stdout.splitlines()[1]]
    assert (tmp_path / "chartsay-transcript-2.txt").exists()
    assert (tmp_path / "chartsay-sound.wav").read_bytes()[:4] == b"RIFF"


def test_describe_gives_json_lines_and_goes_on_past_a_bad_file(tmp_path):
    result = chartsay("describe", tmp_path / "absent.csv", EXAMPLES / "library-visits.csv", "--json")
    bad, good = json_lines(result)
    assert "absent.csv" in bad["error"]
    assert (good["message"], good["warnings"]) == ("rising-trend", [])
    assert {"file", "text", "parameters", "probability"} <= good.keys()
    assert result.returncode == 1


def test_the_chart_options_reach_the_chart():
    (pie,) = json_lines(chartsay("describe", EXAMPLES / "budget.csv", "--kind", "pie", "--json"))
    assert pie["message"] == "majority-share"
    assert "Vienna" in chartsay(COMMUTES, "--highlight", "Vienna").stdout
    assert "Getting to work" in chartsay("ask", COMMUTES, "--title", "Getting to work", "the title").stdout


def test_save_audio_needs_no_device_and_overwrites_only_when_told(tmp_path):
    path = tmp_path / "summary.wav"
    path.write_text("mine")
    refused = chartsay("describe", COMMUTES, "--save-audio", path)
    assert (refused.returncode, path.read_text()) == (1, "mine")
    assert chartsay("describe", COMMUTES, "--save-audio", path, "--overwrite").returncode == 0
    with wave.open(str(path)) as sound:
        assert sound.getnframes() / sound.getframerate() > 3


def test_ask_answers_each_question_in_one_conversation():
    first, second = json_lines(chartsay("ask", POWER, "coal in 2020", "--json", "and in 2021?"))
    assert list(first) == ["question", "text", "status", "value"]
    assert (first["status"], first["value"], second["value"]) == ("answered", [52], [47])


def test_ask_takes_a_recorded_question(tmp_path):
    recording = spoken("which city is the lowest", tmp_path / "question.wav")
    (answer,) = json_lines(chartsay("ask", COMMUTES, "--audio", recording, "--json"))
    assert answer["value"] == ["Oslo"]


def test_table_writes_csv_and_xml_that_reads_back(tmp_path):
    assert chartsay("table", "-", stdin="Year;Tons\n2021;2,5\n2020;1,5\n").stdout.splitlines() == [
        "Year,Tons",
        "2020,1.5",
        "2021,2.5",
    ]
    chartsay("table", POWER, "--to", "xml", "--output", tmp_path / "power.xml")
    assert read_chart(tmp_path / "power.xml") == read_chart(POWER)


def test_check_passes_with_working_devices(sound_device):
    result = chartsay("check")
    assert "The models for messages and questions work." in result.stdout
    assert "The engine for pictures loads." in result.stdout


@pytest.mark.parametrize("command", [[], ["describe"], ["ask"], ["table"]])
@pytest.mark.parametrize("content", [None, "", "Name,Town\nAda,Leeds\nBo,York\n"])
def test_an_unreadable_file_gets_one_line_and_status_1(tmp_path, command, content):
    path = tmp_path / "chart.csv"
    if content is not None:
        path.write_text(content)
    result = chartsay(*command, path)
    assert (result.returncode, result.stdout) == (1, "")
    assert len(result.stderr.splitlines()) == 1
    assert "went wrong inside" not in result.stderr


@pytest.mark.parametrize(
    "arguments", [[], ["describe"], [COMMUTES, "--kind", "radar"], [COMMUTES, "--chart", "0"]]
)
def test_wrong_usage_gets_one_line_and_status_2(arguments):
    result = chartsay(*arguments)
    assert result.returncode == 2
    assert len(result.stderr.splitlines()) == 1


def test_a_warning_goes_wherever_the_summary_does(tmp_path):
    (table := tmp_path / "dates.csv").write_text("Date,Sales\n01/02/2020,5\n03/04/2020,9\n", encoding="utf-8")
    described = chartsay("describe", table, "--html", tmp_path / "page.html")
    (warning,) = json.loads(chartsay("describe", table, "--json").stdout)["warnings"]
    assert warning in described.stdout
    assert warning in html.unescape((tmp_path / "page.html").read_text(encoding="utf-8"))
    assert chartsay(table).stdout.count(warning) == 1
