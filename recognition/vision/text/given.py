"""Words from a document's own text, in place of those spelled from pixels."""

from collections.abc import Sequence
from dataclasses import replace
from math import cos, isfinite, radians, sin

import numpy as np

from recognition.chart.text import clean
from recognition.vision import TextBox
from recognition.vision.geometry import Array, Box, distances, median_colour
from recognition.vision.text.word import Word, type_size

_SPACE = 0.55  # Ems. Words closer than this are one phrase.


def words_from(given: Sequence[TextBox], pixels: Array, shrunk_by: float) -> list[Word]:
    """The boxes drawn tight around their ink, and joined into phrases."""
    words = [word for box in given if (word := _word(box, pixels, shrunk_by))]
    phrases: list[Word] = []
    for word in sorted(words, key=lambda w: _start_and_end(w)[0][0]):
        index = next((i for i, phrase in enumerate(phrases) if _follows(phrase, word)), None)
        if index is None:
            phrases.append(word)
        else:
            first = phrases[index]
            phrases[index] = replace(
                first, text=f"{first.text} {word.text}", box=Box.around([first.box, word.box])
            )
    return phrases


def _word(given: TextBox, pixels: Array, shrunk_by: float) -> Word | None:
    if not (text := clean(given.text)) or not all(map(isfinite, given[1:])):
        return None
    rows, columns = Box(*(edge * shrunk_by for edge in given[1:5])).slices
    inside = pixels[rows, columns]
    if not inside.size:
        return None
    framed = pixels[max(0, rows.start - 2) : rows.stop + 2, max(0, columns.start - 2) : columns.stop + 2]
    contrast = distances(inside, median_colour(framed))
    ys, xs = np.nonzero(contrast > max(20, 0.4 * contrast.max()))
    if not len(ys):
        return None  # Hidden text.
    box = Box(
        *(
            float(v)
            for v in (
                columns.start + xs.min(),
                rows.start + ys.min(),
                columns.start + xs.max() + 1,
                rows.start + ys.max() + 1,
            )
        )
    )
    angle = round((given.angle + 180) % 360 - 180)
    # A slanted word's box is mostly empty, so its size is judged from its length.
    size = (
        type_size(text, box.height if angle == 0 else box.width)
        if angle % 90 == 0
        else np.hypot(box.width, box.height) / (0.55 * len(text) + 0.8)
    )
    if not any(character.isalnum() for character in text):
        size = max(size, inside.shape[0])
    return Word(text, box, float(size), median_colour(inside[contrast >= np.percentile(contrast, 95)]), angle)


def _start_and_end(word: Word) -> tuple[tuple[float, float], tuple[float, float]]:
    """Where a word begins and ends, as distances along its own direction and across it."""
    c, s = cos(radians(word.angle)), sin(radians(word.angle))
    box = word.box
    along, across = box.x * c - box.y * s, box.x * s + box.y * c
    half = (abs(c) * box.width + abs(s) * box.height - 1.5 * abs(c * s) * word.size) / 2
    return (along - half, across), (along + half, across)


def _follows(phrase: Word, word: Word) -> bool:
    (_, (end, line)), ((start, own_line), _) = _start_and_end(phrase), _start_and_end(word)
    size = max(phrase.size, word.size)
    both_numbers = phrase.figure and word.figure and not (len(word.text) == 3 and start - end < 0.4 * size)
    return (
        phrase.angle == word.angle
        and abs(line - own_line) < 0.45 * size
        and -0.3 * size < start - end < _SPACE * size
        and not both_numbers
    )
