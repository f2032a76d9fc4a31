import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.voice.hearing import Heard, match
from assistant.voice.spoken_numbers import in_words, with_digits
from assistant.voice.transcript import Transcript

LABELS = ["Burkina Faso", "Australia", "Iceland", "Unemployment", "NATO", "GDPR", "Manitoba", "Summer 2016"]
COMMANDS = ["more", "topics", "faster", "quit", "next point", "where am i", "yes", "no"]


def matched(words):
    return match(words, LABELS, COMMANDS)


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ("what about berkeena faso", "what about Burkina Faso"),
        ("is man a toba above ice land?", "is Manitoba above Iceland?"),
        ("what is the value of G. D. P. R.", "what is the value of GDPR."),
        ("what was it in twenty sixteen", "what was it in 2016"),
        ("top ix", "topics"),
    ],
)
def test_names_and_commands_are_known_by_their_sound(words, text):
    assert matched(words) == Heard(text, sure=True)


@pytest.mark.parametrize(
    "words",
    [
        "what is the value of Austria",
        "how does Ireland compare with the average",
        "what is the rate of employment",
        "what was the value in summer 2015",
        "which is the highest",
        "lowest",
        "More.",
        "go to 2019",
        "сколько это стоит",
    ],
)
def test_what_was_clearly_said_is_left_alone(words):
    assert matched(words) == Heard(words, sure=True)


def test_one_word_is_repaired_only_if_the_recogniser_doubted_it():
    words = "what is the value of Manitova"
    assert matched(Transcript(words, {"manitova": -0.1})).text == words
    assert matched(Transcript(words, {"manitova": -3})).text == "what is the value of Manitoba"


@pytest.mark.parametrize(("words", "guess"), [("Oppix.", "topics"), ("Pastor", "faster"), ("quid", "quit")])
def test_a_guess_at_a_command_is_not_acted_on_unasked(words, guess):
    assert matched(words) == Heard(guess, sure=False)


def test_a_year_that_sounds_like_one_in_the_chart_is_asked_about():
    assert match("and in twenty fifty", ["2015"], []) == Heard("and in 2015", sure=False)
    assert matched("and in twenty fifty") == Heard("and in 2050", sure=True)
    assert matched("and in twenty sixty") == Heard("and in 2016", sure=True)


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ("what is the why access", "what is the y axis"),
        ("Some of the top to bars", "Sum of the top two bars"),
        ("is the us above Iceland", "is the US above Iceland"),
        ("what is it world-wide", "what is it worldwide"),
        ("sort from highest to lowest", "sort from highest to lowest"),
        ("tell us some of the values", "tell us some of the values"),
        ("why is it so low", "why is it so low"),
    ],
)
def test_a_homophone_is_respelt_only_where_it_makes_no_sense(words, text):
    assert matched(words).text == text


def test_a_word_of_the_chart_is_no_homophone():
    assert match("which was lost", ["Won", "Lost"], []).text == "which was lost"


def test_a_repair_keeps_the_words_around_a_name():
    assert " and " in match("compare oncologic and lipids", ["Oncologics", "Lipids"], []).text


def test_the_recognisers_own_doubts_are_passed_on():
    assert matched(Transcript("Quit.", {"quit": -0.2})).sure
    assert not matched(Transcript("Quit.", {"quit": -8})).sure
    unfaithful = Transcript("What is the average?", faithful=False)
    assert not matched(pickle.loads(pickle.dumps(unfaithful))).sure


@pytest.mark.parametrize(
    ("words", "digits"),
    [
        ("nineteen ninety-nine and twenty oh five", "1999 and 2005"),
        ("two thousand and six", "2006"),
        ("from twenty twenty to twenty twenty, one", "from 2020 to 2021"),
        ("one thousand, nine hundred, forty", "1940"),
        ("between two hundred and three hundred", "between 200 and 300"),
        ("zero point to seven percent", "0.27 percent"),
        ("from one point to the next", "from one point to the next"),
        ("nine, six, zero, seven, five", "96075"),
        ("between two thousand and twenty ten", "between 2000 and 2010"),
        ("in ninety forty", "in 1940"),
        ("the nineteen fifties", "the 1950s"),
        ("May twenty first", "May 21st"),
        ("over twenty K people", "over 20k people"),
        ("ages fifteen to sixty for", "ages 15 to 64"),
        ("is it sixty for Peru", "is it 60 for Peru"),
        ("thirty nine thousand births", "39 thousand births"),
        ("which one of the top three", "which one of the top three"),
    ],
)
def test_spoken_numbers_become_digits(words, digits):
    assert with_digits(words) == digits


@given(st.integers(10, 99) | st.integers(1800, 2099))
def test_a_number_said_in_words_is_read_back(number):
    assert with_digits(in_words(str(number))).strip() == str(number)


@given(st.lists(st.sampled_from([*LABELS, "ice land", "summer", "17", "2015", "in"]), min_size=1, max_size=8))
def test_no_repair_loses_or_changes_a_number(words):
    numbers = [word for word in " ".join(words).split() if word.isdigit()]
    assert [word for word in matched(" ".join(words)).text.split() if word.isdigit()] == numbers


@given(st.text(max_size=40), st.lists(st.text(max_size=20), max_size=5))
def test_any_words_can_be_matched_with_any_labels(words, labels):
    heard = match(words, labels, COMMANDS)
    assert bool(heard.text) == bool(words.strip())
