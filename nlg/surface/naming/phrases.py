"""Just enough parsing of a chart's text to use it in a sentence: its head noun, its number, its capital."""

import re
from itertools import pairwise

from nlg.surface.grammar import entry, singular_of
from nlg.surface.naming import vocabulary as lists

# Tokenised text has spaces inside its punctuation: "India 's GDP ( real ) , 2019".
TIDYING = (
    (re.compile(r"[*†‡]+"), ""),
    (re.compile(r"\s+"), " "),
    (re.compile(r" (?=[,;:?!)]|\.(?: |$)|['’]s\b)|(?<=\d) (?=%)|(?<=\() |(?<=s) (?=['’](?: |$))"), ""),
    (re.compile(r"\.{2,}"), "…"),
    (re.compile(r"`` ?(.*?) ?''"), r"“\1”"),
    (re.compile(r", ?$"), ""),
    (re.compile(r"\b([A-Z]{1,2}) & ([A-Z])\b"), r"\1&\2"),
)
COMMON_ENDINGS = ("tion", "tions", "ment", "ments", "ness", "ship", "bility", "ally", "shing")
TOPIC_ENDINGS = ("ology", "ing", "ism", "ity", "ics", "dustry", "sector", "market", "care")
_LONG_PLACES = sorted(name for name in lists.PLACES | lists.NAMES_WITH_THE if " " in name)
LONG_PLACE = re.compile(rf"\b(?=[A-Z])(?i:{'|'.join(_LONG_PLACES)})\b")
# A name that needs "the", where a terse title has left it out.
BARE_PLACE = re.compile(
    rf"\b(in|of|from|to) (?=[A-Z])((?i:{'|'.join(map(re.escape, sorted(lists.NAMES_WITH_THE)))}))"
    r"(?=$|,| (?:in|by|from|as|for) )"
)
PHRASE_END = re.compile(r",(?! (?:Inc|Ltd|LLC|Co)\b)|[;:(]|(?<!\d) [-–—/] | [-–—/] (?!\d)")


def tidy(text: str) -> str:
    """Text without footnote marks or stray spaces. Its letters are untouched."""
    for pattern, replacement in TIDYING:
        text = pattern.sub(replacement, text)
    return text.strip()


def up_to_head(phrase: str) -> list[str]:
    """The words of a noun phrase as far as its head: "average retail price" of "... price in France"."""
    words = PHRASE_END.split(phrase)[0].split() or phrase.split()[:1]
    for place in range(1, len(words)):
        word = words[place].lower()
        ends = word in lists.PREPOSITIONS or word in lists.RELATIVES or _follows_head(words, place)
        per_capita = word == "per" and words[place + 1 : place + 2] == ["capita"]
        modifies = per_capita and any(
            is_noun(after) and after.islower() and after not in lists.PREPOSITIONS
            for after in words[place + 2 : place + 3]
        )
        modifies = modifies or (word == "to" and "ratio" in words[place + 2 : place + 4])
        if ends and not modifies and not _inside_name(words, place):
            return words[:place]
    return words


def head_of(phrase: str) -> str:
    """The head of a noun phrase, in lower case and as inflected."""
    return "".join(up_to_head(phrase)[-1:]).lower()


def lemma(word: str) -> str:
    return singular_of(word) or word


def is_plural(phrase: str) -> bool:
    head = head_of(phrase)
    # The lexicon lacks new words, such as "apps".
    unlisted = (
        re.fullmatch(r"[a-z]+[^siu']s", head)
        and not entry(head)
        and head in phrase
        and not head.endswith("ics")
    )
    # It lists such as "earnings" and "filings" as words of their own.
    return head == "sales" or head.endswith("ings") or singular_of(head) is not None or bool(unlisted)


def is_measure(phrase: str) -> bool:
    """Whether a phrase names a quantity, as "net income" does and "Germany" does not."""
    head = head_of(phrase)
    averaged = phrase.lower().startswith(("average ", "mean ", "median ")) and is_plural(phrase)
    return (head in lists.MEASURES or lemma(head) in lists.MEASURES or averaged) and not is_sentence(phrase)


def is_noun(word: str) -> bool:
    return "N" in entry(lemma(word.lower()))


