"""The drawings on a page: the ink that is left when its text is taken away.

Working on a picture of the page, rather than on its paths, makes clipping, white fills, nested forms and
scans all one case. Edges are used instead of dark pixels, so that a tinted background is no drawing.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL.Image import Image

from recognition.readers.documents.pdf.boxes import Box, around, merged

Mask = NDArray[np.uint8]

_FAINTEST_EDGE = 14  # Of 255: pale gridlines pass, and most of the grain of a scan does not.
_THIN = 6  # Pixels: a rule, with an edge on each side.
MOST_PIECES = 300
_MOST_SIDES, _THICKEST_BAR = 6, 150  # Of a small group of bars, and in pixels.
# In ems: the parts of one drawing are this close, and bars or gridlines in a row may be this far apart.
_CLOSE, _IN_A_ROW = 1.2, 9
_WHOLE_PAGE = 0.85
# A table's rules run across nearly all of it, or down most of it. Bars and lines leave other edges.
_RULE_ACROSS, _RULE_DOWN, _MOST_OTHER_INK = 0.85, 0.6, 40
# On a scan, as shares of the page: the tallest letter, the widest space, and the shortest line of prose.
_LETTER_HEIGHT, _WORD_SPACE, _PROSE_WIDTH = 0.018, 0.012, 0.25


class Drawing(NamedTuple):
    box: Box
    ruled: bool  # Nothing but straight rules: a table, or an empty frame.
    framed: bool


def edges_of(picture: Image) -> Mask:
    gradient = cv2.morphologyEx(np.asarray(picture), cv2.MORPH_GRADIENT, np.ones((2, 2), np.uint8))
    red, green, blue = cv2.split(gradient)
    return (cv2.max(cv2.max(red, green), blue) >= _FAINTEST_EDGE).astype(np.uint8)


def drawings(edges: Mask, taken: Iterable[Box], prose: Sequence[Box], em: float) -> list[Drawing]:
    """The clusters of ink outside the `taken` boxes. None is joined to another across prose."""
    ink = edges.copy()
    for box in taken:
        ink[box.grown(2).slices] = 0
    _erase_furniture(ink, prose, em)
    reach = max(1, round(_CLOSE * em / 2))
    spread = cv2.dilate(ink, np.ones((2 * reach + 1, 2 * reach + 1), np.uint8))
    pieces = [_tight(ink, box) for box in _components(spread)]
    is_plain = {box: _is_bar_or_rule(ink[box.slices]) for box in pieces}

    def in_a_row(a: Box, b: Box) -> bool:
        lined_up = a.gap(b) <= _IN_A_ROW * em and _lined_up(a, b)
        return lined_up and not any(around((a, b)).gap(box) < 0 for box in prose)

    plain = merged((box for box in pieces if is_plain[box]), in_a_row)
    whole = merged([*plain, *(box for box in pieces if not is_plain[box])], lambda a, b: a.gap(b) < 0)
    return [Drawing(box, _is_ruled(ink[box.slices]), _is_framed(ink[box.slices])) for box in whole]


def prose_on_a_scan(edges: Mask) -> list[Box]:
    """The paragraphs of a page that has no text of its own, known by their shape: long lines of specks."""
    height, width = edges.shape
    _, labels, stats, _ = cv2.connectedComponentsWithStats(edges)
    small = (stats[:, cv2.CC_STAT_HEIGHT] <= _LETTER_HEIGHT * height) & (
        stats[:, cv2.CC_STAT_WIDTH] < width / 8
    )
    space = np.ones((1, max(1, round(_WORD_SPACE * width))), np.uint8)
    lines = _components(cv2.morphologyEx(small[labels].astype(np.uint8), cv2.MORPH_CLOSE, space))
    long = [line for line in lines if line.width >= _PROSE_WIDTH * width and line.height > _THIN]
    spacing = _LETTER_HEIGHT * height * 0.7
    blocks = merged(long, lambda a, b: a.gap_across(b) < 0 and a.gap_down(b) < spacing)
    paragraphs = [block for block in blocks if block.height > 1.5 * _LETTER_HEIGHT * height]
    # With each goes its short last line.
    return [
        around(
            [
                block,
                *(line for line in lines if line.gap(block) < spacing and line.left >= block.left - _THIN),
            ]
        )
        for block in paragraphs
    ]


def _components(mask: NDArray[np.generic]) -> list[Box]:
    """The boxes of the largest connected pieces."""
    stats = cv2.connectedComponentsWithStats(np.asarray(mask, np.uint8))[2][1:]
    largest = stats[np.argsort(-stats[:, cv2.CC_STAT_AREA], kind="stable")[:MOST_PIECES]]
    return [Box(x, y, x + width, y + height) for x, y, width, height, _ in largest.tolist()]


def _tight(ink: Mask, box: Box) -> Box:
    x, y, width, height = cv2.boundingRect(ink[box.slices])
    return Box(box.left + x, box.top + y, box.left + x + width, box.top + y + height)


def _erase_furniture(ink: Mask, prose: Sequence[Box], em: float) -> None:
    """Rub out page borders, and the frames and rules around running text."""
    height, width = ink.shape
    _, labels, stats, _ = cv2.connectedComponentsWithStats(ink)
    long = np.flatnonzero(stats[:, 2:4].max(axis=1) > _IN_A_ROW * em)
    for index in long[long > 0][:MOST_PIECES]:
        x, y, across, down, _ = stats[index].tolist()
        box = Box(x, y, x + across, y + down)
        own = (labels[box.slices] == index).astype(np.uint8)
        spans_page = across >= _WHOLE_PAGE * width and down >= _WHOLE_PAGE * height
        bleeds = across >= width - _THIN or down >= height - _THIN
        holds_prose = any(box.holds(text) and text.height > 2.5 * em for text in prose)
        if (spans_page or bleeds or holds_prose) and _is_ruled(own):
            ink[box.slices] &= 1 - own


def _is_bar_or_rule(part: Mask) -> bool:
    """Whether a piece is just a rule, or a bar or two, and so no chart by itself."""
    upright = cv2.morphologyEx(part, cv2.MORPH_OPEN, np.ones((_THIN, 1), np.uint8))
    level = cv2.morphologyEx(part, cv2.MORPH_OPEN, np.ones((1, _THIN), np.uint8))
    straight = int(cv2.bitwise_or(upright, level).sum()) >= 0.9 * int(part.sum())
    sides = min(_stretches(upright.any(axis=0)), _stretches(level.any(axis=1)))
    return min(part.shape) <= _THIN or (straight and sides <= _MOST_SIDES and min(part.shape) < _THICKEST_BAR)


def _stretches(marked: NDArray[np.bool_] | np.bool_) -> int:
    return int(np.count_nonzero(np.diff(np.asarray(marked, np.int8), prepend=0) == 1))


def _lined_up(a: Box, b: Box) -> bool:
    """Whether they stand on one baseline, start from one side, or are rules of one length."""
    left, top, right, bottom = (abs(one - other) <= 2 for one, other in zip(a, b, strict=True))
    if min(a.height, b.height) <= _THIN:
        return left and right
    if min(a.width, b.width) <= _THIN:
        return top and bottom
    return left or bottom


def _is_ruled(part: Mask) -> bool:
    if not cv2.morphologyEx(part, cv2.MORPH_OPEN, np.ones((_THIN, 1), np.uint8)).any():
        return True
    inner = part[_THIN // 2 : -_THIN // 2, _THIN // 2 : -_THIN // 2]
    if not inner.size:
        return True
    other = inner[inner.mean(axis=1) < _RULE_ACROSS][:, inner.mean(axis=0) < _RULE_DOWN]
    return int(other.sum()) <= _MOST_OTHER_INK


def _is_framed(part: Mask) -> bool:
    sides = (part[:_THIN], part[-_THIN:], part.T[:_THIN], part.T[-_THIN:])
    return all(side.max(axis=0).mean() >= _RULE_ACROSS for side in sides)
