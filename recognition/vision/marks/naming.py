"""Names for series that are labelled directly, where no legend names them."""

import re
from collections.abc import Callable, Sequence

from recognition.vision.geometry import Box, Rgb, chroma, ink_difference, pair_off
from recognition.vision.layout.legend import match_colours
from recognition.vision.plot import Plot, Track
from recognition.vision.scene import Scene
from recognition.vision.text.figures import is_year
from recognition.vision.text.word import Word, box_of, text_of

_SAME_INK = 50
_COLOURED = 35  # Text with less chroma than this is plain black or grey, and its colour says nothing.
_LONGEST_NAME = 90

Nearness = Callable[[Track, Box], float | None]  # In ems, or None where a text cannot be the track's name.


def name_tracks(scene: Scene, plot: Plot, nearness: Nearness, words: Sequence[Word] = ()) -> None:
    """Name each track from the legend, or else from text of its colour or text beside it."""
    paper = scene.paper(plot.box)
    coloured = [track for track in plot.tracks if track.colour and not track.name]
    for index, entry in match_colours([t.colour for t in coloured if t.colour], scene.legend, paper).items():
        coloured[index].name = entry.name
    nameless = [track for track in plot.tracks if not track.name]
    explained = plot.explained
    words = [w for w in words or scene.words if w.level and w not in explained and _could_name(w)]
    blocks = [block for block in _blocks(words, paper) if len(text_of(block)) <= _LONGEST_NAME]
    costs = []
    for i, track in enumerate(nameless):
        for j, block in enumerate(blocks):
            near, box = nearness(track, box_of(block)), box_of(block)
            difference = ink_difference(block[0].colour, track.colour, paper) if track.colour else _SAME_INK
            if chroma(block[0].colour) >= _COLOURED and difference < _SAME_INK:
                if box.gap(plot.box) < 5 * scene.em and (near is not None or len(plot.tracks) > 1):
                    costs.append((difference / 20 + (4 if near is None else min(near, 4)), i, j))
            elif near is not None and not (scene.legend and len(plot.tracks) <= len(scene.legend)):
                costs.append((5 + near + 3 * (chroma(block[0].colour) >= _COLOURED), i, j))
    for i, j in pair_off(costs).items():
        nameless[i].name = text_of(blocks[j])
        plot.used.update(blocks[j])


def _could_name(word: Word) -> bool:
    if word.figure:
        return is_year(word.text)
    return bool(re.search(r"[^\W\d]|^\d+(?:[-–]\d+|\+)$", word.text))


def _blocks(words: Sequence[Word], paper: Rgb) -> list[list[Word]]:
    """Wrapped names: lines of one colour, set close and in line."""
    blocks: list[list[Word]] = []
    for word in sorted(words, key=lambda w: w.box.top):
        for block in blocks:
            last = block[-1]
            edges = (word.box.left - last.box.left, word.box.x - last.box.x, word.box.right - last.box.right)
            close = 0.6 * last.size < word.box.y - last.box.y < 1.4 * max(last.size, word.size)
            if (
                close
                and min(map(abs, edges)) < 0.5 * last.size
                and ink_difference(word.colour, last.colour, paper) < 28
            ):
                block.append(word)
                break
        else:
            blocks.append([word])
    return [block for block in blocks if re.search(r"\w.*\w", text_of(block))]
