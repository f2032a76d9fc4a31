"""The labels along an axis of categories or time, and the ones that it skips."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from statistics import median

import numpy as np
from rapidfuzz.distance import Levenshtein

from recognition.vision.geometry import Span, clusters
from recognition.vision.layout.scale import fit_scale
from recognition.vision.text.counting import Count, count_of
from recognition.vision.text.spelling import mend_labels
from recognition.vision.text.word import Word, box_of, text_of, usual_size


@dataclass(frozen=True)
class Tick:
    """A label, and the pixel along the axis that it names."""

    position: float
    text: str
    words: tuple[Word, ...] = ()


class Ruler:
    """Ticks in order of position."""

    def __init__(self, ticks: Sequence[Tick]) -> None:
        ticks = sorted(ticks, key=lambda tick: tick.position)
        texts = mend_labels([tick.text for tick in ticks])
        self.ticks = [replace(tick, text=text) for tick, text in zip(ticks, texts, strict=True)]
        counts = _counts(self.ticks)
        # The longest label shows best how the skipped ones are written.
        counted = [(len(text), count) for text, count in zip(texts, counts, strict=True) if count]
        self.count = max(counted, key=lambda found: found[0])[1] if counted else None
        self.places = [(t.position, float(c.place)) for t, c in zip(self.ticks, counts, strict=True) if c]
        self.even = False  # Whether equal distances are equal steps of the count.
        if self.count and len(self.ticks) > 1:
            self._straighten(self.count)
        steps = np.diff([place for _, place in self.places])
        if len(self.places) < max(2, 0.7 * len(self.ticks)) or not ((steps > 0).all() or (steps < 0).all()):
            self.count, self.places = None, []

    @cached_property
    def pitch(self) -> float:
        return median([b.position - a.position for a, b in pairwise(self.ticks)] or [0])

    @property
    def words(self) -> set[Word]:
        return {word for tick in self.ticks for word in tick.words}

    @property
    def span(self) -> Span:
        return Span(self.ticks[0].position, self.ticks[-1].position)

    def place_at(self, position: float) -> float:
        """The count at any pixel, carried on past the first and last ticks."""
        after = int(np.clip(np.searchsorted([x for x, _ in self.places], position), 1, len(self.places) - 1))
        (x0, n0), (x1, n1) = self.places[after - 1 : after + 1]
        return n0 + (position - x0) * (n1 - n0) / max(x1 - x0, 1e-6)

    def label_at(self, position: float, slack: float) -> str:
        """The label for a mark, printed or skipped; "" if there is no telling."""
        nearest = min(self.ticks, key=lambda tick: abs(tick.position - position))
        if self.count:
            place = self.place_at(position)
            if (
                round(place) == round(self.place_at(nearest.position))
                and abs(nearest.position - position) <= 2 * slack
            ):
                return nearest.text
            if abs(place - round(place)) <= max(0.15, abs(self.place_at(position + slack) - place)):
                return self.count.write(round(place))
        return nearest.text if abs(nearest.position - position) <= slack else ""

    def every_step(self, span: Span) -> list[Tick]:
        """A tick for each whole step of an even count within a span."""
        if not (self.count and self.even):
            return [tick for tick in self._with_skipped() if span.holds(tick.position)]
        first, last = self.place_at(span.low), self.place_at(span.high)
        printed = {round(self.place_at(tick.position)): tick.text for tick in self.ticks}
        low, high = sorted((first, last))
        stride = 1 + int((high - low) / max(span.length, 1))  # No finer than the pixels.
        ticks = [
            Tick(span.low + (n - first) * span.length / (last - first), printed.get(n) or self.count.write(n))
            for n in range(int(np.ceil(low)), int(np.floor(high)) + 1, stride)
        ]
        return sorted(ticks, key=lambda tick: tick.position)

    def _with_skipped(self) -> list[Tick]:
        """In a count with breaks, the steps between those labels that are the usual number apart."""
        strides = [round(b[1] - a[1]) for a, b in pairwise(self.places)]
        usual, times = Counter(strides).most_common(1)[0] if strides else (1, 0)
        if not self.count or times < max(6, 0.6 * len(strides)) or not 1 < usual <= self.pitch / 2:
            return self.ticks
        skipped = [
            Tick(x0 + (x1 - x0) * step / usual, self.count.write(round(n0) + step))
            for (x0, n0), (x1, n1) in pairwise(self.places)
            for step in range(1, usual)
            if n1 - n0 == usual
        ]
        return sorted([*self.ticks, *skipped], key=lambda tick: tick.position)

    def _straighten(self, count: Count) -> None:
        """Where the count runs evenly, let the many ticks put right the few that are misread or nudged."""
        gaps = [b.position - a.position for a, b in pairwise(self.ticks)]
        fit = fit_scale(self.places, max(2.5, min(0.12 * median(gaps), 6)))
        if not fit or len(fit[1]) < max(2, 0.66 * len(self.ticks)) or (len(fit[1]) == 2 < len(self.ticks)):
            return
        scale, agreeing = fit
        ticks = []
        for tick in self.ticks:
            own = next((place for x, place in self.places if x == tick.position), None)
            guess = round(scale.value(tick.position))
            if own is not None and abs(scale.pixel(own) - tick.position) < min(0.4 * median(gaps), 25):
                short = count.unit == "year" and len(tick.text.rstrip("*")) < 4
                ticks.append(
                    Tick(scale.pixel(own), count.write(int(own)) if short else tick.text, tick.words)
                )
            elif (
                _is_misread(tick.text, count.write(guess))
                and len(agreeing) > 3
                and not self._in_order(tick, own)
            ):
                ticks.append(Tick(scale.pixel(guess), count.write(guess), tick.words))
            else:
                return  # A true break in the count, as in 1990, 2000, 2010, 2011, 2012.
        self.ticks, self.even = list({tick.position: tick for tick in ticks}.values()), True
        self.places = [(tick.position, float(round(scale.value(tick.position)))) for tick in self.ticks]

    def _in_order(self, tick: Tick, place: float | None) -> bool:
        others = [(x, n) for x, n in self.places if x != tick.position]
        signs = {np.sign((x - tick.position) * (n - place)) for x, n in others} if place is not None else {0}
        return len(signs) == 1 and 0 not in signs


def _is_misread(text: str, expected: str) -> bool:
    return Levenshtein.distance(text.rstrip("*"), expected) <= max(1, len(expected) // 2)


def _counts(ticks: list[Tick]) -> list[Count | None]:
    """Each tick's place in the one sequence that most of them belong to."""
    counts = [count_of(tick.text) for tick in ticks]
    if any(count and count.unit == "year" for count in counts):  # Among years, "05" has lost its apostrophe.
        counts = [
            count_of(f"'{t.text}") if re.fullmatch(r"\d\d", t.text) else c
            for t, c in zip(ticks, counts, strict=True)
        ]
    units = Counter(count.unit for count in counts if count)
    unit = units.most_common(1)[0][0] if units else ""
    kept = [count if count and count.unit == unit else None for count in counts]
    if unit == "month alone":  # The months wrap round.
        latest = -1
        for index, count in enumerate(kept):
            if count:
                latest += (count.place - latest - 1) % 12 + 1
                kept[index] = count._replace(place=latest)
    return kept


