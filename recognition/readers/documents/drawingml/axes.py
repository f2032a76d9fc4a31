"""A chart's axes, and the units that they and the number formats give to its series."""

from dataclasses import dataclass, replace

from recognition.chart import Axis, Series, Unit
from recognition.chart.units import unit_from
from recognition.readers.documents.drawingml import formats
from recognition.readers.documents.drawingml.data import Column, Data
from recognition.readers.documents.drawingml.elements import is_on, setting
from recognition.readers.documents.office.cells import number_in
from recognition.readers.documents.office.package import Element


@dataclass(frozen=True)
class Scale:
    """An axis as the file has it, with its ends as the cells store them."""

    axis: Axis = Axis()  # noqa: RUF009 (immutable)
    format: str = ""  # Its own number format, where it does not follow that of the cells.
    reversed: bool = False
    divided: bool = False  # It shows 2,000,000 as 2, so the "millions" of a title is not in the cells.

    def with_labels_of(self, series: list[Element]) -> "Scale":
        """The scale as the printed values tell it, which is all that a chart with no axis shows."""
        codes = set(map(_label_format, series))
        shared = next(iter(codes)) if len(codes) == 1 else ""
        return replace(
            self, format=self.format or shared, divided=self.divided or any(map(formats.divides, codes))
        )

    def in_percent(self, column: Column) -> bool:
        return formats.scales_to_percent(self.format) or formats.scales_to_percent(column.format)

    def axis_for(self, column: Column) -> Axis:
        """The axis in the units that this column will have."""
        factor = 100 if self.in_percent(column) else 1
        low, high = (end and formats.scaled(end, factor) for end in (self.axis.low, self.axis.high))
        return replace(self.axis, low=low, high=high)

    def series(self, name: str, column: Column, title: str) -> Series:
        """A column on this axis. 0.25 that is shown as 25% becomes 25 percent."""
        if self.in_percent(column):
            return Series(name, tuple(v and formats.scaled(v, 100) for v in column.values), Unit("percent"))
        by_format = [formats.unit_of_format(code) for code in (column.format, self.format)]
        units = [unit_from(name), unit_from(self.axis.title), *by_format, unit_from(title)]
        unit_name = next((unit.name for unit in units if unit.name), "")
        scales = (unit.scale for unit in units if unit.scale != 1 and unit.name in ("", unit_name))
        divided = self.divided or formats.divides(column.format)
        return Series(name, tuple(column.values), Unit(unit_name, 1.0 if divided else next(scales, 1.0)))


def _label_format(series: Element) -> str:
    """The format of the values printed on a series. On a pie that prints shares, it is theirs instead."""
    labels = next((found for path in ("dLbls", "../dLbls") for found in series.iterfind(path)), None)
    return _own_format(labels) if is_on(labels, "showVal") and not is_on(labels, "showPercent") else ""


def _own_format(owner: Element | None) -> str:
    shown_as = owner.find("numFmt") if owner is not None else None
    if shown_as is None or shown_as.get("sourceLinked", "0") not in ("0", "false"):
        return ""
    code = shown_as.get("formatCode", "")
    return "" if code.lower() == "general" else code


def read_scale(element: Element | None, data: Data) -> Scale:
    if element is None:
        return Scale()
    code = _own_format(element)
    return Scale(
        Axis(
            " ".join(data.title_lines(element.find("title/tx"))),
            number_in(setting(element, "scaling/min")),
            number_in(setting(element, "scaling/max")),
            logarithmic=element.find("scaling/logBase") is not None,
        ),
        code,
        reversed=setting(element, "scaling/orientation") == "maxMin",
        divided=element.find("dispUnits/*") is not None or formats.divides(code),
    )
