"""Choosing the row for a worked example (Mittal et al. 1998, section 5.6)."""

from collections.abc import Sequence
from itertools import pairwise

from nlg.content.layout import facts
from nlg.content.layout.mappings import Mapping
from recognition.chart import Panel, Point

MOST_EXPLAINED = 3  # Values. An example should be easier to hold than the rule.


def example(panel: Panel, index: int, mappings: Sequence[Mapping]) -> facts.Example | None:
    """The row whose marks stand furthest apart, and so are easiest to tell from each other."""
    shown = [(m, m.series) for m in mappings if m.property.is_spatial and m.series is not None]
    shown = shown[:MOST_EXPLAINED]
    clearances = {}
    for row in range(len(panel)):
        values = [value for _, series in shown if (value := panel.series[series].values[row]) is not None]
        if len(values) == len(shown) > 1 and row not in panel.total_rows:
            gaps = values if panel.stacked else [high - low for low, high in pairwise(sorted(values))]
            clearances[row] = min(gaps)
    if not clearances:
        return None
    row = max(clearances, key=clearances.__getitem__)
    return facts.Example(
        panel=index,
        mappings=tuple(mapping for mapping, _ in shown),
        points=tuple(Point(index, series, row) for _, series in shown),
    )
