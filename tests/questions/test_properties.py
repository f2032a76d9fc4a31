"""Whatever is asked of whatever chart: a reply comes, and its numbers are the table's."""

import re
import statistics

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant import Session
from assistant.questions.language.lexicon import lexicon_words
from assistant.questions.language.words import split_words
from recognition.chart import Chart, Kind, Panel, Series
from recognition.chart.labelling import labels_from

LABELS = (
    ["2018", "2019", "2020", "2021"],
    ["Peru", "Chad", "Other", "South Korea"],
    ["2020-01-06", "2020-01-13", "2020-02-03", "2021-01-04"],
    ["0-9", "10-19", "20+", ""],
)
CELLS = st.none() | st.integers(-9, 9).map(float) | st.floats(-1e12, 1e12)
WORDS = [
    "2019",
    "2021",
    "Peru",
    "Korea",
    "men",
    "women",
    "5",
    "0",
    "10%",
    "2nd",
    "1/0",
    "February",
    "red",
    "?",
]


def chart_of(labels, columns, kind=Kind.BAR):
    series = tuple(Series(name, tuple(cells)) for name, cells in zip(["Men", "Women"], columns, strict=False))
    return Chart((Panel(kind, labels_from("", labels), series),))


@settings(max_examples=150)
@given(
    st.sampled_from(LABELS),
    st.lists(st.lists(CELLS, min_size=4, max_size=4), min_size=1, max_size=2),
    st.lists(
        st.lists(st.sampled_from(sorted(lexicon_words())) | st.sampled_from(WORDS), max_size=9).map(" ".join)
        | st.text(max_size=30),
        max_size=5,
    ),
)
def test_any_words_on_any_chart_get_a_clean_reply(labels, columns, questions):
    session = Session(chart_of(labels, columns))
    for question in questions:
        reply = session.ask(question)
        assert reply.text.endswith((".", "?", "”")) or reply.value
        assert not re.search(r"\b(nan|inf|None)\b|[{}]|  ", reply.text.replace(question, ""))
        assert reply.status == "answered" or reply.value == ()


@settings(max_examples=30)
@given(st.lists(st.integers(1, 999).map(float), min_size=4, max_size=4, unique=True))
def test_answers_agree_with_plain_arithmetic(values):
    chart = chart_of(LABELS[0], [values])
    expected = {
        "what was it in 2020": values[2],
        "which year was lowest": LABELS[0][values.index(min(values))],
        "what is the average": statistics.mean(values),
        "what is the median": statistics.median(values),
        "what is the sum of the two largest values": sum(sorted(values)[2:]),
        "what is the difference between 2018 and 2021": abs(values[0] - values[3]),
        "what is the percent change from 2018 to 2019": 100 * (values[1] / values[0] - 1),
        "how many years are above 500": sum(value > 500 for value in values),
        "is 2019 higher than 2020": "Yes" if values[1] > values[2] else "No",
    }
    for question, value in expected.items():
        assert Session(chart).ask(question).value == pytest.approx((value,)), question


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("nineteen eighty four", [1984]),
        ("twenty oh five", [2005]),
        ("two thousand and ten", [2010]),
        ("between two thousand and two thousand five", [2000, 2005]),
        ("three hundred and twelve point five", [312.5]),
        ("1,200.5 or -3", [1200.5, -3]),
        ("2010-2015", [2010, 2015]),
    ],
)
def test_numbers_as_words(text, numbers):
    assert [word.number for word in split_words(text) if word.number is not None] == numbers


@pytest.mark.parametrize("name", ["the US", "America", "U.S.A.", "the united states", "Untied States"])
def test_other_names_for_a_label(name):
    chart = chart_of(["United States", "Canada", "Mexico", "Cuba"], [[1.0, 2.0, 3.0, 4.0]])
    assert Session(chart).ask(f"what is it in {name}").value == (1,)


def test_one_place_is_never_mended_into_another():
    chart = chart_of(["Austria", "Niger", "Iran", "Cuba"], [[1.0, 2.0, 3.0, 4.0]])
    for place in ("Australia", "Nigeria", "Iraq"):
        assert Session(chart).ask(f"what is it in {place}").status == "not_in_chart"
