"""Tell what the order of a column of labels means, and put time in order."""

from collections.abc import Sequence
from dataclasses import replace

from recognition.chart.fields import Grain, Labels, LabelType, Period
from recognition.chart.ordinals import calendar_of, is_ordinal, seconds_into_day
from recognition.chart.panel import Panel
from recognition.chart.timeline import read_timeline
from recognition.chart.totals import is_total_name


def labels_from(name: str, texts: Sequence[str]) -> Labels:
    """A column of labels with its type found. The order is kept."""
    return labels_with_doubt(name, texts)[0]


def labels_with_doubt(name: str, texts: Sequence[str]) -> tuple[Labels, str]:
    """The labels, and a warning if their dates can be read two ways."""
    distinct = [text for text in dict.fromkeys(texts) if not is_total_name(text)]
    if timeline := read_timeline(name, distinct):
        periods = timeline.periods
        whole = Period(min(periods.values()).start, max(p.end for p in periods.values()), Grain.SPAN)
        labels = Labels(name, tuple(texts), LabelType.TIME, tuple(periods.get(text, whole) for text in texts))
        return labels, timeline.doubt
    return Labels(name, tuple(texts), LabelType.ORDINAL if is_ordinal(distinct) else LabelType.CATEGORY), ""


def in_time_order(panel: Panel) -> Panel:
    """The panel with time running forward and any total last. Other panels are returned as they are."""
    if panel.labels.type is LabelType.CATEGORY:
        return panel
    totals = panel.total_rows | {row for row, text in enumerate(panel.labels.texts) if is_total_name(text)}
    rows = [row for row in range(len(panel)) if row not in totals]
    ordered = _by_period(panel.labels, rows) if panel.over_time else _by_calendar(panel.labels, rows)
    return panel if ordered is None else with_rows(panel, ordered + sorted(totals))


def _by_period(labels: Labels, rows: list[int]) -> list[int]:
    def moment(row: int) -> tuple[int, float, int]:
        period = labels.periods[row]
        clock = seconds_into_day(labels.texts[row]) if period.grain is Grain.MOMENT else 0
        return period.start.toordinal(), clock or 0, period.end.toordinal()

    # In a table that runs backward, so do rows that share a period.
    return sorted(rows[::-1] if rows and moment(rows[0]) > moment(rows[-1]) else rows, key=moment)


def _by_calendar(labels: Labels, rows: list[int]) -> list[int] | None:
    calendar = calendar_of([labels.texts[row] for row in rows])
    if not calendar:
        return None
    if direction := calendar.direction():
        return rows[::direction]
    places = dict(zip(rows, calendar.places, strict=True))
    if None in calendar.places or len(set(calendar.places)) < len(rows):
        return None
    return sorted(rows, key=lambda row: places[row] or 0)


def with_rows(panel: Panel, rows: Sequence[int]) -> Panel:
    """The panel with just these rows, in this order."""
    if list(rows) == list(range(len(panel))):
        return panel
    place = {row: index for index, row in enumerate(rows)}

    def picked(labels: Labels) -> Labels:
        periods = tuple(labels.periods[row] for row in rows) if labels.periods else ()
        return replace(labels, texts=tuple(labels.texts[row] for row in rows), periods=periods)

    return replace(
        panel,
        labels=picked(panel.labels),
        series=tuple(replace(s, values=tuple(s.values[row] for row in rows)) for s in panel.series),
        attributes=tuple(map(picked, panel.attributes)),
        total_rows=frozenset(place[row] for row in panel.total_rows if row in place),
        details=tuple(replace(d, row=place[d.row]) for d in panel.details if d.row in place),
    )
