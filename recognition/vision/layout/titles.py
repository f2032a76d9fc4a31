"""Sort the words that the marks did not explain into the text levels of Demir et al. 2012, section 7."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import dist
from statistics import median

from recognition.vision.geometry import Box, median_colour
from recognition.vision.layout.surface import Surface
from recognition.vision.text.word import Word, box_of, reading_order, text_of

_SOURCE = re.compile(r"(?:data )?sources? ?[:;] *", re.IGNORECASE)
_NOTE = re.compile(r"notes? ?:|[*†‡¹²³]", re.IGNORECASE)
# What a web page says to its visitor, or about its owner, and not about the data.
_CLUTTER = re.compile(
    r"^(?:click|tap|hover|drag|scroll|download|©|copyright|cc by)\b|^©|www\.|https?:", re.IGNORECASE
)
_INSTRUCTION = re.compile(
    r"\b(?:select|click|tap|drag)\b.*\b(?:zoom|to see|to view|to show)\b", re.IGNORECASE
)
_NUMBERING = re.compile(r"(?:fig(?:ure|\.)?|chart|exhibit) ?[\dA-Z][\d.]*:?", re.IGNORECASE)
_BOLD = 0.16  # The least thickness of bold strokes, in ems.
_SHORTEST_NOTE = 5  # Words. Shorter text under a chart is a link, a button or a logo.

Block = list[Word]


@dataclass
class Titles:
    """The text around one plot, or around all of them."""

    caption: str = ""
    description: str = ""
    upright_axis: str = ""
    level_axis: str = ""
    legend: str = ""
    notes: list[str] = field(default_factory=list)
    source: str = ""
    inside: list[Block] = field(default_factory=list)
    roles: dict[Word, str] = field(default_factory=dict)

    def take(self, block: Block, role: str) -> str:
        self.roles.update(dict.fromkeys(block, role))
        return text_of(block)


def opens_footer(text: str) -> bool:
    return bool(_SOURCE.match(text) or re.match(r"notes? ?:", text, re.IGNORECASE))


def find_titles(
    surface: Surface, words: Sequence[Word], marks: Box, outer: Box, legend: Box | None, em: float
) -> Titles:
    """`marks` is the plot area, and `outer` takes in its tick labels too."""
    titles = Titles()
    turned = [
        w for w in words if w.upright and w.box.x < marks.left and marks.ys.holds(w.box.y) and len(w.text) > 1
    ]
    turned = [word for word in turned if outer.left - word.box.right < 6 * em]
    titles.upright_axis = titles.take(turned, "axis title") if turned else ""
    above: list[Block] = []
    for block in _blocks([word for word in words if word.level]):
        box, text = box_of(block), text_of(block)
        if source := _SOURCE.match(text):
            titles.source = titles.take(block, "source")[source.end() :]
        elif (
            _CLUTTER.search(text[:12])
            or _INSTRUCTION.search(text)
            or _is_on_badge(surface, block, marks)
            or not re.search(r"[^\W\d]{2}|^%$|^\d{4}(?:\D\d+)?$", text)
        ):
            continue
        elif legend and _heads(block, legend, marks, em):
            titles.legend = titles.take(block, "legend title")
        elif box.y < marks.top:
            above.append(block)
        elif box.y > marks.bottom:
            _place_below(titles, block, marks, outer, em)
        elif marks.grown(em).holds(box):
            titles.inside.append(block)
    _place_above(titles, above, outer)
    return titles


def _blocks(words: list[Word]) -> list[Block]:
    """Paragraphs: lines in one style, one under another."""
    phrases: list[Block] = []
    for line in reading_order(words):
        for index, word in enumerate(line):
            near = index and word.box.left - line[index - 1].box.right < 2 * word.size
            if near and _alike([line[index - 1]], [word], 1.35):
                phrases[-1].append(word)
            else:
                phrases.append([word])
    blocks: list[list[Block]] = []
    for phrase in phrases:
        box, text = box_of(phrase), text_of(phrase)
        if _NUMBERING.fullmatch(text):
            continue
        for block in blocks if not (_SOURCE.match(text) or _NOTE.match(text)) else ():
            last, size = box_of(block[-1]), phrase[0].size
            # A line that starts with a small letter carries a sentence on, even if its size was misjudged.
            ratio = 1.4 if text[0].islower() or _in_one_bold(block[-1][0], phrase[0]) else 1.22
            under = 0.5 * size < box.y - last.y < 1.8 * size and box.xs.gap(last.xs) < 0
            if under and _alike(block[-1], phrase, ratio):
                block.append(phrase)
                break
        else:
            blocks.append([phrase])
    return [[word for phrase in block for word in phrase] for block in blocks]


def _alike(one: Block, other: Block, ratio: float) -> bool:
    a, b = (max(block, key=lambda word: len(word.text)) for block in (one, other))
    weights = sorted((a.weight or 1, b.weight or 1))
    return (
        max(a.size, b.size) < ratio * min(a.size, b.size)
        and dist(a.colour, b.colour) < 85
        and weights[1] < 1.5 * weights[0]
    )


def _in_one_bold(one: Word, other: Word) -> bool:
    """The thickness of bold strokes tells a style better than height, which depends on the letters."""
    thin, thick = sorted(word.size * word.weight for word in (one, other))
    return min(one.weight, other.weight) > _BOLD and thick < 1.15 * thin


def _is_on_badge(surface: Surface, block: Block, marks: Box) -> bool:
    """Whether text sits on a small patch of colour outside the plot, as in a logo or a button."""
    box = box_of(block)
    behind = median_colour(surface.clean[box.grown(2).slices])
    small = box.width < 0.25 * surface.pixels.shape[1]
    return small and not marks.holds(box) and dist(behind, surface.paper_at(box)) > 90


def _heads(block: Block, legend: Box, marks: Box, em: float) -> bool:
    box = box_of(block)
    upright = legend.height > 1.8 * em and legend.width < 0.5 * marks.width
    return (
        upright
        and 0 < legend.top - box.y < 1.8 * em
        and box.xs.gap(legend.xs) < 0
        and box.width < legend.width + 5 * em
    )


def _place_below(titles: Titles, block: Block, marks: Box, outer: Box, em: float) -> None:
    box, text = box_of(block), text_of(block)
    centred = abs(box.x - marks.x) < max(0.13 * marks.width, em) and box.left > outer.left - em
    if (
        centred
        and box.top - outer.bottom < 2.6 * em
        and not titles.level_axis
        and not _NOTE.match(text)
        and box.height < 2.6 * em
        and not text.endswith(".")
    ):
        titles.level_axis = titles.take(block, "axis title")
    elif _NOTE.match(text) or len(text.split()) >= _SHORTEST_NOTE:
        note, *source = _SOURCE.split(titles.take(block, "note"), maxsplit=1)
        titles.notes.append(note.strip())
        titles.source = titles.source or "".join(source)


def _place_above(titles: Titles, blocks: list[Block], outer: Box) -> None:
    """The caption is the most prominent text over the plot, and what follows it describes it."""
    blocks = [b for b in blocks if len(text_of(b)) > 3 or box_of(b).xs.gap(outer.xs) < 0]
    if not blocks:
        return

    def prominence(block: Block) -> float:
        size = median(word.size for word in block) * (0.4 + median(word.weight for word in block))
        return size * min(1, 0.6 + len(text_of(block)) / 30) * 0.93 ** blocks.index(block)

    caption = max(blocks, key=prominence)
    titles.caption = titles.take(caption, "caption")
    after = [b for b in blocks if b is not caption and box_of(b).y > box_of(caption).top]
    described = [block for index, block in enumerate(after) if index == 0 or len(text_of(block).split()) > 2]
    titles.description = " ".join(titles.take(block, "description") for block in described)
