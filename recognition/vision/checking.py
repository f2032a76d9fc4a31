"""Check each printed value against the size of its mark, and repair what was misread."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

from recognition.vision.layout.scale import round_to_grain
from recognition.vision.plot import Cell
from recognition.vision.text.figures import read_figure
from recognition.vision.text.word import Word

_SLACK = 2.0  # Pixels that a mark may be off: edges are snapped to pixels, and outlines blur them.
_CLEAR_PRINT = 0.98  # The speller is almost never wrong when it is this sure.


@dataclass(frozen=True)
class Measure:
    """A value worked out from pixels, and what one pixel is worth there."""

    value: float
    grain: float
    slack: float = _SLACK
    usual_step: float = inf  # Among labels such as 5.7, a 6 is 6.0.

    def rounded(self) -> float:
        """With no more digits than its pixels can tell, or than the chart prints."""
        is_whole = self.usual_step == 1 and abs(self.value) >= 10
        return round_to_grain(round(self.value) if is_whole else self.value, self.grain)

    def allows(self, value: float, step: float) -> bool:
        """Whether a label rounded to `step` could be this mark's."""
        rounding = 0.5 * min(step, self.usual_step)
        return abs(value - self.value) <= self.slack * self.grain + rounding + 0.005 * abs(value)


def agreed_value(word: Word, measure: Measure) -> float | None:
    """The label's value, with any lost point, minus sign or multiple put back, if the mark allows it."""
    if not (figure := word.figure):
        return None
    for sign in (1, -1):
        if measure.allows(sign * figure.value, figure.step):
            return sign * figure.value + 0.0
    # Against a mark only a few pixels long, almost any number could be made to fit.
    if figure.value and abs(measure.value) > 3 * measure.slack * measure.grain:
        for factor in (0.1, 0.01, 1e-3, 1e3, 1e6, 1e9, 1 / figure.multiple):
            value = abs(figure.value) * factor * (1 if measure.value > 0 else -1)
            lost_point = factor >= 1 or figure.decimals == 0 or factor == 1 / figure.multiple
            # Two labels run together can look like one with a lost point, but with too many decimals.
            too_fine = factor < 1 and figure.step * factor < 0.05 * measure.usual_step < inf
            if (
                lost_point
                and not too_fine
                and measure.allows(value, min(figure.step * factor, 0.05 * abs(value)))
            ):
                return float(f"{value:.12g}")
    return None


def settle(cell: Cell, word: Word | None, measure: Measure | None) -> None:
    """Give a cell the value that its label and its mark best support."""
    cell.word = word
    figure = word.figure if word else None
    if measure is None:
        cell.value, cell.printed = (figure.value, True) if figure else (None, False)
    elif word and (value := agreed_value(word, measure)) is not None:
        cell.value, cell.printed = value, True
        if word.text[0] in "<>":  # A bound, and not the value itself.
            cell.printed = False
    elif word and figure and word.confidence >= _CLEAR_PRINT and not _is_fragment(word, measure):
        cell.value, cell.printed, cell.disputed = figure.value, True, True
    else:
        repairs = {v for v, step in _one_slip_away(word.text) if measure.allows(v, step)} if word else set()
        # A repaired digit is still the pixels' word against the print's, so it is spoken with "about".
        cell.value = repairs.pop() if len(repairs) == 1 else measure.rounded()


def figures_among(words: Sequence[Word]) -> list[Word]:
    """The words that are numbers, with crowded labels that were read as one parted again."""
    found = []
    for word in words:
        if word.figure:
            found.append(word)
        elif word.level and not re.search(r"[A-Za-z]{2}", word.text):
            parts = re.finditer(r"[-$€£]?\d{1,3}(?: \d{3}(?!\d))+(?:\.\d+)?|[^\s%]+%?", word.text)
            found += [part for match in parts if (part := word.part(*match.span())).figure]
    return found


def _is_fragment(word: Word, measure: Measure) -> bool:
    """Whether the label looks cut short or run into its neighbour: one digit too few or too many."""
    digits, wanted = re.sub(r"\D", "", word.text.split(".")[0]), str(int(abs(measure.value)))
    lost_decimals = "." not in word.text and measure.usual_step < 1 and digits == wanted
    return lost_decimals or (
        len(digits) != len(wanted) and (wanted[1:2] == digits[:1] or digits[1:2] == wanted[:1])
    )


def _one_slip_away(text: str) -> Iterator[tuple[float, float]]:
    """The value and step of each number that differs from the text by one digit misread, added or lost."""
    for i in range(len(text)):
        for digit in ("", *"0123456789"):
            for repaired in (text[:i] + digit + text[i + 1 :], text[:i] + digit + text[i:]):
                if text[i].isdigit() and (figure := read_figure(repaired)):
                    yield figure.value, figure.step
