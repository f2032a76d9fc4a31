"""Tell what the order of a column of labels means, and put time in order."""

from collections.abc import Sequence
from dataclasses import replace

from recognition.chart.dates import Style, parse_period
from recognition.chart.fields import Labels, LabelType, Period
from recognition.chart.panel import Panel


def labels_from(name: str, texts: Sequence[str]) -> Labels:
    """A column of labels with its type found. The order is kept."""
    for style in (Style(), Style(day_first=True), Style(seasons=False), Style(short_years=True)):
        periods: list[Period] = []
        for text in texts:
            if not (period := parse_period(text, style)):
                break
            periods.append(period)
        if texts and len(periods) == len(texts):
            return Labels(name, tuple(texts), LabelType.TIME, tuple(periods))
    return Labels(name, tuple(texts))


def in_time_order(panel: Panel) -> Panel:
    """The panel with time running forward. Any other panel is returned as it is."""
    if not panel.over_time:
        return panel
    return with_rows(panel, sorted(range(len(panel)), key=panel.labels.periods.__getitem__))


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
