"""Charts that Office draws itself, read exactly from their DrawingML."""

import re
from datetime import date

import pptx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pptx.dml.color import RGBColor
from pptx.enum.chart import XL_CHART_TYPE

from recognition.chart import Axis, Channel, ChartError, Kind, LabelType, Mark, Unit
from recognition.readers import read_charts
from recognition.readers.documents import read_document
from tests.documents import producers as make
from tests.documents.producers import ROWS, drawing, rows_of, series

YEARS = [("Year", "Apples", "Pears", "Plums"), (2021, 5, 3, 1), (2022, 6, 2, 4), (2023, 9, 4, 2)]
FRUITS = [series(column, last=4) for column in "BCD"]


@pytest.fixture
def read(tmp_path):
    def read(*arguments, change=None, **options):
        path = make.workbook(tmp_path / "book.xlsx", *arguments, **options)
        [chart] = read_document((make.rewritten(path, change) if change else path).read_bytes(), None)
        return chart

    return read


def highlighted(panel):
    return [panel.labels.texts[detail.row] for detail in panel.details if detail.highlighted]


@pytest.mark.parametrize(
    ("name", "kind", "mark"),
    [
        ("column", Kind.BAR, None),
        ("line", Kind.LINE, None),
        ("area", Kind.LINE, Mark.AREA),
        ("pie", Kind.PIE, None),
        ("doughnut", Kind.PIE, None),
    ],
)
def test_each_kind(read, name, kind, mark):
    chart = read(drawing(name))
    assert chart.table() == [["Orchard", "Tonnes"], *ROWS]
    assert (chart.panels[0].kind, chart.panels[0].series[0].mark, chart.warnings) == (kind, mark, ())


def test_sideways_bars_come_in_the_order_seen_from_the_top(read):
    assert rows_of(read(drawing("bar"))) == ROWS[::-1]
    chart = read(drawing("bar", y_axis={"reverse": True}))
    assert rows_of(chart) == ROWS
    assert chart.panels[0].horizontal


def test_axes_give_titles_ranges_and_units(read):
    up = {"name": "Sales (million euros)", "min": 10, "max": 100, "log_base": 10}
    [panel] = read(drawing(x_axis={"name": "Grower"}, y_axis=up)).panels
    assert panel.value_axis == Axis("Sales (million euros)", 10, 100, logarithmic=True)
    assert (panel.labels.name, panel.series[0].unit) == ("Grower", Unit("euros", 1e6))


def test_an_axis_that_divides_does_not_multiply_the_cells(read):
    up = {"name": "Sales (million euros)", "display_units": "millions"}
    rows = [("Shop", "Sales"), ("A", 2_000_000), ("B", 3_500_000)]
    [one] = read(drawing("column", series(last=3), y_axis=up), rows).panels[0].series
    assert (one.values, one.unit) == ((2_000_000, 3_500_000), Unit("euros"))


def test_printed_values_say_how_the_cells_are_scaled(read):
    def series_of(kind, rows, **labels):
        draw = drawing(kind, series(last=3, data_labels=labels), title="Sales in thousand euros")
        [one] = read(draw, [("Shop", "Sales"), *zip("AB", rows, strict=True)]).panels[0].series
        return one.values, one.unit

    assert series_of("column", (2500, 4000), value=True, num_format="0.0,") == ((2500, 4000), Unit("euros"))
    assert series_of("column", (0.2, 0.3), value=True, num_format="0%") == ((20, 30), Unit("percent"))
    assert series_of("pie", (2, 3), percentage=True, num_format="0%") == ((2, 3), Unit("euros", 1e3))


@pytest.mark.parametrize(("code", "scale"), [("0", 1e3), ("0,", 1)])
def test_a_slides_heading_gives_the_unit_of_the_numbers_shown(tmp_path, code, scale):
    deck = pptx.Presentation()
    _, chart = make.add_slide_chart(deck, "Harvest in thousand tonnes", [1000 * v for v in make.VALUES])
    chart.value_axis.tick_labels.number_format = code
    deck.save(tmp_path / "deck.pptx")
    assert read_charts(tmp_path / "deck.pptx")[0].panels[0].series[0].unit.scale == scale


