"""The wording of a chart's frame: its panels, its type, its axes and its small print."""

from nlg.content.layout import facts
from nlg.content.layout.complexity import is_distorting
from nlg.content.layout.facts import Order, Scope
from nlg.content.layout.mappings import mappings_of
from nlg.surface import numbers
from nlg.surface.grammar import with_article
from nlg.surface.registry import wording
from nlg.surface.wording.common import all_of
from nlg.surface.wording.context import kind_of
from nlg.surface.wording.layout_marks import MARKS, colour_key, column_name
from nlg.surface.words import Words
from recognition.chart import Axis, Channel, Kind, Mark, Panel, Point

ORDERS = {
    Order.FALLING: ", from largest to smallest",
    Order.RISING: ", from smallest to largest",
    Order.ALPHABETICAL: ", in alphabetical order",
    Order.NONE: "",
}
MOST_NOTES = 2


@wording(facts.Panels)
def panels(fact: facts.Panels, words: Words) -> str:
    every = words.chart.panels
    opening = f"the chart is made of {len(every):,} panels"
    captions = [words.name(panel.caption) for panel in every if panel.caption]
    if fact.alike and len(captions) == len(every):
        return f"{opening}, for {words.listing(captions, cut=True)}"
    return opening


@wording(facts.Form)
def form(fact: facts.Form, words: Words) -> str:
    panel = words.chart.panels[fact.panel]
    subject = {Scope.SAME: "this", Scope.ALL: "each"}.get(fact.scope)
    if not subject:
        caption = f", {words.quoted(panel.caption)}," if panel.caption else ""
        subject = f"the {numbers.ordinal(fact.panel + 1)} panel{caption}"
    return f"{subject} is {with_article(_form(panel))}"


def _form(panel: Panel) -> str:
    marks = list(dict.fromkeys(mapping.mark for mapping in mappings_of(panel)))
    if len(marks) > 1:
        return f"chart of {' and '.join(f'{MARKS[mark]}s' for mark in marks)}"
    if marks == [Mark.AREA]:
        return "stacked area chart" if panel.stacked else "area chart"
    if marks == [Mark.POINT] and panel.kind is not Kind.SCATTER:
        return "dot plot"
    return f"horizontal {kind_of(panel)}" if panel.horizontal and marks == [Mark.BAR] else kind_of(panel)


@wording(facts.BareTable)
def bare_table(fact: facts.BareTable, words: Words) -> list[str]:
    panel = words.chart.panels[fact.panel]
    rows = f"{len(panel):,} rows" if panel.kind is Kind.SCATTER else _labels(fact.panel, fact.order, words)
    said = [
        "these figures come from a table, so there are no colours or axes to describe",
        f"the table lists {rows}",
    ]
    if len(panel.series) > 1:
        names = [words.series_name(Point(fact.panel, index, 0)) for index in range(len(panel.series))]
        said.append(f"its series are {words.listing(names, cut=True)}")
    if names := [column_name(column.name) for column in panel.attributes if column.name]:
        said.append(f"it also gives the {words.listing(names, cut=True)} of each row")
    if 0 < len(panel.total_rows) < len(panel):
        totals = [words.label(Point(fact.panel, 0, row)) for row in sorted(panel.total_rows)]
        said.append(f"I leave {words.listing(totals, cut=True)} out of rankings and sums")
    return said


@wording(facts.Anchor)
def anchor(fact: facts.Anchor, words: Words) -> list[str]:
    panel, labels = words.chart.panels[fact.panel], _labels(fact.panel, fact.order, words)
    if panel.kind is Kind.PIE:
        said = f"its slices stand for {labels}"
    else:
        said = f"{_scope(fact, words)}the {_side(panel, value=False)} axis lists {labels}"
    key = [(colour.name, words.name(text)) for text, colour in panel.labels.colours]
    return [said, *filter(None, [colour_key(key, words, "the colours are ")])]


