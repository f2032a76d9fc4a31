"""A whole chart part: sorts its series by the axes that they share, and makes a panel of each group."""

from collections.abc import Iterator
from dataclasses import replace

from recognition.chart import Axis, Chart, ChartError, Mark, Panel, Texts
from recognition.readers import limits
from recognition.readers.documents.drawingml.axes import read_scale
from recognition.readers.documents.drawingml.data import Data
from recognition.readers.documents.drawingml.elements import setting
from recognition.readers.documents.drawingml.fills import Palette
from recognition.readers.documents.drawingml.panels import Plot, curve_panel, labelled_panel
from recognition.readers.documents.drawingml.scatter import scatter_panel
from recognition.readers.documents.drawingml.traces import read_trace
from recognition.readers.documents.office.cells import whole
from recognition.readers.documents.office.package import Element

_MARKS = {
    **dict.fromkeys(("barChart", "bar3DChart", "radarChart"), Mark.BAR),
    **dict.fromkeys(("lineChart", "line3DChart", "stockChart"), Mark.LINE),
    **dict.fromkeys(("areaChart", "area3DChart"), Mark.AREA),
    **dict.fromkeys(("pieChart", "pie3DChart", "doughnutChart", "ofPieChart"), Mark.ARC),
    **dict.fromkeys(("scatterChart", "bubbleChart"), Mark.POINT),
}
_RETOLD = {
    "radarChart": "This is a radar chart, which I describe as if it were bars.",
    "stockChart": "This is a stock chart, which I describe as if it were lines.",
}
# The kinds that Office 2016 added have a format of their own.
_NEWER_KINDS = {
    "boxWhisker": "box and whisker",
    "clusteredColumn": "histogram",
    "funnel": "funnel",
    "regionMap": "map",
    "sunburst": "sunburst",
    "treemap": "treemap",
    "waterfall": "waterfall",
}
_AS_SHARES = "Each stack is drawn stretched to 100 percent, but I give the values behind it."
_HAS_TEXT = "Some of the chart's cells hold text instead of numbers, and I take those as missing."


def chart_from(root: Element, data: Data, palette: Palette, heading: str) -> Chart:
    """The chart that a chartSpace element draws. With no title, it takes its unit from `heading`."""
    area = root.find("chart/plotArea")
    groups = [child for child in area if child.tag in _MARKS] if area is not None else []
    if area is None or not groups:
        raise ChartError(_why_not(root))
    limits.check_table(1, len(area.findall("*/ser")))
    title, *description = data.title_lines(root.find("chart/title/tx")) or [""]
    plots = list(_plots(area, groups, data, palette, " ".join([title or heading, *description])))
    if not plots:
        raise ChartError("It has no numbers in it.")
    if not title and root.find("chart/title") is not None and len(plots) == len(plots[0].traces) == 1:
        title = plots[0].traces[0].name  # What Office shows for a title with no text.
    panels = [_panel(plot) for plot in plots]
    warnings = [_RETOLD[group.tag] for group in groups if group.tag in _RETOLD]
    if any(trace.column.has_text for plot in plots for trace in plot.traces):
        warnings.append(_HAS_TEXT)
    if any(map(_is_stretched, groups)) and not all(map(_holds_shares, panels)):
        warnings.append(_AS_SHARES)
    if len(panels) == 1:
        panel = replace(panels[0], caption=title, description=" ".join(description))
        return Chart((panel,), warnings=tuple(warnings))
    panels = [replace(p, caption=p.series[0].name if len(p.series) == 1 else "") for p in panels]
    return Chart(tuple(panels), Texts(title, " ".join(description)), tuple(warnings))


def _why_not(root: Element) -> str:
    layouts = (series.get("layoutId", "") for series in root.iter("series"))
    kind = next((_NEWER_KINDS[layout] for layout in layouts if layout in _NEWER_KINDS), "")
    kind = kind or ("surface" if next(root.iter("surfaceChart", "surface3DChart"), None) is not None else "")
    if not kind:
        return "It has no numbers in it."
    return f"It is a {kind} chart, and I read only bars, lines, pies and scatter plots."


def _plots(area: Element, groups: list[Element], data: Data, palette: Palette, title: str) -> Iterator[Plot]:
    """A second value axis has other units, so its series are a plot of their own. So is each ring."""
    axes = {setting(axis, "axId"): axis for axis in area if axis.tag.endswith("Ax")}
    sharing: dict[tuple[str, bool], list[Element]] = {}
    for group in groups:
        sharing.setdefault((setting(group, "axId[2]"), _MARKS[group.tag] is Mark.POINT), []).append(group)
    labelled_by = area.find("*/ser/cat")
    for together in sharing.values():
        first = together[0]
        traces = [read_trace(s, _mark(group, s), data, palette) for group in together for s in _drawn(group)]
        traces = [trace for trace in traces if any(value is not None for value in trace.column.values)]
        across, up = (read_scale(axes.get(setting(first, f"axId[{n}]")), data) for n in (1, 2))
        if _is_stretched(first):
            up = replace(
                up, axis=Axis(up.axis.title), format=""
            )  # Its percentages are not those of the cells.
        up = up.with_labels_of([trace.element for trace in traces])
        horizontal = setting(first, "barDir") == "bar"
        stacked = any(setting(group, "grouping") in ("stacked", "percentStacked") for group in together)
        for part in [[trace] for trace in traces] if _MARKS[first.tag] is Mark.ARC else [traces]:
            if part:
                yield Plot(part, across, up, data, palette, title, labelled_by, horizontal, stacked)


def _drawn(group: Element) -> list[Element]:
    series = sorted(group.findall("ser"), key=lambda element: whole(setting(element, "order")))
    return series[:1] if group.tag in ("pieChart", "pie3DChart", "ofPieChart") else series


def _mark(group: Element, series: Element) -> Mark:
    joined = setting(group, "scatterStyle") not in ("", "marker") and series.find("spPr/ln/noFill") is None
    return Mark.LINE if joined else _MARKS[group.tag]


def _panel(plot: Plot) -> Panel:
    if any(trace.element.find("yVal") is None for trace in plot.traces):
        return labelled_panel(plot)
    columns = [plot.data.numbers(trace.element.find("xVal")) for trace in plot.traces]
    if any(column.has_text or not column.values for column in columns):
        return labelled_panel(plot)  # Office then spaces the points evenly, as in a line chart.
    curves = curve_panel(plot, columns) if all(trace.mark is Mark.LINE for trace in plot.traces) else None
    return curves or scatter_panel(plot, columns)


def _is_stretched(group: Element) -> bool:
    return setting(group, "grouping") == "percentStacked"


def _holds_shares(panel: Panel) -> bool:
    """Whether each row already adds up to 100, give or take rounding."""
    rows = zip(*(series.values for series in panel.series), strict=True)
    return all(abs(sum(filter(None, row)) - 100) <= 2 for row in rows)
