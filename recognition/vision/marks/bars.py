"""Read bars: upright or sideways, plain, grouped, stacked, negative, or in columns with shared labels."""

from dataclasses import replace
from statistics import median

from recognition.chart import Kind
from recognition.vision.geometry import Box, Span
from recognition.vision.layout.axes import ValueAxis
from recognition.vision.marks.bar_grid import (
    ON_BASE,
    ONLY_SERIES,
    by_place_if_recoloured,
    fill_columns,
    find_slivers,
    in_order,
    pieces_of,
    with_hidden_series,
)
from recognition.vision.marks.bar_names import name_bars
from recognition.vision.marks.bar_rows import Rows, find_rows
from recognition.vision.marks.bar_values import Piece, value_pieces
from recognition.vision.marks.headings import add_headings
from recognition.vision.marks.stacks import Stack, baseline_of, find_stacks
from recognition.vision.plot import Cell, Plot, Track
from recognition.vision.scene import Scene
from recognition.vision.text.figures import is_year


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
    axis = axis and _zeroed(axis, baseline_of(stacks))
    bases = [_base(column, axis) for column in columns]
    rows = find_rows(scene, stacks, bases[0], set(axis.words) if axis else set())
    grid = by_place_if_recoloured(scene, [pieces_of(row, columns, bases) for row in rows.rows])
    if all(len(pieces) <= 1 for pieces in grid):
        grid = [dict(zip([ONLY_SERIES], pieces.values(), strict=False)) for pieces in grid]
    keys = in_order(grid)
    stacked = any(len(stack.bars) > 1 for stack in stacks)
    if len(columns) == 1:
        keys = with_hidden_series(scene, keys) if stacked and axis else keys
        find_slivers(scene, rows, grid, keys, bases[0], stacked, horizontal)
    else:
        fill_columns(rows, grid, keys, bases)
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
    name_bars(scene, plot)
    add_headings(scene, plot, rows)
    _drop_what_is_not_drawn(plot, rows)
    if axis and any(pieces and not any(piece.on_base for piece in pieces.values()) for pieces in grid):
        plot.doubts.append(
            "Some bars do not start at the axis. I give their lengths, and not where they end."
        )
    return plot


def _columns(stacks: list[Stack], em: float) -> list[list[Stack]]:
    """Sets of stacks with a baseline each, without strays such as logos that happen to be as thick."""
    groups: list[list[Stack]] = []
    for stack in sorted(stacks, key=lambda stack: stack.reach.low):
        if groups and stack.reach.low < max(other.reach.high for other in groups[-1]) + ON_BASE + 1:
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
    standing = [stack for stack in stacks if min(abs(edge - base) for edge in stack.edges) <= ON_BASE]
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


def _zeroed(axis: ValueAxis, base: float) -> ValueAxis:
    """With no gridlines to go by, the foot of the bars shows better than the labels where zero is."""
    miss = base - axis.scale.pixel(0)
    if axis.ruled or axis.scale.logarithmic or abs(miss) > ON_BASE:
        return axis
    return replace(axis, scale=axis.scale.shifted(miss))


def _base(stacks: list[Stack], axis: ValueAxis | None) -> float:
    if axis and not axis.scale.logarithmic:
        zero = axis.scale.pixel(0)
        gaps = [min(abs(edge - zero) for edge in stack.edges) for stack in stacks]
        stacked = any(len(stack.bars) > 1 for stack in stacks)
        if median(gaps) <= (axis.ticks[0].size if stacked else 0) + ON_BASE + 1:
            return zero
    return baseline_of(stacks)


def _drop_what_is_not_drawn(plot: Plot, rows: Rows) -> None:
    """Where values are printed, a label with no bar and no number has no value, or is a heading."""
    printing = sum(cell.printed for cell in plot.cells) > 0.5 * sum(bool(row.stacks) for row in rows.rows)
    for index in reversed(range(len(rows.rows))):
        cells = [track.cells[index] for track in plot.tracks]
        if printing and not rows.rows[index].stacks and not any(c and (c.printed or c.value) for c in cells):
            for track in plot.tracks:
                track.cells[index : index + 1] = [None] if plot.axis else []
            if not plot.axis:
                del plot.labels[index]
    plot.tracks = [track for track in plot.tracks if any(track.cells)]


def _shown(piece: Piece | None, series: int) -> Cell | None:
    """A lone series' missing bar is a value near zero. Among several, it may as well be a gap in the data."""
    if piece is None or (series > 1 and (piece.length == 0 or piece.blur) and not piece.cell.printed):
        return None
    return piece.cell


def _is_convincing(plot: Plot, stacks: list[Stack], base: float, agreement: float | None) -> bool:
    """The cells of a table and the boxes of a diagram are rectangles too, but do not grow with a number."""
    bars = sum(len(stack.bars) for stack in stacks)
    if plot.axis:
        reach = ON_BASE + 1 + plot.stacked * plot.axis.ticks[0].size
        standing = sum(min(abs(edge - base) for edge in stack.edges) <= reach for stack in stacks)
        # Shaded bands behind a line run the whole height of the plot, and markers are tiny squares.
        whole = [stack.reach.length > 0.9 * plot.axis.span.length for stack in stacks]
        bands = all(whole) and agreement is None and len(plot.tracks) == 1
        return not bands and standing >= max(0.3 * len(stacks), 1 if any(plot.labels) else 3)
    printed = sum(cell.printed and not cell.disputed for cell in plot.cells)
    return bars >= 2 and printed >= max(2, 0.3 * bars) and (agreement or 0) >= 0.5
