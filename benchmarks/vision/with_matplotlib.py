"""Draw a specimen with matplotlib."""

import io
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure

from benchmarks.vision.specimens import Specimen


def draw(specimen: Specimen, style: str = "default", font: str = "DejaVu Sans", **saving: Any) -> bytes:
    with matplotlib.style.context([style, {"font.family": font}]):
        figure = Figure(figsize=(8, 5), layout="constrained")
        if specimen.form == "panels":
            figure.suptitle(specimen.title)
            for axes, name in zip(figure.subplots(1, len(specimen.series)), specimen.series, strict=True):
                _bars(axes, specimen, {name: specimen.series[name]})
                _dress(axes, specimen, name)
        else:
            axes = figure.subplots()
            _marks(axes, specimen)
            _dress(axes, specimen, specimen.title)
        file = io.BytesIO()
        figure.savefig(file, **{"format": "png", "dpi": 100, **saving})
    return file.getvalue()


def _marks(axes: Any, specimen: Specimen) -> None:
    form, columns = specimen.form, list(specimen.series.values())
    if form in ("pie", "ring"):
        ring = {"width": 0.45} if form == "ring" else {}
        axes.pie(columns[0], labels=specimen.labels, autopct="%.1f%%", pctdistance=0.77, wedgeprops=ring)
    elif form == "scatter":
        axes.scatter(*columns)
        axes.set_xlabel(next(iter(specimen.series)))
    elif "line" in form or form == "areas":
        _lines(axes, specimen)
    else:
        _bars(axes, specimen, specimen.series)
    if len(columns) > 1 and form != "scatter":
        outside = {"loc": "upper left", "bbox_to_anchor": (1, 1)}
        axes.legend(**({"loc": "best"} if form == "lines" else outside))


def _lines(axes: Any, specimen: Specimen) -> None:
    years = [int(label) for label in specimen.labels]
    if specimen.form == "areas":
        axes.stackplot(years, *specimen.series.values(), labels=list(specimen.series))
    else:
        for name, values in specimen.series.items():
            axes.plot(years, values, label=name, marker="o" if specimen.markers else "")
            for year, value in zip(years, values, strict=True) if specimen.printed else ():
                axes.annotate(f"{value:g}", (year, value), (0, 9), textcoords="offset points", ha="center")
    shown = slice(None, None, 1 + len(years) // 9)
    axes.set_xticks(years[shown], specimen.labels[shown])
    if specimen.form == "logarithmic line":
        axes.set_yscale("log")
    elif specimen.printed:
        axes.margins(y=0.15)


def _bars(axes: Any, specimen: Specimen, series: dict[str, tuple[float, ...]]) -> None:
    sideways, stacked = "sideways" in specimen.form, "stack" in specimen.form
    places = np.arange(len(specimen.labels))
    feet = np.zeros(len(places))
    thickness = 0.8 if stacked else 0.8 / len(series)
    for index, (name, values) in enumerate(series.items()):
        shift = 0 if stacked else (index - (len(series) - 1) / 2) * thickness
        bars = (axes.barh if sideways else axes.bar)(places + shift, values, thickness, feet, label=name)
        if specimen.highlight is not None:
            bars[specimen.highlight].set_color("crimson")
        if specimen.printed:
            size = "x-small" if len(series) > 1 else None
            axes.bar_label(
                bars, label_type="center" if stacked else "edge", padding=0 if stacked else 2, size=size
            )
        feet = feet + values if stacked else feet
    axes.margins(**{"x" if sideways else "y": 0.1})
    if sideways:
        axes.set_yticks(places, specimen.labels)
        axes.invert_yaxis()
    else:
        end = "right" if 0 < specimen.slant < 90 else "center"
        axes.set_xticks(places, specimen.labels, rotation=specimen.slant, ha=end)


def _dress(axes: Any, specimen: Specimen, title: str) -> None:
    axes.set_title(title)
    if specimen.form not in ("pie", "ring"):
        axis = axes.xaxis if "sideways" in specimen.form else axes.yaxis
        axis.set_label_text(specimen.measure)
        axis.set_visible(specimen.value_axis)
