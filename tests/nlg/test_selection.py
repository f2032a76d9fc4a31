"""Choosing what to say: weights, the graph, topics and verbosity."""

from nlg import Narrator, Topic, Verbosity
from nlg.content.facts import trend
from nlg.content.facts.base import Cell
from nlg.content.rules.weights import weight_of
from nlg.content.selection import Selector
from recognition.chart import Point
from recognition.intent.message import Category
from tests.nlg.charts import chart, follow_ups, summary, years
from tests.nlg.gallery import GALLERY, one, revenue


def cell(row):
    return Cell(Point(0, 0, row), float(row))


def step(start, end):
    return trend.LatestStep(start=cell(start), end=cell(end), percent=None)


def test_the_three_rule_types():
    def change(strength):
        return trend.NetChange(start=cell(0), end=cell(1), percent=None, strength=strength)

    def swings(strength):
        return trend.Volatility(last=cell(0), turns=9, typical_step=1, strength=strength)

    rising, stable = Category.RISING_TREND, Category.STABLE_TREND
    assert weight_of(change(0), rising) > weight_of(change(0), stable)
    assert weight_of(swings(1), stable) == weight_of(swings(1), rising) > weight_of(swings(0.5), rising)
    assert weight_of(change(1), rising) > weight_of(change(0), rising)
    assert weight_of(change(1), stable) == weight_of(change(0), stable)


def test_a_chosen_fact_draws_in_its_relative():
    first, stranger, relative = trend.Value(cell=cell(0)), step(5, 6), step(0, 1)
    assert Selector({first: 1, stranger: 0.52, relative: 0.5}).choose(set(), 2, 0) == [first, relative]


def test_a_fact_that_is_partly_known_is_repelled():
    spans = [trend.Span(start=cell(row), end=cell(row + 1)) for row in (0, 2)]
    selector = Selector({spans[0]: 0.52, spans[1]: 0.5})
    assert selector.choose(set(), 0.1, 0) == [spans[0]]
    assert selector.choose(set(trend.Value(cell=cell(0)).conveys()), 0.1, 0) == [spans[1]]


def test_a_topic_gives_only_its_own_facts_and_then_is_gone():
    narrator = Narrator(*GALLERY["rising"])
    narrator.summary()
    assert (
        narrator.about(Topic.TOTALS)
        == "The total for the 6 years was 305 million euros, and the average was 50.8 million."
    )
    assert Topic.TOTALS not in narrator.topics()
    assert narrator.about(Topic.TOTALS) is None
    assert not any("average was" in reply for reply in follow_ups(narrator))


def test_more_ends_with_the_layout():
    narrator = Narrator(*GALLERY["rising"])
    narrator.summary()
    follow_ups(narrator)
    assert narrator.topics() == [Topic.LAYOUT]
    assert narrator.more()
    assert narrator.more() is None


def test_a_fact_needed_again_is_marked_as_known():
    narrator = Narrator(*GALLERY["changing"])
    narrator.summary()
    assert "55 percent below the peak, which, as I said, came in 2013." in narrator.about(Topic.EXTREMES)


def test_each_verbosity_says_more_and_opens_alike():
    texts = []
    for verbosity in Verbosity:
        narrator = Narrator(revenue([40, 44, 43, 52, 70, 66]), one(Category.RISING_TREND))
        narrator.verbosity = verbosity
        texts.append(narrator.summary())
    brief, normal, full = texts
    assert brief == "Norvik's revenue rose from 40 million euros in 2011 to 66 million in 2016."
    assert len(brief) < len(normal) < len(full)
    assert all(text.startswith(brief.rstrip(".")) for text in texts)


def test_a_large_chart_has_a_short_summary_and_few_follow_ups():
    columns = {f"Shop {n}": [(row * (n + 3)) % 97 + row for row in range(400)] for n in range(100)}
    large = chart(years(400, 1601), columns, title="Sales")
    assert len(summary(large, Category.SAME_TREND, series=tuple(range(100))).split()) <= 60
    narrator = Narrator(large, one(Category.PRESENT_DATA))
    assert len(follow_ups(narrator)) <= 12
