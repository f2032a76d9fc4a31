"""A beam search over a speech model's tokens that leans towards expected words.

Each word is scored on its own. An expected word is forgiven part of its improbability, since the
model knows nothing of this chart, and a word foreign to chart questions pays a toll. No score is ever
raised above certainty, so nothing is gained by inventing words, and any word can still be heard.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.voice.words import QUESTION_WORDS, folded

_START, _END = 1, 2
_BEAM_WIDTH = 5
# Hypotheses this far behind the best, in natural log units, are dropped, so clear speech is quick.
_BEAM_DEPTH = 5.0
_CANDIDATES = 60
_EXPECTED_SHARE = 0.4
_FOREIGN_TOLL = 2.5
# Bounds the time to prepare for a chart with thousands of labels, where leaning helps little.
_MOST_PHRASES = 3000
_RUNS = re.compile(r"[a-z]+|\d+|.", re.DOTALL)

Step = Callable[[list[int], list[int]], NDArray[np.float32]]


class Expectations:
    """Scores words, finished or not, by whether they are expected."""

    def __init__(self, phrases: Sequence[str]) -> None:
        self.phrases = phrases
        words = set(re.findall(r"[a-z]+|\d+", folded(" ".join(phrases[:_MOST_PHRASES]))))
        self._expected = words - QUESTION_WORDS
        self._expected_starts = _starts(self._expected)
        self._ordinary_starts = _starts(QUESTION_WORDS)

    def score(self, word: str, likelihood: float, finished: bool) -> float:
        if word in (self._expected if finished else self._expected_starts):
            return likelihood * _EXPECTED_SHARE
        if not word.isalpha() or word in (QUESTION_WORDS if finished else self._ordinary_starts):
            return likelihood
        return likelihood - _FOREIGN_TOLL


class _Hypothesis(NamedTuple):
    score: float = 0.0
    row: int = 0
    token: int = _START
    text: str = ""
    settled: float = 0.0
    word: str = ""
    word_likelihood: float = 0.0


def search(step: Step, tokens: Sequence[str], expectations: Expectations, most_tokens: int) -> str:
    """The best transcript, or nothing if the model never comes to an end."""
    beam, best = [_Hypothesis()], _Hypothesis(score=-np.inf)
    for _ in range(most_tokens):
        likelihoods = step([each.row for each in beam], [each.token for each in beam])
        candidates = [
            _extend(hypothesis, row, token, tokens[token], float(likelihoods[row, token]), expectations)
            for row, hypothesis in enumerate(beam)
            for token in np.argpartition(likelihoods[row], -_CANDIDATES)[-_CANDIDATES:].tolist()
        ]
        best = max([best, *(each for each in candidates if each.token == _END)])
        beam = _prune([each for each in candidates if each.token != _END and each.score > best.score])
        if not beam:
            break
    return " ".join(best.text.split())


def _extend(
    before: _Hypothesis, row: int, token: int, piece: str, likelihood: float, expectations: Expectations
) -> _Hypothesis:
    piece = " " if token == _END else piece
    settled, word, word_likelihood = before.settled, before.word, before.word_likelihood
    for run in _RUNS.findall(folded(piece)):
        if (run.isalpha() and word.isalpha()) or (run.isdigit() and word.isdigit()):
            word += run
        else:
            settled += expectations.score(word, word_likelihood, finished=True)
            word, word_likelihood = run, 0.0
    word_likelihood += likelihood
    score = settled + expectations.score(word, word_likelihood, finished=False)
    return _Hypothesis(score, row, token, before.text + piece, settled, word, word_likelihood)


def _prune(candidates: list[_Hypothesis]) -> list[_Hypothesis]:
    """The best few, leaving out those that differ from a better one only in capitals or commas."""
    kept: dict[str, _Hypothesis] = {}
    ranked = sorted(candidates, reverse=True)
    for each in ranked:
        if len(kept) == _BEAM_WIDTH or each.score < ranked[0].score - _BEAM_DEPTH:
            break
        kept.setdefault(each.text.lower().replace(",", ""), each)
    return list(kept.values())


def _starts(words: set[str] | frozenset[str]) -> set[str]:
    return {word[:length] for word in words for length in range(1, len(word) + 1)}
