"""Going through a PDF's pages, and handing each figure to the picture reader with the PDF's own text.

PDFium runs apart, a stretch of pages at a time: a page of a few kilobytes can ask it for gigabytes,
and Ctrl+C cannot interrupt it.
"""

from collections.abc import Iterator
from functools import partial

from recognition.chart import Chart, ChartError
from recognition.chart.numbers import parse_number
from recognition.readers.documents.context import Context
from recognition.readers.documents.pdf.findings import DAMAGED, Figure, Findings
from recognition.readers.documents.pictures import chart_in_picture
from recognition.readers.documents.search import NOT_MADE_OUT, Progress, Search
from recognition.readers.isolation import run_apart

_LONG_PAGES = 5
_STRETCH_PAGES = 40
# A drawing with this many numbers is likely a chart, so the listener is told if it goes unread.
_LEAST_NUMBERS = 6
# Each may cost a minute, and a file with several is not worth the wait.
_MOST_FATAL_PAGES = 2


def read_pdf(data: bytes, progress: Progress | None) -> list[Chart]:
    with Search("PDF", progress) as search:
        for number, figures in enumerate(_pages(data, search), 1):
            if figures is None:
                search.miss(Context(f"on page {number}"), "That page is damaged or too intricate.", "figure")
            for figure in figures or ():
                search.read(partial(_chart_in, figure), figure.context, "figure")
    return search.charts()


def _chart_in(figure: Figure) -> Chart | None:
    chart = chart_in_picture(figure.picture, figure.words)
    if (
        not chart
        and sum(parse_number(word.text) is not None for word in figure.words or ()) >= _LEAST_NUMBERS
    ):
        raise ChartError(NOT_MADE_OUT)
    return chart


def _pages(data: bytes, search: Search) -> Iterator[list[Figure] | None]:
    """Each page's figures. A stretch that is fatal to the child is tried again a page at a time."""
    done = count = fatal = singly_until = 0
    while not count or done < count:
        try:
            findings = _search(data, done, 1 if done < singly_until else _STRETCH_PAGES)
        except ChartError:
            count = count or _search(data, 0, 0).page_count  # This fails too if the whole file is at fault.
            if singly_until <= done < count - 1:
                singly_until = done + _STRETCH_PAGES
                continue
            findings, singly_until, fatal = Findings(count, [None]), 0, fatal + 1
        count = findings.page_count
        if done == 0 and count >= _LONG_PAGES:
            search.begin_long(f"{count:,} pages")
        for figures in findings.pages:
            done += 1
            search.reach(f"page {done} of {count}")
            yield figures
        if fatal >= _MOST_FATAL_PAGES and done < count:
            search.remark(f"I stopped at page {done} of {count}, so there may be more charts.")
            return


def _search(data: bytes, first: int, most: int) -> Findings:
    module = "recognition.readers.documents.pdf.figures"
    findings: Findings = run_apart(module, "search_pages", data, first, most, damaged=DAMAGED)
    return findings
