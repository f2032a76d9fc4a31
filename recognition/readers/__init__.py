"""Files to `Chart`s. `dispatch` picks a reader by content; each format has a module or package."""

from recognition.readers.dispatch import read_chart, read_charts, read_clipboard

__all__ = ["read_chart", "read_charts", "read_clipboard"]
