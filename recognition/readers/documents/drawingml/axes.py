"""A chart's axes, and the units that they and the number formats give to its series."""

from dataclasses import dataclass, replace

from recognition.chart import Axis, Series, Unit
from recognition.chart.units import unit_from
from recognition.readers.documents.drawingml import formats
from recognition.readers.documents.drawingml.data import Column, Data
from recognition.readers.documents.drawingml.elements import setting
from recognition.readers.documents.office.cells import number_in
from recognition.readers.documents.office.package import Element


@dataclass(frozen=True)
class Scale:
    """An axis as the file has it, with its ends as the cells store them."""

    axis: Axis = Axis()  # noqa: RUF009 (immutable)
    format: str = ""  # Its own number format, where it does not follow that of the cells.
    reversed: bool = False
    divided: bool = False  # It shows 2,000,000 as 2, so the "millions" of a title is not in the cells.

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


def read_scale(element: Element | None, data: Data) -> Scale:
    if element is None:
        return Scale()
    shown_as = element.find("numFmt")
    own = shown_as is not None and shown_as.get("sourceLinked", "0") in ("0", "false")
    code = shown_as.get("formatCode", "") if shown_as is not None and own else ""
    return Scale(
        Axis(
            " ".join(data.title_lines(element.find("title/tx"))),
            number_in(setting(element, "scaling/min")),
            number_in(setting(element, "scaling/max")),
            logarithmic=element.find("scaling/logBase") is not None,
        ),
        "" if code.lower() == "general" else code,
        reversed=setting(element, "scaling/orientation") == "maxMin",
        divided=element.find("dispUnits/*") is not None or formats.divides(code),
    )
