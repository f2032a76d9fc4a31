"""Chart XML and CSV: what is written reads back."""

import csv
import io
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant import ChartError, read_chart
from recognition.chart import (
    Axis,
    Channel,
    Chart,
    Colour,
    Detail,
    Kind,
    Labels,
    Mark,
    Panel,
    Provenance,
    Series,
    Texts,
    Unit,
)
from recognition.chart.labelling import labels_from
from recognition.chart.text import clean_label
from recognition.readers.dispatch import charts_in
from recognition.readers.export import to_csv, to_xml
from tests.installed import EXAMPLES

TEXT = st.text(max_size=12).map(clean_label)
NUMBER = st.floats(-1e100, 1e100)
COLOUR = st.builds(Colour, TEXT.filter(bool), st.sampled_from(["", "#1f3a5f"]))
AXIS = st.builds(Axis, TEXT, st.none() | NUMBER, st.none() | NUMBER, st.booleans())


@st.composite
def panels(draw):
    rows = draw(st.integers(1, 4))
    column = st.builds(
        Labels,
        TEXT,
        st.tuples(*[TEXT] * rows),
        channel=st.sampled_from(Channel),
        colours=st.lists(st.tuples(TEXT, COLOUR), max_size=2).map(tuple),
    )
    years = labels_from("Year", [str(2000 + row) for row in range(rows)])
    other = st.builds(
        Series,
        TEXT,
        st.tuples(*[st.none() | NUMBER] * rows),
        st.builds(Unit, TEXT, st.sampled_from([1.0, 1e3, 1e9])),
        st.sampled_from(Channel),
        st.none() | st.sampled_from(Mark),
        st.none() | COLOUR,
        st.booleans(),
        st.booleans(),
        st.sampled_from(Provenance),
    )
    series = (Series(draw(TEXT), (draw(NUMBER),) * rows), *draw(st.lists(other, max_size=2)))
    detail = st.builds(
        Detail,
        st.integers(0, rows - 1),
        st.none() | st.integers(0, len(series) - 1),
        st.booleans(),
        st.none() | COLOUR,
        TEXT,
        TEXT,
        st.booleans(),
        st.booleans(),
        st.none() | st.sampled_from(Provenance),
    )
    return Panel(
        draw(st.sampled_from([Kind.BAR, Kind.LINE, Kind.PIE])),
        draw(column | st.just(years)),
        series,
        tuple(draw(st.lists(column, max_size=1))),
        draw(TEXT),
        frozenset(draw(st.sampled_from([(), range(1, rows)[-1:]]))),
        tuple(draw(st.lists(detail, max_size=3))),
        *draw(st.tuples(AXIS, AXIS, st.booleans(), st.booleans(), st.booleans(), TEXT, TEXT, TEXT)),
    )


SENTENCES = st.lists(TEXT, max_size=2).map(tuple)
CHARTS = st.builds(
    Chart,
    st.lists(panels(), min_size=1, max_size=2).map(tuple),
    st.builds(Texts, TEXT, TEXT, SENTENCES, TEXT, TEXT),
    SENTENCES,
)
VERSION_1 = Path(__file__).with_name("version-1.xml")


@settings(max_examples=80)
@given(CHARTS)
def test_any_chart_reads_back_equal_from_xml(chart):
    assert charts_in(to_xml(chart).encode(), None) == [chart]


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.*[vn]")), ids=lambda path: path.name)
def test_the_examples_read_back(read, path):
    chart = read_chart(path)
    assert read(to_xml(chart), "chart.xml") == chart
    assert read(to_csv(chart)).table()[1:] == chart.table()[1:]


def test_a_file_of_version_1_opens_whole():
    chart = read_chart(VERSION_1)
    panel = chart.panels[0]
    assert chart.table() == [["Year", "Visits"], ["2022", 4.2], ["2023", None], ["2024", 5.1]]
    assert (chart.title, chart.texts.source, panel.value_axis.high) == ("Museum visits", "Invented", 6)
    assert (panel.series[0].unit, panel.over_time) == (Unit("people", 1e6), True)
    assert panel.detail(0, 2).forecast


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("4.2", "4,2", r"line \d+: a value is not a plain number"),
        ("<value>4.2</value>", "<value>4</value><value>2</value>", "should be 1"),
        ("</panel>", "", "out of place"),
        ('version="1">', 'version="2">', "Update chartsay"),
        ("<chart ", '<!DOCTYPE chart [<!ENTITY own SYSTEM "own.txt">]><chart ', "entities"),
    ],
)
def test_a_mistake_in_editing_is_named(read, old, new, cause):
    with pytest.raises(ChartError, match=cause):
        read(VERSION_1.read_text(encoding="utf-8").replace(old, new), "chart.xml")


def test_no_label_becomes_a_formula(read):
    chart = read('Name,=1+1\n=SUM(A1),1\n+44 club,-2\n@home,3\n"a;=2",4\n')
    header, *rows = csv.reader(io.StringIO(to_csv(chart)))
    assert [header[1], *(row[0] for row in rows[:3])] == ["'=1+1", "'=SUM(A1)", "'+44 club", "'@home"]
    assert '"a;=2"' in to_csv(chart)
    assert read(to_csv(chart)).table() == chart.table()


def test_control_characters_never_reach_a_label(read):
    chart = read("Name,Score\n\x1b[31mRed\x07 team,1\nBlue\u202e team,2\n")
    assert chart.panels[0].labels.texts == ("Red team", "Blue team")
