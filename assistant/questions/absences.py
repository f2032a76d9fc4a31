"""Noticing what a question needs and the chart lacks, and saying what the chart has instead."""

from itertools import groupby

from assistant.questions.answer import Answer, not_in_chart
from assistant.questions.composing.asking import QUESTION_WORDS, Asking, Wanted
from assistant.questions.language.cues import OPERATORS, Cue
from assistant.questions.language.spelling import parts_of_speech
from assistant.questions.linking.nouns import TIME_NOUNS
from assistant.questions.responding.desk import Desk
from assistant.questions.tokens import Token, Tokens, find, picks_in, position
from nlg.content.answers.propositions import Aspect, Described, Lack, Lacks, Verdict
from nlg.content.answers.terms import Cells, Facet

_MOST_NAMED = 3  # Words that a refusal repeats.
_ASKS_IF_SHOWN = (Cue.INCLUDE, Cue.SHOW, Cue.CHART, Cue.BY, Cue.OTHER_CHART)


def beyond_any_chart(desk: Desk, tokens: Tokens) -> Answer | None:
    """The refusal of a cause, a prediction or the story behind the figures."""
    coloured = any(token.origin is Cue.COLOUR for token in tokens)  # The legend says why a bar is red.
    if (
        find(tokens, Cue.WHY)
        and not coloured
        and (desk.grid.titled or desk.grid.time or not find(tokens, Cue.TOP))
    ):
        return lacking(desk, Lack.CAUSE)
    if find(tokens, Cue.BACKGROUND):
        return lacking(desk, Lack.BACKGROUND)
    time, dated = desk.grid.time, any(pick.facet.is_time for pick in picks_in(tokens))
    if (
        find(tokens, Cue.FORECAST)
        and not dated
        and (desk.grid.titled or time)
        and not find(tokens, Cue.TOP, Cue.NUMBER, Cue.MEAN)
    ):
        return lacking(desk, Lack.FORECAST, facet=time.facet if time else None)
    return None


def beyond_this_chart(desk: Desk, tokens: Tokens, head: Asking) -> Answer | None:
    """The refusal of a time, place, colour, breakdown or measure that this chart does not have."""
    for token in tokens:
        if refusal := _absent(desk, token, tokens) or _no_breakdown(desk, token, head):
            return denied(refusal, tokens, head)
    undated = not desk.grid.time and not desk.grid.rows.ordered
    when = head.word is not None and head.word.cue is Cue.WHEN
    return lacking(desk, Lack.DATE) if when and undated and desk.grid.titled else None


def unanswerable(desk: Desk, tokens: Tokens, head: Asking) -> Answer | None:
    """For a question that has no good reading: the reason, if it lies in the chart and not in us."""
    grid = desk.grid
    if (
        find(tokens, Cue.TREND, Cue.RISE, Cue.FALL)
        and not grid.time
        and not grid.rows.ordered
        and not grid.scatter
    ):
        return lacking(desk, Lack.ORDER)
    if not find(tokens, Cue.AUXILIARY, Cue.WHAT_ABOUT, *QUESTION_WORDS):
        return None
    if words := foreign_words(tokens):
        looked_up = not find(tokens, Cue.TOP, Cue.PICK, *OPERATORS)
        return denied(lacking(desk, Lack.WORD, *words), tokens, head) if grid.titled or looked_up else None
    if len(picks_in(tokens)) > 1 and desk.evaluate.mixes_units(Cells(picks_in(tokens))):
        return lacking(desk, Lack.ONE_UNIT)
    topical = find(tokens, Cue.SUBJECT) and not find(tokens, Cue.TOP, Cue.PICK, Cue.CONDITION, *OPERATORS)
    return lacking(desk, Lack.UNFOUND) if topical and grid.titled else None


def foreign_words(tokens: Tokens) -> list[str]:
    """The names and nouns of a question that the chart does not mention. Neighbouring nouns are joined."""
    found: list[str] = []
    for nouns, run in groupby(tokens, _is_foreign_noun):
        words = [token.raw for token in run if nouns or token.cue is Cue.ABSENT]
        found += [" ".join(words)] if nouns else words
    return list(dict.fromkeys(found))[:_MOST_NAMED]


