"""What each kind of fact weighs: the three rule types of the line graph paper, section 4.2.

The paper fits its weights to 998 human summaries, which are not published. Ours are set by judgement, from
its findings and those of Demir et al. 2012: people most often quote the latest value and the top one.
"""

from typing import NamedTuple

from nlg.content.facts import context, ranking, relations, trend
from nlg.content.facts.base import Fact
from recognition.intent.message import Category

ONE_TREND = frozenset({Category.RISING_TREND, Category.FALLING_TREND})
TURNS = frozenset({Category.CHANGING_TREND, Category.CHANGE_TREND_RETURN, Category.CONTRAST_POINT_WITH_TREND})
SUDDEN = frozenset({Category.BIG_JUMP, Category.BIG_FALL})
SHARES = frozenset(
    {Category.MAJORITY_SHARE, Category.LARGEST_SHARE, Category.SINGLE_SHARE, Category.EVEN_SPLIT}
)
TOPS = frozenset({Category.MAXIMUM, Category.RANK_ALL, Category.PRESENT_DATA})
BARS = (
    TOPS
    | SHARES
    | {
        Category.MINIMUM,
        Category.RANK_OF_ENTITY,
        Category.RELATIVE_DIFFERENCE,
        Category.RELATIVE_DIFFERENCE_WITH_DEGREE,
    }
)
SERIES = frozenset(
    {
        Category.SAME_TREND,
        Category.GAP_WIDENING,
        Category.GAP_NARROWING,
        Category.CROSSOVER,
        Category.CONSISTENTLY_HIGHER,
    }
)
GAPS = frozenset({Category.GAP_WIDENING, Category.GAP_NARROWING, Category.CROSSOVER})
SCATTER = frozenset({Category.CORRELATION, Category.NO_CORRELATION})
ANY = frozenset(Category)

SUMMARY_WORTHY = 0.5  # A fact of less weight waits for "more".
LEAST_WEIGHT = 0.1


class Rule(NamedTuple):
    """If the message is one of `categories`, select `kind` with `weight`, times its strength if `visual`."""

    kind: type[Fact]
    weight: float
    categories: frozenset[Category] = ANY
    visual: bool = False


RULES = (
    # Type 1: by message category.
    Rule(trend.Latest, 1.0),
    Rule(trend.LastFirm, 0.9),
    Rule(trend.Course, 0.45),
    Rule(trend.Course, 0.8, SERIES | {Category.PRESENT_DATA}),
    Rule(trend.Span, 0.45),
    Rule(trend.Span, 1.0, (SERIES - GAPS) | {Category.PRESENT_DATA}),
    Rule(trend.NetChange, 0.4),
    Rule(trend.NetChange, 0.55, ONE_TREND),
    Rule(trend.ProjectedChange, 0.4),
    Rule(trend.Rate, 0.35, ONE_TREND),
    Rule(trend.Exceptions, 0.3),
    Rule(trend.LargestStep, 0.3),
    Rule(trend.LatestStep, 0.3),
    Rule(trend.Unbroken, 0.2),
    Rule(trend.FromPeak, 0.25),
    Rule(ranking.Highest, 0.45),
    Rule(ranking.Highest, 0.9, BARS | {Category.SAME_RANKING, Category.CONSISTENTLY_HIGHER}),
    Rule(ranking.Lowest, 0.35),
    Rule(ranking.Lowest, 0.55, BARS),
    Rule(ranking.Bounds, 0.2),
    Rule(ranking.Bounds, 0.6, SCATTER),
    Rule(ranking.Listing, 0.45),
    Rule(ranking.MiddlePlaces, 0.22),
    Rule(ranking.Difference, 0.3),
    Rule(ranking.Spread, 0.25),
    Rule(ranking.Constant, 0.5),
    Rule(ranking.BelowZero, 0.4),
    Rule(ranking.Average, 0.25),
    Rule(ranking.Sum, 0.25),
    Rule(ranking.Median, 0.2),
    Rule(ranking.AboveAverage, 0.15),
    Rule(ranking.GivenTotal, 0.7),
    Rule(relations.Snapshot, 0.45),
    Rule(relations.Snapshot, 0.9, GAPS),
    Rule(relations.SharedTrend, 0.48),
    Rule(relations.Crossing, 0.45),
    Rule(relations.Gap, 0.3),
    Rule(relations.WidestGap, 0.3),
    Rule(relations.WidestGap, 0.55, frozenset({Category.CONSISTENTLY_HIGHER})),
    Rule(relations.Movers, 0.55),
    Rule(relations.Mover, 0.4),
    Rule(relations.Correlation, 0.9),
    Rule(relations.Range, 0.6, SCATTER),
    Rule(relations.GroupAverages, 0.4),
    Rule(context.NoValues, 0.7),
    Rule(context.Missing, 0.25),
    Rule(context.UnevenTime, 0.2),
    Rule(context.Marked, 0.45),
    # Type 2: by visual feature, whatever the message.
    Rule(ranking.Highest, 0.9, visual=True),
    Rule(ranking.Lowest, 0.7, visual=True),
    Rule(ranking.Bounds, 0.45, visual=True),
    Rule(ranking.Followers, 0.48, visual=True),
    Rule(ranking.Share, 0.45, visual=True),
    Rule(trend.Volatility, 0.7, visual=True),
    Rule(trend.LargestStep, 0.48, visual=True),
    Rule(trend.FromPeak, 0.4, visual=True),
    Rule(relations.Dominance, 0.45, visual=True),
    Rule(relations.Snapshot, 0.8, visual=True),
    Rule(relations.Outlier, 1.0, visual=True),
    Rule(context.Missing, 2.0, visual=True),
    # Type 3: by both.
    Rule(trend.NetChange, 0.85, ONE_TREND, visual=True),  # Demir et al., Increasing Trend, rule 3.
    Rule(trend.Exceptions, 0.6, ONE_TREND, visual=True),  # Rule 2.
    Rule(trend.Steeper, 0.45, TURNS | SUDDEN, visual=True),
    Rule(ranking.Bounds, 0.6, TOPS, visual=True),
    Rule(ranking.Followers, 0.8, TOPS | SHARES, visual=True),
    Rule(ranking.Difference, 0.65, frozenset({Category.MAXIMUM}), visual=True),
    Rule(ranking.Spread, 0.45, frozenset({Category.RANK_ALL}), visual=True),  # Rank All, rule 2.
    Rule(ranking.Lowest, 0.8, frozenset({Category.RANK_ALL}), visual=True),  # Rule 3.
)


def weight_of(fact: Fact, category: Category) -> float:
    """The weight given by the strongest rule that applies."""
    rules = (rule for rule in RULES if type(fact) is rule.kind and category in rule.categories)
    return max(
        [LEAST_WEIGHT, *(rule.weight * (min(1, fact.strength) if rule.visual else 1) for rule in rules)]
    )
