"""The shape of a series as one line of Unicode braille."""

from collections.abc import Sequence

BLANK = 0x2800
# The bit of each dot, from the bottom of the cell up: dots 7, 3, 2, 1 and dots 8, 6, 5, 4.
_LEFT = (0x40, 0x04, 0x02, 0x01)
_RIGHT = (0x80, 0x20, 0x10, 0x08)


def braille_line(values: Sequence[float | None], width: int) -> str:
    """At most `width` cells, whose dots are higher for higher values. A missing value is a gap.

    Each value has a cell where there is room. Otherwise each column of dots shows the mean of a stretch.
    """
    if len(values) <= width:
        columns = [value for value in values for _ in (_LEFT, _RIGHT)]
    else:
        columns = _shrunk(values, 2 * width)
    levels = _levels(columns)
    dots = [0 if level is None else (_RIGHT if i % 2 else _LEFT)[level] for i, level in enumerate(levels)]
    return "".join(chr(BLANK + sum(dots[i : i + 2])) for i in range(0, len(dots), 2))


def _shrunk(values: Sequence[float | None], count: int) -> list[float | None]:
    if len(values) <= count:
        return list(values)
    stretches = (values[i * len(values) // count : (i + 1) * len(values) // count] for i in range(count))
    known = ([value for value in stretch if value is not None] for stretch in stretches)
    return [sum(stretch) / len(stretch) if stretch else None for stretch in known]


def _levels(values: Sequence[float | None]) -> list[int | None]:
    known = [value for value in values if value is not None]
    low, high = min(known, default=0), max(known, default=0)
    top = len(_LEFT) - 1

    def level(value: float) -> int:
        return round(top * (value - low) / (high - low)) if high > low else 1

    return [None if value is None else level(value) for value in values]
