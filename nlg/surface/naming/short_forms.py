"""Shorter ways to name a measure, once its full name has been heard."""

import re

from nlg.surface.naming import phrases
from nlg.surface.naming import vocabulary as lists

LONGEST_SHORT_FORM = 5
MOST_MODIFIERS = 2
COMPARISON = re.compile(r",? \(?(?:compared (?:to|with)|vs\.?|versus) .*")


def substance(phrase: str) -> str:
    """The head, or the word before one that adds nothing: "production" of "production volume"."""
    *before, head = [phrases.lemma(word.lower()) for word in phrases.up_to_head(phrase)] or [""]
    return before[-1] if before and head in ("rate", "size", "value", "volume") else head


def start_of(phrase: str) -> str:
    return " ".join(phrases.up_to_head(phrase))


def in_one_wording(core: str, full: str) -> str:
    """What was "the population" stays so, though its header says "Inhabitants"."""
    own = shortest(unowned(full))
    if own.endswith("share") and "share" not in core:
        return own
    alike = set(COMPARISON.sub("", core).lower().split()) <= set(full.lower().split())
    keep = (
        alike or " per " in f"{core} {full}" or own.endswith("share") or len(own.split()) > LONGEST_SHORT_FORM
    )
    return core if keep else own


def shortest(phrase: str) -> str:
    """A phrase as far as its head, or for "number of stores in Ohio" as far as what is counted."""
    phrase = re.sub(r" \([^)]*\)(?= [a-z]+s\b)", "", phrase)
    opening, of, rest = phrase.partition(" of ")
    if of and opening.endswith("number"):
        return f"{opening} of {start_of(rest)}"
    start, per, rest = phrase.partition(" per ")  # Revenue per room is not revenue.
    return f"{start} per {start_of(rest)}" if per and start == start_of(phrase) else start_of(phrase)


def unowned(phrase: str) -> str:
    return re.sub(r"^.*?['’]s? ", "", phrase) if re.search(r"['’]s? ", start_of(phrase)) else phrase


def later_mention(core: str) -> str:
    """A long run of modifiers is said once: "Manchester United revenue" is then "revenue"."""
    *modifiers, head = core.split() or [""]
    if (
        start_of(core) != core
        or not phrases.is_measure(head)
        or not head.islower()
        or {"per", "product"} & {*modifiers, head}
    ):
        return core
    if len(modifiers) > MOST_MODIFIERS:
        keeps_one = modifiers[-1] in lists.MEASURES or phrases.lemma(head) in ("change", "level", "number")
        return f"{modifiers[-1]} {head}" if keeps_one and "to" not in modifiers else head
    return (
        head if len(modifiers) > 1 and all(word.istitle() for word in modifiers) and head.islower() else core
    )
