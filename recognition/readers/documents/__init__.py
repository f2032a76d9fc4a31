"""Find the charts where people meet them: Office files, PDFs, web pages and the clipboard.

Each kind of document hands its figures, with the text around them, to a `search.Search`, which reads
them and accounts for those that it cannot. Every reader is imported only when its format turns up.
"""

from pathlib import Path

from recognition.chart import Chart
from recognition.readers.documents.search import Progress, UnreadChartsError
from recognition.readers.options import Options

__all__ = ["UnreadChartsError", "read_address", "read_clipboard", "read_document"]

_ZIP = b"PK"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
# PDF readers allow this much before the header.
_PDF_HEADER_WITHIN = 1024


def read_document(data: bytes, path: Path | None, progress: Progress | None = None) -> list[Chart]:
    """The charts in an Office file, a PDF or a saved web page. A workbook without any gives []."""
    if data.startswith((_ZIP, _COMPOUND_FILE)):
        from recognition.readers.documents.office.figures import read_office

        return read_office(data, progress)
    if b"%PDF-" in data[:_PDF_HEADER_WITHIN]:
        from recognition.readers.documents.pdf.reader import read_pdf

        return read_pdf(data, progress)
    from recognition.readers.documents.web.reader import read_saved_page

    return read_saved_page(data, path, progress)


def read_address(url: str, progress: Progress | None = None) -> list[Chart]:
    """The charts on a web page, or in any other file that the address leads to."""
    from recognition.readers.documents.web.reader import read_remote

    return read_remote(url, progress)


def read_clipboard(options: Options | None = None) -> list[Chart]:
    """The chart in the copied cells, picture or file."""
    from recognition.readers.documents.clipboard import read_copied

    return read_copied(options or Options())
