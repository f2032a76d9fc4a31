"""Invented charts with known values, and a score for a reading of one."""

import random
from dataclasses import dataclass
from difflib import SequenceMatcher

from recognition.chart import Chart

FORMS = (
    "bars", "sideways bars", "grouped bars", "stacked bars", "negative bars", "sideways stacks",
    "line", "lines", "areas", "pie", "ring", "scatter", "panels", "logarithmic line",
)  # fmt: skip
_CATEGORIES = (
    ("Norway", "Chile", "Kenya", "Japan", "Canada", "India", "Peru", "Egypt", "Spain", "Nepal"),
    ("Apples", "Pears", "Plums", "Cherries", "Figs", "Limes", "Grapes", "Melons", "Dates", "Mangoes"),
    ("Public transport", "Walking", "Private car", "Bicycle", "Taxi", "Ferry", "Night train", "Scooter"),
)
_SERIES = (("North", "South", "East", "West"), ("Online", "In store", "By phone", "By post"))
_TITLES = ("Orders received", "Visitors to the harbour", "Parcels delivered", "Tickets sold at the gate")
_MEASURES = ("Number of orders", "Amount", "Units sold", "Weekly count")


@dataclass(frozen=True)
class Specimen:
    """What to draw. A scatter plot's first series is its horizontal one."""

    form: str
    labels: tuple[str, ...]
    series: dict[str, tuple[float, ...]]
    title: str = "Orders received"
    measure: str = "Number of orders"
    printed: bool = False  # Whether each mark has its value beside it.
    value_axis: bool = True
    markers: bool = False
    slant: int = 0
    highlight: int | None = None


def invent(form: str, rng: random.Random) -> Specimen:
    several = form in ("grouped bars", "stacked bars", "sideways stacks", "lines", "areas", "panels")
    over_time = "line" in form or form == "areas" or (form in ("bars", "panels") and rng.random() < 0.5)
    count = rng.randint(3, 6) if form in ("pie", "ring") or several else rng.randint(4, 8)
    if over_time:
        first = rng.randint(1985, 2008)
        count = rng.randint(4, 6) if form == "panels" else rng.randint(6, 16)
        labels = tuple(str(year) for year in range(first, first + count))
    elif form == "scatter":
        labels = ("",) * rng.randint(8, 25)
    else:
        labels = tuple(rng.sample(rng.choice(_CATEGORIES), count))
    measure = rng.choice(_MEASURES)
    names = rng.choice(_SERIES)[: 2 if form == "panels" else rng.randint(2, 4)] if several else (measure,)
    size = 10 ** rng.randint(1, 4)
    series = {
        name: _values(form, len(labels), size, rng)
        for name in (("Distance", measure) if form == "scatter" else names)
    }
    can_print = form not in ("lines", "areas", "scatter", "logarithmic line") and len(labels) <= 10
    printed = form in ("pie", "ring") or (can_print and rng.random() < 0.5)
    crowded = sum(map(len, labels)) > (18 if form == "panels" else 42) and "sideways" not in form
    return Specimen(
        form,
        labels,
        series,
        rng.choice(_TITLES),
        measure,
        printed,
        value_axis=not printed or rng.random() < 0.6,
        markers=rng.random() < 0.5,
        slant=rng.choice((30, 45, 90)) if crowded else 0,
    )


def _values(form: str, count: int, size: int, rng: random.Random) -> tuple[float, ...]:
    if form in ("pie", "ring"):
        weights = [rng.uniform(1, 5) for _ in range(count)]
        return tuple(round(100 * weight / sum(weights), 1) for weight in weights)
    if form == "logarithmic line":
        return tuple(round(3 * 10 ** (3.5 * i / count + rng.uniform(0, 0.3)), 1) for i in range(count))
    if "line" in form or form == "areas":
        shares = [rng.uniform(0.25, 0.9)]
        while len(shares) < count:
            shares.append(max(0.08, shares[-1] + rng.uniform(-0.1, 0.12)))
    else:
        shares = [rng.uniform(0.15, 1) for _ in range(count)]
    if form == "negative bars":
        shares = [-share if i == 1 or rng.random() < 0.3 else share for i, share in enumerate(shares)]
    return tuple(round(share * size, 1 if size == 10 else 0) for share in shares)


def cell_f1(specimen: Specimen, chart: Chart) -> float:
    """A cell counts if its label and series are alike, and its value within 2% (or 1% of the largest)."""
    header, *rows = chart.table()
    columns = list(specimen.series.values())
    if specimen.form == "scatter":
        wanted = [(x, "", y) for x, y in zip(*columns, strict=True)]
        got = [(row[1], "", row[-1]) for row in rows]
    else:
        wanted = [
            (label, name if len(columns) > 1 else "", value)
            for name, values in specimen.series.items()
            for label, value in zip(specimen.labels, values, strict=True)
        ]
        got = [
            (row[0], str(name).split(":")[0] if len(columns) > 1 else "", value)
            for row in rows
            for name, value in zip(header[1:], row[1:], strict=True)
            if value is not None
        ]
    largest = [
        max(abs(c) if isinstance(c, float | int) else 0 for c in part) for part in zip(*wanted, strict=True)
    ]
    left = list(got)
    for cell in wanted:
        if match := next((other for other in left if all(map(_alike, other, cell, largest))), None):
            left.remove(match)
    return 2 * (len(got) - len(left)) / (len(got) + len(wanted))


def _alike(got: object, wanted: str | float, largest: float) -> bool:
    if isinstance(wanted, str):
        similar = SequenceMatcher(None, str(got).lower(), wanted.lower()).ratio() >= 0.8
        return got == wanted or (similar and not wanted.isdigit())
    return isinstance(got, float) and abs(got - wanted) <= max(0.02 * abs(wanted), 0.01 * largest)
