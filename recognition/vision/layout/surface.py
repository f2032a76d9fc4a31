"""Take a picture apart into its backdrop, its ruled lines and its patches of flat colour."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import dist

import cv2
import numpy as np

from recognition.vision.geometry import Array, Box, Rgb, chroma, distances
from recognition.vision.text.word import Word

_FLAT = 10  # The most that a channel may vary around a pixel of flat colour, with JPEG noise.
_SAME_COLOUR = 13
_SAME_LOSSY_COLOUR = 30  # JPEG fringes a patch with a little of the colours this near to its own.
_TINT = 75  # A plot area is grey, or a tint this near to the page's colour. Anything bolder is a mark.
_IN_PATCH = 26
_MAX_COLOURS = 40
_MIN_PATCH = 12  # Pixels.
_NO_COLOUR = 255


@dataclass(frozen=True, eq=False)
class Patch:
    """A connected piece of one colour, at least three pixels thick."""

    colour: Rgb
    box: Box
    mask: Array  # Covers `box`.

    @cached_property
    def area(self) -> int:
        return int(np.count_nonzero(self.mask))


@dataclass(frozen=True, eq=False)
class Surface:
    """The pixels of a picture, and what is in them besides text."""

    pixels: Array
    clean: Array  # With text and gridlines painted over.
    papers: tuple[Rgb, ...]  # The page's colour, then those of the cards and plot areas on it.
    backdrop: Array  # For each pixel, the paper that lies behind it.
    patches: tuple[Patch, ...]
    lossy: bool

    @cached_property
    def contrast(self) -> Array:
        """How far each pixel stands out from the paper. A gridline in the page's colour does not."""
        offsets = cv2.absdiff(self.pixels, self.backdrop).astype(np.float32)
        contrast: Array = np.sqrt(np.einsum("yxc,yxc->yx", offsets, offsets))
        for paper in self.papers if len(self.papers) > 1 else ():
            contrast = np.minimum(contrast, distances(self.pixels, paper))
        return contrast

    def paper_at(self, box: Box) -> Rgb:
        height, width = self.pixels.shape[:2]
        red, green, blue = self.backdrop[
            min(max(int(box.y), 0), height - 1), min(max(int(box.x), 0), width - 1)
        ]
        return int(red), int(green), int(blue)


def find_surface(pixels: Array, words: Sequence[Word], em: float) -> Surface:
    clean = pixels.copy()
    for word in words:
        _paint_over(clean, word.box.grown(1.5))
    variation = _strongest(cv2.morphologyEx(clean, cv2.MORPH_GRADIENT, np.ones((3, 3), np.uint8)))
    lossy = _is_lossy(variation)
    palette = _palette(clean[variation <= _FLAT], lossy)
    papers, backdrop = _papers(_nearest(clean, palette), palette)
    reach = 2 if em < 20 else 3
    for view in (clean, clean.swapaxes(0, 1)):
        _paint_over_rules(view, [palette[index] for index in papers], reach)
    indices = _nearest(clean, palette)
    patches = [
        p for i, colour in enumerate(palette) if i not in papers for p in _patches(indices == i, colour)
    ]
    return Surface(pixels, clean, tuple(palette[i] for i in papers), backdrop, tuple(patches), lossy)


def thin_rows(pixels: Array, reach: int = 2) -> Array:
    """How much each pixel differs from those just above and below it, where those two are alike."""
    pixels = np.ascontiguousarray(pixels)
    thin = np.zeros(pixels.shape[:2], np.uint8)
    if len(pixels) > 2 * reach and pixels.size:
        above, middle, below = pixels[: -2 * reach], pixels[reach:-reach], pixels[2 * reach :]
        differs = np.minimum(_strongest(cv2.absdiff(middle, above)), _strongest(cv2.absdiff(middle, below)))
        thin[reach:-reach] = cv2.subtract(differs, _strongest(cv2.absdiff(above, below)))
    return thin


