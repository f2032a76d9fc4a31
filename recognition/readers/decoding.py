"""Bytes to text, and text to JSON, whatever program saved them."""

import codecs
import json
import locale
import re
from typing import Any, NamedTuple

from recognition.chart import ChartError
from recognition.readers import limits

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_CODE_PAGES = {
    "cp1252": "Western European",
    "mac_roman": "Macintosh",
    "cp850": "DOS",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "koi8_r": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp932": "Japanese",
    "gb18030": "Chinese",
    "big5": "Chinese",
    "cp949": "Korean",
}
_SAMPLE = 20_000
# What Western text looks like in the wrong code page: a run of accents, or a sign inside a word.
_GARBLED = re.compile(
    r"[^\x00-\x7f]{3}|[A-Za-z][^\x00-\x7fÀ-ÖØ-öø-ÿšžœ’–—´\xa0°][a-z]|[a-z][À-ÞŠŽŒŸƒ]|\ufffd"
)


class Decoded(NamedTuple):
    text: str
    warnings: tuple[str, ...] = ()


def decode(data: bytes) -> Decoded:
    """The text of a file, with a warning if its letters had to be guessed."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    encoding = encoding or _unmarked_utf16(data[:_SAMPLE])
    try:
        decoded = Decoded(data.decode(encoding or "utf-8"))
    except UnicodeDecodeError:
        decoded = _damaged(data, encoding) if encoding else _legacy(data)
    sample = decoded.text[:_SAMPLE].rstrip("\0")
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", sample)) > max(2, len(sample) / 25):
        raise ChartError(
            "This is not a kind of file that I can read. "
            "Give a table, a spreadsheet, a picture, a document or a Vega-Lite chart."
        )
    return decoded._replace(text=decoded.text.lstrip("\ufeff"))


def parse_json(text: str) -> Any:
    """A JSON document, or a list of the documents of a JSON Lines file."""
    try:
        try:
            document = json.loads(text, strict=False)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            document = json.loads(f"[{','.join(filter(str.strip, text.split(chr(10))))}]", strict=False)
    except RecursionError:
        limits.check_nesting(limits.MAX_NESTING + 1)
    except ValueError as error:
        line = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise ChartError(f"The file's JSON is broken{line}. Save or download it again.") from error
    level, depth = [document], 0
    while level := [part for part in level if isinstance(part, list | dict)]:
        limits.check_nesting(depth := depth + 1)
        level = [child for part in level for child in (part.values() if isinstance(part, dict) else part)]
    return document


def _unmarked_utf16(sample: bytes) -> str | None:
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _damaged(data: bytes, encoding: str) -> Decoded:
    warning = "Some letters in the file are damaged, so a label may be misspelled."
    return Decoded(data.decode(encoding, "replace"), (warning,))


def _legacy(data: bytes) -> Decoded:
    """Text in a code page. Detectors misjudge short Western text, so that is tried first."""
    if len(re.findall(r"[^\x00-\x7f]", lenient := data[:_SAMPLE].decode("utf-8", "ignore"))) > (
        len(data[:_SAMPLE]) - len(lenient.encode())
    ):
        return _damaged(data, "utf-8")
    western = data.decode("cp1252", "replace")
    if not _GARBLED.search(western):
        return Decoded(western)
    page = _likeliest_page(data)
    warning = (
        f"The file does not name its alphabet. I read it as {_CODE_PAGES[page]}, so labels may be misspelled."
    )
    return Decoded(data.decode(page, "replace"), (warning,))


def _likeliest_page(data: bytes) -> str:
    from charset_normalizer import from_bytes

    words = re.findall(rb"[^\s,;\"]+", data[: 50 * _SAMPLE])
    foreign = b" ".join([word for word in words if not word.isascii()][:2000])
    fitting = [match.encoding for match in from_bytes(foreign, cp_isolation=list(_CODE_PAGES))]
    # Windows programs save in the computer's own code page, which says more than a few labels can.
    own = locale.getencoding()
    fitting.sort(key=lambda page: page != own or page == "cp1252")
    return next((page for page in fitting if page in _CODE_PAGES), "cp1252")
