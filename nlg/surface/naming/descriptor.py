"""The measurement axis descriptor: what the values are (Demir et al. 2012, section 7.1).

A core is taken from the lowest text level that has one, then augmented from the levels above it.
"""

import re
from dataclasses import dataclass, replace

from nlg.planning.clause import Noun
from nlg.surface.naming import phrases
from nlg.surface.naming import vocabulary as lists
from nlg.surface.naming.labels import SAMPLE
from nlg.surface.naming.short_forms import (
    COMPARISON,
    LONGEST_SHORT_FORM,
    in_one_wording,
    later_mention,
    shortest,
    start_of,
    substance,
    unowned,
)
from nlg.surface.naming.titles import Title, read_title
from recognition.chart import Chart, LabelType, Panel, Series, Unit
from recognition.chart.ordinals import calendar_of
from recognition.chart.units import without_unit

LONGEST_SUBJECT = 14  # Words. A listener has lost the thread of a longer one before its verb comes.
LONGEST_DETAIL = 8
FOOTNOTE_MARK = re.compile(r"[*†‡]+")
WHOLE = re.compile(
    r"(?:share|percentage) of (?:the )?(?:total )?(GDP|population|respondents|(?:\w+-\w+ )?households|users)"
)
VERB_AND_OBJECT = re.compile(r"(?!\w+s )\w+ (?:an?|the|their|my) ")  # "Own a boat", but not "Hours a week".
ONLY_LOSS = re.compile(r"(?:(?:net|operating|annual|budget|trade) )?(?:loss|losses|deficit)")
OF_CHANGE = re.compile(
    r"\b(?:growth|inflation|yields?|interest rates?|(?:price|annual|percent\w*) change)\b", re.I
)
PEOPLE = ("customer", "employee", "member", "passenger", "speaker", "subscriber", "user", "viewer", "visitor")
SAID_ONCE = re.compile(r"^(?:forecast(?:ed)?|projected) (?!of |for )| \([^()]*= ?100\)| in select(?:ed)? .*")
# A deficit that grows must not be heard to fall.
EITHER_SIGN = re.compile(r"\b(?:deficit(?: or | ?/ ?)surplus|surplus(?: or | ?/ ?)deficit)\b", re.I)
SUPERLATIVE = re.compile(r"\b(?:highest|lowest|largest|biggest|best|most)\b")


@dataclass(frozen=True)
class Descriptor:
    """What a panel or a series measures."""

    noun: Noun
    core: str = ""  # With no article: "net income", "number of stores". "" when the chart does not say.
    covers_title: bool = False  # The full form says all that the title does.
    # Where title and header name different things, the title can open a summary with the header as its unit.
    opening: Noun | None = None  # "passenger traffic at Heathrow"
    gloss: str = ""  # "passengers"
    year: int | None = None  # That a header dates the values to.

    @property
    def states_title(self) -> bool:
        return self.covers_title or self.opening is not None

    @property
    def is_specific(self) -> bool:
        """Whether it tells a listener what the chart is about, as "the share of respondents" does not."""
        return len(self.noun.text.split()) > 2 and bool(self.core) and "respondents" not in self.core


def title_of(chart: Chart, panel: Panel) -> Title:
    """The text that best says what a panel is about: a description, where the caption is only a headline."""
    levels = (panel.caption, chart.texts.overall_caption, panel.description, chart.texts.overall_description)
    titles = [read_title(text) for text in levels if text.strip()]
    return next((title for title in titles if title.phrase), titles[0] if titles else Title(""))


