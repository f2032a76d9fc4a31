"""One table gives the same values through every container."""

import base64
import json

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference

from recognition.chart import Kind
from recognition.readers import read_charts
from tests.documents import producers as make
from tests.documents.producers import LABELS, ROWS, TITLE, VALUES, rows_of


@pytest.fixture(scope="module")
def libreoffice(tmp_path_factory):
    """Files that LibreOffice wrote, by name."""
    folder = tmp_path_factory.mktemp("libreoffice")
    text = folder / "report.fodt"
    text.write_text(make.open_document_text(), encoding="utf-8")
    book, deck = make.workbook(folder / "book.xlsx", make.drawing()), make.deck(folder / "deck.pptx")
    jobs = {"xlsx": [book], "pptx": [deck], "docx": [text], "pdf": [folder / "made/report.docx", deck]}
    made = [path for to, paths in jobs.items() for path in make.converted(paths, to, folder / "made")]
    return {path.name: path for path in made}


def by_openpyxl(path):
    """It keeps no copy of the values in the chart."""
    book = openpyxl.Workbook()
    for row in [["Orchard", "Tonnes"], *ROWS]:
        book.active.append(row)
    chart = BarChart()
    chart.title = TITLE
    chart.add_data(Reference(book.active, 2, 1, 2, 6), titles_from_data=True)
    chart.set_categories(Reference(book.active, 1, 2, 1, 6))
    book.active.add_chart(chart, "E2")
    book.save(path)


def as_page(body):
    return lambda path: path.write_bytes(make.page(body()))


CONTAINERS = {
    "xlsxwriter.xlsx": lambda path: make.workbook(path, make.drawing()),
    "openpyxl.xlsx": by_openpyxl,
    "python-pptx.pptx": make.deck,
    "picture.docx": lambda path: make.report(path, make.PROSE, make.plotted()),
    "matplotlib.pdf": lambda path: path.write_bytes(make.plotted("pdf")),
    "table.html": as_page(make.html_table),
    "svg.html": as_page(lambda: "<svg" + make.plotted("svg").decode().partition("<svg")[2]),
    "picture.html": as_page(
        lambda: f'<img src="data:image/png;base64,{base64.b64encode(make.plotted()).decode()}">'
    ),
    "vega.html": as_page(lambda: f"<script>vegaEmbed('#a', {json.dumps(make.vega_lite())})</script>"),
}


@pytest.mark.parametrize("name", CONTAINERS)
def test_each_container_gives_the_same_table(tmp_path, name):
    CONTAINERS[name](tmp_path / name)
    [chart] = read_charts(tmp_path / name)
    assert rows_of(chart) == ROWS
    assert (chart.title, chart.panels[0].kind, chart.warnings) == (TITLE, Kind.BAR, ())


@pytest.mark.parametrize("name", ["book.xlsx", "deck.pptx", "report.docx"])
def test_libreoffice_files_give_the_same_table(libreoffice, name):
    [chart] = read_charts(libreoffice[name])
    assert (rows_of(chart), chart.title, chart.warnings) == (ROWS, TITLE, ())


@pytest.mark.parametrize("name", ["report.pdf", "deck.pdf"])
def test_libreoffice_pdfs_with_no_printed_values_are_measured(libreoffice, name):
    [chart] = read_charts(libreoffice[name])
    panel = chart.panels[0]
    assert (list(panel.labels.texts), chart.title) == (LABELS, TITLE)
    assert panel.series[0].values == pytest.approx(VALUES, abs=0.5)
    assert panel.is_measured(0, 0)


@pytest.mark.parametrize("name", ["report.docx", "report.pdf"])
def test_the_paragraph_that_cites_a_figure_becomes_its_article(libreoffice, name):
    [chart] = read_charts(libreoffice[name])
    assert chart.texts.article == "As Figure 1 shows, Combe had a bad year."
    assert chart.texts.source == "the growers' ledger"
