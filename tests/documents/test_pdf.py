"""Finding charts among the running text of a PDF."""

import io
import textwrap

import numpy as np
import pypdfium2 as pdfium
import pytest
from matplotlib import rc_context
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from PIL import Image

from recognition.chart import ChartError
from recognition.readers.documents import read_document, search
from recognition.readers.documents.pdf import figures, reader
from tests.documents import producers as make
from tests.documents.producers import LABELS, PROSE, ROWS, TITLE, VALUES, draw_bars, rows_of


def sheet():
    return Figure(figsize=(8.27, 11.69))


def write(page, text, left=0.1, top=0.95, width=85):
    page.text(left, top, textwrap.fill(text, width), va="top", size=10)


def pdf_of(*pages):
    file = io.BytesIO()
    with PdfPages(file) as pdf:
        for page in pages:
            pdf.savefig(page, dpi=150)
    return file.getvalue()


def prose_page(text=PROSE * 3):
    page = sheet()
    write(page, text)
    return page


def chart_page(title=TITLE):
    page = prose_page()
    draw_bars(page.add_axes((0.2, 0.5, 0.6, 0.25)), title)
    write(page, PROSE * 3, top=0.42)
    return page


def found_in(data):
    return [figure for page in figures.search_pages(data, 0, 99).pages for figure in page]


def words_of(figure):
    return {word.text for word in figure.words}


def changed(data, change):
    document, file = pdfium.PdfDocument(data), io.BytesIO()
    change(document)
    document.save(file)
    return file.getvalue()


def test_a_vector_chart_and_a_picture_in_two_columns():
    page = sheet()
    for left, top in [(0.07, 0.95), (0.07, 0.45), (0.53, 0.95)]:
        write(page, PROSE * 2, left, top, width=42)
    draw_bars(page.add_axes((0.13, 0.55, 0.33, 0.18)), "")
    write(page, "Figure 1. This year", 0.07, 0.51)
    page.add_axes((0.52, 0.3, 0.45, 0.22), frame_on=False, xticks=[], yticks=[]).imshow(
        Image.open(io.BytesIO(make.plotted(title="", values=VALUES[::-1]))), interpolation="none"
    )
    write(page, "Figure 2. Last year", 0.53, 0.29)
    first, second = read_document(pdf_of(page), None)
    assert (first.title, rows_of(first), first.warnings) == ("This year", ROWS, ())
    assert (second.title, list(second.panels[0].series[0].values)) == ("Last year", VALUES[::-1])


def test_a_figure_has_all_its_own_words_and_none_of_the_pages():
    page = chart_page()
    page.axes[0].set_xticks(range(5), [f"{label} farm" for label in LABELS], rotation=40)
    page.axes[0].legend(["Picked"], loc=(1.03, 0.5))
    [figure] = found_in(pdf_of(page))
    own = {word for word in words_of(figure) if not word[0].isdigit()}
    assert own == {TITLE, "Tonnes", "Picked", *(f"{label} farm" for label in LABELS)}
    assert figure.context.article.startswith(PROSE)


def test_a_page_that_is_stored_sideways():
    def sideways(document):
        page = document[0]
        width, height = page.get_size()
        for item in page.get_objects(max_depth=1):
            item.transform(pdfium.PdfMatrix().rotate(90, ccw=True).translate(height, 0))
        page.gen_content()
        page.set_mediabox(0, 0, height, width)
        page.set_rotation(90)

    with rc_context({"pdf.fonttype": 42}):  # PDFium cannot rewrite a page with the default kind of font.
        [figure] = found_in(changed(pdf_of(chart_page()), sideways))
    assert {word.text: word.angle for word in figure.words if word.text[0] == "T"} == {"Tonnes": 90}
    assert words_of(figure) >= {TITLE, *LABELS}


