"""Read bars: upright or sideways, plain, grouped, stacked, negative, or in columns with shared labels."""

from collections import Counter
from itertools import pairwise
from statistics import median

import numpy as np

from recognition.chart import Kind
from recognition.vision.geometry import Box, Rgb, Span
from recognition.vision.layout.axes import ValueAxis
from recognition.vision.layout.legend import match_colours
from recognition.vision.marks.bar_rows import Row, Rows, find_rows
from recognition.vision.marks.bar_values import Piece, value_pieces
from recognition.vision.marks.naming import name_tracks
from recognition.vision.marks.stacks import Stack, baseline_of, box_in, cover, find_stacks, profile
from recognition.vision.plot import Cell, Plot, Track
from recognition.vision.scene import Scene
from recognition.vision.text.figures import is_year

_ON_BASE = 3.0  # Pixels: the axis line may cover the foot of a bar.

Key = tuple[int, Rgb | None, int]  # A series: its column, its colour, and which bar of that colour in a row.
_ONLY_SERIES: Key = (0, None, 0)


def read_bars(scene: Scene) -> Plot | None:
    for stacks in find_stacks(scene):
        if plot := _read(scene, stacks):
            return plot
    return None


def _read(scene: Scene, stacks: list[Stack]) -> Plot | None:
    horizontal = stacks[0].horizontal
    if (
        median(stack.reach.length / stack.lane.length for stack in stacks) < 1.6
        and stacks[0].lane.length < scene.em
    ):
        return None  # The markers of a line.
    columns = _columns(stacks, scene.em)
    stacks = sorted((stack for column in columns for stack in column), key=lambda stack: stack.lane.middle)
    box = Box.around(stack.box for stack in stacks)
    if box.span(horizontal).length < 2 * scene.em or sum(s.box.area for s in stacks) < 4 * scene.em**2:
        return None
    axis = _axis(scene, stacks, box, horizontal) if len(columns) == 1 else None
    bases = [_base(column, axis) for column in columns]
    rows = find_rows(scene, stacks, bases[0], set(axis.words) if axis else set())
    grid = [_pieces(row, columns, bases) for row in rows.rows]
    if all(len(pieces) <= 1 for pieces in grid):
        grid = [dict(zip([_ONLY_SERIES], pieces.values(), strict=False)) for pieces in grid]
    keys = _in_order(grid)
    stacked = any(len(stack.bars) > 1 for stack in stacks)
    if len(columns) == 1:
        _find_slivers(scene, rows, grid, keys, bases[0], stacked, horizontal)
    used = {word for row in rows.rows for word in row.words}
    words = [word for word in scene.words if word not in used and not (axis and word in axis.words)]
    agreement = value_pieces(
        scene, [piece for pieces in grid for piece in pieces.values()], words, axis, horizontal
    )
    tracks = [
        Track("", key[1], [_shown(pieces.get(key), len(keys)) for pieces in grid], axis=axis) for key in keys
    ]
    plot = Plot(Kind.BAR, box, [row.label for row in rows.rows], tracks, used, horizontal, stacked)
    if not _is_convincing(plot, stacks, bases[0], agreement):
        return None
    _name(scene, plot)
    if axis and sum(not any(piece.on_base for piece in pieces.values()) for pieces in grid if pieces) > 0:
        plot.doubts.append(
            "Some bars do not start at the axis. I give their lengths, and not where they end."
        )
    return plot


def _columns(stacks: list[Stack], em: float) -> list[list[Stack]]:
    """Sets of stacks with a baseline each, without strays such as logos that happen to be as thick."""
    groups: list[list[Stack]] = []
    for stack in sorted(stacks, key=lambda stack: stack.reach.low):
        if groups and stack.reach.low < max(other.reach.high for other in groups[-1]) + _ON_BASE + 1:
            groups[-1].append(stack)
        else:
            groups.append([stack])
    main = max(groups, key=lambda group: sum(stack.box.area**0.5 for stack in group))
    if not stacks[0].horizontal:
        groups = [main]

    def shares_lanes(group: list[Stack]) -> bool:
        shared = sum(any(abs(s.lane.middle - other.lane.middle) < 3 for other in main) for s in group)
        return shared >= max(2, 0.6 * len(group), 0.4 * len(main))

    return [_without_strays(group) for group in groups if group is main or shares_lanes(group)]


def _without_strays(stacks: list[Stack]) -> list[Stack]:
    base = baseline_of(stacks)
    standing = [stack for stack in stacks if min(abs(edge - base) for edge in stack.edges) <= _ON_BASE]
    if len(standing) < 0.6 * len(stacks):
        return stacks
    lanes = Span(min(stack.lane.low for stack in standing), max(stack.lane.high for stack in standing))
    return [stack for stack in stacks if stack in standing or lanes.holds(stack.lane.middle)]


def _axis(scene: Scene, stacks: list[Stack], box: Box, horizontal: bool) -> ValueAxis | None:
    """The first axis alongside that is not really the bars' own values or labels."""
    for axis in scene.axes_for(box, horizontal):
        on_bars = sum(any(stack.box.holds(tick.box) for stack in stacks) for tick in axis.ticks)
        if on_bars < len(axis.ticks) / 2 and not all(
            is_year(tick.text) and axis.values[-1] - axis.values[0] < 40 for tick in axis.ticks
        ):
            return axis
    return None


