"""Taking a title apart: the preprocessing of Demir et al. 2012, section 7.1.2."""

import re
from dataclasses import dataclass

from nlg.surface.naming import phrases
from nlg.surface.naming import vocabulary as lists
from recognition.chart.units import unit_from, without_unit

YEAR = r"(?:FY ?)?(?:1[6-9]|2[01])\d\d(?:[/–-]\d\d(?:\d\d)?)?"
MONTH = "|".join(f"{month}|{month[:3]}\\.?" for month in lists.MONTHS)
DATE_WORD = (
    rf"{YEAR}|{MONTH}|[QH][1-4]|FY|\d\d?(?:st|nd|rd|th)?|'\d\d|quarter|half|fiscal|financial|years?|season"
    r"|spring|summer|autumn|winter"
    r"|first|second|third|fourth|as of|from|between|in|for|of|the|to|and|up|during|until|through|since|[-–—&]"
    rf"|{YEAR}[-–](?:{YEAR}|[QH][1-4])"
)
CLOSING_DATES = re.compile(
    rf"[,:]?(?<!previous)(?<!last)(?<!prior)(?! \d\d? {YEAR})((?: \(?(?:{DATE_WORD}),?\)?)+)$"
)
UNIT_ASIDE = re.compile(
    r" ?\((?:in |per ?cent|[%$£€]|thousand|million|billion)[^)]*\)"
    r"|,? in (?:thousands|millions|billions|per ?cent|%)(?: of [\w. ]+)?(?=$|,)",
    re.IGNORECASE,
)
ABBREVIATION = re.compile(r" \([A-Z][A-Za-z.&]?[A-Z.&]{1,5}s?\)")
BREAKDOWN = re.compile(r"(,| [-–—])? (?:by|based on|ranked by) ([^,:]+)$", re.IGNORECASE)
TRAILING_NAME = re.compile(r" ([a-z]+) ((?:[A-Z][\w.]* ?){1,4}(?:(?<= )(?:games|matches))?)$")
LONG_NAME = re.compile(r"[A-Z][a-z]+(?: [A-Z][a-z]+)+")
NOT_ONE_PHRASE = re.compile(rf"[?!\"…]|(?<!of )“|[a-z]{{3}}\. [A-Z]|{YEAR}, |, (?:in|by|for|with|as) ")
SEPARATOR = re.compile(r": |(?<!\d) [-–—] | [-–—] (?!\d)")
SHARE_OPENING = re.compile(r"(?:%|per ?cent(?:age)?) (?:(?=who|saying)|of )", re.IGNORECASE)
SELECTION = re.compile(
    r"\b(top|leading|largest|biggest|highest|most|major|main|select(ed)?|leaders|best|worst)\b", re.IGNORECASE
)
FORECASTING = re.compile(
    r"\b(forecast|project(ed|ion)|expect(?!anc)|predict|outlook|plan(s|ned))", re.IGNORECASE
)
AMONG_OPENING = re.compile(r"^Among ([^,]+), (?:the )?(?:%|percent(?:age)?|share) (?=who )")
NAME_AND_COUNT = re.compile(r"((?:[A-Z][\w&]+ ){0,3}[A-Z][\w&]+) (number of [^:–—-]+)")
ON_YEAR = re.compile(r"(?i)\b(year|month|quarter) (?:on|over) \1\b")
STRAY_MEASURE = re.compile(r"^((?:Leading|Top) .* in (?:the )?[A-Z][\w.]*(?: [A-Z]\w*)*) (sales|revenue)$")
LONGEST_NAME = 5  # Words. Before a colon, anything longer is a topic and not an owner.


@dataclass(frozen=True)
class Title:
    """What one text level says."""

    text: str  # As written, tidied.
    phrase: str = ""  # As a noun phrase for running text, with no dates. "" for a headline or a question.
    dates: str = ""  # "in 2019", "from 2013 to 2017".
    breakdown: str = ""  # "age group" of "..., by age group".
    name: str = ""  # The proper name that it is about, if it has one.
    measure: str = ""  # A quantity that is only part of it: "revenue" of "Top firms, by revenue".

    @property
    def names_a_set(self) -> bool:
        """Whether it names the bars themselves: "most valuable brands", "cities with the most parks"."""
        first = self.phrase.removeprefix("the ").partition(" ")[0]
        ranked = first in lists.SUPERLATIVES or re.search(r" with (the )?(most|\w+est) ", self.phrase)
        return bool(ranked) and phrases.is_plural(self.phrase) and not phrases.is_measure(self.phrase)

    @property
    def ranks_things(self) -> bool:
        """Whether it is such as "Tennis players by number of titles"."""
        counts = self.breakdown.startswith("number of ")
        return bool((self.measure or counts) and self.breakdown) and phrases.is_plural(self.phrase)

    @property
    def is_selection(self) -> bool:
        """Whether the chart says that it shows only some of what there is."""
        return self.names_a_set or self.ranks_things or bool(SELECTION.search(self.text))

    @property
    def is_headline(self) -> bool:
        return not self.phrase and phrases.is_sentence(self.text)

    @property
    def asks_people(self) -> bool:
        """Whether it is a survey's question."""
        return self.text.endswith("?") and bool(re.search(r"\byour?\b", self.text, re.IGNORECASE))

    @property
    def reads_on(self) -> bool:
        """Whether its phrase is sure to read well after "a chart of", with nothing of note lost."""
        first = self.phrase.partition(" ")[0]
        settled = first.islower() or bool(self.name) or first.isupper() or first.endswith("'s")
        return settled and len(self.phrase.split()) > 1 and not phrases.is_measure(self.breakdown)

    @property
    def last_year(self) -> int | None:
        """The latest year that it dates the figures to, unless it calls them forecasts."""
        years = re.findall(r"(?<!\d)(?:1[6-9]|2[01])\d\d(?!\d)", self.text)
        return max(map(int, years)) if years and not FORECASTING.search(self.text) else None


