"""What the user says about a chart, and how it overrides what a reader found."""

from dataclasses import replace
from typing import NamedTuple

from recognition.chart import Axis, Channel, Chart, ChartError, Detail, Kind, LabelType, Panel, Series
from recognition.chart.dates import parse_period
from recognition.chart.numbers import parse_number
from recognition.chart.text import clean_label, listed
from recognition.readers.naming import find_name, split_names
from recognition.readers.stated_units import with_stated_units


class Options(NamedTuple):
    title: str | None = None
    kind: Kind | None = None
    highlight: str | None = None
    x: str | None = None
    y: str | None = None
    sheet: str | None = None


def kind_named(name: str | None) -> Kind | None:
    try:
        return Kind(name.strip().lower()) if name else None
    except ValueError as error:
        raise ChartError(
            f"There is no kind of chart called {clean_label(name or '')}. Choose from {listed(list(Kind))}."
        ) from error


def with_options(chart: Chart, options: Options) -> Chart:
    """The chart with the user's title, kind and highlight."""
    if title := clean_label(options.title or ""):
        if len(chart.panels) == 1 and not chart.texts.overall_caption:
            chart = replace(chart, panels=(replace(chart.panels[0], caption=title),))
        else:
            chart = replace(chart, texts=replace(chart.texts, overall_caption=title))
        chart = with_stated_units(chart)
    if kind := options.kind:
        chart = replace(chart, panels=tuple(as_kind(panel, kind) for panel in chart.panels))
    return _highlighted(chart, options.highlight) if options.highlight else chart


def as_kind(panel: Panel, kind: Kind) -> Panel:
    if kind is panel.kind:
        return panel
    if kind is Kind.SCATTER:
        return _as_scatter(panel)
    series = [replace(one, mark=None) for one in panel.series]
    if panel.kind is Kind.SCATTER:
        series = [replace(one, channel=Channel.POSITION) for one in series]
    if kind is Kind.PIE and any((value or 0) < 0 for one in series for value in one.values):
        raise ChartError("A pie cannot show the negative numbers in this data. Choose bar or line instead.")
    return replace(panel, kind=kind, series=tuple(series), horizontal=panel.horizontal and kind is Kind.BAR)


def with_series_named(chart: Chart, typed: str) -> Chart:
    names = split_names(typed, [series.name for panel in chart.panels for series in panel.series])
    return replace(chart, panels=tuple(with_series(panel, names) for panel in chart.panels))


def with_series(panel: Panel, names: list[str]) -> Panel:
    """The panel with only the series that are named."""
    kept = [find_name(name, [one.name for one in panel.series], "series") for name in names]
    kept = list(
        dict.fromkeys([i for i, one in enumerate(panel.series) if one.channel is Channel.ACROSS] + kept)
    )
    details = [
        detail if detail.series is None else replace(detail, series=kept.index(detail.series))
        for detail in panel.details
        if detail.series in (None, *kept)
    ]
    series = [panel.series[index] for index in kept]
    series = [
        one if one.channel is Channel.ACROSS else replace(one, channel=Channel.POSITION) for one in series
    ]
    return replace(panel, series=tuple(series), details=tuple(details))


def _as_scatter(panel: Panel) -> Panel:
    """The first quantity runs across and the second up. Labels that are numbers can serve as the first."""
    series, details = list(panel.series), panel.details
    if len(series) == 1:
        across = tuple(map(parse_number, panel.labels.texts))
        if all(value is None for value in across):
            raise ChartError(
                "A scatter plot needs two columns of numbers, and this has one. Choose bar or line instead."
            )
        series.insert(0, Series(panel.labels.name, across))
        details = tuple(d if d.series is None else replace(d, series=1) for d in details)
    channels = [Channel.ACROSS, Channel.POSITION, *[Channel.NONE] * len(series)]
    series = [
        replace(s, channel=c, mark=None, is_total=False) for s, c in zip(series, channels, strict=False)
    ]
    named = Channel.NONE if panel.labels.channel is Channel.NONE else Channel.LABEL
    return replace(
        panel,
        kind=Kind.SCATTER,
        labels=replace(
            panel.labels, channel=named, type=LabelType.TIME if panel.over_time else LabelType.CATEGORY
        ),
        series=tuple(series),
        details=details,
        label_axis=Axis(series[0].name),
        value_axis=Axis(series[1].name),
        horizontal=False,
        stacked=False,
    )


def _highlighted(chart: Chart, typed: str) -> Chart:
    """The chart with the labels or series that the user names, and only those, made to stand out."""
    names = [
        name for panel in chart.panels for name in (*panel.labels.texts, *(s.name for s in panel.series))
    ]
    period = parse_period(typed)
    dated = [
        t
        for p in chart.panels
        for t, own in zip(p.labels.texts, p.labels.periods, strict=False)
        if own == period
    ]
    wanted = set(dated) or {
        names[find_name(name, names, "label or series")] for name in split_names(typed, names)
    }

    def marked(panel: Panel) -> Panel:
        rows = [
            Detail(row, highlighted=True) for row, text in enumerate(panel.labels.texts) if text in wanted
        ]
        return replace(
            panel,
            series=tuple(replace(one, highlighted=one.name in wanted) for one in panel.series),
            details=(*(replace(detail, highlighted=False) for detail in panel.details), *rows),
        )

    return replace(chart, panels=tuple(map(marked, chart.panels)))
