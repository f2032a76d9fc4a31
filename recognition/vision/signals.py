"""The designer's signals: what is highlighted, and what is annotated (Carberry et al., section 4.4.1)."""

from collections import Counter
from collections.abc import Iterator

from recognition.chart import Detail, Kind, Provenance
from recognition.chart.colours import colour_from_rgb
from recognition.vision.geometry import Rgb, chroma
from recognition.vision.plot import Plot
from recognition.vision.text.word import Word, box_of, text_of

_FEW = 1 / 3  # More marks than this share are a group, and no longer stand out.
_GREY = 25  # The most chroma that passes for grey.
_BESIDE = 2.5  # Ems from a note to the mark that it is about.


def details_of(plot: Plot) -> Iterator[Detail]:
    """Each cell's colour, highlight, lone value label and provenance, where those differ from its series'."""
    highlight = _odd_colour(plot)
    printed = sum(cell.printed for cell in plot.cells)
    singled_out = plot.kind is not Kind.PIE and printed <= min(3, _FEW * len(plot.cells))
    for series, track in enumerate(plot.tracks):
        usual = provenance_of(plot, series)
        for row, cell in enumerate(track.cells):
            if cell and cell.value is not None:
                own = Provenance.PRINTED if cell.printed else Provenance.MEASURED
                detail = Detail(
                    row,
                    series,
                    highlighted=highlight is not None and cell.colour == highlight,
                    colour=colour_from_rgb(*cell.colour)
                    if cell.colour and cell.colour != track.colour
                    else None,
                    annotation=cell.word.text if singled_out and cell.printed and cell.word else "",
                    provenance=None if own is usual else own,
                )
                if detail != Detail(row, series):
                    yield detail


def provenance_of(plot: Plot, series: int) -> Provenance:
    """Measured if any cell is, so that what is worked out from the series is spoken with "about"."""
    cells = [cell for cell in plot.tracks[series].cells if cell and cell.value is not None]
    return Provenance.PRINTED if all(cell.printed for cell in cells) else Provenance.MEASURED


def highlighted_track(plot: Plot) -> int | None:
    """The one coloured series among grey ones."""
    coloured = [i for i, track in enumerate(plot.tracks) if track.colour and chroma(track.colour) > _GREY]
    return coloured[0] if len(coloured) == 1 and len(plot.tracks) > 2 and not plot.stacked else None


def attach_notes(plot: Plot, blocks: list[list[Word]], em: float) -> tuple[list[Detail], str]:
    """Text in the plot: as annotations of the marks that it is beside, and the rest as Text In Graphic."""
    cells = [
        (cell, row, series)
        for series, track in enumerate(plot.tracks)
        for row, cell in enumerate(track.cells)
        if cell
    ]
    details, loose = [], []
    for block in blocks:
        box, text = box_of(block), text_of(block)
        if all(word.figure for word in block):
            continue
        cell, row, series = min(
            cells, key=lambda found: found[0].box.gap(box) + 0.2 * abs(found[0].box.x - box.x)
        )
        if cell.box.gap(box) < _BESIDE * em and plot.kind is not Kind.PIE:
            details.append(Detail(row, series, annotation=text))
        else:
            loose.append(text)
    return details, " ".join(loose)


def _odd_colour(plot: Plot) -> Rgb | None:
    """The colour of a few marks among many of one other colour, unless it only shows their sign."""
    cells = [cell for cell in plot.cells if cell.colour]
    counts = Counter(cell.colour for cell in cells).most_common()
    if (len(plot.tracks) > 1 and plot.kind is not Kind.SCATTER) or len(counts) != 2 or plot.groups:
        return None
    odd, count = counts[1]
    by_sign = all((cell.colour == odd) == ((cell.value or 0) < 0) for cell in cells)
    return odd if count <= _FEW * len(cells) and not by_sign else None
