"""A scatter or bubble chart as a panel, with a row for each point."""

from dataclasses import replace

from recognition.chart import Channel, ChartError, Detail, Kind, Labels, Panel
from recognition.readers import limits
from recognition.readers.documents.drawingml.axes import Scale
from recognition.readers.documents.drawingml.data import Column
from recognition.readers.documents.drawingml.panels import Plot
from recognition.readers.documents.drawingml.traces import Trace, details_of


def scatter_panel(plot: Plot, columns: list[Column]) -> Panel:
    """`columns` holds each series' x. Where there are several series, each becomes a group of points."""
    first = plot.traces[0]
    points: list[tuple[Trace, int]] = []
    across: list[float | None] = []
    sizes: list[float | None] = []
    details: list[Detail] = []
    for trace, xs in zip(plot.traces, columns, strict=True):
        bubbles = dict(enumerate(plot.data.numbers(trace.element.find("bubbleSize")).values))
        special = {detail.row: detail for detail in details_of(trace, 1, plot.palette)}
        for index, (x, y) in enumerate(zip(xs.values, trace.column.values, strict=False)):
            if x is not None and y is not None:
                details += [replace(special[index], row=len(points))] if index in special else []
                points.append((trace, index))
                across.append(x)
                sizes.append(bubbles.get(index))
    if not points:
        raise ChartError("It has no points in it.")
    limits.check_table(len(points), 1)
    x_source, size_source = first.element.find("xVal"), first.element.find("bubbleSize")
    x_column = Column(across, columns[0].format)
    y_column = replace(first.column, values=[trace.column.values[index] for trace, index in points])
    x_name = plot.across.axis.title or plot.data.heading_of(x_source)
    y_name = plot.up.axis.title or (first.name if len(plot.traces) == 1 else "")
    series = [
        replace(plot.across.series(x_name, x_column, ""), channel=Channel.ACROSS),
        replace(plot.up.series(y_name, y_column, ""), colour=first.colour if len(plot.traces) == 1 else None),
    ]
    if any(size is not None for size in sizes):
        column = Column(sizes, plot.data.numbers(size_source).format)
        name = plot.data.heading_of(size_source) or "Size"
        series.append(replace(Scale().series(name, column, ""), channel=Channel.SIZE))
    labels, groups = _names(plot, [trace.name for trace, _ in points], details)
    return Panel(
        Kind.SCATTER,
        labels,
        tuple(series),
        groups,
        details=tuple(details) if labels.channel is Channel.NONE else _without_annotations(details),
        label_axis=plot.across.axis_for(x_column),
        value_axis=plot.up.axis_for(y_column),
        drawn=True,
    )


def _names(plot: Plot, groups: list[str], details: list[Detail]) -> tuple[Labels, tuple[Labels, ...]]:
    """What names each point, and which series it is of."""
    written = tuple(detail.annotation for detail in details if detail.annotation)
    if len(written) == len(groups):
        labels = Labels("", written, channel=Channel.LABEL)
    elif (
        all(groups) and len(set(groups)) == len(groups) > 1
    ):  # A series for each point is a way to name them.
        return Labels("", tuple(groups), channel=Channel.COLOUR), ()
    else:
        labels = Labels("", tuple(str(row + 1) for row in range(len(groups))), channel=Channel.NONE)
    if len(set(groups)) == 1:
        return labels, ()
    legend = tuple((trace.name, trace.colour) for trace in plot.traces if trace.colour)
    return labels, (Labels("", tuple(groups), channel=Channel.COLOUR, colours=legend),)


def _without_annotations(details: list[Detail]) -> tuple[Detail, ...]:
    return tuple(replace(detail, annotation="") for detail in details if detail.highlighted or detail.colour)
