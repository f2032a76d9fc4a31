"""The wording of trends, runs, crossings, outliers and gaps."""

from dataclasses import replace

from nlg.content.answers import propositions as said
from nlg.content.answers.terms import Cells, cells_of
from nlg.planning.clause import Clause, Noun
from nlg.surface.answers.members import located, name, names, where
from nlg.surface.answers.phrases import nominal, phrase
from nlg.surface.grammar import conjugate, plural_of, with_article
from nlg.surface.registry import wording
from nlg.surface.wording.common import VERBS, how_often
from nlg.surface.wording.common import named as first_few
from nlg.surface.words import Words
from recognition.intent.message import Direction


@wording(said.Moved)
def moved(fact: said.Moved, words: Words) -> list[Clause | str]:
    worked, tense = fact.worked, words.tense(fact.start.on[0], fact.end.on[-1])
    line = [pick for pick in fact.start.members if pick.facet != fact.along]
    if isinstance(worked.term, Cells):
        picks = [*line, *(p for p in cells_of(worked.term).picks if p.facet not in worked.facets)]
        others = [pick for pick in picks if not pick.facet.is_time and pick.facet.key != "series"]
        dated = fact.along.key == "series"
        noun = (words.measure(worked.anchor.panel) if dated else words.quantity(fact.start.on[0])).shortened()
        subject = Noun(f"{noun.text} {where(others, words)}".strip(), noun.plural)
    else:
        subject = Noun(f"the {nominal(worked, words)} {where(line, words)}".strip())
    start, end, peak, trough = (
        located(replace(figure, members=tuple(p for p in figure.members if p not in line)), worked, words)
        for figure in (fact.start, fact.end, fact.peak or fact.end, fact.trough or fact.end)
    )
    uneven = bool(fact.rises and fact.falls)
    if fact.direction is Direction.STABLE:
        main = Clause(subject, "show", f"no clear rise or fall, going from {start} to {end}", tense)
    else:
        main = Clause(subject, VERBS[fact.direction], f"{'overall, ' * uneven}from {start} to {end}", tense)
    turns = [
        text for text, at in ((f"a peak of {peak}", fact.peak), (f"a low of {trough}", fact.trough)) if at
    ]
    if not uneven or len(worked.facets) > 1:
        return [main]
    went = f"{conjugate('go', tense)} up {how_often(fact.rises)} and down {how_often(fact.falls)}"
    return [main, f"on the way it {went}{', with ' * bool(turns)}{' and '.join(turns)}"]


@wording(said.Run)
def run(fact: said.Run, words: Words) -> str:
    noun = fact.first.facet.noun
    span = " to ".join(dict.fromkeys(name(pick, words) for pick in (fact.first, fact.last)))
    what = f"run of {plural_of(noun)} with {with_article(nominal(fact.worked, words))}"
    return f"the {'latest' if fact.latest else 'longest'} {what} is {words.count(fact.length, noun)}: {span}"


@wording(said.Crossed)
def crossed(fact: said.Crossed, words: Words) -> list[str]:
    if not fact.count:
        return [f"the {plural_of(fact.between.noun)} never change places"]
    events = [
        f"{name(over, words)} overtook {name(under, words)} {where([when], words)}"
        for when, over, under in fact.crossings
    ]
    lead = ", first when" if fact.count > len(events) else ":"
    return [f"the order changes {how_often(fact.count)}{lead} {words.listing(events)}"]


@wording(said.Apart)
def apart(fact: said.Apart, words: Words) -> str:
    among = phrase(fact.worked, words)
    if not fact.count:
        return f"none of {among} lies far from the rest"
    listed = words.listing([located(figure, fact.worked, words) for figure in fact.figures])
    lead = ", above all" if fact.count > len(fact.figures) else ":"
    return f"of {among}, {fact.count:,} lie{'s' * (fact.count == 1)} far from the rest{lead} {listed}"


@wording(said.Gapped)
def gapped(fact: said.Gapped, words: Words) -> str:
    if not fact.count:
        return "no value is missing"
    listed = first_few([names(picks, words) for picks in fact.names], fact.count, words)
    return f"{words.count(fact.count, 'value')} {'is' if fact.count == 1 else 'are'} missing: {listed}"
