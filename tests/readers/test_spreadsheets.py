"""Workbooks written by real libraries."""

import io
import zipfile
from datetime import date

import openpyxl
import pytest
import xlwt

from assistant import ChartError, read_charts

SHARES = [["2024-03-05", 25], ["2024-03-06", 7.5]]


def xlsx(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets:
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell in sheet["B"]:
            cell.number_format = "0.0%" if isinstance(cell.value, float) else "General"
    book.save(file := io.BytesIO())
    return file.getvalue()


def shares_in_xlsx():
    return xlsx(("Sheet1", [["Day", "Share"], [date(2024, 3, 5), 0.25], [date(2024, 3, 6), 0.075]]))


def shares_in_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    sheet.write(0, 0, "Day")
    sheet.write(0, 1, "Share")
    for row, share in enumerate([0.25, 0.075], 1):
        sheet.write(row, 0, date(2024, 3, 4 + row), xlwt.easyxf(num_format_str="DD/MM/YYYY"))
        sheet.write(row, 1, share, xlwt.easyxf(num_format_str="0.0%"))
    book.save(file := io.BytesIO())
    return file.getvalue()


def shares_in_ods():
    def row(*cells):
        return f"<table:table-row>{''.join(f'<table:table-cell {cell}' for cell in cells)}</table:table-row>"

    word = 'office:value-type="string"><text:p>{}</text:p></table:table-cell>'.format
    day = 'office:value-type="date" office:date-value="{}"/>'.format
    share = 'office:value-type="percentage" office:value="{}"/>'.format
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    rows = row(word("Day"), word("Share")) + "".join(row(day(d), share(s / 100)) for d, s in SHARES)
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet1">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


@pytest.mark.parametrize("workbook", [shares_in_xlsx, shares_in_xls, shares_in_ods])
def test_dates_and_percentages_read_as_they_are_shown(read, workbook):
    chart = read(workbook(), "misnamed.csv")
    assert chart.table() == [["Day", "Share"], *SHARES]
    assert chart.panels[0].series[0].unit.is_percent


TWO_SHEETS = (
    ("Read me", [["These are our figures."]]),
    ("North", [["Town", "Wells"], ["Ayr", 3], ["Wick", 4]]),
    ("South", [["Town", "Wells"], ["Bath", 5], ["Deal", 6]]),
)


def test_each_sheet_with_a_table_is_a_chart(tmp_path):
    (tmp_path / "wells.xlsx").write_bytes(xlsx(*TWO_SHEETS))
    assert [chart.title for chart in read_charts(tmp_path / "wells.xlsx")] == ["North", "South"]


def test_choosing_a_sheet(read):
    assert read(xlsx(*TWO_SHEETS), sheet="south").table()[1] == ["Bath", 5]
    with pytest.raises(ChartError, match=r"West.*North"):
        read(xlsx(*TWO_SHEETS), sheet="West")


def test_a_damaged_workbook_is_refused(read):
    whole = shares_in_xls()
    with pytest.raises(ChartError, match="damaged"):
        read(whole[:600] + bytes(500) + whole[1100:])
