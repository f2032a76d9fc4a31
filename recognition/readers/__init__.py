"""Files to `Chart`s: one module for each format."""

from recognition.readers.dispatch import read_chart, read_charts

__all__ = ["read_chart", "read_charts"]
