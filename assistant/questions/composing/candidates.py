"""All the queries that a question about the data may mean."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from assistant.questions.composing.amounts import Amounts
from assistant.questions.composing.asking import Asking, Wanted, asking
from assistant.questions.composing.lists import Lists
from assistant.questions.composing.lookups import Candidate, counts, names, values
from assistant.questions.composing.patterns import patterns
from assistant.questions.composing.reading import Reading
from assistant.questions.composing.verdicts import verdicts
from assistant.questions.evaluation import Evaluator
from assistant.questions.query import Query
from assistant.questions.tokens import Tagging, Tokens

_MOST_CANDIDATES = 16
_WORST_EXTRA_COST = 2.0  # Training may reorder close readings, but cannot promote a far-fetched one.


@dataclass(frozen=True)
class Parse:
    """A query, with the tokens and the choices that it came from."""

    reading: Reading[Query]
    tokens: Tokens
    head: Asking


def parses(evaluate: Evaluator, taggings: Sequence[Tagging]) -> list[Parse]:
    """The likeliest queries by their first-guess costs, each once."""
    found = []
    for tagging in taggings:
        amounts, head = Amounts(Lists(evaluate)), asking(tagging.tokens)
        linking = Reading(None, (), tagging.cost, tagging.notes)
        found += [
            Parse(candidate.joined(linking).closed(), tagging.tokens, head)
            for candidate in _candidates(amounts, tagging.tokens, head)
        ]
    found.sort(key=lambda parse: parse.reading.cost)
    kept: dict[Query, Parse] = {}
    for parse in found:
        if len(kept) < _MOST_CANDIDATES and parse.reading.cost <= found[0].reading.cost + _WORST_EXTRA_COST:
            kept.setdefault(parse.reading.meaning, parse)
    return list(kept.values())


def _candidates(amounts: Amounts, tokens: Tokens, head: Asking) -> Iterator[Candidate]:
    if head.wanted is Wanted.VERDICT:
        yield from verdicts(amounts, tokens, head)
    else:
        yield from values(amounts, tokens, head)
        yield from counts(amounts, tokens, head)
    yield from names(amounts, tokens, head)
    yield from patterns(amounts, tokens, head)
