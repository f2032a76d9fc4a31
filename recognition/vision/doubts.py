"""Say what is uncertain in a reading: evidence that conflicts, and marks or numbers left unexplained."""

import re
from collections import Counter
from collections.abc import Iterator
from math import dist

from recognition.chart import Kind, Mark
from recognition.chart.text import listed
from recognition.vision.checking import figures_among
from recognition.vision.geometry import Box, Rgb
from recognition.vision.plot import Plot
from recognition.vision.reading import ReadPanel
from recognition.vision.scene import Scene

_MARK_NAMES = {Kind.BAR: "bar", Kind.LINE: "point", Kind.PIE: "slice", Kind.SCATTER: "point"}
_UNSURE_SPELLING = 0.8
_SMALLEST_TYPE = 7.0  # Pixels. Below this, digits such as 3, 6 and 8 look alike.


def mark_name(plot: Plot) -> str:
    return _MARK_NAMES[plot.kind]


def doubts_about(panel: ReadPanel) -> Iterator[str]:
    plot, scene = panel.plot, panel.scene
    yield from plot.doubts
    yield from _about_values(plot)
    yield from _about_names(plot, scene)
    yield from _about_leftovers(panel)
    if any(re.fullmatch(r"\S*\+ ?\d(\.\d+)?e\d+", word.text) for word in scene.words):
        yield "An axis has an offset printed at its end, which I did not add to its numbers."
    if scene.spelled and scene.em < _SMALLEST_TYPE:
        yield "The print in this picture is very small, so I may have misread some of it."


def _about_values(plot: Plot) -> Iterator[str]:
    disputed = [
        plot.labels[row] or f"{mark_name(plot)} {row + 1}"
        for track in plot.tracks
        for row, cell in enumerate(track.cells)
        if cell and cell.disputed
    ]
    if disputed:
        names = listed(list(dict.fromkeys(disputed)), 3)
        yield f"The number printed for {names} does not fit its {mark_name(plot)}, so it may be wrong."
    measured = sum(not cell.printed for cell in plot.cells)
    if plot.kind is Kind.LINE and not plot.axis and measured:
        yield "The chart has no scale, so I estimated the points that have no number beside them."
    elif plot.stacked and plot.kind is Kind.BAR and not plot.axis and measured:
        yield "I could not read the number on every part of the bars, so some may be well off."
    if plot.axis and len(plot.axis.ticks) == 2 and not any(cell.printed for cell in plot.cells):
        yield "I could read only two numbers on the axis, so the values may be off."


def _about_names(plot: Plot, scene: Scene) -> Iterator[str]:
    missing = plot.labels.count("")
    if missing and plot.kind is not Kind.SCATTER:
        which = "the" if missing == len(plot.labels) else f"{missing} of the"
        them = "it" if missing == 1 else "them"
        yield f"I found no label for {which} {mark_name(plot)}s, so I numbered {them}."
    if repeated := [label for label, count in Counter(plot.labels).items() if label and count > 1]:
        yield f"The label {repeated[0]} comes more than once. There may be headings that I did not read."
    shaky = [word.text for word in plot.used if word.confidence < _UNSURE_SPELLING and len(word.text) > 1]
    if len(shaky) > 0.15 * len(plot.labels):
        yield f"Some labels were hard to read, such as {min(shaky)}."
    if (
        plot.kind is not Kind.SCATTER
        and len(plot.tracks) > 1
        and not all(track.name for track in plot.tracks)
    ):
        yield "I could not find the name of every series, so I call some by their colour."
    named = {track.name for track in plot.tracks} | set(plot.labels) | set(plot.groups)
    lost = [
        e.name
        for e in scene.legend
        if e.name not in named and scene.region.holds(e.key) and not _colours_a_cell(plot, e.colour)
    ]
    if lost and len(scene.legend) > 1:
        yield f"The legend lists {listed(lost, 3)}, which I could not find in the chart."


def _colours_a_cell(plot: Plot, colour: Rgb) -> bool:
    return len(plot.tracks) == 1 and any(
        cell.colour and dist(cell.colour, colour) < 30 for cell in plot.cells
    )


def _about_leftovers(panel: ReadPanel) -> Iterator[str]:
    plot, scene = panel.plot, panel.scene
    explained = [word.box for word in (*plot.explained, *panel.titles.roles)]
    band = (
        Box(scene.region.left, plot.box.top, scene.region.right, plot.box.bottom)
        if not plot.axis
        else plot.box
    )
    numbers = [
        w
        for w in figures_among(scene.words)
        if band.grown(0, scene.em).holds(w.box) and not any(box.holds(w.box) for box in explained)
    ]
    spare_words = [w for w in scene.words if w.level and w not in plot.explained and len(w.text.split()) > 1]
    if plot.horizontal and (headings := [word.text for word in spare_words if _is_heading(word.box, plot)]):
        yield f"Among the bars it says “{headings[0]}”, so they may not all be comparable."
    totals = len(plot.labels) if plot.stacked else 0
    if len(numbers) - totals >= max(2, 0.25 * len(plot.cells)):
        yield f"I could not place {len(numbers)} numbers in the picture, so I may have missed something."
    drawn = (
        [cell.box.grown(3) for cell in plot.cells] if plot.kind is Kind.BAR else [plot.box.grown(scene.em)]
    )
    if any(track.mark is Mark.AREA for track in plot.tracks):
        return
    paper = scene.paper(plot.box)
    spare = sum(
        patch.area
        for patch in scene.patches
        if min(patch.box.width, patch.box.height) > 0.7 * scene.em
        and patch.area > 0.4 * patch.box.area
        and dist(patch.colour, paper) > 60
        and not any(box.holds(patch.box) for box in drawn)
        and not _is_page_furniture(patch.box, scene)
    )
    covered = sum(box.area for box in drawn) if plot.kind in (Kind.BAR, Kind.PIE) else 0.05 * plot.box.area
    if spare > max(0.1 * covered, 6 * scene.em**2):
        yield "There are shapes in the picture that I could not explain, so my reading may be incomplete."


def _is_heading(box: Box, plot: Plot) -> bool:
    """Words that have a row to themselves, between two bars."""
    return plot.box.ys.holds(box.y) and not any(cell.box.ys.gap(box.ys) < 0 for cell in plot.cells)


def _is_page_furniture(box: Box, scene: Scene) -> bool:
    """Banners, logos and buttons carry words, and keep to the top or the foot of the page."""
    height = scene.surface.pixels.shape[0]
    at_edge = box.bottom < 0.15 * height or box.top > 0.88 * height
    return at_edge and any(box.holds(word.box) and not word.figure for word in scene.all_words)
