"""Conversations, as transcripts."""

import pytest

TRANSCRIPTS = {
    "a follow-up keeps what it does not change": (
        "power.csv",
        """
        > coal in 2018
        In 2018, electricity generation for Coal was 77 terawatt hours.
        > and in 2020?
        In 2020, electricity generation for Coal was 52 terawatt hours.
        > what about wind
        In 2020, electricity generation for Wind was 45 terawatt hours.
        > and the year before
        In 2019, electricity generation for Wind was 37 terawatt hours.
        > is that more than coal
        No. The electricity generation for Wind in 2019, 37 terawatt hours, is less than that for Coal, 66.
        """,
    ),
    "the next one goes down a ranking": (
        "commutes.csv",
        """
        > which city is highest
        London has the highest commuting time, at 46 minutes.
        > the next one
        Dublin has the second highest commuting time, at 38 minutes.
        > compare them
        The commuting time for London, 46 minutes, is 8 more than that for Dublin, 38.
        """,
    ),
    "that is the last answer": (
        "power.csv",
        """
        > what is the highest value for wind
        The highest electricity generation for Wind was 83 terawatt hours, in 2024.
        > when was that
        The highest electricity generation for Wind was in 2024, at 83 terawatt hours.
        > what was coal in that year
        In 2024, electricity generation for Coal was 26 terawatt hours.
        > and the year after
        The chart has no figure for the year after. It covers 8 years, from 2017 to 2024.
        """,
    ),
    "a count can be changed and then named": (
        "commutes.csv",
        """
        > how many cities are above 35
        2 of the 7 cities have a commuting time above 35 minutes: Dublin and London.
        > and below 25
        1 of the 7 cities has a commuting time below 25 minutes: Oslo.
        > which one
        The city with a commuting time below 25 minutes is Oslo at 24.
        """,
    ),
    "the working can be asked for": (
        "commutes.csv",
        """
        > how much longer is London than Oslo
        The difference between London and Oslo is 22 minutes: 46 against 24.
        > how did you get that
        From 46 minutes for London and 24 for Oslo, I worked out the difference between London and Oslo: 22.
        """,
    ),
    "a name that fits two labels is asked about": (
        "Country,Medals\nNorth Korea,7\nSouth Korea,21\nJapan,41\n",
        """
        > how many medals did Korea win
        Do you mean North Korea or South Korea?
        > south
        For South Korea, the number of medals is 21.
        > Korea
        Do you mean North Korea or South Korea?
        > the first
        For North Korea, the number of medals is 7.
        > Korea
        Do you mean North Korea or South Korea?
        > what about Japan
        For Japan, the number of medals is 41.
        """,
    ),
    "what the chart lacks is said, with what it has": (
        "commutes.csv",
        """
        > what is it in Paris
        The chart has no figure for Paris. It covers 7 cities, such as Lisbon and Madrid.
        > why is London so slow
        The chart does not say why. It shows the average commuting time for each city.
        > does it include cyclists
        No. The chart does not mention “cyclists”. It shows the average commuting time for each city.
        """,
    ),
}


@pytest.mark.parametrize(("source", "transcript"), TRANSCRIPTS.values(), ids=TRANSCRIPTS)
def test_a_transcript(session_on, source, transcript):
    session = session_on(source)
    lines = [line.strip() for line in transcript.strip().splitlines()]
    heard = [session.ask(question.removeprefix("> ")).text for question in lines[::2]]
    assert heard == lines[1::2]


def test_two_questions_in_one_turn(session_on):
    session = session_on("power.csv")
    assert session.ask("what was coal in 2017 and what was wind in 2024").value == (84, 83)
    assert session.ask("When was coal lowest? And how low was it?").value == ("2024", 26)


def test_this_is_the_cell_under_the_cursor(session_on):
    session = session_on("power.csv")
    session.ask("first point")
    session.ask("next point")
    assert session.ask("how does this compare with the average").value == (77, 52.625)
    session.ask("next series")
    assert session.ask("go to 2020").value == (45,)


def test_a_long_list_comes_in_parts_and_loses_nothing(session_on):
    session = session_on("Shop,Sales\n" + "".join(f"Shop {chr(65 + n) * 3},{n + 1}\n" for n in range(26)))
    parts = [session.ask("which shops are above 1"), session.ask("more"), session.ask("more")]
    assert parts[0].text.endswith("Say more for the other 13.")
    assert parts[1].text.endswith("Say more for the last one.")
    assert [name for part in parts for name in part.value] == [
        f"Shop {chr(65 + n) * 3}" for n in range(1, 26)
    ]


def test_more_does_not_repeat_what_was_answered(session_on):
    def follow_ups(*questions):
        session = session_on("commutes.csv")
        session.summary()
        for question in questions:
            session.ask(question)
        return " ".join(session.ask("more").text for _ in range(12))

    assert "33.4" in follow_ups()
    assert "33.4" not in follow_ups("what is the average")


@pytest.mark.parametrize("text", ["", "   ", "...", "monkey dishwasher"])
def test_what_is_not_understood_gets_two_questions_that_work(session_on, text):
    session = session_on("power.csv")
    reply = session.ask(text)
    assert reply.status == "not_understood"
    offered = reply.text.partition("You could ask: ")[2].split(" Or: ")
    assert [session.ask(question).status for question in offered] == ["answered", "answered"]


