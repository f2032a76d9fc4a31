"""Draw what each stage found over the picture, for developers."""

from collections.abc import Callable

from PIL import Image, ImageDraw

from recognition.vision.geometry import Box
from recognition.vision.reading import Reading

_RED, _GREEN, _BLUE, _PURPLE = "#d00000", "#008a00", "#0040ff", "#b000b0"


class _Pen:
    def __init__(self, image: Image.Image) -> None:
        self.draw = ImageDraw.Draw(image)

    def box(self, box: Box, colour: str, text: str = "") -> None:
        self.draw.rectangle((box.left - 1, box.top - 1, box.right + 1, box.bottom + 1), outline=colour)
        self.draw.text((box.left, box.top - 12), text, fill=colour)


def _words(pen: _Pen, reading: Reading) -> None:
    for word in reading.scene.all_words:
        pen.box(word.box, _GREEN if word.figure else _BLUE, word.text)


def _surface(pen: _Pen, reading: Reading) -> None:
    for patch in reading.scene.surface.patches:
        pen.box(patch.box, _RED)


def _layout(pen: _Pen, reading: Reading) -> None:
    for entry in reading.scene.legend:
        pen.box(entry.key, _PURPLE, entry.name)
    for axis in reading.scene.axes:
        for value in axis.values:
            pixel, box = axis.scale.pixel(value), axis.box.grown(8)
            pen.box(
                Box(pixel, box.top, pixel, box.bottom)
                if axis.horizontal
                else Box(box.left, pixel, box.right, pixel),
                _GREEN,
                f"{value:g}",
            )
    for titles in (reading.titles, *(panel.titles for panel in reading.panels)):
        for word, role in titles.roles.items():
            pen.box(word.box, _BLUE, role)
    for panel in reading.panels:
        pen.box(panel.scene.region.grown(-2), _RED)


def _marks(pen: _Pen, reading: Reading) -> None:
    """Printed values are green, measured ones blue, disputed ones red. Labels and names are purple."""
    for panel in reading.panels:
        for word in panel.plot.used:
            pen.box(word.box, _PURPLE)
        for cell in panel.plot.cells:
            pen.box(cell.box, _RED if cell.disputed else _GREEN if cell.printed else _BLUE, f"{cell.value:g}")


STAGES: dict[str, Callable[[_Pen, Reading], None]] = {
    "words": _words,
    "surface": _surface,
    "layout": _layout,
    "marks": _marks,
}


def draw_stage(reading: Reading, stage: str) -> Image.Image:
    surface = reading.scene.surface
    picture = Image.fromarray(surface.clean if stage == "surface" else surface.pixels)
    faded = Image.blend(picture, Image.new("RGB", picture.size, "white"), 0.55)
    STAGES[stage](_Pen(faded), reading)
    return faded
