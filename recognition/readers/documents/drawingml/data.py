"""The labels and values of a chart's series: from the cells it refers to, or from its own copy of them."""

from collections.abc import Callable
from dataclasses import dataclass

from recognition.chart import ChartError
from recognition.chart.text import clean_label
from recognition.readers import limits
from recognition.readers.documents.drawingml import formats
from recognition.readers.documents.drawingml.elements import is_on, lines_of, setting
from recognition.readers.documents.office.cells import Cell, Workbook, number_in, whole
from recognition.readers.documents.office.package import Element

_COPIES = ("numCache", "strCache", "multiLvlStrCache", "numLit", "strLit")

Points = list[list[Cell]]  # For each point its cell, or a cell for each level of its label.


@dataclass(frozen=True)
class Column:
    """Numbers as they are stored, and the format that they are shown in."""

    values: list[float | None]
    format: str
    has_text: bool = False  # Some cells hold words where numbers should be.


class Data:
    """Finds what the references in one chart stand for.

    A workbook draws its charts from its cells, so there the cells come first and a stale copy does no harm.
    Word and PowerPoint draw from the copy, and their embedded workbook serves only where that is missing.
    """

    def __init__(self, root: Element, workbook: Callable[[], Workbook | None], cells_first: bool) -> None:
        self._workbook = workbook
        # A pivot chart's references take in subtotals that it does not draw.
        self._cells_first = cells_first and root.find("pivotSource") is None
        self._visible_only = is_on(root, "chart/plotVisOnly")
        self.from_1904 = is_on(root, "date1904")
        self._points_copied = 0

    def numbers(self, source: Element | None) -> Column:
        cells = [point[-1] for point in self._points(source, required=True)]
        numbers = [cell for cell in cells if isinstance(cell.value, float)]
        return Column(
            [cell.value if isinstance(cell.value, float) else None for cell in cells],
            numbers[0].format if numbers else formats.GENERAL,
            has_text=any(isinstance(cell.value, str) and any(map(str.isalnum, cell.value)) for cell in cells),
        )

    def labels(self, source: Element | None, axis_format: str = "") -> list[list[str]]:
        """The text of each point at each level. An outer label holds until the next one."""
        rows: list[list[str]] = []
        for point in self._points(source, required=True):
            texts = [self._text(cell, axis_format) for cell in point]
            above = rows[-1] if rows and len(rows[-1]) == len(texts) else texts
            rows.append([text or old for text, old in zip(texts[:-1], above, strict=False)] + texts[-1:])
        return rows

    def title_lines(self, source: Element | None) -> list[str]:
        """The text of a title or a series' name, which may be rich, plain or in cells."""
        if source is None or source.find("rich") is not None:
            return lines_of(source)
        texts = [self._text(cell) for point in self._points(source, required=False) for cell in point]
        return list(filter(None, [clean_label(source.findtext("v") or " ".join(texts))]))

    def heading_of(self, source: Element | None) -> str:
        """What the workbook calls these labels: the text in the cell above them."""
        formula = source.findtext("*/f") if source is not None else None
        try:
            workbook = self._workbook() if formula else None
            return clean_label(workbook.heading(formula)) if workbook and formula else ""
        except ChartError:
            return ""  # The chart itself may be whole.

    def _points(self, source: Element | None, required: bool) -> Points:
        if source is None:
            return []
        copy = self._copy(source)
        has_copy = any(cell.value is not None for point in copy for cell in point)
        formula = source.findtext("*/f")
        if not formula or (has_copy and not self._cells_first):
            return copy
        workbook = self._workbook()
        cells = workbook.cells(formula, self._visible_only) if workbook else None
        if workbook is None or cells is None:
            if required and not has_copy:
                raise ChartError("Its data is kept in another workbook. Give me that workbook instead.")
            return copy
        self.from_1904 = workbook.from_1904
        return _with_results(cells, copy, required)

    def _copy(self, source: Element) -> Points:
        cache = next(source.iter(*_COPIES), None)
        if cache is None:
            return []
        levels = [_cells(level, cache) for level in cache.findall("lvl")[::-1] or [cache]]
        count = max(whole(setting(cache, "ptCount")), *(max(level, default=-1) + 1 for level in levels))
        self._points_copied += count * len(levels)
        limits.check_table(count, len(levels))
        if self._points_copied > limits.MAX_CELLS:
            raise ChartError(f"It has more than the limit of {limits.MAX_CELLS:,} values.")
        return [[level.get(index, Cell()) for level in levels] for index in range(count)]

    def _text(self, cell: Cell, axis_format: str = "") -> str:
        if isinstance(cell.value, float):
            return formats.label_of(cell.value, axis_format or cell.format, self.from_1904)
        return clean_label(cell.value or "")


def _cells(level: Element, cache: Element) -> dict[int, Cell]:
    shared_format = cache.findtext("formatCode") or formats.GENERAL
    cells = {}
    for point in level.iterfind("pt"):
        text = point.findtext("v") or ""
        number = number_in(text) if cache.tag.startswith("num") else None
        value = number if number is not None else None if text.startswith("#N/A") else text or None
        cells[whole(point.get("idx"))] = Cell(value, point.get("formatCode", shared_format))
    return cells


def _with_results(cells: Points, copy: Points, required: bool) -> Points:
    """The cells, unless their formulas were never worked out: then a zero in them means nothing."""
    formulas = [cell for point in cells for cell in point if cell.is_formula]
    if not formulas or not all(cell.is_pending for cell in formulas):
        return cells
    places = [index for index, point in enumerate(cells) if any(cell.is_formula for cell in point)]
    if any(cell.value not in (None, 0.0, "0") for i in places if i < len(copy) for cell in copy[i]):
        return copy
    if required:
        raise ChartError(
            "Its formulas were saved without their results. Open the workbook, save it, and try again."
        )
    return []