def read_title(text: str) -> Title:
    text = phrases.tidy(text.replace("_", " "))
    rest = ABBREVIATION.sub("", UNIT_ASIDE.sub("", text)).strip().replace(", as a ", " as a ")
    if " in " in rest and unit_from(rest).name and rest.startswith(f"{without_unit(rest)} in "):
        rest = without_unit(rest)  # The unit is said with each value.
    rest = rest.replace(f" in {unit_from(rest).name} in ", " in ")
    rest = rest if rest.endswith(("U.S.", "Inc.", "Co.", "U.K.")) else rest.rstrip(".")
    rest = re.sub(r"(?<=\d{4})(?:- | -)(?=\d{4}|[A-Z])", " - ", rest)
    rest = re.sub(r"(?<= \d{4}) (?:forecast|projection)s?$", "", rest)
    rest = re.sub(r"(^N|: n)umbers of ", r"\1umber of ", rest)
    rest = ON_YEAR.sub(lambda words: words[0].replace(" ", "-"), rest)
    rest, late_dates = _split_dates(
        re.sub(r",? (?i:over time|(?<=, )(?:(?:semi-?)?annually|monthly|quarterly))$", "", rest)
    )
    rest = re.sub(r"(s| of [A-Z]\w+) (?:monthly|quarterly|annually)$", r"\1", rest) if late_dates else rest
    rest = STRAY_MEASURE.sub(r"\1, by \2", re.sub(r"(?<=[a-z]{4}) comparison$", "", rest))
    rest, breakdown = _split_breakdown(_linked(rest))
    breakdown, within, place = breakdown.partition(" in ")
    rest, dates = _split_dates(rest)
    rest = _linked(rest) + within + place
    rest = re.sub(
        r"(?i)^(percent(?:age)?) of (?=(?:change|growth|increase|decrease|decline)\b)", r"\1 ", rest
    )
    rest = AMONG_OPENING.sub(r"Share of \1 ", rest)
    phrase, name = _noun_phrase(
        SHARE_OPENING.sub(_as_share, rest, count=1) if SHARE_OPENING.match(rest) else rest
    )
    parts = (phrases.in_running_text(part) for part in (SEPARATOR.split(rest)[-1], breakdown))
    measure = next((part for part in parts if part != phrase and _is_short_measure(part)), "")
    return Title(text, phrase, dates or late_dates, breakdown, name, measure)


def _is_short_measure(text: str) -> bool:
    vague = (
        phrases.head_of(text) in lists.EMPTY_HEADERS - {"number"} or phrases.head_of(text) in lists.BREAKDOWNS
    )
    return len(text.split()) <= LONGEST_NAME and phrases.is_measure(text) and not vague


def _linked(text: str) -> str:
    """Put back the preposition that a terse title drops: "ticket price Chicago", "by type U.S."."""
    start, comma, place = text.rpartition(", ")
    if comma and place.lower() in lists.PLACES | lists.NAMES_WITH_THE and start.rpartition(" ")[2].islower():
        return f"{start} in {phrases.with_the(place)}"
    found = TRAILING_NAME.search(text)
    if not found or (found[1].endswith("ing") and found[1] not in lists.MEASURES) or " who " in text:
        return text
    before, name = found[1], found[2]
    if name.lower() in lists.PLACES | lists.NAMES_WITH_THE and (
        phrases.is_noun(before) or before == "capita"
    ):
        link = "in" if before not in lists.PREPOSITIONS | lists.NAME_CONNECTORS | lists.MODIFIERS else ""
    else:
        link = (
            "for"
            if phrases.lemma(before) in lists.MEASURES and not (name.isupper() and " " not in name)
            else ""
        )
    return f"{text[: found.start(2)]}{link} {phrases.with_the(name)}" if link else text


def _as_share(opening: re.Match[str]) -> str:
    return "Share of " if opening[0].lower().endswith("of ") else "Share "


