"""A whole chart: its panels, the text around them, and our doubts about reading it."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from recognition.chart.panel import Panel

Row = list[str | float | None]


class Point(NamedTuple):
    """The address of one cell of a chart."""

    panel: int
    series: int
    row: int


@dataclass(frozen=True)
class Texts:
    """The text that belongs to a whole chart.

    Of the seven text levels of Demir et al. 2012 (section 7), three are here and four are on `Panel`.
    The title of a chart with one panel is that panel's caption.
    """

    overall_caption: str = ""
    overall_description: str = ""
    notes: tuple[str, ...] = ()  # Text Under Graphic
    source: str = ""
    article: str = ""  # The running text around the chart.


@dataclass(frozen=True)
class Chart:
    """One or more panels, read from any kind of file."""

    panels: tuple[Panel, ...]
    texts: Texts = field(default_factory=Texts)
    warnings: tuple[str, ...] = ()  # Sentences about what was guessed or may be misread.

    @property
    def title(self) -> str:
        return self.texts.overall_caption or (self.panels[0].caption if len(self.panels) == 1 else "")

    def value(self, point: Point) -> float | None:
        return self.panels[point.panel].series[point.series].values[point.row]

    def label(self, point: Point) -> str:
        return self.panels[point.panel].labels.texts[point.row]

    def table(self) -> list[Row]:
        """Rows, header first: a label, then one float or None for each series of each panel."""
        header: Row = [self.panels[0].labels.name]
        width = sum(len(panel.series) for panel in self.panels)
        rows: dict[tuple[str, int], Row] = {}
        for panel in self.panels:
            first = len(header)
            header += [self._column_name(panel, series.name) for series in panel.series]
            # A label may repeat, so panels share a row only at the same occurrence of it.
            seen: Counter[str] = Counter()
            for index, label in enumerate(panel.labels.texts):
                row = rows.setdefault((label, seen[label]), [label, *[None] * width])
                row[first : len(header)] = [series.values[index] for series in panel.series]
                seen[label] += 1
        return [header, *rows.values()]

    def _column_name(self, panel: Panel, name: str) -> str:
        if len(self.panels) == 1 or panel.caption in ("", name):
            return name
        return f"{panel.caption}: {name}" if name else panel.caption