def describe_panel(chart: Chart, panel: Panel) -> Descriptor:
    """What all the series on a panel's value axis measure."""
    series = [panel.series[index] for index in panel.plotted] or list(panel.series)
    alone = len(series) == 1
    headers = [panel.value_axis.title, series[0].name if alone else ""]
    above = (panel.text_in_graphic, panel.description, panel.caption)
    texts = [text for text in (*above, chart.texts.overall_description, chart.texts.overall_caption) if text]
    titles = [read_title(text) for text in texts]
    core, header = next(
        ((core, read_title(text)) for text in headers if (core := core_of(text, series[0]))), ("", Title(""))
    )
    nameless = _unnamed(series[0], texts)
    if alone and _is_negative_loss(series[0]):
        return nameless
    if not core and not alone and series[0].unit in units_of_own_measures(panel):
        return nameless
    # Whether the values are whole, and so may be counts, goes by all the series.
    pooled = replace(series[0], values=tuple(value for each in series for value in each.values[:SAMPLE]))
    usable = (title for title in titles if not (_names_rows(title, panel) or _names_series(title, series)))
    source = next((_unbroken(title, panel) for title in usable if _expands(title, core, pooled)), None)
    if source is None and not core and not series[0].unit.is_percent:
        # Bars are ranked by what they measure. Over time, "by circulation" only says which were counted.
        stated = (title for title in titles if not (panel.over_time and title.breakdown))
        core = next((title.measure for title in stated if title.measure), "")
    if source is None and not core:
        return nameless
    if source is None:
        full, covers = _specialised(core, titles, panel)
        full += f" {header.dates}" if header.dates and not panel.over_time else ""
    else:
        core = core or _counted(shortest(unowned(source.phrase)), series[0])
        full = _counted(source.phrase, series[0]) if re.search("(number|share) of", core) else source.phrase
        dated = panel.over_time or any(each.name and each.name in source.dates for each in series)
        dated = dated or (
            any(month in source.dates for month in lists.MONTHS) and bool(calendar_of(panel.labels.texts))
        )
        full += f" {source.dates}" if source.dates and not dated else ""
        core = in_one_wording(core, full)
        covers = source.text == title_of(chart, panel).text
    found = _descriptor(full + _detail([*headers, *texts], chart.texts.notes), core, covers)
    title = title_of(chart, panel)
    if source is None and (gloss := _gloss(title, core, series[0], panel)):
        phrase = title.phrase if panel.over_time else f"{title.phrase} {title.dates}".strip()
        opening = replace(found.noun, text=phrases.definite(phrase), plural=phrases.is_plural(phrase))
        # "The share of population" would not say which share, and "births per 1,000 women" is a mouthful.
        if panel.over_time and (WHOLE.fullmatch(core) or phrases.head_of(phrase) in ("density", "rate")):
            short = shortest(unowned(title.phrase))
            own = _descriptor(short, short, covers=False).noun
            opening = replace(opening, short=own.short, short_plural=own.short_plural)
            first = own if WHOLE.fullmatch(core) else found.noun
            found = replace(found, noun=replace(first, short=own.short, short_plural=own.short_plural))
        return replace(found, opening=opening, gloss=gloss)
    return replace(found, year=header.last_year)


def describe_series(series: Series) -> Descriptor | None:
    """What a series measures, if its own name says."""
    core = core_of(series.name, series)
    return _descriptor(core, core, covers=False) if core and not _is_negative_loss(series) else None


def _is_negative_loss(series: Series) -> bool:
    """ "The loss fell to minus 5" would be heard as good news."""
    return bool(ONLY_LOSS.fullmatch(plain_name(series).lower())) and any(v and v < 0 for v in series.values)


def units_of_own_measures(panel: Panel) -> set[Unit]:
    """The units whose every series is named for a quantity. Series that are compared are named alike."""
    named = [
        (series.unit, _is_named_for_a_quantity(series)) for series in panel.series if not series.is_total
    ]
    return {unit for unit, _ in named} - {unit for unit, own in named if not own}


def _is_named_for_a_quantity(series: Series) -> bool:
    return phrases.is_measure(plain_name(series)) and describe_series(series) is not None


def _unnamed(series: Series, texts: list[str]) -> Descriptor:
    """A percentage is taken for a share, unless it is below zero or the chart speaks of growth."""
    changes = any(map(OF_CHANGE.search, texts)) and not any("share" in text.lower() for text in texts)
    is_share = series.unit.is_percent and not changes and not any(v and v < 0 for v in series.values[:SAMPLE])
    noun = "the share" if is_share else "the figure" if series.unit.is_percent else "the value"
    return Descriptor(Noun(noun, pronoun=True))


def plain_name(series: Series) -> str:
    """A series' name without its unit."""
    name = phrases.tidy(series.name.replace("_", " "))
    return without_unit(name) or name


