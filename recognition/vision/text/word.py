"""A run of text on one line of the picture."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median

from recognition.vision.geometry import Box, Rgb
from recognition.vision.text.figures import Figure, read_figure


@dataclass(frozen=True, eq=False)
class Word:
    """A label, a number or a line of a title. Two words are equal only if they are the same one."""

    text: str
    box: Box  # Tight around the ink.
    size: float  # The type size in pixels, roughly one em.
    colour: Rgb = (0, 0, 0)
    angle: float = 0  # Degrees anticlockwise: 90 reads upwards.
    confidence: float = 1
    centres: tuple[float, ...] = ()  # The x of each character of a level word, where known.
    weight: float = 0  # The thickness of its strokes, in ems.

    @property
    def level(self) -> bool:
        return self.angle == 0

    @property
    def upright(self) -> bool:
        """Turned a quarter, like the title of a vertical axis."""
        return abs(self.angle) == 90

    @cached_property
    def figure(self) -> Figure | None:
        return read_figure(self.text)

    @property
    def anchor(self) -> float:
        """The x that a label under an axis points to: its middle, or the upper end of a slanted one."""
        if self.level or self.upright:
            return self.box.x
        return self.box.right - self.size / 3 if self.angle > 0 else self.box.left + self.size / 3

    def part(self, start: int, end: int) -> "Word":
        """Some of the characters of a level word."""
        step = self.box.width / len(self.text)
        centres = self.centres or tuple(self.box.left + (i + 0.5) * step for i in range(len(self.text)))
        left = self.box.left if start == 0 else centres[start] - 0.3 * self.size
        right = self.box.right if end == len(self.text) else centres[end - 1] + 0.3 * self.size
        box = replace(self.box, left=left, right=right)
        return replace(self, text=self.text[start:end], box=box, centres=centres[start:end])

    def tokens(self) -> list["Word"]:
        """The parts between its spaces."""
        spans = [match.span() for match in re.finditer(r"\S+", self.text)]
        return [self.part(*span) for span in spans] if self.level and len(spans) > 1 else [self]


def type_size(text: str, ink_height: float) -> float:
    """The size of the type whose letters stand this tall, which depends on the letters."""
    above = 0.74 if re.search(r"[^acegmnopqrsuvwxyz\s.,:;+\-]", text) else 0.55
    below = 0.21 if re.search(r"[gjpqy()\[\]Q]", text) else 0.1 if re.search(r"[,;$/]", text) else 0
    return ink_height / (above + below)


def usual_size(words: Iterable[Word]) -> float:
    return median([word.size for word in words] or [12.0])


def reading_order(words: Iterable[Word]) -> list[list[Word]]:
    """Level words as lines from the top, each from the left."""
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda w: w.box.y):
        if lines and abs(word.box.y - lines[-1][0].box.y) < 0.5 * max(word.size, lines[-1][0].size):
            lines[-1].append(word)
        else:
            lines.append([word])
    return [sorted(line, key=lambda w: w.box.left) for line in lines]


def text_of(words: Sequence[Word]) -> str:
    """The words as one phrase, with a line that ends in a hyphen or slash joined to the next."""
    if all(word.level for word in words):
        lines = [" ".join(word.text for word in line) for line in reading_order(words)]
    else:
        lines = [word.text for word in sorted(words, key=lambda w: w.box.x if w.angle >= 0 else -w.box.x)]
    return re.sub(r"(?<=\w[-/])\n", "", "\n".join(lines)).replace("\n", " ")


def paragraphs(words: Iterable[Word], spacing: float = 0.6) -> list[list[Word]]:
    """Level words gathered where one stands close under another, as the lines of a wrapped label do."""
    groups: list[list[Word]] = []
    for word in sorted(words, key=lambda w: w.box.top):
        for group in groups:
            last = group[-1]
            close = last.box.ys.gap(word.box.ys) < spacing * min(word.size, last.size)
            if close and word.level and last.level and last.box.xs.gap(word.box.xs) < 0:
                group.append(word)
                break
        else:
            groups.append([word])
    return groups


def box_of(words: Iterable[Word]) -> Box:
    return Box.around(word.box for word in words)