def _labels(index: int, order: Order, words: Words) -> str:
    """ "12 years, from 2008 to 2019"."""
    panel = words.chart.panels[index]
    rows = [row for row in range(len(panel)) if row not in panel.total_rows] or range(len(panel))
    counted = words.count(len(rows), words.counting_noun(index))
    if order is not Order.OWN:
        return counted + ORDERS[order]
    first, last = (words.label(Point(index, 0, row)) for row in (rows[0], rows[-1]))
    if not panel.over_time and first.strip("“”").isalpha() and any(map(str.isdigit, last)):
        return counted  # "Male" and "Female" stand before the bands, and are no part of their order.
    if " to " in first + last and len(rows) > 1:
        return f"{counted}, starting with {first} and ending with {last}"
    return f"{counted}, {first}" if len(rows) == 1 else f"{counted}, from {first} to {last}"


@wording(facts.Relationship)
def relationship(fact: facts.Relationship, words: Words) -> str:
    panel = words.chart.panels[fact.panel]
    across = words.axis_quantity(_on_axis(fact.panel, words, value=False))
    other = _measure(fact.panel, words) or _title(panel.value_axis, words)
    return f"it shows the relationship between {across.text} and {other}"


@wording(facts.Axes)
def axes(fact: facts.Axes, words: Words) -> str:
    panel = words.chart.panels[fact.panel]
    chosen = [value for value, wanted in ((False, fact.across), (True, fact.value)) if wanted]
    chosen.sort(key=lambda value: _side(panel, value=value))
    return _scope(fact, words) + ", whereas ".join(_axis(fact, words, value=value) for value in chosen)


def _axis(fact: facts.Axes, words: Words, *, value: bool) -> str:
    panel, point = words.chart.panels[fact.panel], _on_axis(fact.panel, words, value=value)
    axis, subject = panel.value_axis if value else panel.label_axis, f"the {_side(panel, value=value)} axis"
    measure = _measure(fact.panel, words) if value else words.axis_quantity(point).text
    said = f"{subject} shows {measure}" if measure else f"{subject} is titled {_title(axis, words)}"
    if fact.ranged and axis.low is not None and axis.high is not None:
        ends = (axis.low, axis.high)
        low, high = (words.amount(end, [point]).removeprefix("about ") if end else "0" for end in ends)
        said += f"{', from' if measure else ' and runs from'} {low} to {high}"
    return said + _distortion(axis, panel, ranged=fact.ranged)


def _title(axis: Axis, words: Words) -> str:
    return words.quoted(axis.title.replace("_", " "))


def _distortion(axis: Axis, panel: Panel, *, ranged: bool) -> str:
    if axis.logarithmic:
        return ", on a logarithmic scale"
    # Nobody reads a scatter plot's points by their distance from zero.
    misleads = ranged and is_distorting(axis) and panel.kind is not Kind.SCATTER
    return ", so it leaves out zero" if misleads else ""


def _measure(index: int, words: Words) -> str:
    """What the value axis shows. Empty where its own title says that better than we can."""
    panel = words.chart.panels[index]
    if panel.kind is Kind.SCATTER and len(panel.plotted) == 1:
        return words.axis_quantity(_on_axis(index, words, value=True)).text
    if panel.value_axis.title:
        return ""
    return (
        str(words.quantity(_on_axis(index, words, value=True)))
        if len(panel.plotted) == 1
        else _shared(index, words)
    )


def _shared(index: int, words: Words) -> str:
    """What several series on one axis have in common."""
    return str(words.measure(index)) if words.descriptor(index).core else "the values"


def _on_axis(index: int, words: Words, *, value: bool) -> Point:
    """A cell whose unit is that of the axis."""
    panel = words.chart.panels[index]
    return Point(index, panel.series_on(Channel.POSITION if value else Channel.ACROSS) or 0, 0)


def _side(panel: Panel, *, value: bool) -> str:
    return "horizontal" if value == panel.horizontal else "vertical"


def _scope(fact: facts.Layout, words: Words) -> str:
    size = len(words.chart.panels)
    return f"in {all_of(size, f'{size:,} panels')}, " if fact.scope is Scope.ALL else ""


@wording(facts.OwnScales)
def own_scales(fact: facts.OwnScales, words: Words) -> str:
    return "the panels have different scales, so marks of the same size can stand for different values"


@wording(facts.SmallPrint)
def small_print(fact: facts.SmallPrint, words: Words) -> list[str]:
    texts = words.chart.texts
    said = [f"a note says {words.quoted(note)}" for note in texts.notes[:MOST_NOTES]]
    return [*said, f"the source is {words.quoted(texts.source)}"] if texts.source else said
