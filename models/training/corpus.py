"""Reading the question corpus, and the rule that sets a quarter of it aside."""

import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Case = dict[str, Any]


def digest(text: str) -> int:
    """A number that is the same for this text on every run and machine."""
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:8])


def is_set_aside(suite: str, case: Case, question: str) -> bool:
    """Whether a question is in the quarter that is kept for measuring, and is never trained or tuned on.

    The split is by chart. The blind people's questions are on only four charts, so there it is by question.
    """
    return digest(question.lower() if suite == "blind-questions" else case["id"]) % 4 == 0


def read_cases(corpus: Path, suite: str) -> Iterator[Case]:
    """Each chart of a suite, with its questions."""
    lines = (corpus / f"{suite}.jsonl").read_text(encoding="utf-8").split("\n")
    return map(json.loads, filter(None, lines))
