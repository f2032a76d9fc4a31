"""Finding the marks that a colour's name means, although people name colours loosely."""

import colorsys
from collections.abc import Sequence

from assistant.questions.grid import Grid
from assistant.questions.language.cues import Cue
from assistant.questions.language.lexicon import colour_names
from assistant.questions.language.words import Word
from assistant.questions.tokens import Token
from recognition.chart import Colour

_SHADES = {
    "dark": -1,
    "darker": -1,
    "darkest": -1,
    "deep": -1,
    "light": 1,
    "lighter": 1,
    "lightest": 1,
    "pale": 1,
}


def colour_at(grid: Grid, words: Sequence[Word], at: int) -> Token | None:
    """The colour whose first word is here: a PICK, the SUBJECT if all marks have it, or else ABSENT."""
    shade = _SHADES.get(words[at].text, 0)
    end = at + bool(shade)
    hues: list[str] = []
    while end < len(words) and words[end].text in colour_names():  # "navy blue" is two.
        hues = hues or colour_names()[words[end].text]
        end += 1
    named = tuple(words[at:end])
    if not hues and not (shade and end < len(words) and words[end].text.startswith(("bar", "line", "colo"))):
        return None
    if hues and " " in hues[0]:
        shade = shade or _SHADES[hues[0].split()[0]]
    for dimension in (*grid.dimensions[1:], grid.rows, grid.series):
        if members := _matching(dimension.colours, [hue.split()[-1] for hue in hues], shade):
            if len(members) == len(dimension):
                return Token(Cue.SUBJECT, named, Cue.COLOUR)
            return Token(Cue.PICK, named, Cue.COLOUR, picks=tuple(map(dimension.pick, members)))
    everywhere = _matching(grid.series.colours, [hue.split()[-1] for hue in hues], shade)
    return Token(Cue.SUBJECT if everywhere else Cue.ABSENT, named, Cue.COLOUR)


def _matching(colours: dict[int, Colour], hues: Sequence[str], shade: int) -> list[int]:
    """The members that have the first of these hues which occurs, in the shade asked for."""
    for hue in hues or [""]:
        found = {member: colour for member, colour in colours.items() if colour.name.endswith(hue)}
        if not found:
            continue
        if shade:
            best = max(found.values(), key=lambda colour: shade * _lightness(colour))
        else:
            # Of light blue and dark blue, plain "blue" is the one nearer the middle.
            best = min(found.values(), key=lambda colour: (colour.name != hue, abs(_lightness(colour) - 0.5)))
        return [
            member
            for member, colour in found.items()
            if (colour == best if shade else colour.name == best.name)
        ]
    return []


def _lightness(colour: Colour) -> float:
    if len(colour.hex) != len("#rrggbb"):
        return 0.5 + 0.25 * _SHADES.get(colour.name.partition(" ")[0], 0)
    return colorsys.rgb_to_hls(*(part / 255 for part in bytes.fromhex(colour.hex[1:])))[1]
