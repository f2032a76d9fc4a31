"""What a recogniser heard, and how well."""

from collections.abc import Mapping
from typing import Self


class Transcript(str):
    """The words as text, with the recogniser's own opinion of them.

    `likelihoods` gives the log probability of each word, folded. When not `faithful`, the text
    as a whole fits the sound badly: words may be missing or made up.
    """

    likelihoods: Mapping[str, float]
    faithful: bool

    def __new__(
        cls, text: str = "", likelihoods: Mapping[str, float] | None = None, faithful: bool = True
    ) -> Self:
        transcript = super().__new__(cls, text)
        transcript.likelihoods, transcript.faithful = likelihoods or {}, faithful
        return transcript
