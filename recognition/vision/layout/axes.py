"""Value axes: rows or columns of evenly stepped numbers, fitted to the gridlines or ticks beside them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import numpy as np

from recognition.vision.geometry import Array, Box, Span, clusters, runs
from recognition.vision.layout.scale import Scale, fit_scale
from recognition.vision.layout.surface import Surface, thin_rows
from recognition.vision.text.word import Word, box_of, usual_size

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--", "^ ")


@dataclass(frozen=True, eq=False)
class ValueAxis:
    """An axis and the tick labels that it was fitted to."""

    horizontal: bool
    scale: Scale
    ticks: tuple[Word, ...]
    values: tuple[float, ...]  # Of the ticks, ascending.
    words: tuple[Word, ...]  # The ticks, and any misread ones in line with them.
    ruled: bool  # Fitted to gridlines or tick marks, and so exact to a pixel.

    @property
    def box(self) -> Box:
        return box_of(self.ticks)

    @property
    def span(self) -> Span:
        return Span(*sorted(self.scale.pixel(value) for value in (self.values[0], self.values[-1])))

    @property
    def step(self) -> float:
        """Pixels from one tick to the next."""
        return median(abs(self.scale.pixel(a) - self.scale.pixel(b)) for a, b in pairwise(self.values))

    @property
    def unit(self) -> str:
        units = Counter(tick.figure.unit for tick in self.ticks if tick.figure and tick.figure.unit)
        return units.most_common(1)[0][0] if units else ""


def find_axes(surface: Surface, words: Sequence[Word], horizontal: bool) -> list[ValueAxis]:
    """Every axis that runs one way, those with most ticks first."""
    level = [word for word in words if word.level or horizontal]
    if horizontal:
        level = [part for word in level for part in _numbers_in(word)]
    numbers = [word for word in level if word.figure or re.fullmatch(r"10-?\d+", _as_power(word))]
    fits = [fit for line in _lines(numbers, horizontal) for fit in _fits(surface, line, horizontal)]
    axes: list[ValueAxis] = []
    for ticks, scale in sorted(fits, key=lambda fit: -len(fit[0])):
        if not any(tick in axis.words for axis in axes for tick in ticks):
            axes.append(_axis(surface, ticks, scale, level, horizontal))
    return axes


def _numbers_in(word: Word) -> list[Word]:
    """Crowded ticks are read as one phrase."""
    if word.figure or not word.level or not re.fullmatch(r"[^A-Za-z]+|(\S+[kKMB] ?)+", word.text):
        return [word]
    found = re.finditer(r"[^\s\d]?\d{1,3}(?: 000| [1-9][05]0(?= \d+ \d{3}|$))+|\S+", word.text)
    return [word.part(*match.span()) for match in found]


def _lines(words: list[Word], horizontal: bool) -> Iterator[list[Word]]:
    """Sets of words in line with each other, by either edge or by their middles."""
    slack = 0.35 * usual_size(words)
    edges = ("top", "y") if horizontal else ("right", "left", "x")
    seen = set()
    for edge in edges:
        for line in clusters(words, lambda word, edge=edge: getattr(word.box, edge), slack):  # type: ignore[misc]
            if len(line) >= 2 and frozenset(line) not in seen:
                seen.add(frozenset(line))
                yield line


def _position(word: Word, horizontal: bool) -> float:
    if horizontal:
        return word.anchor
    return word.box.top + 0.37 * word.size if re.search("[,gjpqy]", word.text) else word.box.y


def _fits(surface: Surface, line: list[Word], horizontal: bool) -> Iterator[tuple[dict[Word, float], Scale]]:
    """The axes in one line of numbers: panels above one another put several there."""
    powers = [word for word in line if _is_power(surface, word)]
    if len(powers) >= 2:
        values = {word: 10.0 ** int(_as_power(word)[2:]) for word in powers}
    else:
        values = {word: word.figure.value for word in line if word.figure}
    slack = max(2.0, (0.45 if horizontal else 0.25) * usual_size(line))
    while len(values) >= 2:
        words = list(values)
        points = [(_position(word, horizontal), values[word]) for word in words]
        found = [fit for fit in (fit_scale(points, slack), fit_scale(points, slack, logarithmic=True)) if fit]
        if not found:
            return
        scale, agreeing = max(found, key=lambda fit: len(fit[1]) + 0.5 * (bool(powers) == fit[0].logarithmic))
        ticks = {words[i]: values.pop(words[i]) for i in agreeing}
        if (scale.slope > 0) == horizontal and _is_stepped(sorted(ticks.values()), scale):
            yield ticks, scale
        elif len(ticks) == 2:
            return


def _is_stepped(values: list[float], scale: Scale) -> bool:
    """Ticks come in even, round steps. Values printed beside marks fit a scale too, but do not."""
    if len(set(values)) < len(values):
        return False
    if scale.logarithmic:
        return values[-1] >= 10 * values[0] and all(
            len(f"{v:e}".split("e")[0].rstrip("0.")) == 1 for v in values
        )
    steps = np.diff(values)
    step = float(np.median(steps) if len(steps) > 2 else steps.min())
    even = np.abs(steps / step - np.round(steps / step)) < 0.02
    is_round = len(f"{step:.4e}".split("e")[0].replace(".", "").rstrip("0")) <= 2
    if len(values) == 2:
        return is_round and values[0] == 0
    on_grid = abs(values[0] / step - round(values[0] / step)) < 0.02
    return bool(
        even.mean() >= 0.75 and steps.max() < 4.5 * step and (len(values) > 3 or (is_round and on_grid))
    )


def _as_power(word: Word) -> str:
    return word.text.translate(_SUPERSCRIPTS).replace("°", "0")


def _is_power(surface: Surface, word: Word) -> bool:
    """Whether "103" is ten cubed: the foot of its last digit is raised."""
    if not re.fullmatch(r"10-?\d\d?", _as_power(word)):
        return False
    contrast = surface.contrast[word.box.slices]
    last = contrast[:, -max(2, contrast.shape[1] // 5) :]
    rows = np.flatnonzero((last > 0.4 * contrast.max(initial=0)).any(axis=1))
    return bool(rows.size and rows[-1] + 1 < 0.8 * len(contrast))


def _axis(
    surface: Surface, ticks: dict[Word, float], scale: Scale, words: list[Word], horizontal: bool
) -> ValueAxis:
    order = sorted(ticks, key=lambda tick: ticks[tick])
    values = [ticks[tick] for tick in order]
    box, em = box_of(order), usual_size(order)
    # The labels at the ends are often nudged inwards.
    inner = [(_position(tick, horizontal), ticks[tick]) for tick in order[1:-1]]
    if len(inner) > 2 and (fit := fit_scale(inner, max(2, 0.25 * em), scale.logarithmic)):
        scale = fit[0]
    ruled = _on_rules(surface, box, scale, values, em, horizontal)
    scale = ruled or scale
    step = box.span(horizontal).length / (len(order) - 1)
    reach = box.grown(1.2 * step, 0) if horizontal else box.grown(0, 1.2 * step)
    strays = [
        w for w in words if w not in ticks and reach.holds(w.box) and re.fullmatch(r"[^A-Za-z]*\w?", w.text)
    ]
    # Plotting libraries print a factor common to all ticks, such as 1e6, at the end of the axis.
    for word in words:
        if (factor := re.fullmatch(r"[1l]e(-?\d\d?)", word.text)) and word.box.gap(
            order[-1].box
        ) < step + 3 * em:
            times = 10.0 ** int(factor[1])
            scale, values = Scale(scale.slope * times, scale.offset * times), [v * times for v in values]
            strays.append(word)
            break
    return ValueAxis(horizontal, scale, tuple(order), tuple(values), (*order, *strays), ruled is not None)


def _on_rules(
    surface: Surface, box: Box, scale: Scale, values: list[float], em: float, horizontal: bool
) -> Scale | None:
    """The scale through the gridlines or tick marks, since labels may be set a little to one side of them."""
    pixels = surface.pixels.swapaxes(0, 1)[:, ::-1] if horizontal else surface.pixels
    edge = round(len(surface.pixels) - box.top if horizontal else box.right) + 1
    expected = [scale.pixel(value) for value in values]
    reach = min(em, 0.4 * min(abs(a - b) for a, b in pairwise(expected)))
    thin = np.minimum(thin_rows(pixels[:, edge : edge + round(22 * em)], 2 if em < 20 else 3), 30)
    if thin.shape[1] < em:
        return None
    for strength, least in ((thin.mean(axis=1), 0.7), (thin[:, : round(em)].mean(axis=1), 4)):
        rules = _peaks(strength, least)
        offsets = [rule - pixel for pixel in expected for rule in rules if abs(rule - pixel) <= reach]
        options = [
            [
                (r, v)
                for p, v in zip(expected, values, strict=True)
                for r in rules
                if abs(r - p - offset) <= 1.3
            ]
            for offset in sorted(offsets, key=abs)
        ]
        best = max(options, key=len, default=[])
        if len(best) >= max(2, 0.55 * len(values)) and (fit := fit_scale(best, 1.2, scale.logarithmic)):
            return fit[0]
    return None


def _peaks(strength: Array, least: float) -> list[float]:
    """The centre of each thin band that stands out from the rest."""
    bands = [(a, b) for a, b in runs(strength > max(least, 2.5 * float(np.median(strength)))) if b - a <= 5]
    return [float(np.average(np.arange(a, b) + 0.5, weights=strength[a:b])) for a, b in bands]
