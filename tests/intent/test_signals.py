"""The same numbers, designed differently, say different things."""

from dataclasses import replace

import pytest

from assistant import Session
from nlg.surface.wording.reasons import POINTS
from recognition.chart import Detail, Texts
from recognition.intent.caption_words import suggestive_words
from recognition.intent.message import Category
from tests.intent.designs import chart, read

OUTPUT = {"Peru": 90, "Chile": 81, "Kenya": 70, "Nepal": 62, "Ghana": 51, "Laos": 45}
SORTED = chart("bar", OUTPUT, OUTPUT.values(), "Output")


def designed(title="Output", order=OUTPUT, highlight=()):
    return chart("bar", order, [OUTPUT[country] for country in order], title, highlight)


@pytest.mark.parametrize(
    ("design", "message"),
    [
        ({}, ("rank-all",)),
        ({"title": "Peru tops the table"}, ("maximum", "Peru")),
        ({"title": "Laos has the lowest output"}, ("minimum", "Laos")),
        ({"title": "Where Nepal ranks"}, ("rank-of-entity", "Nepal")),
        ({"title": "Chile beats Ghana"}, ("relative-difference", "Chile", "Ghana")),
        ({"highlight": ["Peru"]}, ("maximum", "Peru")),
        ({"highlight": ["Kenya"]}, ("rank-of-entity", "Kenya")),
        ({"highlight": ["Laos"]}, ("minimum", "Laos")),
        ({"order": sorted(OUTPUT)}, ("present-data",)),
    ],
)
def test_title_order_and_highlight_change_the_message(design, message):
    assert read(designed(**design)) == message


def test_a_title_that_names_every_bar_in_part_picks_out_none():
    firms = chart("bar", ["Norvik Group", "Arden", "BMX Group"], [90, 70, 50], "Norvik, BMX, Arden: sales")
    assert read(firms) == ("rank-all",)


def test_a_headline_points_to_a_series_by_a_word_like_its_name():
    views = {"Favor": [50, 44, 35, 30], "Oppose": [30, 31, 29, 28], "Unsure": [20, 25, 36, 42]}
    session = Session(chart("line", range(2015, 2019), views, "Support falls"))
    assert (session.message.category, session.message.series) == ("falling-trend", (0,))
    assert "points to" in session.ask("why do you think that").text


def test_an_annotation_an_article_or_an_interest_picks_out_a_bar():
    noted = replace(SORTED.panels[0], details=(Detail(3, annotation="New mine"),))
    in_article = replace(SORTED, texts=Texts(article="Nepal opened a mine last year."))
    found = [read(replace(SORTED, panels=(noted,))), read(in_article), read(SORTED, interests=["nepal"])]
    assert found == [("rank-of-entity", "Nepal")] * 3


@pytest.mark.parametrize("word", ["rebound", "Rebounds", "rebounded", "rebounding", "rallies", "ticked up"])
def test_a_caption_word_counts_in_any_inflection(word):
    (found,) = suggestive_words(f"Sales {word} in May")
    assert Category.CHANGE_TREND_RETURN in found.suggests


def test_a_headline_cannot_make_a_falling_line_rise():
    session = Session(chart("line", range(2015, 2021), [90, 82, 71, 66, 52, 40], "Profit soars"))
    assert session.message.category == "falling-trend"
    assert "“soars”" in session.summary().text


def test_a_falling_rate_of_growth_does_not_belie_a_rise():
    growth = chart("line", range(2015, 2021), {"Growth": [9, 8, 7, 6, 5, 4]}, "Profit soars")
    assert not Session(growth).message.contradicted_word


def test_the_evidence_and_the_runner_up_can_be_asked_for():
    session = Session(designed(highlight=["Kenya"]))
    assert "it highlights Kenya" in session.ask("why do you think that").text
    session = Session(chart("bar", range(1998, 2002), [2450, 2360, 2200, 2950]))
    assert session.message.runner_up.probability < session.message.probability
    assert POINTS[session.message.runner_up.category] in session.ask("what else could it mean").text
