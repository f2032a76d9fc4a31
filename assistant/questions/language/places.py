"""Place names, so that "America" finds "United States" and a place that a chart lacks is noticed."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

_LONGEST_NAME = 5


def place_at(words: Sequence[str], at: int) -> tuple[int, frozenset[str]]:
    """How many words the place name that starts here has, or 0, and the places that it may mean."""
    names, initials, _ = _gazetteer()
    for length in range(min(_LONGEST_NAME, len(words) - at), 0, -1):
        name = " ".join(words[at : at + length]).lower().replace("'", "").replace("&", "and")
        places = names.get(name) or (
            names.get(name[:-1]) if name.endswith(("ans", "ons", "is", "des")) else None
        )
        if not places:
            continue
        after_the = at > 0 and words[at - 1].lower() == "the"
        if name not in initials or words[at].isupper() or after_the:
            return length, frozenset(places)
    return 0, frozenset()


def place_class(place: str) -> str:
    """Whether a place is among the "continents", "regions", "countries", "states" or "cities"."""
    return _gazetteer()[2][place]


def place_names() -> list[str]:
    """Every name of every place, in lower case."""
    return list(_gazetteer()[0])


@cache
def _gazetteer() -> tuple[dict[str, set[str]], set[str], dict[str, str]]:
    names: dict[str, set[str]] = {}
    initials, classes, heading = set(), {}, ""
    for line in Path(__file__).with_name("places.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith(("#", "[")):
            heading = line.strip("[]")
            continue
        for place in line.split("; "):
            usual = place.partition(",")[0]
            classes[usual] = heading
            for name in place.split(", "):
                key = re.sub("-", " ", name.lower().replace("'", ""))
                names.setdefault(key, set()).add(usual)
                # Two letters can be a word too ("us", "oh"), though "uk" never is.
                if name.isupper() and len(name) == 2 and name not in ("UK", "EU", "NZ", "NY"):
                    initials.add(key)
    return names, initials, classes
