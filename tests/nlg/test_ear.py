"""Text for a speech engine."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nlg import for_the_ear


@pytest.mark.parametrize(
    ("written", "spoken"),
    [
        ("It rose in 1998.", "It rose in nineteen ninety-eight."),
        ("from 2000 to 2005", "from two thousand to two thousand and five"),
        ("1998-2001", "nineteen ninety-eight to two thousand and one"),
        ("the 1990s", "the nineteen nineties"),
        ("in 2018/19", "in twenty eighteen to twenty nineteen"),
        ("in Q3 '19", "in the third quarter of twenty nineteen"),
        ("in H1 2020", "in the first half of twenty twenty"),
        ("FY 2024", "fiscal year twenty twenty-four"),
        ("on 2020-03-05", "on 5 March twenty twenty"),
        ("Sep '17", "September twenty seventeen"),
        ("<5", "less than 5"),
        ("65+", "65 and over"),
        ("18-24 years", "18 to 24 years"),
        ("$1.5M", "1.5 million dollars"),
        ("£1", "1 pound"),
        ("-3%", "minus 3 percent"),
        ("12 km²", "12 square kilometers"),
        ("R&D", "R and D"),
        ("“Not sure”", "Not sure"),
        ("It was 2,016 tons.", "It was 2,016 tons."),
        ("It was 0.2016.", "It was 0.2016."),
        ("COVID-19", "COVID-19"),
    ],
)
def test_rewrites(written, spoken):
    assert for_the_ear(written) == spoken


@given(st.text())
def test_no_control_character_or_unspoken_symbol_reaches_the_engine(text):
    assert not re.search(r"[\x00-\x1f\x7f<>%&*]", for_the_ear(text))


@given(st.integers(0, 10**12), st.integers(0, 999))
def test_amounts_are_left_as_they_are(whole, fraction):
    text = f"It was {whole:,}.{fraction} euros."
    assert for_the_ear(text) == text
