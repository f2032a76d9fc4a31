"""The wording of values, names, counts and comparisons."""

from dataclasses import replace

from nlg.content.answers import propositions as said
from nlg.content.answers import terms
from nlg.content.answers.terms import Along, Cells, Facet, Given, Operation, Relation, Way
from nlg.content.answers.working import Figure, Worked
from nlg.content.lists import LIST_CUT_OFF
from nlg.planning.clause import Clause, Noun, Tense
from nlg.surface import numbers
from nlg.surface.answers.members import amount, located, name, names, where, whereabouts
from nlg.surface.answers.phrases import bound, is_plural, nominal, operand, phrase, place
from nlg.surface.grammar import conjugate, plural_of, with_article
from nlg.surface.naming.labels import is_plural_name
from nlg.surface.registry import wording
from nlg.surface.words import Words
from recognition.chart import Channel

_COMPARED = {
    Relation.ABOVE: "more than",
    Relation.BELOW: "less than",
    Relation.EQUAL: "the same as",
    Relation.NEAR: "close to",
}
_CHANGES = (Operation.CHANGE, Operation.PERCENT_CHANGE)
_SINGLED_OUT = (terms.Ranked, terms.Nearest, terms.Placed, terms.Neighbours)


def _tense(worked: Worked, words: Words) -> Tense:
    return words.tense(*(figure.on[-1] for figure in worked.figures if figure.on))


def _be(worked: Worked, words: Words) -> str:
    return conjugate("be", _tense(worked, words), is_plural(worked))


def _figure(figure: Figure, worked: Worked, words: Words) -> str:
    """An amount, or for a change that keeps its sign, "a fall of" that amount."""
    term = worked.term
    while isinstance(term, terms.Ranked | terms.Placed | terms.Filtered | terms.Summarised):
        term = term.of
    signed = getattr(term, "operation", None) in _CHANGES or getattr(term, "way", None) is Way.NET
    if not signed or not figure.value:
        return amount(figure, worked, words)
    size = amount(replace(figure, value=abs(figure.value)), worked, words)
    return f"a {'rise' if figure.value > 0 else 'fall'} of {size}"


def _listed(worked: Worked, words: Words) -> str:
    return words.listing(
        [f"{_figure(each, worked, words)} {whereabouts(each, words)}".strip() for each in worked.figures]
    )


@wording(said.Told)
def told(fact: said.Told, words: Words) -> Clause | str:
    worked, term = fact.worked, fact.worked.term
    if fact.continued:
        return _listed(worked, words)
    if not worked.figures:
        return f"there is no {nominal(worked, words)}"
    if isinstance(term, Cells) and worked.size == 1:
        return _cell(worked, words)
    cells = [figure.on[0] for figure in worked.figures] if isinstance(term, Cells) else []
    if len({(cell.panel, cell.row) for cell in cells}) == 1 and all(map(words.names_own_measure, cells)):
        return _row(worked, words)
    if isinstance(term, Cells) and worked.size == len(worked.figures):
        # Each figure comes with its own label, so the subject need not list them.
        shared = replace(
            worked, term=Cells(tuple(p for p in term.picks if p.facet not in worked.facets or p.excluded))
        )
        return (
            f"the {nominal(shared, words)} {conjugate('be', _tense(worked, words))} {_listed(worked, words)}"
        )
    if isinstance(term, terms.Combined | terms.Summarised):
        return f"{phrase(worked, words)} is {_figure(worked.figure, worked, words)}{_operands(worked, words)}"
    subject = f"{phrase(worked, words)} {_be(worked, words)}"
    if len({figure.value for figure in worked.figures}) > 1 or worked.size > len(worked.figures):
        return f"{subject} {_listed(worked, words)}"
    return f"{subject} {_figure(worked.figure, worked, words)}, {_places(worked, words)}".removesuffix(", ")


def _places(worked: Worked, words: Words) -> str:
    """Where some equal figures are: "in 2004 and 2009"."""
    if all(len(figure.members) == 1 and not figure.since for figure in worked.figures):
        return where([figure.members[0] for figure in worked.figures], words)
    return words.listing([whereabouts(figure, words) for figure in worked.figures])


def _opener(worked: Worked, words: Words) -> str:
    """Where a row is, and in which panel."""
    point, panels = worked.anchor, words.chart.panels
    caption = panels[point.panel].caption if len(panels) > 1 and not words.is_facet(point) else ""
    unnamed = panels[point.panel].labels.channel is Channel.NONE
    return " ".join(
        filter(None, ("" if unnamed else words.at(point), caption and f"in {words.name(caption)}"))
    )


def _cell(worked: Worked, words: Words) -> Clause:
    point = worked.anchor
    subject = words.quantity(point).shortened()
    return Clause(subject, "be", words.value(point), words.tense(point), opener=_opener(worked, words))


