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
from itertools import pairwise

from assistant.questions.answer import Answer
from assistant.questions.composing.candidates import Parse
from assistant.questions.grid import Grid
from assistant.questions.language.cues import OPERATORS, Cue
from assistant.questions.language.words import stem
from assistant.questions.query import Count, Name
from assistant.questions.tokens import Token, Tokens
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
    shares = probabilities(rows_for(grid, options), _weights())
    keys = [option.answer.value or number for number, option in enumerate(options)]
    pooled = [sum(share for other, share in zip(keys, shares, strict=False) if other == key) for key in keys]
    # Readings that agree add up to confidence, but cannot outvote a better one: two may agree on "Yes".
    best = max(range(len(options)), key=shares.__getitem__)
    return options[best], pooled[best]


def probabilities(rows: Sequence[Features], weights: Features) -> list[float]:
    scores = [sum(weights.get(name, 0.0) * value for name, value in row.items()) for row in rows]
    odds = [math.exp(score - max(scores)) for score in scores]
    return [each / sum(odds) for each in odds]


def rows_for(grid: Grid, options: Sequence[Option]) -> list[Features]:
    """What the model sees of each reading, and last, of the chance that none is right."""
    return [*(_features(grid, option) for option in options), _doubts(options[0].parse.tokens)]


def stiffness(name: str) -> float:
    """How firmly training holds a feature to its first guess. Single words prove the least."""
    return 3.0 if name.startswith(("word", DOUBT)) else 1.0


def _features(grid: Grid, option: Option) -> Features:
    parse, answer = option.parse, option.answer
    query, head = parse.reading.meaning, parse.head
    kind, parts = type(query).__name__, sorted(set(_parts(query)))
    if isinstance(query, Name | Count):
        facet = query.facet if isinstance(query, Count) else query.facets[0]
        parts.append(f"by {'time' if facet and facet.is_time else facet and facet.along.name}")
    result = f"{kind} {_result(answer)}"
    found: dict[str, float] = dict(Counter(f"note {note}" for note in parse.reading.notes))
    found[COST] = parse.reading.cost
    names = [result, f"{head.kind} > {kind}", f"{head.wanted} > {result}"]
    names += [f"{kind} with {part}" for part in parts]
    names += [f"{head.kind} > {part}" for part in parts]
    names += [f"word {word} > {part}" for word in _words(parse.tokens) for part in (kind, *parts)]
    for top, after in pairwise([*parse.tokens, Token(Cue.FILLER)]):
        if top.cue is Cue.TOP:  # "The largest producer" wants a name, and "the largest share" a number.
            names.append(f"{head.wanted} top {after.cue} {'timed' if grid.time else 'untimed'} > {kind}")
    return found | dict.fromkeys(names, 1.0)


def _doubts(tokens: Tokens) -> Features:
    counts = Counter(token.cue for token in tokens)
    names = [f"{DOUBT} {cue} {min(count, _MOST_COUNTED)}" for cue, count in counts.items()]
    names += [DOUBT, f"{DOUBT} operators {min(sum(counts[cue] for cue in OPERATORS), _MOST_COUNTED)}"]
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
