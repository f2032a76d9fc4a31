"""Cuts text into pieces that an engine can render quickly, and will not take for commands."""

import re
import textwrap
import unicodedata

# Rendering takes time in proportion to length, and nothing is heard until a piece is done.
LONGEST_UTTERANCE = 300
# Windows obeys <tags>, while macOS and eSpeak obey [[double brackets]].
_MARKUP = str.maketrans({"<": " less than ", ">": " greater than ", "[": "(", "]": ")"})
# A stop after an initial or a title, as in "U.S. Steel" or "St. Louis", ends no sentence.
_SENTENCE_END = re.compile(
    r"(?<=[.!?])(?<!\b[A-Z]\.)(?<!\b(?:St|Mr|Ms|Dr|Mt|vs)\.)(?<!\bMrs\.)\s+(?=[^a-z\s])"
)


def utterances(text: str) -> list[str]:
    """The text's sentences in order, with very long ones split between words."""
    return [
        piece
        for line in text.splitlines()
        for sentence in _SENTENCE_END.split(_harmless(line))
        for piece in textwrap.wrap(sentence, LONGEST_UTTERANCE, break_on_hyphens=False)
    ]


def _harmless(line: str) -> str:
    # eSpeak obeys control characters too.
    plain = "".join(" " if unicodedata.category(letter) in ("Cc", "Cs") else letter for letter in line)
    return " ".join(plain.translate(_MARKUP).split())
