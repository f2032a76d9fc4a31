"""An invented chart for each kind of message, and for each thing that could mislead."""

from dataclasses import replace

from recognition.chart import Axis, Chart, Detail, Kind, Labels, Provenance, Texts, Unit
from recognition.intent.message import Category, Direction, Message, Segment
from tests.nlg.charts import COUNTRIES, PERCENT, chart, panel, scatter, years

MILLION_EUROS = Unit("euros", 1e6)
FIVE = COUNTRIES[:5]


def revenue(values, first=2011, **more):
    header, title = "Revenue in million euros", "Norvik: revenue"
    return chart(years(len(values), first), values, header=header, title=title, unit=MILLION_EUROS, **more)


def rainfall(values, **more):
    about = {"header": "Rainfall (mm)", "unit": Unit("millimeters"), "title": "Annual rainfall, by country"}
    return chart(COUNTRIES[: len(values)], values, **about | more)


def power(**series):
    count = len(next(iter(series.values())))
    return chart(
        years(count, 2011), series, title="Share of electricity, by source", unit=PERCENT, kind=Kind.LINE
    )


def budget(values):
    labels = ["Schools", "Roads", "Parks", "Police"]
    return chart(labels, values, header="Spending", title="Town spending", unit=MILLION_EUROS, kind=Kind.PIE)


def measured(subject):
    first = subject.panels[0]
    series = tuple(replace(each, provenance=Provenance.MEASURED) for each in first.series)
    return replace(subject, panels=(replace(first, series=series),))


def one(category, *rows, **more):
    return Message(category, series=(0,), rows=rows, **more)


def two(category, *rows, **more):
    return Message(category, series=(0, 1), rows=rows, **more)


def each_panel(category, *parts):
    return Message(category, parts=tuple(Message(part, panel, (0,)) for panel, part in enumerate(parts)))


YIELDS = [2.1, 2.4, 3.0, 3.1, 3.8, 4.1, 1.0, 5.0, 5.2, 5.9, 6.3, 6.6]
SURVEY = {"Women": [52, 30, 18], "Men": [45, 35, 20]}
FACETS = Chart(
    (
        panel(years(4), [3, 4, 6, 7], title="Europe", header="Sales"),
        panel(years(4), [9, 7, 6, 2], title="Asia", header="Sales"),
    ),
    Texts(overall_caption="Sales by region"),
)
COMPOSITE = Chart(
    (
        panel(years(4), [3, 4, 6, 7], title="Registered users", unit=Unit("", 1e6)),
        panel(years(4), [20, 26, 31, 45], title="Advertising revenue", unit=MILLION_EUROS),
    ),
    Texts(overall_caption="Norvik is on a roll", overall_description="Norvik"),
)
STALLED = (Segment(0, 3, Direction.RISING), Segment(3, 6, Direction.STABLE))

BY_CATEGORY = {
    "rising": (revenue([40, 44, 43, 52, 60, 66]), one(Category.RISING_TREND, 0, 5)),
    "falling": (revenue([66, 60, 52, 47, 44, 40]), one(Category.FALLING_TREND, 0, 5)),
    "stable": (revenue([50, 51, 49, 50, 52, 50]), one(Category.STABLE_TREND, 0, 5)),
    "changing": (revenue([40, 52, 66, 60, 41, 30]), one(Category.CHANGING_TREND, 0, 2, 5)),
    "stalling": (
        revenue([10, 20, 30, 40, 41, 39, 40]),
        one(Category.CHANGING_TREND, 0, 3, 6, segments=STALLED),
    ),
    "return": (revenue([40, 52, 66, 50, 45, 60, 75]), one(Category.CHANGE_TREND_RETURN, 0, 2, 4, 6)),
    "contrast": (revenue([60, 58, 55, 53, 80]), one(Category.CONTRAST_POINT_WITH_TREND, 0, 3, 4)),
    "jump": (revenue([20, 21, 20, 55, 56, 58]), one(Category.BIG_JUMP, 2, 3)),
    "fall": (revenue([56, 58, 57, 21, 20, 22]), one(Category.BIG_FALL, 2, 3)),
    "maximum": (rainfall([2400, 800, 650, 1400, 700, 600, 500]), one(Category.MAXIMUM, 0)),
    "minimum": (rainfall([900, 800, 90, 1400, 700]), one(Category.MINIMUM, 2)),
    "rank": (rainfall([900, 800, 90, 1400, 700]), one(Category.RANK_OF_ENTITY, 1)),
    "rank all": (rainfall([1400, 900, 800, 700, 90]), one(Category.RANK_ALL)),
    "difference": (rainfall([900, 800, 90, 1400, 700]), one(Category.RELATIVE_DIFFERENCE, 1, 3)),
    "degree": (rainfall([900, 300]), one(Category.RELATIVE_DIFFERENCE_WITH_DEGREE, 0, 1)),
    "same trend": (power(Wind=[5, 8, 12, 20], Solar=[1, 2, 5, 9]), two(Category.SAME_TREND)),
    "contrasting": (power(Wind=[5, 8, 12, 20], Coal=[60, 52, 41, 30]), two(Category.CONTRASTING_TRENDS)),
    "widening": (power(Wind=[5, 8, 12, 20], Solar=[4, 5, 5, 6]), two(Category.GAP_WIDENING, 0, 3)),
    "narrowing": (power(Coal=[60, 52, 41, 30], Wind=[5, 8, 12, 20]), two(Category.GAP_NARROWING, 0, 3)),
    "crossover": (power(Wind=[5, 18, 32, 40], Coal=[60, 42, 21, 10]), two(Category.CROSSOVER, 2)),
    "higher": (power(Coal=[60, 62, 58, 61], Wind=[5, 8, 6, 7]), two(Category.CONSISTENTLY_HIGHER)),
    "same ranking": (
        chart(["Every day", "Sometimes", "Never"], SURVEY, title="How often do you cook?", unit=PERCENT),
        two(Category.SAME_RANKING),
    ),
    "majority": (budget([62, 20, 8, 20]), one(Category.MAJORITY_SHARE, 0)),
    "largest": (budget([42, 30, 8, 20]), one(Category.LARGEST_SHARE, 0)),
    "single": (budget([42, 30, 8, 40]), one(Category.SINGLE_SHARE, 2)),
    "even": (budget([26, 25, 24, 25]), one(Category.EVEN_SPLIT)),
    "correlation": (
        scatter([100.0 * n for n in range(3, 15)], YIELDS, COUNTRIES[:12]),
        two(Category.CORRELATION),
    ),
    "no correlation": (
        scatter([1.0, 2.0, 3.0, 4.0, 5.0], [2.0, 5.0, 1.0, 5.0, 2.0]),
        two(Category.NO_CORRELATION),
    ),
    "data": (chart(["A", "B", "C"], [3, 9, 4]), Message(Category.PRESENT_DATA)),
}

