"""The labels that a headline points to without naming them: "Fathers" for "Working fathers"."""

import re
from collections import Counter
from collections.abc import Sequence

_SHORTEST_WORD, _STEM = 4, 6  # Letters.
# A headline says "support" of the answer "Favor", and "negative" of "Unfavorable".
_ALIKE = {
    word: words.split()[0]
    for words in (
        "favor favors favour favours favorable favourable support supports back backs approve approves"
        " approval positive positively good agree",
        "oppose opposes opposition unfavorable unfavourable disapprove disapproves disapproval negative"
        " negatively bad disagree",
    )
    for word in words.split()
}
_EMPTY = re.compile(
    "about|after|also|among|average|from|have|into|less|more|most|much|number|other|over|percent.*|rate"
    "|share|some|than|that|their|they|this|total|very|were|what|when|which|with|would|years?"
)


def echoed(caption: str, names: Sequence[str]) -> list[int]:
    """The places of the names that share a word with the caption, and with no other name."""
    wanted, stems = _stems(caption), [_stems(name) for name in names]
    uses = Counter(stem for each in stems for stem in each)
    return [place for place, each in enumerate(stems) if any(uses[stem] == 1 for stem in each & wanted)]


def _stems(text: str) -> set[str]:
    words = (_ALIKE.get(word, word) for word in re.findall(r"[^\W\d_]+", text.casefold()))
    return set(re.findall(r"\b[A-Z]{3}\b", text)) | {
        word.removesuffix("s")[:_STEM]
        for word in words
        if len(word) >= _SHORTEST_WORD and not _EMPTY.fullmatch(word)
    }
