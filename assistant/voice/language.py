"""How likely each word is to come next in a question about this chart.

A trigram model of questions about any chart, with Witten-Bell smoothing, has a class that stands for
"a word of the chart". The phrases that are expected now fill that class.
"""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from itertools import pairwise

from assistant.voice.spoken_numbers import in_words
from assistant.voice.words import NUMBER_WORDS, QUESTION_WORDS, words_of
from recognition.trained import table_path

TABLE = "spoken_questions.json"
VERSION = 1
# The classes of word. EDGE is both the start and the end of a question.
EDGE, NUMBER, CHART_WORD, RARE_WORD = "$", "#", "@", "?"

# One word's share of its class.
_NUMBER_SHARE = 0.04
_OWN_NUMBER_SHARE = 0.15
_CHART_WORD_SHARE = 0.05
_RARE_WORD_SHARE = 0.001
# The chance that a phrase goes on as written: after a word of its own, and after a common one.
_GOES_ON = 0.5
_GOES_ON_FROM_COMMON = 0.1
# The chance that a turn is a command, and that a command goes on as written.
_COMMAND = 0.3
# The counts come from a few thousand questions, so a context says less than they make it seem.
_CAUTION = 2.0
# Bounds the time to prepare for a chart with thousands of labels.
MOST_PHRASES = 3000


def is_number(word: str) -> bool:
    return word.isdigit() or word in NUMBER_WORDS


class _Weights:
    """Weights of words, which can also be summed over all the words that start alike."""

    def __init__(self, weights: Mapping[str, float], total: float = 1.0) -> None:
        self._whole = {word: weight / total for word, weight in weights.items()}
        self._starts: dict[str, float] = defaultdict(float)
        for word, weight in self._whole.items():
            for length in range(1, len(word) + 1):
                self._starts[word[:length]] += weight

    def of(self, word: str, finished: bool = True) -> float:
        return (self._whole if finished else self._starts).get(word, 0.0)


_NUMBERS = _Weights(dict.fromkeys(NUMBER_WORDS, _NUMBER_SHARE))


class Language:
    """The model for one set of expected phrases: a chart's labels and the commands."""

    def __init__(self, phrases: Sequence[str], commands: Sequence[str] = ()) -> None:
        self._followers = _followers_in(phrases[:MOST_PHRASES])
        self._in_commands = {
            before: _Weights(dict.fromkeys(words, _COMMAND), len(words))
            for before, words in _followers_in(commands).items()
        }
        self._command_words = _Weights(dict.fromkeys(self._in_commands, 1.0))
        self._own_numbers = _Weights(dict.fromkeys(filter(is_number, self._followers), _OWN_NUMBER_SHARE))
        own_words = {word for word in self._followers if word.isalpha()} - QUESTION_WORDS
        self._own_words = _Weights(dict.fromkeys(own_words, _CHART_WORD_SHARE))
        self._continuations: dict[str, _Weights] = {}

    def is_expected(self, word: str, finished: bool = True) -> bool:
        """Whether this is a word of the phrases' own, or when not finished the start of one."""
        return self._own_words.of(word, finished) > 0

    def knows(self, word: str, finished: bool = True) -> bool:
        """Whether this is a number, a word of questions or one of the phrases, or the start of one."""
        vocabularies = (_any_word(), self._own_words, self._command_words, _NUMBERS)
        return word.isdigit() or any(words.of(word, finished) for words in vocabularies)

    def likelihood(self, earlier: Sequence[str], word: str, finished: bool = True) -> float:
        """The log probability of the word, or of any word that starts so, after the earlier ones."""
        two_before, before = [EDGE, EDGE, *earlier][-2:]
        context = (self._class_of(two_before), self._class_of(before))
        number = _NUMBER_SHARE if word.isdigit() else _NUMBERS.of(word, finished)
        number += min(self._own_numbers.of(word, finished), _OWN_NUMBER_SHARE)
        chance = (
            _chance(context, word, finished)
            + _chance(context, NUMBER) * number
            + _chance(context, CHART_WORD) * self._own_words.of(word, finished)
            + _chance(context, RARE_WORD) * _RARE_WORD_SHARE
            + self._continuation(before).of(word, finished)
        )
        if in_commands := self._in_commands.get(before):
            # After a common word, it is far more likely a question that is going on.
            doubt = _GOES_ON_FROM_COMMON if before in QUESTION_WORDS else 1
            chance += doubt * in_commands.of(word, finished)
        return math.log(min(chance, 1.0))

    def _class_of(self, word: str) -> str:
        if word == EDGE:
            return EDGE
        if is_number(word):
            return NUMBER
        if self.is_expected(word):
            return CHART_WORD
        return word if _any_word().of(word) else RARE_WORD

    def _continuation(self, before: str) -> _Weights:
        if before not in self._continuations:
            followers = self._followers.get(before, set())
            chance = _GOES_ON if self.is_expected(before) else _GOES_ON_FROM_COMMON
            self._continuations[before] = _Weights(dict.fromkeys(followers, chance), len(followers))
        return self._continuations[before]


def _followers_in(phrases: Sequence[str]) -> dict[str, set[str]]:
    followers: dict[str, set[str]] = defaultdict(set)
    for form in {*phrases, *map(in_words, phrases)}:
        for before, word in pairwise([EDGE, *words_of(form), EDGE]):
            followers[before].add(word)
    return followers


@lru_cache(maxsize=50_000)
def _chance(context: tuple[str, ...], word: str, finished: bool = True) -> float:
    if not context:
        return _any_word().of(word, finished)
    seen, unseen_share = _after(" ".join(context))
    return seen.of(word, finished) + unseen_share * _chance(context[1:], word, finished)


@cache
def _after(context: str) -> tuple[_Weights, float]:
    """The words seen after this word or pair of words, and the share that is left for all others."""
    counts = _counts().get(context, {})
    unseen = _CAUTION * len(counts) or 1
    total = sum(counts.values()) + unseen
    return _Weights(counts, total), unseen / total


@cache
def _any_word() -> _Weights:
    """Each word by how many contexts it has been seen in, which tells how it fares in a new one."""
    contexts = Counter(QUESTION_WORDS - NUMBER_WORDS)
    contexts.update(
        word for context, following in _counts().items() if " " not in context for word in following
    )
    return _Weights(contexts, contexts.total())


@cache
def _counts() -> dict[str, dict[str, int]]:
    counts: dict[str, dict[str, int]] = json.loads(table_path(TABLE).read_text(encoding="utf-8"))["counts"]
    return counts
