"""Sort stacks into the rows of a table, and find each row's label."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from recognition.vision.geometry import Box, Rgb, Span, clusters
from recognition.vision.layout.legend import match_colours
from recognition.vision.layout.ruler import Ruler, Tick, label_rows, ticks_from_row
from recognition.vision.layout.scale import fit_scale, round_to_grain
from recognition.vision.marks.stacks import Stack
from recognition.vision.scene import Scene
from recognition.vision.text.figures import is_year
from recognition.vision.text.word import Word, box_of, paragraphs, text_of


@dataclass
class Row:
    """The stacks that share a label. There are none where a value is too small to draw."""

    centre: float
    stacks: list[Stack]
    words: list[Word] = field(default_factory=list)
    label: str = ""


@dataclass
class Rows:
    """The rows in order, and for grouped bars how far each colour stands from its row's centre."""

    rows: list[Row]
    offsets: dict[Rgb, float]
    thickness: float

    @property
    def pitch(self) -> float:
        gaps = sorted(b.centre - a.centre for a, b in pairwise(self.rows))
        return gaps[(len(gaps) - 1) // 2] if gaps else 2 * self.thickness * max(1, len(self.offsets))


def find_rows(scene: Scene, stacks: list[Stack], base: float, taken: set[Word]) -> Rows:
    horizontal = stacks[0].horizontal
    box = Box.around(stack.box for stack in stacks)
    words = [word for word in scene.words if word not in taken]
    lanes = clusters(stacks, lambda stack: stack.lane.middle, 0.4 * stacks[0].lane.length)
    single = Rows(
        [Row(lane[0].lane.middle, lane) for lane in lanes], {}, median(s.lane.length for s in stacks)
    )
    rows = _grouped(scene, single) or single
    if horizontal:
        beside = _beside(words, stacks, box, base, scene.em)
        if rows.offsets and _each_has_a_label(single, beside) and not _named_by_legend(scene, rows):
            rows = single
        _label_sideways(rows, beside, words, box, scene)
    else:
        shared = [
            word for word in scene.free_words if word not in taken and scene.region.xs.holds(word.box.x)
        ]
        found = _label_from_below(rows, words, box, base, scene.em)
        if not found and scene.region.bottom < len(scene.surface.pixels):
            found = _label_from_below(rows, shared, box, base, 100 * scene.em)
        if not found:
            _label_from_overhead(rows, words, box, scene.em)
    return rows


def _named_by_legend(scene: Scene, rows: Rows) -> bool:
    return len(match_colours(list(rows.offsets), scene.legend, scene.surface.papers[-1])) >= 2


def _grouped(scene: Scene, single: Rows) -> Rows | None:
    """Rows of several bars side by side, if the colours repeat in clusters."""
    lanes = single.rows
    if len(lanes) < 2:
        return None
    colours = [lane.stacks[0].bars[0 if lane.stacks[0].horizontal else -1].colour for lane in lanes]
    steps = [b.centre - a.centre for a, b in pairwise(lanes)]
    near = [s for s, (a, b) in zip(steps, pairwise(colours), strict=True) if a != b]
    if not near:
        return None
    tight = median(step for step in near if step <= min(near) + 2)
    huddles = [[0]]
    for index, step in enumerate(steps, 1):
        if step <= tight + max(2, 0.08 * tight) and colours[index] not in (colours[i] for i in huddles[-1]):
            huddles[-1].append(index)
        else:
            huddles.append([index])
    slots = _slots(huddles, colours, lanes, tight)
    middle = (min(slots.values()) + max(slots.values())) / 2
    offsets = {
        colour: (slot - middle) * tight for colour, slot in sorted(slots.items(), key=lambda item: item[1])
    }
    origins = [
        (lane.centre - offsets[colour], lane)
        for lane, colour in zip(lanes, colours, strict=True)
        if colour in offsets
    ]
    groups = clusters(origins, lambda origin: origin[0], 0.5 * tight)
    rows = Rows(
        [Row(median(o for o, _ in g), [s for _, lane in g for s in lane.stacks]) for g in groups],
        offsets,
        single.thickness,
    )
    named = _named_by_legend(scene, rows)
    apart = max(steps) > tight + 1.5 or (named and tight < single.thickness + 3)
    clear = all(b.centre - a.centre > (len(offsets) - 0.5) * tight for a, b in pairwise(rows.rows))
    fewer = 2 <= len(groups) <= (0.9 if named else 0.7) * len(lanes)
    return rows if apart and clear and fewer and len(origins) >= 0.9 * len(lanes) else None


def _slots(huddles: list[list[int]], colours: list[Rgb], lanes: list[Row], tight: float) -> dict[Rgb, int]:
    """Each colour's place in a group, pieced together since any group may lack some bars."""
    huddles = sorted(huddles, key=lambda huddle: -len(huddle))
    slots = {colours[lane]: slot for slot, lane in enumerate(huddles[0])}
    for huddle in huddles[1:] * 2:
        known = next((place for place, lane in enumerate(huddle) if colours[lane] in slots), None)
        for place, lane in enumerate(huddle) if known is not None else ():
            slot = slots[colours[huddle[known or 0]]] + place - (known or 0)
            if slot not in slots.values():
                slots.setdefault(colours[lane], slot)
    return slots


def _label_from_below(rows: Rows, words: list[Word], box: Box, base: float, em: float) -> bool:
    """Labels stand under the lowest bar, or just across the baseline from their own."""
    reach = box.xs.length + rows.pitch
    under = [
        w
        for w in words
        if w.box.y > base - 2
        and box.xs.distance(w.anchor) < reach
        and w.box.top < max(box.bottom + 9 * em, base + 0.8 * box.height)
    ]
    best: tuple[float, list[Tick]] = (0, [])
    for order, line in enumerate(label_rows(under)):
        parts = [part for word in line for part in _parted(word, rows)]
        ticks = ticks_from_row(parts, [word for word in under if word not in line])
        on_rows = [
            t
            for t in ticks
            if min(abs(t.position - row.centre) for row in rows.rows) < max(0.3 * rows.pitch, 5)
        ]
        merit = len(on_rows) * 0.8**order
        if merit > best[0] and (len(on_rows) > 1 or len(rows.rows) < 3):
            best = (
                merit,
                [
                    Tick(t.position, t.text, (*t.words, *(w for w in line if w.box.holds(t.words[0].box))))
                    for t in ticks
                ],
            )
    if best[1]:
        _apply(rows, best[1])
    return bool(best[1])


def _label_from_overhead(rows: Rows, words: list[Word], box: Box, em: float) -> None:
    """Bars that hang, or that run both ways, are labelled like the columns of a table."""
    over = [w for w in words if w.level and 0 < box.top - w.box.y < 5 * em and w.box.width < 1.1 * rows.pitch]
    for row in rows.rows:
        own = [w for w in over if abs(w.box.x - row.centre) < 0.2 * rows.pitch]
        row.words = [word for word in own if not word.figure or is_year(word.text)]
        row.label = text_of(row.words)


def _parted(word: Word, rows: Rows) -> list[Word]:
    """A word that runs under several rows is their labels, read as one."""
    tokens = word.tokens()
    spanned = [row.centre for row in rows.rows if word.box.xs.holds(row.centre, 0.1 * rows.pitch)]
    if len(spanned) < 2 or len(tokens) < len(spanned):
        return [word]
    parts, start = [], 0
    for centre in spanned:
        own = [t for t in tokens if min(spanned, key=lambda c: abs(c - t.box.x)) == centre]
        if not own or abs(box_of(own).x - centre) > 0.2 * rows.pitch:
            return [word]
        end = start + len(" ".join(token.text for token in own))
        parts.append(word.part(start, end))
        start = end + 1
    return parts


def _apply(rows: Rows, ticks: list[Tick]) -> None:
    """Give each row its label, filling in those that the axis skips."""
    pitch = rows.pitch
    _add_empty_rows(rows, [tick.position for tick in ticks])
    placed: dict[int, Tick] = {}
    for tick in ticks:
        index = min(range(len(rows.rows)), key=lambda i: abs(rows.rows[i].centre - tick.position))
        row = rows.rows[index]
        if abs(row.centre - tick.position) < 0.45 * pitch:
            row.words += tick.words
            # A slanted label may wrap into several.
            text = f"{placed[index].text} {tick.text}" if index in placed else tick.text
            placed[index] = Tick(row.centre, text)
    if len(placed) < 0.5 * len(ticks):  # The ticks of a histogram stand between its bars.
        _label_bins(rows, ticks)
        return
    ruler = Ruler(list(placed.values()))
    for row in rows.rows:
        row.label = ruler.label_at(row.centre, 0.3 * pitch)


def _label_bins(rows: Rows, ticks: list[Tick]) -> None:
    numbers = [(tick.position, tick.words[0].figure) for tick in ticks]
    known = [(position, figure.value) for position, figure in numbers if figure]
    fit = fit_scale(known, 0.2 * rows.pitch + 2)
    if not fit or fit[0].slope <= 0 or len(fit[1]) < max(2, 0.8 * len(ticks)):
        return
    scale = fit[0]
    for row in rows.rows:
        edges = (scale.value(row.centre + side * rows.pitch / 2) for side in (-1, 1))
        row.label = " to ".join(f"{round_to_grain(edge, 4 * scale.slope):g}" for edge in edges)
        row.words = [word for tick in ticks for word in tick.words]


def _add_empty_rows(rows: Rows, positions: Sequence[float]) -> None:
    """A label in step with the rows, but with no bar, is a row whose value is next to nothing."""
    pitch = rows.pitch
    middle = rows.rows[len(rows.rows) // 2].centre
    for position in sorted(positions, key=lambda p: abs(p - middle)):
        gap = min(abs(position - row.centre) for row in rows.rows)
        if abs(gap / pitch - 1) < 0.17 or (len(rows.rows) == 1 and gap > rows.thickness):
            rows.rows.append(Row(position, []))
            pitch = gap if len(rows.rows) == 2 else pitch
    rows.rows.sort(key=lambda row: row.centre)


def _beside(words: list[Word], stacks: list[Stack], box: Box, base: float, em: float) -> list[Word]:
    """The words that could label sideways bars: those to their left, less the values printed there."""
    found = []
    for word in words:
        lane = [stack for stack in stacks if stack.lane.holds(word.box.y)]
        start = min((stack.reach.low for stack in lane), default=base)
        is_value = word.figure and start < base - 2 and start - word.box.right < 1.2 * em
        across_from_negative = (
            lane
            and start < base - 2
            and max(s.reach.high for s in lane) < base + 2
            and 0 < word.box.left - base < 2 * em
        )
        if word.level and (
            (word.box.right < start + 2 and not is_value) or (across_from_negative and not word.figure)
        ):
            found.append(word)
    return found


def _each_has_a_label(rows: Rows, words: list[Word]) -> bool:
    centred = [
        any(abs(word.box.y - row.centre) < 0.25 * rows.thickness for word in words) for row in rows.rows
    ]
    return sum(centred) >= 0.85 * len(centred)


def _label_sideways(rows: Rows, beside: list[Word], words: list[Word], box: Box, scene: Scene) -> None:
    near = [w for w in beside if any(abs(w.box.y - row.centre) < 0.5 * rows.pitch for row in rows.rows)]
    if len(near) < 0.4 * len(rows.rows):
        _label_from_above(rows, words, scene.em)
        return
    edge = median(word.box.right for word in near)
    left = median(word.box.left for word in near)
    in_column = [w for w in beside if min(abs(w.box.right - edge), abs(w.box.left - left)) < scene.em]
    # The label of a row with no bar has its value, or at least the axis, alongside.
    inside = [
        block
        for block in paragraphs(in_column, 0.35)
        if box.ys.holds(box_of(block).y) or _is_in_plot(box_of(block), words, box, scene)
    ]
    positions = [
        y
        for block in inside
        for y in ([box_of(block).y] if box_of(block).height < rows.pitch else [w.box.y for w in block])
    ]
    _add_empty_rows(rows, positions)
    for row, own in zip(rows.rows, _share_lines(rows, beside), strict=True):
        row.words = own
    rows.rows = [row for row in rows.rows if row.stacks or row.words]
    ticks = [Tick(row.centre, text_of(row.words)) for row in rows.rows if row.words]
    if ticks:
        ruler = Ruler(ticks)
        for row in rows.rows:
            row.label = ruler.label_at(row.centre, 0.3 * rows.pitch)


def _is_in_plot(label: Box, words: list[Word], box: Box, scene: Scene) -> bool:
    valued = any(
        w.figure
        and abs(w.box.y - label.y) < 0.5 * scene.em
        and w.box.left - label.right > 0
        and w.box.left < box.left + 3 * scene.em
        for w in words
    )
    axes = scene.axes_for(box, horizontal=True)
    in_line = abs(label.right - box.left) < 1.5 * scene.em
    return valued or bool(
        axes and (in_line or box.bottom < label.y) and label.y < axes[0].box.top - scene.em / 2
    )


def _share_lines(rows: Rows, words: list[Word]) -> list[list[Word]]:
    """Each row's words: the run of lines that is centred on it. Headings between the rows are left over."""
    shares: list[list[Word]] = []
    for index, row in enumerate(rows.rows):
        before = rows.rows[index - 1].centre if index else row.centre - 1.2 * rows.pitch
        after = rows.rows[index + 1].centre if index + 1 < len(rows.rows) else row.centre + 1.2 * rows.pitch
        room = Span(row.centre - 0.62 * (row.centre - before), row.centre + 0.62 * (after - row.centre))
        own = [word for word in words if room.holds(word.box.y) and not (shares and word in shares[-1])]
        lines = clusters(own, lambda word: word.box.y, 0.4 * min((word.size for word in own), default=1))
        options = [
            [word for line in lines[a:b] for word in line]
            for a in range(len(lines))
            for b in range(a + 1, len(lines) + 1)
            if all(box_of(low).y - box_of(high).y < 1.7 * high[0].size for high, low in pairwise(lines[a:b]))
        ]
        shares.append(
            min(options, key=lambda o: abs(box_of(o).y - row.centre) - 0.3 * box_of(o).height, default=[])
        )
    return shares


def _label_from_above(rows: Rows, words: list[Word], em: float) -> None:
    """Where nothing stands to the left, each label is over its bar, inside it, or after it."""
    phrases = [word for word in words if word.level and not (word.figure and not is_year(word.text))]
    boxes = [Box.around(stack.box for stack in row.stacks) for row in rows.rows]
    above = [
        [w for w in phrases if -2 < box.top - w.box.bottom < 1.2 * em and w.box.xs.gap(box.xs) < em]
        for box in boxes
    ]
    level_with = [[w for w in phrases if box.ys.holds(w.box.y)] for box in boxes]
    for row, own in zip(
        rows.rows, max(level_with, above, key=lambda found: sum(map(bool, found))), strict=True
    ):
        row.words, row.label = own, text_of(own)