@pytest.mark.parametrize(("grid", "sharing"), [((1, 2), "sharey"), ((2, 1), "sharex")])
@pytest.mark.parametrize(("shared", "count"), [(True, 1), (False, 2)])
def test_panels_are_one_figure_when_they_share_an_axis(grid, sharing, shared, count):
    page = Figure(figsize=(8, 5))
    for axes in page.subplots(*grid, **{sharing: shared}, gridspec_kw={"hspace": 0.3}):
        axes.bar(LABELS, VALUES)
    assert len(found_in(pdf_of(page))) == count


def test_a_scanned_page():
    file = io.BytesIO()
    pdfium.PdfDocument(pdf_of(chart_page()))[0].render(2).to_pil().save(
        file, "PDF", resolution=144, quality=90
    )
    [chart] = read_document(file.getvalue(), None)
    assert (list(chart.panels[0].series[0].values), chart.title) == (VALUES, TITLE)


def test_tables_and_rules_are_not_figures():
    page = prose_page()
    page.add_axes((0.1, 0.5, 0.8, 0.2), frame_on=False, xticks=[], yticks=[]).table(ROWS, loc="center")
    page.add_axes((0.1, 0.1, 0.8, 0.2), frame_on=False, xticks=[], yticks=[]).axhline(0.5)
    with pytest.raises(ChartError, match=r"^I found no chart in this PDF\. Give a file"):
        read_document(pdf_of(page), None)


def test_a_figure_full_of_numbers_that_goes_unread_is_owned_up_to():
    page = prose_page()
    axes = page.add_axes((0.2, 0.4, 0.6, 0.3), frame_on=False, xticks=[], yticks=[])
    for number, (x, y) in enumerate(np.random.default_rng(1).random((8, 2))):
        axes.annotate(str(number), (0.5, 0.5), (x, y), arrowprops={"arrowstyle": "->"})
    with pytest.raises(ChartError, match="I could not read a figure on page 1"):
        read_document(pdf_of(page), None)


@pytest.fixture(scope="module")
def long_pdf():
    return pdf_of(chart_page("First"), *[prose_page()] * 3, chart_page("Last"))


def test_a_long_file_reports_progress_and_can_be_stopped(long_pdf, monkeypatch):
    said = []

    def listen(sentence):
        said.append(sentence)
        if "page 3" in sentence:
            raise KeyboardInterrupt

    monkeypatch.setattr(search, "_SECONDS_BETWEEN_REPORTS", 0)
    [chart] = read_document(long_pdf, None, listen)
    assert said[0].startswith("The PDF has 5 pages. Press Control C")
    assert said[-1] == "Reading page 3 of 5. Found 1 chart so far."
    assert chart.warnings == ("Reading was stopped at page 3 of 5, so the PDF may have more charts.",)


def test_a_page_that_is_fatal_to_pdfium_spoils_no_other(long_pdf, monkeypatch):
    def fatal_on_page_3(data, first, most):
        if first <= 2 < first + most:
            raise ChartError("The child was killed.")
        return figures.search_pages(data, first, most)

    monkeypatch.setattr(reader, "_search", fatal_on_page_3)
    first, last = read_document(long_pdf, None)
    assert (first.title, last.title) == ("First", "Last")
    assert first.warnings == ("I could not read a figure on page 3. That page is damaged or too intricate.",)


def test_too_many_pages():
    def lengthen(document):
        for _ in range(figures.MAX_PAGES):
            document.new_page(10, 10)

    with pytest.raises(ChartError, match="limit of 2,000 pages"):
        read_document(changed(pdf_of(sheet()), lengthen), None)


def test_a_damaged_file(long_pdf):
    with pytest.raises(ChartError, match=r"^The PDF is damaged"):
        read_document(long_pdf[: len(long_pdf) // 2], None)


def test_a_password(tmp_path):
    settings = '{"EncryptFile":{"type":"boolean","value":"true"},'
    settings += '"DocumentOpenPassword":{"type":"string","value":"a"}}'
    source = make.report(tmp_path / "report.docx", PROSE)
    [locked] = make.converted([source], f"pdf:writer_pdf_Export:{settings}", tmp_path / "made")
    with pytest.raises(ChartError, match=r"^The PDF is protected by a password"):
        read_document(locked.read_bytes(), None)
