"""How well charts are found among the running text of a PDF.

    python -m benchmarks.documents.pdf_figures [--seed N] [--pages N] [--keep PDF]

Chromium prints seeded pages of one or two columns, with prose, tables, rules and call-outs around charts
by matplotlib and Vega-Lite, vector and raster. Each chart is also read alone as a picture, which shows
what is lost in the finding rather than in the reading.
"""

import argparse
import base64
import io
import random
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import vl_convert
from matplotlib import rc_context
from matplotlib.figure import Figure

from recognition.chart import ChartError
from recognition.readers import read_charts
from recognition.vision import read_picture
from tests.browser import chromium

WORDS = """the growers met in autumn to go over a season which had begun late and ended with three weeks of
steady sun while most feared poor crop but were glad when weighing proved them wrong about their trees"""
PLACES = "Ashby Brook Combe Dene Eaton Frome Garth Hythe Kenton Lynn Marsh Norton"
STYLE = """@page { size: A4; margin: 16mm } body { margin: 0 } section { break-after: page }
figure { margin: 0.8em 0; break-inside: avoid } img { width: 100%; display: block } p { margin: 0.5em 0 }
table { border-collapse: collapse; width: 100%; margin: 1em 0; break-inside: avoid }
.grid td { border: 1px solid } .ruled td { border-bottom: 1px solid #999 }
.striped tr:nth-child(odd) { background: #dde6f0 } aside { background: #f3e9d2; padding: 0.6em }
header { border-bottom: 2px solid #246; margin-bottom: 1em } .pair { display: flex; gap: 2em }
.pair figure { flex: 1 } .framed { border: 1px solid #555; padding: 0.6em }
.tinted { background: #eef2f5; padding: 0.6em } .float { float: right; width: 52%; margin-left: 1.5em }"""


class Truth(NamedTuple):
    cells: dict[str, int]
    png: bytes
    caption: str


class Author:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.truths = []

    def words(self, count):
        return " ".join(self.random.choices(WORDS.split(), k=count)).capitalize()

    def prose(self):
        sentences = (self.words(self.random.randint(8, 18)) for _ in range(self.random.randint(1, 4)))
        return f"<p>{'. '.join(sentences)}.</p>"

    def distraction(self):
        pick = self.random
        cells = [[place, *pick.sample(range(99), 3)] for place in pick.sample(PLACES.split(), 4)]
        rows = "".join("<tr>" + "".join(f"<td>{cell}" for cell in row) for row in cells)
        table = f"<table class={pick.choice(['grid', 'ruled', 'striped'])}>{rows}</table>"
        items = "".join(f"<li>{self.words(4)}" for _ in range(3))
        return pick.choice([table, table, f"<aside>{self.prose()}</aside>", f"<ul>{items}</ul>", "<hr>"])

    def figure(self, place=""):
        pick = self.random
        kind = pick.choice(["bar", "bar", "barh", "line", "pie"])
        count = pick.randint(4, 7)
        names = (
            [str(2010 + n) for n in range(count)] if kind == "line" else pick.sample(PLACES.split(), count)
        )
        cells = dict(zip(names, pick.sample(range(20, 99), count), strict=True))
        by_vega = kind != "pie" and pick.random() < 0.4
        svg, png = (self.by_vega if by_vega else self.by_matplotlib)(kind, cells)
        data, type = (png, "png") if pick.random() < 0.3 else (svg, "svg+xml")
        words = self.words(pick.randint(3, 7)) if pick.random() < 0.8 else ""
        self.truths.append(Truth(cells, png, words))
        parts = [f'<img src="data:image/{type};base64,{base64.b64encode(data).decode()}">']
        if words:
            parts.insert(self.caption_place, f"<p><b>Figure {len(self.truths)}.</b> {words}</p>")
        parts += ["<small>Source: the ledger</small>"] * (pick.random() < 0.3)
        return (
            f'<figure class="{place} {pick.choice(["", "", "framed", "tinted"])}">{"".join(parts)}</figure>'
        )

    def by_matplotlib(self, kind, cells):
        figure = Figure(figsize=(4.6, 3), dpi=150, layout="constrained")
        axes, pick = figure.subplots(), self.random
        names, values = list(cells), list(cells.values())
        if kind == "pie":
            axes.pie(values, labels=names, autopct=lambda share: f"{share * sum(values) / 100:.0f}")
        elif kind == "line":
            axes.plot(names, values, marker="o")
            axes.grid(pick.random() < 0.5, axis="y")
        else:
            bars = getattr(axes, kind)(names, values, pick.choice([0.5, 0.8]))
            if pick.random() < 0.5:  # As newsrooms draw them: values, and no axis.
                axes.bar_label(bars, padding=2)
                axes.set(frame_on=False, **{"yticks" if kind == "bar" else "xticks": []})
                axes.tick_params(length=0)
        axes.spines[["top", "right"]].set_visible(pick.random() < 0.5)
        axes.set_title(self.words(3) if pick.random() < 0.5 else "")
        files = {"svg": io.BytesIO(), "png": io.BytesIO()}
        with rc_context({"svg.fonttype": pick.choice(["none", "none", "path"])}):
            for format, file in files.items():
                figure.savefig(file, format=format)
        return [file.getvalue() for file in files.values()]

    def by_vega(self, kind, cells):
        axes = [{"field": "Place", "sort": None}, {"field": "Tonnes", "type": "quantitative"}]
        spec = {
            "data": {"values": [{"Place": name, "Tonnes": value} for name, value in cells.items()]},
            "mark": kind.removesuffix("h"),
            "encoding": dict(zip("yx" if kind == "barh" else "xy", axes, strict=True)),
            "width": 320,
            "height": 170,
        }
        return vl_convert.vegalite_to_svg(spec).encode(), vl_convert.vegalite_to_png(spec, scale=2)

    def page(self):
        pick = self.random
        self.caption_place = pick.randint(0, 1)
        columns = pick.choice([1, 1, 2])
        layout = pick.choice(["plain", "float", "pair"]) if columns == 1 else "columns"
        figures = {
            "plain": lambda: [f'<div style="width: 70%; margin: auto">{self.figure()}</div>'],
            "float": lambda: [self.figure("float") + self.prose() * 4 + '<br clear="all">'],
            "pair": lambda: [f"<div class=pair>{self.figure()}{self.figure()}</div>"],
            "columns": lambda: [self.figure(), self.figure()],
        }[layout]()
        parts = [*figures, self.distraction(), *(self.prose() for _ in range(3 + 2 * columns))]
        pick.shuffle(parts)
        font = f"{pick.choice([9, 10, 11])}pt/1.35 {pick.choice(['serif', 'sans-serif'])}"
        style = f"font: {font}; text-align: {pick.choice(['left', 'justify'])}"
        body = f'<div style="columns: {columns}; column-gap: 2em">{"".join(parts)}</div>'
        top = f"<header>{self.words(3)}</header><h2>{self.words(4)}</h2>"
        return f'<section style="{style}">{top}{body}</section>'