def _row(worked: Worked, words: Words) -> str:
    """One row's values, each a different measure."""
    points = [figure.on[0] for figure in worked.figures]
    nouns = [words.quantity(point).shortened() for point in points]
    parts = [
        f"{noun.text} {conjugate('be', words.tense(point), noun.plural)} {words.value(point)}"
        for noun, point in zip(nouns, points, strict=True)
    ]
    return f"{_opener(worked, words)}, {words.listing(parts)}".removeprefix(", ")


def _operands(worked: Worked, words: Words) -> str:
    """The few figures that went into a result, so that the listener can tell that they are the right ones."""
    term, source = worked.term, worked.source
    if isinstance(term, terms.Summarised):
        if source.size > LIST_CUT_OFF - 1:
            return ""
        return f", from {words.listing([located(figure, source, words) for figure in source.figures])}"
    assert isinstance(term, terms.Combined)
    left, right = (_operand(each.figure, each, words) for each in worked.inputs)
    if isinstance(term.left, Given) or isinstance(term.right, Given):
        return ""
    return f", from {left} to {right}" if term.operation in _CHANGES else f": {left} against {right}"


def _operand(figure: Figure, worked: Worked, words: Words) -> str:
    return (amount if isinstance(worked.term, Cells) else located)(figure, worked, words)


@wording(said.Named)
def named(fact: said.Named, words: Words) -> Clause | str:
    worked, term = fact.worked, fact.worked.term
    listed = words.listing([names(picks, words) for picks in fact.names])
    if fact.continued:
        return listed
    if not fact.names:
        return f"no {fact.facet.noun} has {with_article(nominal(worked, words))}"
    nouns = words.count(fact.count, fact.facet.noun) if fact.count > 1 else fact.facet.noun
    verb = "are" if fact.count > 1 else "is"
    if isinstance(term, Cells):
        return f"the {nouns} {where(term.picks, words) or 'shown'} {verb} {listed}"
    if not isinstance(term, _SINGLED_OUT) or fact.count > len(fact.names):
        return _selected(fact, listed, words)
    if len({figure.value for figure in worked.figures}) > 1:
        return f"{phrase(worked, words)} {_be(worked, words)} {_listed(worked, words)}"
    value = _figure(worked.figure, worked, words)
    if isinstance(term, terms.Placed) and isinstance(term.of, Cells) and term.facet == fact.facet:
        return f"the {place(term)} {nouns} {verb} {listed}, at {value}"
    if isinstance(term, terms.Ranked) and worked.source.size == 2 and fact.count == 1:
        worked = _without_rivals(worked)
        other = worked.source.figures[worked.source.figure == worked.figure]
        value += f", against {located(other, worked, words)}"
    if fact.facet.is_time or any(len(figure.members) > 1 for figure in worked.figures):
        places = _places(worked, words)
        if not all(name(pick, words) in places for picks in fact.names for pick in picks):
            places = f"{places}, in {listed}"
        return f"{phrase(worked, words)} {_be(worked, words)} {places}, at {value}"
    subject = Noun(listed, fact.count > 1 or is_plural_name(listed))
    return Clause(subject, "have", f"{phrase(worked, words)}, at {value}", _tense(worked, words))


def _without_rivals(worked: Worked) -> Worked:
    """The higher of two, with no need to name both in the subject."""
    source = worked.source
    if not isinstance(source.term, Cells):
        return worked
    shared = Cells(tuple(pick for pick in source.term.picks if pick.facet not in source.facets))
    return replace(worked, inputs=(replace(source, term=shared),))


def _among(worked: Worked, facet: Facet | None, words: Words) -> tuple[Worked, str]:
    """A term less the picks that say which members count, and those in words: " in Asia"."""
    if not isinstance(worked.term, Cells):
        if not isinstance(worked.term, terms.Filtered | terms.Outdoing | terms.Changes):
            return worked, ""
        source, among = _among(worked.source, facet, words)
        return replace(worked, inputs=(source, *worked.inputs[1:])), among
    own = [pick for pick in worked.term.picks if facet and pick.facet.along is facet.along]
    rest = Cells(tuple(pick for pick in worked.term.picks if pick not in own))
    return replace(worked, term=rest), f" {where(own, words)}".rstrip()


