"""How alike two spellings sound, by rough rules that need no dictionary."""

import re
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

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
        (r"d?g(?=[eiy])(?!iv|et|irl)", "j"),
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
_WORD = re.compile(r"[a-z\d']+")
# The names of letters, and the common words that the rules get most wrong.
_RESPELT = dict(
    pair.split(":")
    for pair in """
    b:bee c:see d:dee e:ee f:ef g:jee h:aych j:jay k:kay l:el m:em n:en p:pee q:kyoo r:ar s:es t:tee u:yoo
    v:vee w:dubelyoo x:ex y:wy z:zee one:wun once:wuns two:too to:too four:for of:uv who:hoo whose:hooz
    whole:hol do:doo does:duz said:sed says:sez you:yoo women:wimin
    """.split()  # noqa: SIM905 - a list would take a line for each
)


@lru_cache(maxsize=20_000)
def sounds(text: str) -> tuple[str, str]:
    """The text's sounds, closely and broadly. Spaces count for nothing, as they cannot be heard."""
    close = _REPEATS.sub(r"\1", "".join(_word_sounds(word) for word in _WORD.findall(folded(text))))
    return close, _REPEATS.sub(r"\1", close.translate(_BROAD))


def distance(one: str, other: str) -> float:
    """How many sounds differ. One that is easily confused with its counterpart counts a half."""
    return sum(map(Levenshtein.distance, sounds(one), sounds(other))) / 2


def likeness(one: str, other: str) -> float:
    """From 0, for nothing in common, to 1, for the same sounds."""
    return sum(map(Levenshtein.normalized_similarity, sounds(one), sounds(other))) / 2


@lru_cache(maxsize=20_000)
def _word_sounds(word: str) -> str:
    word = _RESPELT.get(word, word)
    for spelling, sound in _SPELLINGS:
        word = spelling.sub(sound, word)
    return word
