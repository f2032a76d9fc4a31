"""Finding the one best answer to a question that stands on its own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from assistant.questions import absences
from assistant.questions.answer import Answer, Status
from assistant.questions.composing.asking import asking
from assistant.questions.composing.candidates import parses
from assistant.questions.enquiries import enquiry
from assistant.questions.language.cues import Cue
from assistant.questions.linking.times import is_year
from assistant.questions.query import Query, Trend
from assistant.questions.ranking import Option, rank
from assistant.questions.responding import respond
from assistant.questions.responding.desk import Desk
from assistant.questions.tokens import Tagging, Token, Tokens, find
from assistant.questions.values import UnworkableError
from nlg.content.answers import propositions as said
from nlg.content.answers.propositions import Lack
from nlg.content.answers.terms import Cells
from nlg.content.lists import LIST_CUT_OFF

LEAST_CONFIDENCE = 0.3  # Below this, most answers to the training questions are wrong.
_PLAIN_COST = 1.0  # A reading this cheap, with no unknown word, is what was said, however rarely it is asked.
_WILD_COST = 3.4  # A reading this dear has left out the point of the question, or found none.
_SURE = 0.7
_MOST_ON_A_BIG_CHART = 2


@dataclass(frozen=True)
class Outcome:
    """An answer, with the tokens and the query that it came from."""

    answer: Answer
    tokens: Tokens
    query: Query | None = None
    unsure: Token | None = None  # The name that a request to clarify is about.
    strained: bool = False  # A word had no effect.


def interpret(desk: Desk, taggings: Sequence[Tagging]) -> Outcome | None:
    """The answer or the refusal; None if the question was not understood."""
    tokens = taggings[0].tokens
    if outcome := without_arithmetic(desk, tokens):
        return outcome
    if found := options(desk, taggings):
        best, confidence = rank(desk.grid, found)
        if _is_trusted(best, confidence) and not _is_about_something_else(desk, best):
            return _clarified(best) or _owned_up(desk, best)
    refusal = absences.unanswerable(desk, tokens, asking(tokens))
    return Outcome(refusal, tokens) if refusal else None


def _is_trusted(option: Option, confidence: float) -> bool:
    reading, tokens = option.parse.reading, option.parse.tokens
    if _has_verdict(option.answer) and any(not token.soft for token in reading.dropped):
        return False  # A yes to half of a question would be taken for a yes to all of it.
    year_as_number = any(note.startswith("unlinked") for note in reading.notes) and any(
        token.cue is Cue.NUMBER and is_year(token.words[0]) for token in tokens if token.words
    )
    if _has_verdict(option.answer) and find(tokens, Cue.UNKNOWN) and year_as_number:
        return False  # "Was 2017 profitable?" does not ask whether a value is 2,017.
    plain = reading.cost <= _PLAIN_COST and not find(tokens, Cue.UNKNOWN, Cue.ABSENT)
    return plain or (confidence >= LEAST_CONFIDENCE and reading.cost < _WILD_COST + 2 * (confidence > _SURE))


def _is_about_something_else(desk: Desk, option: Option) -> bool:
    """Whether a noun that the chart lacks is the very thing asked for."""
    tokens, query = option.parse.tokens, option.parse.reading.meaning
    if not desk.grid.titled or not absences.foreign_words(tokens):
        return False
    listed = find(tokens, Cue.SHOW, Cue.INCLUDE, Cue.CHART, Cue.LIST) or any(
        t.text == "there" for t in tokens
    )
    return absences.names_other_measure(tokens) or (getattr(query, "term", None) == Cells() and not listed)


def _has_verdict(answer: Answer) -> bool:
    return answer.value in (("Yes",), ("No",)) and isinstance(answer.propositions[0], said.Verdict)


def without_arithmetic(desk: Desk, tokens: Tokens) -> Outcome | None:
    """The outcome of a question about the chart itself, or about something that it lacks."""
    head = asking(tokens)
    if refusal := absences.beyond_any_chart(desk, tokens):
        return Outcome(refusal, tokens)
    if query := enquiry(desk.grid, tokens, head):
        return Outcome(respond(desk, query), tokens, query)
    if refusal := absences.beyond_this_chart(desk, tokens, head):
        return Outcome(refusal, tokens)
    return None


def options(desk: Desk, taggings: Sequence[Tagging]) -> list[Option]:
    """The readings that can be worked out, with their answers, the cheapest first."""
    found = []
    for parse in parses(desk.evaluate, taggings):
        try:
            found.append(Option(parse, respond(desk, parse.reading.meaning)))
        except UnworkableError:
            continue
        if desk.grid.is_big and len(found) == _MOST_ON_A_BIG_CHART:
            break
    return found


def _clarified(option: Option) -> Outcome | None:
    """The question of which label was meant, where a name fits several and the answer depends on it."""
    tokens = option.parse.tokens
    token = next((token for token in tokens if token.unsure), None)
    # "Which kind of cancer is commonest" and "the sum of the cancers" are about all of them.
    if not token or find(tokens, Cue.TOP, Cue.SUM, Cue.TOTAL, Cue.MEAN, Cue.ALL, Cue.CONDITION, Cue.EACH):
        return None
    if (
        len(option.answer.value) == 1
        and isinstance(option.answer.value[0], str)
        and not find(tokens, Cue.THAN)
    ):
        return None
    choice = said.Choice(options=token.picks[:LIST_CUT_OFF], others=len(token.picks[LIST_CUT_OFF:]))
    return Outcome(Answer(Status.CLARIFY, (), (choice,)), tokens, unsure=token)


def _owned_up(desk: Desk, option: Option) -> Outcome:
    """The answer, with whatever it had to assume or leave out."""
    answer, tokens, reading = option.answer, option.parse.tokens, option.parse.reading
    stand_ins = [said.StandIn(named=token.raw, pick=token.picks[0]) for token in tokens if token.stands_in]
    # With no title, any noun may be the chart's subject. A name or a date is still worth a warning.
    foreign = absences.foreign_words(
        tokens if desk.grid.titled else tuple(t for t in tokens if t.cue is Cue.ABSENT)
    )
    dropped = tuple(dict.fromkeys(token.raw for token in reading.dropped if token.words))
    if isinstance(reading.meaning, Trend) and _has_verdict(answer) and tokens[-1].cue is Cue.UNKNOWN:
        # "Is the rise accelerating?" is not "is it rising?".
        answer = replace(answer, value=(), propositions=answer.propositions[1:])
        dropped += () if tokens[-1].raw in foreign else (tokens[-1].raw,)
    answer = answer.before(*stand_ins)
    if foreign:
        # The warning comes before the number that it is about, but nothing comes before a verdict.
        warning = said.Lacks(lack=Lack.WORD, named=tuple(foreign))
        first = desk.grid.titled and not isinstance(answer.propositions[0], said.Verdict)
        answer = answer.after(warning) if first else answer.before(warning)
    answer = answer.before(said.LeftOut(named=dropped)) if dropped else answer
    return Outcome(answer, tokens, reading.meaning, strained=bool(dropped))
