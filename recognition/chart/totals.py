"""Find the rows and series that stand for all the others, so that they win no ranking and count once."""

import re
from dataclasses import replace

from recognition.chart.design import Channel, Kind
from recognition.chart.fields import Series
from recognition.chart.panel import Panel

_TOTAL = r"(?:grand |sub-? ?)?totals?|gesamt|insgesamt|totale|totaal|summe"
_AVERAGE = r"average|avg\.?|mean|median"
_EVERYONE = (
    "adults|ages|age groups|respondents|countries|regions|states|areas|industries"
    "|sectors|categories|groups|races|households|people"
    "|persons|users|students|items|types|products|workers|voters|genders|causes|teens|parents|americans"
)
_EVERYWHERE = "world|worldwide|global|nationwide"
# These names leave no doubt.
_PLAIN_NAME = re.compile(
    rf"(?:{_TOTAL}|{_AVERAGE}|sum|overall|all|all (?:\S+ )?(?:{_EVERYONE})|both sexes|in total"
    rf"|overall (?:total|{_EVERYWHERE}))"
    rf"(?: ?\(.*\))?:?|(?:{_TOTAL})(?:[,:]| for| of| all| -) .*"
    r"|[\[(]total[\])] .+"
    r"|(?!.*\b(?:of|in|to|below|above|than)\b).+[ ,(]total\)?:?"
    r"|(?!.*\b(?:of|in|to|on|below|above|than|moving|rolling|batting|point|industrial)\b)"
    r"(?:\S+ ){1,2}average(?: ?\(.*\))?"
    rf"|(?:national|global|world|worldwide|overall|total|u\.?s\.?|uk|eu\S*|oecd) (?:{_AVERAGE})"
)
# These are the whole among places, but are equals among a company's regions or a paper's sections.
_WHOLE_WORLD = re.compile(rf"{_EVERYWHERE}|(?:eu|oecd)[- ]?(?:\d\d)?(?: countries)?(?: ?\(.*\))?")
_FIRMS = re.compile(r"(?i)\b(compan|firm|brand|bank|insurer|lender|provider|retailer|operator|societ)")
_TOTAL_OF = re.compile(r"Total (?!other)[a-z]")  # Closing a list of rates: "Total enrolled".
_ANY = re.compile(r"Any (?!other|time)\w+")  # "Any pet", above the dogs and the cats.
# Beside India and Brazil alone, the EU is one more place.
_IN_THE_EU = re.compile(
    r"(?i)german|france|ital|spain|poland|netherlands|belgium|sweden|austria|ireland|euro area"
)
_EURO_AREA = re.compile(r"euro[- ]?(?:area|zone)(?:[- ]?\d\d)?(?: ?\(.*\))?")
# Among its own states, the United States is the whole.
_THE_US = re.compile(r"(?i)(?:the )?united states(?: of america)?|u\.?s\.?a?\.?")
_US_STATES = frozenset(
    {"Alabama", "Alaska", "California", "Florida", "Illinois", "Maryland", "Ohio", "Oregon", "Texas", "Utah"}
)
_FEW_MEMBERS = 3  # Enough to tell that a list is of one union's members.
# These may be a total or a name, as "Total Recall" is: the figures decide.
_UNCLEAR_NAME = re.compile(rf"\b(?:{_TOTAL}|all|overall|combined|sum|whole|entire|world|worldwide|global)\b")
_HINT = re.compile(
    r"tota|all|sum|gesamt|av[eg]|me[ad]|both|combined|whole|entire|world|global|nation|^eu|oecd", re.I
)

_REMAINDER = re.compile(
    r"(?i)(all )?others?\b(?! than)|rest of|remaining|miscellaneous|unknown|not (sure|stated)|don.t know"
    r"|none of|unidentified|undisclosed|unspecified"
)
_LONGEST_REMAINDER = 6  # Words.

# Parts are rounded before they are printed, so their sum may miss the total by a little.
_ROUNDING = 0.015
# With no hint in its name, a total needs an exact sum in so many places that chance is ruled out.
_EXACT, _LEAST_PARTS, _LEAST_PLACES = 1e-9, 3, 3


def is_total_name(text: str) -> bool:
    """Whether a label plainly names a total or an average of the others."""
    return bool(_HINT.search(text) and _PLAIN_NAME.fullmatch(text.lower()))


def is_remainder(name: str) -> bool:
    """Whether this is such as "Other", which does not compete with the rest."""
    return bool(_REMAINDER.match(name)) and len(name.split()) <= _LONGEST_REMAINDER


def with_totals(panel: Panel) -> Panel:
    """The panel with its total rows and total series marked."""
    on_axis = [i for i, series in enumerate(panel.series) if series.channel is Channel.POSITION]
    columns = [panel.series[i].values for i in on_axis]
    rows = _total_rows(panel, columns)
    totals = {on_axis[i] for i in _total_series([panel.series[i].name for i in on_axis], columns)}
    series = tuple(replace(s, is_total=True) if i in totals else s for i, s in enumerate(panel.series))
    return replace(panel, series=series, total_rows=panel.total_rows | rows)


