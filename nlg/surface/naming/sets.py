"""A name for a set of labels: "countries", "age groups" (Demir et al. 2012, section 7.2)."""

import re
from collections.abc import Callable, Iterable, Sequence

from nlg.content.arithmetic import typical_grain
from nlg.surface.grammar import entry
from nlg.surface.naming import phrases
from nlg.surface.naming import vocabulary as lists
from nlg.surface.naming.labels import MONTH_NAMES, SAMPLE, counted_by
from nlg.surface.naming.titles import Title
from recognition.chart import Grain, Kind, Panel
from recognition.chart.dates import parse_period
from recognition.chart.totals import is_remainder
from recognition.chart.units import unit_from

GRAIN_NOUNS = {None: "date", Grain.MOMENT: "reading", Grain.HALF: "half-year", Grain.SPAN: "period"}
AGE_BAND = re.compile(r"\d.*\b(?:years? old|older|younger)\b|\bage[sd]?\b|\d years ?\+")
AGED = re.compile(r"\b(?:children|adolescents|teenagers|teens|youths?)\b", re.IGNORECASE)
BAND_OF_YEARS = re.compile(r"\d\d? ?(?:[-–]|to) ?\d\d? years")
RANGE = re.compile(r"\d ?(?:[-–+]|to |and |or )|(?:under|over|[<>]) ?\d")
BAND = re.compile(r"\d[km]?(?: \w+)? ?(?:[-–+]|to |and |or )|(?:under|over|than|up to|[<>]) ?\W?\d")
THE_DISTRICT = re.compile(r"(?i:columbia)|\bD\.? ?C\b")
SORTS_OF = frozenset({"cause", "method", "place", "reason"})
MOSTLY = 0.7

LABEL_SETS: dict[str, Callable[[str], bool]] = {
    "country": lambda label: label in lists.COUNTRIES,
    "state": lambda label: label in lists.US_STATES,
    "region": lambda label: label in lists.REGIONS,
    "month": lambda label: (
        label[:3] in MONTH_NAMES and MONTH_NAMES[label[:3]].lower().startswith(label.rstrip("."))
    ),
    "day": lambda label: label in lists.WEEKDAYS,
    "quarter": lambda label: label in ("q1", "q2", "q3", "q4"),
    "age group": lambda label: bool(AGE_BAND.search(label)),
}


def label_noun(panel: Panel, title: Title) -> str:
    """What each label is, in the singular: "year", "country", "age group"."""
    if panel.over_time and panel.labels.periods:
        mixed = len({period.grain for period in panel.labels.periods[:SAMPLE]}) > 1
        grain = Grain.SPAN if mixed else typical_grain(panel)
        if grain is Grain.SEASON and "season" not in f"{panel.labels.name} {title.text}".lower():
            return "year"  # 2018/19 may as well be a fiscal or a school year.
        return GRAIN_NOUNS.get(grain) or str(grain)
    named_set = phrases.head_of(title.phrase) if title.names_a_set or title.ranks_things else ""
    of_rows = len(panel.plotted) == 1 or _dated_noun(panel) or title.breakdown in panel.labels.name.lower()
    breakdown = title.breakdown if of_rows else ""
    if any(
        breakdown and phrases.head_of(breakdown) in series.name.lower().split() for series in panel.series
    ):
        breakdown = ""  # "By viewers" says what is counted, and not what each bar is.
    if (
        phrases.is_plural(breakdown)
        and phrases.lemma(phrases.head_of(breakdown)) not in lists.BREAKDOWNS | lists.ENTITIES
    ):
        breakdown = ""  # Likewise "by followers".
    headers = (breakdown, named_set, panel.labels.name, panel.label_axis.title)
    fallback = "point" if panel.kind is Kind.SCATTER else "answer" if title.asks_people else "category"
    noun = _noun_for(panel.labels.texts, headers, title)
    # With several series, it is as often the series that are the responses.
    return fallback if not noun or (noun == "response" and len(panel.plotted) > 1) else noun


def counting_noun(panel: Panel, noun: str) -> str:
    """The noun for counting all the labels. "Other" is not one of "10 countries"."""
    fits_all = (
        panel.over_time
        or noun in ("answer", "group", "reason", "response")
        or not any(
            is_remainder(text) or text.startswith(("I ", "None")) for text in panel.labels.texts[-SAMPLE:]
        )
    )
    if noun == "state" and any(map(THE_DISTRICT.search, panel.labels.texts[: 2 * SAMPLE])):
        noun = "place"  # There are not 51 states.
    # Rows for "Birds" and "Fishes" are not one species each.
    names = [series.name.lower() for series in panel.series[:1]]
    counted = any((noun in name and "number of" in name) or name.startswith(f"{noun}s") for name in names)
    counted = counted or bool(counted_by(panel.labels.texts, panel.labels.name))
    repeated = len(set(panel.labels.texts[:SAMPLE])) < len(panel.labels.texts[:SAMPLE])
    return noun if fits_all and (panel.over_time or not (counted or repeated)) else "category"


