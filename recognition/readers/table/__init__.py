"""Tables to `Chart`s.

`delimited` or `records` make a grid, `layout` finds the table in it, `columns` reads its numbers,
`roles` says what each column is for, and `shapes` builds the panels.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from recognition.chart import Chart, ChartError, Kind, LabelType, Panel, Texts
from recognition.chart.labelling import in_time_order
from recognition.chart.ordinals import calendar_of
from recognition.chart.text import clean_label
from recognition.chart.totals import with_totals
from recognition.readers.naming import split_names
from recognition.readers.options import Options, as_kind, with_series
from recognition.readers.stated_units import with_stated_units
from recognition.readers.table.cells import grid_of
from recognition.readers.table.columns import Column, columns_of
from recognition.readers.table.delimited import split_text
from recognition.readers.table.footnotes import Footnotes
from recognition.readers.table.layout import find_layout
from recognition.readers.table.roles import chosen_quantities, find_roles
from recognition.readers.table.shapes import Shaper

# Designers draw a few periods as bars, and more, or several series, as lines.
_MOST_BARS, _MOST_GROUPS = 12, 4
# Each warning is spoken with every summary.
_MOST_WARNINGS = 3
_SOURCE = re.compile(r"(?i)(?:data )?(?:sources?|quelle|fuente) ?[:-] ?(.*)")
_NO_TITLE = re.compile(
    r"(?i)(?:notes?|units?|last updated[^:]*|release date|next release|exported|generated)\b|\*"
)


def chart_from_text(text: str, options: Options = Options()) -> Chart:  # noqa: B008 (immutable)
    """The chart of a table in CSV or any like form."""
    rows, separator = split_text(text)
    return _chart(rows, "", options, separator)


def chart_from_grid(
    rows: Sequence[Sequence[object]],
    title: str = "",
    options: Options = Options(),  # noqa: B008 (immutable)
) -> Chart:
    """The chart of rows of cell texts, numbers or dates. `title` serves if the rows hold none."""
    return _chart(rows, title, options, "")


def _chart(rows: Sequence[Sequence[object]], title: str, options: Options, separator: str) -> Chart:
    layout = find_layout(grid_of(rows))
    columns = columns_of(layout, separator)
    quantities, series = _chosen(columns, options.y)
    roles = find_roles(columns, options.x, quantities, options.kind)
    shaper = Shaper(roles, Footnotes(layout.above + layout.below))
    may_turn = not (options.x or quantities) and options.kind is not Kind.SCATTER
    panels = [in_time_order(with_totals(panel)) for panel in shaper.panels(may_turn)]
    panels = [with_series(panel, series) if series else panel for panel in panels]
    panels = [as_kind(panel, Kind.SCATTER if roles.is_cloud else _usual_kind(panel)) for panel in panels]
    headings, texts = _texts(layout.above, layout.below)
    caption, description = clean_label(headings[0] if headings else title), " ".join(headings[1:])
    if len(panels) == 1:
        panels = [replace(panels[0], caption=caption, description=description)]
    else:
        texts = replace(texts, overall_caption=caption, overall_description=description)
    warnings = tuple(dict.fromkeys(layout.warnings + shaper.warnings))[:_MOST_WARNINGS]
    return with_stated_units(Chart(tuple(panels), texts, warnings))


def _chosen(columns: list[Column], y: str | None) -> tuple[list[Column], list[str]]:
    """What `y` names: columns of numbers, or else series that a long or turned table names in its cells."""
    if not y:
        return [], []
    try:
        return chosen_quantities(columns, split_names(y, [column.name for column in columns])), []
    except ChartError:
        cells = [text for column in columns if not column.values for text in dict.fromkeys(column.texts)]
        names = split_names(y, cells)
        if not {name.casefold() for name in names} <= {cell.casefold() for cell in cells}:
            raise
        return [], names


def _usual_kind(panel: Panel) -> Kind:
    texts = panel.labels.texts
    runs_on = panel.labels.type is LabelType.ORDINAL and (len(texts) > 2 * _MOST_BARS or calendar_of(texts))
    most = _MOST_BARS if len(panel.plotted) == 1 else _MOST_GROUPS
    return (
        Kind.LINE if (panel.over_time or runs_on) and len(panel) - len(panel.total_rows) > most else Kind.BAR
    )


def _texts(above: list[str], below: list[str]) -> tuple[list[str], Texts]:
    """The title and the lines under it; and the source and notes, wherever they stand."""
    sources = [source[1] for line in above + below if (source := _SOURCE.fullmatch(line))]
    headings = [line for line in above if not _SOURCE.fullmatch(line) and not _NO_TITLE.match(line)]
    notes = [line for line in above if _NO_TITLE.match(line)] + [n for n in below if not _SOURCE.fullmatch(n)]
    headings = [re.sub(r"(?i)^title ?: ?", "", line) for line in headings]
    return headings, Texts(notes=tuple(notes), source="; ".join(sources))
