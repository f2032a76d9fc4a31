"""Content rules for scatter plots: correlation, outliers and ranges."""

import statistics
from collections.abc import Iterator

from nlg.content.facts import relations
from nlg.content.facts.base import Fact
from nlg.content.rules.relations import Overlap
from nlg.content.track import Track

FEWEST_POINTS = 3
FEWEST_FOR_OUTLIER = 8
OUTLIER_DEVIATIONS = 2.5  # From the line of best fit.
EXACT_FIT = 1e-9  # Residuals this small are only the noise of arithmetic.
MOST_GROUPS = 12


def scatter_facts(across: Track, up: Track) -> Iterator[Fact]:
    """The correlation, if there can be one, and then the point that least fits it."""
    overlap = Overlap(across, up)
    shared = set(overlap.rows)
    xs, ys = (_standardised(track, shared) for track in (across, up))
    if len(xs) < FEWEST_POINTS or len(set(xs)) < 2 or len(set(ys)) < 2:
        return
    r = max(-1.0, min(1.0, statistics.correlation(xs, ys)))
    yield relations.Correlation(both=overlap.both(0), r=r, count=len(xs))
    slope, intercept = statistics.linear_regression(xs, ys)
    residuals = [y - slope * x - intercept for x, y in zip(xs, ys, strict=True)]
    worst = max(range(len(xs)), key=lambda index: abs(residuals[index]))
    deviation = (sum(residual**2 for residual in residuals) / len(xs)) ** 0.5
    if len(xs) >= FEWEST_FOR_OUTLIER and abs(residuals[worst]) > max(
        OUTLIER_DEVIATIONS * deviation, EXACT_FIT
    ):
        strength = min(1, abs(residuals[worst]) / deviation / (2 * OUTLIER_DEVIATIONS))
        yield relations.Outlier(both=overlap.both(worst), above=residuals[worst] > 0, strength=strength)


def value_range(track: Track) -> relations.Range:
    low, high = (track.cell(track.values.index(value)) for value in (track.low, track.high))
    return relations.Range(low=low, high=high)


def group_facts(track: Track) -> Iterator[Fact]:
    """Compare the groups that the rows' first attribute puts them in."""
    for attribute in () if track.panel.over_time else track.panel.attributes[:1]:
        groups: dict[str, list[float]] = {}
        for row, value in zip(track.keys, track.values, strict=True):
            groups.setdefault(attribute.texts[row], []).append(value)
        groups.pop("", None)
        if not 1 < len(groups) <= min(MOST_GROUPS, len(track) / 2):
            continue
        means = sorted(
            ((name, sum(values) / len(values)) for name, values in groups.items()), key=lambda g: g[1]
        )
        if means[0][1] < means[1][1] and means[-2][1] < means[-1][1]:
            yield relations.GroupAverages(like=track.cell(0), highest=means[-1], lowest=means[0])


def _standardised(track: Track, rows: set[int]) -> list[float]:
    """The values in these rows, scaled so that their squares can neither overflow nor vanish."""
    values = [value for row, value in zip(track.keys, track.values, strict=True) if row in rows]
    size = max(map(abs, values), default=0) or 1
    return [value / size for value in values]
