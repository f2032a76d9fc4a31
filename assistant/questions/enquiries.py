"""Recognising questions about the chart itself, or about a word, which need no arithmetic."""

import re
from collections.abc import Callable, Sequence

from assistant.questions.composing.asking import Asking, Wanted
from assistant.questions.grid import Grid
from assistant.questions.language.cues import OPERATORS, Cue
from assistant.questions.language.lexicon import cue_of, glossary, word_list
from assistant.questions.language.words import Word
from assistant.questions.linking.nouns import TIME_NOUNS
from assistant.questions.query import About, Query, Several
from assistant.questions.tokens import Token, Tokens, find, picks_in
from nlg.content.answers.propositions import Aspect
from recognition.chart import Channel, Kind

_KINDS = {
    Cue.BAR_CHART: Kind.BAR,
    Cue.LINE_CHART: Kind.LINE,
    Cue.PIE_CHART: Kind.PIE,
    Cue.SCATTER_PLOT: Kind.SCATTER,
    Cue.OTHER_CHART: None,
}
_ASPECTS = {
    Cue.X_AXIS: Aspect.X_AXIS,
    Cue.Y_AXIS: Aspect.Y_AXIS,
    Cue.AXES: Aspect.AXES,
    Cue.SCALE: Aspect.SCALE,
    Cue.KIND: Aspect.KIND,
    Cue.TITLE: Aspect.TITLE,
    Cue.UNIT: Aspect.UNIT,
    Cue.LEGEND: Aspect.LEGEND,
    Cue.SOURCE: Aspect.SOURCE,
    Cue.NOTES: Aspect.NOTES,
    Cue.HIGHLIGHT: Aspect.HIGHLIGHT,
    Cue.INTERVAL: Aspect.INTERVAL,
    Cue.COVERAGE: Aspect.COVERAGE,
    Cue.LAYOUT: Aspect.LAYOUT,
    Cue.OVERVIEW: Aspect.OVERVIEW,
}
_AXES = (Cue.X_AXIS, Cue.Y_AXIS, Cue.AXES)
_OF_A_SCALE = (Cue.RANGE, Cue.POSITION, Cue.NUMBER, Cue.INTERVAL)
_WORKING = OPERATORS | {Cue.TOP, Cue.CONDITION, Cue.POSITION, Cue.NUMBER, Cue.PICK}
_DEFINITIONS = re.compile(
    r"(?:.* )?(?:what (?:is meant|do (?:you|we|they) mean|does (?:it|that|this) mean) by|define|defining"
    r"|(?:definition|meaning) of) (?:an? |the )?(?:term |word )?(?P<asked>.+)"
    r"|(?:.* )?what (?:does|do) (?:an? |the )?(?:term |word )?(?P<meant>.+) (?:mean|stand for)"
    r"|(?:.* )?(?:what|whats|explain)(?: is| are)? (?P<article>an? )?(?P<what>.+?)(?: is)?"
)


def asked_word(words: Sequence[Word]) -> tuple[str, str] | None:
    """The term whose meaning is asked for, and its definition if the glossary has one."""
    if not (match := _DEFINITIONS.fullmatch(" ".join(word.text for word in words if word.text != ","))):
        return None
    term = match["asked"] or match["meant"] or match["what"]
    definition = glossary().get(term) or glossary().get(term.removesuffix("s"), "")
    # "What is a median" asks for the word, and "what is median" for the figure.
    if match["what"] and not (
        definition and (match["article"] or cue_of(term) not in {*OPERATORS, *_ASPECTS})
    ):
        return None
    return term, definition


def enquiry(grid: Grid, tokens: Tokens, head: Asking) -> Query | None:
    """The query, if the question is about the chart and not its values."""
    rules: list[Callable[[Grid, Tokens, Asking], Query | None]] = [
        _kind,
        _colours,
        _place,
        _date,
        _aspects,
        _scope,
        _subject,
    ]
    return next((query for rule in rules if (query := rule(grid, tokens, head))), None)


def _working(tokens: Tokens, *allowed: Cue) -> bool:
    """Whether the question asks for something to be looked up or worked out."""
    return any(token.cue in _WORKING and token.cue not in allowed for token in tokens)


