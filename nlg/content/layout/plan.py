"""What to explain about a chart's layout, and in what order."""

from nlg.content.facts.base import Fact
from nlg.content.facts.context import Overview
from recognition.chart import Chart


def layout_facts(chart: Chart) -> list[Fact]:
    return [Overview(panel=0)]