def core_of(header: str, series: Series) -> str:
    """Heuristic 1: a header that is a noun phrase, and not just a unit or a name, is the core."""
    bare = without_unit(phrases.tidy(header.replace("_", " ")))
    text = bare if bare.isupper() and bare.lower() in lists.ABBREVIATED_MEASURES else read_title(bare).phrase
    text = EITHER_SIGN.sub("balance", text)
    head = phrases.head_of(text)
    if text.lower() in lists.EMPTY_HEADERS or text.lower() == series.unit.name.lower():
        return ""
    if VERB_AND_OBJECT.match(text):
        return ""
    if series.unit.is_percent and head in ("distribution", "breakdown"):
        return re.sub(rf"^(?:percent\w* )?{head}\b", "share", text)  # One bar is no distribution.
    if series.unit.scale > 1 and not series.unit.name and _is_one_person(text):
        text += "s"
    return (
        _counted(text, series)
        if phrases.is_measure(text) or phrases.is_noun(head) or phrases.is_plural(text)
        else ""
    )


def _is_one_person(text: str) -> bool:
    """A header may count people in the singular: "Subscriber in millions"."""
    return text.endswith(PEOPLE) and text.endswith(phrases.head_of(text))


def _counted(phrase: str, series: Series) -> str:
    """The unit goes in front of things that are counted: "stores" are "the number of stores"."""
    if phrases.is_measure(phrase) or not phrases.is_plural(phrase):
        return phrase
    if series.unit.name:
        return f"share of {phrase}" if series.unit.is_percent and " who " in phrase else phrase
    whole = series.unit.scale > 1 or all(
        value is None or value == abs(round(value)) for value in series.values
    )
    owned = re.fullmatch(r"(.+?)['’]s? (.+)", phrase)
    if whole and owned and owned[1].removeprefix("the ").lower() in lists.PLACES and " in " not in owned[2]:
        return f"number of {owned[2]} in {owned[1]}"
    if whole and owned and owned[1].lower() in lists.PLACES:
        return f"{phrases.possessive(owned[1])} number of {owned[2]}"
    if not whole or owned or phrase.startswith("the "):
        return phrase
    return re.sub(r"^((?:average|total) )?", r"\1number of ", phrase, count=1)


def _expands(title: Title, core: str, series: Series) -> bool:
    """Expansion: whether a higher level has a fuller phrase for the same quantity, or gives the only one."""
    phrase = title.phrase
    if not _is_usable(title):
        return False
    head = phrases.lemma(phrases.head_of(phrase))
    if not core:
        counted = _counted(phrase, series) != phrase
        return counted or (
            phrases.is_measure(phrase) and (head in lists.PERCENT_MEASURES or not series.unit.is_percent)
        )
    own, others = (
        set(re.findall(r"[a-z]+", text.lower())) for text in (COMPARISON.sub("", core), title.text)
    )
    if head == "share" and series.unit.is_percent and own <= others:
        return True
    if own <= {"change", "changes", "percent", "percentage"} and "inflation" in start_of(phrase).split():
        return True
    if (own & lists.DERIVING_WORDS) - others or (
        "per" in phrase.split() and "per" not in own and "per" not in series.unit.name
    ):
        return False
    if re.search(rf"['’]s? {re.escape(core)}$", phrase):
        return True
    counted_thing = core.rpartition("number of ")[2]
    if head in (phrases.lemma(phrases.head_of(core)), phrases.lemma(phrases.head_of(counted_thing))):
        return True
    if substance(phrase) == substance(core):
        return phrases.is_measure(phrase) or not phrases.is_measure(title.breakdown)  # Not "Teams by value".
    abbreviated = f"({phrases.head_of(core)})" in title.text.lower() and phrases.is_measure(phrase)
    return abbreviated or (head == "population" and bool(own & {"inhabitants", "residents", "people"}))


def _names_rows(title: Title, panel: Panel) -> bool:
    """Whether a title names the things shown, as "Rivers of Peru" and "Rivers by length" do, and no count."""
    listed = phrases.lemma(phrases.head_of(title.phrase)) == phrases.lemma(phrases.head_of(panel.labels.name))
    if phrases.is_measure(title.phrase):
        # Over bands of salary, the figures count people.
        return listed and panel.labels.type is LabelType.ORDINAL
    return listed or bool(title.measure) or (len(panel.plotted) > 1 and not panel.over_time)


def _names_series(title: Title, series: list[Series]) -> bool:
    """Whether a title lists the series, as "Bookings and revenue" does, and so is no one quantity."""
    start = start_of(title.phrase).lower()
    return sum(bool(each.name) and plain_name(each).lower() in start for each in series[:SAMPLE]) > 1


