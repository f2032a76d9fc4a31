"""Headings between the rows of sideways bars, which tell apart the labels that come more than once."""

from collections import Counter

from recognition.vision.marks.bar_rows import Rows
from recognition.vision.plot import Plot
from recognition.vision.scene import Scene
from recognition.vision.text.word import box_of, paragraphs, text_of


def add_headings(scene: Scene, plot: Plot, rows: Rows) -> None:
    repeated = {label for label, count in Counter(plot.labels).items() if label and count > 1}
    if not plot.horizontal or not repeated:
        return
    explained = plot.explained
    free = [word for word in scene.words if word.level and word not in explained and len(word.text) > 3]
    left = min(word.box.left for row in rows.rows for word in row.words)
    blocks = [block for block in paragraphs(free, 0.5) if box_of(block).left < left + 4 * scene.em]
    heading, top = "", rows.rows[0].centre - rows.pitch - 3 * scene.em
    labels, used = [], []
    for row, label in zip(rows.rows, plot.labels, strict=True):
        if over := [block for block in blocks if top < box_of(block).bottom < row.centre]:
            used += (block := max(over, key=lambda block: box_of(block).bottom))
            heading = text_of(block).rstrip(" .…:")
        labels.append(f"{heading}: {label}" if heading and label in repeated else label)
        top = row.centre
    if len(set(labels)) == len(labels):
        plot.labels = labels
        plot.used.update(used)
