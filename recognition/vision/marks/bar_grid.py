"""Lay the bars out as a grid of rows and series, with a place for those too small to see."""

from collections import Counter
from itertools import pairwise

import numpy as np

from recognition.vision.geometry import Rgb, Span
from recognition.vision.layout.legend import match_colours
from recognition.vision.marks.bar_rows import Row, Rows
from recognition.vision.marks.bar_values import Piece
from recognition.vision.marks.stacks import (
    Stack,
    box_in,
    cover,
    is_under_label,
    profile,
)
from recognition.vision.plot import Cell
from recognition.vision.scene import Scene

ON_BASE = 3.0  # Pixels: the axis line may cover the foot of a bar.

Key = tuple[int, Rgb | None, int]  # A series: its column, its colour, and which bar of that colour in a row.
ONLY_SERIES: Key = (0, None, 0)


def pieces_of(row: Row, columns: list[list[Stack]], bases: list[float]) -> dict[Key, Piece]:
    pieces: dict[Key, Piece] = {}
    seen: Counter[tuple[int, Rgb]] = Counter()
    for stack in sorted(row.stacks, key=lambda stack: (round(stack.lane.middle), stack.reach.low)):
        column = next(index for index, members in enumerate(columns) if stack in members)
        base = bases[column]
        parts = list(zip(stack.bars, pairwise(stack.edges), strict=True))
        for bar, ends in parts if stack.horizontal else parts[::-1]:
            near, far = sorted(ends, key=lambda edge: abs(edge - base))
            on_base = abs(near - base) <= ON_BASE + 1
            outermost = far in stack.reach
            piece = Piece(
                Cell(bar.box, colour=bar.colour), base if on_base else near, far, on_base, outermost, column
            )
            pieces[column, bar.colour, seen[column, bar.colour]] = piece
            seen[column, bar.colour] += 1
    if len(columns) > 1 and len({key[0] for key in pieces}) == len(pieces):
        return {(key[0], None, 0): piece for key, piece in pieces.items()}  # Here colour tells rows apart.
    return pieces


def by_place_if_recoloured(scene: Scene, grid: list[dict[Key, Piece]]) -> list[dict[Key, Piece]]:
    """A row drawn in other shades, to stand out, has the same series as the rest."""
    shapes = Counter(tuple(pieces) for pieces in grid if pieces)
    usual = shapes.most_common(1)[0][0]
    colours = list({key[1] for shape in shapes for key in shape if key[1]})
    if len(usual) < 2 or len(match_colours(colours, scene.legend, scene.surface.papers[-1])) > len(usual):
        return grid
    for index, pieces in enumerate(grid):
        moved = any(key in usual and usual.index(key) != place for place, key in enumerate(pieces))
        if len(pieces) == len(usual) and not moved:
            grid[index] = dict(zip(usual, pieces.values(), strict=True))
    return grid


def with_hidden_series(scene: Scene, keys: list[Key]) -> list[Key]:
    """A legend may list parts of a stack that are too thin to see under their own labels."""
    named = match_colours([key[1] or (0, 0, 0) for key in keys], scene.legend, scene.surface.papers[-1])
    places = [scene.legend.index(named[index]) for index in sorted(named)]
    if len(named) < max(2, len(keys)) or places not in (sorted(places), sorted(places, reverse=True)):
        return keys
    known = dict(zip(places, keys, strict=True))
    every = [known.get(place, (0, entry.colour, 0)) for place, entry in enumerate(scene.legend)]
    return every if places[0] < places[-1] else every[::-1]


def fill_columns(rows: Rows, grid: list[dict[Key, Piece]], keys: list[Key], bases: list[float]) -> None:
    """Where a column has no bar for a row, a short one may lie hidden under its label."""
    for row, pieces in zip(rows.rows, grid, strict=True):
        lane = Span(row.centre - rows.thickness / 2, row.centre + rows.thickness / 2)
        for key in keys:
            if key not in pieces and key[1] is None:
                base = bases[key[0]]
                box = box_in(lane, Span(base, base), horizontal=True)
                pieces[key] = Piece(Cell(box), base, base, column=key[0], blur=rows.thickness)


def in_order(grid: list[dict[Key, Piece]]) -> list[Key]:
    """The series as drawn: the fullest row's order, with the rest put after the one that they follow."""
    keys: list[Key] = []
    for pieces in sorted(grid, key=lambda pieces: -len(pieces)):
        place = 0
        for key in pieces:
            if key not in keys:
                keys.insert(place, key)
            place = keys.index(key) + 1
    return sorted(keys, key=lambda key: key[0])


def find_slivers(
    scene: Scene,
    rows: Rows,
    grid: list[dict[Key, Piece]],
    keys: list[Key],
    base: float,
    stacked: bool,
    horizontal: bool,
) -> None:
    """Look for the bars that are too short to be patches, just where they would stand."""
    forward = 1 if horizontal else -1
    usual = Counter(piece.cell.colour for pieces in grid for piece in pieces.values()).most_common(1)[0][0]
    for row, pieces in zip(rows.rows, grid, strict=True):
        start = base
        for key in keys:
            colour = key[1] or usual
            if key in pieces:
                start = pieces[key].far if stacked else base
            elif colour:
                middle = row.centre + rows.offsets.get(colour, 0)
                lane = Span(middle - rows.thickness / 2, middle + rows.thickness / 2)
                length = _sliver(scene, lane, start, colour, horizontal)
                box = box_in(lane, Span(*sorted((start, start + forward * length))), horizontal)
                around = Span(start - 2, start + 2)
                hidden = stacked and is_under_label(scene, lane, around, horizontal)
                blur = scene.em * (2 if horizontal else 1) * hidden
                pieces[key] = Piece(
                    Cell(box, colour=key[1]), start, start + forward * length, start == base, blur=blur
                )


def _sliver(scene: Scene, lane: Span, start: float, colour: Rgb, horizontal: bool) -> float:
    """The length of the colour that lies at `start`; negative if it lies behind it."""
    colours = profile(scene.surface.pixels, lane, horizontal)
    first = max(0, round(start) - 3)
    window = colours[first : round(start) + 3]
    paper = np.array(scene.paper(box_in(lane, Span(start - 4, start + 4), horizontal)))
    shares = np.nan_to_num(cover(window, colour, paper))
    # The axis line runs under the whole row, so whatever also shows beside the lane is not the bar.
    beside = profile(scene.surface.pixels, Span(lane.low - 3, lane.low - 1), horizontal)[
        first : round(start) + 3
    ]
    shares[(shares < 0.2) | (np.abs(window - beside).max(axis=1, initial=0) < 12)] = 0
    if not shares.any():
        return 0
    centre = first + float(np.average(np.arange(len(shares)) + 0.5, weights=shares))
    behind = (centre - start) * (1 if horizontal else -1) < -0.8
    return float(shares.sum()) * (-1 if behind else 1)
