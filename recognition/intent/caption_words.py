"""Classes of verbs and adjectives in a caption that suggest a message (the line graph paper, section 3.2)."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from recognition.intent.message import Category as C
from recognition.intent.message import Direction

_UP = (C.RISING_TREND, C.BIG_JUMP, C.SAME_TREND)
_DOWN = (C.FALLING_TREND, C.BIG_FALL, C.SAME_TREND)
_TURN = (C.CHANGING_TREND, C.CHANGE_TREND_RETURN, C.CONTRAST_POINT_WITH_TREND)
_PAIR = (C.RELATIVE_DIFFERENCE, C.RELATIVE_DIFFERENCE_WITH_DEGREE, C.CONSISTENTLY_HIGHER)

# A verb takes every regular ending, and an underscore joins a phrase.
_VERBS: dict[tuple[C, ...], str] = {
    _UP: "rise rose risen grow grew grown climb increase soar boom expand swell improve double triple",
    _DOWN: "fall fell fallen drop decline decrease slide slid slip sink sank sunk shrink shrank shrunk slump "
    "dwindle wane erode halve",
    (C.BIG_JUMP, C.RISING_TREND): "jump surge spike leap leapt skyrocket rocket shoot_up shot_up",
    (C.BIG_FALL, C.FALLING_TREND): "plunge plummet crash collapse tumble dive nosedive",
    _TURN: "rebound recover reverse resume bounce rally turn_around tick_up tick_down level_off plateau stall "
    "comeback",
    (C.STABLE_TREND, C.SAME_RANKING): "stagnate flatline stabilise stabilize",
    (C.MAXIMUM, C.LARGEST_SHARE, C.MAJORITY_SHARE, C.CONSISTENTLY_HIGHER): "dominate reign dwarf",
    (C.MINIMUM, C.RANK_OF_ENTITY, *_PAIR): "trail lag",
    _PAIR: "beat beaten outpace outnumber outdo outdid exceed outsell outsold outearn",
    (C.CROSSOVER,): "overtake overtook overtaken surpass eclipse dethrone",
    (C.GAP_WIDENING, C.CONTRASTING_TRENDS): "widen diverge pull_away pull_ahead",
    (C.GAP_NARROWING,): "narrow converge catch_up caught_up close_in",
    (C.CORRELATION,): "correlate predict link",
}
_OTHER_WORDS: dict[tuple[C, ...], str] = {
    _UP: "upward upwards uptick",
    _DOWN: "downward downwards downturn",
    (C.BIG_JUMP, C.BIG_FALL): "sharp sharply sudden suddenly",
    (C.STABLE_TREND, C.SAME_RANKING): "stable steady unchanged little_change little_changed",
    (C.MAXIMUM, C.LARGEST_SHARE, C.CONSISTENTLY_HIGHER): "tops topped leads number_one the_most most_likely",
    (C.RANK_ALL,): "leading top ranking rankings ranked",
    (C.RANK_OF_ENTITY,): "ranks",
    (C.MINIMUM,): "lowest least smallest fewest cheapest bottom",
    _PAIR: "than versus vs",
    (C.RELATIVE_DIFFERENCE_WITH_DEGREE,): "twice times_as far_more far_less",
    (C.GAP_WIDENING,): "growing_gap wider",
    (C.GAP_NARROWING,): "shrinking_gap closing closes",
    (C.MAJORITY_SHARE,): "majority",
    (C.EVEN_SPLIT,): "evenly divided equally split",
    (C.NO_CORRELATION,): "unrelated no_link",
}
# These can only be verbs. "Price increases" and "Niagara Falls" claim nothing, so they cannot be belied.
_CLAIMS = {
    Direction.RISING: r"soar(?:s|ed)?|skyrocket(?:s|ed)?|surged|climb(?:s|ed)|grows|grew|(?-i:rose|rises)|jumped",
    Direction.FALLING: r"plummet(?:s|ed)?|plunge[sd]?|tumble[sd]|shrinks?|shrank|slumped|(?-i:fell)|dropped|slid",
}
# After these, the verb is someone's opinion, is denied, or is about something else.
_HEDGE = re.compile(
    r"(?i)\b(who|whose|that|which|where|when|while|whether|if|as|but|despite|after|since|says?|said|think|believe"
    r"|expect|not|no|never|longer)\b|n['’]t\b|\?"
)


class CaptionWord(NamedTuple):
    """A word as the caption writes it, and the messages that it suggests."""

    text: str
    suggests: tuple[C, ...]


def suggestive_words(caption: str) -> list[CaptionWord]:
    words, classes = re.findall(r"[^\W\d_]+(?:-[^\W\d_]+)*", caption), _classes()
    found, place = [], 0
    while place < len(words):
        size = 2 if " ".join(words[place : place + 2]).lower() in classes else 1
        text = " ".join(words[place : place + size])
        if text.lower() in classes:
            found.append(CaptionWord(text, classes[text.lower()]))
        place += size
    return found


def claimed_direction(caption: str) -> tuple[str, Direction] | None:
    """The verb with which a headline plainly says that the values rise, or that they fall."""
    claims = [
        (verb[0], direction)
        for direction, verbs in _CLAIMS.items()
        if (verb := re.search(rf"(?i)(?<=\w )(?:{verbs})\b(?!-)", caption))
    ]
    return claims[0] if len(claims) == 1 and not _HEDGE.search(caption) else None


@cache
def _classes() -> dict[str, tuple[C, ...]]:
    classes = {
        form: kinds for kinds, verbs in _VERBS.items() for verb in verbs.split() for form in _forms(verb)
    }
    return classes | {
        w.replace("_", " "): kinds for kinds, words in _OTHER_WORDS.items() for w in words.split()
    }


def _forms(phrase: str) -> Iterator[str]:
    """Every regular inflection. Those that are not English do no harm, as no caption has them."""
    verb, _, particle = phrase.partition("_")
    for stem in (verb, verb.removesuffix("e"), verb + verb[-1], re.sub("y$", "i", verb)):
        for ending in ("ing", "ed", "es") if stem != verb else ("", "s", "es", "ed", "ing"):
            yield f"{stem}{ending} {particle}".strip()
