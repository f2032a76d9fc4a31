"""The examples of Carberry, Demir, Wu and their colleagues. Values that they do not give are invented."""

from random import Random

import numpy as np

from assistant import Session
from recognition.chart import Chart
from recognition.intent import parameters, recognise
from tests.intent.designs import chart, panel, read

FIELDS = ["Computer science", "Engineering", "Physical sciences", "Life sciences", "Social sciences"]
WOMEN, MEN = [56, 63, 55, 50, 49], [67, 75, 70, 65, 60]


def jagged(turns, heights, noise, count):
    random = Random(1)
    return [height + random.gauss(0, noise) for height in np.interp(range(count), turns, heights)]


def test_hacker_attacks():
    countries = ["United States", "Brazil", "Britain", "Germany", "Italy"]
    attacks = chart(
        "bar", countries, [24434, 6900, 5100, 4600, 2700], "Countries with the most hacker attacks"
    )
    assert read(attacks) == ("maximum", "United States")


def test_gold_production():
    countries = ["South Africa", "United States", "Other African countries", "Canada", "Europe"]
    gold = chart("bar", countries, [428, 355, 187, 155, 21], "South Africa tops in gold production")
    assert read(gold) == ("maximum", "South Africa")


def test_american_express():
    cards = ["Visa", "Mastercard", "American Express", "Discover", "Diner's Club"]
    purchases = chart("bar", cards, [690, 520, 255, 95, 30], "Card purchases", highlight=["American Express"])
    assert read(purchases) == ("rank-of-entity", "American Express")


def test_delaware_bankruptcies():
    filings = chart("bar", range(1998, 2002), [2450, 2360, 2200, 2950], "Delaware bankruptcy filings")
    assert read(filings) == ("contrast-point-with-trend", "1998", "2000", "2001")


def test_sea_level():
    levels = chart(
        "line", range(1900, 2004), jagged([0, 35, 103], [2, 1.5, 9], 0.3, 104), "Ocean levels rising"
    )
    category, first, turn, last = read(levels)
    assert (category, first, last) == ("changing-trend", "1900", "2003")
    assert 1927 <= int(turn) <= 1943


def test_durango_sales():
    sales = [20, 156, 189, 173, 131, 107, 108, 137, 115, 70]
    durango = chart("line", range(1997, 2007), sales, "Declining Durango sales")
    assert read(durango) == ("changing-trend", "1997", "1999", "2006")


def test_the_stock_jump():
    days = np.datetime64("1999-03-26") + np.arange(0, 180, 3)
    prices = chart("line", days, jagged([0, 46, 48, 59], [6, 6, 10, 9], 0.2, 60), "Stock price")
    category, before, after = read(prices)
    assert (category, before[:7], after[:7]) == ("big-jump", "1999-08", "1999-08")


def test_womens_incomes():
    series = {"White women": [7, 9, 9.5, 13, 16.5], "Black women": [3.5, 6.5, 7.5, 10.5, 16.3]}
    incomes = chart("line", [1960, 1970, 1980, 1990, 2001], series, "Closing the income gap")
    message = recognise(incomes)
    assert (message.category, parameters(incomes, message)["series"]) == ("gap-narrowing", [*series])


def test_salaries_grouped_by_field_compare_the_sexes():
    salaries = chart("bar", FIELDS, {"Women": WOMEN, "Men": MEN}, "Median salaries")
    message = recognise(salaries)
    assert message.category == "consistently-higher"
    assert parameters(salaries, message)["series"] == ["Men", "Women"]


def test_salaries_grouped_by_sex_compare_the_fields():
    def ranked(values, title):
        return panel(
            "bar", *zip(*sorted(zip(FIELDS, values, strict=True), key=lambda bar: bar[1]), strict=True), title
        )

    salaries = Chart((ranked(WOMEN, "Female salaries"), ranked(MEN, "Male salaries")))
    assert recognise(salaries).category == "same-ranking"


def test_the_dna_survey():
    answers = ["Very reliable", "Somewhat reliable", "Somewhat unreliable", "Very unreliable", "Don't know"]
    survey = chart("pie", answers, [68, 23, 4, 2, 3], "Trusting DNA", unit="percent")
    assert read(survey) == ("majority-share", "Very reliable")


def test_the_audits():
    years = range(1996, 2002)
    affluent = panel("line", years, [3.2, 2.7, 2.0, 1.4, 1.0, 0.8], "Audits of affluent taxpayers")
    everyone = panel("line", years, [1.0, 1.1, 1.3, 1.4, 1.6, 1.8], "Audits of all taxpayers")
    session = Session(Chart((affluent, everyone)))
    assert session.message.category == "contrasting-trends"
    assert [part.category for part in session.message.parts] == ["falling-trend", "rising-trend"]
    text = session.summary().text
    assert text.index("affluent") < text.index("fell") < text.index("all taxpayers") < text.index("rose")


def test_a_jagged_line_has_the_few_trends_that_a_viewer_sees():
    days = np.datetime64("2020-01-01") + np.arange(350)
    segments = recognise(chart("line", days, jagged([0, 120, 230, 349], [20, 70, 30, 85], 3, 350))).segments
    assert [segment.direction for segment in segments] == ["rising", "falling", "rising"]
    assert abs(segments[0].end - 120) < 15 and abs(segments[1].end - 230) < 15
