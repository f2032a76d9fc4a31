"""Numbers as people write them."""

import pytest

from recognition.chart import Unit


def column(read, *cells, header="Amount"):
    rows = "".join(f"Item {chr(ord('A') + index)}\t{cell}\n" for index, cell in enumerate(cells))
    return read(f"Item\t{header}\n{rows}")


def values(chart):
    return [row[1] for row in chart.table()[1:]]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,234.5", "12"], [1234.5, 12]),
        (["1.234,5", "12"], [1234.5, 12]),
        (["1,234", "0,5"], [1.234, 0.5]),
        (["1.234", "1.234.567"], [1234, 1234567]),
        (["1 234", "1\u00a0234\u202f567", "1'234"], [1234, 1234567, 1234]),
        (["12,34,567", "8"], [1234567, 8]),
        (["$5", "$1,200.50", "-$3", "$-4"], [5, 1200.5, -3, -4]),
        (["5 €", "3,5€"], [5, 3.5]),
        (["45%", "7.5 %"], [45, 7.5]),
        (["(12)", "($1,000)", "−3", "–4", "5-", "+6"], [-12, -1000, -3, -4, -5, 6]),
        (["1.2M", "3k", "$2.5bn", "1.1 million"], [1.2e6, 3000, 2.5e9, 1.1e6]),
        (["1.5e3", "2E-2", ".5"], [1500, 0.02, 0.5]),
        (["7.1*", "8[1]", "9†", "10 (e)"], [7.1, 8, 9, 10]),
        (["", "-", "n/a", "N/A", "..", "NaN", "#DIV/0!", "0", "3"], [*[None] * 7, 0, 3]),
    ],
)
def test_spellings(read, cells, expected):
    chart = column(read, *cells)
    assert (values(chart), chart.warnings) == (expected, ())


@pytest.mark.parametrize(
    ("header", "cell", "unit"),
    [
        ("Revenue in million U.S. dollars", "4.2", Unit("U.S. dollars", 1e6)),
        ("Sales (thousands)", "4.2", Unit("", 1e3)),
        ("Rain (mm)", "4.2", Unit("millimeters")),
        ("Share", "4.2%", Unit("percent")),
        ("Price", "£4.2", Unit("British pounds")),
        ("Made in Italy", "4.2", Unit()),
    ],
)
def test_units_leave_the_cells_as_they_are(read, header, cell, unit):
    series = column(read, cell, cell, header=header).panels[0].series[0]
    assert (series.unit, series.values) == (unit, (4.2, 4.2))


def test_a_scale_in_the_cells_does_not_count_twice(read):
    series = column(read, "1.2M", "3M", header="Sales in millions").panels[0].series[0]
    assert series.values[0] * series.unit.scale == 1.2e6


def test_numbers_with_two_readings_say_which_was_taken(read):
    chart = read("Town;Wells\nAyr;1.234\nBath;56\n")
    assert values(chart) == [1234, 56]
    assert "point in 1.234 for a thousands mark" in chart.warnings[0]


def test_a_cell_that_is_no_number_is_missing_and_named(read):
    chart = column(read, "3", "about a dozen", "5", "6")
    assert values(chart) == [3, None, 5, 6]
    assert "about a dozen" in chart.warnings[0]


def test_mixed_currencies_are_warned_of(read):
    assert "may not compare" in column(read, "$3", "€4", "€5").warnings[0]


def test_a_footnote_is_tied_to_its_note(read):
    panel = read("Year,Sales\n2023,5\n2024,6\n2025*,7\n* Forecast.\n").panels[0]
    assert panel.labels.texts[-1] == "2025"
    assert [panel.detail(0, row).forecast for row in range(3)] == [False, False, True]
