"""The wording of what a chart is, and of the cautions about it."""

import re
from dataclasses import replace

from nlg.content.arithmetic import is_unbroken
from nlg.content.certainty import is_bare_mark
from nlg.content.facts import context
from nlg.content.facts.context import Doubt
from nlg.planning.clause import Clause, Noun
from nlg.surface.grammar import with_article
from nlg.surface.naming import phrases
from nlg.surface.naming.sets import are_bands
from nlg.surface.registry import clauses_of, wording
from nlg.surface.wording.common import TITLE_SAID, between, named, series_count, which_series
from nlg.surface.words import Words
from recognition.chart import Kind, Panel

KINDS = {Kind.BAR: "bar chart", Kind.LINE: "line chart", Kind.PIE: "pie chart", Kind.SCATTER: "scatter plot"}
DOUBTS = {Doubt.FORECAST: "forecast", Doubt.ESTIMATE: "estimate"}
MARKS = {Kind.BAR: "bar", Kind.LINE: "point", Kind.PIE: "slice", Kind.SCATTER: "point"}
LONGEST_FRAME = 18  # Words. A longer title would keep the listener waiting for the point, so it comes last.


def kind_of(panel: Panel) -> str:
    return f"stacked {KINDS[panel.kind]}" if panel.stacked and panel.kind is Kind.BAR else KINDS[panel.kind]


@wording(context.Framed)
def framed(fact: context.Framed, words: Words) -> list[Clause | str]:
    """The first sentence names the chart's subject, in its own subject if it can, or else in an opener."""
    clauses = clauses_of(fact.fact, words)
    first, title, whole = clauses[0], words.title(fact.panel), words.descriptor(fact.panel)
    if isinstance(first, str) or len(words.chart.panels) > 1 or not title.text:
        return clauses
    if whole.covers_title and whole.noun.text in f"{first.subject.text} {first.rest}":
        words.known.add(TITLE_SAID)
        return _with_basis(clauses, fact.panel, words)
    if retitled := _retitled(clauses, fact, words):
        words.known.add(TITLE_SAID)
        return _with_basis(retitled, fact.panel, words)
    # A headline makes a point of its own, and need not hold up a sentence that can stand alone.
    if len(title.text.split()) > LONGEST_FRAME or (title.is_headline and whole.is_specific):
        return clauses
    words.known.add(TITLE_SAID)
    frame = _frame(fact, words)
    first = _without_echo(first, frame, whole.core)
    if first.opener.startswith("for ") and first.subject.pronoun:  # Two openers in a row are hard to follow.
        subject = replace(
            first.subject, text=f"{first.subject.text} {first.opener}", short=str(first.subject)
        )
        first = replace(first, subject=subject, opener="")
    return [replace(first, opener=", ".join(filter(None, (frame, first.opener)))), *clauses[1:]]


def _with_basis(clauses: list[Clause | str], index: int, words: Words) -> list[Clause | str]:
    """Bands do not say what they are bands of, so the title's "by household income" must be heard."""
    first, panel, breakdown = clauses[0], words.chart.panels[index], words.title(index).breakdown
    if isinstance(first, str) or not breakdown or panel.over_time or words.label_noun(index) == "age group":
        return clauses
    if not phrases.is_measure(breakdown) or not are_bands(panel.labels.texts):
        return clauses
    return [replace(first, opener=", ".join(filter(None, (f"by {breakdown}", first.opener)))), *clauses[1:]]


def _without_echo(clause: Clause, frame: str, core: str) -> Clause:
    """Not "In this chart of the youth unemployment rate in Spain, the youth unemployment rate rose"."""
    things, head = core.removeprefix("number of "), phrases.head_of(core)
    if frame.startswith("among ") and f"with the most {things}" in frame:
        return replace(clause, rest=clause.rest.replace(f"the most {things},", "the most,", 1))
    if len(things.split()) < 2 or things.lower() not in frame.lower() or not phrases.is_measure(core):
        return clause
    if frame.endswith("”") or head in ("number", "expectancy") or "per" in core.split():
        return clause  # A quoted title is heard apart, and these heads say too little alone.
    subject, short = clause.subject, " ".join(core.split()[-2:]) if head == "size" else head
    text = re.sub(rf"^(?:the )?{re.escape(core)}\b", phrases.definite(short), subject.text)
    if text != subject.text:
        return replace(clause, subject=replace(subject, text=text, short=str(subject)))
    is_long = len(core.split()) > 2
    return replace(clause, rest=clause.rest.replace(f"est {core}", f"est {short}", 1)) if is_long else clause


def _retitled(clauses: list[Clause | str], fact: context.Framed, words: Words) -> list[Clause | str]:
    """The title as subject, and the header as unit: "Heathrow's traffic rose from 63 million passengers"."""
    first, whole = clauses[0], words.descriptor(fact.panel)
    if whole.opening is None or isinstance(first, str) or first.subject != whole.noun:
        return []
    values = "|".join(re.escape(words.value(point)) for point in fact.points)
    amount = re.search(rf"\b(?:from|at|and) (?:{values})(?![.,]?\d)", first.rest)
    if amount is None:
        return []
    rest = f"{first.rest[: amount.end()]} {whole.gloss}{first.rest[amount.end() :]}"
    return [
        replace(clause, subject=whole.opening) if isinstance(clause, Clause) else clause
        for clause in (replace(first, rest=rest), *clauses[1:])
    ]


