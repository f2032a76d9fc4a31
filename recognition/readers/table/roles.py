"""Decide which columns label the rows, which name the series, and which are the quantities."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise

from recognition.chart import ChartError, Kind, LabelType
from recognition.chart.dates import MONTH_NAMES, parse_period
from recognition.chart.text import listed
from recognition.readers.naming import find_name
from recognition.readers.table.columns import Column

_INDEX = re.compile(r"(?i)|unnamed: 0|index|idx|row|#|no\.?|nr\.?|n°|s\.? ?no\.?|\.\.\.1|x")
_IDENTIFIER = re.compile(
    r"(?i)(.*[ _])?(id|code|zip|postcode|fips)|rank|ranking|position|pos\.?|#|no\.|unnamed: 0"
)
_TIME_HEADER = re.compile(
    r"(?i)(\w+[ _])?(year|yr|fy|date|period|time|season|jahr|année|año|anno|ano|jaar|år)"
)
_STEP_HEADER = re.compile(r"(?i)(age|month|quarter|week|day|hour|grade|\w+[ct]ile|round|level|step)s?")
# A pivot with fewer of its cells filled than this is a list of events, not a set of series.
_LEAST_FILLED = 0.25
# Two numeric columns are labels and values while the first rises, unless this many rise unevenly.
_LEAST_CLOUD = 10
_MOST_KEY_COLUMNS = 8


@dataclass
class Roles:
    label: Column | None  # None: the rows have only their numbers.
    quantities: list[Column]
    keys: list[Column] = field(default_factory=list)  # Of a long table: together they name a series.
    others: list[Column] = field(default_factory=list)
    is_cloud: bool = False


def find_roles(columns: list[Column], x: str | None, y: Sequence[Column], kind: Kind | None) -> Roles:
    """The roles, where `x` names the labels and `y` holds the quantities, if the user chose them."""
    chosen = columns[find_name(x, [c.name for c in columns], "column", by_number=True)] if x else None
    if chosen is None:
        columns = _with_dates_joined(_without_index(columns, y))
    quantities = list(y) or _quantities([column for column in columns if column is not chosen], columns)
    quantities = [column for column in quantities if column is not chosen]
    if not quantities:
        raise ChartError("I found no column of numbers to chart. Give a table with labels and numbers.")
    candidates = _quantities(columns, columns)
    words = [c for c in columns if c not in quantities and c not in candidates and c is not chosen]
    if chosen is None and not any(column.distinct > 1 or len(column.cells) == 1 for column in words):
        chosen = next((c for c in candidates if c not in y), None) if len(candidates) > 1 else None
        if len(columns[0].cells) == 1 and not y:
            return Roles(None, quantities, others=words)
        quantities = [column for column in quantities if column is not chosen]
        if chosen is None:
            return Roles(None, quantities, others=words)
    if chosen and chosen.values and (kind is Kind.SCATTER or (not kind and _is_scattered(chosen, words))):
        names = next((column for column in words if column.distinct == len(column.cells)), None)
        return Roles(names, [chosen, *quantities], others=[c for c in words if c is not names], is_cloud=True)
    label = chosen or _label(words, kind)
    others = [column for column in words if column is not label]
    keys = [] if kind is Kind.SCATTER and len(quantities) > 1 else _keys(label, others)
    return Roles(label, quantities, keys, [column for column in others if column not in keys])


def chosen_quantities(columns: list[Column], names: list[str]) -> list[Column]:
    chosen = [columns[find_name(name, [c.name for c in columns], "column", by_number=True)] for name in names]
    if wordy := [column.name for column in chosen if not column.values]:
        numeric = listed([column.name for column in columns if column.values and column.name])
        raise ChartError(
            f"The column {wordy[0]} does not hold numbers. Choose from {numeric or 'another table'}."
        )
    return chosen


def _without_index(columns: list[Column], kept: Sequence[Column]) -> list[Column]:
    """Programs add a column that only counts the rows."""
    first = columns[0]
    counts = first.values in ([*range(len(first.cells))], [*range(1, len(first.cells) + 1)])
    # pandas keeps the old row numbers after a filter or a sort.
    numbered = (
        bool(first.values)
        and not first.name
        and all(c.isdigit() and not parse_period(c) for c in first.cells)
    )
    labelled = any(not column.values or _is_year_column(column, columns[1:]) for column in columns[1:])
    is_index = _INDEX.fullmatch(first.name) and (labelled or (counts and first.name.lower() != "x"))
    return (
        columns[1:]
        if is_index and (counts or numbered) and len(columns) > 2 and first not in kept
        else columns
    )


def _with_dates_joined(columns: list[Column]) -> list[Column]:
    """Year, month and day, or year and quarter, in columns of their own become one column."""
    named = {column.name.lower(): column for column in columns}
    year, day = named.get("year"), named.get("day")
    part = named.get("month") or named.get("quarter") or named.get("qtr") or named.get("week")
    if not year or not part:
        return columns
    used = [year, part, *([day] if day and part.name.lower() == "month" else [])]
    texts, last_year = [], ""
    for cells in zip(*(column.cells for column in used), strict=True):
        last_year, name = cells[0] or last_year, cells[1]  # A year is often written only once.
        if name.isascii() and name.isdigit() and len(name) < 3:
            by_number = {"m": MONTH_NAMES[(int(name) - 1) % 12].title(), "q": f"Q{name}", "w": f"Week {name}"}
            name = by_number[part.name[0].lower()]
        texts.append(" ".join([name, *cells[2:], last_year]))
    joined = Column(used[-1].name, texts)
    return [joined, *(column for column in columns if column not in used)] if joined.is_time else columns


def _quantities(columns: list[Column], table: list[Column]) -> list[Column]:
    numeric = [column for column in columns if column.values]
    measured = [
        column for column in numeric if not _is_year_column(column, table) and not _is_identifier(column)
    ]
    steps = [column for column in measured if _is_step_column(column, table)]
    return [column for column in measured if column not in steps] or measured[-1:] or numeric[-1:]


def _is_identifier(column: Column) -> bool:
    """Whether a column's numbers name or rank the rows. Those have no unit and no fraction."""
    whole = all(value is None or value.is_integer() for value in column.values)
    return bool(_IDENTIFIER.fullmatch(column.name)) and whole and not column.unit.name


