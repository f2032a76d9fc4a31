"""The model-labelled charts of models/labels, joined to their data."""

import csv
import io
import json
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from models.training.corpus import read_cases
from recognition.chart import Chart, Detail, Kind, Panel, Series, Unit
from recognition.chart.labelling import labels_from
from recognition.chart.text import clean_label, split_footnote
from recognition.chart.totals import with_totals
from recognition.intent.message import Category, Message
from recognition.readers import read_chart

LABELS = Path(__file__).parent.parent / "labels"


class Example(NamedTuple):
    """A chart and its message. A designed one has no `name`."""

    chart: Chart
    message: Message
    name: str = ""
    group: str = ""  # "bars" or "lines" for one series, as it was seen when labelled, and else "the rest".
    interests: tuple[str, ...] = ()


class Stretch(NamedTuple):
    """Two rows of a series, and whether a viewer sees more than one trend between them."""

    name: str
    panel: Panel
    series: int
    rows: tuple[int, int]
    split: bool


def read_labelled(corpus: Path) -> tuple[list[Example], list[Stretch]]:
    messages, splits = (_lines(LABELS / f"{name}.jsonl") for name in ("messages", "splits"))
    wanted = {label["id"] for label in messages + splits}
    cases = {case["id"]: case for case in read_cases(corpus, "summaries") if case["id"] in wanted}
    charts = dict(_opened(cases))
    examples = []
    for label in messages:
        chart = _pictured(label) if "chart" in label else charts[label["id"]]
        panel = chart.panels[0]
        series = label["series"]
        if "chart" not in label:
            series = [_series(panel, cases[label["id"]], number, "transposed" in label) for number in series]
        rows = tuple(_row(panel, text) for text in label["rows"])
        message = Message(Category(label["category"]), 0, tuple(series), rows)
        group = f"{label['kind']}s" if len(panel.series) == 1 and label["kind"] != "pie" else "the rest"
        examples.append(Example(chart, message, label["id"], group))
    stretches = []
    for label in splits:
        panel = charts[label["id"]].panels[0]
        rows = _row(panel, label["first"]), _row(panel, label["last"])
        stretches.append(Stretch(label["id"], panel, label["series"], rows, label["split"]))
    return examples, stretches


def _lines(path: Path) -> list[dict[str, Any]]:
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def _opened(cases: dict[str, dict[str, Any]]) -> Iterator[tuple[str, Chart]]:
    with tempfile.TemporaryDirectory() as folder:
        for name, case in cases.items():
            (path := Path(folder) / "chart.csv").write_text(case["csv"], encoding="utf-8")
            yield name, read_chart(path, title=case["title"])


def _plain(text: str) -> str:
    return clean_label(split_footnote(clean_label(text))[0])


def _row(panel: Panel, text: str) -> int:
    return panel.labels.texts.index(text if text in panel.labels.texts else _plain(text))


def _series(panel: Panel, case: dict[str, Any], number: int, transposed: bool) -> int:
    """The place of a file's column, which the reader may have put in order of time."""
    if transposed:
        return number
    name = _plain(next(csv.reader(io.StringIO(case["csv"])))[number + 1])
    names = [series.name for series in panel.series]
    return names.index(name) if names.count(name) == 1 else number


def _pictured(label: dict[str, Any]) -> Chart:
    seen = label["chart"]
    texts, unit = seen["labels"], Unit("percent" if seen["unit"] == "%" else "")
    details = [Detail(texts.index(text), highlighted=True) for text in seen["highlighted"]]
    details += [Detail(texts.index(text), annotation=text) for text in seen["annotated"]]
    series = tuple(Series(one["name"], tuple(one["values"]), unit) for one in seen["series"])
    panel = Panel(
        Kind(label["kind"]),
        labels_from("", texts),
        series,
        details=tuple(details),
        drawn=True,
        caption=seen["title"],
    )
    return Chart((with_totals(panel),))
