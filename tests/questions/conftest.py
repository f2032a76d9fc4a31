"""Charts to ask about."""

import pytest

from assistant import Session, read_chart
from recognition.chart import Axis, Channel, Chart, Colour, Detail, Kind, Labels, Panel, Series, Texts, Unit
from recognition.chart.labelling import labels_from
from tests.installed import EXAMPLES


@pytest.fixture
def session_on(tmp_path):
    """Starts a conversation on an example's name, the text of a table, or a Chart."""

    def start(source, **options):
        if isinstance(source, Chart):
            return Session(source)
        path = EXAMPLES / source if "\n" not in source else tmp_path / "chart.csv"
        if "\n" in source:
            path.write_text(source, encoding="utf-8")
        return Session(read_chart(path, **options))

    return start


@pytest.fixture
def coloured_bars():
    """Two series of sideways bars, with a highlight and a note."""
    series = (
        Series("Tea", (40.0, 25.0, 10.0), Unit("percent"), colour=Colour("dark blue", "#1f3a5f")),
        Series("Coffee", (35.0, 50.0, 70.0), Unit("percent"), colour=Colour("light blue", "#a6cee3")),
        Series("Juice", (25.0, 25.0, 20.0), Unit("percent"), colour=Colour("orange", "#f28e2b")),
    )
    panel = Panel(
        Kind.BAR,
        labels_from("Town", ["Ashby", "Brill", "Cowes"]),
        series,
        details=(Detail(2, highlighted=True),),
        value_axis=Axis("Share of orders", 0, 80),
        horizontal=True,
        drawn=True,
        caption="Drinks ordered at breakfast",
    )
    return Chart((panel,), Texts(notes=("Water is not counted",), source="Invented survey"))


@pytest.fixture
def bubbles():
    regions = Labels(
        "Region",
        ("North", "North", "South", "South"),
        channel=Channel.COLOUR,
        colours=(("North", Colour("green")), ("South", Colour("red"))),
    )
    series = (
        Series("Rent", (500.0, 700.0, 900.0, 1300.0), Unit("euros"), Channel.ACROSS),
        Series("Floor area", (30.0, 45.0, 50.0, 80.0), Unit("square metres")),
        Series("Residents", (9.0, 2.0, 4.0, 3.0), channel=Channel.SIZE),
    )
    names = labels_from("Building", ["Alder", "Birch", "Cedar", "Larch"])
    axis = Axis("Rent", 100, 10000, logarithmic=True)
    panel = Panel(Kind.SCATTER, names, series, (regions,), label_axis=axis, drawn=True, caption="Flats, 2021")
    return Chart((panel,))
