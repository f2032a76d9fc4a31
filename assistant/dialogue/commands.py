"""Telling a command from a question."""

import re
from dataclasses import dataclass

from assistant.dialogue.phrasings import Command

_WHOLE = {phrase: command for command in Command for phrase in command.phrasings if "*" not in phrase}
# Longest first, so that "save sound *" wins over "save *".
_OPENINGS = sorted(
    ((phrase[:-1], command) for command in Command for phrase in command.phrasings if "*" in phrase),
    key=lambda opening: -len(opening[0]),
)
SPOKEN_PHRASES = (*(phrase for phrase in _WHOLE if len(phrase) > 1), "yes", "no")

_COURTESY = re.compile(r"^(?:(?:ok|okay|please|now|can you|could you)\b[, ]+)+|[, ]+please[.?!]*$", re.I)
_CARDINALS = "one two three four five six seven eight nine ten eleven twelve"
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
_NUMBER_WORDS = {word: n for words in (_CARDINALS, _ORDINALS) for n, word in enumerate(words.split(), 1)}
_CHOICE = re.compile(r"(?:the |number )?(\w{1,8})(?: one)?")


@dataclass(frozen=True)
class Request:
    """A command, with its argument as it was typed."""

    command: Command
    argument: str = ""


def plain(text: str) -> str:
    """Lower-case words, without the punctuation that typists and recognisers add."""
    return " ".join(re.sub(r"[-,.?!]", " ", text.casefold()).split())


def parse(text: str) -> Request | None:
    """The command that this text may be. One whose argument does not fit is a question after all."""
    if text.strip() == "?":
        return Request(Command.HELP)
    text = _COURTESY.sub("", text.strip())
    if command := _WHOLE.get(plain(text)):
        return Request(command)
    for opening, command in _OPENINGS:
        if text[: len(opening)].lower() == opening:
            return Request(command, text[len(opening) :].strip())
    return None


def chosen_number(text: str) -> int | None:
    """The item that "2", "two" or "the second one" chooses from a numbered list."""
    match = _CHOICE.fullmatch(plain(text))
    if not match:
        return None
    return int(match[1]) if match[1].isdecimal() else _NUMBER_WORDS.get(match[1])
