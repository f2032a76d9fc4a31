"""What to explain about a chart's layout, and in what order (Mittal et al. 1998, sections 3 and 5.1)."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from enum import Enum, auto
from itertools import pairwise

from nlg.content.facts.base import Fact
from nlg.content.layout import facts
from nlg.content.layout.complexity import Complexity, assess, shares_labels
from nlg.content.layout.example import example
from nlg.content.layout.facts import Layout, Order, Scope
from nlg.content.layout.mappings import mappings_of
from nlg.content.layout.microplan import explanations
from recognition.chart import Axis, Channel, Chart, Kind, LabelType, Panel

MOST_PANELS = 4  # Explained one by one. Any more are only counted.
FEWEST_ORDERED = 4  # Fewer labels are often in some order by chance.
# The axis and the count of panels explain the other complexities.
_NEEDS_A_SENTENCE = Complexity.GRAPHEME | Complexity.AMBIGUOUS | Complexity.COOPERATING
_NEEDS_AN_EXAMPLE = Complexity.GRAPHEME | Complexity.INTERFERING


class Strategy(Enum):
    """The ways of organising a caption."""

    ANCHORED = auto()  # 3.1: around the labels, which every panel shares.
    RELATIONAL = auto()  # 3.2: around two quantities that are plotted against each other.
    PANEL_BY_PANEL = auto()  # 3.3: each panel by one of those, after any axis that they share.


def strategy_for(chart: Chart) -> Strategy:
    first, *others = chart.panels
    if not all(shares_labels(first, other) for other in others):
        return Strategy.PANEL_BY_PANEL
    return Strategy.RELATIONAL if first.kind is Kind.SCATTER else Strategy.ANCHORED


def layout_facts(chart: Chart) -> list[Fact]:
    """A caption that says how to read the chart."""
    first, *others = chart.panels
    if not first.drawn:
        planned: list[Layout] = [facts.BareTable(order=_order(first))]
    elif not others:
        planned = [facts.Form(), *_panel(chart, 0)]
    elif all(_design(other) == _design(first) for other in others):
        planned = list(_small_multiples(chart))
    else:
        planned = list(_composite(chart))
    if chart.texts.notes or chart.texts.source:
        planned.append(facts.SmallPrint())
    return list(planned)


def _small_multiples(chart: Chart) -> Iterator[Layout]:
    first = chart.panels[0]
    yield facts.Panels(alike=True)
    yield facts.Form(scope=Scope.ALL)
    same_ranges = all(
        (panel.value_axis, panel.label_axis) == (first.value_axis, first.label_axis) for panel in chart.panels
    )
    for fact in _panel(chart, 0):
        if isinstance(fact, facts.Anchor):
            yield _shared_anchor(chart)
        elif isinstance(fact, facts.Axes):
            yield replace(fact, ranged=same_ranges)
        elif not isinstance(fact, facts.Example):
            yield fact
    ranges = {(panel.value_axis.low, panel.value_axis.high) for panel in chart.panels}
    if len(ranges - {(None, None)}) > 1:
        yield facts.OwnScales()


def _composite(chart: Chart) -> Iterator[Layout]:
    yield facts.Panels(alike=False)
    anchored = strategy_for(chart) is Strategy.ANCHORED
    shared_across = len({_across(panel) for panel in chart.panels}) == 1 and _across(chart.panels[0])
    if anchored:
        yield replace(_shared_anchor(chart), scope=Scope.ALL)
    elif shared_across:
        yield facts.Axes(across=True, scope=Scope.ALL)
    for index in range(min(len(chart.panels), MOST_PANELS)):
        yield facts.Form(panel=index, scope=Scope.NEXT)
        for fact in _panel(chart, index):
            if isinstance(fact, facts.Axes) and shared_across:
                if chart.panels[index].value_axis != Axis():  # Else the relationship has said it all.
                    yield replace(fact, across=False)
            elif not (anchored and isinstance(fact, facts.Anchor)):
                yield fact


def _panel(chart: Chart, index: int) -> Iterator[Layout]:
    panel = chart.panels[index]
    if _across(panel):
        yield facts.Relationship(panel=index)
        yield facts.Axes(panel=index, across=True, value=True)
    else:
        yield facts.Anchor(panel=index, order=_order(panel))
        if panel.kind is not Kind.PIE:
            yield facts.Axes(panel=index, value=True)
    found = assess(chart, index, mappings_of(panel))
    hard = [m for m, why in found.items() if why & _NEEDS_A_SENTENCE or not m.property.is_spatial]
    yield from explanations(panel, index, hard)
    needs_example = any(why & _NEEDS_AN_EXAMPLE for m, why in found.items() if m.property.is_spatial)
    if needs_example and (worked := example(panel, index, hard)):
        yield worked


def _shared_anchor(chart: Chart) -> facts.Anchor:
    """The labels of all panels. An order by size may hold in only one of them."""
    orders = {_order(panel) for panel in chart.panels}
    return facts.Anchor(order=orders.pop() if len(orders) == 1 else Order.NONE)


def _across(panel: Panel) -> Hashable:
    """What tells one scatter plot's first axis from another's. None for any other panel."""
    index = panel.series_on(Channel.ACROSS)
    return None if index is None else (panel.series[index].name, panel.label_axis, panel.horizontal)


def _design(panel: Panel) -> Hashable:
    """What small multiples have in common."""
    several = len(panel.series) > 1
    series = tuple(
        (s.name if several else "", s.unit, s.channel, s.mark, several and s.colour) for s in panel.series
    )
    labels = panel.labels.texts if panel.kind is not Kind.SCATTER else ()
    keys = tuple((column.name, column.channel, column.colours) for column in panel.attributes)
    axis = panel.value_axis.title, panel.value_axis.logarithmic
    return panel.kind, panel.horizontal, panel.stacked, axis, labels, series, keys


def _order(panel: Panel) -> Order:
    if panel.labels.type is not LabelType.CATEGORY:
        return Order.OWN
    values = [value for _, value in panel.known(panel.plotted[0])] if len(panel.plotted) == 1 else []
    if len(set(values)) >= FEWEST_ORDERED:
        if all(a >= b for a, b in pairwise(values)):
            return Order.FALLING
        if all(a <= b for a, b in pairwise(values)):
            return Order.RISING
    names = [text.casefold() for text in panel.labels.texts]
    in_order = len(names) >= FEWEST_ORDERED and names == sorted(names) and all(n[:1].isalpha() for n in names)
    return Order.ALPHABETICAL if in_order else Order.NONE
