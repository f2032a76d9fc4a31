"""Name the series of a bar chart, by its legend or by the text over or beside its bars."""

from collections import Counter
from statistics import median

from recognition.vision.geometry import Box, Span
from recognition.vision.layout.legend import match_colours
from recognition.vision.marks.naming import name_tracks
from recognition.vision.plot import Plot, Track
from recognition.vision.scene import Scene


def name_bars(scene: Scene, plot: Plot) -> None:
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
