"""Series that a question names only by implication: "the richest", "the biggest bubble"."""

from collections.abc import Iterator, Sequence

from assistant.questions.grid import Grid
from assistant.questions.language.cues import Cue
from assistant.questions.language.lexicon import measure_words, word_list
from assistant.questions.tokens import Token, picks_in
from recognition.chart import Channel

_ROUND_MARKS = ("bubble", "circle", "dot")
_SIZES = ("how big", "how large")


def with_measures(grid: Grid, tokens: Sequence[Token]) -> Iterator[Token]:
    """The tokens, with a PICK after each that implies a series which the question does not name."""
    named = set(picks_in(tokens))
    for at, token in enumerate(tokens):
        yield token
        if len(grid.series) == 1 or token.cue is Cue.PICK:
            continue
        member = _implied(grid, token, tokens[at - 1] if at else token)
        if member is not None and (pick := grid.series.pick(member)) not in named:
            named.add(pick)
            yield Token(Cue.PICK, token.words, facets=(pick.facet,), picks=(pick,))


def _implied(grid: Grid, token: Token, before: Token) -> int | None:
    sized = token.text.startswith(_ROUND_MARKS) and before.text in word_list("sizes") | {"smallest"}
    if (sized or token.text in _SIZES) and (size := grid.chart.panels[0].series_on(Channel.SIZE)) is not None:
        return grid.series.at[0][size]
    words = measure_words(token.words[-1].text)
    found = [m for m, name in enumerate(grid.series.names) if any(word in name.lower() for word in words)]
    return found[0] if len(found) == 1 else None
