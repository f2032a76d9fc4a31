"""The page that `describe --html` writes, in a real browser."""

import csv
import json
import os
from pathlib import Path

import pytest
from lxml import html

from recognition.readers import read_charts
from tests.browser import chromium
from tests.documents import producers as make
from tests.installed import chartsay
from tests.tools import missing

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
AXE = CACHE / "chartsay-tests" / "node_modules" / "axe-core" / "axe.min.js"
HOSTILE = ["<script>document.title='taken'</script>", "<img src=x onerror=alert(1)>", 'Fish & "chips"']
CHECK = """<script src="{axe}"></script><script>addEventListener("load", async () => {{
  const found = await axe.run({{rules: {{"target-size": {{enabled: true}}}}}});
  document.body.dataset.found = JSON.stringify([found.passes.length, found.violations.map(v => v.id)]);
}})</script>"""


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    with (folder / "a & b.csv").open("w", newline="") as file:
        csv.writer(file).writerows([("Dish", "Sold"), *zip(HOSTILE, (1234.5, 20, ""), strict=True)])
    make.deck(folder / "deck.pptx", [make.TITLE, "</h2><b>Bold"])
    (folder / "empty.csv").touch()
    path = tmp_path_factory.mktemp("out") / "page.html"
    chartsay("describe", folder, "--html", path, env={"CHARTSAY_CONFIG_DIR": str(path.parent)})
    return path


def in_browser(text, path):
    """The page's tree once it has loaded, and the rules of axe-core that it breaks."""
    if not AXE.exists():
        missing("axe-core")
    path.write_text(text.replace("</body>", CHECK.format(axe=AXE.as_uri()) + "</body>"), encoding="utf-8")
    tree = html.fromstring(chromium("--virtual-time-budget=60000", "--dump-dom", path.as_uri()))
    passed, broken = json.loads(tree.body.get("data-found"))
    assert passed > 10
    return tree, broken


def test_it_passes_axe_and_its_labels_stay_text(page, tmp_path):
    tree, broken = in_browser(page.read_text(encoding="utf-8"), tmp_path / "checked.html")
    assert broken == []
    assert tree.findtext("head/title") == "Descriptions of 3 charts"
    assert tree.xpath("//main//script | //main//img | //main//b") == []
    assert tree.xpath("(//tbody)[1]//th/text()") == HOSTILE


def test_axe_would_notice_a_fault(page, tmp_path):
    spoiled = page.read_text(encoding="utf-8").replace("h2", "h4")
    assert "heading-order" in in_browser(spoiled, tmp_path / "checked.html")[1]


def test_each_chart_has_a_heading_a_summary_topics_and_a_table(page):
    tree = html.parse(page)
    assert tree.xpath("//h2/text()")[1:] == [f"2. {make.TITLE}", "3. </h2><b>Bold", "What could not be read"]
    assert tree.xpath("//nav//@href") == [f"#{name}" for name in tree.xpath("//h2/@id")]
    assert "Dene" in tree.xpath("//h2[2]/following-sibling::p[1]")[0].text
    *topics, data = tree.xpath("//h3[count(preceding-sibling::h2) = 2]/text()")
    assert (len(topics) > 1, data) == (True, "Data")
    assert tree.xpath("(//tbody)[1]//td/text()") == ["1,234.5", "20", "no value"]


def test_its_tables_read_back(page):
    assert make.rows_of(read_charts(page)[1]) == make.ROWS
