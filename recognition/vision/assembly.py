"""Put what the stages found together as a `Chart`."""

import re
from collections import Counter
from dataclasses import replace

from recognition.chart import Axis, Channel, Chart, Detail, Kind, Labels, Panel, Series, Texts, Unit
from recognition.chart.colours import colour_from_rgb
from recognition.chart.labelling import in_time_order, labels_from
from recognition.chart.text import clean, clean_label, split_footnote
from recognition.chart.totals import with_totals
from recognition.chart.units import unit_from, unit_of_symbol
from recognition.vision import NotAChartError
from recognition.vision.doubts import doubts_about, mark_name
from recognition.vision.layout.axes import ValueAxis
from recognition.vision.layout.scale import round_to_grain
from recognition.vision.plot import Plot, Track
from recognition.vision.reading import Reading, ReadPanel
from recognition.vision.signals import attach_notes, details_of, highlighted_track, provenance_of
from recognition.vision.text.word import reading_order

_MANY_DOUBTS = 3


def chart_from(reading: Reading) -> Chart:
    if not reading.panels:
        raise _refusal(reading)
    whole = reading.titles
    every = [whole, *(panel.titles for panel in reading.panels)]
    notes = tuple(dict.fromkeys(clean(note) for titles in every for note in titles.notes if note))
    source = next((titles.source for titles in every if titles.source), "")
    warnings = [doubt for panel in reading.panels for doubt in doubts_about(panel)]
    if reading.unread_panels:
        read = len(reading.panels)
        warnings.insert(0, f"I could read only {read} of the {read + reading.unread_panels} panels.")
    if len(set(warnings)) >= _MANY_DOUBTS:
        warnings.insert(0, "Much of this picture was hard to read, so do not rely on these figures.")
    return Chart(
        tuple(_panel(panel, reading, notes) for panel in reading.panels),
        Texts(clean(whole.caption), clean(whole.description), notes, clean(source)),
        tuple(dict.fromkeys(warnings)),
    )


def _refusal(reading: Reading) -> NotAChartError:
    lines = reading_order(word for word in reading.scene.all_words if len(word.text) > 1 or word.figure)
    text = "\n".join(clean(" ".join(word.text for word in line)) for line in lines)
    if not text:
        return NotAChartError(
            "I found no chart and no text in this picture. It may be a photograph or a drawing."
        )
    return NotAChartError(
        "I found no bar, line, pie or scatter chart that I can read in this picture. "
        "I can read out its text instead.",
        text,
    )


def _panel(read: ReadPanel, reading: Reading, notes: tuple[str, ...]) -> Panel:
    plot, titles, whole = read.plot, read.titles, reading.titles
    every = [titles, whole, *(panel.titles for panel in reading.panels)]
    # Panels share the axis titles that only the outer ones show.
    upright = clean(next((t.upright_axis for t in every if t.upright_axis), ""))
    level = clean(next((t.level_axis for t in every if t.level_axis), ""))
    label_title, value_title = (upright, level) if plot.horizontal else (level, upright)
    context = [value_title, titles.description, titles.caption, whole.description, whole.caption]
    labels, footnotes = _labels(plot, label_title, notes)
    annotations, text_in_graphic = attach_notes(plot, titles.inside, read.scene.em)
    across = plot.tracks[0].axis if plot.kind is Kind.SCATTER else None
    panel = Panel(
        plot.kind,
        labels,
        tuple(
            _series(plot, i, [label_title] if t.channel is Channel.ACROSS else context)
            for i, t in enumerate(plot.tracks)
        ),
        attributes=(Labels(clean(titles.legend), tuple(plot.groups), channel=Channel.COLOUR),)
        if plot.groups
        else (),
        series_title=clean(titles.legend or whole.legend),
        details=(*annotations, *details_of(plot), *footnotes),
        label_axis=_axis(label_title, across, plot.tracks[0]),
        value_axis=_axis(value_title, plot.axis, plot.tracks[-1] if across else plot.tracks[0], plot),
        horizontal=plot.horizontal,
        stacked=plot.stacked,
        drawn=True,
        caption=clean(titles.caption),
        description=clean(titles.description),
        text_in_graphic=clean(text_in_graphic),
    )
    return panel if plot.kind is Kind.SCATTER else with_totals(in_time_order(panel))


