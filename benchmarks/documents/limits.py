"""Try each limit on documents under a cap on memory and processor time. Linux only.

    python -m benchmarks.documents.limits [CASE...]

Each file is built to be as costly as the limits allow, or just past them, and read in a process of its own.
"""

import os
import re
import resource
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

from tests.documents import producers as make

MEMORY_CAP, SECONDS_CAP = 2_000_000_000, 120
READ = """import sys
from recognition.chart import ChartError
from recognition.readers import read_charts
try:
    charts = read_charts(sys.argv[1])
    print(len(charts), "charts,", len(charts[0].panels[0]), "rows.", *charts[0].warnings[:1])
except ChartError as error:
    print(error)"""


def replacing(build, part, old, new):
    """A case: a real file, with the first match of `old` in one part replaced by `new()`."""

    def change(name, xml):
        return re.sub(old, lambda _: new(), xml, count=1, flags=re.DOTALL) if part in name else xml

    return lambda path: make.rewritten(build(path), change)


def book(path, last=6):
    return make.workbook(path, make.drawing("line", make.series(last=last)))


def long_sheet(rows):
    row = b'<row><c t="inlineStr"><is><t>r%d</t></is></c><c><v>%d</v></c></row>'
    cells = lambda: b"<sheetData>" + b"".join(row % (n, n % 97) for n in range(rows + 1))  # noqa: E731
    return replacing(lambda path: book(path, rows + 1), "sheet1.xml", rb"<sheetData>.*</row>", cells)


def many_series(count):
    draw = make.drawing("line", *[make.series()] * 2)

    def change(name, xml):
        return re.sub(rb"<c:ser>.*</c:ser>", lambda pair: pair[0] * (count // 2), xml)

    return lambda path: make.rewritten(make.workbook(path, draw), change)


def html(body):
    return lambda path: path.write_bytes(make.page(body()))


def pdf(content, pages=1, size=600):
    def build(path):
        stream = zlib.compress(content())
        kids = b" ".join(b"%d 0 R" % (4 + n) for n in range(pages))
        objects = [
            b"<</Type/Catalog/Pages 2 0 R>>",
            b"<</Type/Pages/Count %d/Kids[%s]>>" % (pages, kids),
            b"<</Filter/FlateDecode/Length %d>>stream\n%s\nendstream" % (len(stream), stream),
            *[b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 %d %d]/Contents 3 0 R>>" % (size, size)] * pages,
        ]
        body = b"".join(b"%d 0 obj%s endobj\n" % each for each in enumerate(objects, 1))
        path.write_bytes(b"%PDF-1.4\n" + body + b"trailer<</Root 1 0 R>>\n%%EOF")

    return build


CASES = {
    "zip bomb": replacing(make.deck, "chart", rb"Ashby", lambda: b"a" * 210_000_000),
    "tag bomb": replacing(make.deck, "chart", rb"<c:chart>", lambda: b"<c:chart>" + b"<a/>" * 45_000_000),
    "tags at the limit": replacing(
        make.deck, "chart", rb"<c:chart>", lambda: b"<c:chart>" + b"<a/>" * 3_990_000
    ),
    "tag bomb in a sheet": replacing(
        book, "sheet1.xml", rb"<sheetData>", lambda: b"<sheetData>" + b"<a/>" * 45_000_000
    ),
    "entity bomb": replacing(
        make.deck,
        "charts/chart",
        rb"<c:chartSpace.*?>",
        lambda: (
            b'<!DOCTYPE c [<!ENTITY e0 "ha">'
            + b"".join(b'<!ENTITY e%d "%s">' % (n + 1, b"&e%d;" % n * 10) for n in range(10))
            + b']><c:chartSpace xmlns:c="c" xmlns:a="a" xmlns:r="r" x="&e10;">'
        ),
    ),
    "deep XML": replacing(
        make.deck, "chart", rb"<c:chart>", lambda: b"<a>" * 100_000 + b"</a>" * 100_000 + b"<c:chart>"
    ),
    "many paragraphs": replacing(
        lambda path: make.report(path, "A"),
        "word/document.xml",
        rb"<w:body>",
        lambda: b"<w:body>" + b"<w:p><w:t>Figure 1. A</w:t><chart/></w:p>" * 200_000,
    ),
    "10,000 rows": long_sheet(10_000),
    "100,000 rows": long_sheet(100_000),
    "500,000 rows": long_sheet(500_000),
    "500,001 rows": long_sheet(500_001),
    "2,000 series": many_series(2000),
    "2,002 series": many_series(2002),
    "501 slides": lambda path: make.deck(path, ["A"] * 501),
    "2,000 pages": pdf(lambda: b"9 9 m 99 9 l S", 2000),
    "2,001 pages": pdf(lambda: b"", 2001),
    "huge page": pdf(lambda: b"0 0 900000 900000 re f", size=2_000_000),
    "path bomb": pdf(lambda: b"9 9 m 99 99 l S\n" * 30_000_000),
    "HTML tag bomb": html(lambda: "<p>" * 16_000_000),
    "HTML tags at the limit": html(lambda: "<br>" * 3_900_000 + make.html_table()),
    "HTML paragraphs": html(lambda: "<p>Word" * 500_000 + make.html_table()),
    "deep HTML": html(lambda: "<div>" * 100_000 + make.html_table()),
    "HTML of 10,000 rows": html(lambda: make.html_table(rows=[(f"r{n}", n % 97) for n in range(10_000)])),
    "HTML of 100,000 rows": html(lambda: make.html_table(rows=[(f"r{n}", n % 97) for n in range(100_000)])),
    "HTML spans": html(lambda: ("<table>" + "<tr><td>a<td colspan=999>1" * 4900 + "</table>") * 200),
    "HTML of many tables": html(lambda: make.html_table() * 20_000),
    "HTML of many pictures": html(lambda: "".join(f"<img src={n}.png>" for n in range(300_000))),
    "script of brackets": html(lambda: "<script>vega" + "=[" * 1_000_000 + "</script>"),
    "script of quotes": html(lambda: "<script>vega" + "(['/*" * 400_000 + "</script>"),
    "script of comments": html(lambda: "<script>vega" + "([/* " * 400_000 + "</script>"),
}


def cap():
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS_CAP, SECONDS_CAP))


def main():
    for name in sys.argv[1:] or CASES:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "case")
            if not (builder := os.fork()):  # So that building it does not count in the reader's peak.
                CASES[name](path)
                os._exit(0)
            os.waitpid(builder, 0)
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
            with subprocess.Popen(
                [sys.executable, "-c", READ, path], preexec_fn=cap, text=True, **pipes
            ) as child:
                said = child.stdout.read().strip().rpartition("\n")[2]
                _, status, used = os.wait4(child.pid, 0)
        cost = f"{used.ru_utime + used.ru_stime:.1f} s, {used.ru_maxrss // 1000} MB"
        print(f"{name}: {'FAILED, ' if status else ''}{cost}. {said}", flush=True)


if __name__ == "__main__":
    main()
