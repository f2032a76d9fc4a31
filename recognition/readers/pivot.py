"""Spread records in long form into the columns of a wide table."""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Generic, NamedTuple, TypeVar

from recognition.readers import limits

Key = TypeVar("Key", bound=Hashable)


class Pivot(NamedTuple, Generic[Key]):
    labels: list[str]  # One for each row.
    firsts: list[int]  # The first record of each row.
    columns: dict[Key, dict[int, int]]  # For each key: its rows, and the record in each.


def pivot(records: Iterable[tuple[str, Key]]) -> Pivot[Key]:
    """Place each record by its label and key. A repeated pair starts a new row, so nothing is lost."""
    table: Pivot[Key] = Pivot([], [], {})
    rows: dict[tuple[str, int], int] = {}
    seen: Counter[tuple[str, Key]] = Counter()
    for record, (label, key) in enumerate(records):
        row = rows.setdefault((label, seen[label, key]), len(rows))
        seen[label, key] += 1
        if row == len(table.labels):
            table.labels.append(label)
            table.firsts.append(record)
        table.columns.setdefault(key, {})[row] = record
    limits.check_table(len(rows), len(table.columns))
    return table
