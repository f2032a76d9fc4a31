"""`Chart` and its parts: what every reader returns and every later stage reads."""

from recognition.chart.chart import Chart, Point, Texts
from recognition.chart.design import Axis, Channel, Colour, Detail, Kind, Mark, Provenance
from recognition.chart.errors import ChartError
from recognition.chart.fields import Grain, Labels, LabelType, Period, Series, Unit
from recognition.chart.panel import Panel

__all__ = [
    "Axis",
    "Channel",
    "Chart",
    "ChartError",
    "Colour",
    "Detail",
    "Grain",
    "Kind",
    "LabelType",
    "Labels",
    "Mark",
    "Panel",
    "Period",
    "Point",
    "Provenance",
    "Series",
    "Texts",
    "Unit",
]
