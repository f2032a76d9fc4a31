"""Read pies and rings: pair each slice with its name and printed value, and check that by its angle."""

import re
from dataclasses import dataclass
from math import cos, hypot, sin, tau
from statistics import median

from recognition.chart import Kind
from recognition.vision.checking import Measure, agreed_value, settle
from recognition.vision.geometry import Box, chroma, ink_difference, pair_off
from recognition.vision.layout.legend import match_colours
from recognition.vision.marks.discs import Disc, Slice, find_discs
from recognition.vision.plot import Cell, Plot, Track
from recognition.vision.scene import Scene
from recognition.vision.text.figures import is_year
from recognition.vision.text.word import Word, box_of, reading_order, text_of

_NUMBER = r"[<$€£]?\d{1,3}(?:(?: \d{3})+|[\d,]*)(?:\.\d+)? ?(?:%|[kKMB]\b|bn\b)?"
_LAST_NUMBER = re.compile(rf"(?:^|(?<=[\s(:,])|(?<=[a-z%])(?=[\d.]+%))({_NUMBER})\)?$")
_FIRST_NUMBER = re.compile(r"^([<$€£]?[\d.,]+ ?%)(?=\s)")


@dataclass
class Caption:
    """The text for one slice: a name, a value or both."""

    words: list[Word]
    name: str
    value: Word | None


def read_pie(scene: Scene) -> Plot | None:
    discs = find_discs(scene.patches, scene.surface.pixels.shape, scene.em)
    if not discs:
        return None
    disc = max(discs, key=lambda found: found.radius)
    captions = _captions(scene, disc)
    values = [caption for caption in captions if caption.value]
    total = _total(scene, disc, values)
    measures = [Measure(piece.share * total, total / (tau * disc.radius), 4) for piece in disc.slices]
    valued = _pair(scene, disc, values, measures)
    entries = match_colours([piece.colour for piece in disc.slices], scene.legend, scene.paper(disc.box))
    names = {i: entry.name for i, entry in entries.items()} | {
        i: c.name for i, c in valued.items() if c.name and i not in entries
    }
    named = _pair(scene, disc, [c for c in captions if not c.value], None, skip=set(names))
    names |= {i: caption.name for i, caption in named.items()}
    cells = [Cell(_middle(disc, piece), colour=piece.colour) for piece in disc.slices]
    for index, cell in enumerate(cells):
        settle(cell, valued[index].value if index in valued else None, measures[index])
    used = {word for caption in (*valued.values(), *named.values()) for word in caption.words}
    if not names and len(valued) < 2:
        return None
    plot = Plot(
        Kind.PIE,
        disc.box,
        [names.get(i, "") for i in range(len(cells))],
        [Track("", None, list(cells))],
        used,
    )
    _add_slivers(plot, [c for c in values if c not in valued.values()], total)
    plot.unit = "%" if total == 100 else ""
    _check_total(plot, total)
    return plot


def _captions(scene: Scene, disc: Disc) -> list[Caption]:
    reach = 1.45 * disc.radius + 3 * scene.em
    words = [
        w
        for w in scene.words
        if w.box.distance(disc.x, disc.y) < reach
        and hypot(w.box.x - disc.x, w.box.y - disc.y) > 0.8 * disc.hole
    ]
    phrases: list[list[Word]] = []
    for line in reading_order(words):
        for index, word in enumerate(line):
            previous = line[index - 1]
            same_side = _is_inside(disc, word) == _is_inside(disc, previous)
            if index and word.box.left - previous.box.right < word.size and same_side and not previous.figure:
                phrases[-1].append(word)
            else:
                phrases.append([word])
    blocks: list[list[Word]] = []
    for phrase in phrases:
        block = next((block for block in blocks if _continues(disc, block, phrase)), None)
        block.extend(phrase) if block else blocks.append(list(phrase))
    return [_caption(block) for block in blocks if len(text_of(block)) < 110]


def _is_inside(disc: Disc, word: Word) -> bool:
    return hypot(word.box.x - disc.x, word.box.y - disc.y) < disc.radius


def _continues(disc: Disc, block: list[Word], phrase: list[Word]) -> bool:
    """Whether a line wraps on from a block. A block has one value, at its start or its end."""
    above, below, size = box_of(block), box_of(phrase), phrase[0].size
    if not (above.xs.gap(below.xs) < 0 and -0.3 * size < below.top - above.bottom < 0.75 * size):
        return False
    whole = _caption(block)
    closed = (
        whole.value is not None
        and bool(whole.name or _caption(phrase).value)
        and whole.value.box.y > above.y - 0.2 * size
    )
    return (
        not closed
        and _is_inside(disc, block[0]) == _is_inside(disc, phrase[0])
        and not (whole.value and _caption(phrase).value and "%" in whole.value.text)
    )


