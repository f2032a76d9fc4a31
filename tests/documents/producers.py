"""One table, and the real programs that put it into each kind of document."""

import io
import subprocess
import zipfile

import docx
import pptx
import xlsxwriter
from matplotlib import rc_context
from matplotlib.figure import Figure
from pptx.chart.data import CategoryChartData
from pptx.enum.chart import XL_CHART_TYPE
from pptx.util import Inches

from tests.tools import program

TITLE = "Harvest by orchard"
LABELS = ["Ashby", "Brook", "Combe", "Dene", "Eaton"]
VALUES = [42.5, 61, 18, 77.5, 30]
ROWS = [[label, value] for label, value in zip(LABELS, VALUES, strict=True)]
PROSE = (
    "The growers met in the autumn to go over the season, which had begun late and ended with three weeks "
    "of steady sun. Most of them had feared a poor crop, and were glad to be proved wrong by the weighing. "
)


def rows_of(chart):
    return chart.table()[1:]


def workbook(path, draw, rows=(("Orchard", "Tonnes"), *ROWS), number_format=None, **options):
    """A workbook with these rows on the sheet Data. `draw(book, sheet)` adds its charts."""
    with xlsxwriter.Workbook(path, options) as book:
        sheet = book.add_worksheet("Data")
        style = book.add_format({"num_format": number_format}) if number_format else None
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row, style)
        draw(book, sheet)
    return path


def series(column="B", last=6, **more):
    return {
        "name": f"=Data!${column}$1",
        "categories": f"=Data!$A$2:$A${last}",
        "values": f"=Data!${column}$2:${column}${last}",
        **more,
    }


def drawing(kind="column", *all_series, subtype=None, at="E2", title=TITLE, **settings):
    """A `draw` for one chart. Each setting, such as y_axis, goes to XlsxWriter's method of that name."""

    def draw(book, sheet):
        chart = book.add_chart({"type": kind} | ({"subtype": subtype} if subtype else {}))
        for one in all_series or [series()]:
            chart.add_series(one)
        for name, setting in {"title": {"name": title}, **settings}.items():
            getattr(chart, f"set_{name}")(setting)
        sheet.insert_chart(at, chart)

    return draw


def add_slide_chart(deck, heading=TITLE, values=VALUES, kind=XL_CHART_TYPE.COLUMN_CLUSTERED):
    slide = deck.slides.add_slide(deck.slide_layouts[5])
    slide.shapes.title.text = heading
    data = CategoryChartData()
    data.categories = LABELS
    data.add_series("Tonnes", values)
    chart = slide.shapes.add_chart(kind, Inches(1), Inches(2), Inches(8), Inches(4.5), data).chart
    chart.has_title = False
    return slide, chart


def deck(path, headings=(TITLE,)):
    presentation = pptx.Presentation()
    for heading in headings:
        add_slide_chart(presentation, heading)
    presentation.save(path)
    return path


def draw_bars(axes, title=TITLE, values=VALUES):
    axes.bar_label(axes.bar(LABELS, values))
    axes.set(title=title, ylabel="Tonnes", ylim=(0, 90))


def plotted(format="png", title=TITLE, values=VALUES):
    figure = Figure(figsize=(6, 4), dpi=110)
    draw_bars(figure.subplots(), title, values)
    return saved(figure, format)


def saved(figure, format):
    file = io.BytesIO()
    with rc_context({"svg.fonttype": "none"}):
        figure.savefig(file, format=format)
    return file.getvalue()


def report(path, *parts):
    """A Word document of paragraphs, given as text, and pictures, given as bytes."""
    document = docx.Document()
    for part in parts:
        if isinstance(part, bytes):
            document.add_picture(io.BytesIO(part), width=docx.shared.Inches(5))
        else:
            document.add_paragraph(part)
    document.save(path)
    return path


