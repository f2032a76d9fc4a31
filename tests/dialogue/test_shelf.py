import pytest

from assistant import Session, read_chart
from assistant.dialogue.shelf import Shelf
from tests.installed import EXAMPLES


@pytest.fixture
def shelf():
    names = ("commutes.csv", "power.csv", "budget.csv")
    return Shelf([read_chart(EXAMPLES / name) for name in names], Session)


def test_the_opening_counts_and_names_the_charts(shelf):
    text = shelf.opening().text
    assert text.startswith("There are 3 charts. 1, Average commuting time by city. 2, Electricity")
    assert "London" in text


def test_a_chosen_chart_opens_without_the_list(shelf):
    text = shelf.opening(3).text
    assert "Schools" in text
    assert "3 charts" not in text


def test_moving_between_charts(shelf):
    shelf.opening()
    assert shelf.ask("3").text.startswith("Chart 3 of 3.")
    assert shelf.ask("next chart").status == "exhausted"
    assert shelf.ask("previous chart").text.startswith("Chart 2 of 3.")
    assert shelf.ask("what was coal in 2020").value == (52.0,)
    assert shelf.ask("chart one").text.startswith("Chart 1 of 3.")


def test_a_number_answers_the_last_list(shelf):
    shelf.opening()
    shelf.ask("topics")
    assert not shelf.ask("2").text.startswith("Chart")
    shelf.ask("list")
    assert shelf.ask("2").text.startswith("Chart 2 of 3.")
