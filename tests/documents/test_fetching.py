"""Reading an address, from a real server on loopback."""

import gzip
import json
import ssl
import time

import pytest
import trustme

from recognition.chart import ChartError
from recognition.readers import limits, read_charts
from recognition.readers.documents.web import fetching
from tests.documents import producers as make
from tests.documents.producers import ROWS, rows_of
from tests.documents.server import serving

TABLE = make.page(make.html_table())


@pytest.fixture
def site():
    with serving() as site:
        yield site


def redirect(to):
    return 302, {"Location": to}, b""


def test_only_the_page_and_its_pictures_are_fetched(site):
    site.pages = {
        "/": redirect("/news/today"),
        "/news/today": make.page(
            '<link rel="stylesheet" href="a.css"><script src="a.js"></script><iframe src="ad"></iframe>'
            '<nav><img src="logo.png"></nav><img src="pixel.gif" width="1" height="1"><a href="more">More</a>'
            '<figure><img src="blank.gif" data-src="año 1.svg"><figcaption>A good year</figcaption></figure>'
        ),
        "/news/a%C3%B1o%201.svg": make.plotted("svg"),
    }
    [chart] = read_charts(site.url())
    assert (rows_of(chart), chart.texts.overall_description) == (ROWS, "A good year")
    assert site.asked == list(site.pages)


def test_an_address_may_lead_to_any_kind_of_file(site, tmp_path):
    as_html = {"Content-Type": "text/html"}
    site.pages["/a"] = 200, as_html, make.deck(tmp_path / "deck.pptx").read_bytes()
    site.pages["/b"] = 200, as_html, "\n".join(f"{a},{b}" for a, b in [("Orchard", "Tonnes"), *ROWS]).encode()
    site.pages["/c"] = 200, {"Content-Encoding": "gzip"}, gzip.compress(TABLE)
    assert [rows_of(read_charts(site.url(path))[0]) for path in site.pages] == [ROWS] * 3


def test_the_servers_charset_is_used(site):
    body = make.page(make.html_table("Урожай")).decode().encode("koi8-r")
    site.pages["/"] = 200, {"Content-Type": "text/html; charset=KOI8-R"}, body
    assert read_charts(site.url())[0].title == "Урожай"


def test_a_remote_page_reads_no_local_file(site, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.svg").write_bytes(make.plotted("svg"))
    (tmp_path / "mine.csv").write_text("Orchard,Tonnes\nAshby,1\n")
    spec = json.dumps(make.vega_lite() | {"data": {"url": "mine.csv"}})
    site.pages = {
        "/picture": make.page(f'<img src="{(tmp_path / "mine.svg").as_uri()}">'),
        "/base": make.page(f'<base href="{tmp_path.as_uri()}/"><img src="mine.svg">'),
        "/redirect": redirect((tmp_path / "mine.csv").as_uri()),
        "/data": make.page(f"<script>vegaEmbed('#a', {spec})</script>"),
    }
    for path in site.pages:
        with pytest.raises(ChartError, match=r"only addresses that start with http|data is in another file"):
            read_charts(site.url(path))


def test_a_page_cannot_lead_to_another_port_of_this_machine(site):
    with serving() as other:
        site.pages["/"] = make.page(f'{make.html_table()}<img src="{other.url("/a.png")}">')
        [chart] = read_charts(site.url())
    assert other.asked == []
    assert "private address" in chart.warnings[0]


@pytest.mark.parametrize(
    ("answer", "sentence"),
    [
        ((404, {}, b""), "nothing at that address"),
        ((403, {}, b""), "Save it from your browser"),
        ((500, {}, b""), "error 500"),
        (redirect("/"), "redirects more than 5 times"),
        (redirect("http://["), "not a valid web address"),
        ((200, {"Content-Length": len(TABLE) + 9}, TABLE), "connection to 127.0.0.1 failed"),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(TABLE)[:-20]), "connection to 127.0.0.1 failed"),
        ((200, {"Content-Length": 10**12}, b""), "larger than the limit"),
        ((200, {"Content-Length": None}, bytes(2 * limits.MEGABYTE)), "larger than the limit"),
        (
            (200, {"Content-Encoding": "gzip"}, gzip.compress(bytes(2 * limits.MEGABYTE))),
            "larger than the limit",
        ),
        (lambda handler: handler.wfile.write(b"nonsense\r\n"), "connection to 127.0.0.1 failed"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_fault_has_its_sentence(site, monkeypatch, answer, sentence):
    monkeypatch.setattr(limits, "MAX_BYTES", limits.MEGABYTE)
    site.pages["/"] = answer
    with pytest.raises(ChartError, match=sentence):
        read_charts(site.url())


def test_a_server_that_drips_bytes_is_cut_off(site, monkeypatch):
    def drip(handler):
        handler.answer(200, {"Content-Length": None}, TABLE)
        while True:
            handler.wfile.write(b" ")
            time.sleep(0.02)

    monkeypatch.setattr(fetching, "MAX_SECONDS", 0.3)
    site.pages["/"] = drip
    with pytest.raises(ChartError, match="took too long"):
        read_charts(site.url())


def test_the_number_of_pictures_is_limited(site, monkeypatch):
    monkeypatch.setattr(fetching, "MAX_FILES", 3)
    site.pages["/"] = make.page(make.html_table() + "".join(f'<img src="{n}.png">' for n in range(9)))
    read_charts(site.url())
    assert site.asked == ["/", "/0.png", "/1.png"]


def test_https_needs_a_certificate_that_is_trusted_and_for_that_host(monkeypatch):
    authority = trustme.CA()

    def read(certified):
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        authority.issue_cert(certified).configure_cert(context)
        with serving(context) as site:
            site.pages["/"] = TABLE
            return read_charts(site.url().replace("http", "https"))

    with pytest.raises(ChartError, match="certificate"):
        read("127.0.0.1")
    trusting = fetching._tls.__wrapped__()
    authority.configure_trust(trusting)
    monkeypatch.setattr(fetching, "_tls", lambda: trusting)
    assert rows_of(read("127.0.0.1")[0]) == ROWS
    with pytest.raises(ChartError, match="certificate"):
        read("other.test")