def html_table(caption=TITLE, rows=ROWS):
    body = "".join(f"<tr><th>{label}</th><td>{value}</td></tr>" for label, value in rows)
    return f"<table><caption>{caption}</caption><tr><th>Orchard</th><th>Tonnes</th></tr>{body}</table>"


def vega_lite():
    return {
        "$schema": "https://vega.github.io/schema/vega-lite/v5.json",
        "title": TITLE,
        "data": {"values": [{"Orchard": label, "Tonnes": value} for label, value in ROWS]},
        "mark": "bar",
        "encoding": {"x": {"field": "Orchard"}, "y": {"field": "Tonnes", "type": "quantitative"}},
    }


def page(body):
    return f"<!DOCTYPE html><html><head><title>Orchards</title></head><body>{body}</body></html>".encode()


def open_document_text():
    """The source of a report with a native chart, which only LibreOffice can make into a Word file."""
    spaces = {"draw": "drawing", "svg": "svg-compatible"} | {
        n: n for n in ("office", "text", "table", "chart", "style")
    }
    names = " ".join(f'xmlns:{k}="urn:oasis:names:tc:opendocument:xmlns:{v}:1.0"' for k, v in spaces.items())
    opening = (
        f'<office:document {names} office:version="1.3" office:mimetype="application/vnd.oasis.opendocument'
    )

    def row(*cells):
        kinds = ['"string"' if isinstance(c, str) else f'"float" office:value="{c}"' for c in cells]
        inner = (
            f"<table:table-cell office:value-type={kind}><text:p>{cell}</text:p></table:table-cell>"
            for kind, cell in zip(kinds, cells, strict=True)
        )
        return f"<table:table-row>{''.join(inner)}</table:table-row>"

    return f"""<?xml version="1.0" encoding="UTF-8"?>{opening}.text"><office:body><office:text>
    <text:p>{PROSE * 2}</text:p><text:p>As Figure 1 shows, Combe had a bad year.</text:p>
    <text:p><draw:frame text:anchor-type="as-char" svg:width="14cm" svg:height="8cm"><draw:object>
    {opening}.chart"><office:automatic-styles><style:style style:name="axis" style:family="chart">
    <style:chart-properties chart:display-label="true"/></style:style></office:automatic-styles>
    <office:body><office:chart>
    <chart:chart svg:width="14cm" svg:height="8cm" chart:class="chart:bar"><chart:plot-area>
    <chart:axis chart:dimension="x" chart:style-name="axis">
    <chart:categories table:cell-range-address="local-table.$A$2:.$A$6"/>
    </chart:axis><chart:axis chart:dimension="y" chart:style-name="axis">
    <chart:grid chart:class="major"/></chart:axis>
    <chart:series chart:values-cell-range-address="local-table.$B$2:.$B$6"
     chart:label-cell-address="local-table.$B$1" chart:class="chart:bar"/></chart:plot-area>
    <table:table table:name="local-table">
    <table:table-header-columns><table:table-column/></table:table-header-columns>
    <table:table-columns><table:table-column/></table:table-columns>
    <table:table-header-rows>{row("", "Tonnes")}</table:table-header-rows>
    <table:table-rows>{"".join(row(*cells) for cells in ROWS)}</table:table-rows></table:table>
    </chart:chart></office:chart></office:body></office:document></draw:object></draw:frame></text:p>
    <text:p>Figure 1. {TITLE}</text:p><text:p>Source: the growers' ledger</text:p>
    <text:p>{PROSE * 2}</text:p></office:text></office:body></office:document>"""


def converted(paths, to, folder):
    """The files as LibreOffice saves them in another format, with a profile of their own."""
    profile = f"-env:UserInstallation={(folder.parent / 'profile').as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", to, "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return [folder / f"{path.stem}.{to.partition(':')[0]}" for path in paths]


def rewritten(path, change):
    """The archive with `change(name, content)` applied to each part. None leaves a part out."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: change(name, archive.read(name)) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            if content is not None:
                archive.writestr(name, content)
    return path
