"""Counts which word follows which in questions about charts, for the speech recogniser.

Only common words are counted by name. Numbers, a chart's own words and rare words each count as a class.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from assistant.voice.language import CHART_WORD, EDGE, NUMBER, RARE_WORD, TABLE, VERSION, is_number
from assistant.voice.words import QUESTION_WORDS, words_of
from models.training.corpus import Case, digest, is_set_aside, read_cases
from recognition.trained import table_path

SUITES = ("table-questions", "blind-questions", "vega-questions")
# A word that is asked of this many charts that lack it belongs to questions, not to a subject.
COMMON_CHARTS = 4
# Rarer pairs say little, and would spell out the questions that they came from.
COMMON_PAIR = 5
# "The top two" is so common that these are not left to their class.
COUNTING_WORDS = {"1": "one", "2": "two", "3": "three"}


def read_questions(corpus: Path, suite: str, set_aside: bool) -> Iterator[tuple[Case, str]]:
    """The questions that are kept for measuring, or else the rest, each with its chart."""
    for case in read_cases(corpus, suite):
        for text in (question["text"] for question in case["questions"]):
            if is_set_aside(suite, case, text) == set_aside:
                yield case, text


def count_words(questions: Iterable[tuple[Case, str]], corpus: Path) -> dict[str, dict[str, int]]:
    """What follows each word, and each common pair of words."""
    sentences = [(case["id"], _classed(text, _chart_words(case, corpus))) for case, text in questions]
    charts = Counter(word for _, word in {(chart, word) for chart, words in sentences for word in words})
    common = {*QUESTION_WORDS, *(word for word, count in charts.items() if count >= COMMON_CHARTS)}
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for _, sentence in sentences:
        words = [EDGE, EDGE, *(word if word in common else RARE_WORD for word in sentence), EDGE]
        contexts = [NUMBER if word in COUNTING_WORDS.values() else word for word in words]
        for two_before, before, word in zip(contexts, contexts[1:], words[2:], strict=False):
            counts[before][word] += 1
            if before != EDGE:
                counts[f"{two_before} {before}"][word] += 1
    return {
        context: dict(following)
        for context, following in counts.items()
        if " " not in context or following.total() >= COMMON_PAIR
    }


def _chart_words(case: Case, corpus: Path) -> frozenset[str]:
    if "csv" in case:
        return frozenset(words_of(f"{case['csv']} {case.get('title', '')}"))
    file = corpus / case["file"]
    table = file.with_name(f"{case['id']}.csv")
    return _words_in(table if table.exists() else file)


@cache
def _words_in(path: Path) -> frozenset[str]:
    return frozenset(words_of(path.read_text(encoding="utf-8")))


def _classed(question: str, chart_words: frozenset[str]) -> list[str]:
    own_words = chart_words - QUESTION_WORDS
    # As it would be said: a long number takes more than one word.
    said = re.sub(r"(?<=\d)\.(?=\d)", " point ", question.replace("%", " percent "))
    # A recogniser writes a year as one word or as two, so each is counted about half of the time.
    long_number = "0 0" if digest(question) % 2 else "0"
    words = (COUNTING_WORDS.get(word, word) for word in words_of(re.sub(r"\d{3,}", long_number, said)))
    return [word if word in COUNTING_WORDS.values() else _class_of(word, own_words) for word in words]


def _class_of(word: str, own_words: frozenset[str]) -> str:
    return NUMBER if is_number(word) else CHART_WORD if word in own_words else word


def train(corpus: Path) -> None:
    questions = (each for suite in SUITES for each in read_questions(corpus, suite, set_aside=False))
    content = {"version": VERSION, "counts": count_words(questions, corpus)}
    table = json.dumps(content, sort_keys=True, separators=(",", ":"))
    table_path(TABLE).write_text(table.replace("},", "},\n") + "\n", encoding="utf-8", newline="\n")