def _caption(words: list[Word]) -> Caption:
    ordered = [word for line in reading_order(words) for word in line]
    for word, pattern in (
        (ordered[-1], _LAST_NUMBER),
        (ordered[0], _LAST_NUMBER if ordered[0].figure else _FIRST_NUMBER),
    ):
        if (
            (match := pattern.search(word.text))
            and (value := word.part(*match.span(1))).figure
            and not is_year(value.text)
        ):
            rest = word.text[: match.start()] + word.text[match.end() :]
            name = " ".join(rest if other is word else other.text for other in ordered)
            return Caption(words, re.sub(r"(?<=\w-) (?=[a-z])", "", name).strip(" (:,;-–—"), value)
    return Caption(words, text_of(words).strip(" -–—"), None)


def _total(scene: Scene, disc: Disc, captions: list[Caption]) -> float:
    """What the whole is worth: 100, unless the slices are labelled with amounts."""
    figures = [
        (i, c.value.figure)
        for i, c in _pair(scene, disc, captions, None).items()
        if c.value and c.value.figure
    ]
    wholes = [figure.value / disc.slices[i].share for i, figure in figures]
    if len(wholes) < 2 or (any(figure.unit == "%" for _, figure in figures) and 85 < median(wholes) < 115):
        return 100
    whole = median(wholes)
    agreeing = [(i, f) for (i, f), w in zip(figures, wholes, strict=True) if abs(w - whole) < 0.12 * whole]
    if len(agreeing) < max(2, 0.5 * len(wholes)) or abs(whole - 100) < 3:
        return 100
    return sum(figure.value for _, figure in agreeing) / sum(disc.slices[i].share for i, _ in agreeing)


def _pair(
    scene: Scene,
    disc: Disc,
    captions: list[Caption],
    measures: list[Measure] | None,
    skip: set[int] | None = None,
) -> dict[int, Caption]:
    costs = []
    paper = scene.paper(disc.box)
    for j, caption in enumerate(captions):
        box = box_of(caption.words)
        inside = hypot(box.x - disc.x, box.y - disc.y) < disc.radius
        # Outside the pie, it is the caption's nearer end that points at its slice.
        x = (
            box.x
            if inside or box.xs.holds(disc.x)
            else min((box.left, box.right), key=lambda edge: abs(edge - disc.x))
        )
        away = max(0, box.distance(disc.x, disc.y) / disc.radius - 1)
        for i, piece in enumerate(disc.slices):
            turn = disc.turn_to(x, box.y)
            off = min(piece.turns_from(turn), piece.turns_from(disc.turn_to(box.x, box.y)) + 0.01)
            cost = 10 * off + away + abs((turn - (piece.start + piece.end) / 2 + 0.5) % 1 - 0.5)
            ink = caption.words[0].colour
            cost -= 0.5 * (not inside and chroma(ink) > 35 and ink_difference(ink, piece.colour, paper) < 40)
            if measures and caption.value:
                cost += -1 if agreed_value(caption.value, measures[i]) is not None else 0.7
            if cost < 1.3 and i not in (skip or ()):
                costs.append((cost, i, j))
    return {i: captions[j] for i, j in pair_off(costs).items()}


def _middle(disc: Disc, piece: Slice) -> Box:
    angle, reach = (piece.start + piece.end) / 2 * tau, max(0.65 * disc.radius, (disc.hole + disc.radius) / 2)
    x, y = disc.x + reach * sin(angle), disc.y - reach * cos(angle)
    return Box(x, y, x, y).grown(3)


def _add_slivers(plot: Plot, captions: list[Caption], total: float) -> None:
    """A caption with a tiny value and no slice belongs to one too thin to see."""
    for caption in captions:
        if (
            caption.name
            and caption.value
            and caption.value.figure
            and caption.value.figure.value < 0.021 * total
        ):
            plot.labels.append(caption.name)
            plot.tracks[0].cells.append(
                Cell(caption.value.box, caption.value.figure.value, caption.value, printed=True)
            )
            plot.used.update(caption.words)


def _check_total(plot: Plot, total: float) -> None:
    found = sum(cell.value or 0 for cell in plot.cells)
    if abs(found - total) > total * (0.015 + 0.004 * len(plot.cells)):
        whole = (
            f"{found:.0f} percent"
            if total == 100
            else f"{found / total:.0%} of the pie".replace("%", " percent")
        )
        plot.doubts.append(f"The slices that I read add up to {whole}, so one may be missing or misread.")