def series_noun(panel: Panel, title: Title) -> str:
    """What each series is: "region", "year", or just "series"."""
    names = [panel.series[index].name for index in panel.plotted]
    headers = (title.breakdown if panel.over_time else "", panel.series_title)
    return _dated_noun(panel) or _noun_for(names, headers, title) or "series"


def are_bands(texts: Sequence[str]) -> bool:
    """Whether labels are such as "Under $50K" and "10 to 24"."""
    return _mostly(BAND.search, [text.lower() for text in texts[:SAMPLE]])


def _dated_noun(panel: Panel) -> str:
    names = [phrases.tidy(panel.series[index].name) for index in panel.plotted[:SAMPLE]]
    periods = [parse_period(name) if re.search(r"\d", name) else None for name in names]
    grains = {period.grain if period else None for period in periods}
    if len(grains) != 1 or (grain := grains.pop()) is None:
        return ""
    return "date" if grain is Grain.DAY else GRAIN_NOUNS.get(grain, grain.value)


def _noun_for(texts: Sequence[str], headers: Iterable[str], title: Title) -> str:
    sample = [phrases.tidy(text).lower() for text in texts[:SAMPLE]]
    for noun, fits in LABEL_SETS.items():
        if _mostly(fits, sample):
            return noun
    if _mostly(lambda label: RANGE.search(label) or AGE_BAND.search(label), sample) and re.search(
        r"\bages?\b", title.text.lower()
    ):
        return "age group"
    if AGED.search(title.text) and _mostly(BAND_OF_YEARS.fullmatch, sample):
        return "age group"
    nouns = (_set_noun(header) for header in headers if _may_name_a_set(header))
    return next((noun for noun in nouns if noun and _could_be(noun, sample)), "")


def _may_name_a_set(header: str) -> bool:
    """ "By revenue" gives the order of the bars, not what they are."""
    if unit_from(header).name not in ("", "years"):
        return False
    return not phrases.is_measure(header) or phrases.lemma(phrases.head_of(header)) in (
        "age",
        "area",
        "generation",
        "market",
        "product",
    )


def _mostly(fits: Callable[[str], object], sample: list[str]) -> bool:
    return sum(bool(fits(label)) for label in sample) >= MOSTLY * len(sample) > 0


def _set_noun(header: str) -> str:
    """The singular common noun that a header gives for the things under it, or ""."""
    text = re.sub(r"\s*\bnames?( of)?\b", "", phrases.tidy(header.replace("_", " ")).lower()).strip()
    words = phrases.up_to_head(text)
    if not words or re.search(r"[/&,]| and | or ", text) or phrases.is_sentence(text):
        return ""
    head = phrases.lemma(words[-1])
    if " of " in text and head not in lists.BREAKDOWNS | lists.ENTITIES | lists.KINDS_OF | SORTS_OF:
        return ""  # "Lord of the Rings film" names no lords.
    if head == "age":
        return "age group"
    if not entry(head) and (doer := re.fullmatch(r"([a-z]{4,}er|app|website)s?", head)):
        return doer[1]  # The lexicon lacks such as "goalscorer".
    if head in lists.EMPTY_HEADERS | lists.VAGUE_SETS or entry(head).get("N", {}).get("cnt") not in (
        "yes",
        "both",
    ):
        return ""
    if head not in lists.KINDS_OF:
        return head
    return (
        f"{words[-2]} {head}"
        if len(words) > 1 and words[-2].isalpha() and words[-2] not in lists.MODIFIERS
        else head
        if head == "group"
        else ""
    )


def _could_be(noun: str, labels: list[str]) -> bool:
    """Headers are often left over from another table: "Month" above a list of supermarkets."""
    if noun in lists.TIME_NOUNS:
        return all(
            re.fullmatch(rf"(?:{noun} )?\W*\d[\W\d]*(?:st|nd|rd|th)?(?: {noun})?", label) for label in labels
        )
    if noun == "age group":
        return any(re.search(r"\d", label) for label in labels)
    if noun == "country":
        return sum(label in lists.COUNTRIES for label in labels) >= len(labels) / 3
    examples = lists.EXAMPLES.get(noun)
    return examples is None or any(word in examples for label in labels for word in re.findall(r"\w+", label))
