"""One accessible web page for many charts: headings, summaries, details by topic and data tables."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from html import escape

from assistant.batch.description import Description
from recognition.chart import Chart, Panel, Series, Unit
from recognition.chart.text import clean
from recognition.chart.units import unit_from

_SCALE_WORDS = {1e3: "thousand", 1e6: "million", 1e9: "billion", 1e12: "trillion"}
_COLUMN, _NUMBER = 'scope="col"', 'class="number"'
_TEMPLATE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark; }}
body {{ font: 1.125rem/1.5 system-ui, sans-serif; max-width: 45rem; margin: auto; padding: 1rem; }}
h1, h2, p, li {{ overflow-wrap: anywhere; }}
li a {{ display: inline-block; padding: 0.25rem 0; }}
table {{ border-collapse: collapse; margin-bottom: 1rem; }}
caption {{ font-weight: bold; text-align: left; }}
th, td {{ border: 1px solid; padding: 0.25rem 0.75rem; text-align: left; }}
td.number {{ font-variant-numeric: tabular-nums; text-align: right; }}
</style>
</head>
<body>
<main>
<h1>{title}</h1>
{body}
</main>
</body>
</html>
"""


def html_page(descriptions: Sequence[Description]) -> str:
    """The page for these descriptions, with each file's charts together and the faults last."""
    order = {file: place for place, file in enumerate(dict.fromkeys(each.file for each in descriptions))}
    charts = sorted((each for each in descriptions if not each.error), key=lambda each: order[each.file])
    faults = [each for each in descriptions if each.error]
    headings = [_heading(number, each, len(charts)) for number, each in enumerate(charts, 1)]
    lines = list(_contents(headings)) if len(charts) > 1 else []
    for number, (heading, description) in enumerate(zip(headings, charts, strict=True), 1):
        lines += [_element("h2", heading, f'id="chart-{number}"'), *_section(description)]
    if faults:
        items = [_element("li", f"{fault.file}: {fault.error}") for fault in faults]
        lines += ["<h2>What could not be read</h2>", "<ul>", *items, "</ul>"]
    title = "Description of a chart" if len(charts) == 1 else f"Descriptions of {len(charts)} charts"
    return _TEMPLATE.format(title=title, body="\n".join(lines))


def _element(tag: str, text: str, attributes: str = "") -> str:
    """The one way that a chart's text reaches the page, so that it always stays text."""
    return f"<{f'{tag} {attributes}'.strip()}>{escape(clean(text))}</{tag}>"


def _heading(number: int, description: Description, count: int) -> str:
    title = description.title or f"Untitled chart in {description.file}"
    return f"{number}. {title}" if count > 1 else title


def _contents(headings: list[str]) -> Iterator[str]:
    yield '<nav aria-label="Charts">\n<ul>'
    for number, heading in enumerate(headings, 1):
        link = _element("a", heading, f'href="#chart-{number}"')
        yield f"<li>{link}</li>"
    yield "</ul>\n</nav>"


def _section(description: Description) -> Iterator[str]:
    yield _element("p", description.text)
    if details := description.details:
        for topic, text in details.topics:
            yield _element("h3", topic.capitalize())
            yield _element("p", text)
        yield "<h3>Data</h3>"
        for panel in details.chart.panels:
            yield from _table(details.chart, panel)
        texts = details.chart.texts
        yield from (_element("p", note) for note in texts.notes)
        if texts.source:
            yield _element("p", f"Source: {texts.source}")
    which = f"chart {description.chart} of {description.charts} in " if description.charts > 1 else ""
    yield _element("p", f"From {which}{description.file}.")


def _table(chart: Chart, panel: Panel) -> Iterator[str]:
    names = [
        panel.labels.name or "Label",
        *(attribute.name or "Group" for attribute in panel.attributes),
        *map(_column_name, panel.series),
    ]
    yield "<table>"
    yield _element("caption", panel.caption or chart.title or "The chart's values")
    yield f"<thead><tr>{''.join(_element('th', name, _COLUMN) for name in names)}</tr></thead>\n<tbody>"
    for row, label in enumerate(panel.labels.texts):
        cells = [
            _element("th", label or "No label", 'scope="row"'),
            *(_element("td", attribute.texts[row]) for attribute in panel.attributes),
            *(_element("td", _cell(panel, series, row), _NUMBER) for series in range(len(panel.series))),
        ]
        yield f"<tr>{''.join(cells)}</tr>"
    yield "</tbody>\n</table>"


def _column_name(series: Series) -> str:
    name = series.name or "Value"
    if unit_from(name) != Unit():
        return name
    unit = f"{_SCALE_WORDS.get(series.unit.scale, '')} {series.unit.name}".strip()
    return f"{name} ({unit})" if unit else name


def _cell(panel: Panel, series: int, row: int) -> str:
    value = panel.series[series].values[row]
    if value is None:
        return "no value"
    # Fifteen digits keep all that was written, and drop the noise of binary fractions.
    digits = f"{Decimal(f'{value:.15g}'):,f}"
    detail = panel.detail(series, row)
    remark = " (forecast)" if detail.forecast else " (estimated)" if detail.estimated else ""
    return f"{'about ' if panel.is_measured(series, row) else ''}{digits}{remark}"
