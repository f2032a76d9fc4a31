"""Charts and messages for the narrator's tests, built by hand or at random."""

import random

from nlg import Narrator, Topic
from recognition.chart import Channel, Chart, Kind, Labels, Panel, Series, Texts, Unit
from recognition.chart.labelling import labels_from
from recognition.intent.message import Category, Message

COUNTRIES = [
    *("Peru", "Chile", "Kenya", "Norway", "Japan", "Spain", "Ghana", "Nepal", "Cuba", "Fiji", "Oman"),
    *("Mali", "Laos", "Iran", "Togo", "Chad", "Italy", "India", "Malta", "Qatar"),
]
NAMES = ["Alder", "Birch", "Cedar", "Elm", "Hazel", "Larch", "Maple"]
EUROS = Unit("euros")
PERCENT = Unit("percent")


def years(count, first=2001):
    return [str(first + index) for index in range(count)]


def panel(labels, values, *, title="", header="", unit=Unit(), kind=Kind.BAR, by="", **more):  # noqa: B008
    """`values` is one series, or a dict of them by name."""
    columns = values if isinstance(values, dict) else {header: values}
    series = tuple(
        Series(name, tuple(None if v is None else float(v) for v in column), unit)
        for name, column in columns.items()
    )
    return Panel(kind, labels_from(by, labels), series, caption=title, **more)


def chart(labels, values, *, texts=None, **more):
    return Chart((panel(labels, values, **more),), texts or Texts())


def scatter(across, up, names=None):
    series = (
        Series("Rainfall", tuple(across), channel=Channel.ACROSS),
        Series("Yield", tuple(up)),
    )
    numbered = Labels("", tuple(str(row + 1) for row in range(len(up))), channel=Channel.NONE)
    return Chart((Panel(Kind.SCATTER, Labels("Country", tuple(names)) if names else numbered, series),))


def summary(subject, category=Category.PRESENT_DATA, series=(0,), **more):
    return Narrator(subject, Message(category, series=series, **more)).summary()


def follow_ups(narrator):
    """Every reply to "more", up to the layout."""
    replies = []
    while set(narrator.topics()) - {Topic.LAYOUT}:
        replies.append(narrator.more())
    return replies


def random_values(rng, count):
    """Negatives, zeros, ties and gaps are all common, and so are trends."""
    style = rng.choice(["tied", "signed", "wide", "rising", "falling", "noisy", "whole"])
    if style == "whole":
        cuts = sorted(rng.randint(0, 100) for _ in range(count - 1))
        return [float(b - a) for a, b in zip([0, *cuts], [*cuts, 100], strict=True)]
    draw = {
        "tied": lambda row: rng.randint(0, 3),
        "signed": lambda row: rng.randint(-500, 500) / 10,
        "wide": lambda row: round(rng.lognormvariate(4, 2), 2),
        "rising": lambda row: 20 + 7 * row + rng.randint(-5, 5),
        "falling": lambda row: 60 - 4.5 * row + rng.randint(-3, 3),
        "noisy": lambda row: 100 + rng.randint(-20, 20) / 4,
    }[style]
    gaps = rng.choice([0, 0, 0.2])
    return [None if rng.random() < gaps else float(draw(row)) for row in range(count)]


def random_chart(seed):
    rng = random.Random(seed)
    count, form = (
        rng.choice([1, 2, 3, 4, 6, 9, 14, 20]),
        rng.choice(["time", "bars"] * 3 + ["pie", "scatter", "dated"]),
    )
    if form == "scatter":
        across, up = random_values(rng, count), random_values(rng, count)
        return scatter(across, up, rng.choice([None, COUNTRIES[:count]]))
    width = 1 if form == "pie" else rng.choice([2, 3] if form == "dated" else [1, 1, 1, 2, 3, 7])
    names = years(width, 1981) if form == "dated" else NAMES[:width] if width > 1 else ["Revenue"]
    return chart(
        years(count) if form == "time" else COUNTRIES[:count],
        {name: random_values(rng, count) for name in names},
        title=rng.choice(["", "Revenue by country"]),
        by="" if form == "time" else "Country",
        unit=rng.choice([Unit(), EUROS, PERCENT]),
        kind=Kind.PIE if form == "pie" else Kind.BAR,
    )


def random_message(subject, seed):
    """A message of a kind that suits the chart, with no regard for whether it is true."""
    rng, first = random.Random(seed), subject.panels[0]
    kinds = list(Category)
    over_time, bars, several, pies = kinds[:8], kinds[8:14], kinds[14:21], kinds[21:25]
    series = rng.sample(range(len(first.series)), min(len(first.series), 2))
    rows = sorted(rng.sample(range(len(first)), min(len(first), 4)))
    if first.kind is Kind.SCATTER:
        return Message(Category.CORRELATION, series=(0, 1))
    if rng.random() < 0.1:
        return Message(Category.PRESENT_DATA)
    if len(series) > 1 and rng.random() < 0.8:
        suited = several[:6] if first.over_time else several[5:]
        return Message(rng.choice(suited), series=tuple(series))
    category = rng.choice(over_time if first.over_time else pies if first.kind is Kind.PIE else bars)
    wanted = {
        Category.CHANGING_TREND: 3,
        Category.CONTRAST_POINT_WITH_TREND: 3,
        Category.CHANGE_TREND_RETURN: 4,
    }
    rows = rows[-2:] if category is Category.BIG_FALL else rows
    return Message(category, series=(series[0],), rows=tuple(rows[: wanted.get(category, 2)]))
