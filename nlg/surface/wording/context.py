"""The wording of what a chart is, and of the cautions about it."""

from dataclasses import replace

from nlg.content.certainty import is_bare_mark
from nlg.content.facts import context
from nlg.content.facts.context import Doubt
from nlg.planning.clause import Clause, Noun
from nlg.surface.grammar import with_article
from nlg.surface.naming import phrases
from nlg.surface.registry import clauses_of, wording
from nlg.surface.wording.common import between, named, series_count
from nlg.surface.words import Words
from recognition.chart import Kind, Panel

KINDS = {Kind.BAR: "bar chart", Kind.LINE: "line chart", Kind.PIE: "pie chart", Kind.SCATTER: "scatter plot"}
DOUBTS = {Doubt.FORECAST: "forecast", Doubt.ESTIMATE: "estimate"}
LONGEST_FRAME = 12  # Words. A longer title would keep the listener waiting for the point, so it comes last.
TITLE_SAID = "title"


def kind_of(panel: Panel) -> str:
    return f"stacked {KINDS[panel.kind]}" if panel.stacked and panel.kind is Kind.BAR else KINDS[panel.kind]


@wording(context.Framed)
def framed(fact: context.Framed, words: Words) -> list[Clause | str]:
    """The first sentence names the chart's subject, in its own subject if it can, or else in an opener."""
    first, *rest = clauses_of(fact.fact, words)
    title, whole = words.title(fact.panel), words.descriptor(fact.panel)
    if isinstance(first, str) or len(words.chart.panels) > 1:
        return [first, *rest]
    if whole.covers_title and (first.subject == whole.noun or whole.noun.text in first.rest):
        words.known.add(TITLE_SAID)
    elif title.phrase and len(title.phrase.split()) <= LONGEST_FRAME:
        words.known.add(TITLE_SAID)
        panel = words.chart.panels[fact.panel]
        dated = panel.over_time or words.is_dated(fact.points[0])
        subject = " ".join(filter(None, (phrases.definite(title.phrase), "" if dated else title.dates)))
        among = title.names_a_set and not panel.over_time and panel.kind is not Kind.SCATTER
        frame = f"among {subject}" if among else f"in this chart of {subject}"
        if first.opener:
            first = replace(
                first,
                rest=f"{first.rest}, {first.opener}" if "," in first.rest else f"{first.rest} {first.opener}",
            )
        first = replace(first, opener=frame)
    return [first, *rest]


@wording(context.Overview)
def overview(fact: context.Overview, words: Words) -> list[str]:
    chart = words.chart
    panel = chart.panels[fact.panel]
    title = (
        chart.title or chart.texts.overall_description
        if len(chart.panels) > 1
        else words.title(fact.panel).text
    )
    if len(chart.panels) > 1:
        kind, size = "chart", f"{len(chart.panels)} panels"
    else:
        noun = "point" if panel.kind is Kind.SCATTER else words.label_noun(fact.panel)
        kind, size = kind_of(panel), words.count(len(panel) - len(panel.total_rows) or len(panel), noun)
        if len(panel.plotted) > 1:
            size += f" and {series_count(len(panel.plotted), fact.panel, words)}"
    said = TITLE_SAID in words.known
    # A description may have named the subject while the headline above it went unsaid.
    headline = (
        chart.title
        if said and phrases.tidy(chart.title.replace("_", " ")) != title
        else ""
        if said
        else title
    )
    if not phrases.tidy(headline):
        return [f"this {kind} has {size}"]
    return [f"this {kind} has {size}, and is titled {words.quoted(headline)}"]


@wording(context.NoValues)
def no_values(fact: context.NoValues, words: Words) -> Clause:
    what = "" if fact.whole_panel else f" {words.in_series(fact.points[0])}".rstrip()
    subject = f"panel {fact.points[0].panel + 1}" if len(words.chart.panels) > 1 else "the chart"
    return Clause(Noun(subject), "have", f"no values{what}")


@wording(context.Missing)
def missing(fact: context.Missing, words: Words) -> Clause:
    point = fact.points[0]
    if fact.size > len(fact.points):
        rows = len(words.chart.panels[point.panel])
        where = f"{fact.size:,} of the {words.count(rows, words.label_noun(point.panel))}"
    else:
        where = words.listing([words.label(each) for each in fact.points], "or")
    return Clause(Noun("there"), "be", f"no figure for {where}", opener=words.in_series(point))


@wording(context.UnevenTime)
def uneven_time(fact: context.UnevenTime, words: Words) -> str:
    start, end = fact.points
    noun = words.label_noun(start.panel, plural=True)
    return f"the {noun} shown are not evenly spaced: there is nothing {between(start, end, words)}"


@wording(context.Caveat)
def caveat(fact: context.Caveat, words: Words) -> Clause:
    first, several = (
        fact.points[0],
        fact.size > 1 or (not fact.one_series and len(words.chart.panels[fact.points[0].panel].series) > 1),
    )
    series = f" {words.in_series(first)}" if fact.one_series else ""
    if fact.whole:
        subject = f"all the figures{series}"
    elif fact.closing and fact.size > 2:
        subject = f"the figures{series} from {words.label(first)} on"
    else:
        labels = named([words.label(point) for point in fact.points], fact.size, words)
        subject = f"the figure{'s' * several} for {labels}{series}"
    figures = Noun(subject, plural=several)
    if noun := DOUBTS.get(fact.doubt):
        return Clause(figures, "be", f"{noun}s" if several else with_article(noun))
    if not is_bare_mark(fact.note):
        return Clause(figures, "have", f"a footnote: {words.quoted(fact.note)}")
    marked = "starred" if fact.note == "*" else "footnoted"
    if fact.closing:
        return Clause(
            figures,
            "be",
            f"{marked}, and may be {'estimates or forecasts' if several else 'an estimate or a forecast'}",
        )
    return Clause(figures, "be", f"{marked}, with no note to say why")


@wording(context.Marked)
def marked(fact: context.Marked, words: Words) -> Clause:
    if fact.annotation:
        return Clause(Noun(f"a note on {words.label(fact.points[0])}"), "say", words.quoted(fact.annotation))
    items = [f"{words.label(point)}, at {words.value(point)}" for point in fact.points]
    return Clause(Noun("the chart"), "highlight", words.listing(items))


@wording(context.TruncatedAxis)
def truncated_axis(fact: context.TruncatedAxis, words: Words) -> str:
    start = words.amount(fact.start, fact.points).removeprefix("about ")
    return f"the axis starts at {start}, not zero, so the bars exaggerate the differences"


@wording(context.LogarithmicAxis)
def logarithmic_axis(fact: context.LogarithmicAxis, words: Words) -> str:
    axis = "horizontal axis" if fact.across else "value axis"
    return f"the {axis} is logarithmic, so differences between large values look smaller than they are"


@wording(context.Contradiction)
def contradiction(fact: context.Contradiction, words: Words) -> str:
    return f"the title says {words.quoted(fact.word)}, but the figures do not bear that out"
