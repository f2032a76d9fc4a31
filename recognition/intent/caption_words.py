"""Classes of verbs and adjectives in a caption that suggest a message (the line graph paper, section 3.2)."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from recognition.intent.message import Category, Direction

_UP = (Category.RISING_TREND, Category.BIG_JUMP, Category.SAME_TREND)
_DOWN = (Category.FALLING_TREND, Category.BIG_FALL, Category.SAME_TREND)
_TURN = (Category.CHANGING_TREND, Category.CHANGE_TREND_RETURN, Category.CONTRAST_POINT_WITH_TREND)
_PAIR = (Category.RELATIVE_DIFFERENCE, Category.RELATIVE_DIFFERENCE_WITH_DEGREE, Category.CONSISTENTLY_HIGHER)

# A verb takes every regular ending, and an underscore joins a phrase.
_VERBS: dict[tuple[Category, ...], str] = {
    _UP: "rise rose risen grow grew grown climb increase soar boom expand swell improve double triple",
    _DOWN: "fall fell fallen drop decline decrease slide slid slip sink sank sunk shrink shrank shrunk slump "
    "dwindle wane erode halve",
    (
        Category.BIG_JUMP,
        Category.RISING_TREND,
    ): "jump surge spike leap leapt skyrocket rocket shoot_up shot_up",
    (Category.BIG_FALL, Category.FALLING_TREND): "plunge plummet crash collapse tumble dive nosedive",
    _TURN: "rebound recover reverse resume bounce rally turn_around tick_up tick_down level_off plateau "
    "stall comeback",
    (Category.STABLE_TREND, Category.SAME_RANKING): "stagnate flatline stabilise stabilize",
    (
        Category.MAXIMUM,
        Category.LARGEST_SHARE,
        Category.MAJORITY_SHARE,
        Category.CONSISTENTLY_HIGHER,
    ): "dominate reign dwarf",
    (Category.MINIMUM, Category.RANK_OF_ENTITY, *_PAIR): "trail lag",
    _PAIR: "beat beaten outpace outnumber outdo outdid exceed outsell outsold outearn",
    (Category.CROSSOVER,): "overtake overtook overtaken surpass eclipse dethrone",
    (Category.GAP_WIDENING, Category.CONTRASTING_TRENDS): "widen diverge pull_away pull_ahead",
    (Category.GAP_NARROWING,): "narrow converge catch_up caught_up close_in",
    (Category.CORRELATION,): "correlate predict link",
}
_OTHER_WORDS: dict[tuple[Category, ...], str] = {
    _UP: "upward upwards uptick",
    _DOWN: "downward downwards downturn",
    (Category.BIG_JUMP, Category.BIG_FALL): "sharp sharply sudden suddenly",
    (Category.STABLE_TREND, Category.SAME_RANKING): "stable steady unchanged little_change little_changed",
    (
        Category.MAXIMUM,
        Category.LARGEST_SHARE,
        Category.CONSISTENTLY_HIGHER,
    ): "tops topped leads number_one the_most most_likely",
    (Category.RANK_ALL,): "leading top ranking rankings ranked vary varies varying",
    (Category.RANK_OF_ENTITY,): "ranks",
    (Category.MINIMUM,): "lowest least smallest fewest cheapest bottom",
    _PAIR: "than versus vs divide divides more_likely less_likely",
    (Category.RELATIVE_DIFFERENCE_WITH_DEGREE,): "twice times_as far_more far_less much_more wide",
    (Category.GAP_WIDENING, Category.GAP_NARROWING, *_PAIR[:2]): "gap gaps difference differences",
    (Category.GAP_WIDENING,): "growing_gap wider",
    (Category.CONSISTENTLY_HIGHER, Category.MAJORITY_SHARE): "broad broadly widely widespread mostly",
    (Category.GAP_NARROWING,): "shrinking_gap closing closes",
    (Category.MAJORITY_SHARE,): "majority",
    (Category.EVEN_SPLIT,): "evenly divided equally split",
    (Category.NO_CORRELATION,): "unrelated no_link",
}
# These can only be verbs. "Price increases" and "Niagara Falls" claim nothing, so they cannot be belied.
_CLAIMS = {
    Direction.RISING: r"soar(?:s|ed)?|skyrocket(?:s|ed)?|surged|climb(?:s|ed)|grows|grew"
    r"|(?-i:rose|rises)|jumped",
    Direction.FALLING: r"plummet(?:s|ed)?|plunge[sd]?|tumble[sd]|shrinks?|shrank|slumped"
    r"|(?-i:fell)|dropped|slid",
}
# After these, the verb is someone's opinion, is denied, or is about something else.
_HEDGE = re.compile(
    r"(?i)\b(who|whose|that|which|where|when|while|whether|if|as|but|despite|after|since|says?|said|think|believe"
    r"|expect|not|no|never|longer)\b|n['’]t\b|\?"
)


class CaptionWord(NamedTuple):
    """A word as the caption writes it, and the messages that it suggests."""

    text: str
    suggests: tuple[Category, ...]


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
def _classes() -> dict[str, tuple[Category, ...]]:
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
