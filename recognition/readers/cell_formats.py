"""Find the cells that a workbook shows as a percentage or as money: 0.25 may be shown as 25%.

python-calamine gives values without their formats, so those are looked up here.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import reduce

from lxml import etree

from recognition.readers import limits

Symbols = Iterator[tuple[tuple[int, int], str]]  # A cell's row and column, from 0, and its symbol.

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True)
_CELL = re.compile(rb'<(?:\w+:)?c(?=[^>]* r="([A-Z]{1,3})(\d+)")(?=[^>]* s="(\d+)") ')
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


def symbols_in(data: bytes, sheet: str) -> Symbols:
    if not data.startswith(b"PK"):
        return _in_xls(data, sheet)
    archive = zipfile.ZipFile(io.BytesIO(data))
    names = set(archive.namelist())
    if "content.xml" in names:
        return _in_ods(archive.read("content.xml"), sheet)
    return _in_xlsx(archive, sheet) if {"xl/styles.xml", "xl/workbook.xml"} <= names else iter(())


def _symbol(code: str) -> str:
    """What a format code shows beside a number. A percent sign in quotes does not multiply by 100."""
    if "%" in re.sub(r'"[^"]*"|\\.|_.|\[[^\]]*\]', "", code):
        return "%"
    if "%" in re.sub(r"_.", "", code):
        return "percent"
    money = re.search(r"\[\$([^\]\d-]{1,3})[-\]]|(?<!\[)([$€£¥₹₩])", code)
    return (money[1] or money[2]) if money else ""


def _in_xlsx(archive: zipfile.ZipFile, sheet: str) -> Symbols:
    def part(name: str) -> etree._Element:
        return etree.fromstring(archive.read(f"xl/{name}"), _PARSER)

    styles = part("styles.xml")
    codes = _BUILT_IN_FORMATS | {
        f.get("numFmtId"): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/*")
    }
    symbols = [_symbol(codes.get(style.get("numFmtId"), "")) for style in styles.iterfind("{*}cellXfs/*")]
    if not any(symbols):
        return
    entry = next(one for one in part("workbook.xml").iterfind("{*}sheets/*") if one.get("name") == sheet)
    link = next(value for key, value in entry.items() if str(key).endswith("}id"))
    target = next(one.get("Target", "") for one in part("_rels/workbook.xml.rels") if one.get("Id") == link)
    for letters, row, style in map(
        re.Match.groups, _CELL.finditer(archive.read(posixpath.join("/xl", target)[1:]))
    ):
        if int(style) < len(symbols) and (symbol := symbols[int(style)]):
            column = reduce(lambda total, letter: total * 26 + letter - ord("A") + 1, letters, 0)
            yield (int(row) - 1, column - 1), symbol


def _in_ods(content: bytes, sheet: str) -> Symbols:
    if b'"percentage"' not in content and b'"currency"' not in content:
        return
    tables = etree.fromstring(content, _PARSER).iter(f"{_TABLE}table")
    row = 0
    for line in next(one for one in tables if one.get(f"{_TABLE}name") == sheet).iter(f"{_TABLE}table-row"):
        column, height = 0, int(line.get(f"{_TABLE}number-rows-repeated", "1"))
        for cell in line:
            width = int(cell.get(f"{_TABLE}number-columns-repeated", "1"))
            symbol = (
                "%" if cell.get(f"{_OFFICE}value-type") == "percentage" else cell.get(f"{_OFFICE}currency")
            )
            if symbol:
                limits.check_table(height, width)
                yield from (
                    ((row + down, column + along), symbol) for down in range(height) for along in range(width)
                )
            column += width
        row += height


def _in_xls(data: bytes, sheet: str) -> Symbols:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, on_demand=True, logfile=io.StringIO())
    symbols = [_symbol(book.format_map[style.format_key].format_str or "") for style in book.xf_list]
    cells = book.sheet_by_name(sheet)
    for row in range(cells.nrows):
        for column in range(cells.ncols):
            if symbol := symbols[cells.cell_xf_index(row, column)]:
                yield (row, column), symbol