def _selected(fact: said.Named, listed: str, words: Words) -> str:
    """The members that meet a condition, with their figures if they are few."""
    worked, among = _among(fact.worked, fact.facet, words)
    asked = getattr(getattr(worked.term, "bound", None), "value", None)
    if fact.count == worked.size <= LIST_CUT_OFF and any(figure.value != asked for figure in worked.figures):
        pairs = zip(fact.names, worked.figures, strict=True)
        listed = words.listing(
            [f"{names(picks, words)} at {_figure(f, worked, words)}" for picks, f in pairs]
        )
    what = (
        phrase(worked, words)
        if isinstance(worked.term, _SINGLED_OUT)
        else with_article(nominal(worked, words))
    )
    if fact.count == 1:
        return f"the {fact.facet.noun}{among} with {what} is {listed}"
    return f"the {words.count(fact.count, fact.facet.noun)}{among} with {what} are {listed}"


@wording(said.Counted)
def counted(fact: said.Counted, words: Words) -> str:
    worked, noun = fact.worked, fact.facet.noun if fact.facet else "value"
    listed = words.listing([name(pick, words) for pick in fact.names])
    if len(fact.names) < fact.count:
        listed = ""
    if isinstance(worked.term, Cells):
        span = " to ".join(name(pick, words) for pick in fact.names)
        ranged = any(pick.until for pick in worked.term.picks)
        tail = (
            f": {listed}"
            if listed
            else f", from {span}"
            if span and fact.names[0].facet.is_time and not ranged
            else ""
        )
        return (
            " ".join(
                filter(
                    None, ("the chart has", words.count(fact.count, noun), where(worked.term.picks, words))
                )
            )
            + tail
        )
    share = "" if fact.percent is None else f", or {words.percent(fact.percent)},"
    worked, among = _among(worked, fact.facet, words)
    subject = f"{fact.count:,} of the {words.count(fact.out_of, noun)}{among}{share}"
    if isinstance(worked.term, _SINGLED_OUT):
        what = phrase(worked, words)
    else:
        what = with_article(nominal(worked, words))
    verb = ("has", "have") if fact.facet else ("is", "are")
    return f"{subject} {verb[fact.count != 1]} {what}{f': {listed}' if listed else ''}"


@wording(said.Compared)
def compared(fact: said.Compared, words: Words) -> str:
    left, right = fact.worked, fact.other
    gap = (
        f"{words.difference(fact.gap, left.figure.on, rounded=left.rounded or right.rounded)} "
        if fact.gap
        else ""
    )
    other = bound(right, left, words)
    if not isinstance(right.term, Given):
        # After "twice the value in 2010", a bare number would be taken for the value in 2010.
        multiplied = getattr(right.term, "operation", None) is terms.Operation.PRODUCT
        other += f", {'which makes ' * multiplied}{_operand(right.figure, right, words)}"
    own = f"{phrase(left, words)}, {_operand(left.figure, left, words)},"
    return f"{own} is {gap}{_COMPARED[fact.relation]} {other}"


@wording(said.Ranks)
def ranks(fact: said.Ranks, words: Words) -> Clause:
    worked, subject = fact.worked, name(fact.pick, words)
    nth = "equal " * fact.shared + (f"{numbers.ordinal(fact.rank)} " if fact.rank > 1 else "")
    among = words.count(worked.size, fact.pick.facet.noun if len(worked.facets) == 1 else "value")
    rest = (
        f"the {nth}highest {nominal(worked, words)} of the {among}, at {amount(fact.figure, worked, words)}"
    )
    return Clause(Noun(subject, is_plural_name(subject)), "have", rest, words.tense(fact.figure.on[0]))


@wording(said.Verdict)
def verdict(fact: said.Verdict, _: Words) -> str:
    return fact.word


@wording(said.Steps)
def steps(fact: said.Steps, words: Words) -> list[str]:
    return _steps(fact.worked, words) or [f"I looked up {phrase(fact.worked, words)} in the chart"]


def _steps(worked: Worked, words: Words) -> list[str]:
    """A sentence for each thing that was worked out, the innermost first."""
    if not worked.inputs or not worked.figures:
        return []
    earlier = [step for each in worked.inputs for step in _steps(each, words)]
    term, source = worked.term, worked.source
    if isinstance(term, terms.Joined):
        return earlier
    result = _listed(worked, words) if worked.size <= LIST_CUT_OFF else ""
    if isinstance(term, terms.Combined):
        used = " and ".join(
            operand(each, words)
            if isinstance(each.term, Given)
            else f"{amount(each.figure, each, words)} for {operand(each, words)}"
            for each in worked.inputs
        )
    elif source.size <= len(source.figures):
        used = words.listing([located(figure, source, words) for figure in source.figures])
    else:
        rows = [facet.noun for facet in source.facets if facet.along is Along.ROWS]
        used = f"the {source.size:,} {plural_of(rows[0] if len(source.facets) == 1 and rows else 'value')}"
    return [*earlier, f"from {used}, I worked out {phrase(worked, words)}{f': {result}' if result else ''}"]
