"""Noticing what a question needs and the chart lacks, and saying what the chart has instead."""

from assistant.questions.answer import Answer, not_in_chart
from assistant.questions.composing.asking import Asking, Wanted
from assistant.questions.language.cues import Cue
from assistant.questions.language.spelling import parts_of_speech
from assistant.questions.linking.nouns import TIME_NOUNS
from assistant.questions.responding.desk import Desk
from assistant.questions.tokens import Token, Tokens, find, picks_in, position
from nlg.content.answers.propositions import Aspect, Described, Lack, Lacks, Verdict
from nlg.content.answers.terms import Facet

_MOST_NAMED = 3  # Words that a refusal repeats.
_ASKS_IF_SHOWN = (Cue.INCLUDE, Cue.SHOW, Cue.CHART, Cue.BY, Cue.OTHER_CHART)


def beyond_any_chart(desk: Desk, tokens: Tokens) -> Answer | None:
    """The refusal of a cause, a prediction or the story behind the figures."""
    if find(tokens, Cue.WHY) and (desk.grid.titled or desk.grid.time or not find(tokens, Cue.TOP)):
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
    if (
        desk.grid.titled
        and not desk.grid.time
        and head.word
        and head.word.cue is Cue.WHEN
        and not desk.grid.rows.ordered
    ):
        return lacking(desk, Lack.DATE)
    return None


def unheard_of(desk: Desk, tokens: Tokens, head: Asking) -> Answer | None:
    """For a question that could not be read: the refusal of its words that the chart does not have."""
    if not (words := foreign_words(tokens)):
        return None
    return denied(lacking(desk, Lack.WORD, *words), tokens, head)


def foreign_words(tokens: Tokens) -> list[str]:
    """The names and nouns of a question that the chart does not mention. Neighbours are joined."""
    runs: list[list[str]] = [[]]
    for token in tokens:
        if token.cue in (Cue.ABSENT, Cue.OTHER_MEASURE) or (token.cue is Cue.UNKNOWN and _is_noun(token)):
            runs += [[token.raw], []] if token.cue is Cue.ABSENT else []
            runs[-1] += [] if token.cue is Cue.ABSENT else [token.raw]
        elif runs[-1]:
            runs.append([])
    return list(dict.fromkeys(" ".join(run) for run in runs if run))[:_MOST_NAMED]


def lacking(desk: Desk, lack: Lack, *named: str, facet: Facet | None = None) -> Answer:
    """A refusal, followed by what the chart does have: the members of a facet, or else its subject."""
    instead = desk.covers(facet) if facet else Described(aspect=Aspect.SUBJECT, panel=desk.message.panel)
    return not_in_chart(Lacks(lack=lack, named=named), instead)


def denied(refusal: Answer, tokens: Tokens, head: Asking) -> Answer:
    """A refusal that opens with "No", if the question was whether the chart has the thing."""
    whether = head.wanted is Wanted.VERDICT and find(tokens, *_ASKS_IF_SHOWN)
    claims = find(tokens, Cue.THAN, Cue.TOP, Cue.CONDITION, Cue.RISE, Cue.FALL, Cue.OR, Cue.NOT)
    return refusal.after(Verdict(word="No")) if whether and not claims else refusal


def _is_noun(token: Token) -> bool:
    parts = parts_of_speech(token.text)
    named = not parts and token.raw[:1].isupper()
    return len(token.text) > 2 and (named or ("N" in parts and not token.text.endswith(("ed", "ing", "ly"))))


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
    if token.cue is not Cue.FACET or token.facets or not desk.grid.titled:
        return None
    if token.origin in TIME_NOUNS:
        return lacking(desk, Lack.DATE) if token is head.noun and head.direct else None
    return lacking(desk, Lack.BREAKDOWN, token.text)