def _total_rows(panel: Panel, columns: list[tuple[float | None, ...]]) -> frozenset[int]:
    texts = panel.labels.texts
    hinted = {row: texts[row].lower() for row in range(len(texts)) if _HINT.search(texts[row])}
    found = {row for row, name in hinted.items() if _PLAIN_NAME.fullmatch(name)}
    found -= {row for row in found if hinted[row] == "total" and _is_a_name(row, panel)}
    if "average" in hinted.values() and any(
        re.match(r"(below|above) average|good|poor", t, re.I) for t in texts
    ):
        found -= {row for row in found if hinted[row] == "average"}  # A step on a rating scale.
    # Among shares that add up to the whole, "World" is a genre or a section.
    are_shares = (
        panel.series[0].unit.is_percent and abs(sum(filter(None, columns[0])) - 100) < 2 if columns else False
    )
    if not are_shares and (not any(name.startswith("rest of") for name in hinted.values()) or len(texts) > 3):
        found |= {row for row, name in hinted.items() if _WHOLE_WORLD.fullmatch(name)}
    if _FIRMS.search(panel.labels.name):  # Among insurers, "Nationwide" is one of them.
        found -= {row for row in found if re.fullmatch(_EVERYWHERE, hinted[row]) and _is_a_name(row, panel)}
    eu_members = sum(bool(_IN_THE_EU.search(text)) for text in texts)
    if eu_members > _FEW_MEMBERS:
        found |= {row for row, name in hinted.items() if _EURO_AREA.fullmatch(name)}
    in_percent = all(series.unit.is_percent for series in panel.series)
    if in_percent and [row for row in hinted if _TOTAL_OF.match(texts[row])] == [len(texts) - 1]:
        found.add(len(texts) - 1)
    if len(_US_STATES.intersection(texts)) >= _FEW_MEMBERS and not eu_members:
        found |= {row for row, text in enumerate(texts) if _THE_US.fullmatch(text)}
    if _ANY.fullmatch(texts[0] if texts else "") and all(_is_greatest(column) for column in columns):
        found.add(0)
    if not eu_members:
        found -= {row for row in found if re.fullmatch(r"eu[- ]?\d*", texts[row].lower())}
    if len(found) * 2 > len(texts) or (len(texts) == 2 and not found):
        return frozenset()
    if panel.kind is Kind.SCATTER or panel.over_time:
        return frozenset(found | _spans_of_the_rest(panel))
    sums = [sum(v for row, v in enumerate(column) if v and row not in found) for column in columns]
    for row in {0, len(texts) - 1, *hinted} - found:
        pairs = [(v, total - v) for column, total in zip(columns, sums, strict=True) if (v := column[row])]
        if _adds_up(pairs, hinted.get(row, ""), parts=len(texts) - len(found) - 1):
            return frozenset({*found, row})
    return frozenset(found)


def _is_greatest(column: tuple[float | None, ...]) -> bool:
    return all((value or 0) < (column[0] or 0) for value in column[1:])


def _spans_of_the_rest(panel: Panel) -> set[int]:
    """The row for a whole period, such as "2015 to 2019" beside each of those years."""
    periods = panel.labels.periods
    if len(periods) < 4:
        return set()
    first, last = min(period.start for period in periods), max(period.end for period in periods)
    whole = {row for row, period in enumerate(periods) if (period.start, period.end) == (first, last)}
    return whole if len(whole) == 1 else set()


def _is_a_name(row: int, panel: Panel) -> bool:
    """Whether "Total" is an entity, as the oil company is: in mid-table, and smaller than another row.

    Among rates, though, the figure for everyone does lie in the middle.
    """
    if row in (0, len(panel) - 1) or any(_is_rate(series) for series in panel.series):
        return False
    return all((s.values[row] or 0) < max(value or 0 for value in s.values) for s in panel.series)


def _is_rate(series: Series) -> bool:
    fractional = any(value is not None and value % 1 for value in series.values)
    return series.unit.is_percent or (fractional and series.unit.scale == 1)


def _total_series(names: list[str], columns: list[tuple[float | None, ...]]) -> set[int]:
    found = {i for i, name in enumerate(names) if is_total_name(name) or _WHOLE_WORLD.fullmatch(name.lower())}
    if len(found) == len(names) or len(names) == 2:
        return set()  # Beside a single other series, a total is there to be compared with it.
    parts = [i for i in range(len(names)) if i not in found]
    if found or len(parts) < 3:
        return found
    sums = [sum(filter(None, row)) for row in zip(*columns, strict=True)]
    for index in {0, len(names) - 1, *(i for i in parts if _UNCLEAR_NAME.search(names[i].lower()))}:
        pairs = [(v, total - v) for v, total in zip(columns[index], sums, strict=True) if v]
        if _adds_up(pairs, names[index].lower(), parts=len(parts) - 1):
            return {index}
    return set()


def _adds_up(pairs: list[tuple[float, float]], name: str, parts: int) -> bool:
    """Whether each figure is the sum that it is paired with, as closely as its name requires."""
    named = bool(_UNCLEAR_NAME.search(name)) and not re.search(r"\b(other|others|rest|at all)\b", name)
    if not pairs or parts < 2 or (not named and (parts < _LEAST_PARTS or len(set(pairs)) < _LEAST_PLACES)):
        return False
    return all(
        abs(figure - total) <= abs(figure) * (_ROUNDING if named else _EXACT) for figure, total in pairs
    )