def _kind(grid: Grid, tokens: Tokens, head: Asking) -> Query | None:
    named = [token for token in tokens if token.cue in _KINDS]
    if not named or head.wanted is not Wanted.VERDICT or _working(tokens) or find(tokens, *_ASPECTS):
        return None
    if len(named) > 1 or find(tokens, Cue.OR):
        return About(Aspect.KIND)
    if named[0].words[0].text == "this" or find(tokens[: tokens.index(named[0])], Cue.IN, Cue.OF):
        return None  # "Is X in the bar chart?"
    return About(Aspect.KIND, verdict=any(panel.kind is _KINDS[named[0].cue] for panel in grid.chart.panels))


def _colours(grid: Grid, tokens: Tokens, head: Asking) -> Query | None:
    by_colour = [token for token in tokens if token.origin is Cue.COLOUR and token.cue is not Cue.ABSENT]
    others = tuple(token for token in tokens if token not in by_colour)
    if head.wanted is Wanted.COUNT or find(tokens, Cue.HOW_MANY, Cue.HOW_MUCH):
        return None
    if by_colour:
        valued = find(tokens, Cue.VALUE, Cue.PERCENT) and not find(tokens, Cue.SHOW, Cue.MEANING)
        if _working(others) or valued or (head.noun and head.noun.origin in TIME_NOUNS):
            return None
        return About(Aspect.LEGEND, picks_in(by_colour))
    sized = any(token.text.startswith("size") for token in tokens) and find(
        tokens, Cue.MARK, Cue.MEANING, Cue.SHOW
    )
    if sized and grid.scatter and not _working(tokens, Cue.MEAN):
        return About(Aspect.SIZE)
    if find(tokens, Cue.COLOUR) and not _working(tokens, Cue.PICK):
        return About(Aspect.COLOUR, picks_in(tokens))
    return None


def _aspects(grid: Grid, tokens: Tokens, head: Asking) -> Query | None:
    named = [token for token in tokens if token.cue in _ASPECTS]
    axis = find(tokens, *_AXES)
    allowed = [Cue.CHANGE, *_OF_A_SCALE] if axis and head.wanted is not Wanted.NAME else []
    allowed += (
        [Cue.PICK]
        if all(not pick.facet.is_time and pick.facet.key != "rows" for pick in picks_in(tokens))
        else []
    )
    if head.wanted is Wanted.VERDICT and find(tokens, Cue.SORT) and not _working(tokens, Cue.SORT):
        return About(Aspect.LAYOUT)
    if not named or _working(tokens, *allowed):
        return None
    if (
        named[0].cue in (Cue.LAYOUT, Cue.OVERVIEW)
        and not axis
        and (find(tokens, Cue.LINE, Cue.PICK))
        and grid.time
    ):
        return None  # The look of a line is its trend.
    if head.wanted is Wanted.COUNT or (
        head.wanted is Wanted.NAME and named[0].cue is Cue.COVERAGE and not _timed(head.noun)
    ):
        return None
    if axis and (find(tokens, *_OF_A_SCALE) or find(tokens, Cue.SCALE)):
        labelled = (axis.cue is Cue.X_AXIS) != grid.chart.panels[0].horizontal and not grid.scatter
        return About(_ASPECTS[axis.cue] if labelled and axis.cue is not Cue.AXES else Aspect.SCALE)
    if axis and head.wanted is Wanted.VERDICT and not find(tokens, Cue.OR):
        return About(_ASPECTS[axis.cue], verdict=_on_axis(grid, tokens, axis))
    aspects = list(dict.fromkeys(_ASPECTS[t.cue] for t in named if t.text != "measured" or len(named) == 1))
    specific: list[Aspect] = [aspect for aspect in aspects if aspect not in (Aspect.OVERVIEW, Aspect.LAYOUT)]
    aspects = specific or ([Aspect.LAYOUT] if Aspect.LAYOUT in aspects else aspects)
    queries = tuple(About(aspect, picks_in(tokens)) for aspect in aspects)
    return queries[0] if len(queries) == 1 else Several(queries)


def _timed(noun: Token | None) -> bool:
    return noun is not None and noun.origin in TIME_NOUNS