def label_rows(words: Sequence[Word]) -> list[list[Word]]:
    """Words that hang from one line, as the labels under an axis do, from the top down."""
    em = usual_size(words)
    rows = clusters([word for word in words if word.level], lambda word: word.box.y, 0.3 * em)
    for turned in clusters([word for word in words if not word.level], lambda word: word.box.top, 0.7 * em):
        top = median(word.box.top for word in turned)
        # A short label among slanted ones passes for level.
        alongside = [row for row in rows if len(row) < len(turned) and abs(box_of(row).top - top) < 0.8 * em]
        rows = [row for row in rows if row not in alongside] + [
            turned + [w for row in alongside for w in row]
        ]
    return sorted(rows, key=lambda row: median(word.box.top for word in row))


def ticks_from_row(row: Sequence[Word], words: Sequence[Word]) -> list[Tick]:
    """A tick for each label of a row, with crowded labels parted and wrapped ones joined."""
    labels = [[part] for word in row for part in _counted_parts(word)]
    for word in sorted((w for w in words if w not in row and w.level), key=lambda w: w.box.top):
        under = [label for label in labels if _wraps(label, word)]
        if len(under) == 1:
            under[0].append(word)
    if (
        len(labels) > 3
        and all(label[0].figure for label in labels)
        and sum(len(label) > 1 for label in labels) == 1
    ):
        labels = [label[:1] for label in labels]  # What stands under one number is the axis's title.
    ticks = [Tick(label[0].anchor, text_of(label), tuple(label)) for label in labels]
    # Keep the words that were parted, so that they count as explained.
    return [
        replace(tick, words=(*tick.words, *(w for w in row if w.box.holds(tick.words[0].box))))
        for tick in ticks
    ]


def _wraps(label: list[Word], word: Word) -> bool:
    last = label[-1]
    centred = abs(word.box.x - last.box.x) < 0.7 * last.size
    return (
        last.level and centred and 0.7 * last.size < word.box.y - last.box.y < 1.5 * max(last.size, word.size)
    )


def _counted_parts(word: Word) -> list[Word]:
    """The labels in "2010 2011 2012", or the word itself."""
    if not word.level:
        return [word]
    for pattern in (
        r"(?:19|20)\d\d(?:[/-]\d\d(?:\d\d)?(?!\d))?\**|['’‘]?\d\d(?:/\d\d)?\**",
        r"[A-Za-z]\w{1,8}\.? ?['’‘]?(?:\d{4}|\d\d)\**",
        r"\S+",
    ):
        matches = list(re.finditer(pattern, word.text))
        rest = re.sub(pattern, "", word.text).strip()
        counts = [count_of(match[0]) for match in matches]
        spaced = " " in word.text or len(word.text) >= 8
        if (
            len(matches) > 1
            and not rest
            and spaced
            and all(counts)
            and not count_of(word.text)
            and not word.figure
        ):
            return [word.part(*match.span()) for match in matches]
        if len(matches) > 1 and not rest and all(len(match[0]) == 4 for match in matches) and all(counts):
            return [word.part(*match.span()) for match in matches]
    return [word]
