"""What sort of answer a question wants: a number, a name, a count, or yes or no."""

from dataclasses import dataclass
from enum import StrEnum, auto

from assistant.questions.language.cues import Cue
from assistant.questions.tokens import Token, Tokens, find, position

QUESTION_WORDS = (
    Cue.WHAT,
    Cue.WHICH,
    Cue.WHO,
    Cue.WHEN,
    Cue.WHERE,
    Cue.HOW,
    Cue.HOW_MANY,
    Cue.HOW_MUCH,
    Cue.HOW_LONG,
    Cue.WHY,
)
_NOUNS = (Cue.FACET, Cue.MARK, Cue.LINE, Cue.VALUE, Cue.PERCENT, Cue.TIMES, Cue.COLOUR, Cue.NAME)
_BEFORE_A_NOUN = (
    Cue.TALLY,
    Cue.REQUEST,
    Cue.NUMBER,
    Cue.OF,
    Cue.THEM,
    Cue.THAT,
    Cue.SUBJECT,
    Cue.UNKNOWN,
    Cue.PICK,
    Cue.NEXT,
    Cue.CONDITION,
    Cue.TOTAL,
    Cue.OTHERS,
)
_CLAIMS = (
    Cue.MORE,
    Cue.LESS,
    Cue.THAN,
    Cue.TOP,
    Cue.RISE,
    Cue.FALL,
    Cue.EQUAL,
    Cue.CONDITION,
    Cue.NUMBER,
    Cue.STEADY,
    Cue.POSITION,
)


class Wanted(StrEnum):
    """The sort of answer."""

    VALUE = auto()
    NAME = auto()
    COUNT = auto()
    VERDICT = auto()
    MANNER = auto()  # "How did it go?"
    ANYTHING = auto()  # A bare phrase, such as "the peak".


@dataclass(frozen=True)
class Asking:
    """The head of a question."""

    wanted: Wanted
    word: Token | None = None  # Its question word.
    noun: Token | None = None  # What that word asks about: "country" in "which country".
    direct: bool = False  # The noun follows the word, with no verb between.

    @property
    def kind(self) -> str:
        """The head in general terms, for the ranker."""
        noun = self.noun.cue if self.noun else "none"
        return f"{self.word.cue if self.word else self.wanted} {noun}{' direct' * self.direct}"


def asking(tokens: Tokens) -> Asking:
    """Read the head of a question."""
    word = find(tokens, *QUESTION_WORDS)
    if _wants_verdict(tokens, word):
        return Asking(Wanted.VERDICT)
    after = tokens[position(tokens, word) + 1 :] if word else tokens
    if word and word.cue is Cue.WHAT and after[:1] and after[0].cue is Cue.WHAT:
        after = after[1:]
    lead = next((at for at, token in enumerate(after) if token.cue not in _BEFORE_A_NOUN), len(after))
    noun = find(after[lead : lead + 1], *_NOUNS)
    direct = noun is not None
    if not noun and word and word.cue is not Cue.WHAT and lead:
        noun = find(after[:lead], Cue.UNKNOWN, Cue.SUBJECT)
        direct = noun is not None
    noun = noun or (find(after, *_NOUNS) if not word or word.cue in (Cue.WHAT, Cue.WHICH) else None)
    if (
        noun
        and noun.cue in (Cue.NAME, Cue.MARK)
        and (named := find(after[position(after, noun) + 1 :][:2], Cue.FACET))
    ):
        noun = named
    return Asking(_wanted(word, noun, direct, after), word, noun, direct)


def _wanted(word: Token | None, noun: Token | None, direct: bool, after: Tokens) -> Wanted:
    if not word and not noun:
        return Wanted.ANYTHING
    cue = word.cue if word else Cue.WHAT
    counted = noun is not None and noun.cue in (Cue.FACET, Cue.MARK, Cue.LINE, Cue.TIMES)
    if cue is Cue.HOW_LONG or (cue is Cue.HOW_MANY and counted):
        return Wanted.COUNT
    if cue in (Cue.HOW_MANY, Cue.HOW_MUCH):
        return Wanted.VALUE
    if cue in (Cue.HOW, Cue.WHY):
        return Wanted.MANNER
    if cue is not Cue.WHAT:
        return (
            Wanted.VALUE
            if noun and noun.cue is Cue.VALUE and noun.text in ("value", "number")
            else Wanted.NAME
        )
    if (
        noun
        and noun.text == "number"
        and [t.cue for t in after[position(after, noun) + 1 :][:2]]
        in ([Cue.OF, Cue.FACET], [Cue.OF, Cue.MARK])
    ):
        return Wanted.COUNT
    before = after[: position(after, noun)] if noun else ()
    heads = (
        noun is not None
        and noun.cue in (Cue.FACET, Cue.NAME, Cue.LINE, Cue.COLOUR)
        and not find(before, Cue.IN, Cue.OF, Cue.BETWEEN, Cue.OVER, Cue.BY, Cue.EACH, Cue.ALL)
    )
    if heads or (direct and noun and noun.cue is Cue.MARK) or find(after[:1], Cue.UNKNOWN, Cue.SUBJECT):
        return Wanted.NAME
    return Wanted.VALUE if word else Wanted.ANYTHING


def _wants_verdict(tokens: Tokens, word: Token | None) -> bool:
    if find(tokens, Cue.CONFIRM):
        return not word or position(tokens, word) > 0
    if not (verb := find(tokens, Cue.AUXILIARY)):
        return False
    before = tokens[: position(tokens, verb)]
    leads = (
        not [t for t in before if t.cue not in (Cue.AND, Cue.THAN, Cue.REQUEST)]
        or before[-1].cue is Cue.COMMA
    )
    if word:
        return leads and position(tokens, verb) < position(tokens, word)
    return leads or (
        bool(find(tokens[position(tokens, verb) :], *_CLAIMS, Cue.PICK))
        and not find(
            tokens, Cue.REQUEST, Cue.LIST, Cue.RANK, Cue.NAME, Cue.SHOW, Cue.SUM, Cue.MEAN, Cue.DIFFERENCE
        )
    )
