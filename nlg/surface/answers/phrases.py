"""Putting a term into words, so that an answer names what it computed."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from nlg.content.answers import terms
from nlg.content.answers.terms import Along, Cells, Given, Operation, Pick, Relation, Summary, Way
from nlg.content.answers.working import Style, Worked
from nlg.content.lists import LIST_CUT_OFF
from nlg.surface import numbers
from nlg.surface.answers.members import names, where
from nlg.surface.grammar import plural_of
from nlg.surface.words import Words

RELATIONS = {
    Relation.ABOVE: "above",
    Relation.BELOW: "below",
    Relation.AT_LEAST: "of at least",
    Relation.AT_MOST: "of at most",
    Relation.EQUAL: "equal to",
    Relation.NEAR: "close to",
    Relation.BETWEEN: "from",
}
SUMMARIES = {
    Summary.SUM: "total",
    Summary.MEAN: "average",
    Summary.MEDIAN: "median",
    Summary.MODE: "most frequent",
    Summary.SPREAD: "range of the",
    Summary.DEVIATION: "standard deviation of the",
    Summary.HIGHEST: "highest",
    Summary.LOWEST: "lowest",
}
_SUMMARY_NOUNS = {
    **SUMMARIES,
    Summary.SUM: "sum",
    Summary.MODE: "mode",
    Summary.SPREAD: "range",
    Summary.DEVIATION: "standard deviation",
}
_OPERATIONS = {
    Operation.GAP: "the difference between {} and {}",
    Operation.MINUS: "{} minus {}",
    Operation.RATIO: "the ratio of {} to {}",
    Operation.PRODUCT: "{} times {}",
    Operation.SHARE: "{} as a share of {}",
    Operation.CHANGE: "the change from {} to {}",
    Operation.PERCENT_CHANGE: "the change from {} to {}",
    Operation.PERCENT_GAP: "the difference between {} and {}, as a share of the second,",
}
_WAYS = {Way.RISE: "rise", Way.FALL: "fall", Way.EITHER: "change", Way.NET: "change", Way.NONE: "standstill"}


def phrase(worked: Worked, words: Words) -> str:
    """A term as a definite noun phrase: "the sum of the 2 lowest values"."""
    term = worked.term
    if isinstance(term, Given):
        return numbers.digits(term.value)
    if isinstance(term, terms.Joined):
        return words.listing([operand(each, words) for each in worked.inputs])
    if isinstance(term, terms.Combined):
        return _combined(worked, term, words)
    if isinstance(term, terms.Summarised):
        return f"the {_summarised(worked, term, words)}"
    count = (
        f"{worked.size:,} " if worked.size > 1 and not isinstance(term, terms.Ranked | terms.Placed) else ""
    )
    return f"the {count}{nominal(worked, words, plural=is_plural(worked))}"


def is_plural(worked: Worked) -> bool:
    return worked.term.count > 1 if isinstance(worked.term, terms.Ranked) else worked.size > 1


def operand(worked: Worked, words: Words) -> str:
    """A term beside another, where a cell needs only its labels: "France in 2010"."""
    term = worked.term
    if isinstance(term, Cells) and worked.size == 1 and (picks := [p for p in term.picks if not p.excluded]):
        return names(picks, words)
    return phrase(worked, words)


def nominal(worked: Worked, words: Words, *, plural: bool = False) -> str:
    """A term with no article: "highest revenue in Europe", "values above 50"."""
    build = _NOMINALS.get(type(worked.term))
    return build(worked, worked.term, words, plural) if build else phrase(worked, words).removeprefix("the ")


def measure(worked: Worked, words: Words) -> tuple[str, list[Pick]]:
    """A singular noun for some cells, and those of their picks that it does not already name."""
    assert isinstance(worked.term, Cells)
    picks = list(worked.term.picks)
    several = any(facet.along is not Along.ROWS for facet in worked.facets)
    noun = (words.measure(worked.anchor.panel) if several else words.quantity(worked.anchor)).shortened()
    if noun.plural:
        return "value", picks
    text = noun.text.removeprefix("the ")
    return text, [pick for pick in picks if several or pick.facet.along is not Along.SERIES]


def bound(worked: Worked, like: Worked, words: Words) -> str:
    """A figure that others are measured against: "50 percent", "that for France"."""
    if isinstance(worked.term, Given):
        style = like.figures[0].style if like.figures else Style.VALUE
        if style in (Style.PERCENT, Style.PLAIN):
            return numbers.digits(worked.term.value) + " percent" * (style is Style.PERCENT)
        return words.amount(worked.term.value, [like.anchor]).removeprefix("about ")
    if isinstance(worked.term, Cells) and worked.term.picks:
        own = [pick for pick in worked.term.picks if pick not in terms.cells_of(like.term).picks]
        return f"that {where(own or worked.term.picks, words)}"
    return phrase(worked, words)


def place(term: terms.Placed) -> str:
    """ "first", "second last", "last 3"."""
    nth = numbers.ordinal(abs(term.nth)) + " last" * (term.nth < 0)
    return {0: "middle", -1: "last"}.get(term.nth, nth) + (f" {term.count:,}" if term.count > 1 else "")


def _joined(*parts: str) -> str:
    return " ".join(filter(None, parts))


def _cells(worked: Worked, term: Cells, words: Words, plural: bool) -> str:
    noun, picks = ("values", list(term.picks)) if plural else measure(worked, words)
    return _joined(noun, where(picks, words))


def _placed(worked: Worked, term: terms.Placed, words: Words, plural: bool) -> str:
    inner = nominal(worked.source, words, plural=plural)
    if not isinstance(worked.source.term, Cells) or (len(worked.source.facets) == 1 and term.count > 1):
        return f"{place(term)} {inner}"
    noun = plural_of(term.facet.noun) if term.count > 1 else term.facet.noun
    return f"{inner} {'in' if term.facet.is_time else 'for'} the {place(term)} {noun}"


def _ranked(worked: Worked, term: terms.Ranked, words: Words, plural: bool) -> str:
    sized = isinstance(worked.source.term, terms.Changes) or any(f.style is Style.GAP for f in worked.figures)
    side = (("lowest", "highest"), ("smallest", "largest"))[sized][term.highest]
    if worked.source.size == 2 and term.nth == term.count == 1 and len(worked.figures) == 1:
        side = side.removesuffix("st") + "r"
    if 1 < term.count == worked.source.size:
        return f"{nominal(worked.source, words, plural=True)}, {side} first,"
    nth = numbers.ordinal(term.nth) if term.nth > 1 else ""
    count = f"{term.count:,}" if term.count > 1 else ""
    rank = "middle" if term.nth == 0 else _joined(nth, count, side)
    return f"{rank} {nominal(worked.source, words, plural=term.count > 1)}"


def _filtered(worked: Worked, term: terms.Filtered, words: Words, plural: bool) -> str:
    limits = " to ".join(bound(each, worked.source, words) for each in worked.inputs[1:])
    exactly = term.relation is Relation.EQUAL and isinstance(term.bound, Given)
    relation = "of" if exactly else RELATIONS[term.relation]
    return f"{nominal(worked.source, words, plural=plural)} {relation} {limits}"


def _outdoing(worked: Worked, term: terms.Outdoing, words: Words, plural: bool) -> str:
    other = bound(worked.inputs[1], worked.source, words)
    return f"{nominal(worked.source, words, plural=plural)} {RELATIONS[term.relation]} {other}"


def _nearest(worked: Worked, _: terms.Nearest, words: Words, plural: bool) -> str:
    target = bound(worked.inputs[1], worked.source, words)
    return f"{nominal(worked.source, words, plural=plural)} closest to {target}"


def _alike(worked: Worked, _: terms.Alike, words: Words, plural: bool) -> str:
    return f"repeated {nominal(worked.source, words, plural=plural)}"


def _neighbours(worked: Worked, term: terms.Neighbours, words: Words, plural: bool) -> str:
    gap = f"{words.difference(term.apart.value, [worked.anchor])} apart" if term.apart else "closest together"
    return f"{nominal(worked.source, words, plural=True)} that are {gap}"


def _grouped(worked: Worked, term: terms.Grouped, words: Words, plural: bool) -> str:
    source = worked.source
    if term.how is Summary.COUNT:
        return f"number of {plural_of(source.facets[0].noun)}"
    if term.how is Summary.SPREAD:
        between = [plural_of(facet.noun) for facet in source.facets if facet != term.by]
        picks = where(terms.cells_of(term).picks, words)
        return _joined("gaps" if plural else "gap", f"between the {between[0]}" if between else "", picks)
    across = [f for f in source.facets if f.along is not term.by.along]
    scope = (
        f"across the {words.listing([plural_of(f.noun) for f in across])}" if across else f"by {term.by.noun}"
    )
    return f"{SUMMARIES[term.how]} {nominal(source, words, plural=plural)} {scope}"


def _changes(worked: Worked, term: terms.Changes, words: Words, plural: bool) -> str:
    noun = _joined("percentage" * term.percent, _WAYS[term.way] + "s" * plural)
    step = f"from one {term.along.noun} to the next" if term.stepwise else "from first to last"
    return f"{noun} in the {nominal(worked.source, words)} {step if worked.size != 1 else ''}".strip()


def _across(worked: Worked, term: terms.Across, words: Words, plural: bool) -> str:
    noun = plural_of(term.by.noun) if plural else term.by.noun
    found = phrase(worked.inputs[1], words)
    return f"{nominal(worked.source, words, plural=plural)} for the {noun} with {found}"


def _besides(worked: Worked, _: terms.Besides, words: Words, plural: bool) -> str:
    return f"{nominal(worked.source, words, plural=plural)} other than {operand(worked.inputs[1], words)}"


def _summarised(worked: Worked, term: terms.Summarised, words: Words) -> str:
    source = worked.source
    if not isinstance(source.term, Cells):
        return f"{_SUMMARY_NOUNS[term.how]} of {phrase(source, words)}"
    noun, picks = measure(source, words)
    noun = noun if noun.startswith(SUMMARIES[term.how]) else f"{SUMMARIES[term.how]} {noun}"
    singly = [p for p in picks if p.facet in source.facets and len(p.members) == 1 and not p.excluded]
    if len(singly) == source.size <= LIST_CUT_OFF:
        return f"{noun} {where(picks, words)}"
    facet = source.facets[0] if len(source.facets) == 1 else None
    counted = words.count(source.size, facet.noun if facet else "value")
    return _joined(
        noun, "over the" if facet and facet.is_time else "across the", counted, where(picks, words)
    )


def _combined(worked: Worked, term: terms.Combined, words: Words) -> str:
    left, right = worked.inputs
    if term.operation is Operation.PRODUCT and isinstance(term.left, Given):
        return f"{numbers.digits(numbers.significant(term.left.value))} times {phrase(right, words)}"
    shared: list[Pick] = []
    if isinstance(left.term, Cells) and isinstance(right.term, Cells):
        # What both sides pick is said once: "the difference between men and women in 2010".
        own = [
            tuple(p for p in a.picks if p not in b.picks)
            for a, b in ((left.term, right.term), (right.term, left.term))
        ]
        if all(own):
            shared = [pick for pick in left.term.picks if pick in right.term.picks]
            left, right = replace(left, term=Cells(own[0])), replace(right, term=Cells(own[1]))
    return _joined(
        _OPERATIONS[term.operation].format(operand(left, words), operand(right, words)), where(shared, words)
    )


_NOMINALS: dict[type, Callable[[Worked, Any, Words, bool], str]] = {
    Cells: _cells,
    terms.Placed: _placed,
    terms.Ranked: _ranked,
    terms.Filtered: _filtered,
    terms.Outdoing: _outdoing,
    terms.Nearest: _nearest,
    terms.Alike: _alike,
    terms.Neighbours: _neighbours,
    terms.Grouped: _grouped,
    terms.Changes: _changes,
    terms.Across: _across,
    terms.Besides: _besides,
}
