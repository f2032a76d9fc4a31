"""Questions about how a chart is drawn, and about its words."""

import pytest

from recognition.chart import Chart, Kind, Panel, Provenance, Series
from recognition.chart.labelling import labels_from


@pytest.mark.parametrize(
    ("question", "said"),
    [
        ("what kind of chart is this", "This is a bar chart, with bars that run sideways."),
        ("is it a pie chart", "No. This is a bar chart"),
        ("what is the title", "“Drinks ordered at breakfast”"),
        ("what is on the y axis", "Ashby, Brill and Cowes"),
        ("what is on the x axis", "from 10 percent to 70 percent"),
        ("does the x axis start at zero", "runs from 0 percent to 80 percent"),
        ("what are the units", "The values are in percent."),
        ("where does the data come from", "“Invented survey”"),
        ("are there any footnotes", "“Water is not counted”"),
        ("what is highlighted", "The chart highlights Cowes."),
        (
            "what is the legend",
            "Dark blue stands for Tea; light blue stands for Coffee; orange stands for Juice.",
        ),
        ("what is a median", "The median is the middle value"),
        ("what does scatter plot mean", "A scatter plot draws each item as a dot."),
        ("what does breakfast mean", "The chart does not define “breakfast”."),
    ],
)
def test_an_aspect(session_on, coloured_bars, question, said):
    assert said in session_on(coloured_bars).ask(question).text


@pytest.mark.parametrize(
    ("question", "value"),
    [
        ("what does the orange bar represent", ("Juice",)),
        ("what colour is tea", ("dark blue",)),
        ("what is the navy bar for Brill", (25,)),
        ("what is the largest light blue bar", (70,)),
        ("what is the sum of the orange bars", (70,)),
        ("what is the value of the topmost dark blue bar", (40,)),
        ("how many bars are there", (9,)),
        ("how many colours are there", (3,)),
    ],
)
def test_marks_are_named_by_colour_and_position(session_on, coloured_bars, question, value):
    assert session_on(coloured_bars).ask(question).value == value


def test_a_colour_that_is_not_there(session_on, coloured_bars):
    assert session_on(coloured_bars).ask("what is the green bar").status == "not_in_chart"


@pytest.mark.parametrize(
    ("question", "said"),
    [
        ("what do the sizes of the dots mean", "The size of each point shows the number of residents"),
        ("which building is the biggest bubble", "Alder"),
        ("what colour is Cedar", "Red stands for Cedar."),
        ("are the points in the north green", "North"),
        ("is the x axis logarithmic", "The x axis is logarithmic"),
        ("what year is this from", "“Flats, 2021”"),
    ],
)
def test_a_scatter_plot(session_on, bubbles, question, said):
    assert said in session_on(bubbles).ask(question).text


def test_a_pie_has_no_axes(session_on):
    assert session_on("budget.csv", kind="pie").ask("what are the axes").text == "A pie chart has no axes."


def test_what_is_measured_from_pixels_is_said_with_about(session_on):
    series = Series("Height", (12.0, 20.0), provenance=Provenance.MEASURED)
    session = session_on(Chart((Panel(Kind.BAR, labels_from("Tree", ["Oak", "Fir"]), (series,)),)))
    assert "about 12" in session.ask("how tall is the oak").text
    assert "about 8" in session.ask("what is the difference between oak and fir").text


def test_panels_are_named_by_their_captions(session_on):
    years = labels_from("Year", ["2020", "2021"])
    panels = (
        Panel(Kind.LINE, years, (Series("Sales", (1.0, 2.0)),), caption="Norway"),
        Panel(Kind.LINE, years, (Series("Sales", (5.0, 3.0)),), caption="Sweden"),
    )
    session = session_on(Chart(panels))
    reply = session.ask("Sweden in 2021")
    assert (reply.value, reply.text.count("Sweden")) == ((3,), 1)
    assert session.ask("which country was higher in 2020").value == ("Sweden",)
