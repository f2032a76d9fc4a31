"""The cells of a workbook that a chart's formulas refer to."""

import math
import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from recognition.chart import ChartError
from recognition.readers import limits
from recognition.readers.documents.drawingml import formats
from recognition.readers.documents.office.package import Element, Package

_AREA = re.compile(
    r"(?:'(?P<quoted>(?:[^']|'')+)'|(?P<sheet>[^'!,()]+))!\$?(?P<left>[A-Z]{1,3})\$?(?P<top>\d{1,7})"
    r"(?::\$?(?P<right>[A-Z]{1,3})\$?(?P<bottom>\d{1,7}))?(?:,|$)"
)
_LONGEST_FORMULA = 8192  # Excel's own limit.
_TRUE = ("1", "true")


class Cell(NamedTuple):
    value: str | float | None = None
    format: str = formats.GENERAL
    is_formula: bool = False
    is_pending: bool = False  # A formula that may have been saved without its result.


class Workbook:
    """Looks up references such as Sheet1!$B$2:$B$9, reading each sheet only as far as they reach."""

    def __init__(self, package: Package) -> None:
        self._package = package
        self._part = package.linked("", "officeDocument")
        self._root = package.xml(self._part)
        self._sheets: dict[str, _Sheet] = {}
        self._cells_given = 0
        self.from_1904 = any(found.get("date1904") in _TRUE for found in self._root.iter("workbookPr"))
        self.sheet_parts = {
            sheet.get("name", ""): package.target(self._part, sheet).part
            for sheet in self._root.iter("sheet")
        }

    def cells(self, formula: str, visible_only: bool) -> list[list[Cell]] | None:
        """The cells of a reference or a defined name, a list for each point; None if they are elsewhere.

        A point has several cells where labels have several levels, the outermost first.
        """
        formula = formula[:_LONGEST_FORMULA].strip()
        formula = self._names.get(formula.rpartition("!")[2].lower(), formula)
        formula = formula.lstrip("=").removeprefix("(").removesuffix(")")
        points: list[list[Cell]] = []
        start = 0
        while area := _AREA.match(formula, start):
            sheet = self._sheet(area)
            if sheet is None:
                return None
            points += self._area(sheet, area, visible_only)
            start = area.end()
        return points if 0 < start == len(formula) else None

    def heading(self, formula: str) -> str:
        """The text in the cell above a column of cells."""
        area = _AREA.fullmatch(formula[:_LONGEST_FORMULA])
        if not area or area["left"] != area["right"] or not (sheet := self._sheet(area)):
            return ""
        row, column = int(area["top"]), _column(area["left"])
        sheet.read_to(row)
        above, beside = (sheet.cells.get((row - 1, c), Cell()).value for c in (column, column + 1))
        # With no word beside it, it is a title or just an earlier row of the data.
        return above if isinstance(above, str) and isinstance(beside, str) else ""

    def _area(self, sheet: "_Sheet", area: re.Match[str], visible_only: bool) -> list[list[Cell]]:
        top, bottom = sorted((int(area["top"]), int(area["bottom"] or area["top"])))
        left, right = sorted((_column(area["left"]), _column(area["right"] or area["left"])))
        sheet.read_to(bottom)
        downward = bottom - top >= right - left
        rows, columns = range(top, min(bottom, max(top, sheet.last_row)) + 1), range(left, right + 1)
        self._cells_given += len(rows) * len(columns)
        limits.check_table(len(rows), 1)
        if self._cells_given > limits.MAX_CELLS:
            raise ChartError(f"The charts refer to more than the limit of {limits.MAX_CELLS:,} cells.")
        grid = [
            [
                sheet.cells.get((row, column), Cell())
                for column in columns
                if not (visible_only and column in sheet.hidden_columns)
            ]
            for row in rows
            if not (visible_only and row in sheet.hidden_rows)
        ]
        return [point for point in grid if point] if downward else [list(p) for p in zip(*grid, strict=True)]

    def _sheet(self, area: re.Match[str]) -> "_Sheet | None":
        name = area["sheet"] or area["quoted"].replace("''", "'")
        part = next((part for known, part in self.sheet_parts.items() if known.lower() == name.lower()), "")
        if part and part not in self._sheets:
            self._sheets[part] = _Sheet(self._package.stream(part, "col", "row"), self)
        return self._sheets.get(part)

    def cell_from(self, element: Element) -> Cell:
        kind, text = element.get("t", "n"), element.findtext("{*}v") or ""
        is_formula = element.find("{*}f") is not None
        if kind == "n":
            # Libraries that cannot calculate leave the result out, or write 0 and ask Excel to calculate.
            pending = is_formula and (not text or (text == "0" and self._awaits_calculation))
            code = self._formats.get(element.get("s", "0"), formats.GENERAL)
            return Cell(number_in(text), code, is_formula, pending)
        if kind == "s":
            return Cell(self._strings.get(text))
        if kind == "b":
            return Cell("True" if text in _TRUE else "False")
        return Cell(None if kind == "e" else text or _text_of(element), is_formula=is_formula)

    @cached_property
    def _awaits_calculation(self) -> bool:
        return any(found.get("fullCalcOnLoad") in _TRUE for found in self._root.iter("calcPr"))

    @cached_property
    def _names(self) -> dict[str, str]:
        """What each defined name stands for, less those that mean something else on each sheet."""
        names: dict[str, str] = {}
        for element in self._root.iter("definedName"):
            name = element.get("name", "").lower()
            names[name] = "" if name in names else (element.text or "")[:_LONGEST_FORMULA]
        return names

    @cached_property
    def _strings(self) -> dict[str, str]:
        part = self._package.linked(self._part, "sharedStrings")
        items = self._package.stream(part, "si") if part else ()
        return {str(index): _text_of(item) for index, item in enumerate(items)}

    @cached_property
    def _formats(self) -> dict[str, str]:
        """The number format of each cell style."""
        if not (part := self._package.linked(self._part, "styles")):
            return {}
        styles = self._package.xml(part)
        codes = {str(number): code for number, code in formats.BUILT_IN.items()}
        codes |= {f.get("numFmtId", ""): f.get("formatCode", "") for f in styles.iterfind("numFmts/numFmt")}
        return {
            str(index): codes.get(style.get("numFmtId", ""), formats.GENERAL)
            for index, style in enumerate(styles.iterfind("cellXfs/xf"))
        }


