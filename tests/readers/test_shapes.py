"""Wide, long and turned tables, totals, and the options that override a guess."""

import pytest

from assistant import ChartError, Session, read_chart
from recognition.chart import Kind

WIDE = "Year,Coal,Wind\n2021,9,1\n2022,7,4\n2023,5,6\n"
ROWS = [["2021", 9, 1], ["2022", 7, 4], ["2023", 5, 6]]
COUNTRIES = "Country,Continent,People,Area\nChad,Africa,18,1284\nMali,Africa,23,1240\nPeru,America,34,1285\n"


@pytest.mark.parametrize(
    "text",
    [
        WIDE,
        "Year,Fuel,Output\n2021,Coal,9\n2021,Wind,1\n2022,Coal,7\n2022,Wind,4\n2023,Coal,5\n2023,Wind,6\n",
        "Fuel,Year,Output\nCoal,2023,5\nCoal,2021,9\nCoal,2022,7\nWind,2021,1\nWind,2022,4\nWind,2023,6\n",
        "Fuel,2021,2022,2023\nCoal,9,7,5\nWind,1,4,6\n",
        "Fuel,2023,2022,2021\nCoal,5,7,9\nWind,6,4,1\n",
    ],
)
def test_every_shape_gives_the_same_table(read, text):
    header, *rows = read(text).table()
    assert (header[1:], rows) == (["Coal", "Wind"], ROWS)


def test_a_gap_in_a_long_table_is_missing(read):
    table = read("Year,Fuel,Output\n2021,Coal,9\n2022,Coal,7\n2022,Wind,4\n").table()
    assert table[1:] == [["2021", 9, None], ["2022", 7, 4]]


def test_a_header_of_two_rows(read):
    table = read(",Men,,Women,\nTown,Young,Old,Young,Old\nAyr,1,2,3,4\nBath,5,6,7,8\n").table()
    assert table[:2] == [["Town", "Men Young", "Men Old", "Women Young", "Women Old"], ["Ayr", 1, 2, 3, 4]]


def test_an_extra_column_of_words_is_an_attribute(read):
    (continent,) = read(COUNTRIES).panels[0].attributes
    assert (continent.name, continent.texts) == ("Continent", ("Africa", "Africa", "America"))


@pytest.mark.parametrize(
    ("rows", "totals"),
    [
        ("Ayr,3\nBath,4\nTotal,7", ["Total"]),
        ("All towns,7\nAyr,3\nBath,4", ["All towns"]),
        ("Ayr,30%\nTotal,25%\nBath,20%", ["Total"]),
        ("Ayr,30\nLeague average,25\nBath,20", ["League average"]),
        ("Shell,30\nTotal,15\nEni,11", []),
        ("Total Recall,30\nAlien,15\nHeat,11", []),
        ("Good,30\nAverage,15\nPoor,11", []),
    ],
)
def test_total_rows(read, rows, totals):
    panel = read(f"Name,Score\n{rows}\n").panels[0]
    assert [panel.labels.texts[row] for row in panel.total_rows] == totals


def test_a_total_column_is_not_compared_with_its_parts(read):
    panel = read("Year,Coal,Wind,Total\n2021,9,1,10\n2022,7,4,11\n").panels[0]
    assert [panel.series[index].name for index in panel.plotted] == ["Coal", "Wind"]


def test_repeated_labels_are_kept_and_warned_of(read):
    chart = read("Town,Wells\nAyr,3\nBath,4\nAyr,5\n")
    assert len(chart.table()) == 4
    assert "Ayr appears more than once" in chart.warnings[0]


def test_two_measurements_make_a_scatter_plot(read):
    chart = read("Height,Weight\n170,65\n158,52\n181,80\n166,70\n")
    assert chart.panels[0].kind is Kind.SCATTER


def test_x_and_y_override_the_guess(read):
    assert read(COUNTRIES, y="area").table()[:2] == [["Country", "Area"], ["Chad", 1284]]
    assert read("Code,Town,Wells\nA1,Ayr,3\nB2,Bath,4\n", x="Code").table()[1] == ["A1", 3]
    assert read("Fuel,2021,2022,2023\nCoal,9,7,5\nWind,1,4,6\n", y="Wind").table()[1] == ["2021", 1]


def test_title_kind_and_highlight(read):
    chart = read(WIDE, title="Output in gigawatts", kind="line", highlight="2022")
    panel = chart.panels[0]
    assert (chart.title, panel.kind, panel.series[0].unit.name) == (
        "Output in gigawatts",
        Kind.LINE,
        "gigawatts",
    )
    assert [panel.detail(0, row).highlighted for row in range(3)] == [False, True, False]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"y": "Solar"}, "Solar.*Coal"),
        ({"highlight": "1066"}, "1066"),
        ({"kind": "radar"}, "radar.*scatter"),
        ({"sheet": "One"}, "no sheets"),
        ({"chart": 2}, "only one chart"),
    ],
)
def test_a_wrong_option_says_what_would_do(read, options, cause):
    with pytest.raises(ChartError, match=cause):
        read(WIDE, **options)


@pytest.mark.parametrize(
    "table",
    [
        "Year,Growth\n2015,5\n2016,4\n2017,6\n2015 to 2017,16\n",
        "Part,Sales\nSearch,5\nVideo,4\nCloud,6\n[TOTAL] Advertising,16\n",
    ],
)
def test_a_row_that_sums_others_up_wins_no_ranking(tmp_path, table):
    (path := tmp_path / "chart.csv").write_text(table, encoding="utf-8")
    assert Session(read_chart(path)).ask("what is the highest value").value == (6,)
