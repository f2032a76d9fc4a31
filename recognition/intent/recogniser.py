"""From a chart to its message."""

from collections.abc import Sequence

from recognition.chart import Channel, Chart, Kind
from recognition.intent.message import Category, Message


def recognise(chart: Chart, interests: Sequence[str] = ()) -> Message:
    """The message that the chart's designer most likely meant."""
    panel = chart.panels[0]
    series = panel.plotted[:1]
    known = panel.known(series[0]) if series else []
    if panel.kind is Kind.SCATTER:
        return Message(Category.PRESENT_DATA, series=(panel.series_on(Channel.ACROSS) or 0, *series))
    if len(known) < 2 or len(panel.plotted) > 1:
        return Message(Category.PRESENT_DATA)
    if not panel.over_time:
        return Message(Category.MAXIMUM, series=series, rows=(max(known, key=lambda cell: cell[1])[0],))
    (first, start), (last, end) = known[0], known[-1]
    if start == end:
        return Message(Category.PRESENT_DATA)
    return Message(Category.RISING_TREND if end > start else Category.FALLING_TREND, 0, series, (first, last))
