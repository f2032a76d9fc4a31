"""Fuzz the readers of Office files and web pages.

    python -m benchmarks.documents.fuzz office|page [--seconds N] [--seed N]

Real files are changed at the level of their elements, so that they still parse. A file may give
charts that keep the promises of `Chart`, or ChartError. Anything else is printed once for each place.
"""

import argparse
import copy
import io
import math
import random
import tempfile
import time
import traceback
import zipfile
from collections import Counter
from datetime import date
from pathlib import Path

import docx
from lxml import etree

from recognition.chart import ChartError, LabelType
from recognition.readers.documents import read_document
from tests.documents import producers as make

VALUES = [
    *("", " ", "0", "1", "-1", "2", "7", "0.5", "-0", "1e306", "-1e306", "1e-320", "nan", "inf", "٣", "²"),
    *("70000", "2958466", "999999999999", "9" * 5000, "#N/A", "true", "Total", "2020", "a*", "\x7f\u202e<b>"),
    *("0%", "yyyy", "h:mm", "mmm", "dddd", "00000", '#,##0,,"m"', "[$€-407]0", '"', "[", "bar", "maxMin"),
    *("stacked", "percentStacked", "lineMarker", "accent9", "FF0000", "s", "b", "e", "str", "rId1", "../.."),
    *("Data!$A$1", "Data!$A$1:$D$4", "Data!$A$0:$ZZZ$9", "Data!$D$4:$B$2", "(Data!A1,Data!B2:C3)", "'", "!"),
    *("Figure 1. A", "Source:", "data:,", "data:;base64,=", "\\\\", "%00", "a 1w", "vega = {a: ["),
]
TAGS = """barChart lineChart pieChart doughnutChart scatterChart bubbleChart areaChart radarChart ser cat val
xVal yVal bubbleSize tx lvl pt numLit strLit multiLvlStrCache dPt explosion noFill dLbl delete chart oleObj
table tr td th thead caption figure figcaption sup p h2 img object script"""
ATTRIBUTES = "val idx t s r hidden formatCode colspan rowspan width src srcset class aria-labelledby"
SLOW_SECONDS = 5


def office_seeds(folder):
    rows = [("Day", "A (%)", "B", "Total"), *((date(2024, n, 1), n / 10, 5 - n, 5) for n in (1, 2, 3))]
    extras = {
        "points": [None, {"fill": {"color": "red"}}],
        "data_labels": {"value": True, "custom": [{"value": "Note"}, {"delete": True}]},
    }
    all_series = [make.series(column, last=4, **extras) for column in "BCD"]
    axis = {"name": "Sales ($m)", "min": 0, "max": 9, "num_format": "0.0"}
    for kind in ("column", "bar", "line", "area", "pie", "doughnut", "scatter", "radar"):
        draw = make.drawing(kind, *all_series, y_axis=axis)
        yield make.workbook(folder / "a.xlsx", draw, rows, default_date_format="mmm yy").read_bytes()
        # In a deck the same chart is read from its copy of the values.
        part = zipfile.ZipFile(folder / "a.xlsx").read("xl/charts/chart1.xml")
        deck = make.deck(folder / "a.pptx")
        yield make.rewritten(deck, lambda n, x, part=part: part if "charts/chart" in n else x).read_bytes()
    document = docx.Document()
    for text in (make.PROSE, "Figure 1. A", "Source: B"):
        document.add_paragraph(text)
    document.save(folder / "a.docx")
    yield (folder / "a.docx").read_bytes()


def mutate(root, pick):
    for _ in range(pick.choice([1, 1, 2, 4, 10])):
        elements = list(root.iter("*"))
        element, other = pick.choice(elements), pick.choice(elements)
        parent, action = element.getparent(), pick.randrange(7)
        if action == 0 and parent is not None:
            parent.remove(element)
        elif action == 1:
            pick.choice([element, parent if parent is not None else element]).append(copy.deepcopy(other))
        elif action == 2:
            element.tag = "".join(element.tag.rpartition("}")[:2]) + pick.choice(TAGS.split())
        elif action in (3, 4):
            element.set(pick.choice(element.keys() or ATTRIBUTES.split()), pick.choice(VALUES))
        else:
            pick.choice([each for each in elements if each.text] or elements).text = pick.choice(VALUES)


def mutated_office(seed, pick):
    source, file = zipfile.ZipFile(io.BytesIO(seed)), io.BytesIO()
    names = [name for name in source.namelist() if "Layout" not in name and "Master" not in name]
    parts = [name for name in names if name.endswith((".xml", ".rels"))]
    weights = [30 if "charts/chart" in name else 6 if "sheet1" in name else 1 for name in parts]
    chosen = pick.choices(parts, weights, k=2)
    with zipfile.ZipFile(file, "w") as archive:
        for name in names:
            content = source.read(name)
            if name in chosen:
                mutate(root := etree.fromstring(content), pick)
                content = etree.tostring(root)
            archive.writestr(name, content)
    data = bytearray(file.getvalue())
    for _ in range(pick.choice([0] * 9 + [3])):
        data[-pick.randrange(1, 1500)] = pick.randrange(256)  # The archive's own directory.
    return bytes(data)


def mutated_page(seed, pick):
    mutate(root := etree.HTML(seed), pick)
    return etree.tostring(root, method="html")


def check(chart):
    assert chart.table()
    for panel in chart.panels:
        assert len(panel) and panel.plotted
        assert (panel.labels.type is LabelType.TIME) == (len(panel.labels.periods) == len(panel))
        assert all(text.isprintable() for text in (chart.title, *panel.labels.texts, *chart.warnings))
        assert all(d.row < len(panel) and (d.series or 0) < len(panel.series) for d in panel.details)
        assert any(value is not None for series in panel.series for value in series.values)
        for series in panel.series:
            assert len(series.values) == len(panel)
            assert all(value is None or math.isfinite(value) for value in series.values)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("target", choices=["office", "page"])
    parser.add_argument("--seconds", type=float, default=180, help="of processor time")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    pick, tally, folder = random.Random(options.seed), Counter(), Path(tempfile.mkdtemp(prefix="fuzz-"))
    if options.target == "office":
        seeds, mutated = list(office_seeds(folder)), mutated_office
    else:
        body = f"<h2>A</h2><p>{make.PROSE}<figure>{make.html_table()}<img src=a.png><figcaption>B</figure>"
        seeds, mutated = [make.page(body + "<p>Source: C<script>var vega = [1]</script>")], mutated_page
    end = time.process_time() + options.seconds
    while (start := time.process_time()) < end:
        data = mutated(pick.choice(seeds), pick)
        try:
            for chart in read_document(data, folder / "page.html"):
                check(chart)
            outcome = "slow" if time.process_time() - start > SLOW_SECONDS else "read"
        except ChartError:
            outcome = "refused"
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            outcome = f"{type(error).__name__} at {Path(place.filename).name}:{place.lineno}"
        if outcome not in ("read", "refused", *tally):
            (saved := folder / f"case-{tally.total()}").write_bytes(data)
            print(outcome, saved, flush=True)
        tally[outcome] += 1
    print(dict(tally))


if __name__ == "__main__":
    main()
