"""Saying one label, and naming the set of them (Demir et al. 2012, section 7.2)."""

import re
from collections.abc import Callable

from nlg.surface.grammar import entry, singular_of
from nlg.surface.naming import phrases
from nlg.surface.naming import vocabulary as lists
from nlg.surface.naming.titles import Title
from recognition.chart import Grain, Kind, Panel, Period

GRAIN_NOUNS = {Grain.MOMENT: "reading", Grain.HALF: "half-year", Grain.SPAN: "period"}
ISO_DATE = re.compile(r"(\d{4})-(0[1-9]|1[0-2])(?:-(\d\d))?(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.0+)?Z?)?")
SHORT_YEAR = re.compile(r"(?<!\w)['’‘](\d\d)\b")
AGE_BAND = re.compile(r"\d.*\b(?:years?|yrs|older|over)\b|\bage[sd]?\b", re.IGNORECASE)
MONTH_NAMES = {month[:3].lower(): month for month in lists.MONTHS}
MONTH_WORD = re.compile(rf"\b({'|'.join(MONTH_NAMES)}|sept)\b\.?", re.IGNORECASE)
LONGEST_BARE_LABEL = 6  # Words. A longer label needs quotation marks to show where it ends.
LONGEST_LABEL = 30  # Words. More is a paragraph in a cell.
SAMPLE = 50  # Labels enough to tell what they are.
MOSTLY = 0.7

LABEL_SETS: dict[str, Callable[[str], bool]] = {
    "country": lambda label: label in lists.COUNTRIES,
    "state": lambda label: label in lists.US_STATES,
    "region": lambda label: label in lists.REGIONS,
    "month": lambda label: (
        label[:3] in MONTH_NAMES and MONTH_NAMES[label[:3]].lower().startswith(label.rstrip("."))
    ),
    "day": lambda label: label in lists.WEEKDAYS,
    "age group": lambda label: bool(AGE_BAND.search(label)),
}


def as_name(text: str) -> str:
    """A label or series name for running text. Its letters never change; a phrase gets quotation marks."""
    name = phrases.tidy(text) or text.strip()
    if not name:
        return "an unnamed entry"
    return in_quotes(name) if _needs_quotes(name) else phrases.with_the(name)


def in_quotes(text: str) -> str:
    """Text in quotation marks, cut short if it is a whole paragraph."""
    words = phrases.tidy(text).split()
    quoted = " ".join(words[:LONGEST_LABEL]) + "…" * (len(words) > LONGEST_LABEL)
    return f"“{re.sub(r'(?<=[a-z]{2})[.]$', '', quoted)}”"


def is_plural_name(name: str) -> bool:
    """Whether a label takes a plural verb, as "Women" does and "General Motors" and "Wales" do not."""
    if name.startswith("“") or name.removeprefix("the ").lower() in lists.PLACES | lists.NAMES_LIKE_WORDS:
        return False
    words = phrases.up_to_head(name)
    everyday = len(words) == 1 or words[-1].islower()
    return bool(words) and everyday and name[0].isalpha() and singular_of(words[-1].lower()) is not None


def as_time(text: str, period: Period, *, literal: bool) -> str:
    """A time label for running text. Unless `literal`, "Jan '19" is spelled out as "January 2019"."""
    text = phrases.tidy(text)
    if iso := ISO_DATE.fullmatch(text):
        year, month, day, clock, seconds = iso.groups()
        whole = f"{lists.MONTHS[int(month) - 1]} {year}"
        if not literal and period.grain is Grain.YEAR:
            return year
        if not day or (not literal and period.grain is Grain.MONTH):
            return whole
        timed = clock and (period.grain is Grain.MOMENT or clock != "00:00")
        hour = f" at {clock}{seconds if seconds not in (None, ':00') else ''}" if timed else ""
        return f"{int(day)} {whole}{hour}"
    if literal:
        return text
    years = {f"{day.year % 100:02}": str(day.year) for day in (period.start, period.end)}
    return spell_months(SHORT_YEAR.sub(lambda short: years.get(short[1], short[0]), text))


def spell_months(text: str) -> str:
    return MONTH_WORD.sub(lambda month: MONTH_NAMES[month[1][:3].lower()], text)


def label_noun(panel: Panel, title: Title) -> str:
    """What each label is, in the singular: "year", "country", "age group"."""
    if panel.over_time and panel.labels.periods:
        grain = panel.labels.periods[0].grain
        return GRAIN_NOUNS.get(grain, grain.value)
    sample = [phrases.tidy(text).lower() for text in panel.labels.texts[:SAMPLE]]
    for noun, fits in LABEL_SETS.items():
        if sum(map(fits, sample)) >= MOSTLY * len(sample) > 0:
            return noun
    named_set = phrases.head_of(title.phrase) if title.names_a_set else ""
    breakdown = title.breakdown if len(panel.plotted) == 1 and not phrases.is_measure(title.breakdown) else ""
    for text in (named_set, breakdown, panel.labels.name, panel.label_axis.title):
        if (noun := set_noun(text)) and _could_be(noun, sample):
            return noun
    return "point" if panel.kind is Kind.SCATTER else "category"


def set_noun(header: str) -> str:
    """The singular common noun that a header gives for the things under it, or ""."""
    text = re.sub(r"\s*\bnames?( of)?\b", "", phrases.tidy(header.replace("_", " ")).lower()).strip()
    words = phrases.up_to_head(text)
    if not words or re.search(r"[/&]| and | or ", text) or phrases.is_sentence(text):
        return ""
    head = phrases.lemma(words[-1])
    if head in ("age", "income", "size"):
        return f"{head} group"
    if head in lists.EMPTY_HEADERS or entry(head).get("N", {}).get("cnt") not in ("yes", "both"):
        return ""
    return f"{words[-2]} {head}" if head == "group" and len(words) > 1 else head


def _could_be(noun: str, labels: list[str]) -> bool:
    """Headers are often left over from another table: "Month" above a list of supermarkets."""
    if noun in lists.TIME_NOUNS:
        return all(re.search(r"\d", label) and len(label.split()) <= 2 for label in labels)
    if noun == "country":
        return any(label in lists.COUNTRIES for label in labels)
    if noun == "race":
        return any(race in label for label in labels for race in lists.RACES)
    return True


def _needs_quotes(name: str) -> bool:
    outside_brackets = re.sub(r"\(.*?\)", "", name)
    words = outside_brackets.split()
    if not words or name.startswith(("“", '"')) or name.lower() in lists.PLACES:
        return False
    if (
        len(words) > LONGEST_BARE_LABEL
        or re.search(r"[,;:] |[?!]$", outside_brackets)
        or phrases.is_sentence(name)
    ):
        return True
    # "Agree", "Very likely" and "Never" cannot be subjects as they stand.
    first, last = entry(words[0].lower()), entry(words[-1].lower())
    plain = len(words) == 1 or words[-1].islower()
    no_noun = bool(last) and "N" not in last
    opens_oddly = len(words) > 1 and words[1].islower() and ("P" in first or first.keys() - {"ldv"} == {"V"})
    return (
        plain
        and name[0].isalpha()
        and (no_noun or opens_oddly or name.lower() in ("other", "others", "none", "both"))
    )