class _Sheet:
    """The cells of one sheet, from its top down to the last row asked for."""

    def __init__(self, elements: Iterator[Element], workbook: Workbook) -> None:
        self._elements = elements
        self._workbook = workbook
        self._fault: ChartError | None = None
        self.cells: dict[tuple[int, int], Cell] = {}
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.last_row = 0

    def read_to(self, row: int) -> None:
        try:
            while self.last_row < row and (element := next(self._elements, None)) is not None:
                if element.tag.endswith("row"):
                    self._read_row(element)
                elif element.get("hidden") in _TRUE:
                    last = min(whole(element.get("max")), limits.MAX_COLUMNS)
                    self.hidden_columns.update(range(whole(element.get("min")), last + 1))
        except ChartError as error:
            self._fault = error
        if self._fault:  # For later charts too, to which the rest of the sheet would look empty.
            raise self._fault

    def _read_row(self, row: Element) -> None:
        self.last_row = whole(row.get("r")) or self.last_row + 1
        if row.get("hidden") in _TRUE:
            self.hidden_rows.add(self.last_row)
        column = 0
        for cell in row.iterfind("{*}c"):
            column = _column(cell.get("r", "").rstrip("0123456789")[:3]) or column + 1
            if len(cell):
                self.cells[self.last_row, column] = self._workbook.cell_from(cell)
        if len(self.cells) > limits.MAX_CELLS:
            raise ChartError(f"Its sheet has more than the limit of {limits.MAX_CELLS:,} cells.")


def number_in(text: str | None) -> float | None:
    """A number as XML writes it, or None."""
    try:
        number = float(text or "")
    except ValueError:
        return None
    return number + 0.0 if math.isfinite(number * 100) else None  # It may yet become a percentage.


def whole(text: str | None) -> int:
    """A count or an index as XML writes it, or 0."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) <= 12 else 0


def _column(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


def _text_of(element: Element) -> str:
    """The text of a string's runs, without the phonetic guides of Japanese."""
    paths = ("{*}t", "{*}r/{*}t", "{*}is/{*}t", "{*}is/{*}r/{*}t")
    text = "".join(run.text or "" for path in paths for run in element.iterfind(path))
    return re.sub(r"_x00[01][0-9A-F]_", " ", text)  # How control characters are written.