def _unbroken(title: Title, panel: Panel) -> Title:
    """The title without a closing "by organ", where that only says what the labels are."""
    phrase, by, what = title.phrase.rpartition(" by ")
    heads = (phrases.lemma(phrases.head_of(text)) for text in (what, panel.labels.name))
    if phrase.endswith("ed") or (phrase.rpartition(" ")[2] in lists.PARTICIPLES and phrases.is_plural(what)):
        return title  # "Damage caused by floods".
    _, within, place = what.partition(" in ")
    return replace(title, phrase=phrase + within + place) if by and len(set(heads)) == 1 else title


def _gloss(title: Title, core: str, series: Series, panel: Panel) -> str:
    """The header as a unit for the title's quantity, where it surely is one."""
    phrase = title.phrase
    if not _is_usable(title) or not phrases.is_measure(phrase):
        return ""
    head = phrases.lemma(phrases.head_of(phrase))
    start, per, rest = core.partition(" per ")
    things = start.removeprefix("number of ")
    if (
        per
        and " per " not in phrase
        and (head != "number" or shortest(phrase).endswith(shortest(start)))
        and (substance(phrase) == substance(start) or head in (phrases.head_of(start), "density"))
    ):
        return f"{things} per {rest}" if head == "density" else f"per {rest}"
    is_plain_rate = head == "rate" and " per " not in phrase and not OF_CHANGE.search(phrase)
    if per and is_plain_rate and phrases.is_plural(things) and not phrases.is_measure(things):
        return f"{things} per {rest}"  # A fertility rate, in "children per woman".
    if (counted := re.fullmatch(r"number of (\w+s(?: sold)?|people)", core)) and not series.unit.name:
        return counted[1] if head in lists.HEAD_COUNTS and " per " not in phrase else ""
    whole = WHOLE.fullmatch(core)
    if not whole or not series.unit.is_percent or head in ("change", "frequency", "growth", "number"):
        return ""
    # Among a survey's answers, usage is not "highest for “Never”".
    comparable = panel.over_time or title.breakdown or whole[1] == "GDP"
    return (
        core.partition(" ")[2].replace("of population", "of the population")
        if comparable and whole[1].lower() not in phrase.lower()
        else ""
    )


def _is_usable(title: Title) -> bool:
    phrase = title.phrase
    return bool(phrase) and not (
        title.names_a_set
        or SUPERLATIVE.search(start_of(phrase))
        or phrase.endswith(" leaders")  # "Games played leaders" are people, and no number of games.
        or len(phrase.split()) > LONGEST_SUBJECT
        or _joins_two(phrase)
    )


def _joins_two(phrase: str) -> bool:
    """ "Sales and profit" are two quantities, but "research and development spending" is one."""
    first, both, _ = start_of(phrase).partition(" and ")
    return bool(both) and (phrases.is_measure(first) or not phrases.is_measure(phrase))


def _specialised(core: str, titles: list[Title], panel: Panel) -> tuple[str, bool]:
    """Specialisation: the one proper name in the text, if it is not a bar's label, owns the core."""
    names = {title.name for title in titles if title.name}
    if len(names) != 1 or names & set(panel.labels.texts) or any(title.phrase for title in titles):
        return core, False
    name = names.pop()
    if not any(title.text == name or title.is_headline for title in titles):
        return core, False  # The title is quoted instead, and has the name in it.
    return f"{phrases.possessive(name)} {core}", all(title.text == name for title in titles)


def _detail(texts: list[str], notes: tuple[str, ...]) -> str:
    """Addition of detail: a short note whose mark follows the text that the descriptor came from."""
    marks = {mark for text in texts for mark in FOOTNOTE_MARK.findall(text)}
    for note in notes:
        mark = FOOTNOTE_MARK.match(note)
        if mark and mark[0] in marks and len(note.split()) <= LONGEST_DETAIL:
            return f" ({phrases.in_running_text(phrases.tidy(note)).rstrip('.')})"
    return ""


def _descriptor(full: str, core: str, covers: bool) -> Descriptor:
    short = SAID_ONCE.sub("", COMPARISON.sub("", core))
    if len(short.split()) > LONGEST_SHORT_FORM and " per " not in short:
        short = shortest(short)
    if len(full.split()) > LONGEST_SUBJECT + LONGEST_DETAIL:
        full, covers = short, False
    noun = Noun(
        phrases.definite(full),
        plural=phrases.is_plural(short if full.endswith(f"'s {short}") else full),
        short=phrases.definite(later_mention(short)),
        short_plural=phrases.is_plural(short),
        pronoun=True,
    )
    return Descriptor(noun, short, covers)
