"""Content rules that prevent a false inference (Demir et al. 2012, section 4.3, note 8)."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from nlg.content.arithmetic import are_consecutive, are_ranks
from nlg.content.certainty import Certainty, is_bare_mark
from nlg.content.facts import context
from nlg.content.facts.base import Fact
from nlg.content.lists import LIST_CUT_OFF
from nlg.content.track import Track
from recognition.chart import Channel, Chart, Grain, Kind, Panel, Point, Provenance, Series, Unit

UNEVEN_SPACING = 1.9  # The longest gap between dates over the shortest. Months of 28 and 31 days are even.
LONGEST_WEEKEND = 4  # Days. Trading days are evenly spaced, to anyone who reads them.
MOST_ANNOTATIONS = 3
FORECASTING = re.compile(
    r"\b(forecast|project(ed|ion)|outlook(?! (sentiment|index|survey))|predict)", re.IGNORECASE
)
SCALE_KEY = re.compile(
    r"\(([^()]*\b(?:the (?:low|high)er the|(?:low|high)er is|\d ?= ?[a-z])[^()]*)\)", re.IGNORECASE
)
# A figure that keeps more of the last year's is a level at a date, not a part of a sum.
PART_OF_A_YEAR = 0.85
FEWEST_RANKED = 7  # Fewer values may fall in order by chance.
SLIP_OF_SCALE = 100
FAR_FROM_ZERO = 0.3  # Of the highest value.
A_COUNT = re.compile(r"(?:total )?number of ", re.IGNORECASE)
# These have decimals by nature, or state their scale in words of their own.
NO_PLAIN_COUNT = re.compile(
    r"\b(?:per|average|avg|mean|median|rates?|ratios?|density|frequency|every|each|equivalents?|ftes?"
    r"|hours|days|weeks|months|years|minutes|points|times|[mb]illions?|thousands?)\b|[/%]|\b10{2,}\b|,000",
    re.IGNORECASE,
)


def axis_cautions(chart: Chart) -> Iterator[Fact]:
    """Axes that make a picture say something other than its numbers. Each kind is mentioned once."""
    found: dict[type, Fact] = {}
    for index, panel in enumerate(chart.panels):
        axis, points = panel.value_axis, (Point(index, (panel.plotted or (0,))[0], 0),)
        from_axis = panel.kind is Kind.BAR and panel.series_on(Channel.START) is None
        if axis.logarithmic or panel.label_axis.logarithmic:
            found.setdefault(
                context.LogarithmicAxis, context.LogarithmicAxis(points=points, across=not axis.logarithmic)
            )
        elif from_axis and axis.low is not None and axis.low > 0:
            found.setdefault(context.TruncatedAxis, context.TruncatedAxis(points=points, start=axis.low))
    return iter(found.values())


def meaning_cautions(chart: Chart, index: int) -> Iterator[Fact]:
    """Figures whose rises and falls do not mean what they seem to."""
    panel = chart.panels[index]
    last = Point(index, (panel.plotted or (0,))[0], len(panel) - 1)
    if key := SCALE_KEY.search(panel.series[last.series].name):
        yield context.ScaleKey(points=(last,), text=key[1])
    if _lacks_a_scale(panel, panel.series[last.series]):
        yield context.UnstatedScale(points=(last,))
    if not panel.over_time:
        yield from _out_of_line(Track.down(chart, index, last.series))
        return
    yield from islice(_doubtful_zeros(chart, index), 1)
    if are_ranks(panel.series[last.series]):
        yield context.RankNumbers(points=(last,))
    if FORECASTING.search(f"{chart.title} {panel.caption}"):
        yield from _unmarked_forecast(Certainty(chart), last)
    *earlier, final = (period.grain for period in panel.labels.periods[-3:])
    if set(earlier) == {Grain.YEAR} and final in (Grain.MONTH, Grain.QUARTER, Grain.HALF):
        before, value = (chart.value(last._replace(row=row)) for row in (last.row - 1, last.row))
        if before and value and 0 < value < PART_OF_A_YEAR * before:
            yield context.ShortPeriod(points=(last,))


def _unmarked_forecast(certainty: Certainty, last: Point) -> Iterator[Fact]:
    """Dates still to come are surely forecasts, but do not show that those just past were not."""
    detail = certainty.detail(last)
    is_marked = certainty.may_be_forecast(last) or (detail is not None and detail.forecast)
    if not is_marked and not certainty.is_forecast(last._replace(row=0)):
        yield context.UnmarkedForecast(points=(last,), ends_ahead=certainty.is_forecast(last))


def _lacks_a_scale(panel: Panel, series: Series) -> bool:
    measure = series.name if len(panel.plotted) == 1 else panel.value_axis.title or panel.caption
    if series.unit != Unit() or series.provenance is Provenance.MEASURED or not A_COUNT.match(measure):
        return False
    values = [value for value in series.values if value is not None]
    fractional = sum(value % 1 > 0 for value in values) > len(values) / 2
    return fractional and not NO_PLAIN_COUNT.search(f"{series.name} {measure} {panel.caption}")


def _out_of_line(track: Track) -> Iterator[Fact]:
    """The one value that breaks a ranking, by as much as a misplaced decimal point would."""
    values = track.values
    rises = [place for place, step in enumerate(track.steps) if step > 0]
    if len(rises) != 1 or len(values) < FEWEST_RANKED or track.low <= 0:
        return
    for place in (place for place in (rises[0], rises[0] + 1) if 0 < place < len(values) - 1):
        before, value, after = values[place - 1 : place + 2]
        if before >= after and not after / SLIP_OF_SCALE < value < before * SLIP_OF_SCALE:
            yield context.OutOfLine(points=(track.cell(place).point,))


def _doubtful_zeros(chart: Chart, index: int) -> Iterator[Fact]:
    panel = chart.panels[index]
    marked = sorted({detail.row for detail in panel.details if is_bare_mark(detail.footnote)})
    for series in panel.plotted if marked else ():
        values = panel.series[series].values
        zeros, others = [row for row in marked if values[row] == 0], [value for value in values if value]
        if others and len(zeros) == values.count(0) > 0 and min(others) > FAR_FROM_ZERO * max(others) > 0:
            yield context.DoubtfulZero(points=(Point(index, series, zeros[0]),))


def gap_cautions(track: Track) -> Iterator[Fact]:
    """Values that are missing from a series."""
    panel = track.panel
    rows = [
        row for row, value in enumerate(track.series.values) if value is None and row not in panel.total_rows
    ]
    if not track.values:
        yield context.NoValues(points=(track.anchor,))
    elif rows:
        points = tuple(track.anchor._replace(row=row) for row in rows[:LIST_CUT_OFF])
        yield context.Missing(points=points, size=len(rows), strength=len(rows) / len(panel))


def spacing_cautions(track: Track) -> Iterator[Fact]:
    """Dates that are drawn evenly but are not evenly spaced."""
    periods = track.panel.labels.periods
    gaps = [(after.start - before.start).days for before, after in pairwise(periods)]
    if not gaps or periods[0].grain in (Grain.MOMENT, Grain.SPAN) or min(gaps) <= 0:
        return
    skips = [row for row in range(len(gaps)) if not are_consecutive(track.panel, row, row + 1)]
    shortest = min(gaps)
    row = max(skips, key=lambda skip: round(gaps[skip] / shortest), default=0)  # A leap day breaks no tie.
    if skips and gaps[row] >= UNEVEN_SPACING * shortest and gaps[row] > LONGEST_WEEKEND:
        ends = track.anchor._replace(row=row), track.anchor._replace(row=row + 1)
        yield context.UnevenTime(points=ends, several=len(skips) > 1)


def marked_facts(track: Track) -> Iterator[Fact]:
    """What the designer drew attention to."""
    details = [d for d in track.panel.details if d.series in (None, track.anchor.series)]
    rows = list(dict.fromkeys(detail.row for detail in details if detail.highlighted))
    if 0 < len(rows) <= LIST_CUT_OFF and len(rows) < len(track):
        yield context.Marked(points=tuple(track.anchor._replace(row=row) for row in rows))
    worded = (detail for detail in details if sum(map(str.isalpha, detail.annotation)) > 2)
    for detail in islice(worded, MOST_ANNOTATIONS):
        yield context.Marked(points=(track.anchor._replace(row=detail.row),), annotation=detail.annotation)
