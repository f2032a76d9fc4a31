"""The ways in which a chart's cells differ: by label, series, panel, attribute or calendar period."""

import calendar
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import pairwise

from assistant.questions.language.cues import Cue
from assistant.questions.language.lexicon import word_list
from assistant.questions.language.places import place_class
from assistant.questions.language.words import split_words
from nlg.content.answers.terms import Facet, Pick
from recognition.chart import Colour, Grain, Period, Point

_SAMPLE = 30  # Labels that are read to tell what sort of thing they name.
_MOST = 0.4  # Lists of places often hold blocs and regions that the gazetteer lacks.
_AGE = re.compile(r"\d.*(year|yr|old|\+|over|-|–| to )|under \d|\bage", re.I)
_PLACE_NOUNS = {"continents": "continent", "countries": "country", "states": "state", "cities": "city"}

# The name of the calendar period that holds a day, and where it sorts.
CALENDAR: dict[str, Callable[[date], tuple[int, str]]] = {
    "month": lambda day: (day.year * 12 + day.month, f"{calendar.month_name[day.month]} {day.year}"),
    "month of the year": lambda day: (day.month, calendar.month_name[day.month]),
    "quarter": lambda day: (day.year * 4 + (day.month - 1) // 3, f"Q{(day.month + 2) // 3} {day.year}"),
    "quarter of the year": lambda day: ((day.month + 2) // 3, f"Q{(day.month + 2) // 3}"),
    "day of the week": lambda day: (day.weekday(), calendar.day_name[day.weekday()]),
    "year": lambda day: (day.year, str(day.year)),
    "decade": lambda day: (day.year // 10, f"{day.year // 10 * 10}s"),
    "century": lambda day: (day.year // 100, f"{day.year // 100 * 100}s"),
}


@dataclass(eq=False)
class Dimension:
    """A facet with its members. Members of a time facet are numbered in time order."""

    facet: Facet
    title: str  # As the chart heads it.
    names: Sequence[str]
    at: Sequence[Sequence[int]]  # For each panel, the member at each index along the facet, or -1.
    periods: Sequence[Period] = ()
    ordered: bool = False
    totals: frozenset[int] = frozenset()
    colours: dict[int, Colour] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.names)

    def member(self, point: Point) -> int:
        return self.at[point.panel][point[self.facet.along]]

    def pick(self, member: int) -> Pick:
        return Pick(self.facet, frozenset([member]), self.names[member])

    def run(self, first: int, last: int) -> Pick:
        """The members from one to another."""
        until = self.names[last] if last > first else ""
        return Pick(self.facet, frozenset(range(first, last + 1)), self.names[first], until)

    @cached_property
    def starts(self) -> list[date]:
        return [period.start for period in self.periods]

    @cached_property
    def grain(self) -> Grain | None:
        """How far apart the periods are. Dates a week or a month apart stand for weeks or months."""
        if not self.periods:
            return None
        grain, starts = self.periods[0].grain, self.starts[:_SAMPLE]
        steps = Counter((b - a).days for a, b in pairwise(starts))
        step = steps.most_common(1)[0][0] if steps else 0
        if grain is Grain.DAY and step == 7:
            return Grain.WEEK
        if grain in (Grain.DAY, Grain.MONTH) and step in (365, 366):
            return Grain.YEAR
        return Grain.MONTH if grain is Grain.DAY and 28 <= step <= 31 else grain

    @cached_property
    def sort(self) -> Cue | None:
        """Whether the members are places, genders or ages."""
        return sort_of(self.names)[0] if not self.periods else None

    @cached_property
    def remainders(self) -> list[int]:
        """The members that gather up what is left: "Other", "Rest of Europe"."""
        firsts = (name.lower().removeprefix("all ").partition(" ")[0] for name in self.names)
        return [member for member, first in enumerate(firsts) if first in word_list("remainders")]

    @cached_property
    def numbers(self) -> list[float]:
        """Where each member starts, if all are numbers or bands of numbers, in rising order."""
        found = [re.match(r"(under |<)?\D{0,6}?(-?\d+(?:\.\d+)?)", name, re.I) for name in self.names]
        starts = [0.0 if match[1] else float(match[2]) for match in found if match]
        return starts if len(starts) == len(self) > 2 and starts == sorted(set(starts)) else []


def sort_of(names: Sequence[str]) -> tuple[Cue | None, str]:
    """The sort of thing that labels name, and a noun for one of them."""
    sample = [split_words(name) for name in names[:_SAMPLE]]
    places = [min(word.places) for words in sample if len(words) <= 4 for word in words[:2] if word.places]
    if places and len(places) >= _MOST * len(sample):
        commonest, count = Counter(map(place_class, places)).most_common(1)[0]
        mostly = count >= 2 * _MOST * len(sample)
        return Cue.PLACE_NOUN, _PLACE_NOUNS.get(commonest, "region") if mostly else "place"
    if sum(any(word.text in word_list("genders") for word in words) for words in sample) > _MOST * len(
        sample
    ):
        return Cue.GENDER_NOUN, "group"
    if sum(bool(_AGE.search(name)) for name in names[:_SAMPLE]) > _MOST * len(sample):
        return Cue.AGE_NOUN, "group"
    return None, ""
