"""Naming what is measured, and the set of labels (Demir et al. 2012, section 7)."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant import Session, read_chart
from nlg.surface.naming.titles import read_title
from nlg.surface.words import Words
from recognition.chart import Axis, Chart, Point, Texts, Unit
from tests.nlg.charts import COUNTRIES, PERCENT, chart, panel, summary, years


def measure(title="", header="", unit=None, **more):
    return Words(
        chart(years(3), [10, 20, 30], title=title, header=header, unit=unit or Unit(), **more)
    ).measure()


@pytest.mark.parametrize(
    ("title", "header", "full", "short"),
    [
        ("", "Revenue in million euros", "revenue", "revenue"),
        ("", "Stores", "the number of stores", "the number of stores"),
        ("", "Temperature Anomaly", "the temperature anomaly", "the temperature anomaly"),
        ("", "Value", "the value", "the value"),
        ("", "", "the value", "the value"),
        ("Norvik: net income 2001 to 2003", "Net income", "Norvik's net income", "net income"),
        ("Norvik 's net sales , by year", "Sales", "Norvik's net sales", "sales"),
        ("Price of saffron in Spain 2003", "Price", "the price of saffron in Spain", "the price"),
        ("Population of Tuvalu", "Inhabitants", "the population of Tuvalu", "the population"),
        (
            "Ferry passengers in Malta",
            "",
            "the number of ferry passengers in Malta",
            "the number of ferry passengers",
        ),
        (
            "Olive production volume Greece",
            "Production",
            "the olive production volume in Greece",
            "production",
        ),
        ("Research and development spending", "Spending", "research and development spending", "spending"),
        ("Ferry use soars", "Number of trips", "the number of trips", "the number of trips"),
        ("People who cycle are happier", "", "the value", "the value"),
        # The header measures a change in what the title names, so the title cannot stand for it.
        ("Revenue of Norvik", "Revenue growth", "revenue growth", "revenue growth"),
    ],
)
def test_the_descriptor(title, header, full, short):
    noun = measure(title, header)
    assert (noun.text, str(noun)) == (full, short)


def test_expansion_as_in_figure_8b():
    noun = measure(value_axis=Axis(title="Revenues"), text_in_graphic="U.S. biotech revenues")
    assert (noun.text, noun.plural) == ("U.S. biotech revenues", True)


def test_specialisation_as_in_figure_8a():
    growth = Chart((panel(years(3), [1, 2, 3], header="Revenue"),), Texts(overall_description="Yahoo"))
    assert Words(growth).measure().text == "Yahoo's revenue"


def test_addition_of_detail_as_in_figure_7b():
    noun = measure(header="Unit costs*", texts=Texts(notes=("*Domestic flights only",)))
    assert (noun.text, str(noun)) == ("unit costs (domestic flights only)", "unit costs")


@pytest.mark.parametrize(
    ("title", "header", "unit", "opening"),
    [
        (
            "Traffic at Bergen airport",
            "Number of passengers",
            Unit(),
            "Traffic at Bergen airport rose from 10 passengers in",
        ),
        (
            "Norway: public debt",
            "Share of GDP",
            PERCENT,
            "Norway's public debt rose from 10 percent of GDP in",
        ),
        (
            "Ferries - a short history",
            "Trips",
            Unit(),
            "In the chart titled “Ferries - a short history”, the number of trips rose",
        ),
        (
            "Congestion in Oslo",
            "Delay index",
            Unit(),
            "In this chart of congestion in Oslo, the delay index rose",
        ),
    ],
)
def test_the_first_sentence_says_what_the_chart_is_about(title, header, unit, opening):
    assert summary(chart(years(3), [10, 20, 30], title=title, header=header, unit=unit)).startswith(opening)


@pytest.mark.parametrize(
    ("labels", "header", "title", "noun"),
    [
        (COUNTRIES[:4], "", "", "countries"),
        (["Ohio", "Utah", "Iowa"], "", "", "states"),
        (["Jan", "Feb", "Mar"], "", "", "months"),
        (["18-29", "30-49", "50+"], "", "Cycling, by age", "age groups"),
        (["Norvik", "Tessel"], "Company name", "", "companies"),
        (["Norvik", "Tessel"], "", "Most valuable brands", "brands"),
        (["Norvik", "Tessel"], "Month", "", "categories"),
        (["Q1 2019", "Q2 2019"], "", "", "quarters"),
        (["2020-03-02", "2020-03-09", "2020-03-16"], "", "", "weeks"),
    ],
)
def test_the_name_of_the_set(labels, header, title, noun):
    words = Words(chart(labels, range(len(labels)), by=header, title=title))
    assert words.label_noun(plural=True) == noun


@pytest.mark.parametrize(
    ("label", "said"),
    [
        ("United States", "the United States"),
        ("iPhone", "iPhone"),
        ("Pete Rose", "Pete Rose"),
        ("Not sure", "“Not sure”"),
        ("I would never buy one", "“I would never buy one”"),
        ("Paris, Texas", "“Paris, Texas”"),
    ],
)
def test_a_label_in_running_text(label, said):
    assert Words(chart([label, *COUNTRIES[:4]], range(5))).label(Point(0, 0, 0)) == said


def test_a_label_keeps_its_case_at_the_start_of_a_sentence():
    text = summary(chart(["eBay", "Etsy", "Vinted"], [9, 5, 2], by="Company", header="Revenue"))
    assert text.startswith("eBay has the highest revenue")


def test_a_list_is_cut_off_at_five():
    text = summary(chart(COUNTRIES[:9], [5] * 8 + [1], header="Ports"))
    assert text.startswith("Peru, Chile, Kenya and 5 others have the most ports, at 5 each.")


PIECES = (
    "number of share by in 2019 to , : - ( ) U.S. 's ? % per capita and who are Sales rate most the * FY Q1"
)
TITLE_WORDS = st.sampled_from(PIECES.split())


@settings(max_examples=400)
@given(st.lists(TITLE_WORDS).map(" ".join) | st.text(), st.lists(TITLE_WORDS).map(" ".join) | st.text())
def test_any_title_and_header_give_a_summary_with_the_figures(title, header):
    read_title(title)
    text = summary(chart(COUNTRIES[:3], [731, 52, 19], title=title, header=header))
    assert "731" in text
    assert "Peru" in text


@pytest.mark.parametrize(
    ("table", "question", "said"),
    [
        ("Court filings\nYear,Filings in euros\n2020,5\n2021,9", "2020", "filings were 5"),
        (
            "Output in tonnes\nYear,Coal,Wind\n2020,5,1\n2021,9,2",
            "wind in 2021",
            "output for Wind was 2 tonnes",
        ),
        ("Region,Gigabytes per month\nNorth,7.1\nSouth,2", "north", "7.1 gigabytes per month"),
        ("Year,Breaches,Million records\n2020,5,1\n2021,9,2", "records in 2021", "2 million"),
        ('Item,"Projects, million euros, rate in percent"\nStarted,40\nRate,3', "started", r"is 40\.$"),
        ("Year,Sales\n2014,2\n2015,4\n2019,18", "summary", "^Sales rose"),
        ("Year,Sales\n2017/18,5\n2018/19,9", "summary", "2 years"),
        ("Year,Sales\n1,9\n0,7\n99,5", "summary", "from 5 in 1999 to 9 in 2001"),
    ],
)
def test_what_a_table_is_said_to_measure(tmp_path, table, question, said):
    (path := tmp_path / "chart.csv").write_text(table, encoding="utf-8")
    assert re.search(said, Session(read_chart(path)).ask(question).text)
