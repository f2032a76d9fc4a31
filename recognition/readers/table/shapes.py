"""Build panels from a table of any shape: wide, long, or with time across the columns."""

import re
from collections import Counter
from dataclasses import replace

from recognition.chart import Axis, Channel, Detail, Kind, Labels, LabelType, Panel, Series, Unit
from recognition.chart.dates import parse_period
from recognition.chart.labelling import labels_from, labels_with_doubt
from recognition.chart.ordinals import calendar_of
from recognition.chart.text import listed
from recognition.chart.totals import is_total_name
from recognition.chart.units import unit_from
from recognition.readers import limits
from recognition.readers.pivot import pivot
from recognition.readers.table.columns import Column, unit_of_cells
from recognition.readers.table.footnotes import Footnotes, flagged
from recognition.readers.table.roles import Roles

_AMOUNT = re.compile(r"(dollars|euros|pounds|yen|yuan|rupees|tons|tonnes)$")
_UNIT_HEADER = re.compile(r"(?i)units?( of measure)?|uom|currency")
_STATUS_HEADER = re.compile(r"(?i)status|type|flag|notes?|remarks?|kind")
# Two years side by side are a comparison of the rows. Three or more are a series.
_LEAST_PERIODS_ACROSS = 3


class Shaper:
    """Makes the panels of one table, and gathers the doubts that arise."""

    def __init__(self, roles: Roles, footnotes: Footnotes) -> None:
        self._roles, self._footnotes = roles, footnotes
        self._rows = len(roles.quantities[0].cells)
        self.warnings: list[str] = []

    def panels(self, may_turn: bool) -> list[Panel]:
        roles = self._roles
        if may_turn and (across := self._columns_to_turn()):
            return [self._turned(across)]
        self._heed(roles.quantities)
        if roles.label:
            self.warnings += filter(None, roles.label.reading[1:])
        if roles.label and roles.keys:
            return [self._pivoted(roles.label, quantity) for quantity in roles.quantities]
        return [self._wide()]

    def _heed(self, quantities: list[Column]) -> None:
        self.warnings += [warning for column in quantities for warning in column.warnings]

    def _wide(self) -> Panel:
        roles, rows = self._roles, list(range(self._rows))
        if roles.label:
            labels = roles.label.reading[0]
            if not roles.is_cloud and not self._attributes(rows):
                self._warn_of_repeats(labels.texts)
        else:
            labels = Labels("", tuple(str(row + 1) for row in rows), LabelType.ORDINAL, channel=Channel.NONE)
        quantities = roles.quantities if roles.is_cloud else _in_time_order(roles.quantities)
        series, details = [], self._row_details(rows)
        for index, column in enumerate(quantities):
            name = column.name or (f"Series {index + 1}" if len(quantities) > 1 else "")
            if len(column.units) > 1:
                self.warnings.append(
                    f"The numbers mix {listed(column.units, most=3)}, so they may not compare."
                )
            elif column.units == ["percent"] and _AMOUNT.search(stated := unit_from(name).name):
                self.warnings.append(
                    f"The heading says {stated}, but the figures have percent signs. One of them is wrong."
                )
            series.append(Series(name, tuple(column.values), self._unit(column, rows)))
            details += [self._footnotes.detail(mark, row, index) for row, mark in column.marks.items()]
        return Panel(Kind.BAR, labels, tuple(series), self._attributes(rows), details=tuple(details))

    def _pivoted(self, label: Column, quantity: Column) -> Panel:
        keys = self._roles.keys
        names = [", ".join(parts) for parts in zip(*(key.texts for key in keys), strict=True)]
        table = pivot(zip(label.texts, names, strict=True))
        limits.check_table(len(table.labels), len(table.columns) * len(self._roles.quantities))
        self._warn_of_repeats(table.labels)
        series, details = [], self._row_details(table.firsts, with_status=False)
        for index, (name, records) in enumerate(table.columns.items()):
            values = [quantity.values[records[r]] if r in records else None for r in range(len(table.labels))]
            series.append(Series(name, tuple(values), self._unit(quantity, list(records.values()))))
            marks = ((row, quantity.marks.get(record)) for row, record in records.items())
            details += [self._footnotes.detail(mark, row, index) for row, mark in marks if mark]
        return Panel(
            Kind.BAR,
            _picked(label.reading[0], table.firsts),
            tuple(series),
            self._attributes(table.firsts),
            series_title=", ".join(key.name for key in keys if key.name),
            details=tuple(details),
            value_axis=Axis(quantity.name),
            caption=quantity.name if len(self._roles.quantities) > 1 else "",
        )

    def _columns_to_turn(self) -> list[Column]:
        """The columns that should be rows: those headed by a time, or all those of a one-row table."""
        roles = self._roles
        named = [column for column in roles.quantities if column.name]
        if roles.is_cloud or len(named) < 2:
            return []
        if self._rows == 1 and len({column.unit for column in named}) == 1:
            return named
        if not roles.label or roles.label.is_time or calendar_of(roles.label.texts):
            return []
        if (
            self._rows > len(named)
            and not roles.keys
            and any(1 < c.distinct < self._rows for c in roles.others)
        ):
            return []  # The rows have groups, such as continents, which only rows can keep.
        dated = [c for c in named if parse_period(c.name) or is_total_name(c.name)]
        for across in (named, dated):
            names = [column.name for column in across if not is_total_name(column.name)]
            is_most = len(names) >= _LEAST_PERIODS_ACROSS and len(across) * 3 >= len(named) * 2
            if (
                is_most
                and len(set(names)) == len(names)
                and (labels_from("", names).periods or calendar_of(names))
            ):
                return across
        return []

    def _turned(self, across: list[Column]) -> Panel:
        roles = self._roles
        self._heed(across)
        limits.check_table(len(across), self._rows)
        if left_out := [column.name for column in roles.quantities if column not in across and column.name]:
            self.warnings.append(
                f"I read the columns that are dates, and left out {listed(left_out, most=3)}."
            )
        labels, doubt = labels_with_doubt("", [column.name for column in across])
        self.warnings += filter(None, [doubt])
        naming = [column for column in (roles.label, *roles.keys) if column]
        series, details = [], []
        for record in range(self._rows):
            name = ", ".join(column.texts[record] for column in naming)
            series.append(
                Series(name, tuple(c.values[record] for c in across), self._row_unit(across, record, name))
            )
        for row, column in enumerate(across):
            details += self._footnotes.of_label(column.heading, row, bool(labels.periods))
            details += [self._footnotes.detail(mark, row, record) for record, mark in column.marks.items()]
        title = ", ".join(column.name for column in naming if column.name)
        return Panel(Kind.BAR, labels, tuple(series), series_title=title, details=tuple(details))

    def _row_unit(self, across: list[Column], record: int, name: str) -> Unit:
        """Rows may differ in unit, as revenue and margin do, so each is read by itself."""
        unit = unit_of_cells(name, [column.cells[record] for column in across])
        return unit if unit != Unit() else self._stated_unit([record]) or unit_from(across[0].name)

    def _unit(self, column: Column, records: list[int]) -> Unit:
        unit = (
            column.unit
            if len(records) == self._rows
            else unit_of_cells(column.name, [column.cells[r] for r in records])
        )
        return unit if unit.name else self._stated_unit(records) or unit

    def _stated_unit(self, records: list[int]) -> Unit | None:
        """The unit that a column headed "Unit" gives to all of these rows."""
        for column in self._roles.others:
            if _UNIT_HEADER.fullmatch(column.name) and len(texts := {column.texts[r] for r in records}) == 1:
                return unit_from(f"({texts.pop()})")
        return None

    def _attributes(self, records: list[int]) -> tuple[Labels, ...]:
        """The other columns of words that vary, and that have one value for each label."""
        label, pivoted = self._roles.label, bool(self._roles.keys)
        return tuple(
            _picked(column.reading[0], records)
            for column in self._roles.others
            if column.distinct > 1
            and not (
                label and pivoted and len(set(zip(label.texts, column.texts, strict=True))) > label.distinct
            )
        )

    def _row_details(self, records: list[int], with_status: bool = True) -> list[Detail]:
        details = []
        if label := self._roles.label:
            is_time = label.is_time
            for row, record in enumerate(records):
                details += self._footnotes.of_label(label.cells[record], row, is_time)
        for column in self._roles.others:
            if with_status and _STATUS_HEADER.fullmatch(column.name):
                remarks = (flagged(column.cells[record], row) for row, record in enumerate(records))
                details += [remark for remark in remarks if remark != Detail(remark.row)]
        return details

    def _warn_of_repeats(self, texts: list[str] | tuple[str, ...]) -> None:
        if repeated := [text for text, count in Counter(texts).items() if count > 1]:
            verb = "appears" if len(repeated) == 1 else "appear"
            self.warnings.append(f"{listed(repeated, most=3)} {verb} more than once. I kept each row.")


def _picked(labels: Labels, records: list[int]) -> Labels:
    periods = tuple(labels.periods[record] for record in records) if labels.periods else ()
    return replace(labels, texts=tuple(labels.texts[record] for record in records), periods=periods)


def _in_time_order(columns: list[Column]) -> list[Column]:
    periods = labels_from("", [column.name for column in columns]).periods
    if not periods or any(is_total_name(column.name) for column in columns):
        return columns
    return [columns[index] for index in sorted(range(len(columns)), key=periods.__getitem__)]