def test_an_answer_owns_up_to_what_it_assumed(session_on):
    weekly = session_on("Date,Calls\n2021-03-01,5\n2021-03-08,7\n2021-03-15,6\n")
    reply = weekly.ask("how many calls on 9 March 2021")
    assert reply.value == (7,)
    assert reply.text.endswith("The nearest that the chart has to “9 March 2021” is 8 March 2021.")
    assert "takes no account of “median”" in weekly.ask("what was the median on 8 March 2021").text
    assert (
        session_on("commutes.csv")
        .ask("how long do cyclists need in Oslo")
        .text.startswith("The chart does not mention “cyclists”.")
    )


FRUIT = "Fruit,Sales\nApple,120\nPear,40\nPlum,30\n"


@pytest.mark.parametrize(
    ("fraction", "fits"),
    [("a third", "Pear"), ("one quarter", "Plum"), ("25 percent", "Plum"), ("two thirds", None)],
)
def test_a_fraction_in_words_is_worked_out(session_on, fraction, fits):
    for fruit in ("Pear", "Plum"):
        reply = session_on(FRUIT).ask(f"Is {fruit} {fraction} of Apple?")
        assert reply.value == ("Yes" if fruit == fits else "No",)


@pytest.mark.parametrize("text", ["Does Pear outstrip Apple?", "Is Pear rotten?", "Is Pear part of Apple?"])
def test_a_claim_that_is_not_understood_gets_no_yes(session_on, text):
    assert session_on(FRUIT).ask(text).status != "answered"


@pytest.mark.parametrize(
    ("text", "value"),
    [("What is half of Apple?", 60), ("What is a third of Apple?", 40), ("Which is last but one?", "Pear")],
)
def test_everyday_parts_and_places(session_on, text, value):
    assert session_on(FRUIT).ask(text).value == (value,)


def test_a_claim_about_one_year_is_answered_with_its_change(session_on):
    session = session_on("Year,Sales\n2016,14\n2017,12\n2018,20\n")
    assert "of the 1" not in session.ask("Did sales recover in 2018?").text
    assert session.ask("Was 2017 profitable?").status != "answered"


def test_a_missing_value_is_not_made_up(session_on):
    session = session_on("Year,Sales\n2019,4\n2020,\n2021,6\n")
    assert session.ask("what was it in 2020").status == "not_in_chart"
    assert session.ask("what is the average").value == (5,)
    assert session.ask("which years are missing").value == ("2020",)
    assert session.ask("how many years are there").value == (3,)


def test_a_total_is_not_ranked_or_added_to_its_parts(session_on):
    session = session_on("Fruit,Sales\nApples,5\nPears,3\nPlums,2\nTotal,10\n")
    assert session.ask("which is highest").value == ("Apples",)
    assert session.ask("add them all up").value == (10,)


MEASURES = "Country,Population (millions),Income ($)\nFrance,68,44000\nNigeria,220,2100\nKenya,55,2000\n"


def test_a_named_series_is_not_replaced_by_the_last_one(session_on):
    session = session_on(MEASURES)
    assert session.ask("richest country").value == ("France",)
    assert session.ask("population of kenya").value == (55,)


def test_a_follow_up_about_what_the_chart_lacks_is_declined(session_on):
    session = session_on(MEASURES)
    session.ask("which country has the most people")
    assert session.ask("what about brazil").status == "not_in_chart"


def test_unlike_measures_are_never_averaged_together(session_on):
    assert len(session_on(MEASURES).ask("what is the average for kenya").value) != 1


def test_them_after_a_long_list_is_not_spelt_out_cell_by_cell(session_on):
    session = session_on("library-visits.csv")
    session.ask("list the values since 2017")
    assert session.ask("what is the sum of them").value == (2599,)


def test_the_rest_leaves_out_what_was_just_named(session_on):
    session = session_on("budget.csv")
    session.ask("what is the biggest")
    assert session.ask("what do the rest add up to").value == (46,)


def test_a_multiple_is_not_said_as_if_it_were_the_value(session_on):
    assert session_on("power.csv").ask("did wind double").text.endswith("which makes 42.")


ORCHARD = "Fruit,Sales\nApples,49\nPears,30\nPlums,25\n"


@pytest.mark.parametrize(
    "question", ["what is the square root of apples", "the geometric mean", "are pears within 10% of plums"]
)
def test_arithmetic_that_we_do_not_do_is_declined(session_on, question):
    reply = session_on(ORCHARD).ask(question)
    assert (reply.status, reply.value) == ("not_in_chart", ())


def test_a_column_may_be_named_for_such_arithmetic(session_on):
    session = session_on("Year,Cases,Moving average\n2019,10,12\n2020,20,15\n")
    assert session.ask("what is the moving average in 2020").value == (15,)


@pytest.mark.parametrize(
    ("question", "value"),
    [
        ("are plums within 10 of pears", "Yes"),
        ("are plums within 10 of apples", "No"),
        ("are pears and plums within 5 of each other", "Yes"),
        ("which is the runner-up", "Pears"),
    ],
)
def test_idioms_of_nearness(session_on, question, value):
    assert session_on(ORCHARD).ask(question).value == (value,)


def test_a_step_through_time_goes_as_far_as_is_said(session_on):
    months = "".join(f"{2018 + at // 12}-{at % 12 + 1:02},{100 + at}\n" for at in range(24))
    session = session_on(f"Month,Visits\n{months}")
    session.ask("february 2018")
    assert session.ask("and a year later").value == (113,)
    assert session.ask("three months earlier").value == (110,)
