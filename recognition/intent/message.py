"""The message that a chart's designer meant, with its parameters and the evidence for it."""

from dataclasses import dataclass
from enum import StrEnum


class Category(StrEnum):
    """The kinds of message. Each comment gives the meaning of the `Message` parameters."""

    # One series over time. `segments` are the trends that a viewer sees, in order.
    RISING_TREND = "rising-trend"  # rows: first, last
    FALLING_TREND = "falling-trend"  # rows: first, last
    STABLE_TREND = "stable-trend"  # rows: first, last
    CHANGING_TREND = "changing-trend"  # rows: first, turn, last
    CHANGE_TREND_RETURN = "change-trend-return"  # rows: first, turn, turn back, last
    CONTRAST_POINT_WITH_TREND = "contrast-point-with-trend"  # rows: trend's first, its last, the point
    BIG_JUMP = "big-jump"  # rows: before, after
    BIG_FALL = "big-fall"  # rows: before, after
    # One series over categories.
    MAXIMUM = "maximum"  # rows: the bar
    MINIMUM = "minimum"  # rows: the bar
    RANK_OF_ENTITY = "rank-of-entity"  # rows: the bar
    RANK_ALL = "rank-all"
    RELATIVE_DIFFERENCE = "relative-difference"  # rows: the two bars, the one in focus first
    RELATIVE_DIFFERENCE_WITH_DEGREE = "relative-difference-with-degree"  # rows: likewise
    # Several series. `parts` holds the message of each series or panel that is related.
    SAME_TREND = "same-trend"  # series: all that share it
    CONTRASTING_TRENDS = "contrasting-trends"  # series: the two that contrast
    GAP_WIDENING = "gap-widening"  # series: higher, lower; rows: first, last
    GAP_NARROWING = "gap-narrowing"  # series: higher, lower; rows: first, last
    CROSSOVER = "crossover"  # series: overtaker, overtaken; rows: the first row of its lasting lead
    CONSISTENTLY_HIGHER = "consistently-higher"  # series: the higher one, then those that it is above
    SAME_RANKING = "same-ranking"  # series: all that rank the rows alike
    # Pies.
    MAJORITY_SHARE = "majority-share"  # rows: the slice
    LARGEST_SHARE = "largest-share"  # rows: the slice
    SINGLE_SHARE = "single-share"  # rows: the slice
    EVEN_SPLIT = "even-split"
    # Scatter plots.
    CORRELATION = "correlation"  # series: across, up
    NO_CORRELATION = "no-correlation"  # series: across, up
    # No message stands out.
    PRESENT_DATA = "present-data"


class Direction(StrEnum):
    """The way a trend goes."""

    RISING = "rising"
    FALLING = "falling"
    STABLE = "stable"


TRENDS = {
    Direction.RISING: Category.RISING_TREND,
    Direction.FALLING: Category.FALLING_TREND,
    Direction.STABLE: Category.STABLE_TREND,
}


@dataclass(frozen=True)
class Segment:
    """A stretch of rows that a viewer sees as one trend. Neighbours share an end row."""

    start: int
    end: int
    direction: Direction


class Signal(StrEnum):
    """A kind of evidence for a message."""

    HIGHLIGHTED = "highlighted"
    ANNOTATED = "annotated"
    MUCH_TALLER = "much-taller"
    LATEST = "latest"
    NAMED_IN_CAPTION = "named-in-caption"
    ECHOED_IN_CAPTION = "echoed-in-caption"  # The caption has a word of its name, or one like it.
    NAMED_IN_ARTICLE = "named-in-article"
    USER_INTEREST = "user-interest"
    CAPTION_WORD = "caption-word"
    SORTED = "sorted"  # The order of the bars makes the task easy.
    SHAPE = "shape"  # The shape of the data itself makes the task easy.


@dataclass(frozen=True)
class Evidence:
    """One reason to believe a message."""

    signal: Signal
    text: str = ""  # The label, series name or caption word concerned.


@dataclass(frozen=True)
class Message:
    """A message that is true of the data. Indices refer to `panel`'s series and rows.

    A message that relates panels has no series of its own: its `parts` name the panels, in the order
    that the category gives for series.
    """

    category: Category
    panel: int = 0
    series: tuple[int, ...] = ()
    rows: tuple[int, ...] = ()
    segments: tuple[Segment, ...] = ()
    parts: tuple["Message", ...] = ()
    probability: float = 1.0
    evidence: tuple[Evidence, ...] = ()
    runner_up: "Message | None" = None
    contradicted_word: str = ""  # A caption word that the data belies: "soars" over falling values.
