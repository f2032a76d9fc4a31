"""The one exception that speaking and listening raise."""


class VoiceError(Exception):
    """Speaking or listening failed. The message is a speakable sentence or two."""
