"""Charts that combine things: lines over bars, and lines on two value axes."""

from dataclasses import replace

import numpy as np

from recognition.chart import Mark
from recognition.vision.checking import figures_among
from recognition.vision.geometry import Array, chroma, ink_difference
from recognition.vision.layout.legend import match_colours
from recognition.vision.layout.ruler import Tick
from recognition.vision.marks.frame import Frame
from recognition.vision.marks.lines import data_strokes, give_values, points_at
from recognition.vision.marks.naming import name_tracks
from recognition.vision.marks.strokes import Stroke, find_strokes
from recognition.vision.plot import Cell, Plot, Track


def share_axes(frame: Frame, plot: Plot) -> None:
    """Move to the right-hand axis the lines whose colour, name or printed values say they belong to it."""
    first, second = frame.axis, frame.second_axis
    if not first or not second:
        return
    plot.used.update(second.words)
    if all(abs(first.scale.pixel(value) - second.scale.pixel(value)) < 3 for value in second.values):
        return
    paper, ink = frame.scene.paper(frame.box), second.ticks[0].colour
    explained = plot.explained
    figures = figures_among([word for word in frame.scene.words if word not in explained])
    moved = False
    for index, track in enumerate(plot.tracks):
        other = replace(track, axis=second, cells=[cell and Cell(cell.box) for cell in track.cells])
        give_values(replace(frame, axis=second), [other], figures, stacked=False)
        named = any(side in track.name.lower() for side in ("right", "rhs"))
        coloured = track.colour and chroma(ink) > 35 and ink_difference(ink, track.colour, paper) < 50
        if named or coloured or _printed(other) > _printed(track) + 1:
            plot.tracks[index], moved = other, True
    if not moved:
        plot.doubts.append(
            "This chart has two value axes. I read every line against the left one, so some may be wrong."
        )


def _printed(track: Track) -> int:
    return sum(cell.printed for cell in track.cells if cell)


def add_lines(frame: Frame, bars: Plot) -> None:
    """Add the lines that are drawn over upright bars."""
    rows = zip(*(track.cells for track in bars.tracks), strict=True)
    centres = [[cell.box.x for cell in cells if cell] for cells in rows]
    strokes = data_strokes(frame, find_strokes(frame, _bar_pixels(frame, bars)))
    strokes = [stroke for stroke in strokes if _is_own_line(frame, bars, stroke)]
    if not strokes or not all(centres):
        return
    knots = [Tick(float(np.mean(xs)), "") for xs in centres]
    frame = replace(frame, axis=frame.second_axis or frame.axis)
    tracks = [Track("", s.colour, points_at(s, knots), Mark.LINE, axis=frame.axis) for s in strokes]
    explained = bars.explained
    figures = figures_among([word for word in frame.scene.words if word not in explained])
    if give_values(frame, tracks, figures, stacked=False):
        bars.tracks += tracks
        name_tracks(frame.scene, bars, lambda _track, _text: None)
        if frame.second_axis:
            bars.doubts.append("This chart has two value axes. I took the right one to be the line's.")
    else:
        bars.doubts.append("A line is drawn over the bars, and I could not read its values.")


def _bar_pixels(frame: Frame, bars: Plot) -> Array:
    """The bars and their outlines, but not what is drawn on them."""
    hidden = np.zeros(frame.ink.shape[:2], bool)
    for cell in bars.cells:
        place = frame.local(cell.box.grown(2)).slices
        pixels = frame.scene.surface.pixels[frame.box.slices][place].astype(int)
        own = np.ones(pixels.shape[:2], bool)
        own[4:-4, 4:-4] = np.abs(pixels[4:-4, 4:-4] - (cell.colour or 0)).max(axis=2) < 40
        hidden[place] |= own
    return hidden


def _is_own_line(frame: Frame, bars: Plot, stroke: Stroke) -> bool:
    """Outlines, gridlines and crowded labels can be followed too, but are grey and not in the legend."""
    spare = [entry for entry in frame.scene.legend if all(entry.name != t.name for t in bars.tracks)]
    named = match_colours([stroke.colour], spare, frame.scene.paper(frame.box))
    bold = chroma(stroke.colour) > 35 or frame.second_axis is not None
    whole = len(stroke.ys) > 0.6 * bars.box.width and np.isfinite(stroke.ys).all()
    return bool((named or bold) and whole and np.ptp(stroke.ys) > 3)