def _strongest(channels: Array) -> Array:
    return np.asarray(np.maximum(np.maximum(channels[..., 0], channels[..., 1]), channels[..., 2]))


def _is_lossy(variation: Array) -> bool:
    """Lossy compression ripples the flat colour near every sharp edge."""
    near_edges = cv2.dilate((variation > 60).astype(np.uint8), np.ones((7, 7), np.uint8)) > 0
    calm = variation[near_edges & (variation <= _FLAT)]
    return bool(calm.size and np.mean(calm > 1) > 0.45)


def _paint_over(pixels: Array, box: Box) -> None:
    """Continue the colours on either side of a word through it, so that a bar stays whole under its label."""
    rows, columns = box.slices
    framed = pixels[max(rows.start - 1, 0) : rows.stop + 1, max(columns.start - 1, 0) : columns.stop + 1]
    if min(framed.shape[:2]) < 3:
        return
    inside = framed[1:-1, 1:-1]
    fills = []
    for one, other in ((framed[1:-1, :1], framed[1:-1, -1:]), (framed[:1, 1:-1], framed[-1:, 1:-1])):
        alike = np.broadcast_to(np.abs(one.astype(int) - other).max(axis=2) < 24, inside.shape[:2])
        fill = np.broadcast_to(one, inside.shape)
        fits = np.abs(fill.astype(int) - inside).max(axis=2) < 24
        fills.append((int(np.count_nonzero(alike & fits)), alike, fill))
    for _, alike, fill in sorted(fills, key=lambda option: option[0]):
        inside[alike] = fill[alike]


