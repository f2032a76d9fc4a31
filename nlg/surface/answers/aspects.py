"""The wording of answers about the chart itself: its kind, text, axes, units and colours."""

from collections.abc import Callable

from nlg.content.answers import propositions as said
from nlg.content.answers.propositions import Aspect
from nlg.content.lists import LIST_CUT_OFF
from nlg.surface import numbers
from nlg.surface.answers.members import name, where
from nlg.surface.grammar import plural_of, with_article
from nlg.surface.registry import wording
from nlg.surface.wording.context import kind_of
from nlg.surface.words import Words
from recognition.chart import Channel, Kind, LabelType, Point

_NO_AXES = "a pie chart has no axes"
_SCALES = {1e3: "thousands", **{size: f"{word}s" for size, word in numbers.SCALES.items()}}


@wording(said.Described)
def described(fact: said.Described, words: Words) -> list[str]:
    return _ASPECTS[fact.aspect](fact.panel, words)


def _kind(index: int, words: Words) -> list[str]:
    panels = words.chart.panels
    kinds = words.listing([with_article(kind) for kind in dict.fromkeys(map(kind_of, panels))])
    if len(panels) > 1:
        return [f"this chart has {len(panels):,} panels, drawn as {kinds}"]
    if not panels[index].drawn:
        return [f"this is a table of data, which I treat as {kinds}"]
    return [f"this is {kinds}{', with bars that run sideways' * panels[index].horizontal}"]


def _title(index: int, words: Words) -> list[str]:
    title = words.chart.title or words.title(index).text
    return [f"the title is {words.quoted(title)}" if title else "the chart has no title"]


def _subject(index: int, words: Words) -> list[str]:
    panel = words.chart.panels[index]
    if panel.kind is Kind.SCATTER:
        shown = words.listing(
            [str(words.axis_quantity(Point(index, s, 0))) for s in range(len(panel.series))], cut=True
        )
    else:
        shown = (words.quantity(Point(index, 0, 0)) if len(panel.series) == 1 else words.measure(index)).text
    return [f"it shows {shown} for each {words.label_noun(index)}"]


def _axis(index: int, words: Words, *, across: bool) -> list[str]:
    panel = words.chart.panels[index]
    if panel.kind is Kind.PIE:
        return [_NO_AXES]
    subject = "the x axis" if across else "the y axis"
    has_labels = across != panel.horizontal
    axis = panel.label_axis if has_labels else panel.value_axis
    measured = panel.series_on(Channel.ACROSS)
    if has_labels and measured is None:
        shown = _labels(index, words)
    else:
        shown = _values(index, (measured,) if has_labels and measured is not None else panel.plotted, words)
    header = panel.labels.name if has_labels else panel.series[0].name if len(panel.series) == 1 else ""
    label = axis.title or header
    title = "" if label.lower() in shown.lower() else f", labelled {words.quoted(label)},"
    return [f"{subject}{title} shows {shown}{', on a logarithmic scale' * axis.logarithmic}"]


def _labels(index: int, words: Words) -> str:
    panel = words.chart.panels[index]
    counted = words.count(len(panel), words.label_noun(index))
    if len(panel) <= LIST_CUT_OFF and panel.labels.type is LabelType.CATEGORY:
        return f"{counted}: {words.listing([words.label(Point(index, 0, row)) for row in range(len(panel))])}"
    return (
        f"{counted}, from {words.label(Point(index, 0, 0))} to {words.label(Point(index, 0, len(panel) - 1))}"
    )


def _values(index: int, series: tuple[int, ...], words: Words) -> str:
    panel = words.chart.panels[index]
    anchor = Point(index, series[0] if series else 0, 0)
    noun = words.axis_quantity(anchor) if panel.kind is Kind.SCATTER else words.measure(index)
    alike = [s for s in series if panel.series[s].unit == words.unit(anchor)]
    cells = [(value, Point(index, s, row)) for s in alike for row, value in panel.known(s)]
    if not cells:
        return noun.text
    return f"{noun.text}, with values from {words.value(min(cells)[1])} to {words.value(max(cells)[1])}"


def _axes(index: int, words: Words) -> list[str]:
    return list(dict.fromkeys([*_axis(index, words, across=True), *_axis(index, words, across=False)]))


def _scale(index: int, words: Words) -> list[str]:
    panel = words.chart.panels[index]
    if panel.kind is Kind.PIE:
        return [_NO_AXES]
    if not panel.drawn:
        return ["this is a table of data, with no scale of its own", *_axis(index, words, across=False)]
    axes = [("the value axis", panel.value_axis, (panel.plotted or (0,))[0])]
    if (across := panel.series_on(Channel.ACROSS)) is not None:
        axes = [("the x axis", panel.label_axis, across), ("the y axis", *axes[0][1:])]
    sentences = []
    for subject, axis, series in axes:
        ends = [
            words.amount(end, [Point(index, series, 0)]) for end in (axis.low, axis.high) if end is not None
        ]
        span = f", and runs from {ends[0]} to {ends[1]}" if len(ends) == 2 else ""
        sentences.append(f"{subject} is {'logarithmic' if axis.logarithmic else 'linear'}{span}")
    return sentences


