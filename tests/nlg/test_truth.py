"""On random charts, every fact is true, and its sentence gives its figures and no others."""

import re
from collections import Counter
from functools import cache

import pytest

from nlg import Narrator, Verbosity
from nlg.content.facts import ranking, relations, trend
from nlg.content.facts.base import Fact
from nlg.content.rules.messages import message_facts
from nlg.content.rules.pool import candidates
from nlg.generator import Generator
from tests.nlg.charts import follow_ups, random_chart, random_message
from tests.nlg.recomputed import CHECKS, Cells

SEEDS = range(2500)
NUMBER = re.compile(r"(minus )?(\d+(?:,\d{3})*(?:\.\d+)?)( million)?")
YEAR = re.compile(r"\b(?:198|200|201|202)\d\b")
SLIPS = re.compile(r"\bnan\b|None|\binf\b|\de[-+]\d|\d\.\d{5,}|\b([a-z]+) \1\b| [,.;]|\.\.|,,|  |[_*{}\[\]|]")
# Random charts have no totals, forecasts, attributes or mixed units. test_prose.py has a case of each.
BY_EXAMPLE = {
    ranking.GivenTotal,
    ranking.Listing,
    trend.LastFirm,
    trend.ProjectedChange,
    relations.GroupAverages,
}


@cache
def facts_by_kind():
    found = {}
    for seed in SEEDS:
        chart = random_chart(seed)
        message = random_message(chart, seed)
        for fact in (*message_facts(chart, message), *candidates(chart, message)):
            found.setdefault(type(fact), []).append((chart, fact))
    return found


def figures_in(text):
    """Each number, with how far rounding may have moved it."""
    for minus, digits, million in NUMBER.findall(YEAR.sub("", text)):
        scale, digits = 1e6 if million else 1, digits.replace(",", "")
        value = float(digits) * scale * (-1 if minus else 1)
        yield value, max(0.5 * 10 ** -len(digits.partition(".")[2]) * scale, abs(value) / 200)


def is_said(figure, said):
    """Within the last digit given, and never more than a twentieth out."""
    return any(abs(value - figure) <= min(slack, abs(figure) / 20) + 1e-9 for value, slack in said)


def test_every_kind_of_fact_has_a_check():
    kinds = {
        kind
        for module in (ranking, relations, trend)
        for kind in vars(module).values()
        if isinstance(kind, type) and issubclass(kind, Fact) and not kind.__subclasses__()
    }
    assert (kinds | set(facts_by_kind())) - BY_EXAMPLE == set(CHECKS)


@pytest.mark.parametrize("kind", CHECKS, ids=lambda kind: kind.__name__)
def test_a_fact_is_true_and_its_sentence_gives_its_figures(kind):
    cases = facts_by_kind()[kind][:250]
    assert len(cases) >= 3
    for chart, fact in cases:
        must, may = CHECKS[kind](fact, Cells(chart))
        text = Generator(chart).recite([fact], literal=False)
        said = list(figures_in(text))
        assert all(is_said(figure, said) for figure in must), (text, must)
        assert all(any(is_said(figure, [each]) for figure in must + may) for each in said), (text, must, may)


@pytest.mark.parametrize(
    "kind", [trend.Change, trend.NetChange, trend.LatestStep, trend.LargestStep, trend.Span, trend.Rate]
)
def test_a_change_is_worded_the_way_that_it_goes(kind):
    for chart, fact in facts_by_kind()[kind][:250]:
        text = Generator(chart).recite([fact], literal=False)
        up, down = (bool(re.search(words, text)) for words in (r"rose|rise|as high", r"fell|fall"))
        assert (up, down) == (fact.end.value > fact.start.value, fact.end.value < fact.start.value), text


@pytest.mark.parametrize("verbosity", Verbosity)
def test_a_conversation_is_clean_never_repeats_and_ends(verbosity):
    for seed in SEEDS[:300]:
        chart = random_chart(seed)
        narrator = Narrator(chart, random_message(chart, seed))
        narrator.verbosity = verbosity
        replies = [narrator.summary(), *follow_ups(narrator)]
        text = " ".join(replies)
        assert len(replies) < 25
        assert not SLIPS.search(text), text
        sentences = Counter(s for s in re.split(r"(?<=\.) ", text) if re.search(r"\d", s))
        assert max(sentences.values(), default=1) == 1, text
