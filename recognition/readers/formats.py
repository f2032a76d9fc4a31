"""Tell a file's format from its content. A name can mislead: many a ".xls" is really CSV or HTML."""

import io
import re
from enum import Enum, auto

from recognition.chart import ChartError
from recognition.readers import limits


class Format(Enum):
    PICTURE = auto()
    DOCUMENT = auto()  # PDF, HTML, and Office files but for workbooks.
    EXCEL = auto()  # A workbook that may hold charts.
    CELLS = auto()  # A workbook whose cells are all that we read.
    CHART_XML = auto()
    TEXT = auto()  # A text table, or JSON.


_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|BM....\0\0\0\0|....ftyp(?:avi[fs]|hei[cx]|mif1)"
    rb"|P[1-6]\s+(?:#[^\n]*\n\s*)*\d+\s+\d+\s+(?:255\s|65535\s|[^ -~\s])",
    re.DOTALL,
)
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
# The name of a stream in a compound file's directory, and its type byte further on.
_XLS_STREAM = re.compile(
    rb"W\0o\0r\0k\0b\0o\0o\0k\0\0\0.{46}\x12\0\x02|B\0o\0o\0k\0\0\0.{54}\x0a\0\x02", re.DOTALL
)
_OTHER_STREAMS = [name.encode("utf-16-le") for name in ("WordDocument", "PowerPoint Document")]
_PROLOGUE = re.compile(r"<\?.*?\?>|<!--.*?-->", re.DOTALL)
_FIRST_TAG = re.compile(r"\s*<(?:!doctype\s+)?(?:\w+:)?([a-z][\w-]*)[\s>/\[]", re.IGNORECASE)
_HEAD = 8_000


def format_of(data: bytes) -> Format:
    if _PICTURE.match(data):
        return Format.PICTURE
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _archive_format(data)
    if data.startswith(_COMPOUND_FILE):
        is_xls = _XLS_STREAM.search(data) and not any(name in data for name in _OTHER_STREAMS)
        return Format.CELLS if is_xls else Format.DOCUMENT
    if b"%PDF-" in data[:1024]:
        return Format.DOCUMENT
    if data.startswith(b"\x1f\x8b"):
        raise ChartError("The file is compressed. Unpack it, and give the file that is inside.")
    return _markup_format(data)


def _markup_format(data: bytes) -> Format:
    # Dropping all but ASCII reads the tags of any encoding, UTF-16 included.
    head = _PROLOGUE.sub("", data[:_HEAD].replace(b"\0", b"").decode("ascii", "ignore"))
    if not (tag := _FIRST_TAG.match(head)):
        return Format.DOCUMENT if head.lstrip().startswith("<!--") else Format.TEXT
    if format := {"svg": Format.PICTURE, "chart": Format.CHART_XML}.get(tag[1].lower()):
        return format
    if tag[1].lower() != "html" and data[:_HEAD].lstrip(b"\xef\xbb\xbf").startswith(b"<?xml"):
        raise ChartError("This XML file is not in chartsay's chart format. Save its data as a table instead.")
    return (
        Format.DOCUMENT
        if b"</" in data or re.search(r"(?i)<(html|img|table)", head) or b"<\0/" in data
        else Format.TEXT
    )


def _archive_format(data: bytes) -> Format:
    import zipfile

    # The entries are counted before they are listed, since listing millions would take long.
    limits.check_unpacked(0, data.count(b"PK\x01\x02"))
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError) as error:
        raise ChartError("The file is damaged or cut short. Save or download it again.") from error
    limits.check_unpacked(sum(member.file_size for member in members), len(members))
    names = {member.filename for member in members}
    if "xl/workbook.bin" in names or ("content.xml" in names and b"opendocument.spreadsheet" in data[:200]):
        return Format.CELLS
    if "xl/workbook.xml" in names:
        has_drawings = any(name.startswith(("xl/charts/", "xl/media/")) for name in names)
        return Format.EXCEL if has_drawings else Format.CELLS
    if "[Content_Types].xml" in names:
        return Format.DOCUMENT
    if "META-INF/manifest.xml" in names:
        if b"opendocument.text" in data[:200] or b"opendocument.presentation" in data[:200]:
            raise ChartError(
                "I cannot read OpenDocument text or slides. Save the file as PDF, Word or PowerPoint."
            )
        return Format.CELLS
    raise ChartError("The file is a zip archive. Unpack it, and give the file that is inside.")
