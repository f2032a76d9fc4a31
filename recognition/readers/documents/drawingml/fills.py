"""The colours of a chart's marks, and which marks they set apart."""

import colorsys
import re
from collections import Counter
from collections.abc import Mapping

from recognition.chart import Colour
from recognition.chart.colours import colour_from_rgb
from recognition.readers.documents.drawingml.elements import setting
from recognition.readers.documents.office.cells import number_in
from recognition.readers.documents.office.package import Element

_ALIASES = {"bg1": "lt1", "tx1": "dk1", "bg2": "lt2", "tx2": "dk2"}
_ACCENTS = 6
_WHOLE = 100_000  # DrawingML counts in thousandths of a percent.
# When more of the marks than this are coloured apart, colour shows groups rather than a focus.
_MOST_APART = 1 / 3


class Palette:
    """Resolves colours through the document's theme."""

    def __init__(self, theme: Element | None) -> None:
        entries = theme.findall(".//clrScheme/*") if theme is not None else []
        self._scheme = {entry.tag: _digits(entry[0]) for entry in entries if len(entry)}

    def automatic(self, index: int) -> Colour | None:
        """The colour that a series has when its author chose none. Later ones are shades of these."""
        return _colour(self._scheme.get(f"accent{index + 1}", "")) if index < _ACCENTS else None

    def of(self, owner: Element, paths: tuple[str, ...]) -> Colour | None:
        """The colour of the first of these shapes that has a fill."""
        for path in paths:
            for fill in ("solidFill/*", "gradFill/gsLst/gs/*", "pattFill/fgClr/*"):
                if (found := owner.find(f"{path}/{fill}")) is not None:
                    return self._resolved(found)
        return None

    def _resolved(self, colour: Element) -> Colour | None:
        name = colour.get("val", "")
        digits = (
            self._scheme.get(_ALIASES.get(name, name), "") if colour.tag == "schemeClr" else _digits(colour)
        )
        factor, offset = number_in(setting(colour, "lumMod")), number_in(setting(colour, "lumOff"))
        return _colour(digits, 1 if factor is None else factor / _WHOLE, (offset or 0) / _WHOLE)


def set_apart(colours: Mapping[int, Colour], usual: Colour | None, count: int) -> set[int]:
    """The few points whose colour differs from that of all the others. `usual` is that of the unlisted."""
    tally: Counter[Colour | None] = Counter(colours.values())
    tally[usual] += count - len(colours)
    commonest, times = tally.most_common(1)[0]
    if count - times > max(1, count * _MOST_APART) or (times == 1 and commonest != usual):
        return set()
    return {row for row in range(count) if colours.get(row, usual) != commonest}


def is_grey(colour: Colour | None) -> bool:
    return colour is not None and colour.name.endswith("grey")


def _digits(colour: Element) -> str:
    return colour.get("lastClr") or colour.get("val", "")


def _colour(digits: str, factor: float = 1, offset: float = 0) -> Colour | None:
    if not re.fullmatch("[0-9A-Fa-f]{6}", digits):
        return None
    hue, lightness, saturation = colorsys.rgb_to_hls(*(part / 255 for part in bytes.fromhex(digits)))
    parts = colorsys.hls_to_rgb(hue, min(1, max(0, lightness * factor + offset)), saturation)
    return colour_from_rgb(*(round(part * 255) for part in parts))
