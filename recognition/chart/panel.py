"""One plot of a chart: its records and how they are drawn."""

from dataclasses import dataclass, field
from functools import cached_property

from recognition.chart.design import Axis, Channel, Detail, Kind, Provenance
from recognition.chart.fields import Labels, LabelType, Series


@dataclass(frozen=True)
class Panel:
    """Records in wide form: row `i` is `labels.texts[i]` with value `i` of each series and attribute.

    Time runs forward; other rows stand in the order drawn. A scatter plot's rows are its points, named
    by `labels` (or numbered from 1, with channel NONE), with one ACROSS series and a POSITION series.
    """

    kind: Kind
    labels: Labels
    series: tuple[Series, ...]
    attributes: tuple[Labels, ...] = ()  # More about each row, such as a country's continent.
    series_title: str = ""  # What the series are: the title of the legend.
    total_rows: frozenset[int] = frozenset()  # "Total", "World", "Average": never ranked or summed.
    details: tuple[Detail, ...] = ()

    label_axis: Axis = field(default_factory=Axis)  # A scatter plot's horizontal axis.
    value_axis: Axis = field(default_factory=Axis)  # Its title is the Dependent Axis Label text level.
    horizontal: bool = False  # Bars run sideways, with their labels down the side.
    stacked: bool = False
    drawn: bool = False  # False for a bare table, whose kind and layout are our own choice.

    caption: str = ""
    description: str = ""
    text_in_graphic: str = ""

    def __len__(self) -> int:
        return len(self.labels.texts)

    @property
    def over_time(self) -> bool:
        return self.labels.type is LabelType.TIME

    @cached_property
    def plotted(self) -> tuple[int, ...]:
        """The series to compare with each other: those on the value axis, less a total beside its parts."""
        on_axis = [i for i, series in enumerate(self.series) if series.channel is Channel.POSITION]
        return tuple([i for i in on_axis if not self.series[i].is_total] or on_axis)

    def series_on(self, channel: Channel) -> int | None:
        """The first series that this channel shows."""
        return next((i for i, series in enumerate(self.series) if series.channel is channel), None)

    def known(self, series: int) -> list[tuple[int, float]]:
        """Each row and value of a series, leaving out total rows and missing values."""
        values = enumerate(self.series[series].values)
        return [(row, value) for row, value in values if value is not None and row not in self.total_rows]

    def detail(self, series: int, row: int) -> Detail:
        """All that is special about a cell, its row's details included."""
        found = [*self._details_at.get((row, series), ()), *self._details_at.get((row, None), ())]
        return Detail(
            row,
            series,
            highlighted=any(d.highlighted for d in found),
            colour=next((d.colour for d in found if d.colour), self.series[series].colour),
            annotation=next((d.annotation for d in found if d.annotation), ""),
            footnote=next((d.footnote for d in found if d.footnote), ""),
            estimated=any(d.estimated for d in found),
            forecast=any(d.forecast for d in found),
            provenance=next((d.provenance for d in found if d.provenance), self.series[series].provenance),
        )

    def is_measured(self, series: int, row: int) -> bool:
        """Whether a value was measured from pixels, and so needs "about"."""
        return self.detail(series, row).provenance is Provenance.MEASURED

    @cached_property
    def _details_at(self) -> dict[tuple[int, int | None], list[Detail]]:
        index: dict[tuple[int, int | None], list[Detail]] = {}
        for detail in self.details:
            index.setdefault((detail.row, detail.series), []).append(detail)
        return index
