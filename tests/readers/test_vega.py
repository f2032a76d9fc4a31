"""Vega-Lite, drawn by the real engine."""

import json

import pytest

from assistant import ChartError
from recognition.chart import Channel, Kind, Mark

SALES = [
    {"town": town, "year": year, "sales": sales}
    for town, year, sales in [("Ayr", 2023, 3), ("Ayr", 2024, 5), ("Bath", 2023, 9), ("Bath", 2024, 4)]
]
TOWN, YEAR = {"field": "town", "type": "nominal"}, {"field": "year", "type": "ordinal"}
AMOUNT = {"field": "sales", "type": "quantitative"}
SUM = AMOUNT | {"aggregate": "sum"}


@pytest.fixture
def draw(read):
    def drawn(mark=None, data=None, **spec):
        whole = {"data": data or {"values": SALES}} | ({"mark": mark} if mark else {}) | spec
        return read(json.dumps(whole), "chart.vl.json")

    return drawn


def test_transforms_aggregates_sorting_and_highlighting_are_those_drawn(draw):
    colour = {"condition": {"test": "datum.town == 'Ayr'", "value": "red"}, "value": "grey"}
    chart = draw(
        "bar",
        title="Doubled sales",
        transform=[{"calculate": "datum.sales * 2", "as": "sales"}],
        encoding={"y": TOWN | {"sort": "-x"}, "x": SUM, "color": colour},
    )
    panel = chart.panels[0]
    assert (chart.title, chart.table()[1:], panel.horizontal) == (
        "Doubled sales",
        [["Bath", 26], ["Ayr", 16]],
        True,
    )
    assert [panel.detail(0, row).highlighted for row in (0, 1)] == [False, True]


@pytest.mark.parametrize(("mark", "stacked"), [("line", False), ("area", True)])
def test_colour_makes_series(draw, mark, stacked):
    panel = draw(mark, encoding={"x": YEAR, "y": AMOUNT, "color": TOWN}).panels[0]
    found = {series.name: (series.values, series.colour.name) for series in panel.series}
    assert found == {"Ayr": ((3, 5), "blue"), "Bath": ((9, 4), "orange")}
    assert (panel.kind, panel.stacked) == (Kind.LINE, stacked)


def test_facets_are_panels(draw):
    chart = draw("line", encoding={"x": YEAR, "y": AMOUNT, "row": TOWN})
    assert [(p.caption, p.series[0].values) for p in chart.panels] == [("Ayr", (3, 5)), ("Bath", (9, 4))]


def test_layers_of_an_interval_bar_and_a_mark(draw):
    houses = [
        {"house": "Elm 4", "sold": 70, "asked": 82, "guess": 75},
        {"house": "Oak 9", "sold": 90, "asked": 99, "guess": 97},
    ]
    quantity = lambda name: {"field": name, "type": "quantitative"}  # noqa: E731
    layers = [
        {"mark": "bar", "encoding": {"x": quantity("sold"), "x2": {"field": "asked"}}},
        {"mark": "point", "encoding": {"x": quantity("guess")}},
    ]
    panel = draw(data={"values": houses}, layer=layers, encoding={"y": {"field": "house"}}).panels[0]
    assert [(s.name, s.channel, s.mark, s.values) for s in panel.series] == [
        ("sold", Channel.START, None, (70, 90)),
        ("asked", Channel.POSITION, None, (82, 99)),
        ("guess", Channel.POSITION, Mark.POINT, (75, 97)),
    ]


def test_arcs_are_a_pie(draw):
    chart = draw("arc", encoding={"theta": SUM, "color": TOWN})
    assert (chart.panels[0].kind, chart.table()[1:]) == (Kind.PIE, [["Ayr", 8], ["Bath", 13]])


def test_points_on_a_logarithmic_axis(draw):
    across = {"field": "year", "type": "quantitative"}
    panel = draw("point", encoding={"x": across, "y": AMOUNT | {"scale": {"type": "log"}}}).panels[0]
    assert (panel.kind, panel.value_axis.logarithmic) == (Kind.SCATTER, True)
    assert panel.series[1].values == (3, 5, 9, 4)


def test_data_in_a_file_below_the_chart(draw, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "sales.csv").write_text("town,sales\nAyr,3\nBath,9\n", encoding="utf-16")
    chart = draw("bar", {"url": "data/sales.csv"}, encoding={"x": TOWN, "y": AMOUNT})
    assert chart.table()[1:] == [["Ayr", 3], ["Bath", 9]]


@pytest.mark.parametrize("address", ["http://127.0.0.1:1/outside.csv", "../outside.csv", "{outside}"])
def test_data_from_elsewhere_is_asked_for(draw, tmp_path, address):
    outside = tmp_path.parent / "outside.csv"
    outside.write_text("town,sales\nAyr,3\n", encoding="utf-8")
    with pytest.raises(ChartError, match=r"Save outside\.csv beside the chart"):
        draw("bar", {"url": address.format(outside=outside)}, encoding={"x": TOWN, "y": AMOUNT})


def test_a_mark_that_is_not_supported_is_named(draw):
    with pytest.raises(ChartError, match="boxplot"):
        draw("boxplot", encoding={"x": TOWN, "y": AMOUNT})


def test_control_characters_in_the_data(draw):
    values = [{"town": "\x1b[31mAyr\0", "sales": 3}, {"town": "Bath", "sales": 9}]
    assert draw("bar", {"values": values}, encoding={"x": TOWN, "y": AMOUNT}).table()[1] == ["Ayr", 3]