def _is_year_column(column: Column, table: list[Column]) -> bool:
    """Sales of 1,950 and 2,010 are not years: a column of years is named so, comes first, or is a key."""
    named = bool(_TIME_HEADER.fullmatch(column.name))
    if column.name.lower() == "year" and column is table[0]:
        return True
    is_key = max(column.distinct, table[0].distinct) * 2 <= len(column.cells) > 3
    if not (named or column is table[0] or is_key):
        return False
    return not column.unit.name and column.is_time and (named or sum(bool(c.values) for c in table) > 1)


def _is_step_column(column: Column, table: list[Column]) -> bool:
    """A first column such as Week, which counts steps and measures nothing."""
    before = table[: table.index(column)]
    is_key = not before or (before[0].distinct < len(column.cells) and not any(c.values for c in before))
    return is_key and _counts_steps(column)


def _counts_steps(column: Column) -> bool:
    return bool(_STEP_HEADER.fullmatch(column.name)) and column.reading[0].type is LabelType.ORDINAL


def _is_scattered(column: Column, words: list[Column]) -> bool:
    """Whether a numeric column is a measurement of each row, and not steps along an axis."""
    if column.is_time or _counts_steps(column):
        return False
    values = list(dict.fromkeys(value for value in column.values if value is not None))
    steps = {round(b - a, 9) for a, b in pairwise(values)}
    even, one_way = len(steps) <= 1, min(steps, default=0) * max(steps, default=0) > 0
    return not even and not (
        one_way and len(column.values) < _LEAST_CLOUD and len(values) == len(column.values)
    )


def _label(words: list[Column], kind: Kind | None) -> Column:
    """The first column that names each row; in a long table, time, or else the column with most to say."""
    rows = len(words[0].cells)
    named = [column for column in words if not _IDENTIFIER.fullmatch(column.name)] or words
    varied = [column for column in named if column.distinct > 1] or named
    times = [column for column in varied if column.is_time]
    unique = [column for column in varied if column.distinct == rows]
    # A column of remarks is unique too, but comes after the columns that key the table.
    if unique and (unique[0] is varied[0] or not _keys(varied[0], varied[1 : varied.index(unique[0])])):
        return unique[0]
    if times and kind is not Kind.SCATTER:
        return times[0]
    widest = max(varied[:2], key=lambda column: column.distinct)
    return widest if widest.distinct > 6 else varied[0]


def _keys(label: Column, others: list[Column]) -> list[Column]:
    """The fewest columns that tell apart the rows which share a label."""
    rows = len(label.cells)
    if label.distinct == rows:
        return []
    varied = [column for column in others if 1 < column.distinct < rows][:_MOST_KEY_COLUMNS]
    varied.sort(key=lambda column: bool(_IDENTIFIER.fullmatch(column.name)))
    for size in (1, 2, 3):
        for keys in combinations(varied, size):
            names = list(zip(*(key.texts for key in keys), strict=True))
            cells = len(set(zip(label.texts, names, strict=True)))
            # A few rows may be doubled by mistake.
            if (
                cells >= 0.95 * rows
                and cells > label.distinct
                and rows >= _LEAST_FILLED * label.distinct * len(set(names))
            ):
                return list(keys)
    return []
