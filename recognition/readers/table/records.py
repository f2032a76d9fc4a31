"""JSON data as a grid: a list of records, a list of rows, or columns by name."""

from typing import Any

from recognition.chart import ChartError
from recognition.readers import limits

Rows = list[list[Any]]


def grid_from_json(document: Any) -> tuple[Rows, str]:
    """The rows of the table in a JSON document, and its title if it has one."""
    rows = _rows(document)
    if not rows:
        raise ChartError(
            "I found no table in this JSON file. Give a list of records, each with a label and a number."
        )
    title = document.get("title") if isinstance(document, dict) else None
    return rows, title if isinstance(title, str) else ""


def _rows(part: Any) -> Rows:
    if isinstance(part, list):
        if part and all(isinstance(item, dict) for item in part):
            return _from_records([_flattened(item) for item in part])
        if any(isinstance(item, list) and item and isinstance(item[0], dict) for item in part):
            return _rows(max(part, key=_size))  # A page of results, after a record about the page.
        return [item if isinstance(item, list) else [item] for item in part if not isinstance(item, dict)]
    return _from_object(part) if isinstance(part, dict) and part else []


def _from_object(part: dict[str, Any]) -> Rows:
    lists = {key: value for key, value in part.items() if isinstance(value, list) and value}
    if "columns" in lists and "data" in lists and all(isinstance(row, list) for row in lists["data"]):
        index = lists.get("index", [""] * len(lists["data"]))  # pandas, orient="split".
        return [
            ["", *lists["columns"]],
            *([label, *row] for label, row in zip(index, lists["data"], strict=False)),
        ]
    if "labels" in lists and all(isinstance(one, dict) for one in lists.get("datasets", [None])):  # Chart.js
        return _from_object(
            {"": lists["labels"]} | {str(s.get("label", " ")): s.get("data") for s in lists["datasets"]}
        )
    if tables := [value for value in lists.values() if isinstance(value[0], dict | list)]:
        return _rows(max(tables, key=len))
    if len(lists) > 1 and len(set(map(len, lists.values()))) == 1:
        return [list(lists), *map(list, zip(*lists.values(), strict=True))]
    objects = {key: value for key, value in part.items() if isinstance(value, dict)}
    if len(objects) == len(part) and not any(
        _size(cell) for one in objects.values() for cell in one.values()
    ):
        labels = list(dict.fromkeys(label for column in objects.values() for label in column))
        limits.check_table(len(labels), len(objects))
        return [
            ["", *objects],
            *([label, *(column.get(label) for column in objects.values())] for label in labels),
        ]
    if objects or lists:
        return _rows(max([*objects.values(), *lists.values()], key=_size))
    return [[key, value] for key, value in part.items() if key != "title"]


def _from_records(records: list[dict[str, Any]]) -> Rows:
    names = list(dict.fromkeys(name for record in records for name in record))
    limits.check_table(len(records), len(names))
    return [list(names), *([record.get(name) for name in names] for record in records)]


def _flattened(record: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in record.items():
        if isinstance(value, dict):
            flat |= _flattened(value, f"{prefix}{name} ")
        elif not isinstance(value, list):
            flat[prefix + name] = value
    return flat


def _size(part: Any) -> int:
    return (
        len(part) + sum(map(_size, part.values() if isinstance(part, dict) else part))
        if isinstance(part, list | dict)
        else 0
    )
