"""Follow each drawn line across a plot, through crossings, dashes and labels."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import dist

import cv2
import numpy as np

from recognition.vision.geometry import Array, Rgb, Span, runs
from recognition.vision.marks.frame import Frame

_MAX_LINES = 14
_MAX_FAILURES = 5
_VISIBLE = 28  # The least contrast of a line. Fainter strokes are gridlines or JPEG ripples.
_CLIMB = 0.12  # The cost of moving one pixel up or down off the ink, against a gain of 1 for a column on it.
_HIDDEN = 0.2  # The gain for a column where another line, or a label, may lie on top.


@dataclass(frozen=True, eq=False)
class Stroke:
    """A line, or the top edge of an area."""

    colour: Rgb
    left: int  # The x of the first column.
    ys: Array  # For each column. NaN where the line breaks off.
    bulk: Array  # For each column, how much ink is around: markers are peaks in it.
    width: float

    @property
    def right(self) -> int:
        return self.left + len(self.ys)

    @property
    def ends(self) -> Span:
        """The x of its first and last points, which lie a little within its ink."""
        xs = [self.left + self.width / 2, *self.markers, self.right - self.width / 2]
        first = xs[1] if self.markers and xs[1] - xs[0] < 2 * self.width + 3 else xs[0]
        return Span(first, xs[-2] if self.markers and xs[-1] - xs[-2] < 2 * self.width + 3 else xs[-1])

    @cached_property
    def marker_level(self) -> float:
        return 1.3 * float(np.percentile(self.bulk, 30))

    @cached_property
    def markers(self) -> list[float]:
        """The x of each dot on the line. There are none unless both ends have one."""
        spans = [(a, b) for a, b in runs(self.bulk > self.marker_level) if b - a >= 2]
        reach = 3 * self.width + 6
        if len(spans) < 2 or min(spans[0][0], len(self.ys) - spans[-1][1]) > reach:
            return []
        if max(spans[0][0], len(self.ys) - spans[-1][1]) > reach and len(spans) < 6:
            return []
        return [
            self.left + float(np.average(np.arange(a, b) + 0.5, weights=self.bulk[a:b] - self.marker_level))
            for a, b in spans
        ]

    def is_marked(self, x: float) -> bool:
        column = int(np.clip(x - self.left, 0, len(self.ys) - 1))
        return abs(self.left + column - x) < 4 and bool(
            self.bulk[max(0, column - 2) : column + 3].max() > self.marker_level
        )

    def y_at(self, x: float, before: float, after: float) -> float | None:
        """The height at a data point between two others. Where a corner is rounded, its sides are met."""
        if not self.left - self.width - 3 <= x <= self.right + self.width + 3:
            return None
        marker = min(self.markers, key=lambda m: abs(m - x), default=None)
        x = marker if marker is not None and abs(marker - x) < 2.5 else x
        margin = self.width + (4 if self.markers else 1)
        left, right = (
            self._side(max(before, x - 45) + margin, x - margin),
            self._side(x + margin, min(after, x + 45) - margin),
        )
        column = float(np.clip(x - self.left - 0.5, self.width / 2, len(self.ys) - 1 - self.width / 2))
        seen = float(np.interp(column, np.arange(len(self.ys)), self.ys))
        if left and right and abs(left[0] - right[0]) > 0.4:
            corner = (right[1] - left[1]) / (left[0] - right[0])
            if abs(corner - x) < 2.5:
                return left[0] * corner + left[1]
        if np.isnan(seen):
            near = self.ys[max(0, int(column) - 3) : int(column) + 4]
            return None if np.isnan(near).all() else float(np.nanmean(near))
        gentle = [slope * x + offset for slope, offset in filter(None, (left, right)) if abs(slope) < 1.5]
        return (
            float(np.mean(gentle))
            if gentle and np.ptp(gentle) < 1.5 and abs(np.mean(gentle) - seen) < 5
            else seen
        )

    def _side(self, low: float, high: float) -> tuple[float, float] | None:
        """The slope and offset of a stretch, if it is straight."""
        columns = np.arange(max(0, round(low - self.left)), min(len(self.ys), round(high - self.left)))
        columns = columns[~np.isnan(self.ys[columns])]
        if len(columns) < 4:
            return None
        xs, ys = columns + self.left + 0.5, self.ys[columns]
        slope = float((xs - xs.mean()) @ ys / np.sum((xs - xs.mean()) ** 2))
        offset = float(np.median(ys - slope * xs))
        return (slope, offset) if np.std(ys - slope * xs) < 0.45 + 0.15 * abs(slope) else None


def find_strokes(frame: Frame, hidden: Array | None = None) -> list[Stroke]:
    """The lines in a frame, boldest first. `hidden` marks pixels that belong to other marks."""
    strokes: list[Stroke] = []
    for stroke in _Tracer(frame, hidden).strokes():
        whole = next(((i, j) for i, s in enumerate(strokes) if (j := _joined(s, stroke))), None)
        if whole:
            strokes[whole[0]] = whole[1]
        else:
            strokes.append(stroke)
    return strokes


def _joined(one: Stroke, other: Stroke) -> Stroke | None:
    """Two stretches of one line, which labels or a dotted part kept from being followed in one go."""
    first, second = sorted((one, other), key=lambda stroke: stroke.left)
    if dist(one.colour, other.colour) > 30 or second.left - first.right > len(one.ys) + len(other.ys):
        return None
    ys, bulk = np.full((2, max(one.right, other.right) - first.left), np.nan)
    for stroke in (other, one):
        own = slice(stroke.left - first.left, stroke.right - first.left)
        if np.count_nonzero(np.abs(ys[own] - stroke.ys) > 2 * one.width) > 0.2 * min(
            len(one.ys), len(other.ys)
        ):
            return None
        ys[own], bulk[own] = np.where(np.isnan(stroke.ys), ys[own], stroke.ys), stroke.bulk
    return Stroke(one.colour, first.left, ys, np.nan_to_num(bulk, nan=one.bulk.min()), one.width)


class _Tracer:
    def __init__(self, frame: Frame, hidden: Array | None) -> None:
        self.frame, self.ink = frame, frame.ink
        self.paper = np.array(frame.scene.paper(frame.box))
        self.strength = np.sqrt(np.einsum("yxc,yxc->yx", self.ink, self.ink))
        self.claimed = np.zeros(self.strength.shape, bool) if hidden is None else hidden.copy()
        crest = self.strength >= 0.97 * cv2.dilate(self.strength, np.ones((3, 3), np.uint8))
        self.seeds = crest & (self.strength > _VISIBLE) & ~frame.lettering
        self.shortest = max(2.2 * frame.scene.em, 0.06 * frame.box.width)

    def strokes(self) -> list[Stroke]:
        found: list[Stroke] = []
        failures = 0
        while (
            len(found) < _MAX_LINES
            and failures < _MAX_FAILURES
            and (colour := self._next_colour()) is not None
        ):
            stroke = self._trace(colour)
            if stroke:
                found.append(stroke)
            else:
                failures += 1
                self.seeds &= np.linalg.norm(self.ink - colour, axis=2) > 0.15 * np.linalg.norm(colour) + 12
        return found

    def _next_colour(self) -> Array | None:
        """The ink that is left in most columns, bold inks first: a pale one could be a bold one's edge."""
        rows, columns = np.nonzero(self.seeds & ~self.claimed)
        if len(rows) < 0.4 * self.shortest:
            return None
        inks = self.ink[rows, columns]
        best: tuple[float, Array | None] = (0, None)
        for ink in inks[:: 1 + len(inks) // 60]:
            length = float(np.linalg.norm(ink))
            alike = np.linalg.norm(inks - ink, axis=1) < 0.15 * length + 6
            spread = len(np.unique(columns[alike]))
            if spread >= 0.3 * self.shortest and spread**0.5 * length > best[0]:
                best = spread**0.5 * length, np.median(inks[alike], axis=0)
        return best[1]

    def _match(self, colour: Array) -> tuple[Array, Array]:
        """How much of the colour each pixel has, and how surely it is the middle of a line of it."""
        length = float(np.linalg.norm(colour))
        share = self.ink @ (colour / length**2).astype(np.float32)
        off_hue = np.sqrt(np.maximum(self.strength**2 - (share * length) ** 2, 0))
        tolerance = 9 + (0.2 if self.frame.scene.surface.lossy else 0.09) * self.strength
        share = np.where(off_hue < 1.7 * tolerance, np.maximum(share, 0), 0).astype(np.float32)
        peak = cv2.dilate(share, np.ones((3, 3), np.uint8))
        fit = np.interp(peak, (0.35, 0.6, 0.88, 1.15, 1.6), (0, 0.45, 1, 1, 0)) * np.exp(
            -0.5 * (off_hue / tolerance) ** 2
        )
        return share, np.where((share > 0.6 * peak) & ~self.claimed, fit, 0).astype(np.float32)

    def _trace(self, colour: Array) -> Stroke | None:
        share, fit = self._match(colour)
        fit[self.frame.lettering] *= 0.25
        gain = np.where(self.claimed, _HIDDEN, fit)
        path = _best_path(gain)
        columns = np.arange(len(path))
        seen = self._own_stretches(
            path, np.where(self.frame.lettering[path, columns], 0, fit[path, columns]), gain
        )
        if seen is None:
            return None
        body = _filled((share > 0.35) & ~self.claimed, self.frame.scene.em)
        weights = np.where(body, np.where(share > 0.35, np.minimum(share, 1), 1), np.minimum(share, 0.35))
        ys, tall = _centres(body, weights, path, seen)
        first, last = int(seen[0]), int(seen[-1])
        slopes = np.gradient(ys, seen) if len(seen) > 1 else np.zeros(1)
        width = float(np.clip(np.percentile(tall / np.hypot(1, slopes), 35), 1, None))
        line = np.interp(np.arange(first, last + 1), seen, ys)
        self._break_gaps(line, seen, path)
        own = self.ink[path[seen], seen]
        true = np.median(
            own[self.strength[path[seen], seen] >= np.percentile(self.strength[path[seen], seen], 60)], axis=0
        )
        bulk = _bulk(weights, line, first, width)
        self._claim(share, body, line, first, width)
        if width > max(9, 0.8 * self.frame.scene.em):
            return None
        red, green, blue = np.clip(self.paper + true, 0, 255).astype(int).tolist()
        return Stroke(
            (red, green, blue), int(self.frame.box.left) + first, line + self.frame.box.top, bulk, width
        )

    def _own_stretches(self, path: Array, fit: Array, gain: Array) -> Array | None:
        """The columns where the path is on this line, and has not leapt to specks or to another line."""
        em = self.frame.scene.em
        on = np.flatnonzero(fit > 0.25)
        if len(on) < 0.5 * self.shortest:
            return None
        covered = (gain[path, np.arange(len(path))] > 0.1) | self.frame.lettering[path, np.arange(len(path))]
        breaks = [0]
        for index, (a, b) in enumerate(pairwise(on.tolist()), 1):
            low, high = sorted((path[a], path[b]))
            bare = (
                np.count_nonzero(
                    ~(gain[low : high + 1, a : b + 1] > 0.05).any(axis=1)
                    & ~self.frame.lettering[low : high + 1, a : b + 1].any(axis=1)
                )
                if high - low > 4
                else 0
            )
            if bare > max(5, 0.6 * em) or np.count_nonzero(~covered[a:b]) > 1.2 * em:
                breaks.append(index)
        parts = [on[a:b] for a, b in pairwise([*breaks, len(on)])]
        main = max(parts, key=lambda part: float(fit[part].sum()))
        if main[-1] - main[0] < self.shortest or len(main) < 0.25 * (main[-1] - main[0]):
            return None
        kept = [
            p
            for p in parts
            if p is main
            or (
                len(p) > 1.5 * em
                and fit[p].mean() > 0.85 * fit[main].mean()
                and _continues(p, main, parts, path)
            )
        ]
        return np.concatenate(kept)

    def _break_gaps(self, line: Array, seen: Array, path: Array) -> None:
        """A long gap is missing data, unless something covers the line there."""
        for a, b in pairwise(seen.tolist()):
            if b - a > 3:
                columns = np.arange(a + 1, b)
                straight = np.clip(line[columns - seen[0]].astype(int), 0, len(self.claimed) - 1)
                covered = self.claimed[straight, columns] | self.frame.lettering[straight, columns]
                if covered.mean() < 0.6 and self.claimed[path[columns], columns].mean() > 0.8:
                    line[columns - seen[0]] = path[columns] + 0.5
                elif np.count_nonzero(~covered) > 2.5 * self.frame.scene.em:
                    line[columns - seen[0]] = np.nan

    def _claim(self, share: Array, body: Array, line: Array, first: int, width: float) -> None:
        drawn = np.zeros(share.shape, np.uint8)
        for a, b in runs(~np.isnan(line)):
            points = np.c_[np.arange(a, b) + first, line[a:b]].astype(np.int32)
            cv2.polylines(drawn, [points], False, 1, max(1, round(width) - 1))
        reach = round(0.45 * self.frame.scene.em)
        around = cv2.dilate(drawn, np.ones((2 * reach + 1, 2 * reach + 1), np.uint8)) > 0
        markers = cv2.morphologyEx(
            (body & around).astype(np.uint8), cv2.MORPH_OPEN, np.ones((round(width) + 2,) * 2, np.uint8)
        )
        near = cv2.dilate(np.maximum(drawn, markers), np.ones((3, 3), np.uint8)) > 0
        edge = cv2.dilate(near.astype(np.uint8), np.ones((3, 3), np.uint8)) > 0
        self.claimed |= (
            (near & (share > 0.02)) | (edge & (share > 0.02) & (share < 0.45)) | (markers > 0) | (drawn > 0)
        )
        self.seeds &= ~(edge & (share > 0.02))


def _continues(part: Array, main: Array, parts: list[Array], path: Array) -> bool:
    """Whether a stretch could be the same line after a gap: it does not start far above or below."""
    if part[0] > main[0]:
        a, b = max(int(p[-1]) for p in parts if p[-1] < part[0]), int(part[0])
    else:
        a, b = int(part[-1]), min(int(p[0]) for p in parts if p[0] > part[-1])
    return bool(abs(int(path[a]) - int(path[b])) < 3 * (b - a) + 6)


def _best_path(gain: Array) -> Array:
    """The row in each column that gathers most gain, paying to move except along the ink (Viterbi)."""
    gains = np.ascontiguousarray(gain.T, np.float32)
    tolls = np.cumsum(np.where(gains > 0.22, 0.004, _CLIMB), axis=1, dtype=np.float32)
    totals = np.zeros_like(gains)
    best = totals[0]
    for column, toll in enumerate(tolls):
        from_above = np.maximum.accumulate(best + toll) - toll
        from_below = np.maximum.accumulate((best - toll)[::-1])[::-1] + toll
        best = totals[column] = np.maximum(from_above, from_below) + gains[column]
    path = np.empty(len(gains), int)
    path[-1] = best.argmax()
    for column in range(len(gains) - 1, 0, -1):
        path[column - 1] = np.argmax(totals[column - 1] - np.abs(tolls[column] - tolls[column, path[column]]))
    return path


def _filled(body: Array, em: float) -> Array:
    """With the holes of hollow markers filled."""
    _, numbers, stats, _ = cv2.connectedComponentsWithStats((~body).astype(np.uint8), connectivity=4)
    small = (stats[:, 2:4].max(axis=1) <= em) & (np.abs(stats[:, 2] - stats[:, 3]) <= 2)
    return np.asarray(body | small[numbers])


def _centres(body: Array, weights: Array, path: Array, columns: Array) -> tuple[Array, Array]:
    """The middle and the height of the run of ink that the path meets in each column."""
    ys, tall = [], []
    for column in columns.tolist():
        low = high = int(path[column])
        while low > 0 and body[low - 1, column]:
            low -= 1
        while high + 1 < len(body) and body[high + 1, column]:
            high += 1
        low = max(low - 1, 0)
        run = weights[low : high + 2, column] + 1e-6
        ys.append(low + 0.5 + float(run @ np.arange(len(run)) / run.sum()))
        tall.append(float(run.sum()))
    return np.array(ys), np.array(tall)


def _bulk(weights: Array, line: Array, first: int, width: float) -> Array:
    size = 2 * round(width / 2 + 2) + 1
    disc = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (size, size)).astype(np.float32)
    around = cv2.filter2D(weights.astype(np.float32), -1, disc, borderType=cv2.BORDER_CONSTANT)
    rows = np.clip(np.nan_to_num(line).astype(int), 0, len(weights) - 1)
    bulk = around[rows, np.arange(first, first + len(line))]
    # Dashes and crossings thin a line, and must not make the rest of it look like markers.
    return np.asarray(np.maximum(bulk, 0.9 * width * size))
