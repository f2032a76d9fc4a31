"""The typed columns of a panel's records."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from recognition.chart.design import Channel, Colour, Mark, Provenance


class Grain(StrEnum):
    """How long a stretch of time one label covers."""

    MOMENT = "moment"  # A time of day: several labels may share a date.
    DAY = "day"
    WEEK = "week"
    MONTH = "month"
    QUARTER = "quarter"
    HALF = "half"
    YEAR = "year"  # Fiscal years too.
    SEASON = "season"  # 2018/19
    SPAN = "span"  # 2010-2015, the 1990s


@dataclass(frozen=True, order=True, slots=True)
class Period:
    """The days that a time label covers, both ends included."""

    start: date
    end: date
    grain: Grain


class LabelType(StrEnum):
    """What the order of a column of labels means."""

    CATEGORY = "category"  # Nothing, beyond the designer's choice.
    ORDINAL = "ordinal"  # Age bands, weekdays, months with no year, steps of a quantity.
    TIME = "time"


@dataclass(frozen=True)
class Labels:
    """A column of words or dates, one for each row, as the chart writes them less any footnote mark."""

    name: str  # "" when the chart gives none.
    texts: tuple[str, ...]
    type: LabelType = LabelType.CATEGORY
    periods: tuple[Period, ...] = ()  # One for each row of a TIME column, else empty.
    channel: Channel = Channel.POSITION
    colours: tuple[tuple[str, Colour], ...] = ()  # The legend of a COLOUR column.


@dataclass(frozen=True)
class Unit:
    """What a cell counts: 4.2 with Unit("U.S. dollars", 1e6) is 4.2 million U.S. dollars."""

    name: str = ""  # Plural and in words: "percent", "euros", "metric tons". "" when unknown.
    scale: float = 1.0

    @property
    def is_percent(self) -> bool:
        return self.name == "percent"


@dataclass(frozen=True)
class Series:
    """A column of quantities, one for each row. None is a missing value."""

    name: str  # The header or legend entry as written, units included; "" when the chart gives none.
    values: tuple[float | None, ...]
    unit: Unit = Unit()
    channel: Channel = Channel.POSITION
    mark: Mark | None = None  # None: the usual mark of the panel's kind.
    colour: Colour | None = None
    highlighted: bool = False
    is_total: bool = False  # The sum of, or the figure for, all the other series.
    provenance: Provenance = Provenance.EXACT
