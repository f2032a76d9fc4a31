"""The one exception that bad input raises."""


class ChartError(Exception):
    """A chart cannot be read. The message is one or two speakable sentences: the cause, and what to do."""