def names_other_measure(tokens: Tokens) -> bool:
    """Whether the measure is one that the chart lacks: "the unemployment rate", "what is the rent in"."""
    if find(tokens, Cue.SUBJECT):
        return False
    for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        asked = before.cue in (Cue.AUXILIARY, Cue.TOP, Cue.MEAN) and after.cue in (Cue.OF, Cue.IN)
        if _is_foreign_noun(token) and "N" in parts_of_speech(token.text) and (asked or after.text == "rate"):
            return True
    return False


def lacking(desk: Desk, lack: Lack, *named: str, facet: Facet | None = None) -> Answer:
    """A refusal, followed by what the chart does have: the members of a facet, or else its subject."""
    aspect = Aspect.TITLE if desk.grid.titled and lack in (Lack.MEMBER, Lack.BREAKDOWN) else Aspect.SUBJECT
    instead = desk.covers(facet) if facet else Described(aspect=aspect, panel=desk.message.panel)
    return not_in_chart(Lacks(lack=lack, named=named), instead)


def denied(refusal: Answer, tokens: Tokens, head: Asking) -> Answer:
    """A refusal that opens with "No", if the question was whether the chart has the thing."""
    whether = head.wanted is Wanted.VERDICT and find(tokens, *_ASKS_IF_SHOWN)
    claims = find(tokens, Cue.THAN, Cue.TOP, Cue.CONDITION, Cue.RISE, Cue.FALL, Cue.OR, Cue.NOT)
    return refusal.after(Verdict(word="No")) if whether and not claims else refusal


def _is_foreign_noun(token: Token) -> bool:
    if token.cue is not Cue.UNKNOWN:
        return token.cue is Cue.OTHER_MEASURE
    parts = parts_of_speech(token.text)
    return len(token.text) > 2 and (
        not parts or ("N" in parts and not token.text.endswith(("ed", "ing", "ly")))
    )


def _absent(desk: Desk, token: Token, tokens: Tokens) -> Answer | None:
    grid = desk.grid
    if token.cue is Cue.OTHER_MEASURE and grid.titled:
        return lacking(desk, Lack.WORD, token.raw)
    if token.cue is not Cue.ABSENT:
        return None
    if token.origin is Cue.COLOUR:
        return lacking(desk, Lack.COLOUR, token.text) if grid.titled or grid.chart.panels[0].drawn else None
    if token.origin is Cue.NEXT:
        return lacking(desk, Lack.MEMBER, f"the {token.text}", facet=token.facets[0])
    if token.origin is Cue.PERIOD:
        if grid.time:
            return lacking(desk, Lack.TIME, token.raw, facet=grid.time.facet)
        return lacking(desk, Lack.TIME, token.raw) if grid.titled else None
    places = next((d.facet for d in grid.dimensions if d.sort is Cue.PLACE_NOUN), None)
    at = position(tokens, token)
    listed = find(tokens[max(at - 1, 0) : at + 2], Cue.AND, Cue.OR, Cue.THAN, Cue.VERSUS)
    if places and any(pick.facet == places for pick in picks_in(tokens)):
        missed = bool(listed)  # In "Japan's aid to Syria", Japan is the label and Syria only the subject.
    else:  # A table with no title may well be about the place, unless the place stands where a label would.
        missed = grid.titled or bool(places and not find(tokens, Cue.TOP, Cue.NUMBER, Cue.CONDITION))
    return lacking(desk, Lack.MEMBER, token.raw, facet=places) if missed else None


def _no_breakdown(desk: Desk, token: Token, head: Asking) -> Answer | None:
    if token.cue is not Cue.FACET or token.facets or not (desk.grid.titled or token is head.noun):
        return None
    if token.origin in TIME_NOUNS:
        return (
            lacking(desk, Lack.DATE)
            if token is head.noun and (head.direct or head.wanted is Wanted.NAME)
            else None
        )
    return lacking(desk, Lack.BREAKDOWN, token.text.removesuffix(" of"))
