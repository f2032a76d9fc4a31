"""Make the text of a chart safe to print and speak, and part it from its footnote marks."""

import re
import unicodedata

# Longer text is cut: nobody can hold it by ear, and it would slow every later pattern.
LONGEST_LABEL = 500

_ESCAPE_SEQUENCE = re.compile(r"\x1b\[[0-?]{0,32}[ -/]{0,8}[@-~]|\x1b\][^\x07\x1b]{0,256}(?:\x07|\x1b\\)")
_JOINERS = "\u200c\u200d"  # Invisible, but part of the spelling of Persian and Indic words.
_INVISIBLE = frozenset({"Cc", "Cf", "Cs", "Co", "Cn"})
# A power, as in km², is no footnote mark.
_FOOTNOTE_MARK = re.compile(
    r" ?(\*{1,6}|[†‡]{1,3}|\[(?:\d{1,2}|[a-z]|note \d{1,2})\]"
    r"|(?<![ \d/][kc]m)(?<![ \d/]m)(?<![ /]ft)(?<!^km)(?<!^m)[⁰¹²³⁴-⁹]{1,2}⁾?)$"
)
_INNER_STAR = re.compile(r"^\*{1,6}(?=[\w ])|(?<=[\w)%.])\*{1,6}(?![\w*])| \*{1,6}(?= ?\(|$)")


def clean(text: str) -> str:
    """One line of visible text: no control characters, escape sequences or runs of spaces."""
    if not text.isprintable():
        text = "".join(map(_visible, _ESCAPE_SEQUENCE.sub("", text)))
    return unicodedata.normalize("NFC", " ".join(text.split()))


def clean_label(text: str) -> str:
    """Clean text of a length that can be spoken as a name."""
    text = clean(text)
    return text if len(text) <= LONGEST_LABEL else text[: LONGEST_LABEL - 1].rstrip() + "…"


def split_footnote(text: str) -> tuple[str, str]:
    """The text without its footnote mark, and the mark: "2024*" gives ("2024", "*")."""
    if "*" in text[:-1] and (star := _INNER_STAR.search(text)):
        return " ".join(_INNER_STAR.sub("", text).split()) or text, star[0].strip()
    if text[-1:].isalpha() or "0" <= text[-1:] <= "9":
        return text, ""
    mark = _FOOTNOTE_MARK.search(text)
    if not mark or mark.start() == 0:
        return text, ""
    return text[: mark.start()], mark[1]


def listed(names: list[str], most: int = 6) -> str:
    """A few names for a message: "A, B and C", or "A, B and 7 more"."""
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def word_list(text: str) -> list[str]:
    """The entries of a word list that is written with commas between them."""
    return [" ".join(entry.split()) for entry in text.split(",")]


def _visible(character: str) -> str:
    if character.isspace():
        return " "
    return "" if unicodedata.category(character) in _INVISIBLE and character not in _JOINERS else character
