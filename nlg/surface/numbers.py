"""Numbers in digits, for the eye or a screen reader."""

import math
import re
from decimal import Decimal

from nlg.surface.grammar import singular_of
from recognition.chart import Unit

SCALES = {1e6: "million", 1e9: "billion", 1e12: "trillion"}
ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
SIGNIFICANT_DIGITS = 3  # Of a derived number: within half a percent, and easy to hold by ear.
TINY = 0.01  # Below this, the leading zeros leave room for only two.
FLOAT_DIGITS = 15  # Any more are the noise of binary arithmetic.
MOST_DECIMALS = 6  # A cell with more is the result of a formula, and nobody wants to hear it all.
MOST_TYPED_DIGITS = 7
FEW_DECIMALS = 3
LONGEST_WHOLE = 1e21  # From here on, powers of ten are clearer than digits.
SMALLEST_PLAIN = 1e-9


def digits(number: float) -> str:
    """Every digit, grouped in thousands: "42,295.5", "minus 3"."""
    if not math.isfinite(number):
        return "a number too large to say"
    size = abs(number)
    if size >= LONGEST_WHOLE or 0 < size < SMALLEST_PLAIN:
        mantissa, exponent = f"{size:.3e}".split("e")
        text = f"{digits(float(mantissa))} times 10 to the power {digits(int(exponent))}"
    else:
        text = f"{Decimal(f'{size:.{FLOAT_DIGITS}g}'):,f}"
    return f"minus {text}" if number < 0 else text


def significant(number: float, places: int = SIGNIFICANT_DIGITS) -> float:
    return float(f"{number:.{places}g}")


def sensible(number: float) -> float:
    """A derived number, rounded: 12.3, 0.0456, 42,295, 3,630,000."""
    if abs(number) < TINY:
        return significant(number, 2)
    return float(round(number)) if 100 <= abs(number) < 100_000 else significant(number)


def without_noise(number: float) -> float:
    """A sum or difference of cells, less the error of binary arithmetic: 0.3 for 0.1 + 0.2."""
    return (
        significant(number, FLOAT_DIGITS)
        if abs(number) >= 1e6
        else significant(number, 9 + (abs(number) >= 1) * 2)
    )


def manageable(number: float, *, derived: bool) -> float:
    """The number, or if it has more decimals than anyone typed, a shorter one."""
    typed = number == round(number, MOST_DECIMALS) == significant(number, MOST_TYPED_DIGITS)
    if (typed and not derived) or number in (round(number, FEW_DECIMALS), significant(number, 4)):
        return number
    if derived:
        return sensible(number)
    return round(number, 2) if abs(number) >= 10 else significant(number, 4)


def scaled(number: float, scale: float = 1.0, *, rounded: bool = False, in_full: bool = False) -> str:
    """A number with its scale. Thousands are multiplied out, because nobody says "4,200 thousand".

    With `in_full`, a round number keeps its zeros, to match others that are not round.
    """
    if number == 0:
        return "0"
    if scale in SCALES and not (rounded and abs(number) < 1):
        return f"{digits(sensible(number) if rounded else number)} {SCALES[scale]}"
    if rounded:
        number = sensible(number) if scale == 1 else significant(number)
    whole = significant(number * scale, FLOAT_DIGITS)
    # "2.54 billion" is as exact as "2,540,000,000", and easier.
    if (size := _scale_of(whole)) and is_round(whole) and not in_full:
        return f"{digits(whole / size)} {SCALES[size]}"
    return digits(whole)


def is_round(number: float) -> bool:
    """Whether a number needs no word for its scale, or at most two decimals with one."""
    size = _scale_of(number)
    return not size or significant(number, FLOAT_DIGITS) % (size / 100) == 0


def _scale_of(number: float) -> float | None:
    return next((size for size in SCALES if size <= abs(number) < size * 1000), None)


def unit_after(figure: str, unit: Unit, *, difference: bool = False) -> str:
    """The unit's name as it follows this figure. Percentages differ by percentage points."""
    name = "percentage points" if difference and unit.is_percent else unit.name
    # "5 2018 dollars" would run two numbers together.
    name = re.sub(r"^((?:19|20)\d\d) (.+)", r"\2 at \1 prices", name)
    if figure not in ("1", "minus 1"):
        return name
    words = name.split()
    for place, word in enumerate(words):
        if singular := singular_of(word):
            return " ".join([*words[:place], singular, *words[place + 1 :]])
    return name


def ordinal(rank: int) -> str:
    """ "third", "21st"."""
    if 1 <= rank <= len(ORDINALS):
        return ORDINALS[rank - 1]
    suffix = "th" if rank % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(rank % 10, "th")
    return f"{rank:,}{suffix}"
