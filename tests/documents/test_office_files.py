"""Finding the figures in Office files, and saying why when that cannot be done."""

import io
import zipfile

import pptx
import pytest
from PIL import Image
from pptx.util import Inches

from recognition.chart import ChartError
from recognition.readers import limits, read_chart, read_charts
from recognition.readers.documents import read_document, search
from tests.documents import producers as make
from tests.documents.producers import ROWS, TITLE, drawing, rows_of


def plain_picture(width, height):
    file = io.BytesIO()
    Image.linear_gradient("L").resize((width, height)).save(file, "PNG")
    return file.getvalue()


def test_a_workbooks_charts_come_in_reading_order_and_before_its_cells(tmp_path):
    def draw(book, sheet):
        drawing(at="E30", title="Lower")(book, sheet)
        drawing("pie", at="E2", title="Upper")(book, sheet)
        chart = book.add_chart({"type": "line"})
        chart.add_series(make.series())
        chart.set_title({"name": "=Data!$B$1"})
        book.add_chartsheet().set_chart(chart)

    path = make.workbook(tmp_path / "book.xlsx", draw)
    assert [chart.title for chart in read_charts(path)] == ["Upper", "Lower", "Tonnes"]
    assert read_chart(path, chart=2).title == "Lower"


def test_a_workbook_whose_chart_is_damaged_gives_its_cells_and_says_so(tmp_path):
    path = make.workbook(tmp_path / "book.xlsx", drawing())
    [chart] = read_charts(make.rewritten(path, lambda name, xml: xml[:200] if "charts/" in name else xml))
    assert rows_of(chart) == ROWS
    assert chart.warnings[0].startswith("I could not read a chart on the sheet Data.")


def test_a_slide_lends_its_heading_text_notes_and_source(tmp_path):
    deck = pptx.Presentation()
    slide, _ = make.add_slide_chart(deck)
    slide.shapes.add_textbox(0, 0, Inches(4), Inches(1)).text = "Dene leads again\nSource: the ledger"
    slide.notes_slide.notes_text_frame.text = "Mention the frost."
    deck.save(tmp_path / "deck.pptx")
    [chart] = read_charts(tmp_path / "deck.pptx")
    assert (chart.title, chart.texts.source) == (TITLE, "the ledger")
    assert chart.texts.article == "Dene leads again\nMention the frost."


def test_a_damaged_slide_spoils_no_other(tmp_path):
    path = make.deck(tmp_path / "deck.pptx", ["One", "Two", "Three"])
    charts = read_charts(make.rewritten(path, lambda name, xml: b"<" if name.endswith("slide2.xml") else xml))
    assert [chart.title for chart in charts] == ["One", "Three"]
    assert "on slide 2" in charts[0].warnings[0]


def test_a_picture_in_word_takes_its_caption_and_the_text_that_cites_it(tmp_path):
    parts = ["Figure 2 shows that Eaton fell behind.", *[make.PROSE] * 8, plain_picture(40, 40)]
    path = make.report(tmp_path / "report.docx", *parts, make.plotted(title=""), f"Figure 2: {TITLE}")
    [chart] = read_charts(path)
    assert (rows_of(chart), chart.title, chart.texts.article) == (ROWS, TITLE, parts[0])


def test_chartless_documents(tmp_path):
    with pytest.raises(ChartError, match=r"^I found no chart in this document\. Give a file"):
        read_charts(make.report(tmp_path / "words.docx", make.PROSE))
    with pytest.raises(ChartError, match=r"^I found no chart in this document\. It has 1 picture"):
        read_charts(make.report(tmp_path / "photo.docx", plain_picture(400, 300)))
    with pytest.raises(ChartError, match=r"^I found no chart in this presentation"):
        read_charts(make.deck(tmp_path / "empty.pptx", []))


@pytest.mark.parametrize("name", ["book.xlsx", "deck.pptx"])
def test_a_file_with_a_password(tmp_path, name):
    from msoffcrypto.format.ooxml import OOXMLFile

    plain = make.deck(tmp_path / name) if "deck" in name else make.workbook(tmp_path / name, drawing())
    locked = io.BytesIO()
    OOXMLFile(io.BytesIO(plain.read_bytes())).encrypt("secret", locked)
    plain.write_bytes(locked.getvalue())
    with pytest.raises(ChartError, match="protected by a password"):
        read_charts(plain)


def test_a_file_that_is_cut_short(tmp_path):
    path = make.deck(tmp_path / "deck.pptx")
    path.write_bytes(path.read_bytes()[:-2000])
    with pytest.raises(ChartError, match="damaged"):
        read_charts(path)


def test_a_kind_of_chart_that_we_do_not_read_is_named(tmp_path):
    path = make.deck(tmp_path / "deck.pptx")
    make.rewritten(path, lambda name, xml: xml.replace(b"c:barChart", b"c:surfaceChart"))
    with pytest.raises(ChartError, match="It is a surface chart"):
        read_charts(path)


def test_an_entity_cannot_bring_in_a_local_file(tmp_path):
    (tmp_path / "secret.txt").write_text("hunter2")
    doctype = (
        f'<!DOCTYPE c [<!ENTITY e SYSTEM "{(tmp_path / "secret.txt").as_uri()}">]><c:chartSpace'.encode()
    )

    def change(name, xml):
        return (
            xml.replace(b"<c:chartSpace", doctype).replace(b"Ashby", b"Ashby&e;")
            if "charts/" in name
            else xml
        )

    assert rows_of(read_charts(make.rewritten(make.deck(tmp_path / "deck.pptx"), change))[0]) == ROWS


def test_the_limit_on_unpacking_counts_embedded_archives(tmp_path, monkeypatch):
    def padded(name, content):
        if not name.endswith(".xlsx"):
            return content.replace(b"c:numCache", b"c:other")
        file = io.BytesIO(content)
        with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as inner:
            inner.writestr("padding", bytes(2 * limits.MEGABYTE))
        return file.getvalue()

    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", limits.MEGABYTE)
    with pytest.raises(ChartError, match="unpacks to more than the limit"):
        read_charts(make.rewritten(make.deck(tmp_path / "deck.pptx"), padded))


def test_a_false_count_of_points_allocates_nothing(tmp_path):
    path = make.deck(tmp_path / "deck.pptx")
    make.rewritten(path, lambda name, xml: xml.replace(b'ptCount val="5"', b'ptCount val="4000000000"'))
    with pytest.raises(ChartError, match="more than the limit"):
        read_charts(path)


def test_the_limit_on_figures_keeps_those_before_it(tmp_path, monkeypatch):
    monkeypatch.setattr(search, "MAX_FIGURES", 2)
    charts = read_charts(make.deck(tmp_path / "deck.pptx", ["One", "Two", "Three"]))
    assert [chart.title for chart in charts] == ["One", "Two"]
    assert "limit of 2 figures" in charts[0].warnings[0]


def test_an_archive_that_is_no_document():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
    with pytest.raises(ChartError, match="not an Office document"):
        read_document(file.getvalue(), None)
