"""Bytes to upright, opaque pixels of a size that we can work on."""

import io
import warnings

import numpy as np
from PIL import Image, ImageOps

from recognition.chart import ChartError
from recognition.vision.geometry import Array

FORMATS = ("PNG", "JPEG", "WEBP", "GIF", "BMP", "PPM", "TIFF")
MAX_PIXELS = 50_000_000  # A phone's largest photograph. Decoding more would take over 400 MB.
WORKING_PIXELS = 1_600_000  # Text stays legible at this size, and finding it stays within 1 GB.
MIN_SIDE = 48
MAX_ASPECT = 12  # A longer strip would be too thin to read once shrunk.

_DAMAGED = "This picture is damaged, or is not in a format I know. Save it again as PNG or JPEG."
_TOO_LARGE = (
    f"This picture is too large: I read up to {MAX_PIXELS // 1_000_000} million pixels. "
    "Crop it to the chart, or save a smaller copy."
)


def load_pixels(data: bytes) -> tuple[Array, float]:
    """The picture as rows of RGB, and the factor by which it was shrunk."""
    if data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith((b"<", b"\xff\xfe<", b"\xfe\xff\0<")):
        from recognition.vision.svg import render_svg

        data = render_svg(data)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Pillow warns of odd metadata, and of sizes that we check ourselves.
        try:
            return _decode(data)
        except ChartError:
            raise
        except Image.DecompressionBombError as error:
            raise ChartError(_TOO_LARGE) from error
        except Exception as error:  # Pillow's decoders raise many types on a damaged file.
            raise ChartError(_DAMAGED) from error


def _decode(data: bytes) -> tuple[Array, float]:
    image: Image.Image = Image.open(io.BytesIO(data), formats=FORMATS)
    _check_size(*image.size)
    ImageOps.exif_transpose(image, in_place=True)
    if image.mode.startswith(("I", "F")):
        levels = np.asarray(image, np.float32)
        image = Image.fromarray((levels * (255 / max(float(levels.max()), 1))).astype(np.uint8))
    mode = "RGBA" if image.has_transparency_data else "RGB"
    image = image if image.mode == mode else image.convert(mode)
    factor = min(1.0, (WORKING_PIXELS / (image.width * image.height)) ** 0.5)
    if factor < 1:
        size = round(image.width * factor), round(image.height * factor)
        image = image.resize(size, Image.Resampling.HAMMING)  # Lanczos would ring at the edges of bars.
    return np.asarray(_on_paper(image) if mode == "RGBA" else image), factor


def _check_size(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise ChartError(_TOO_LARGE)
    if min(width, height) < MIN_SIDE:
        raise ChartError("This picture is too small to read. Try a larger copy of it.")
    if max(width, height) > MAX_ASPECT * min(width, height):
        raise ChartError("This picture is too long and narrow to read. Crop it to the chart.")


def _on_paper(image: Image.Image) -> Image.Image:
    """Lay a transparent picture on white, or on black if its lettering was made for a dark page."""
    pixels = np.asarray(image)
    # Strokes of letters are what is partly transparent, or stands right beside transparency.
    clear = pixels[..., 3] < 128
    strokes = pixels[:, 2:-2][~clear[:, 2:-2] & clear[:, :-4] & clear[:, 4:]][:, :3]
    light = len(strokes) > 0 and (strokes.min(axis=1) > 200).sum() > 3 * (strokes.max(axis=1) < 140).sum()
    paper = Image.new("RGBA", image.size, "black" if light else "white")
    return Image.alpha_composite(paper, image).convert("RGB")