def _paint_over_rules(pixels: Array, papers: list[Rgb], reach: int) -> None:
    """Remove long, thin rows: gridlines drawn over bars would cut them in pieces."""
    thin = (thin_rows(pixels, reach) > 8).astype(np.uint8)
    dashed = cv2.morphologyEx(thin, cv2.MORPH_CLOSE, np.ones((1, 7), np.uint8))
    long = cv2.morphologyEx(dashed, cv2.MORPH_OPEN, np.ones((1, pixels.shape[1] // 5 | 1), np.uint8))
    ys, xs = np.nonzero(thin & long.max(axis=1, keepdims=True))
    ruled = np.ones(len(ys), bool)
    for paper in papers:  # A row in the paper's colour is a gap between two bars.
        ruled &= distances(pixels[ys, xs], paper) > _SAME_COLOUR
    shows = np.bincount(ys[ruled], minlength=len(pixels)) > 0
    on_paper = np.zeros(len(ys), bool)
    for paper in papers:
        on_paper |= distances(pixels[ys - reach, xs], paper) < _SAME_COLOUR
    keep = ruled & shows[ys] & (np.bincount(ys[on_paper], minlength=len(pixels)) > 5)[ys]
    pixels[ys[keep], xs[keep]] = pixels[ys[keep] - reach, xs[keep]]


def _codes(pixels: Array) -> Array:
    """Each colour as one of 32 x 32 x 32."""
    coarse = (pixels >> 3).astype(np.uint16)
    return np.asarray(coarse[..., 0] << 10 | coarse[..., 1] << 5 | coarse[..., 2])


def _palette(flat: Array, lossy: bool) -> list[Rgb]:
    """The distinct flat colours, commonest first."""
    codes = _codes(flat)
    counts = np.bincount(codes, minlength=1)
    sums = [np.bincount(codes, flat[:, channel], minlength=1) for channel in range(3)]
    palette: dict[Rgb, int] = {}
    for code in np.argsort(-counts)[:600]:
        count = int(counts[code])
        if count < _MIN_PATCH // 2 or len(palette) == _MAX_COLOURS:
            break
        red, green, blue = (round(total[code] / count) for total in sums)
        colour = red, green, blue
        if not any(
            dist(colour, known)
            < (_SAME_LOSSY_COLOUR if lossy and count < min(0.1 * many, 400) else _SAME_COLOUR)
            for known, many in palette.items()
        ):
            palette[colour] = count
    return list(palette) or [(255, 255, 255)]


def _nearest(pixels: Array, palette: list[Rgb]) -> Array:
    """Each pixel's index in the palette."""
    cube = np.indices((32, 32, 32)).reshape(3, -1).T * 8 + 3.5
    gaps = np.stack([distances(cube, colour) for colour in palette])
    table = np.where(gaps.min(axis=0) < _IN_PATCH, gaps.argmin(axis=0), _NO_COLOUR).astype(np.uint8)
    return np.asarray(table[_codes(pixels)])


def _papers(indices: Array, palette: list[Rgb]) -> tuple[list[int], Array]:
    """The palette's colours that lie behind the marks, outermost first, and a picture of those alone."""
    height, width = indices.shape
    counts = np.bincount(indices.ravel(), minlength=256)[: len(palette)]
    inset = min(height, width) // 40
    rim = [indices[inset], indices[-1 - inset], indices[:, inset], indices[:, -1 - inset]]
    on_rim = np.bincount(np.concatenate(rim), minlength=256)[: len(palette)]
    papers = [int(np.argmax(on_rim / on_rim.sum().clip(1) + counts / indices.size))]
    backdrop = np.empty((height, width, 3), np.uint8)
    backdrop[:] = palette[papers[0]]
    for index in np.flatnonzero(counts > 0.06 * indices.size).tolist():
        muted = chroma(palette[index]) < 15 or dist(palette[index], palette[papers[0]]) < _TINT
        if index not in papers and muted and (boxes := _sheets(indices, index, papers)):
            papers.append(index)
            for box in boxes:
                backdrop[box.slices] = palette[index]
    return papers, backdrop


def _sheets(indices: Array, index: int, papers: list[int]) -> list[Box]:
    """Where a colour is a plot area: a large rectangle that is drawn on, and that paper never shows in."""
    square = np.ones((5, 5), np.uint8)
    own = cv2.morphologyEx((indices == index).astype(np.uint8), cv2.MORPH_CLOSE, square)
    own = cv2.morphologyEx(own, cv2.MORPH_OPEN, np.ones((3, 3), np.uint8))
    bare = cv2.morphologyEx(np.isin(indices, papers).astype(np.uint8), cv2.MORPH_OPEN, square)
    sheets = []
    for x, y, width, height, area in cv2.connectedComponentsWithStats(own)[2][1:].tolist():
        box = Box(x, y, x + width, y + height)
        if box.area < 0.07 * indices.size or min(width / own.shape[1], height / own.shape[0]) < 0.17:
            continue
        inner = box.grown(-2).slices
        sides = sorted(
            float(side.mean())
            for side in (own[inner][0], own[inner][-1], own[inner][:, 0], own[inner][:, -1])
        )
        drawn_on = np.mean(indices[inner] != index) > 0.008
        if (
            drawn_on
            and area > 0.2 * box.area
            and sides[2] > 0.8
            and sides[1] > 0.2
            and own[inner][0].mean() > 0.15
            and bare[inner].mean() < 0.05
        ):
            sheets.append(box)
    return sheets


def _patches(mask: Array, colour: Rgb) -> list[Patch]:
    solid = cv2.morphologyEx(mask.astype(np.uint8), cv2.MORPH_OPEN, np.ones((3, 3), np.uint8))
    _, numbers, stats, _ = cv2.connectedComponentsWithStats(solid, connectivity=4)
    largest = np.argsort(-stats[1:, 4])[:600] + 1
    return [
        Patch(colour, Box(x, y, x + width, y + height), numbers[y : y + height, x : x + width] == number)
        for number, (x, y, width, height, area) in zip(largest, stats[largest].tolist(), strict=True)
        if area >= _MIN_PATCH
    ]
