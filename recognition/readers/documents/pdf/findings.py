"""What the child process that searches a PDF hands back."""

from typing import NamedTuple

from recognition.readers.documents.context import Context
from recognition.vision import TextBox

DAMAGED = "The PDF is damaged or incomplete. Save or download it again."


class Figure(NamedTuple):
    """A picture of one region, with its words where the PDF has them."""

    picture: bytes
    words: list[TextBox] | None
    context: Context


class Findings(NamedTuple):
    page_count: int  # Of the whole PDF.
    pages: list[list[Figure] | None]  # The figures of each page searched. None for a damaged page.