def _split_dates(text: str) -> tuple[str, str]:
    found = CLOSING_DATES.search(text)
    if not found or not re.search(YEAR, found[1]):
        return text, ""
    dates = re.sub(r"[()]", "", found[1]).strip(" ,-–—")
    dates = re.sub(r"(?<=\d{4})[-–](?=\d{4})| [-–—] ", " to ", dates)
    if not re.match(r"(as of|up|during|from|between|in|for|until|through|since|to|of) ", dates):
        dates = f"{'from' if ' to ' in dates else 'in'} {dates}"
    return text[: found.start()], dates


def _split_breakdown(text: str) -> tuple[str, str]:
    found = BREAKDOWN.search(text)
    if not found:
        return text, ""
    head = phrases.lemma(phrases.head_of(found[2]))
    before = text[: found.start()].rpartition(" ")[2]
    # "Shipments by operating system", but not "land owned by farmers" or "spending by tourists".
    sorts = (
        found[2].islower()
        and not phrases.is_plural(found[2])
        and (phrases.is_measure(before) or (head in lists.ENTITIES and phrases.is_plural(before)))
    )
    sorts = sorts and not found[2].startswith(("the ", "a ", "an "))
    if before in lists.PARTICIPLES and not found[1] and phrases.is_plural(found[2]):
        return text, ""  # "Share held by vendors".
    if found[1] or sorts or re.fullmatch(YEAR, before) or head in lists.BREAKDOWNS or head in lists.MEASURES:
        return text[: found.start()].removesuffix(" ranked"), found[2]
    return text, ""


def _noun_phrase(text: str) -> tuple[str, str]:
    """The text as one noun phrase, and the name in it. "Netflix: net income" is "Netflix's net income"."""
    parts = [part for part in SEPARATOR.split(text) if part]
    if (counted := NAME_AND_COUNT.fullmatch(text)) and _is_owner(counted[1]):
        parts = [counted[1], counted[2]]
    elif len(parts) == 1:
        parts = _after_country(text) or parts
    if len(parts) == 2:
        left, right = parts
        if _is_owner(left) and _is_plain(right) and not phrases.is_topic(left):
            return _owned(left, phrases.in_running_text(right)), left
        if right.lower() in lists.PLACES | lists.NAMES_WITH_THE and _is_plain(left):
            return f"{phrases.in_running_text(left)} in {phrases.with_the(right)}", right
    if len(parts) != 1:
        return "", parts[0] if parts and _is_owner(parts[0]) else ""
    if _is_owner(text) and not any(
        phrases.is_noun(word) and word.lower() not in lists.PLACES | lists.NAMES_LIKE_WORDS
        for word in text.split()
    ):
        return "", text
    return (phrases.in_running_text(text) if _is_plain(text) else ""), ""


def _after_country(text: str) -> list[str]:
    """The two parts of such as "Sri Lanka urban population". "U.S." and "UK" read well where they stand."""
    found = re.fullmatch(r"((?:[A-Z][a-z]+ ){1,2})([a-z].*)", text)
    if not found or found[1].strip().lower() not in lists.COUNTRIES - lists.NAMES_LIKE_WORDS:
        return []
    opens = found[2].split()[0] not in lists.PREPOSITIONS | lists.NAME_CONNECTORS
    return [found[1].strip(), found[2]] if opens and phrases.is_measure(found[2]) else []


def _owned(owner: str, phrase: str) -> str:
    phrase = phrase.removeprefix("the ")
    if owner in phrase:
        return phrase
    if (other := LONG_NAME.search(phrase)) and other[0].lower() not in lists.PLACES | lists.NAMES_WITH_THE:
        return f"{phrase} ({owner})"  # The phrase has a nearer owner: a team, after its league.
    counts = re.match(
        r"(?:total |average |market )?(?:number|share|percentage|amount) of |most |leading ", phrase
    )
    if re.match(r"number of \w+ of ", phrase) and owner.lower() not in lists.PLACES:
        return f"{phrase} ({owner})"  # "Followers of luxury brands" are not Facebook's.
    if owner.lower() in lists.PLACES | lists.NAMES_WITH_THE and (counts or owner.endswith((".", "s"))):
        return f"{phrase} in {phrases.with_the(owner)}"
    return f"{phrases.possessive(owner)} {phrase}"


def _is_owner(text: str) -> bool:
    short = 0 < len(text.split()) <= LONGEST_NAME and not re.search(YEAR, text)
    return short and phrases.is_name(text) and not phrases.is_sentence(text)


def _is_plain(text: str) -> bool:
    """Whether text is a single noun phrase."""
    head = phrases.head_of(text)
    words = text.lower().split()
    loose_ends = lists.PREPOSITIONS | lists.AUXILIARIES | lists.RELATIVES | {"the", "past", "following"}
    if not words or words[0] in lists.PREPOSITIONS - {"per"} or words[-1] in loose_ends:
        return False
    if phrases.is_sentence(text) or NOT_ONE_PHRASE.search(text):
        return False
    return phrases.is_noun(head) or phrases.is_measure(text) or (head.isalpha() and head.endswith("s"))
