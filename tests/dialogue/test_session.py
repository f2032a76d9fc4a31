import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant import Session, read_chart
from assistant.dialogue.commands import SPOKEN_PHRASES
from tests.installed import EXAMPLES

EVERY_EXAMPLE = sorted(path for path in EXAMPLES.iterdir() if path.suffix != ".md")


def session_on(name, **options):
    session = Session(read_chart(EXAMPLES / name, **options))
    session.summary()
    return session


def until_exhausted(session, text):
    said = []
    while (reply := session.ask(text)).status == "answered":
        said.append(reply.text)
        assert len(said) < 40
    assert reply.status == "exhausted"
    return said


def test_the_public_interface():
    chart = read_chart(EXAMPLES / "library-visits.csv", title=None, kind=None, highlight=None)
    assert chart.table()[:2] == [["Year", "Number of visits in thousands"], ["2015", 220.0]]
    assert not chart.warnings
    session = Session(chart)
    assert session.message.category == "rising-trend"
    assert "412" in session.summary().text
    reply = session.ask("which year was highest?")
    assert (reply.status, reply.value) == ("answered", ("2024",))
    assert "2024" in reply.text


@pytest.mark.parametrize("path", EVERY_EXAMPLE, ids=lambda path: path.name)
def test_more_runs_until_all_is_said_and_repeats_nothing(path):
    session = session_on(path.name)
    said = until_exhausted(session, "more")
    assert said
    assert len(set(said)) == len(said)
    assert session.ask("topics").status == "exhausted"


def test_a_topic_is_chosen_by_number_or_name_and_leaves_the_menu_when_spent():
    session = session_on("library-visits.csv")
    first, *others = re.findall(r"\d, ([a-z ]+)\.", session.ask("topics").text)
    assert session.ask("1").text == session_on("library-visits.csv").ask(first).text
    until_exhausted(session, "one")
    assert session.ask(first).status == "exhausted"
    left = re.findall(r"\d, ([a-z ]+)\.", session.ask("topics").text)
    assert first not in left
    assert set(left) <= set(others)


def test_a_year_after_the_menu_is_a_question():
    session = session_on("library-visits.csv")
    session.ask("topics")
    assert session.ask("2019").value == (301.0,)


def test_repeat_and_earlier_replies():
    session = session_on("commutes.csv")
    oslo, dublin = session.ask("what is it in Oslo"), session.ask("what is it in Dublin")
    assert session.ask("Repeat, please.") == dublin
    assert session.ask("previous reply") == oslo
    assert session.ask("next reply") == dublin
    assert session.ask("next reply").text.startswith("This is my latest reply.")


def test_the_summary_can_be_heard_again_unchanged():
    session = Session(read_chart(EXAMPLES / "power.csv"))
    summary = session.summary()
    session.ask("more")
    assert session.ask("summary") == summary


def test_spell_that_spells_the_answer():
    session = session_on("commutes.csv")
    session.ask("which city is lowest")
    assert session.ask("spell that").text == "Oslo: O, S, L, O."
    assert session.ask("spell Łódź 2").text == (
        "Łódź 2: L with stroke, O with acute, D, Z with acute, space, 2."
    )


def test_the_table_comes_in_parts_with_every_value():
    session = session_on("power.csv")
    first, second = session.ask("table").text, session.ask("more").text
    assert first.endswith("Say more for the other 3 rows.")
    assert second.endswith("That is the end of the table.")
    for year, coal, wind in session.chart.table()[1:]:
        assert re.search(rf"{year}\b[^.]*\b{coal:g}\b[^.]*\b{wind:g}\b", first + second)


def test_help_offers_questions_that_work():
    session = session_on("commutes.csv")
    examples = re.findall(r"[A-Z][^.:?]*\?", session.ask("help").text)
    assert [session.ask(question).status for question in examples] == ["answered", "answered"]
    assert "Escape" in session.ask("help with keys").text


def test_a_question_that_opens_like_a_command_is_still_a_question(tmp_path):
    path = tmp_path / "emails.csv"
    path.write_text("Year,Open rate,Click rate\n2020,31%,4%\n2021,35%,6%\n2022,33%,5%\n")
    assert Session(read_chart(path)).ask("open rate in 2021").value == (35.0,)


@settings(max_examples=25)
@given(
    st.sampled_from([path.name for path in EVERY_EXAMPLE if path.suffix == ".csv"]),
    st.lists(
        st.sampled_from([*SPOKEN_PHRASES, "1", "2", "9", "", "and the year after"]) | st.text(), max_size=25
    ),
)
def test_any_turns_in_any_order_get_a_reply(name, turns):
    session = session_on(name)
    for turn in turns:
        reply = session.ask(turn)
        assert reply.text.strip()
        assert reply.status in ("answered", "clarify", "not_in_chart", "not_understood", "exhausted")
