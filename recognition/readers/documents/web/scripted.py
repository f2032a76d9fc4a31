"""The signs that a page has charts which only a browser would show."""

import re
from collections.abc import Set

from recognition.readers.documents.web.markup import Element

_LIBRARIES = re.compile(
    r"(?<![a-z])(?:chart(?:\.umd|\.bundle)?(?:\.min)?\.?js|d3(?:@|\.v\d|\.min|\.js|\.select)|highcharts|plotly"
    r"|echarts|apexcharts|amcharts|bokeh|fusioncharts|canvasjs|dygraph|recharts|charts/loader"
    r"|google\.visualization|new chart\()"
)
_VEGA = re.compile(r"vega-?(?:embed|lite)")
_SERVICES = re.compile(
    r"datawrapper|dwcdn|flourish|flo\.uri|tableau|infogram|powerbi|plot\.?ly|/grapher/|pubchart|chart"
)
# A library shows itself in its first lines, or in the short script that calls it.
_OPENING = 20_000
_ADVICE = "Copy a picture of the chart, or its table, and say paste."


def remark_on(root: Element, understood: Set[str]) -> str:
    """What to tell the listener, or "". `understood` holds the tags that charts were read from."""
    scripts = [f"{s.get('src', '')} {(s.text or '')[:_OPENING]}".lower() for s in root.iter("script")]
    # A browser saves what a script drew as SVG, and that has been read. It does not save a canvas.
    draws = "svg" not in understood and (
        any(map(_LIBRARIES.search, scripts))
        or ("script" not in understood and any(map(_VEGA.search, scripts)))
    )
    if draws or (scripts and next(root.iter("canvas"), None) is not None):
        return f"The page seems to draw charts by script, and I run no scripts. {_ADVICE}"
    frames = (f"{f.get('src')} {f.get('data-src')} {f.get('title')}".lower() for f in root.iter("iframe"))
    if any(map(_SERVICES.search, frames)):
        return f"The page seems to show charts from another site, which I do not fetch. {_ADVICE}"
    return ""
