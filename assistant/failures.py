"""Saying what went wrong."""

import os


def explain(error: Exception) -> str:
    """A speakable sentence for any error. With CHARTSAY_DEBUG set, an unforeseen one is raised instead."""
    from assistant.files import SaveError
    from assistant.voice.errors import VoiceError
    from recognition.chart import ChartError

    if isinstance(error, ChartError | SaveError | VoiceError):
        return str(error)
    if os.environ.get("CHARTSAY_DEBUG"):
        raise error
    if isinstance(error, MemoryError):
        return "I ran out of memory. Close other programs, or try a smaller file."
    return (
        f"Something went wrong inside chartsay, so I could not do that. The fault was {type(error).__name__}."
    )
