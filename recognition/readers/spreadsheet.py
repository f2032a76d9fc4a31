"""The cells of xlsx, xls and ods workbooks, as charts: one for each sheet that holds a table."""

import io
import re
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from recognition.chart import Chart, ChartError
from recognition.chart.text import clean_label
from recognition.readers import limits
from recognition.readers.cell_formats import symbols_in
from recognition.readers.naming import find_name
from recognition.readers.options import Options
from recognition.readers.table import chart_from_grid
from recognition.readers.table.cells import number_cell

# The names that programs give to a new sheet, or people to their only one, say nothing about its data.
_IDLE_NAME = re.compile(
    r"(?i)(sheet|table|tab|data|tabelle|feuil|feuille|hoja|foglio|blad|planilha|лист)[ _]?\d*"
)


def read_workbook(data: bytes, options: Options) -> list[Chart]:
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError as error:
        raise ChartError("The workbook is protected by a password. Save a copy without one.") from error
    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if options.sheet:
        sheets = [
            sheets[find_name(options.sheet, [clean_label(s.name) for s in sheets], "sheet", by_number=True)]
        ]
    else:
        sheets = [sheet for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    charts, refusals = [], []
    for sheet in sheets:
        rows = _rows(workbook, sheet.name, data)
        title = sheet.name if len(sheets) > 1 and not _IDLE_NAME.fullmatch(sheet.name) else ""
        try:
            charts += [chart_from_grid(rows, title, options)] if rows else []
        except ChartError as error:
            refusals.append((len(rows), error))  # A cover sheet or a page of notes is no fault.
    if not charts:
        empty = ChartError("The workbook is empty. Give one that holds a table or a chart.")
        raise max(refusals, key=lambda refusal: refusal[0], default=(0, empty))[1]
    return charts


def _rows(workbook: CalamineWorkbook, name: str, data: bytes) -> list[list[Any]]:
    sheet = workbook.get_sheet_by_name(name)
    if sheet.start is None:
        return []
    limits.check_table(sheet.height, sheet.width)
    rows: list[list[Any]] = sheet.to_python()
    top, left = sheet.start
    for (row, column), symbol in symbols_in(data, name):
        if 0 <= row - top < len(rows) and 0 <= column - left < sheet.width:
            value = rows[row - top][column - left]
            if type(value) in (int, float):
                rows[row - top][column - left] = number_cell(value, symbol)
    return rows