def is_sentence(text: str) -> bool:
    """Whether text is a headline, a question or a survey answer, and so cannot stand where a noun does."""
    words = [word.strip(',:;"“”').lower().replace("’", "'") for word in text.split()]
    if not words:
        return False
    if text.endswith(("?", "!")) or words[0] in lists.SENTENCE_OPENERS or words[0] in lists.AUXILIARIES:
        return True
    for place in range(1, len(words)):
        if words[place] in lists.RELATIVES:
            return words[place] in ("who", "that") and _has_main_verb(words[place + 1 :])
        if _is_finite_verb(words, place):
            return True
    return False


def _has_main_verb(rest: list[str]) -> bool:
    """Whether a relative clause gives way to a main verb: "(people who) feel they belong are happier"."""
    inside = lists.RELATIVES | lists.AUXILIARIES | lists.PRONOUNS | {"and", "or", "to", "never", "not"}
    pairs = pairwise(rest)
    return any(word in ("are", "is", "were", "was") and before not in inside for before, word in pairs)


def is_name(text: str) -> bool:
    """Whether text is one proper name: "Netflix", "Johnson & Johnson", "United States"."""
    words = text.split()
    if text.lower() in lists.PLACES:
        return True
    if len(words) == 1:
        return not text.islower() and text[0].isalpha() and not _is_common(text)
    capitals = all(not word.islower() or word in lists.NAME_CONNECTORS for word in words)
    return bool(words) and capitals and text[0].isalpha() and not is_measure(text)


def is_topic(name: str) -> bool:
    """Whether capitalised words are more likely a subject, such as "Information Technology", than a name."""
    words = name.split()
    return len(words) <= 2 and (_is_common(words[-1]) and words[-1].lower().endswith(TOPIC_ENDINGS))


def in_running_text(phrase: str) -> str:
    """A title or header without the capitals that it has only for being one. In doubt, a capital stays."""
    phrase = BARE_PLACE.sub(r"\1 the \2", phrase)
    words = phrase.split()
    if not words:
        return phrase
    small = lists.PREPOSITIONS | lists.NAME_CONNECTORS
    unplaced = LONG_PLACE.sub("", phrase).split()
    content = [word for word in unplaced if word.lower() not in small | lists.PLACES and not word.isupper()]
    located = len(content) == 2 and words[1] == "in"  # "Congestion in Oslo" has no other way to be written.
    if len(content) > 1 and all(word[0].isupper() for word in content) and not located:
        return phrase if LONG_PLACE.search(phrase) else " ".join(_without_title_case(words))
    opens_name = len(words) > 1 and words[1].removesuffix("'s").istitle() and _opens_name(*words[:2])
    # "Square annual revenue": a describing word does not stand before such as "annual".
    opens_name = opens_name or (not _is_generic(words[0]) and "".join(words[1:2]) in ("annual", "quarterly"))
    if _is_common(words[0]) and not opens_name and not LONG_PLACE.match(phrase):
        words[0] = words[0].lower()
    return " ".join(words)


def _opens_name(first: str, second: str) -> bool:
    """ "Major League" is a name, where "Average Netflix" is not."""
    return not _is_generic(first) or (_is_common(second) and first.lower() not in lists.DETERMINERS)


def with_the(name: str) -> str:
    """ "the United States", but "France"."""
    return f"the {name}" if name.lower() in lists.NAMES_WITH_THE else name


def possessive(name: str) -> str:
    return with_the(name) + ("'" if name.endswith("s") else "'s")


def definite(phrase: str) -> str:
    """A noun phrase with "the" where English wants it: "the price of gold", but "gold production"."""
    words, head = up_to_head(phrase), head_of(phrase)
    if not words or words[0].lower() in lists.DETERMINERS or any(re.search(r"['’]s?$", w) for w in words):
        return with_the(phrase) if " " not in phrase else phrase
    before_of = phrase.split()[len(words) : len(words) + 1] == ["of"]
    countable = head in lists.COUNTABLE_MEASURES and head != "attendance"
    only_counted = entry(head).get("N", {}).get("cnt") == "yes" and head not in lists.MEASURES
    countable = countable or head in lists.COUNTABLE_SUBJECTS or (only_counted and not is_plural(phrase))
    superlative = words[0].lower() in lists.SUPERLATIVES - {"major"}
    return f"the {phrase}" if before_of or countable or superlative else phrase


