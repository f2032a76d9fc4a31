"""Hand a document's pictures to the picture reader, sparing it those that cannot be charts."""

import io
from collections.abc import Sequence

from recognition.chart import Chart, ChartError
from recognition.vision import NotAChartError, TextBox, read_picture

# Smaller pictures are icons and logos: no label on them could be read.
LEAST_WIDTH, LEAST_HEIGHT = 160, 100
# Longer and thinner ones are banners and rules.
_MOST_ELONGATED = 8
_METAFILE_OPENINGS = (b"\x01\x00\x00\x00", b"\xd7\xcd\xc6\x9a", b"\x01\x00\x09\x00", b"VCLMTF")


def could_be_a_chart(width: float, height: float) -> bool:
    """Whether a picture of this size in pixels has room for a chart."""
    thin = max(width, height) > _MOST_ELONGATED * min(width, height)
    return width >= LEAST_WIDTH and height >= LEAST_HEIGHT and not thin


def is_small(data: bytes) -> bool:
    """Whether the picture's header shows that it has no room for a chart."""
    from PIL import Image

    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "WEBP", "BMP")) as picture:
            return not could_be_a_chart(*picture.size)
    except (OSError, ValueError, Image.DecompressionBombError):
        return False  # Another format, or damaged: the picture reader will say.


def chart_in_picture(data: bytes, words: Sequence[TextBox] | None = None) -> Chart | None:
    """The chart that a picture shows, or None if it shows something else."""
    if data.startswith(_METAFILE_OPENINGS):
        raise ChartError("It is a Windows metafile. Save the document as a PDF, and give me that.")
    try:
        return read_picture(data, words)
    except NotAChartError:
        return None
