"""The series that share a pair of axes, as a panel."""

from dataclasses import dataclass, replace

from recognition.chart import Axis, Channel, Detail, Kind, Labels, LabelType, Mark, Panel, Series
from recognition.chart.labelling import in_time_order, labels_from, with_rows
from recognition.chart.text import split_footnote
from recognition.chart.totals import with_totals
from recognition.readers import limits
from recognition.readers.documents.drawingml import formats
from recognition.readers.documents.drawingml.axes import Scale
from recognition.readers.documents.drawingml.data import Column, Data
from recognition.readers.documents.drawingml.fills import Palette, is_grey
from recognition.readers.documents.drawingml.traces import Trace, details_of
from recognition.readers.documents.office.package import Element

_KINDS = {Mark.BAR: Kind.BAR, Mark.ARC: Kind.PIE}


@dataclass(frozen=True)
class Plot:
    """Series drawn together, and all that is needed to read them."""

    traces: list[Trace]
    across: Scale
    up: Scale
    data: Data
    palette: Palette
    title: str
    first_labels: Element | None  # Those of the whole chart, for series that have none.
    horizontal: bool
    stacked: bool


def labelled_panel(plot: Plot) -> Panel:
    """Bars, lines, areas or slices, which all take the labels of the first series that has any."""
    sources = (source for trace in plot.traces for source in trace.element.iterchildren("cat", "xVal"))
    source = next(sources, plot.first_labels)
    levels = plot.data.labels(source, plot.across.format)
    count = max(len(levels), *(len(trace.column.values) for trace in plot.traces))
    limits.check_table(count, len(plot.traces))
    texts = [" ".join(filter(None, label)) for label in levels] + [""] * (count - len(levels))
    series = [_series(plot, trace) for trace in plot.traces]
    series = [replace(s, values=s.values + (None,) * (count - len(s.values))) for s in series]
    # A range often has room for rows to come.
    rows = [row for row in range(count) if texts[row] or any(s.values[row] is not None for s in series)]
    parted = list(enumerate(map(split_footnote, texts)))
    details = [d for index, trace in enumerate(plot.traces) for d in details_of(trace, index, plot.palette)]
    details += [Detail(row, footnote=mark) for row, (_, mark) in parted if mark]
    name = plot.across.axis.title or plot.data.heading_of(source)
    numbered = tuple(text or str(row + 1) for row, (text, _) in parted)
    panel = with_rows(_panel(plot, Labels(name, numbered), series, details), rows)
    panel = replace(panel, labels=labels_from(name, panel.labels.texts))
    # Sideways bars are drawn from the bottom up, unless their axis is reversed.
    if plot.horizontal != plot.across.reversed and panel.labels.type is LabelType.CATEGORY:
        panel = with_rows(panel, range(len(panel))[::-1])
    return with_totals(in_time_order(panel))


def curve_panel(plot: Plot, columns: list[Column]) -> Panel | None:
    """A scatter chart that is used as a line chart, given each series' x; None if its lines double back."""
    runs = [[x for x in column.values if x is not None] for column in columns]
    if any(sorted(set(run)) not in (run, run[::-1]) for run in runs):
        return None
    xs = sorted({x for run in runs for x in run})
    limits.check_table(len(xs), len(plot.traces))
    row_of = {x: row for row, x in enumerate(xs)}
    series, details = [], []
    for index, (trace, column) in enumerate(zip(plot.traces, columns, strict=True)):
        whole = _series(plot, trace)
        at = dict(zip(column.values, whole.values, strict=False))
        series.append(replace(whole, values=tuple(at.get(x) for x in xs)))
        places = {point: row_of[x] for point, x in enumerate(column.values) if x is not None}
        details += [
            replace(d, row=places[d.row]) for d in details_of(trace, index, plot.palette) if d.row in places
        ]
    texts = [formats.label_of(x, plot.across.format or columns[0].format, plot.data.from_1904) for x in xs]
    name = plot.across.axis.title or plot.data.heading_of(plot.traces[0].element.find("xVal"))
    labels = labels_from(name, texts)
    if labels.type is LabelType.CATEGORY:
        labels = replace(labels, type=LabelType.ORDINAL)
    return with_totals(_panel(plot, labels, series, details))


def _series(plot: Plot, trace: Trace) -> Series:
    greys = sum(is_grey(other.colour) for other in plot.traces)
    hidden = trace.is_invisible and not all(other.is_invisible for other in plot.traces)
    return replace(
        plot.up.series(trace.name, trace.column, plot.title),
        channel=Channel.NONE if hidden else Channel.POSITION,
        mark=None if trace.mark.value == _kind(plot).value or trace.mark is Mark.ARC else trace.mark,
        colour=None if hidden else trace.colour,
        highlighted=greys == len(plot.traces) - 1 > 1 and not is_grey(trace.colour),
    )


def _kind(plot: Plot) -> Kind:
    return _KINDS.get(plot.traces[0].mark, Kind.LINE)


def _panel(plot: Plot, labels: Labels, series: list[Series], details: list[Detail]) -> Panel:
    return Panel(
        _kind(plot),
        labels,
        tuple(series),
        details=tuple(details),
        label_axis=Axis(plot.across.axis.title),
        value_axis=plot.up.axis_for(plot.traces[0].column),
        horizontal=plot.horizontal,
        stacked=plot.stacked and len(series) > 1,
        drawn=True,
    )