def _base(stacks: list[Stack], axis: ValueAxis | None) -> float:
    if axis and not axis.scale.logarithmic:
        zero = axis.scale.pixel(0)
        if (
            sum(min(abs(edge - zero) for edge in stack.edges) <= _ON_BASE + 1 for stack in stacks)
            >= len(stacks) / 2
        ):
            return zero
    return baseline_of(stacks)


def _pieces(row: Row, columns: list[list[Stack]], bases: list[float]) -> dict[Key, Piece]:
    pieces: dict[Key, Piece] = {}
    seen: Counter[tuple[int, Rgb]] = Counter()
    for stack in sorted(row.stacks, key=lambda stack: (round(stack.lane.middle), stack.reach.low)):
        column = next(index for index, members in enumerate(columns) if stack in members)
        base = bases[column]
        parts = list(zip(stack.bars, pairwise(stack.edges), strict=True))
        for bar, ends in parts if stack.horizontal else parts[::-1]:
            near, far = sorted(ends, key=lambda edge: abs(edge - base))
            on_base = abs(near - base) <= _ON_BASE + 1
            outermost = far in stack.reach
            piece = Piece(
                Cell(bar.box, colour=bar.colour), base if on_base else near, far, on_base, outermost, column
            )
            pieces[column, bar.colour, seen[column, bar.colour]] = piece
            seen[column, bar.colour] += 1
    if (
        len(columns) > 1
        and all(len(stack.bars) == 1 for stack in row.stacks)
        and len(row.stacks) <= len(columns)
    ):
        return {(key[0], None, 0): piece for key, piece in pieces.items()}  # Here colour tells rows apart.
    return pieces


def _in_order(grid: list[dict[Key, Piece]]) -> list[Key]:
    """The series as drawn: the fullest row's order, with the rest put after the one that they follow."""
    keys: list[Key] = []
    for pieces in sorted(grid, key=lambda pieces: -len(pieces)):
        place = 0
        for key in pieces:
            if key not in keys:
                keys.insert(place, key)
            place = keys.index(key) + 1
    return keys


def _find_slivers(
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
                pieces[key] = Piece(Cell(box, colour=key[1]), start, start + forward * length, start == base)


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


def _shown(piece: Piece | None, series: int) -> Cell | None:
    """A lone series' missing bar is a value near zero. Among several, it may as well be a gap in the data."""
    if piece is None or (series > 1 and piece.length == 0 and not piece.cell.printed):
        return None
    return piece.cell


def _is_convincing(plot: Plot, stacks: list[Stack], base: float, agreement: float | None) -> bool:
    """The cells of a table and the boxes of a diagram are rectangles too, but do not grow with a number."""
    bars = sum(len(stack.bars) for stack in stacks)
    if plot.axis:
        standing = sum(min(abs(edge - base) for edge in stack.edges) <= _ON_BASE + 1 for stack in stacks)
        # Shaded bands behind a line run the whole height of the plot, and markers are tiny squares.
        whole = [stack.reach.length > 0.9 * plot.axis.span.length for stack in stacks]
        bands = all(whole) and agreement is None and len(plot.tracks) == 1
        return not bands and standing >= max(0.3 * len(stacks), 1 if any(plot.labels) else 3)
    printed = sum(cell.printed and not cell.disputed for cell in plot.cells)
    return bars >= 2 and printed >= max(2, 0.3 * bars) and (agreement or 0) >= 0.5


def _name(scene: Scene, plot: Plot) -> None:
    em = scene.em
    if len(plot.tracks) == 1:
        cells = plot.tracks[0].cells
        colours = Counter(cell.colour for cell in cells if cell and cell.colour)
        if colours.most_common(1)[0][1] > colours.total() / 2:
            plot.tracks[0].colour = colours.most_common(1)[0][0]
        if len(colours) > 1:
            entries = match_colours(list(colours), scene.legend, scene.paper(plot.box))
            names = {colour: entries[i].name for i, colour in enumerate(colours) if i in entries}
            if not any(plot.labels):
                plot.labels = [names.get(cell.colour, "") if cell and cell.colour else "" for cell in cells]
            return
    for track in plot.tracks:
        colours = Counter(cell.colour for cell in track.cells if cell and cell.colour)
        track.colour = track.colour or next(iter(colours), None)

    def nearness(track: Track, text: Box) -> float | None:
        """A series is named over its first bar, or beside its first or last."""
        boxes = [cell.box for cell in track.cells if cell]
        if not boxes or len(plot.tracks) == 1:
            return None
        if any(box.holds(text) for box in boxes):
            return 0
        if plot.horizontal:
            column = Span(median(box.left for box in boxes), median(box.right for box in boxes))
            aside = min(boxes[0].xs.distance(text.x), column.distance(text.x)) + 0.15 * abs(
                boxes[0].x - text.x
            )
            above = plot.box.top - text.bottom
            fits = (
                -2 < above < 3 * em
                and text.xs.gap(boxes[0].xs) < 3 * em
                and text.width < 0.75 * plot.box.width
            )
            return (aside + 2 * above) / em if fits else None
        gaps = [box.gap(text) + abs(box.y - text.y) for box in (boxes[0], boxes[-1])]
        return min(gaps) / em if min(gaps) < 5 * em and not plot.box.xs.holds(text.x) else None

    name_tracks(scene, plot, nearness)