def _on_axis(grid: Grid, tokens: Tokens, axis: Token) -> bool | None:
    """Whether the labels are on the axis that the question says; None if it does not speak of them."""
    panel, noun = grid.chart.panels[0], find(tokens, Cue.FACET)
    if (
        not noun
        or axis.cue is Cue.AXES
        or panel.kind is Kind.PIE
        or panel.series_on(Channel.ACROSS) is not None
    ):
        return None
    of_rows = any(facet.along is grid.rows.facet.along and not facet.is_attribute for facet in noun.facets)
    return of_rows and (axis.cue is Cue.X_AXIS) != panel.horizontal


def _place(grid: Grid, tokens: Tokens, head: Asking) -> Query | None:
    """ "Which area is this about?", where only the title can tell."""
    asks = any(token.origin is Cue.PLACE_NOUN for token in tokens) or (
        find(tokens, Cue.WHERE) and not find(tokens, Cue.SOURCE)
    )
    if (
        not asks
        or _working(tokens, Cue.TOTAL, Cue.MORE, Cue.LESS)
        or find(tokens, Cue.THAN, Cue.HOW_MANY, Cue.HOW_MUCH)
    ):
        return None
    if find(tokens, Cue.TALLY) or any(
        dimension.sort is Cue.PLACE_NOUN for dimension in (*grid.dimensions, grid.series)
    ):
        return None
    placed = any(word.places or word.text in word_list("scopes") for word in grid.title_words)
    elsewhere = find(tokens, Cue.ABSENT) and not find(tokens, Cue.ALL, Cue.SOURCE)
    return (
        About(Aspect.SUBJECT)
        if placed and not elsewhere and not find(tokens, Cue.BY, Cue.EACH, Cue.INCLUDE, Cue.LIST)
        else None
    )


def _date(grid: Grid, tokens: Tokens, head: Asking) -> Query | None:
    """ "When is this from?", "What year is it for?"."""
    asks = find(tokens, Cue.WHEN) or (head.wanted is Wanted.NAME and _timed(head.noun))
    if not asks or _working(tokens) or find(tokens, Cue.UNKNOWN, Cue.NOT, Cue.INTERVAL, *_AXES):
        return None
    return About(Aspect.COVERAGE) if grid.time else None if grid.rows.ordered else About(Aspect.DATE)


def _scope(grid: Grid, tokens: Tokens, head: Asking) -> Query | None:
    """ "Is it broken down by country?"."""
    if _working(tokens) or head.wanted is Wanted.COUNT or find(tokens, Cue.HOW_MANY, Cue.HOW_MUCH):
        return None
    nouns = [token for token in tokens if token.cue is Cue.FACET]
    if head.wanted is Wanted.VERDICT and nouns and all(noun.facets for noun in nouns):
        if find(tokens, Cue.OR):
            return About(Aspect.SUBJECT)
        if not find(tokens, Cue.UNKNOWN, Cue.ABSENT):
            return About(Aspect.COVERAGE, verdict=True, facet=nouns[0].facets[0])
    return None


def _subject(grid: Grid, tokens: Tokens, head: Asking) -> Query | None:
    """ "What is this?", "What do the bars show?", "Is this about rainfall?"."""
    if _working(tokens) or find(
        tokens, Cue.FACET, Cue.UNKNOWN, Cue.ABSENT, Cue.OTHER_MEASURE, Cue.LIST, Cue.NAME
    ):
        return None
    about_it = find(tokens, Cue.CHART, Cue.THAT, Cue.SHOW, Cue.MEANING, Cue.VALUE, *_KINDS)
    if (
        not about_it
        or head.wanted is Wanted.COUNT
        or find(tokens, Cue.HOW_MANY, Cue.HOW_MUCH, Cue.WHEN, Cue.WHERE)
    ):
        return None
    if head.wanted is Wanted.VERDICT:
        confirmed = find(tokens, Cue.SUBJECT) and not find(tokens, Cue.OR, Cue.NOT)
        return About(Aspect.SUBJECT, verdict=True if confirmed else None)
    if find(tokens, Cue.MARK, Cue.LINE, Cue.VALUE, Cue.PERCENT, Cue.SUBJECT):
        explained = find(tokens, Cue.SHOW, Cue.MEANING) and not (
            find(tokens, Cue.LINE) and len(grid.series) > 1
        )
        return About(Aspect.SUBJECT) if explained else None
    return About(Aspect.OVERVIEW)