FORECASTS = tuple(Detail(row, forecast=True) for row in (3, 4))
STARS = tuple(Detail(row, footnote="*") for row in (3, 4))
CONTINENTS = Labels(
    "Continent", ("America", "America", "Africa", "Europe", "Asia", "Europe", "Africa", "Asia")
)
KEY_FIGURES = ["Number of staff", "Revenue (in million euros)", "Output (in 1,000 units)"]
SPECIAL = {
    "forecast": (revenue([40, 44, 50, 58, 66], details=FORECASTS), one(Category.RISING_TREND)),
    "starred": (revenue([40, 44, 50, 58, 66], details=STARS), one(Category.RISING_TREND)),
    "future": (revenue([40, 44, 50, 58], first=2091), one(Category.RISING_TREND)),
    "measured": (measured(revenue([40.23, 44.1, 43.37, 52.92, 60.118])), one(Category.RISING_TREND)),
    "measured bars": (measured(rainfall([2403.7, 811.2, 652.9, 1398.1])), one(Category.MAXIMUM, 0)),
    "across zero": (revenue([-4, -1, 0, 3, 9]), one(Category.RISING_TREND)),
    "gaps": (revenue([40, None, None, 58, 66]), one(Category.RISING_TREND)),
    "tie": (rainfall([900, 900, 90, 400, 700]), one(Category.MAXIMUM, 0)),
    "total": (
        chart([*FIVE, "Total"], [5, 4, 3, 2, 1, 15], header="Stores", total_rows=frozenset({5})),
        one(Category.MAXIMUM, 0),
    ),
    "truncated": (revenue([50, 51, 53], value_axis=Axis(low=48), drawn=True), one(Category.RISING_TREND)),
    "logarithmic": (
        revenue([5, 50, 500], value_axis=Axis(logarithmic=True), drawn=True),
        one(Category.RISING_TREND),
    ),
    "belied": (revenue([66, 60, 52]), one(Category.FALLING_TREND, contradicted_word="soars")),
    "key figures": (
        chart(KEY_FIGURES, [1200, 595, 53], title="Norvik: key figures"),
        one(Category.MAXIMUM, 0),
    ),
    "groups": (
        rainfall([900, 700, 90, 400, 1700, 600, 300, 1500], attributes=(CONTINENTS,)),
        one(Category.MAXIMUM, 4),
    ),
    "survey": (
        chart(
            ["Every day", "Sometimes", "Never"], [52, 30, 18], title="How often do you cook?", unit=PERCENT
        ),
        one(Category.MAXIMUM, 0),
    ),
    "headline": (
        chart(
            years(3),
            [31, 38, 47],
            title="More people are cycling to work",
            header="Share of commuters who cycle",
            unit=PERCENT,
        ),
        one(Category.RISING_TREND),
    ),
    "ages": (
        chart(
            ["18-29", "30-49", "50-64", "65+"],
            [90, 82, 64, 37],
            title="Smartphone ownership by age",
            unit=PERCENT,
        ),
        one(Category.FALLING_TREND, 0, 3),
    ),
    "facets": (
        FACETS,
        each_panel(Category.CONTRASTING_TRENDS, Category.RISING_TREND, Category.FALLING_TREND),
    ),
    "composite": (COMPOSITE, each_panel(Category.SAME_TREND, Category.RISING_TREND, Category.RISING_TREND)),
    "one value": (chart(["Peru"], [7], header="Number of ports"), Message(Category.PRESENT_DATA)),
    "empty": (chart(["Peru", "Chile"], [None, None]), Message(Category.PRESENT_DATA)),
}
GALLERY = BY_CATEGORY | SPECIAL
