"""The wording of what the marks of a chart show, with the referring expressions of Mittal et al. 1998."""

from collections.abc import Sequence

from nlg.content.layout import facts
from nlg.content.layout.mappings import Mapping, Property, mappings_of
from nlg.content.lists import LIST_CUT_OFF
from nlg.planning.clause import Noun, Tense
from nlg.surface import numbers
from nlg.surface.grammar import conjugate, with_article
from nlg.surface.naming import phrases
from nlg.surface.registry import wording
from nlg.surface.words import Words
from recognition.chart import Channel, Mark, Panel, Point

MARKS = {Mark.BAR: "bar", Mark.LINE: "line", Mark.AREA: "band", Mark.POINT: "dot", Mark.ARC: "ring"}
# By whether the value axis is horizontal.
EDGES = {
    Property.NEAR_EDGE: {True: "left edge", False: "bottom edge"},
    Property.FAR_EDGE: {True: "right edge", False: "top edge"},
}
LONGEST_KEY = 8  # A key is for looking things up, so it may run longer than other lists.
PROPERTIES = {Property.COLOUR: "colour", Property.SHAPE: "shape", Property.SIZE: "size"}


def mark_name(mapping: Mapping, panel: Panel) -> str:
    """The fewest words that tell these marks from the panel's others: type, colour, place (section 5.5)."""
    noun = "part" if panel.stacked and mapping.mark is Mark.BAR else MARKS[mapping.mark]
    edge = Property.FAR_EDGE if mapping.property is Property.NEAR_EDGE else mapping.property
    rivals = [m for m in mappings_of(panel) if m.mark is mapping.mark and m.property is edge]
    if len(rivals) < 2 or not mapping.property.is_spatial:
        return noun
    place = sum((m.series or 0) < (mapping.series or 0) for m in rivals)
    return f"{(_colours(rivals, panel) or [''] * len(rivals))[place] or numbers.ordinal(place + 1)} {noun}"


def _colours(mappings: Sequence[Mapping], panel: Panel) -> list[str]:
    """The colour of each of these series, or none unless their names tell them all apart."""
    colours = [panel.series[mapping.series or 0].colour for mapping in mappings]
    names = [colour.name for colour in colours if colour]
    return names if len(set(names)) == len(mappings) else []


def _property(mapping: Mapping, panel: Panel, *, mark_in_focus: bool = False) -> str:
    """ "the left edge of the bar", or "the left edge" once the bar is in focus."""
    mark = f"the {mark_name(mapping, panel)}"
    if mapping.property is Property.POSITION:
        return mark
    if mapping.property is Property.TEXT:
        return "another label" if mark_in_focus else f"a label on {mark}"
    if mapping.property is Property.COLOUR:
        return "colour"
    name = (
        EDGES[mapping.property][panel.horizontal]
        if mapping.property in EDGES
        else PROPERTIES[mapping.property]
    )
    return f"the {name}" if mark_in_focus else f"the {name} of {mark}"


def _field(mapping: Mapping, index: int, words: Words) -> tuple[Noun, bool]:
    """What a mapping shows, and whether that is something that each row has, such as its price."""
    if mapping.series is None:
        column = words.chart.panels[index].attributes[mapping.attribute or 0]
        return Noun(f"the {column_name(column.name)}" if column.name else "the group"), False
    point = Point(index, mapping.series, 0)
    panel = words.chart.panels[index]
    if words.names_own_measure(point) or panel.series_on(Channel.START) is not None:
        return words.axis_quantity(point), True
    return words.series_item(point), False


def column_name(header: str) -> str:
    """A header as a common noun: "listing agency". Initials keep their capitals."""
    found = phrases.tidy(header.replace("_", " ")).split()
    return " ".join(word.lower() if word.istitle() else word for word in found)


@wording(facts.Encoding)
def encoding(fact: facts.Encoding, words: Words) -> str:
    panel = words.chart.panels[fact.panel]
    fields = [_field(mapping, fact.panel, words) for mapping in fact.mappings]
    data_first = fact.data_first and all(is_measure for _, is_measure in fields)
    clauses = []
    for place, (mapping, (field, is_measure)) in enumerate(zip(fact.mappings, fields, strict=True)):
        shown_by = _property(mapping, panel, mark_in_focus=place > 0)
        if data_first:
            clauses.append(f"{field.text} {conjugate('be', Tense.PRESENT, field.plural)} shown by {shown_by}")
        else:
            verb = "shows" if is_measure or mapping.series is None else "stands for"
            clauses.append(f"{shown_by} {verb} {field.text}{_key(mapping, panel, words)}")
    # Opposite edges, or two marks on one axis, contrast (section 5.3).
    return (", whereas " if fact.mappings[0].property.is_spatial else ", and ").join(clauses)


def _key(mapping: Mapping, panel: Panel, words: Words) -> str:
    if mapping.attribute is None or not (legend := panel.attributes[mapping.attribute].colours):
        return ""
    return colour_key([(colour.name, words.name(text)) for text, colour in legend], words, ": ")


def colour_key(entries: Sequence[tuple[str, str]], words: Words, opening: str = "") -> str:
    """ "blue for Asia and red for Europe". Nothing if two colours have one name, which would mislead."""
    if not entries or len({colour for colour, _ in entries}) < len(entries):
        return ""
    pairs = [f"{colour} for {name}" for colour, name in entries]
    return opening + words.listing(pairs, cut=len(pairs) > LONGEST_KEY)


@wording(facts.SeriesKey)
def series_key(fact: facts.SeriesKey, words: Words) -> str:
    panel, mark = words.chart.panels[fact.panel], fact.mappings[0].mark
    noun = "part" if panel.stacked and mark is Mark.BAR else MARKS[mark]
    names = [words.series_name(Point(fact.panel, m.series or 0, 0)) for m in fact.mappings]
    if colours := _colours(fact.mappings, panel):
        return f"colour tells the {noun}s apart: {colour_key(list(zip(colours, names, strict=True)), words)}"
    if len(names) > LIST_CUT_OFF:
        return f"there is {with_article(noun)} for each of {words.listing(names, cut=True)}"
    return f"the {noun}s are for {words.listing(names)}"


@wording(facts.Cluster)
def cluster(fact: facts.Cluster, words: Words) -> str:
    panel, size = words.chart.panels[fact.panel], len(fact.mappings)
    if not panel.stacked:
        return f"each {words.label_noun(fact.panel)} has a group of {size} bars"
    if fact.mappings[0].mark is Mark.BAR:
        return f"each bar is made of {size} parts, and a part's value is its own length"
    return f"the {size} bands lie on top of each other, and a band's value is its own thickness"


@wording(facts.Example)
def worked_example(fact: facts.Example, words: Words) -> str:
    panel = words.chart.panels[fact.panel]
    verb = "stands for" if panel.stacked else "is at"
    readings = [
        f"{_property(mapping, panel, mark_in_focus=mapping.property is Property.FAR_EDGE)} {verb} "
        f"{words.value(point)}"
        for mapping, point in zip(fact.mappings, fact.points, strict=True)
    ]
    first = fact.points[0]
    named = panel.labels.channel is not Channel.NONE
    row = words.label(first) if named else f"one {words.label_noun(fact.panel)}"
    return f"take {row} as an example: {words.listing(readings)}"