def _frame(fact: context.Framed, words: Words) -> str:
    title, panel = words.title(fact.panel), words.chart.panels[fact.panel]
    if title.asks_people:
        return f"for the question {words.quoted(title.text)}"
    dated = panel.over_time or words.is_dated(fact.points[0])
    dates = "" if dated else title.dates
    if (
        title.names_a_set
        and phrases.head_of(title.phrase) not in words.descriptor(fact.panel).core.split()
        and not panel.over_time
        and panel.kind is not Kind.SCATTER
        and len(panel.plotted) == 1
    ):
        phrase = title.phrase if re.match(r"the |[^,]*?['’]s? ", title.phrase) else f"the {title.phrase}"
        core, by = words.descriptor(fact.panel).core.lower(), title.breakdown.lower()
        # "By merchandise sales" says more than the header's "sales revenue".
        tells_more = phrases.is_measure(by) and any(
            word.removesuffix("s") not in core for word in by.split()[:-1]
        )
        if " of " in by:  # So does "by production value of oats", but not "by number of employees".
            tells_more = not core.startswith("number of ") and by.split()[-1].removesuffix("s") not in core
        basis = f"by {title.breakdown}" if by and (not core or tells_more) else ""
        return " ".join(filter(None, ("among", phrase, basis, dates)))
    if title.reads_on:
        return " ".join(filter(None, ("in this chart of", phrases.definite(title.phrase), dates)))
    return f"in the chart titled {words.quoted(title.text)}"


@wording(context.Overview)
def overview(fact: context.Overview, words: Words) -> str:
    chart = words.chart
    if len(chart.panels) > 1:
        size, title = (
            f"this chart has {len(chart.panels)} panels",
            chart.title or chart.texts.overall_description,
        )
    else:
        size, title = _size(fact.panel, words), words.title(fact.panel).text
    if TITLE_SAID in words.known:
        # A description may have named the subject while the headline above it went unsaid.
        title = chart.title if phrases.tidy(chart.title.replace("_", " ")) != title else ""
    return f"{size}, and is titled {words.quoted(title)}" if phrases.tidy(title) else size


def _size(index: int, words: Words) -> str:
    panel = words.chart.panels[index]
    this, noun = f"this {kind_of(panel)}", words.counting_noun(index)
    count = len(panel) - len(panel.total_rows) or len(panel)
    if panel.kind is Kind.SCATTER or (noun == "category" and len(panel.plotted) <= 1):
        return f"{this} has {words.count(count, MARKS[panel.kind])}"
    if len(panel.plotted) == 1 and not words.first_time(words.count(count, noun)):
        return f"this is {with_article(kind_of(panel))}"
    rows, series = words.count(count, noun), series_count(len(panel.plotted), index, words)
    if panel.over_time and is_unbroken(panel):
        return f"{this} covers {series} over {rows}" if len(panel.plotted) > 1 else f"{this} covers {rows}"
    if len(panel.plotted) > 1:
        return f"{this} has {'figures for ' * panel.over_time}{rows} and {series}"
    return f"{this} {'has figures for' if panel.over_time else 'shows'} {rows}"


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
    return Clause(Noun("there"), "be", f"no figure for {where}", opener=which_series(point, words))


@wording(context.UnevenTime)
def uneven_time(fact: context.UnevenTime, words: Words) -> str:
    start, end = fact.points
    noun = words.label_noun(start.panel, plural=True)
    gap = f"{'for example, ' * fact.several}there is nothing {between(start, end, words)}"
    return f"the {noun} shown are not evenly spaced: {gap}"


@wording(context.ShortPeriod)
def short_period(fact: context.ShortPeriod, words: Words) -> str:
    label = words.label(fact.points[0])
    return f"the figure for {label} may cover less time than the others, and so not compare with them"


@wording(context.ScaleKey)
def scale_key(fact: context.ScaleKey, words: Words) -> str:
    return f"the chart explains its scale as {words.quoted(fact.text)}"


@wording(context.RankNumbers)
def rank_numbers(fact: context.RankNumbers, words: Words) -> str:
    return "these figures are places in a ranking, so a higher number is a worse place"


@wording(context.UnmarkedForecast)
def unmarked_forecast(fact: context.UnmarkedForecast, words: Words) -> str:
    if fact.ends_ahead:
        return "going by the title, earlier figures may be forecasts too"
    return "going by the title, some of these figures are forecasts, but it is not clear which"


@wording(context.DoubtfulZero)
def doubtful_zero(fact: context.DoubtfulZero, words: Words) -> str:
    return "a marked zero here may only mean that there is no figure"


@wording(context.UnstatedScale)
def unstated_scale(fact: context.UnstatedScale, words: Words) -> str:
    return "these counts are not whole numbers, so they may be in thousands or millions"


@wording(context.OutOfLine)
def out_of_line(fact: context.OutOfLine, words: Words) -> str:
    label = words.label(fact.points[0])
    return f"the figure for {label} is far out of line with its place in the list, and may be a mistake"


@wording(context.Caveat)
def caveat(fact: context.Caveat, words: Words) -> Clause:
    first, several = (
        fact.points[0],
        fact.size > 1 or (not fact.one_series and len(words.chart.panels[fact.points[0].panel].series) > 1),
    )
    series = f" {words.in_series(first)}" if fact.one_series else ""
    if fact.whole:
        subject = f"all the figures{series}"
    elif fact.size > 3 and not fact.closing and is_bare_mark(fact.note):
        rows = f"figures{series}" if series else words.label_noun(first.panel, plural=True)
        # Not a number first: it would run on from the one that ends the sentence before.
        subject = f"some of the {'earlier ' * fact.before_more}{rows}, {fact.size:,} in all,"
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
    return Clause(figures, "be", f"{marked}, but the note is not given")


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
