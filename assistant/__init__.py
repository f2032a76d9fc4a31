"""The conversation about a chart, and the public interface of chartsay (see docs/api.md)."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from assistant.dialogue.reply import Reply
    from assistant.dialogue.session import Session
    from recognition.chart import Chart, ChartError
    from recognition.readers import read_chart, read_charts

__all__ = ["Chart", "ChartError", "Reply", "Session", "read_chart", "read_charts"]

# Loaded on first use: the speech processes import this package too, and must start at once.
_HOMES = {
    "Chart": "recognition.chart",
    "ChartError": "recognition.chart",
    "Reply": "assistant.dialogue.reply",
    "Session": "assistant.dialogue.session",
    "read_chart": "recognition.readers",
    "read_charts": "recognition.readers",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
