"""Saying one label in running text."""

import re
from collections.abc import Sequence

from nlg.surface.grammar import entry, singular_of
from nlg.surface.naming import phrases
from nlg.surface.naming import vocabulary as lists
from recognition.chart import Grain, Period
from recognition.chart.units import unit_from

ISO_DATE = re.compile(r"(\d{4})-(0[1-9]|1[0-2])(?:-(\d\d))?(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.0+)?Z?)?")
SHORT_YEAR = re.compile(r"(?<!\w)['’‘´`](\d\d)\b")
OWN_PREPOSITION = re.compile(r"^(?:by|in|on|at|as of|as at) (?=.*\d)", re.IGNORECASE)
MONTH_NAMES = {month[:3].lower(): month for month in lists.MONTHS}
MONTH_WORD = re.compile(rf"\b({'|'.join(MONTH_NAMES)}|sept)\b\.?", re.IGNORECASE)
OPENS_NO_NAME = frozenset(
    {"After", "Before", "By", "For", "From", "In", "Inside", "Outside", "With", "Without"}
)
BARE_RANGE = re.compile(
    r"[\d,]+(?:\.\d)? ?(?:\+|(?:[-–]|to) ?[\d,]+(?:\.\d)?|(?:and|or) (?:over|older|under|younger|more))"
    r"|(?:[Ll]ess than|[Mm]ore than|[Uu]nder|[Oo]ver) [\d,]+"
)
SPAN_OF_NUMBERS = re.compile(r"^\W?\d[\d,.]* (?:to|-) \W?\d[\d,.]*$|^(?:Up to|Under|Over) \W?\d")
OPENS_A_PHRASE = re.compile(r"An?|Never|Not|Somewhat|Very|[A-Z][a-z]{2,}ing")
LONGEST_BARE_LABEL = 6  # Words. A longer label needs quotation marks to show where it ends.
LONGEST_LABEL = 30  # Words. More is a paragraph in a cell.
SAMPLE = 50  # Labels enough to tell what they are.
MANY_PHRASES = 0.4  # With this share of the labels in quotation marks, the rest would look odd without.


def as_name(text: str) -> str:
    """A label or series name for running text. Its letters never change; a phrase gets quotation marks."""
    name = phrases.tidy(text) or text.strip()
    if not name:
        return "an unnamed entry"
    return in_quotes(name) if _needs_quotes(name) else phrases.with_the(name)


def are_phrases(texts: Sequence[str], *, alike: bool = False) -> bool:
    """Whether so many labels need quotation marks that all should have them. If `alike`, one is enough."""
    sample = [phrases.tidy(text) for text in texts[:SAMPLE]]
    return sum(map(_needs_quotes, sample)) >= (1 if alike else max(2, MANY_PHRASES * len(sample)))


def as_ages(text: str) -> str:
    """ "ages 15-64" for "15-64 years", or "" if it is no plain band of ages."""
    band = re.sub(r" years?(?: old\b)?", "", phrases.tidy(text)).replace(" - ", "-").replace(" +", "+")
    if re.fullmatch(r"(?:[Uu]nder|[Oo]ver) \d+", band):
        return f"ages {band.lower()}"
    is_band = BARE_RANGE.fullmatch(band) or re.fullmatch(r"\d+ and \d+", band)
    return f"ages {band}" if is_band and band[0].isdigit() else ""


def as_band(text: str, header: str) -> str:
    """A bare range with what its header counts or measures in: "1-100 followers". Otherwise ""."""
    if not BARE_RANGE.fullmatch(text):
        return ""
    counted, unit = re.fullmatch(r"number of ([a-z]+s)", header.lower()), unit_from(header)
    noun = counted[1] if counted else unit.name if unit.scale == 1 else ""
    return noun and as_count(text, noun)


def counted_by(texts: Sequence[str], header: str) -> str:
    """What labels such as "1", "2" and "3 or more" count, if their header says: "sessions". Otherwise ""."""
    things = header.lower().removeprefix("number of ")
    banded = [text for text in texts[:SAMPLE] if not text.isdigit()]
    # With no band and no "number of", they may be names: "Bus routes".
    are_counts = all(map(BARE_RANGE.fullmatch, banded)) and (bool(banded) or things != header.lower())
    noun = things.rpartition(" ")[2]
    return noun if are_counts and singular_of(noun) and " of " not in things and noun != "ages" else ""


def as_count(text: str, things: str) -> str:
    """ "1 session", "2 to 4 sessions", "5 or more sessions"."""
    band = re.sub(r"(?:and|or) (?:over|more)$", "or more", text.lower())
    return f"{band} {singular_of(things) if text == '1' else things}"


