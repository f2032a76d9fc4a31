"""Numbers and their units, for the eye."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nlg.surface import numbers
from nlg.surface.grammar import with_article
from nlg.surface.words import Words
from recognition.chart import Point, Unit
from tests.nlg.charts import PERCENT, chart

CELL = Point(0, 0, 0)


def words_for(value, unit):
    return Words(chart(["Peru"], [value], unit=unit))


@pytest.mark.parametrize(
    ("value", "unit", "said"),
    [
        (42295, Unit("euros", 1e6), "42,295 million euros"),
        (2855.5, Unit("", 1e3), "2,855,500"),
        (1, Unit("metric tons"), "1 metric ton"),
        (-2.5, PERCENT, "minus 2.5 percent"),
        (0.00001, Unit(), "0.00001"),
        (0.1 + 0.2, Unit(), "0.3"),
        (8615.658757, Unit(), "about 8,615.66"),
        (3e25, Unit(), "3 times 10 to the power 25"),
    ],
)
def test_a_value(value, unit, said):
    assert words_for(value, unit).value(CELL) == said


def test_percentages_differ_by_points():
    words = words_for(5, PERCENT)
    assert [words.difference(size, [CELL]) for size in (-1, 2.5)] == [
        "1 percentage point",
        "2.5 percentage points",
    ]


@given(st.integers(-(10**12), 10**12), st.integers(0, 3))
def test_a_value_as_people_type_it_is_said_exactly(digits, decimals):
    value = digits / 10**decimals
    said = words_for(value, Unit()).value(CELL)
    figure, _, scale = said.replace("minus ", "-").replace(",", "").partition(" ")
    size = {"": 1, "million": 1e6, "billion": 1e9, "trillion": 1e12}[scale]
    assert float(figure) * size == pytest.approx(value, rel=1e-10)


@given(st.floats(0.01, 1e12))
def test_a_derived_number_is_within_half_a_percent(number):
    assert numbers.sensible(number) == pytest.approx(number, rel=0.005)


def test_ordinals_and_articles():
    assert [numbers.ordinal(rank) for rank in (3, 11, 22, 113)] == ["third", "11th", "22nd", "113th"]
    assert [with_article(text) for text in ("8 percent rise", "180 percent rise", "hour")] == [
        "an 8 percent rise",
        "a 180 percent rise",
        "an hour",
    ]
