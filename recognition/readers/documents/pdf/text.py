"""A page's letters joined into runs, lines and blocks, and each block told as prose, caption or label."""

import math
import re
import statistics
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import TypeVar

from recognition.readers.documents.context import is_caption, is_note
from recognition.readers.documents.pdf.boxes import Box, around
from recognition.readers.documents.pdf.page import Letter

# Lengths are in ems. A space is about a third of one, and stretches to a whole one in justified text.
_GAP_IN_A_RUN, _GAP_IN_A_LINE = 0.55, 1.3
_RAISED = 0.5  # A superscript stays on its line.
_LINE_SPACING = 1.65
_LEAST_PROSE_WORDS = 6
_LEAST_BODY_SIZE = 0.88  # Of the page's running text. Smaller sentences are a figure's own.
_USUAL_SIZE = 14.0  # In pixels, for a page with no letters.
_SENTENCE_END = re.compile(r"[.:!?。][\"”’)\d]*$")

T = TypeVar("T")


@dataclass(frozen=True)
class Run:
    """Letters that follow each other closely on one line: a label, or a part of a sentence."""

    letters: list[Letter]

    @cached_property
    def text(self) -> str:
        return "".join(" " * letter.after_space + letter.text for letter in self.letters).strip()

    @cached_property
    def box(self) -> Box:
        return around(letter.box for letter in self.letters)


class Role(Enum):
    PROSE = auto()
    CAPTION = auto()
    NOTE = auto()
    LABEL = auto()  # Anything else: ticks, legends, titles, headings, cells.


@dataclass(frozen=True)
class Block:
    """A paragraph, or one line of anything else."""

    text: str
    box: Box
    role: Role
    size: float = 0


class PageText:
    """All the text of a page."""

    def __init__(self, letters: Iterable[Letter]) -> None:
        found = list(letters)
        self.em = statistics.median(letter.size for letter in found) if found else _USUAL_SIZE
        self.runs = list(map(Run, _split(found, lambda a, b: _follows(a, b, _GAP_IN_A_RUN))))
        lines = list(map(Run, _split(found, lambda a, b: _follows(a, b, _GAP_IN_A_LINE))))
        self.blocks = [block for group in _split(lines, _continues) for block in self._blocks(group)]

    def with_role(self, *roles: Role) -> list[Block]:
        return [block for block in self.blocks if block.role in roles]

    def _blocks(self, lines: list[Run]) -> list[Block]:
        text = re.sub(r"(?<=[a-z])-\n(?=[a-z])", "", "\n".join(line.text for line in lines)).replace(
            "\n", " "
        )
        size = lines[0].letters[0].size
        if is_caption(text):
            role = Role.CAPTION
        elif is_note(text):
            role = Role.NOTE
        elif size >= _LEAST_BODY_SIZE * self.em and _reads_as_prose(lines):
            role = Role.PROSE
        else:
            return [Block(line.text, line.box, Role.LABEL, size) for line in lines]
        return [Block(text, around(line.box for line in lines), role, size)]


def _split(items: Sequence[T], joined: Callable[[T, T], bool]) -> list[list[T]]:
    groups: list[list[T]] = []
    for item in items:
        if groups and joined(groups[-1][-1], item):
            groups[-1].append(item)
        else:
            groups.append([item])
    return groups


def _follows(before: Letter, letter: Letter, most_gap: float) -> bool:
    size = max(before.size, letter.size)
    if before.angle != letter.angle or abs(before.baseline - letter.baseline) > _RAISED * size:
        return False
    turn = math.radians(before.angle)
    length = before.box.width * abs(math.cos(turn)) + before.box.height * abs(math.sin(turn))
    # A narrow digit takes as much room as a wide one.
    length = max(length, size / 2) if before.text.isdigit() else length
    return -_RAISED * size <= letter.along - before.along <= length + most_gap * size


def _continues(above: Run, line: Run) -> bool:
    """Whether a line is the next one of the same paragraph."""
    first, second = above.letters[-1], line.letters[0]
    return (
        first.angle == second.angle == 0
        and abs(above.letters[0].size - second.size) < second.size / 10
        and 0 < second.baseline - first.baseline <= _LINE_SPACING * second.size
        and above.box.gap_across(line.box) < 0
        and not is_caption(line.text)
        and not is_note(line.text)
        and not _ends_paragraph(above, line, second.size)
    )


def _ends_paragraph(above: Run, line: Run, em: float) -> bool:
    """Whether a line stops short: after a sentence, or with room to spare for the next line's first word."""
    room = line.box.right - above.box.right
    if _SENTENCE_END.search(above.text):
        return room > 3 * em
    return abs(above.box.left - line.box.left) < em and room > (len(line.text.split()[0]) + 3) * em


def _reads_as_prose(lines: list[Run]) -> bool:
    """Long lines of ordinary words, which close a sentence or go on for longer than a title would."""
    longest = max((line.text for line in lines), key=len)
    words = longest.split()
    if sum(letter >= "\u2e80" for letter in longest) < 2 * _LEAST_PROSE_WORDS:  # Such scripts have no spaces.
        ordinary = sum(word[0].isalpha() and not word[0].isupper() for word in words)
        if len(words) < _LEAST_PROSE_WORDS or 3 * ordinary < len(words):
            return False
    return len(lines) >= 3 or bool(_SENTENCE_END.search(lines[-1].text))
