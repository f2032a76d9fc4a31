"""Give series that name no unit the one that the chart's title or notes state."""

import re
from dataclasses import replace

from recognition.chart import Channel, Chart, Kind, Panel, Series, Unit
from recognition.chart.units import unit_from

_UNIT_NOTE = re.compile(
    r"(?i)(?:notes?: )?(?:all )?(?:units?:|(?:figures|values|amounts|numbers|data)(?: are)? in) (.*?)\.?"
)
_NOT_THE_TITLES_UNIT = re.compile(r"(?i)\b(rank|index|ratio|change|growth|share|rate)\b")


def with_stated_units(chart: Chart) -> Chart:
    notes = [f"({note[1]})" for line in chart.texts.notes if (note := _UNIT_NOTE.fullmatch(line))]
    shared = [chart.texts.overall_description, chart.texts.overall_caption, *notes]
    return replace(chart, panels=tuple(_with_unit(panel, shared) for panel in chart.panels))


def _with_unit(panel: Panel, shared: list[str]) -> Panel:
    # A table's corner cell heads its labels, but often holds the unit instead.
    corners = [text for text in (panel.labels.name, panel.series_title) if re.match(r"(?i)[($€£%]|in ", text)]
    texts = [panel.value_axis.title, *corners, panel.description, panel.caption, *shared]
    stated = next((unit for text in texts if (unit := unit_from(text)) != Unit()), None)
    if stated is None or panel.kind is Kind.SCATTER or any(s.unit == stated for s in panel.series):
        return panel
    return replace(
        panel,
        series=tuple(
            replace(series, unit=Unit(stated.name or series.unit.name, stated.scale))
            if _takes(series, stated, alone=len(panel.series) == 1)
            else series
            for series in panel.series
        ),
    )


def _takes(series: Series, stated: Unit, alone: bool) -> bool:
    """Whether a title's unit fits a series, which may already know that it counts "dollars"."""
    own = series.unit
    if series.channel not in (Channel.POSITION, Channel.START) or own.scale != 1 or own.is_percent:
        return False
    largest = max((abs(value) for value in series.values if value), default=0)
    if stated.is_percent:
        return not own.name and largest <= 100 and not re.match(r"(?i)number|count|n$", series.name)
    if stated.scale > 1 and largest >= 1e6 * (1 if stated.scale >= 1e6 else 1e3):
        return False  # The cells are already in full.
    if not alone and _NOT_THE_TITLES_UNIT.search(series.name):
        return False
    return not stated.name or stated.name.endswith(own.name)
