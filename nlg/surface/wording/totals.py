"""The wording of shares, totals and averages."""

from nlg.content.arithmetic import is_unbroken
from nlg.content.facts import ranking
from nlg.content.facts.ranking import Standing
from nlg.planning.clause import Clause, Noun
from nlg.surface.registry import wording
from nlg.surface.wording.common import members, rough_percent, scope, stands_apart
from nlg.surface.wording.ranking import place_entity
from nlg.surface.words import Words

STANDINGS = {Standing.MAJORITY: "more than half", Standing.LARGEST: "the largest share"}
HALF = 50


def _percent(percent: float, fact: ranking.Comparison, words: Words) -> str:
    if words.unit(fact.points[0]).is_percent:
        return words.amount(percent, fact.points)
    if percent != HALF and round(percent) == HALF:  # Rounding must not hide which side of half it is on.
        return words.percent(percent, fact.points)
    return rough_percent(percent, fact.points, words, of_whole=True)


@wording(ranking.Share)
def share(fact: ranking.Share, words: Words) -> Clause:
    point, percent = fact.points[0], _percent(fact.percent, fact, words)
    given, tense, opener = words.unit(point).is_percent, words.tense(point), scope(fact, words)
    if fact.leads:
        whole = words.descriptor(point.panel)
        of_what = (
            f" of {whole.noun.text}" if whole.core and not given else "" if fact.standing else " of the total"
        )
        size = percent if given else f"{percent}, or {words.value(point)}"
        if fact.standing:
            rest = f"for {STANDINGS[fact.standing]}{of_what}, at {size}"
        else:
            rest = f"for {percent}{of_what}" + ("" if given else f", at {words.value(point)}")
        return Clause(
            words.item(point), "account", rest, tense, opener=opener, mentions=(place_entity(fact.cells),)
        )
    rest = f"for {percent}"
    if not given and words.first_time(ranking.Share):
        rest += " of the total shown"
    subject = words.item(point) if len(fact.cells) == 1 else Noun(f"the top {len(fact.cells)}", plural=True)
    return Clause(subject, "account", rest, tense, opener=opener, predicate="share")


@wording(ranking.EvenSplit)
def even_split(fact: ranking.EvenSplit, words: Words) -> Clause:
    point = fact.points[0]
    low, high = (_percent(percent, fact, words) for percent in fact.percents)
    shares = f"each with {low}" if low == high else f"between {low} and {high} each"
    subject = Noun(f"the {members(fact.count, point, False, words)}", plural=True)
    whole = words.descriptor(point.panel)
    of_what = f" of {whole.noun.text}" if whole.core and not words.unit(point).is_percent else ""
    return Clause(
        subject,
        "have",
        f"nearly equal shares{of_what}, {shares}",
        words.tense(point),
        opener=scope(fact, words),
    )


def _over(fact: ranking.Statistic, words: Words) -> str:
    """ "for the 12 years", with a warning if some of them are forecasts."""
    first, last = fact.first.point, fact.last.point
    if words.counting_noun(first.panel) == "category":
        return f"of the {fact.count:,} figures"
    counted = f"for the {members(fact.count, first, False, words)}"
    panel = words.chart.panels[first.panel]
    if None in panel.series[first.series].values:
        counted += " with figures"
    elif panel.over_time and not is_unbroken(panel):
        counted += " shown"
    partly = words.certainty.is_forecast(last) and not words.certainty.is_forecast(first)
    return f"{counted}, forecasts included," if partly else counted


def _statistic(name: str, amount: str, fact: ranking.Statistic, words: Words) -> Clause:
    """Only the first statistic in a reply says what it is of."""
    where, key = scope(fact, words), (ranking.Statistic, fact.points)
    if stands_apart(fact.points[0], words) and name != "median":
        over = f" {_over(fact, words).partition(' ')[2].rstrip(',')}" if words.first_time(key) else ""
        rest = f"{amount} across{over}" if over else amount
        return Clause(words.quantity(fact.points[0]), name, rest, words.tense(*fact.points), joins=True)
    subject = f"the {name} {_over(fact, words)}" if words.first_time(key) else f"the {name}"
    tense = words.tense(*fact.points)
    return Clause(Noun(subject), "be", amount, tense, where, predicate=f"statistic {where}", mentions=(key,))


@wording(ranking.Average)
def average(fact: ranking.Average, words: Words) -> Clause:
    return _statistic("average", words.amount(fact.amount, fact.points, rounded=True), fact, words)


@wording(ranking.Median)
def median(fact: ranking.Median, words: Words) -> Clause:
    amount = words.amount(fact.amount, fact.points, rounded=fact.count % 2 == 0)
    return _statistic("median", amount, fact, words)


@wording(ranking.Sum)
def total(fact: ranking.Sum, words: Words) -> Clause:
    return _statistic("total", words.amount(fact.amount, fact.points), fact, words)


@wording(ranking.AboveAverage)
def above_average(fact: ranking.AboveAverage, words: Words) -> Clause:
    subject = Noun(f"only {fact.above:,} of the {fact.count:,}", plural=fact.above > 1)
    return Clause(subject, "be", "above the average", words.tense(*fact.points), scope(fact, words))


@wording(ranking.GivenTotal)
def given_total(fact: ranking.GivenTotal, words: Words) -> Clause:
    point = fact.points[0]
    label = words.chart.label(point)
    subject = f"the figure for {words.quoted(label)}"
    if label.lower() == "total":
        subject = "the total" if fact.is_sum else "the overall figure"
    values = [f"{words.value(each)} {words.in_series(each)}".rstrip() for each in fact.points]
    return Clause(Noun(subject), "be", words.listing(values), words.tense(point))
