"""Saved web pages: their tables, pictures, drawings and scripts."""

import json

import pytest

from recognition.chart import ChartError, Unit
from recognition.readers import read_charts
from recognition.readers.documents.web.scripts import specs_in
from tests.documents import producers as make
from tests.documents.producers import ROWS, TITLE, html_table, rows_of


@pytest.fixture
def read(tmp_path):
    def read(body):
        (tmp_path / "site").mkdir(exist_ok=True)
        path = tmp_path / "site" / "page.html"
        path.write_bytes(body if isinstance(body, bytes) else make.page(body))
        return read_charts(path)

    return read


def test_tables_come_in_order_and_those_that_hold_no_data_are_passed_over(read):
    layout = f"<table><tr><td>Menu</td><td>{html_table('First')}</td></tr></table>"
    words = "<table><tr><th>Name<th>Job<tr><td>Ann<td>Picker<tr><td>Bo<td>Packer</table>"
    assert [chart.title for chart in read(layout + words + html_table("Second"))] == ["First", "Second"]


def test_the_text_around_a_table_goes_into_the_chart(read):
    [chart] = read(
        "<nav><p>Eaton news</p></nav><h2>Sales in million euros</h2><p>Combe did <b>badly</b>.</p>"
        f"{html_table('').replace('Tonnes', 'Sales')}<p>Source: the ledger</p>"
        "<footer><p>Brook Press</p></footer>"
    )
    assert (chart.title, chart.texts.source) == ("Sales in million euros", "the ledger")
    assert chart.texts.article == "Combe did badly."
    assert chart.panels[0].series[0].unit == Unit("euros", 1e6)


def test_spanning_headers_name_their_columns(read):
    [chart] = read(
        "<table><thead><tr><th rowspan=2>Orchard<th colspan=2>Apples<tr><th>Red<th>Green</thead>"
        "<tr><td>Ashby<td>1<td>2<tr><td>Brook<td rowspan=2>3<td>4<tr><td>Combe<td>6</table>"
    )
    assert chart.table() == [
        ["Orchard", "Apples Red", "Apples Green"],
        *(["Ashby", 1, 2], ["Brook", 3, 4], ["Combe", 3, 6]),
    ]


@pytest.mark.parametrize(
    "cell",
    [
        "1,250<sup>3</sup>",
        '1,250<sup><a href="#n">[3]</a></sup>',
        '<span style="display: none">007</span>1,250',
        "<b>1</b>,250&nbsp;",
        "<del>990</del> 1,250",
        "1,250<!-- 9 -->",
    ],
)
def test_markup_in_a_cell_adds_no_digits(read, cell):
    [chart] = read(html_table(rows=[("Ashby", cell), ("Brook", "2,500"), ("Combe", "900")]))
    assert rows_of(chart)[0] == ["Ashby", 1250]


@pytest.mark.parametrize(
    ("encoding", "declared"),
    [("utf-8", "iso-8859-1"), ("utf-8-sig", ""), ("utf-16", "utf-8"), ("cp1250", "windows-1250")],
)
def test_encodings(read, encoding, declared):
    [chart] = read(f'<html><meta charset="{declared}">{html_table("Plon w Łodzi")}'.encode(encoding))
    assert chart.title == "Plon w Łodzi"


def test_pictures_are_read_only_from_the_pages_own_folder(read, tmp_path):
    (tmp_path / "site" / "page_files").mkdir(parents=True)
    for path in ("site/page_files/a b.svg", "outside.svg"):
        (tmp_path / path).write_bytes(make.plotted("svg", title=""))
    outside = [
        "../outside.svg",
        "%2e%2e/outside.svg",
        tmp_path / "outside.svg",
        (tmp_path / "outside.svg").as_uri(),
    ]
    [chart] = read(
        f'<img src="page_files/a%20b.svg?v=2" srcset="large.png 1200w"><p>Figure 3. {TITLE}</p>'
        + "".join(f'<img src="{address}">' for address in outside)
    )
    assert (rows_of(chart), chart.title) == (ROWS, TITLE)
    assert chart.warnings[0].startswith("The page was saved without 4 pictures.")


