"""Read scatter plots: separate dots between two value axes."""

from math import dist

import cv2
import numpy as np

from recognition.chart import Channel, Kind
from recognition.vision.checking import Measure, settle
from recognition.vision.geometry import Array, Box, Rgb, ink_difference, median_colour, pair_off
from recognition.vision.layout.axes import ValueAxis
from recognition.vision.layout.legend import match_colours
from recognition.vision.marks.frame import Frame
from recognition.vision.plot import Cell, Plot, Track

_FEWEST_DOTS = 4
_MOST_DOTS = 3000


def read_scatter(frame: Frame) -> Plot | None:
    scene = frame.scene
    across = next(
        (
            a
            for a in scene.axes
            if a.horizontal
            and len(frame.ruler.words.intersection(a.ticks))
            + 2 * frame.ruler.span.holds(a.box.x) * (abs(a.box.top - frame.box.bottom) < scene.em)
            >= 2
        ),
        None,
    )
    if not frame.axis or not across or not (found := _dots(frame)):
        return None
    dots, crowded = found
    dots.sort(key=lambda dot: dot.box.x)
    tracks = [_track(dots, across, Channel.ACROSS), _track(dots, frame.axis, Channel.POSITION)]
    plot = Plot(
        Kind.SCATTER, Box.around(dot.box for dot in dots), [""] * len(dots), tracks, set(frame.ruler.words)
    )
    names = [
        word
        for word in scene.words
        if word not in plot.explained and frame.box.holds(word.box) and not word.figure
    ]
    gaps = ((word.box.gap(dot.box), i, j) for j, word in enumerate(names) for i, dot in enumerate(dots))
    for i, j in pair_off(gap for gap in gaps if gap[0] < scene.em).items():
        plot.labels[i] = names[j].text
        plot.used.add(names[j])
    plot.groups = _groups(frame, dots)
    if crowded:
        plot.doubts.append("Some points overlap, so I may have miscounted them.")
    return plot


def _track(dots: list[Cell], axis: ValueAxis, channel: Channel) -> Track:
    cells = [Cell(dot.box, colour=dot.colour) for dot in dots]
    for cell in cells:
        pixel = cell.box.span(axis.horizontal).middle
        settle(cell, None, Measure(axis.scale.value(pixel), axis.scale.grain(pixel)))
    return Track(
        "",
        dots[0].colour if len({dot.colour for dot in dots}) == 1 else None,
        list(cells),
        channel=channel,
        axis=axis,
    )