def test_fractions_shown_as_percentages_become_percentages(read):
    rows = [("Answer", "Share"), ("Yes", 0.07), ("No", 0.93)]
    [panel] = read(drawing("column", series(last=3), y_axis={"max": 1}), rows, "0%").panels
    assert (panel.series[0].values, panel.series[0].unit) == ((7, 93), Unit("percent"))
    assert panel.value_axis.high == 100


@pytest.mark.parametrize("from_1904", [False, True])
@pytest.mark.parametrize(("code", "first"), [("dd/mm/yyyy", "2024-02-01"), ("mmm yy", "February 2024")])
def test_dates(read, code, first, from_1904):
    rows = [("Day", "Rain"), (date(2024, 2, 1), 3), (date(2024, 3, 1), 5)]
    chart = read(drawing("line", series(last=3)), rows, default_date_format=code, date_1904=from_1904)
    assert rows_of(chart)[0] == [first, 3]
    assert chart.panels[0].labels.type is LabelType.TIME


def test_a_point_coloured_apart_is_highlighted(read):
    points = [None, None, {"fill": {"color": "#E00000"}}]
    [panel] = read(drawing("column", series(points=points))).panels
    assert highlighted(panel) == ["Combe"]
    assert (panel.detail(0, 2).colour.name, "blue" in panel.detail(0, 0).colour.name) == ("red", True)


def test_points_that_all_differ_highlight_nothing(read):
    points = [{"fill": {"color": name}} for name in ("red", "green", "blue", "orange", "purple")]
    assert highlighted(read(drawing("pie", series(points=points))).panels[0]) == []


def test_the_one_line_that_is_not_grey_is_highlighted(read):
    colours = ["#999999", "#E00000", "#999999"]
    lines = [one | {"line": {"color": colour}} for one, colour in zip(FRUITS, colours, strict=True)]
    [panel] = read(drawing("line", *lines), YEARS).panels
    assert [one.name for one in panel.series if one.highlighted] == ["Pears"]


def test_a_label_of_the_authors_own_is_an_annotation(read):
    labels = {"value": True, "custom": [None, None, {"value": "Late frost"}]}
    [panel] = read(drawing("column", series(data_labels=labels))).panels
    assert [(detail.row, detail.annotation) for detail in panel.details] == [(2, "Late frost")]


def test_stacks_keep_their_values_and_say_when_they_are_stretched(read):
    stacked, stretched = (
        read(drawing("column", *FRUITS, subtype=subtype), YEARS) for subtype in ("stacked", "percent_stacked")
    )
    assert stacked.panels[0].stacked
    assert rows_of(stacked) == rows_of(stretched) == [[str(year), *values] for year, *values in YEARS[1:]]
    assert stacked.warnings == ()
    assert "stretched to 100 percent" in stretched.warnings[0]


def test_a_second_axis_is_a_panel_of_its_own(read):
    def draw(book, sheet):
        bars, line = book.add_chart({"type": "column"}), book.add_chart({"type": "line"})
        bars.add_series(FRUITS[0])
        line.add_series(FRUITS[1] | {"y2_axis": True})
        bars.combine(line)
        sheet.insert_chart("F2", bars)

    chart = read(draw, YEARS)
    assert [(panel.kind, panel.caption) for panel in chart.panels] == [("bar", "Apples"), ("line", "Pears")]
    assert rows_of(chart)[0] == ["2021", 5, 3]


def test_a_scatter_plot_and_a_scatter_chart_used_as_a_line(read):
    rows = [("Rain", "Yield"), (3, 9), (1, 4), (2, 7)]
    [panel] = read(drawing("scatter", series(last=4)), rows).panels
    assert [(one.name, one.channel, one.values) for one in panel.series] == [
        ("Rain", Channel.ACROSS, (3, 1, 2)),
        ("Yield", Channel.POSITION, (9, 4, 7)),
    ]
    [panel] = read(drawing("scatter", FRUITS[0], subtype="straight"), YEARS).panels
    assert (panel.kind, panel.over_time, panel.series[0].values) == (Kind.LINE, True, (5, 6, 9))


