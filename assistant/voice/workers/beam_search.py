"""A beam search over a speech model's tokens, which also weighs how likely each word is in a question.

This is shallow fusion with a word-level language model. Any word can still be heard: a closed
grammar would turn every unforeseen question into a wrong one.
"""

import re
from collections.abc import Callable, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.voice.language import EDGE, Language
from assistant.voice.words import folded

_START, _END = 1, 2
_BEAM_WIDTH = 6
# Hypotheses this far behind the best, in natural log units, are dropped, so clear speech is quick.
_BEAM_DEPTH = 7.0
_CANDIDATES = 60
_LEAST_LIKELIHOOD = -12.0
# Hypotheses that end in the same few words will go on alike, so only the best of them is kept.
_MERGING_WORDS = 3
_LANGUAGE_WEIGHT = 0.55
# Offsets what every word costs, or dropping words would pay.
_WORD_REWARD = 2.2
# The speech model finds names improbable whatever their sound, so an expected word is forgiven some.
_EXPECTED_SHARE = 0.65
# An unknown word of one token is a real word. One of many pieces is more often a mishearing.
_PIECE_TOLL = 1.0
# Common words earn more than they cost, so unclear sound could be filled with them for ever.
# A transcript may be only this much longer than the unguided one, and a few characters more.
_MOST_LONGER, _SLACK = 1.2, 12
_LONGEST_LOOP = 6
_RUNS = re.compile(r"[a-z]+|\d+|.", re.DOTALL)

Step = Callable[[list[int], list[int]], NDArray[np.float32]]


class Word(NamedTuple):
    """A run of letters or digits, with the speech model's log probability for its tokens."""

    text: str = ""
    likelihood: float = 0.0
    pieces: int = 0


class Hypothesis(NamedTuple):
    score: float = 0.0
    row: int = 0
    token: int = _START
    text: str = ""
    # The finished words and their score. Then comes `word`, which may go on.
    words: tuple[Word, ...] = ()
    settled: float = 0.0
    word: Word = Word()


def search(
    step: Step, tokens: Sequence[str], language: Language, most_tokens: int
) -> tuple[list[Hypothesis], Hypothesis | None]:
    """The finished transcripts, and the one that the speech model gives unguided, if that ends."""
    beam, ended, unguided = [Hypothesis()], list[Hypothesis](), Hypothesis()
    for _ in range(most_tokens):
        likelihoods = step([each.row for each in beam], [each.token for each in beam])
        extensions = [
            [
                _extend(parent, row, token, tokens[token], float(likelihoods[row, token]), language)
                for token in _next_tokens(likelihoods[row])
            ]
            for row, parent in enumerate(beam)
        ]
        if unguided.token != _END:
            unguided = extensions[beam.index(unguided)][0]
        candidates = [
            each for each in chain.from_iterable(extensions) if each is unguided or not _loops(each)
        ]
        ended += [each for each in candidates if each.token == _END]
        # One that is behind may yet catch up, since words are rewarded.
        floor = max((each.score for each in ended), default=-np.inf) - _BEAM_DEPTH / 2
        beam = _prune([each for each in candidates if each.token != _END and each.score > floor])
        if unguided.token == _END:
            beam = [each for each in beam if len(each.text) <= len(unguided.text) * _MOST_LONGER + _SLACK]
        if unguided.token != _END and unguided not in beam:
            beam.append(unguided)
        if not beam:
            break
    return ended, unguided if unguided.token == _END else None


def _next_tokens(likelihoods: NDArray[np.float32]) -> list[int]:
    """The tokens that are worth trying, likeliest first."""
    # Ending is cheap next to a hard word, so it is allowed only when it is the model's first choice.
    if likelihoods.argmax() == _END:
        return [_END]
    possible = np.flatnonzero(likelihoods > _LEAST_LIKELIHOOD)
    likeliest: list[int] = possible[np.argsort(-likelihoods[possible])[:_CANDIDATES]].tolist()
    return [token for token in likeliest if token != _END]


def _extend(
    parent: Hypothesis, row: int, token: int, piece: str, likelihood: float, language: Language
) -> Hypothesis:
    piece = " " if token == _END else piece
    words, settled, word = parent.words, parent.settled, parent.word
    for run in _runs(piece):
        if (run.isalpha() and word.text.isalpha()) or (run.isdigit() and word.text.isdigit()):
            word = Word(word.text + run, word.likelihood, word.pieces)
            continue
        settled += _score(language, words, word, finished=True)
        words, word = (*words, word) if word.text else words, Word(run if run.isalnum() else "")
    word = Word(word.text, word.likelihood + likelihood, word.pieces + 1)
    score = settled + _score(language, words, word, finished=False)
    if token == _END:
        score += _LANGUAGE_WEIGHT * language.likelihood(_last_two(words), EDGE)
    return Hypothesis(score, row, token, parent.text + piece, words, settled, word)


def _score(language: Language, earlier: tuple[Word, ...], word: Word, finished: bool) -> float:
    if not word.text:
        return word.likelihood
    score = word.likelihood * (_EXPECTED_SHARE if language.is_expected(word.text, finished) else 1)
    if not language.knows(word.text, finished):
        score -= _PIECE_TOLL * (word.pieces - 1)
    score += _LANGUAGE_WEIGHT * language.likelihood(_last_two(earlier), word.text, finished)
    return score + _WORD_REWARD


def _loops(hypothesis: Hypothesis) -> bool:
    """Whether it ends in one phrase said twice, as "in the US in the US". Guidance pays for those."""
    words = [word.text for word in hypothesis.words[-2 * _LONGEST_LOOP :]]
    lengths = range(2, len(words) // 2 + 1)
    return any(words[-length:] == words[-2 * length : -length] for length in lengths) and words[-1].isalpha()


def _last_two(words: tuple[Word, ...]) -> list[str]:
    return [word.text for word in words[-2:]]


@cache
def _runs(piece: str) -> list[str]:
    return _RUNS.findall(folded(piece).replace("%", " percent "))


def _prune(candidates: list[Hypothesis]) -> list[Hypothesis]:
    """The best few, with one for each way of ending."""
    kept: dict[tuple[str, ...], Hypothesis] = {}
    ranked = sorted(candidates, reverse=True)
    for each in ranked:
        if len(kept) == _BEAM_WIDTH or each.score < ranked[0].score - _BEAM_DEPTH:
            break
        kept.setdefault(tuple(word.text for word in (*each.words[-_MERGING_WORDS:], each.word)), each)
    return list(kept.values())