def _is_common(word: str) -> bool:
    """Whether a capitalised word is an everyday one, and no name or abbreviation."""
    if re.fullmatch(r"(Men|Women|Children|People)['’]s", word):
        return True
    first = re.split("[-/]", word)[0].rstrip(",:")
    if not first.istitle() or not word[1:].islower() or re.search(r"['’]", word):
        return False
    lower = first.lower()
    if lower in lists.NAMES_LIKE_WORDS or lower in lists.PLACES or (entry(first) and not _is_generic(first)):
        return False
    stems = (lemma(lower), lower.removesuffix("d"), *(re.sub("ed$|ing$", end, lower) for end in ("", "e")))
    unlisted = lower.endswith(COMMON_ENDINGS) or word.lower().removesuffix("s") in lists.NEW_WORDS
    return _is_generic(first) or unlisted or any(entry(stem) for stem in stems)


def _is_generic(word: str) -> bool:
    lower = word.lower()
    known = (lists.MEASURES, lists.MODIFIERS, lists.SUPERLATIVES, lists.BREAKDOWNS, lists.DETERMINERS)
    return any(lower in words or lemma(lower) in words for words in known)


def _without_title_case(words: list[str]) -> list[str]:
    """In Title Case a name looks like any other word, so only a plain phrase for a quantity is lowered."""
    small = lists.PREPOSITIONS | lists.NAME_CONNECTORS
    plain = all(
        word.lower() in small or _is_common(word) or (word.istitle() and _is_generic(word)) for word in words
    )
    if plain and "the" not in words and (_is_generic(words[0]) or words[1] in lists.PREPOSITIONS):
        return [word.lower() for word in words]
    if len(words) > 2 and words[1].lower() == "of" and _is_generic(words[0]) and words[0].istitle():
        return [words[0].lower(), "of", *words[2:]]
    return words


def _follows_head(words: list[str], place: int) -> bool:
    """Whether this word begins what comes after a head: "vehicles produced", "sales worldwide"."""
    word, before = words[place].lower(), words[place - 1].lower()
    after = words[place + 1].lower() if place + 1 < len(words) else ""
    closes = not after or after in lists.PREPOSITIONS or after in lists.TRAILING_ADVERBS or after[0].isdigit()
    if word in lists.TRAILING_ADVERBS or re.fullmatch(r"(19|20)\d\d", word):
        return closes
    participle = word in lists.PARTICIPLES or (word.endswith("ed") and not is_noun(word))
    if participle and closes:
        return True
    return (participle or (word.endswith("ing") and not closes)) and _is_plural_count_noun(before)


def _is_plural_count_noun(word: str) -> bool:
    return singular_of(word) is not None and word not in (
        "sales",
        "sports",
        "services",
        "arts",
        "goods",
        "kids",
    )


def _inside_name(words: list[str], place: int) -> bool:
    """ "Bank of America revenue" does not end at "Bank"."""
    between = words[place] == "of" and place + 1 < len(words) and words[place + 1].istitle()
    return between and words[place - 1] in (
        "Bank",
        "Republic",
        "University",
        "Department",
        "District",
        "Call",
    )


def _is_finite_verb(words: list[str], place: int) -> bool:
    word, before = words[place], words[place - 1]
    if word in lists.AUXILIARIES or word in lists.HEADLINE_PASTS:
        return before not in lists.PREPOSITIONS and before not in lists.DETERMINERS
    if before in lists.PREPOSITIONS or before in lists.DETERMINERS or before in lists.MODIFIERS:
        return False
    after = words[place + 1] if place + 1 < len(words) else ""
    if after == "of" or after in lists.MEASURES or (not after and words[:2] == ["number", "of"]):
        return False
    if word in lists.HEADLINE_VERBS:
        return singular_of(before) is not None or (before.endswith("ans") and len(before) > 5)
    stems = {word[:-1], word.removesuffix("es"), re.sub("ies$", "y", word)} if word.endswith("s") else set()
    if word.endswith("ed"):
        stems = {word[:-1], word[:-2], word[:-3]}
    return bool(stems & lists.HEADLINE_VERBS)
