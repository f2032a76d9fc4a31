"""Pixels to `Chart`: the visual extraction module of the papers, for today's screenshots.

`reading.py` runs the stages, and `python -m recognition.vision` draws what each one found.
"""

from collections.abc import Sequence
from typing import NamedTuple

from recognition.chart import Chart, ChartError

__all__ = ["NotAChartError", "TextBox", "read_picture"]


class NotAChartError(ChartError):
    """The picture holds no chart that can be read. `text` is what is written in it, a line at a time."""

    def __init__(self, message: str, text: str = "") -> None:
        super().__init__(message)
        self.text = text


class TextBox(NamedTuple):
    """A word or phrase whose place is already known, in pixels from the picture's top left corner."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    angle: float = 0.0  # Degrees anticlockwise: 90 reads upwards.


def read_picture(data: bytes, words: Sequence[TextBox] | None = None) -> Chart:
    """The chart in a raster or SVG picture. Given its `words`, no text is read from the pixels."""
    from recognition.vision.assembly import chart_from  # OpenCV and ONNX Runtime are slow to import.
    from recognition.vision.reading import read_stages

    return chart_from(read_stages(data, words))