def test_a_drawing_is_painted_by_the_pages_style_sheet(read):
    bars = "".join(
        f'<rect class="bar" x="{40 + 90 * n}" y="{300 - 3 * value}" width="60" height="{3 * value}"/>'
        f'<text x="{70 + 90 * n}" y="{293 - 3 * value}">{value}</text>'
        f'<text x="{70 + 90 * n}" y="320">{label}</text>'
        for n, (label, value) in enumerate(ROWS)
    )
    [chart] = read(
        "<style>#crop .bar { fill: #e00000 } text { text-anchor: middle; font-size: 14px }</style>"
        '<svg viewBox="0 0 24 24"><path d="M0 0h24v24z"/></svg>'
        f'<div id="crop"><svg viewBox="0 0 500 340" width="100%" aria-label="{TITLE}">{bars}</svg>'
    )
    assert (rows_of(chart), chart.title, chart.panels[0].series[0].colour.name) == (ROWS, TITLE, "red")


def test_a_specification_takes_the_caption_of_the_place_where_it_is_shown(read):
    spec = json.dumps(make.vega_lite() | {"title": ""})
    [chart] = read(
        '<figure><div id="view"></div><figcaption>A good year</figcaption></figure>'
        f'<script src="vega-embed.js"></script><script>const spec = {spec}; vegaEmbed("#view", spec)</script>'
    )
    assert (rows_of(chart), chart.title, chart.warnings) == (ROWS, "A good year", ())


def test_specifications_written_as_javascript():
    script = """const rows = [{a: 'It\\'s', b: -.5}, /* late */ {a: `B`, b: 2e1},];
        let spec = {mark: "bar", data: {values: rows}, // no schema
        encoding: {}}; vegaEmbed('#vis', spec);"""
    values = [{"a": "It's", "b": -0.5}, {"a": "B", "b": 20}]
    assert specs_in(script) == [({"mark": "bar", "data": {"values": values}, "encoding": {}}, "vis")]


@pytest.mark.parametrize(
    "script",
    [
        "const rows = [{b: 1 + 1}]; SPEC",
        "const rows = [{b: 1}].map(double); SPEC",
        "const rows = [{b: 1}]; rows.push(more); SPEC",
        "const rows = [{b: 1}]; rows[0].b *= 2; SPEC",
        "let rows = [{b: 1}]; rows = scaled(rows); SPEC",
        "const rows = [{b: 1}]; const spec = SPEC; spec.data.values = fresh",
    ],
)
def test_data_that_a_script_computes_is_not_guessed_at(script):
    spec = "{mark: 'bar', data: {values: rows}, encoding: {}}"
    assert specs_in(script.replace("; SPEC", f"; embed({spec})").replace("SPEC", spec)) == []


@pytest.mark.parametrize(
    ("body", "sentence"),
    [
        ('<canvas></canvas><script src="app.js"></script>', "seems to draw charts by script"),
        ('<div id="a"></div><script src="/js/d3.v7.min.js"></script>', "seems to draw charts by script"),
        ("<script>vegaEmbed('#a', 'chart.json')</script>", "seems to draw charts by script"),
        ('<iframe title="Bar chart" src="/embed/1"></iframe>', "charts from another site"),
        ('<p>Words.</p><script src="menu.js"></script>', "Give a file with a chart"),
    ],
)
def test_a_page_with_nothing_to_read_says_why(read, body, sentence):
    with pytest.raises(ChartError, match=rf"^I found no chart in this page\. .*{sentence}"):
        read(body)


def test_a_table_that_spans_past_the_limit(read):
    with pytest.raises(ChartError, match="limit of 2,000 columns"):
        read("<table>" + "<tr><td colspan=1000>1<td colspan=1000>2<td colspan=1000>3" * 3)


def test_a_comment_that_never_closes_hides_only_what_follows_it():
    spec = '{"mark": "bar", "encoding": {}, "data": {"values": []}}'
    assert len(specs_in(f"vega({spec}); f([/* {spec}")) == 1