def _labels(plot: Plot, title: str, notes: tuple[str, ...]) -> tuple[Labels, list[Detail]]:
    if plot.kind is Kind.SCATTER:
        names = tuple(clean_label(label) or str(number) for number, label in enumerate(plot.labels, 1))
        return Labels("", names, channel=Channel.LABEL if any(plot.labels) else Channel.NONE), []
    parts = [split_footnote(clean_label(label).rstrip("-") or label) for label in _with_capitals(plot.labels)]
    texts = [text or f"{mark_name(plot)} {number}" for number, (text, _) in enumerate(parts, 1)]
    footnotes = [
        Detail(
            row,
            footnote=next(
                (note[len(mark) :].strip() for note in notes if re.match(rf"{re.escape(mark)}[^*]", note)),
                mark,
            ),
        )
        for row, (_, mark) in enumerate(parts)
        if mark
    ]
    labels = labels_from(title, texts)
    return replace(labels, channel=Channel.COLOUR) if plot.kind is Kind.PIE else labels, footnotes


def _with_capitals(labels: list[str]) -> list[str]:
    """In plain type a capital I is a small L, so "lowa" among capitalised labels is "Iowa"."""
    if (
        sum(label[:1].isupper() for label in labels)
        < sum(label[:1].islower() and label[0] != "l" for label in labels) * 4 + 1
    ):
        return labels
    return [re.sub(r"^l(?=[b-df-hj-np-tvxz]|ow?a|[A-Z])", "I", label) for label in labels]


def _series(plot: Plot, index: int, context: list[str]) -> Series:
    track = plot.tracks[index]
    colour = colour_from_rgb(*track.colour) if track.colour else None
    name = clean_label(track.name)
    if not name and (len(plot.tracks) == 1 or plot.kind is Kind.SCATTER):
        name = context[0]
    elif not name:
        colours = [colour_from_rgb(*other.colour).name if other.colour else "" for other in plot.tracks]
        name = colour.name if colour and colours.count(colour.name) == 1 else f"series {index + 1}"
    multiple = _multiple(plot)
    unit = _unit(plot, track, [name, *context])
    return Series(
        name,
        tuple(
            None if cell is None or cell.value is None else float(f"{cell.value / multiple:.12g}")
            for cell in track.cells
        ),
        replace(unit, scale=multiple) if multiple > 1 else unit,
        track.channel,
        track.mark,
        colour,
        highlighted=highlighted_track(plot) == index,
        provenance=provenance_of(plot, index),
    )


def _multiple(plot: Plot) -> float:
    """Where every bar is labelled like "4.2 million", the cells are written as the chart writes them."""
    multiples = {
        cell.word.figure.multiple if cell.printed and cell.word and cell.word.figure else 1
        for cell in plot.cells
    }
    return multiples.pop() if len(multiples) == 1 else 1


def _unit(plot: Plot, track: Track, texts: list[str]) -> Unit:
    """From the symbols printed with the numbers, and from the lowest text level that names a unit."""
    figures = [cell.word.figure for cell in plot.cells if cell.printed and cell.word and cell.word.figure]
    symbols = Counter(figure.unit for figure in figures if figure.unit)
    symbol = plot.unit or (track.axis.unit if track.axis else "") or next(iter(symbols), "")
    stated = next((unit for text in texts if (unit := unit_from(text)) != Unit()), Unit())
    name = unit_of_symbol(symbol) if symbol else ""
    if name == "percent":
        return Unit(name)
    # Ticks such as "2M" are already in full, whatever the title says about millions.
    ticks = [tick.figure for tick in track.axis.ticks if tick.figure] if track.axis else []
    in_full = any(figure.multiple > 1 for figure in (*ticks, *figures))
    return Unit(stated.name if name in stated.name else name, 1 if in_full else stated.scale)


def _axis(title: str, axis: ValueAxis | None, track: Track, plot: Plot | None = None) -> Axis:
    if not axis:
        return Axis(title)
    values = [cell.value for cell in track.cells if cell and cell.value is not None]
    low, high = min(axis.values[0], *values), max(axis.values[-1], *values)
    if plot and plot.kind is Kind.BAR and not axis.scale.logarithmic and low > 0:
        foot = plot.box.left if plot.horizontal else plot.box.bottom
        low = max(0, min(low, round_to_grain(axis.scale.value(foot), 10 * axis.scale.grain(foot))))
    multiple = _multiple(plot) if plot else 1
    return Axis(title, low / multiple, high / multiple, axis.scale.logarithmic)