def test_blank_and_text_cells_are_missing_and_never_zero(read):
    chart = read(drawing(), [("Orchard", "Tonnes"), ("A", 1), ("B", None), ("C", "lost"), ("D", 0)])
    assert rows_of(chart) == [["A", 1], ["B", None], ["C", None], ["D", 0]]
    assert "text instead of numbers" in chart.warnings[0]


def test_hidden_rows_are_not_drawn(read):
    def draw(book, sheet):
        sheet.set_row(2, options={"hidden": True})
        drawing()(book, sheet)

    assert rows_of(read(draw)) == [ROWS[0], *ROWS[2:]]


def test_series_in_rows_in_pieces_and_by_name(read):
    across = {"categories": "=Data!$B$1:$D$1", "values": "=Data!$B$2:$D$2"}
    assert rows_of(read(drawing("column", across), YEARS)) == [["Apples", 5], ["Pears", 3], ["Plums", 1]]
    pieces = {"categories": "=(Data!$A$2,Data!$A$5:$A$6)", "values": "=(Data!$B$2,Data!$B$5:$B$6)"}
    assert rows_of(read(drawing("column", pieces))) == [ROWS[0], *ROWS[3:]]

    def draw(book, sheet):
        book.define_name("Weights", "=Data!$B$2:$B$6")
        drawing("column", series(values="=Data!Weights"))(book, sheet)

    assert rows_of(read(draw)) == ROWS


def test_labels_on_two_levels(read):
    rows = [("Year", "Half", "Sales"), (2022, "H1", 1), (None, "H2", 2), (2023, "H1", 3)]
    chart = read(drawing("column", series("C", last=4, categories="=Data!$A$2:$B$4")), rows)
    assert rows_of(chart) == [["2022 H1", 1], ["2022 H2", 2], ["2023 H1", 3]]


def test_in_a_workbook_the_cells_win_over_a_stale_copy(read):
    chart = read(
        drawing(), change=lambda name, xml: xml.replace(b">61<", b">16<") if "charts" in name else xml
    )
    assert rows_of(chart) == ROWS


def test_formulas_without_results_are_not_read_as_zeros(read):
    with pytest.raises(ChartError, match="saved without their results"):
        read(drawing("column", series(last=3)), [("Orchard", "Tonnes"), ("A", "=1+1"), ("B", "=2+2")])


def test_a_deck_without_a_copy_of_the_values_uses_its_embedded_workbook(tmp_path):
    def uncached(name, xml):
        return re.sub(rb"<c:(num|str)Cache>.*?</c:\1Cache>", b"", xml, flags=re.DOTALL)

    path = make.rewritten(
        make.deck(tmp_path / "deck.pptx"), lambda n, x: uncached(n, x) if "chart" in n else x
    )
    assert rows_of(read_charts(path)[0]) == ROWS
    make.rewritten(path, lambda name, xml: None if name.startswith("ppt/charts/_rels") else xml)
    with pytest.raises(ChartError, match=r"on slide 1\. Its data is kept in another workbook"):
        read_charts(path)


def test_highlighting_in_a_deck(tmp_path):
    deck = pptx.Presentation()
    _, chart = make.add_slide_chart(deck, kind=XL_CHART_TYPE.BAR_CLUSTERED)
    fill = chart.series[0].points[1].format.fill
    fill.solid()
    fill.fore_color.rgb = RGBColor(255, 140, 0)
    deck.save(tmp_path / "deck.pptx")
    assert highlighted(read_charts(tmp_path / "deck.pptx")[0].panels[0]) == ["Brook"]


@settings(max_examples=25)
@given(st.lists(st.integers(-(10**12), 10**12).map(lambda n: n / 1000), min_size=1, max_size=12))
def test_any_values_come_back_exactly(tmp_path_factory, values):
    rows = [(f"Lot {chr(65 + row)}", value) for row, value in enumerate(values)]
    draw = drawing("column", series(last=len(rows) + 1))
    path = make.workbook(tmp_path_factory.mktemp("any") / "book.xlsx", draw, [("Lot", "Value"), *rows])
    assert rows_of(read_charts(path)[0]) == list(map(list, rows))
