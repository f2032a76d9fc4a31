"""Pictures as they are really saved, and those that must be doubted or refused."""

import io

import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image, ImageDraw, ImageFont, ImageOps

from assistant import ChartError, read_chart
from recognition.vision import NotAChartError, read_picture

LABELS, VALUES = ["Norway", "Chile", "Kenya", "Japan"], [8.4, 6.1, 4.7, 2.9]
TURNED_LEFT = Image.Exif()
TURNED_LEFT[0x0112] = 6


def bars(printed=VALUES, dpi=80, **saving):
    figure = Figure(figsize=(6, 4))
    axes = figure.subplots()
    axes.bar_label(axes.bar(LABELS, VALUES), printed, fontsize=12)
    figure.savefig(file := io.BytesIO(), format="png", dpi=dpi, **saving)
    return Image.open(file)


def saved(image, format="PNG", **options):
    image.save(file := io.BytesIO(), format, **options)
    return file.getvalue()


WAYS = {
    "blurred JPEG": lambda: saved(bars().convert("RGB"), "JPEG", quality=45),
    "WebP": lambda: saved(bars(), "WEBP"),
    "GIF": lambda: saved(bars().convert("RGB"), "GIF"),
    "BMP": lambda: saved(bars().convert("RGB"), "BMP"),
    "grey PGM": lambda: saved(bars().convert("L"), "PPM"),
    "transparent": lambda: saved(bars(transparent=True)),
    "dark": lambda: saved(ImageOps.invert(bars().convert("RGB"))),
    "small": lambda: saved(bars(dpi=60)),
    "high density": lambda: saved(bars(dpi=350)),
    "turned": lambda: saved(bars().convert("RGB").rotate(90, expand=True), "JPEG", exif=TURNED_LEFT),
}


@pytest.mark.parametrize("way", WAYS)
def test_however_it_is_saved_the_table_is_the_same(way, tmp_path):
    (path := tmp_path / "picture").write_bytes(WAYS[way]())
    assert read_chart(path).table()[1:] == [list(row) for row in zip(LABELS, VALUES, strict=True)]


def test_the_bar_restores_a_lost_decimal_point():
    assert read_picture(saved(bars(printed=["8.4", "61", "4.7", "2.9"]))).table()[2] == ["Chile", 6.1]


def test_a_number_that_does_not_fit_its_bar_is_doubted():
    (warning,) = read_picture(saved(bars(printed=["8.4", "6.1", "12.5", "2.9"]))).warnings
    assert "Kenya" in warning


def test_a_page_of_text_is_refused_with_its_words():
    page = Image.new("RGB", (500, 200), "white")
    ImageDraw.Draw(page).text((20, 40), "The shop is closed\non Monday", "black", ImageFont.load_default(32))
    with pytest.raises(NotAChartError) as refusal:
        read_picture(saved(page))
    assert "closed" in refusal.value.text


def test_a_table_is_not_a_chart():
    figure = Figure(figsize=(5, 3))
    axes = figure.subplots()
    axes.axis("off")
    axes.table([[label, value, 2 * value] for label, value in zip(LABELS, VALUES, strict=True)], loc="center")
    figure.savefig(file := io.BytesIO(), format="png")
    with pytest.raises(NotAChartError):
        read_picture(file.getvalue())


def test_a_picture_of_blotches_is_not_a_chart():
    blotches = np.random.default_rng(1).integers(0, 255, (9, 12, 3), np.uint8)
    with pytest.raises(NotAChartError):
        read_picture(saved(Image.fromarray(blotches).resize((480, 360), Image.Resampling.BICUBIC)))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: saved(bars())[:2000], "damaged"),
        (lambda: saved(Image.new("1", (9000, 9000))), "too large"),
        (lambda: saved(Image.new("1", (20, 20))), "too small"),
    ],
)
def test_a_refusal_names_its_cause(data, cause):
    with pytest.raises(ChartError, match=cause):
        read_picture(data())
