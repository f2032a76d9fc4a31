"""Give a colour the name that a person would: one of the basic colour terms, light or dark."""

import colorsys
import re
from functools import lru_cache

from recognition.chart.design import Colour

# Each hue's name holds up to this angle on the colour wheel.
_HUES = [
    (14, "red"),
    (42, "orange"),
    (66, "yellow"),
    (165, "green"),
    (188, "teal"),
    (255, "blue"),
    (312, "purple"),
    (344, "pink"),
    (360, "red"),
]
_GREYS = [(0.14, "black"), (0.36, "dark grey"), (0.72, "grey"), (0.95, "light grey"), (1.0, "white")]
# With less spread than this between red, green and blue, people see no hue.
_LEAST_CHROMA = 0.09
_DARK, _LIGHT = 0.3, 0.68


def colour_from_rgb(r: int, g: int, b: int) -> Colour:
    """The named colour for red, green and blue from 0 to 255."""
    r, g, b = (min(255, max(0, int(part))) for part in (r, g, b))
    return Colour(_name(r / 255, g / 255, b / 255), f"#{r:02x}{g:02x}{b:02x}")


@lru_cache(maxsize=1024)
def colour_from_css(text: str) -> Colour | None:
    """The named colour for "#4c78a8", "steelblue" or "rgb(1, 2, 3)"; None if it is clear or unknown."""
    from PIL import ImageColor

    try:
        red, green, blue, *alpha = ImageColor.getrgb(
            re.sub(r"rgba\((.*),\s*(?:1|0?\.\d+)\)", r"rgb(\1)", text)
        )
    except ValueError:
        return None
    return None if alpha == [0] else colour_from_rgb(red, green, blue)


def _name(r: float, g: float, b: float) -> str:
    turn, lightness, saturation = colorsys.rgb_to_hls(r, g, b)
    if max(r, g, b) - min(r, g, b) < _LEAST_CHROMA or saturation < 0.12:
        return next(name for limit, name in _GREYS if lightness <= limit)
    angle = turn * 360
    hue = next(name for limit, name in _HUES if angle <= limit)
    warm = hue == "orange" or (hue == "red" and 5 < angle < 180 and saturation < 0.45)
    if warm and lightness < _LIGHT and (lightness < 0.38 or saturation < 0.45):
        return "dark brown" if lightness < 0.22 else "brown"
    if hue == "yellow" and lightness < 0.36:
        return "olive green"
    if hue == "red" and lightness > 0.74:
        return "pink"
    if hue == "pink" and lightness < 0.4:
        return "dark red" if angle > 332 else "purple"
    if hue == "green" and lightness >= 0.24:
        return "light green" if lightness > 0.62 else "green"  # Green looks brighter than it measures.
    return f"dark {hue}" if lightness < _DARK else f"light {hue}" if lightness > _LIGHT else hue
