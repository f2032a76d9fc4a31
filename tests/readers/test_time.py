"""Time labels, and the order that they give."""

from datetime import date

import pytest

from recognition.chart import Grain, Kind, LabelType


def panel_of(read, labels, header="When"):
    chart = read(f"{header}\tSales\n" + "".join(f"{label}\t{n}\n" for n, label in enumerate(labels, 1)))
    return chart.panels[0], chart.warnings


@pytest.mark.parametrize(
    ("labels", "grain", "first_day"),
    [
        (["2018", "2019", "2020"], Grain.YEAR, date(2018, 1, 1)),
        (["'98", "'99", "'00"], Grain.YEAR, date(1998, 1, 1)),
        (["FY2018", "FY 2019", "FY20"], Grain.YEAR, date(2018, 1, 1)),
        (["Q4 '18", "Q1 2019", "2019 Q2"], Grain.QUARTER, date(2018, 10, 1)),
        (["H2 2018", "H1 2019", "2019 H2"], Grain.HALF, date(2018, 7, 1)),
        (["Nov 2018", "December 2018", "2019-01"], Grain.MONTH, date(2018, 11, 1)),
        (["Nov-18", "Dec-18", "Jan-19"], Grain.MONTH, date(2018, 11, 1)),
        (["2018-11-01", "2018-12-01", "2019-01-01"], Grain.MONTH, date(2018, 11, 1)),
        (["2018/19", "2019/20", "2020/2021"], Grain.SEASON, date(2018, 7, 1)),
        (["2010-11", "2011-12", "2012-13"], Grain.SEASON, date(2010, 7, 1)),
        (["1990-1999", "2000s", "2010 to 2019"], Grain.SPAN, date(1990, 1, 1)),
        (["Summer 2016", "Winter 2016", "Summer 2017"], Grain.SPAN, date(2016, 6, 1)),
        (["Winter 2016", "Summer 2016", "Winter 2016/17"], Grain.SPAN, date(2015, 12, 1)),
        (["3 May 2021", "May 4, 2021", "2021-05-05", "06-May-2021"], Grain.DAY, date(2021, 5, 3)),
        (["02/03/2021", "13/03/2021", "01/04/2021"], Grain.DAY, date(2021, 3, 2)),
        (["02/03/2021", "03/13/2021", "04/01/2021"], Grain.DAY, date(2021, 2, 3)),
        (["02.03.2021", "03.03.2021", "05.03.2021"], Grain.DAY, date(2021, 3, 2)),
        (["2021-W52", "2022-W01", "2022-W02"], Grain.WEEK, date(2021, 12, 27)),
        (["2021-05-03 09:00", "2021-05-03 14:30", "2021-05-04 08:00"], Grain.MOMENT, date(2021, 5, 3)),
    ],
)
@pytest.mark.parametrize("step", [1, -1])
def test_time_runs_forward(read, labels, grain, first_day, step):
    panel, warnings = panel_of(read, labels[::step])
    assert panel.labels.texts == tuple(labels)
    assert panel.series[0].values == tuple(range(1, len(labels) + 1))[::step]
    assert (panel.labels.periods[0].start, panel.labels.periods[0].grain, warnings) == (first_day, grain, ())


def test_excel_dates_that_lost_their_format(read):
    panel, _ = panel_of(read, ["44319", "44320", "44321"], header="Date")
    assert panel.labels.texts == ("2021-05-03", "2021-05-04", "2021-05-05")


def test_dates_that_read_both_ways_say_which_was_taken(read):
    panel, warnings = panel_of(read, ["01/02/2024", "03/04/2024", "05/06/2024"])
    day = panel.labels.periods[0].start
    assert f"I read 01/02/2024 as {day:%B} {day.day}, 2024" in warnings[0]


def test_year_and_month_in_columns_of_their_own(read):
    table = read("Year,Month,Sales\n2023,12,5\n2024,1,6\n2024,2,7\n").table()
    assert table[1:] == [["December 2023", 5], ["January 2024", 6], ["February 2024", 7]]


@pytest.mark.parametrize(
    "labels",
    [
        ["Under 18", "18-24", "25-64", "65 and over"],
        ["Monday", "Tuesday", "Wednesday", "Thursday"],
        ["Never", "Sometimes", "Often", "Always"],
        ["November", "December", "January", "February"],
    ],
)
def test_ordered_categories_keep_their_order(read, labels):
    panel, _ = panel_of(read, labels)
    assert (panel.labels.type, panel.labels.texts) == (LabelType.ORDINAL, tuple(labels))


def test_names_with_years_in_them_are_not_time(read):
    panel, _ = panel_of(read, ["Storm Ada (2011)", "Storm Bo (1998)", "Storm Cy (2020)"])
    assert panel.labels.type is LabelType.CATEGORY


def test_a_few_periods_are_bars_and_many_a_line(read):
    assert panel_of(read, range(2000, 2005))[0].kind is Kind.BAR
    assert panel_of(read, range(2000, 2030))[0].kind is Kind.LINE
