"""The house-sales charts of Mittal et al. 1998, rebuilt with invented values."""

from dataclasses import replace

from recognition.chart import Axis, Channel, Chart, Colour, Kind, Labels, Mark, Panel, Series, Unit

DOLLARS = Unit("dollars")
HOUSES = Labels("House", ("Beechwood 3237", "College 637", "Shady 1205", "Walnut 6343"))
SELLING = Series("Selling price", (75_000, 196_000, 245_000, 110_000), DOLLARS, Channel.START, Mark.BAR)
ASKING = Series("Asking price", (82_000, 198_000, 269_000, 115_000), DOLLARS, mark=Mark.BAR)
ESTIMATE = Series("Agency estimate", (81_000, 195_000, 261_000, 112_000), DOLLARS, mark=Mark.POINT)
DAYS = Series("Days on the market", (40, 95, 180, 62))
ROOMS = Series("Number of rooms", (5, 8, 10, 6))
LOT = Series("Lot size", (3_000, 8_000, 14_000, 4_500), Unit("square feet"))
NEIGHBOURHOOD = Labels(
    "Neighbourhood",
    ("Squirrel Hill", "Shadyside", "Squirrel Hill", "Shadyside"),
    channel=Channel.COLOUR,
    colours=(("Squirrel Hill", Colour("red")), ("Shadyside", Colour("blue"))),
)
PRICES = Axis("House price", 0, 320_000)


def bars(*series, **design):
    return Panel(
        Kind.BAR, HOUSES, series, **{"horizontal": True, "drawn": True, "value_axis": PRICES} | design
    )


def against_price(series):
    price = replace(SELLING, channel=Channel.ACROSS, mark=None)
    return Panel(Kind.SCATTER, HOUSES, (price, series), label_axis=PRICES, drawn=True)


FIGURE_6 = Chart(
    (
        bars(SELLING, ASKING, ESTIMATE),
        bars(DAYS, value_axis=Axis("Days on the market", 0, 200), attributes=(NEIGHBOURHOOD,)),
    )
)
FIGURE_8 = Chart(
    (
        replace(
            bars(replace(DAYS, channel=Channel.ACROSS), SELLING, ASKING, ESTIMATE),
            kind=Kind.SCATTER,
            label_axis=Axis("Days on the market", 0, 240),
            attributes=(NEIGHBOURHOOD,),
        ),
    )
)
FIGURE_9 = Chart((against_price(ROOMS), against_price(LOT)))
FIGURE_10 = Chart((bars(ASKING, value_axis=Axis("House price", 60_000, 300_000)),))
FIGURE_13 = Chart(
    (
        bars(
            DAYS,
            replace(ASKING, channel=Channel.LABEL),
            replace(SELLING, channel=Channel.LABEL),
            value_axis=Axis(),
        ),
    )
)
FIGURE_20 = Chart(
    (
        bars(
            replace(SELLING, channel=Channel.POSITION, colour=Colour("dark grey")),
            replace(ASKING, colour=Colour("black")),
        ),
    )
)
