"""Cutting one turn into the questions that it holds."""

import re

_LONGEST_TURN = 600  # Characters. More is a paste gone wrong, and only its start is read.
_MOST_QUESTIONS = 3
_OPENER = r"(?:what|which|when|where|who|how|why)(?:'s)?"
_BREAK = re.compile(
    rf"(?<=\?)\s+(?=(?:and |also )?(?:{_OPENER}|is|are|was|were|does|do|did|can)\b)"
    rf"|(?:,? and|;|, also) (?={_OPENER}\b(?<!who)|who (?:is|was|has|had)\b)",
    re.I,
)
_ASKS = re.compile(rf"\?|\b{_OPENER}\b|^\W*(?:is|are|was|were|does|do|did|tell|give)\b", re.I)


def questions_in(text: str) -> list[str]:
    """The questions of a turn, in order. A lead-in that asks nothing stays with the question after it."""
    questions, pending = [], ""
    for part in _BREAK.split(text[:_LONGEST_TURN]):
        pending = f"{pending} {part}".strip()
        if _ASKS.search(pending) and len(pending.split()) > 2:
            questions.append(pending)
            pending = ""
    return [*questions, *([pending] if pending else [])][:_MOST_QUESTIONS]
