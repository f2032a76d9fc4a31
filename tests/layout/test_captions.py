"""The layout topic, on the charts of Mittal et al. 1998."""

import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nlg import Narrator, Topic
from nlg.content.layout.complexity import Complexity, assess
from nlg.content.layout.mappings import mappings_of
from nlg.content.layout.plan import Strategy, strategy_for
from recognition.chart import Axis, Channel, Chart, Colour, Kind, Labels, Mark, Panel, Series, Texts
from recognition.intent.message import Category, Message
from tests.layout import houses


def narrator(chart):
    return Narrator(chart, Message(Category.PRESENT_DATA, series=(0,)))


def caption(chart):
    return narrator(chart).about(Topic.LAYOUT)


def complexities(chart, panel=0):
    return list(assess(chart, panel, mappings_of(chart.panels[panel])).values())


def in_order(text, *phrases):
    return re.search(".*".join(map(re.escape, phrases)), text)


@pytest.mark.parametrize(
    ("chart", "strategy"),
    [
        (houses.FIGURE_6, Strategy.ANCHORED),
        (houses.FIGURE_8, Strategy.RELATIONAL),
        (houses.FIGURE_9, Strategy.PANEL_BY_PANEL),
    ],
)
def test_each_figure_takes_the_strategy_that_the_paper_gives_it(chart, strategy):
    assert strategy_for(chart) is strategy


def test_figure_6_has_the_complexities_of_figure_16():
    selling, asking, estimate = complexities(houses.FIGURE_6)
    assert selling == asking == Complexity.GRAPHEME | Complexity.AMBIGUOUS | Complexity.INTERFERING
    assert Complexity.INTERFERING in estimate
    assert all(Complexity.ALIGNMENT in found for found in complexities(houses.FIGURE_6, 1))


def test_a_truncated_axis_is_a_complex_encoder():
    assert complexities(houses.FIGURE_10) == [Complexity.ENCODER]
    assert "from 60,000 dollars to 300,000, so it leaves out zero" in caption(houses.FIGURE_10)


def test_two_labels_on_a_mark_are_ambiguous_and_read_with_it():
    assert complexities(houses.FIGURE_13)[1:] == [Complexity.AMBIGUOUS | Complexity.COOPERATING] * 2
    assert in_order(caption(houses.FIGURE_13), "label", "asking price, and another label", "selling price")


def test_aligned_panels_name_the_anchor_once_and_then_go_panel_by_panel():
    text = caption(houses.FIGURE_6)
    assert in_order(text, "In both panels, the vertical axis lists 4 houses", "first panel", "second panel")
    assert text.count("vertical axis") == 1


def test_opposite_edges_are_contrasted_and_a_new_mark_turns_the_sentence_around():
    assert (
        "The selling price is shown by the left edge of the bar, "
        "whereas the asking price is shown by the right edge. The dot shows"
    ) in caption(houses.FIGURE_6)


def test_position_comes_before_colour_and_bars_before_dots():
    assert in_order(caption(houses.FIGURE_8), "relationship", "edge of the bar", "The dot", "Colour shows")


def test_the_example_is_the_house_whose_marks_are_clearest():
    example = caption(houses.FIGURE_6).partition("Take ")[2]
    assert in_order(example, "Shady 1205", "left edge", "245,000", "right edge", "269,000", "dot", "261,000")


def test_a_shared_axis_of_quantities_is_said_once():
    text = caption(houses.FIGURE_9)
    assert in_order(text, "In both panels, the horizontal axis shows the selling price", "rooms", "lot size")
    assert text.count("horizontal axis") == 1


def test_colour_tells_bars_apart_only_when_their_type_does_not():
    assert in_order(
        caption(houses.FIGURE_20), "selling price", "dark grey bar, whereas", "asking", "black bar"
    )


def test_bars_whose_colours_have_one_name_are_told_apart_by_place():
    panel = houses.FIGURE_20.panels[0]
    blue = tuple(replace(series, colour=Colour("blue")) for series in panel.series)
    assert in_order(caption(Chart((replace(panel, series=blue),))), "first bar", "second bar")


def test_a_plain_mapping_is_left_to_its_axis():
    text = caption(Chart((houses.bars(houses.ASKING),)))
    assert "House price" in text
    assert "shown by" not in text
    assert "example" not in text


def test_small_multiples_are_explained_once_with_a_word_on_their_scales():
    chart = Chart(
        (
            houses.bars(houses.ASKING, caption="Spring"),
            houses.bars(houses.ASKING, caption="Autumn", value_axis=Axis("House price", 0, 900_000)),
        )
    )
    text = caption(chart)
    assert in_order(text, "2 panels, for Spring and Autumn", "Each is a", "different scales")
    assert "320,000" not in text


def test_a_bare_table_claims_no_axes_and_gives_its_source():
    chart = Chart((replace(houses.FIGURE_20.panels[0], drawn=False),), Texts(source="County records"))
    text = caption(chart)
    assert in_order(text, "table", "4 houses", "Selling price and Asking price", "County records")
    assert "horizontal" not in text


def test_the_layout_is_said_once():
    speaker = narrator(houses.FIGURE_20)
    assert Topic.LAYOUT in speaker.topics()
    assert speaker.about(Topic.LAYOUT)
    assert speaker.about(Topic.LAYOUT) is None


CELLS = st.tuples(*[st.none() | st.integers(-50, 50).map(float)] * 3)
SERIES = st.builds(
    Series,
    st.sampled_from(["", "Men", "Net income", "2019"]),
    CELLS,
    channel=st.sampled_from([Channel.POSITION, Channel.START, Channel.SIZE, Channel.LABEL, Channel.NONE]),
    mark=st.none() | st.sampled_from(Mark),
    colour=st.none() | st.sampled_from([Colour("red"), Colour("blue")]),
)
PANELS = st.builds(
    Panel,
    st.sampled_from([Kind.BAR, Kind.LINE, Kind.PIE]),
    st.just(Labels("Town", ("Ayr", "Bath", "Cork"))),
    st.lists(SERIES, max_size=6).map(lambda more: (Series("Price", (1.0, 2.0, 3.0)), *more)),
    horizontal=st.booleans(),
    stacked=st.booleans(),
    drawn=st.booleans(),
)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(PANELS, min_size=1, max_size=3))
def test_any_design_gets_a_clean_caption(panels):
    text = caption(Chart(tuple(panels)))
    assert "3 towns" in text
    assert not re.search(r"None|  | [,.]|\b(\w+) \1\b", text)