def _dots(frame: Frame) -> tuple[list[Cell], bool] | None:
    """The dots and whether many overlap, unless much of the ink is lines."""
    strength = np.linalg.norm(frame.ink, axis=2)
    ink = (
        (strength > max(40, 0.3 * float(np.percentile(strength[strength > 20], 80)))) & ~frame.lettering
        if (strength > 20).any()
        else np.zeros(strength.shape)
    ).astype(np.uint8)
    solid = ink.copy()
    outlines, family = cv2.findContours(ink, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    holes = [
        o
        for i, o in enumerate(outlines)
        if family[0][i][3] >= 0 and max(cv2.boundingRect(o)[2:]) < 1.5 * frame.scene.em
    ]
    cv2.drawContours(solid, holes, -1, 1, cv2.FILLED)
    depth = cv2.distanceTransform(np.pad(solid, 1), cv2.DIST_L2, cv2.DIST_MASK_PRECISE)[1:-1, 1:-1]
    body = cv2.morphologyEx(solid, cv2.MORPH_OPEN, np.ones((3, 3), np.uint8))
    _, numbers, stats, centres = cv2.connectedComponentsWithStats(body)
    stats = stats[1:]
    round_ones = (
        (stats[:, 2:4].max(axis=1) < 1.35 * stats[:, 2:4].min(axis=1)) & (stats[:, 4] >= 12)
        if len(stats)
        else np.zeros(0, bool)
    )
    if (
        round_ones.sum() < _FEWEST_DOTS
        or len(stats) > _MOST_DOTS
        or _is_joined(solid | frame.lettering, centres[1:][round_ones])
    ):
        return None
    area = float(np.median(stats[round_ones, 4]))
    # A thick line is long but sparse in its box, where a cloud of dots is deep.
    long = stats[:, 2:4].max(axis=1) > 5 * area**0.5
    sparse = stats[:, 4] < 0.3 * stats[:, 2] * stats[:, 3]
    lines = stats[long & sparse, 4].sum() > 0.4 * stats[:, 4].sum()
    if lines or round_ones.mean() < 0.5 or stats[:, 2].max() > 0.6 * frame.box.width:
        return None
    dots, merged = [], 0
    for number, (x, y, width, height, own_area) in enumerate(stats.tolist(), 1):
        box = Box(x, y, x + width, y + height)
        own = numbers[box.slices] == number
        if own_area < 0.3 * area and not round_ones[number - 1]:
            continue
        single = own_area < 1.25 * area or (
            round_ones[number - 1] and own_area < 1.25 * np.pi * float(depth[box.slices].max()) ** 2
        )
        spots = [(box.x, box.y)] if single else _separate(depth[box.slices] * own, box, (area / np.pi) ** 0.5)
        merged += 0 if single else len(spots)
        for spot_x, spot_y in spots:
            spot = Box(spot_x, spot_y, spot_x, spot_y).grown((area / np.pi) ** 0.5)
            inked = frame.scene.surface.pixels[frame.box.slices][spot.slices][ink[spot.slices] > 0]
            placed = Box(
                spot.left + frame.box.left,
                spot.top + frame.box.top,
                spot.right + frame.box.left,
                spot.bottom + frame.box.top,
            )
            dots.append(Cell(placed, colour=median_colour(inked) if len(inked) else None))
    _share_colours(dots, frame.scene.paper(frame.box))
    return dots, merged > 0.2 * len(dots)


def _is_joined(ink: Array, centres: Array) -> bool:
    """Whether most dots are strung on a line, solid or dashed, to some later dot."""
    near = cv2.dilate(ink, np.ones((3, 3), np.uint8))
    dots = centres[np.argsort(centres[:, 0])][:200]
    joined = 0
    for index, dot in enumerate(dots[:-1]):
        for other in dots[index + 1 : index + 13]:
            steps = np.linspace(dot, other, 24)[4:-4].round().astype(int)
            if (
                other[0] - dot[0] > 3
                and dist(dot, other) > 12
                and near[steps[:, 1], steps[:, 0]].mean() > 0.7
            ):
                joined += 1
                break
    return joined > 0.55 * (len(dots) - 1)


def _separate(depth: Array, box: Box, radius: float) -> list[tuple[float, float]]:
    """The centres of dots that overlap: the deepest points of their blot, a dot's reach apart."""
    depth = np.minimum(depth, radius + 0.5)
    spots: list[tuple[float, float]] = []
    while depth.max() > 0.7 * radius:
        y, x = np.unravel_index(int(depth.argmax()), depth.shape)
        spots.append((box.left + float(x) + 0.5, box.top + float(y) + 0.5))
        cv2.circle(depth, (int(x), int(y)), max(2, round(0.9 * radius)), 0, cv2.FILLED)
    return spots


def _share_colours(dots: list[Cell], paper: Rgb) -> None:
    known: list[Rgb] = []
    for dot in dots:
        if colour := dot.colour:
            dot.colour = next((other for other in known if ink_difference(colour, other, paper) < 35), None)
            if not dot.colour:
                known.append(colour)
                dot.colour = colour


def _groups(frame: Frame, dots: list[Cell]) -> list[str]:
    colours = list({dot.colour for dot in dots if dot.colour})
    entries = match_colours(colours, frame.scene.legend, frame.scene.paper(frame.box))
    names: dict[Rgb | None, str] = {colours[index]: entry.name for index, entry in entries.items()}
    return [names.get(dot.colour, "") for dot in dots] if len(names) > 1 else []
