"""Weighing the readings of a question with a log-linear model, which can also doubt them all.

A reading starts from the cost that composing gave it. The trained weights adjust that, by the choices
that it made and by how well its shape suits the question's words. models/training/questions.py fits them.
"""

import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from enum import Enum
from functools import cache

from assistant.questions.answer import Answer
from assistant.questions.composing.candidates import Parse
from assistant.questions.grid import Grid
from assistant.questions.language.cues import OPERATORS, Cue
from assistant.questions.language.words import stem
from assistant.questions.tokens import Tokens
from nlg.content.answers import terms
from recognition.trained import table_path

TABLE = "questions.json"
VERSION = 1
COST = "cost"
DOUBT = "doubt"
FIRST_GUESS = {COST: -1.0, DOUBT: -3.0}  # The weights that training starts from, and is drawn back to.
_MOST_COUNTED = 3

Features = Mapping[str, float]


@dataclass(frozen=True)
class Option:
    """One reading of a question, with the answer that it leads to."""

    parse: Parse
    answer: Answer


def rank(grid: Grid, options: Sequence[Option]) -> tuple[Option, float]:
    """The best option, and the probability that its value is the one asked for."""
    weights = _weights()
    rows = [*(features(grid, option) for option in options), doubts(grid, options)]
    scores = [sum(weights.get(name, 0.0) * value for name, value in row.items()) for row in rows]
    odds = [math.exp(score - max(scores)) for score in scores]
    pooled: Counter[object] = Counter()
    keys = [option.answer.value or number for number, option in enumerate(options)]
    for key, share in zip(keys, odds, strict=False):
        pooled[key] += share  # type: ignore[assignment]
    best = max(range(len(options)), key=lambda number: (pooled[keys[number]], odds[number]))
    return options[best], pooled[keys[best]] / sum(odds)


def features(grid: Grid, option: Option) -> Features:
    """What the model sees of one reading."""
    parse, answer = option.parse, option.answer
    query = parse.reading.meaning
    kind, parts = type(query).__name__, sorted(set(_parts(query)))
    result = f"{kind} {_result(answer)}"
    found: dict[str, float] = dict(Counter(f"note {note}" for note in parse.reading.notes))
    found[COST] = parse.reading.cost
    names = [result, f"{parse.head.kind} > {kind}", f"{parse.head.wanted} > {result}"]
    names += [f"{kind} with {part}" for part in parts]
    names += [f"{parse.head.kind} > {part}" for part in parts]
    names += [f"word {word} > {part}" for word in _words(parse.tokens) for part in (kind, *parts)]
    return found | dict.fromkeys(names, 1.0)


def doubts(grid: Grid, options: Sequence[Option]) -> Features:
    """What the model sees of the chance that no reading is right."""
    parse = options[0].parse
    counts = Counter(token.cue for token in parse.tokens)
    names = [DOUBT, f"doubt {parse.head.kind}"]
    names += [f"doubt {cue} {min(count, _MOST_COUNTED)}" for cue, count in counts.items()]
    names += [f"doubt operators {min(sum(counts[cue] for cue in OPERATORS), _MOST_COUNTED)}"]
    return dict.fromkeys(names, 1.0)


def _words(tokens: Tokens) -> set[str]:
    """The question's words, less those of the chart and its subject."""
    own = (
        Cue.PICK,
        Cue.SUBJECT,
        Cue.UNKNOWN,
        Cue.ABSENT,
        Cue.NUMBER,
        Cue.ORDINAL,
        Cue.CONDITION,
        Cue.POSITION,
    )
    return {
        token.cue.upper() if token.cue in own else stem(token.words[-1].text)
        for token in tokens
        if token.words
    }


def _parts(meaning: object) -> Iterator[str]:
    """The operations in a query, such as "Summarised mean"."""
    if isinstance(meaning, tuple):
        for each in meaning:
            yield from _parts(each)
    elif is_dataclass(meaning) and not isinstance(meaning, type | terms.Cells | terms.Facet | terms.Pick):
        values = [getattr(meaning, field.name) for field in fields(meaning)]
        if isinstance(meaning, terms.Term):
            manner = [str(v) for v in values if isinstance(v, Enum) and not isinstance(v, terms.Relation)]
            yield " ".join([type(meaning).__name__, *manner])
        yield from _parts(tuple(values))


def _result(answer: Answer) -> str:
    if len(answer.value) != 1:
        return f"{min(len(answer.value), _MOST_COUNTED)} items"
    item = answer.value[0]
    return (
        "a name" if isinstance(item, str) else "zero" if item == 0 else "negative" if item < 0 else "a number"
    )


@cache
def _weights() -> dict[str, float]:
    weights: dict[str, float] = json.loads(table_path(TABLE).read_text(encoding="utf-8"))["weights"]
    return weights
