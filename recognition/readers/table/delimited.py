"""Split text into rows and cells, finding its separator from its content."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from recognition.chart import ChartError
from recognition.chart.numbers import parse_figure
from recognition.readers import limits

_ALIGNED, _SPACED = "  ", " "
# In order of preference: a comma is often part of a number, and a space part of a label.
_SEPARATORS = ("\t", ";", "|", ",", _ALIGNED, ":", _SPACED)
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 120, 60_000
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_RULE = re.compile(r"^[ |+:]*[-=]{3}[-=|+: ]*$\n?", re.MULTILINE)  # Under the header of a Markdown table.
_COMMENT = re.compile(r"^# (?!of )(.*)$", re.MULTILINE)
_GUARDED = re.compile(r"""="(.*)"|'([-=+@].*)""", re.DOTALL)  # Text kept from being taken for a formula.
_SEPARATING_COMMA = re.compile(r"(?<!\d),|,(?!\d{3}\b)")


def split_text(text: str) -> tuple[list[list[str]], str]:
    """The rows of a text table, and its separator."""
    text = re.sub(r"\r\r?\n?|[\x85\u2028\u2029]", "\n", text).rstrip("\x1a\0")
    limits.check_table(text.count("\n") // 2, 1)  # Blank lines may stand between the rows.
    text = _RULE.sub("", text)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _find_separator(_COMMENT.sub("", text[:_SAMPLE_CHARACTERS]))
    if separator.strip(" "):
        limits.check_cells(text.count(separator))
    rows = _all_rows(text, separator)
    if '="' in text or "'" in text:
        rows = [[m[1] or m[2] or "" if (m := _GUARDED.fullmatch(c)) else c for c in row] for row in rows]
    return rows, separator


def _all_rows(text: str, separator: str) -> list[list[str]]:
    try:
        try:
            return list(_rows(text, separator, strict=True))
        except csv.Error as error:
            if "expected after" not in str(error):
                raise
            rows = list(_rows(text, separator))  # Only a stray character after a closing quote.
            if any(cell.count("\n") > 1 and separator in cell for row in rows for cell in row):
                raise
            return rows
    except (csv.Error, ValueError) as error:
        raise ChartError(
            "A quotation mark in the table is never closed, or a cell is far too long. "
            "Mend it, or save the table again."
        ) from error


def _find_separator(sample: str) -> str:
    # Spaces do not compete with commas, unless every comma could be a thousands mark.
    candidates = [s for s in _SEPARATORS if s in sample and s not in (":", _SPACED)]
    best = max(candidates, key=lambda separator: _fit(sample, separator), default="\t")
    if _fit(sample, best) and (best != "," or _SEPARATING_COMMA.search(sample)):
        return best
    return max([best, *[":"] * (": " in sample), _SPACED], key=lambda separator: _fit(sample, separator))


def _fit(sample: str, separator: str) -> float:
    """How many lines split into a number and something more, with a little more for a header that fits."""
    try:
        rows = [row for row in islice(_rows(sample, separator), _SAMPLE_LINES) if any(row)]
    except csv.Error:
        return 0
    good = [i for i, row in enumerate(rows) if len(row) > 1 and any(map(_is_number, row[:20] + row[-1:]))]
    if not good:
        return 0
    width = len(rows[good[len(good) // 2]])
    fitting = sum(len(row) == width for row in rows[: good[0]][-1:])
    # A surer separator wins even if a stray comma splits a title or a note too.
    weight = 1.5 if separator in "\t;|" else 1
    return weight * (sum(1 if len(rows[i]) == width else 0.5 for i in good) + fitting)


def _is_number(cell: str) -> bool:
    figure = parse_figure(cell.strip())
    return figure is not None and len(figure.symbol) < 12


def _rows(text: str, separator: str, strict: bool = False) -> Iterator[list[str]]:
    if separator == _ALIGNED:
        return (re.split(r" {2,}|\t", line.strip(), maxsplit=limits.MAX_COLUMNS) for line in text.split("\n"))
    if separator == _SPACED:
        return _spaced_rows(text.split("\n"))
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)


def _spaced_rows(lines: list[str]) -> Iterator[list[str]]:
    """Lines such as "New York 12 15", whose last words are numbers and whose first are a label."""

    def words_of(line: str) -> list[str]:
        words = [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line[:_SAMPLE_CHARACTERS])]
        limits.check_table(1, len(words))
        return words

    def closing_numbers(words: list[str]) -> int:
        return next(
            (count for count, word in enumerate(words[:0:-1]) if not _is_number(word)), len(words) - 1
        )

    counts = sorted(count for line in lines[:_SAMPLE_LINES] if (count := closing_numbers(words_of(line))) > 0)
    count = counts[len(counts) // 2] if counts else 0
    for line in lines:
        words = words_of(line)
        fits = count and (len(words) == count + 1 or closing_numbers(words) >= count)
        yield [" ".join(words[:-count]), *words[-count:]] if fits else [line]
