"""Legends: names with a swatch or a stroke of colour before them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import dist

import cv2
import numpy as np

from recognition.vision.geometry import (
    Array,
    Box,
    Rgb,
    distances,
    ink_difference,
    median_colour,
    pair_off,
    runs,
)
from recognition.vision.layout.surface import Surface
from recognition.vision.text.word import Word, box_of, text_of

# In ems.
_WIDEST_KEY = 3.6
_TALLEST_KEY = 1.7
_WIDEST_GAP = 1.5

_SAME_INK = 45


@dataclass(frozen=True, eq=False)
class Entry:
    """One name in a legend."""

    words: tuple[Word, ...]
    colour: Rgb
    key: Box

    @property
    def name(self) -> str:
        return text_of(self.words)

    @property
    def box(self) -> Box:
        return Box.around([self.key, box_of(self.words)])


def find_legend(surface: Surface, words: Sequence[Word]) -> list[Entry]:
    """The entries of every legend, in reading order."""
    entries = [entry for word in words if word.level and (entry := _entry(surface, word, words))]
    groups: list[list[Entry]] = []
    for entry in entries:
        near = [group for group in groups if any(_belong_together(entry, other) for other in group)]
        groups = [group for group in groups if group not in near]
        groups.append([*(other for group in near for other in group), entry])
    kept = [entry for group in groups if _is_legend(group, surface) for entry in group]
    free = [word for word in words if not any(word in entry.words for entry in kept)]
    kept.sort(key=lambda entry: (round(entry.key.y / entry.words[0].size), entry.key.x))
    return [_with_wrapped_lines(entry, free) for entry in kept]


def match_colours(colours: Sequence[Rgb], entries: Sequence[Entry], paper: Rgb) -> dict[int, Entry]:
    """The entry that names each colour, by the colour's index."""
    costs = [
        (cost + 0.3 * dist(colour, entry.colour), i, j)
        for i, colour in enumerate(colours)
        for j, entry in enumerate(entries)
        if (cost := ink_difference(colour, entry.colour, paper)) < _SAME_INK
    ]
    return {i: entries[j] for i, j in pair_off(costs).items()}


