"""A message's parameters in the chart's own words, for JSON."""

from recognition.chart import Chart
from recognition.intent.message import Message


def parameters(chart: Chart, message: Message) -> dict[str, object]:
    """The series and labels that a message is about. docs/how-it-works/messages.md gives their order."""
    panel = chart.panels[message.panel]
    found: dict[str, object] = {
        "series": [panel.series[index].name for index in message.series],
        "labels": [panel.labels.texts[row] for row in message.rows],
    }
    related = list(dict.fromkeys(part.panel for part in message.parts))
    if len(chart.panels) > 1:
        found["panels"] = [index + 1 for index in related or [message.panel]]
    return found
