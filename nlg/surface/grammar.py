"""Agreement, tense, articles and parts of speech, from pyrealb. No chart label is ever inflected here."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from nlg.planning.clause import Tense
from nlg.surface.realiser import pyrealb

IRREGULAR_PLURALS = {
    "people": "person",
    "men": "man",
    "women": "woman",
    "children": "child",
    "feet": "foot",
    "teeth": "tooth",
    "criteria": "criterion",
}
# pyrealb picks "a" or "an" by spelling, so it cannot know how digits sound.
SOUNDS_LIKE_A_VOWEL = re.compile(r"8|1[18](?!\d)")
ENCLOSED = re.compile(r"“[^”]*”|\([^)]*\)")


@cache
def conjugate(verb: str, tense: Tense, plural: bool = False) -> str:
    """The verb as it follows a third-person subject: "rose", "rises", "are forecast to rise"."""
    if tense is Tense.FORECAST:
        return f"{conjugate('be', Tense.PRESENT, plural)} forecast to {verb}"
    if tense is Tense.SHOWN:
        return f"{conjugate('be', Tense.PRESENT, plural)} shown {pyrealb().V(verb, 'en').t('pr').realize()}"
    form = pyrealb().V(verb, "en").t("ps" if tense is Tense.PAST else "p").n("p" if plural else "s").pe(3)
    return str(form.realize())


@cache
def plural_of(noun: str) -> str:
    """The plural of a singular noun phrase that ends in its head: "age groups"."""
    start, space, head = noun.rpartition(" ")
    if head in ("person", "series"):
        head = {"person": "people"}.get(head, head)
    elif entry(head).get("N", {}).get("cnt") in ("yes", "both"):
        head = pyrealb().N(head, "en").n("p").realize()
    elif not head.endswith("s"):
        head += "s"
    return start + space + head


def singular_of(word: str) -> str | None:
    """The singular of a plural common noun, or None if the word is not one."""
    if word in IRREGULAR_PLURALS:
        return IRREGULAR_PLURALS[word]
    if not word.endswith("s") or word.endswith(("ss", "us", "is")) or word in ("news", "series", "species"):
        return None
    stems = (word[:-1], word[:-2], word[:-3] + "y", word[:-3] + "fe", word[:-3] + "f")
    nouns = [stem for stem in stems if len(stem) > 1 and "N" in entry(stem)]
    return next((stem for stem in nouns if word in (plural_of(stem), stem + "s")), None)


def with_article(phrase: str) -> str:
    """The phrase after "a" or "an"."""
    if phrase[:1].isdigit():
        return f"{'an' if SOUNDS_LIKE_A_VOWEL.match(phrase) else 'a'} {phrase}"
    realiser = pyrealb()
    first = realiser.Q(phrase.partition(" ")[0], "en")
    return f"{realiser.NP(realiser.D('a', 'en'), first, lang='en').realize().split()[0]} {phrase}"


def entry(word: str) -> dict[str, Any]:
    """What the lexicon knows of a word, by part of speech: "N", "V", "A", "Adv", "P" and so on."""
    found: dict[str, Any] = pyrealb().getLexicon("en").get(word, {})
    return found


def listing(items: Sequence[str], conjunction: str = "and") -> str:
    """ "A, B and C", with a comma before the last where the items have commas or "and" of their own."""
    if len(items) < 2:
        return "".join(items)
    if len(items) > 2 and any(", " in item and "“" not in item for item in items):
        return f"{'; '.join(items[:-1])}; {conjunction} {items[-1]}"
    if len(items) == 2:
        crowded = any(re.search(r" and | & |, ", ENCLOSED.sub("", item)) for item in items)
    else:
        crowded = any(" and " in item or " & " in item for item in items)
    return f"{', '.join(items[:-1])}{',' if crowded else ''} {conjunction} {items[-1]}"