def _entry(surface: Surface, word: Word, words: Sequence[Word]) -> Entry | None:
    em = word.size
    window = Box(
        word.box.left - (_WIDEST_KEY + _WIDEST_GAP) * em,
        word.box.y - 1.2 * em,
        word.box.left - 1,
        word.box.y + 1.2 * em,
    )
    rows, columns = window.slices
    pixels = surface.pixels[rows, columns]
    if min(pixels.shape[:2]) < 4:
        return None
    paper = median_colour(surface.pixels[word.box.grown(2).slices])
    contrast = distances(pixels, paper)
    ink = contrast > max(
        16, 0.25 * float(contrast[len(contrast) // 3 : -len(contrast) // 3, -round(2 * em) :].max())
    )
    ink = _without_rules(ink)
    dashes_joined = cv2.morphologyEx(
        np.pad(ink, 3).astype(np.uint8), cv2.MORPH_CLOSE, np.ones((1, max(3, round(em / 4)) | 1), np.uint8)
    )[3:-3, 3:-3]
    _, numbers, stats, _ = cv2.connectedComponentsWithStats(dashes_joined)
    for number, (x, y, width, height, area) in sorted(
        enumerate(stats.tolist()[1:], 1), key=lambda s: -s[1][0] - s[1][2]
    ):
        key = Box(columns.start + x, rows.start + y, columns.start + x + width, rows.start + y + height)
        if not key.ys.holds(word.box.y, 0.25 * em) or area < 5:
            continue
        whole = (x > 0 or columns.start == 0) and y > 0 and y + height < len(pixels)
        sized = (
            0.35 * em <= width <= _WIDEST_KEY * em and height <= _TALLEST_KEY * em and width > 0.6 * height
        )
        is_text = any(other.box.shared_area(key) > 0.5 * key.area for other in words if len(other.text) > 1)
        if not whole or not sized or is_text or word.box.left - key.right > _WIDEST_GAP * em:
            return None
        own = (numbers == number) & ink
        core = cv2.erode(own.astype(np.uint8), np.ones((3, 3), np.uint8), iterations=1 + (height > 9)) > 0
        if core.sum() < 4:
            core = own & (contrast >= np.percentile(contrast[own], 70))
        return Entry((word,), median_colour(pixels[core]), key)
    return None


def _without_rules(ink: Array) -> Array:
    """Without gridlines and the frame of the legend's box, which are thin and leave the window."""
    for view in (ink, ink.T):
        for start, end in runs(view.mean(axis=0) == 1):
            if start > 0 and end < view.shape[1] and end - start <= 3:
                view[:, start:end] = (view[:, start - 1] & view[:, end])[:, None]
    count, numbers, stats, _ = cv2.connectedComponentsWithStats(ink.astype(np.uint8))
    thick = cv2.erode(ink.astype(np.uint8), np.ones((4, 4), np.uint8), borderValue=(0,))
    leaves = (stats[:, 1] == 0) | (stats[:, 1] + stats[:, 3] == len(ink)) | (stats[:, 2] == ink.shape[1])
    is_rule = leaves & (np.bincount(numbers[thick > 0], minlength=count) == 0)
    return np.asarray(ink & ~is_rule[numbers])


def _belong_together(a: Entry, b: Entry) -> bool:
    em = a.words[0].size
    gaps = [entry.words[0].box.left - entry.key.x for entry in (a, b)]
    in_row = abs(a.key.y - b.key.y) < 0.5 * em and a.box.gap(b.box) < 14 * em
    in_column = abs(a.key.x - b.key.x) < 0.5 * em and a.box.gap(b.box) < 4 * em
    wrapped = a.box.gap(b.box) < 1.5 * em
    return abs(gaps[0] - gaps[1]) < 0.6 * em and (in_row or in_column or wrapped)


def _is_legend(group: list[Entry], surface: Surface) -> bool:
    """Short bars before their values, bullets and icons before links all look like keys."""
    numbers = [entry for entry in group if entry.words[0].figure]
    if len(group) == 1:
        key = group[0].key
        elsewhere = distances(surface.clean[::2, ::2], group[0].colour) < 20
        filled = (
            np.mean(distances(surface.pixels[key.slices], group[0].colour) < 40) > 0.7
            or key.width > 1.8 * key.height
        )
        return not numbers and bool(filled and elsewhere.sum() > 2 * key.area)
    distinct = sum(all(dist(a.colour, b.colour) > 12 for b in group[:i]) for i, a in enumerate(group))
    widths = [entry.key.width for entry in group]
    if len(numbers) * 2 > len(group):
        return distinct > 0.75 * len(group) and max(widths) - min(widths) <= 2 and _is_tidy(group)
    plain = sum(_is_plain(surface, entry) for entry in group)
    if plain < 0.6 * len(group) or (distinct == 1 and max(entry.key.height for entry in group) < 3):
        return False  # Flags or icons, or the tick marks of an axis.
    return distinct * 2 > len(group) or max(widths) > 1.5 * group[0].words[0].size


def _is_plain(surface: Surface, entry: Entry) -> bool:
    """Whether the middle of a key is one ink, be it solid, dashed or hollow."""
    inside = surface.pixels[entry.key.grown(-2 if entry.key.height > 6 else 0).slices].reshape(-1, 3)
    paper = np.array(surface.paper_at(entry.key), float)
    ink, seen = entry.colour - paper, inside - paper
    off_hue = np.linalg.norm(seen - np.outer(seen @ ink / max(ink @ ink, 1), ink), axis=1)
    return not len(inside) or bool(np.mean(off_hue < 60) > 0.8)


def _is_tidy(group: list[Entry]) -> bool:
    """Numbers that name series, such as years, are evenly spaced and written alike."""
    return len({len(entry.name) for entry in group}) == 1 and not any("%" in entry.name for entry in group)


def _with_wrapped_lines(entry: Entry, words: list[Word]) -> Entry:
    for word in sorted(words, key=lambda w: w.box.top):
        last = entry.words[-1]
        under = -0.3 * last.size < word.box.top - last.box.bottom < 0.65 * last.size
        alike = abs(word.size - last.size) < 0.25 * last.size and dist(word.colour, last.colour) < 70
        if word.level and under and alike and abs(word.box.left - last.box.left) < 0.4 * last.size:
            entry = replace(entry, words=(*entry.words, word))
    return entry