def _unit(index: int, words: Words) -> list[str]:
    panel = words.chart.panels[index]
    units = {
        s: " of ".join(filter(None, (_SCALES.get(series.unit.scale), series.unit.name)))
        for s, series in enumerate(panel.series)
    }
    if not any(units.values()):
        return ["the chart names no unit", *_subject(index, words)]
    if len(set(units.values())) == 1:
        return [f"the values are in {units[0]}"]
    parts = [f"{words.series_name(Point(index, s, 0))} is in {unit}" for s, unit in units.items() if unit]
    return [words.listing(parts, cut=True)]


def _size(index: int, words: Words) -> list[str]:
    if (series := words.chart.panels[index].series_on(Channel.SIZE)) is None:
        return ["the size of the points stands for nothing"]
    return [f"the size of each point shows {_values(index, (series,), words)}"]


def _source(_: int, words: Words) -> list[str]:
    source = words.chart.texts.source
    return [f"the source is {words.quoted(source)}" if source else "the chart does not give its source"]


def _notes(_: int, words: Words) -> list[str]:
    chart = words.chart
    attached = [text for p in chart.panels for d in p.details for text in (d.annotation, d.footnote)]
    notes = dict.fromkeys(text for text in (*chart.texts.notes, *attached) if any(map(str.isalpha, text)))
    return [f"a note says {words.quoted(note)}" for note in notes][:LIST_CUT_OFF] or [
        "the chart has no notes"
    ]


def _highlight(index: int, words: Words) -> list[str]:
    panel = words.chart.panels[index]
    marked = [
        words.series_name(Point(index, s, 0)) for s, series in enumerate(panel.series) if series.highlighted
    ]
    marked += dict.fromkeys(words.label(Point(index, 0, d.row)) for d in panel.details if d.highlighted)
    return [f"the chart highlights {words.listing(marked, cut=True)}" if marked else "nothing is highlighted"]


_ASPECTS: dict[Aspect, Callable[[int, Words], list[str]]] = {
    Aspect.KIND: _kind,
    Aspect.TITLE: _title,
    Aspect.SUBJECT: _subject,
    Aspect.X_AXIS: lambda index, words: _axis(index, words, across=True),
    Aspect.Y_AXIS: lambda index, words: _axis(index, words, across=False),
    Aspect.AXES: _axes,
    Aspect.SCALE: _scale,
    Aspect.UNIT: _unit,
    Aspect.SIZE: _size,
    Aspect.SOURCE: _source,
    Aspect.NOTES: _notes,
    Aspect.HIGHLIGHT: _highlight,
}


@wording(said.Covers)
def covers(fact: said.Covers, words: Words) -> str:
    counted, listed = words.count(fact.count, fact.facet.noun), [name(pick, words) for pick in fact.names]
    if fact.ordered and fact.count > 2:
        return f"it covers {counted}, from {listed[0]} to {listed[-1]}"
    return f"it covers {counted}{':' if len(listed) == fact.count else ', such as'} {words.listing(listed)}"


@wording(said.Spaced)
def spaced(fact: said.Spaced, _: Words) -> str:
    if fact.even:
        return f"the {plural_of(fact.facet.noun)} are evenly spaced"
    return f"the {plural_of(fact.facet.noun)} are not evenly spaced"


@wording(said.Coloured)
def coloured(fact: said.Coloured, words: Words) -> str:
    if not fact.key:
        return "I know of no colours in this chart"
    members: dict[str, list[str]] = {}
    for pick, colour in fact.key:
        if not pick:
            return f"all the data is drawn in {colour.name}"
        members.setdefault(colour.name, []).append(name(pick, words))
    return "; ".join(
        f"{colour} stands for {words.listing(listed, cut=True)}" for colour, listed in members.items()
    )


@wording(said.Belongs)
def belongs(fact: said.Belongs, words: Words) -> str:
    return f"the {fact.group.facet.noun} of {name(fact.member, words)} is {name(fact.group, words)}"


@wording(said.Part)
def part(fact: said.Part, words: Words) -> str:
    among = f"{words.count(fact.out_of, fact.facet.noun)} {where(fact.picks, words)}"
    return f"the {fact.group.facet.noun} is {name(fact.group, words)} for {fact.count:,} of the {among}"
