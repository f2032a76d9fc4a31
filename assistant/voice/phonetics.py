"""How alike two spellings sound, by rough rules that need no dictionary."""

import re
from functools import lru_cache

from rapidfuzz.distance import Indel

from assistant.voice.words import folded

# Applied in order. Capitals stand for sounds that have no letter: S as in ship, T as in thin.
_SPELLINGS = [
    (re.compile(spelling), sound)
    for spelling, sound in (
        (r"[^a-z\d]", ""),
        (r"^[kgp]n", "n"),
        (r"^w(?=r)|^p(?=s)|(?<=m)b$|(?<=[aeiou])gh(?=t|$)", ""),
        (r"ph", "f"),
        (r"ch(?=[rln])|ck|kh|q(?!u)|que$", "k"),
        (r"t?ch|sh|[tcs]i(?=[ao]n|al|o$|ous)|t(?=ure)", "S"),
        (r"th", "T"),
        (r"qu", "kw"),
        (r"^x", "z"),
        (r"x", "ks"),
        (r"c(?=[eiy])|z", "s"),
        (r"c", "k"),
        (r"d?g(?=[eiy])", "j"),
        (r"(?<=[a-z])h", ""),
        (r"(?<=[aeiouy][^aeiouy])e(?=s?$)", ""),
        (r"ee|ea(?!$)|ie$|ey$|y(?![aeiou])", "i"),
        (r"oo|ew|ue$", "u"),
        (r"o[wa]|a[uw]", "o"),
        (r"([a-zST])\1+", r"\1"),
    )
]
# Sounds that recognisers confuse: all vowels, and consonants that differ in little but voicing.
_BROAD = str.maketrans("eiouybdgvTmj", "aaaaaptkftnS")
_REPEATS = re.compile(r"([^\d])\1+")


@lru_cache(maxsize=20_000)
def sounds(text: str) -> tuple[str, str]:
    """The text's sounds, closely and broadly. Spaces count for nothing, as they cannot be heard."""
    close = _REPEATS.sub(r"\1", "".join(_word_sounds(word) for word in folded(text).split()))
    return close, _REPEATS.sub(r"\1", close.translate(_BROAD))


def likeness(one: str, other: str) -> float:
    """From 0, for nothing in common, to 1, for the same sounds."""
    pairs = zip(sounds(one), sounds(other), strict=True)
    return sum(Indel.normalized_similarity(a, b) for a, b in pairs) / 2


@lru_cache(maxsize=20_000)
def _word_sounds(word: str) -> str:
    for spelling, sound in _SPELLINGS:
        word = spelling.sub(sound, word)
    return word