def shows(chart, truth):
    """Whether the chart has every label of this table, each with its value to within 2."""
    read = {row[0]: row[1] for row in chart.table()[1:]}
    return len(read) == len(truth.cells) and all(
        abs((read.get(name) or 0) - value) <= 2 for name, value in truth.cells.items()
    )


def reads_alone(truth):
    try:
        return shows(read_picture(truth.png), truth)
    except ChartError:
        return False


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--pages", type=int, default=40)
    parser.add_argument("--keep", type=Path, help="where to save the PDF")
    options = parser.parse_args()
    author = Author(options.seed)
    with tempfile.TemporaryDirectory() as folder:
        html, pdf = Path(folder, "report.html"), options.keep or Path(folder, "report.pdf")
        pages = "".join(author.page() for _ in range(options.pages))
        html.write_text(f"<!DOCTYPE html><style>{STYLE}</style>{pages}", encoding="utf-8")
        chromium("--no-pdf-header-footer", f"--print-to-pdf={pdf}", html.as_uri())
        charts = read_charts(pdf)
    tally = Counter()
    for number, truth in enumerate(author.truths, 1):
        chart = next((chart for chart in charts if shows(chart, truth)), None)
        alone = reads_alone(truth)
        captioned = chart and truth.caption in (chart.title, chart.texts.overall_description)
        tally.update({"charts": 1, "right alone": alone, "right in the PDF": bool(chart)})
        tally.update({"of those, with a caption": bool(chart and truth.caption)})
        tally.update({"and given that caption": bool(captioned and truth.caption)})
        if (alone and not chart) or (chart and truth.caption and not captioned):
            print(f"Figure {number}: {'caption' if chart else 'chart'} lost. {truth.cells}")
    wrong = [chart for chart in charts if not any(shows(chart, truth) for truth in author.truths)]
    tally.update(
        {"wrong or spurious": len(wrong), "those with no warning": sum(not c.warnings for c in wrong)}
    )
    for name, count in tally.items():
        print(f"{name}: {count}")


if __name__ == "__main__":
    main()