def as_sex(text: str, texts: Sequence[str]) -> str:
    """ "females" for "Female" beside "Male". Otherwise ""."""
    sexes = {"male", "female"}
    return f"{text.lower()}s" if text.lower() in sexes <= {each.lower() for each in texts[:SAMPLE]} else ""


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
    if (iso := ISO_DATE.fullmatch(text)) and period.grain not in (Grain.SEASON, Grain.SPAN):
        year, month, day, clock, seconds = iso.groups()
        whole = f"{lists.MONTHS[int(month) - 1]} {year}"
        if not literal and period.grain is Grain.YEAR:
            return year
        if not day or (not literal and period.grain is Grain.MONTH):
            return whole
        timed = clock and (period.grain is Grain.MOMENT or clock != "00:00")
        hour = f" at {clock}{seconds if seconds not in (None, ':00') else ''}" if timed else ""
        return f"{int(day)} {whole}{hour}"
    if literal and len(text) > 1:
        return text
    text = OWN_PREPOSITION.sub("", text)
    if period.grain is Grain.MONTH and re.fullmatch(
        r"[A-Za-z]+\.?[ /'-]+\d\d( \([a-z]\))?|\d\d?[/.-]\d+|\d+[ /.M-]+\d\d?", text
    ):
        return f"{lists.MONTHS[period.start.month - 1]} {period.start.year}"
    if re.fullmatch(r"['’]?\d\d?(/['’]?\d\d)?", text) and period.grain in (Grain.YEAR, Grain.SEASON):
        return f"{period.start.year}/{text[-2:]}" if "/" in text else str(period.start.year)
    text = (
        re.sub(r"^(\d{4}) ([A-Z][a-z]+(?: [A-Z][a-z]+)*)$", r"\1 (\2)", text)
        if period.grain is Grain.YEAR
        else text
    )
    text = re.sub(r"(?<=\d) -(?=[A-Z])", " to ", text)
    text = re.sub(r"^([QH][1-4]) (\d\d)$", r"\1 '\2", text)
    years = {f"{day.year % 100:02}": str(day.year) for day in (period.start, period.end)}
    return spell_months(SHORT_YEAR.sub(lambda short: years.get(short[1], short[0]), text))


def spell_months(text: str) -> str:
    return MONTH_WORD.sub(lambda month: MONTH_NAMES[month[1][:3].lower()], text)


def _needs_quotes(name: str) -> bool:
    outside_brackets = re.sub(r"\(.*?\)", "", name)
    words = outside_brackets.split()
    if not words or len(name) == 1 or name.startswith(("“", '"')) or name.lower() in lists.PLACES:
        return False
    if (
        ((words[0] in lists.PREPOSITIONS | {"up"} or words[0] in OPENS_NO_NAME) and words[1:])
        or "(e.g." in name
        or " than " in name
    ):
        return True
    if words[1:] and words[1].islower() and OPENS_A_PHRASE.fullmatch(words[0] + " and" * (words[1] == "and")):
        return len(words) > 2 or not words[0].endswith("ing")  # "Operating income" is a noun phrase.
    if SPAN_OF_NUMBERS.search(name) or re.match(r"[\d.–-]+% of \w+ ", name):
        return True  # Or it runs into the values on either side.
    capitals = all(word[0].isupper() and word.isalpha() for word in words[1:])
    if len(words) <= LONGEST_BARE_LABEL and capitals and words[1:]:
        return "," in outside_brackets  # A name, however like a sentence: "Pete Rose".
    if (
        len(words) > LONGEST_BARE_LABEL
        or re.search(r"[,;:] |[?!]$", outside_brackets)
        or phrases.is_sentence(name)
    ):
        return True
    # "Agree", "Very likely" and "Never" cannot be subjects as they stand.
    first, last = entry(words[0].lower()), entry(words[-1].lower())
    if len(words) == 1 and last.keys() - {"ldv"} == {"V"} and name.lower() not in lists.HEADLINE_VERBS:
        return False  # "Peter" is a verb too.
    plain = len(words) == 1 or words[-1].islower()
    no_noun = bool(last) and "N" not in last and (len(words) > 1 or last.keys() - {"ldv"} != {"A"})
    opens_oddly = (
        len(words) > 1
        and words[1].islower()
        and ("P" in first or words[1] == "than" or first.keys() - {"ldv"} == {"V"})
    )
    return (
        plain
        and name[0].isalpha()
        and (no_noun or opens_oddly or name.lower() in ("other", "others", "none", "both"))
    )
