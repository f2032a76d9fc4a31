"""The wording of shares, totals and averages."""

from nlg.content.facts import ranking
from nlg.content.facts.ranking import Standing
from nlg.planning.clause import Clause, Noun, Rider
from nlg.surface.registry import wording
from nlg.surface.wording.common import members, rough_percent
from nlg.surface.wording.ranking import scope
from nlg.surface.words import Words

STANDINGS = {Standing.MAJORITY: "more than half", Standing.LARGEST: "the largest share"}
HALF = 50


def _percent(percent: float, fact: ranking.Comparison, words: Words) -> str:
    if words.unit(fact.points[0]).is_percent:
        return words.amount(percent, fact.points)
    if percent != HALF and round(percent) == HALF:  # Rounding must not hide which side of half it is on.
        return words.percent(percent, fact.points)
    return rough_percent(percent, fact.points, words)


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
        return Clause(words.item(point), "account", rest, tense, opener=opener, mentions=(("place", point),))
    total = "" if given else f" of the total for the {members(fact.count, point, False, words)}"
    if len(fact.cells) == 1:
        return Clause(words.item(point), "account", f"for {percent}{total}", tense, opener=opener)
    subject = Noun(f"the top {len(fact.cells)} together", plural=True)
    return Clause(subject, "account", f"for {percent}{total and ' of the total shown'}", tense, opener=opener)


@wording(ranking.EvenSplit)
def even_split(fact: ranking.EvenSplit, words: Words) -> Clause:
    point = fact.points[0]
    low, high = (_percent(percent, fact, words) for percent in fact.percents)
    shares = f"each with {low}" if low == high else f"from {low} to {high} each"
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
    """ "the 12 years", with a warning if some of them are forecasts."""
    counted = f"the {members(fact.count, fact.first.point, False, words)}"
    partly = words.certainty.is_forecast(fact.last.point) and not words.certainty.is_forecast(
        fact.first.point
    )
    return f"{counted}, forecasts included," if partly else counted


@wording(ranking.Average)
def average(fact: ranking.Average, words: Words) -> Clause:
    amount, where = words.amount(fact.amount, fact.points, rounded=True), scope(fact, words)
    subject = Noun(f"the average of {_over(fact, words)}")
    return Clause(
        subject, "be", amount, opener=where, predicate=f"statistic {where}", mentions=(("mean", fact.points),)
    )


@wording(ranking.Median)
def median(fact: ranking.Median, words: Words) -> Clause:
    amount, where = words.amount(fact.amount, fact.points), scope(fact, words)
    return Clause(Noun("the median"), "be", amount, opener=where, predicate=f"statistic {where}")


@wording(ranking.Sum)
def total(fact: ranking.Sum, words: Words) -> Clause:
    subject = Noun(_over(fact, words), plural=True)
    return Clause(
        subject, "add", f"up to {words.amount(fact.amount, fact.points)}", opener=scope(fact, words)
    )


@wording(ranking.AboveAverage)
def above_average(fact: ranking.AboveAverage, words: Words) -> Clause:
    subject = Noun(
        f"only {fact.above:,} of the {members(fact.count, fact.first.point, False, words)}", fact.above > 1
    )
    rider = Rider(("mean", fact.points), f"which only {fact.above:,} of them exceed{'s' * (fact.above == 1)}")
    return Clause(subject, "be", "above the average", opener=scope(fact, words), as_relative=rider)


@wording(ranking.GivenTotal)
def given_total(fact: ranking.GivenTotal, words: Words) -> Clause:
    point = fact.cell.point
    label = words.chart.label(point)
    subject = "the total" if label.lower() == "total" else f"the figure for {words.quoted(label)}"
    return Clause(Noun(subject), "be", words.value(point), words.tense(point), opener=words.in_series(point))
