"""Words for the members that a question picks, and for the figures that it finds."""

from collections.abc import Sequence

from nlg.content.answers.terms import Along, Pick
from nlg.content.answers.working import Figure, Style, Worked
from nlg.surface import numbers
from nlg.surface.naming.labels import as_time
from nlg.surface.words import Words
from recognition.chart import Grain
from recognition.chart.dates import parse_period

_WITHIN = ("continent", "region", "month")


def name(pick: Pick, words: Words) -> str:
    """ "France", "3 May 2020", "the 1990s", "2010 to 2015"."""
    ends = [_one_name(text, pick, words) for text in (pick.name, pick.until) if text]
    return " to ".join(ends) or words.name("")


def _one_name(text: str, pick: Pick, words: Words) -> str:
    if not pick.facet.is_time:
        return words.name(text)
    if text.endswith("0s"):
        return f"the {text}"
    period = parse_period(text)
    return as_time(text, period, literal=True) if period else text


def names(picks: Sequence[Pick], words: Words) -> str:
    """Picks as a bare name: "France and Spain in 2010"."""
    first, *others = _by_facet(picks)
    head = words.listing([name(pick, words) for pick in first], cut=True)
    return " ".join([head, *(_placed(group, words) for group in others)])


def where(picks: Sequence[Pick], words: Words) -> str:
    """Picks after a noun: "for France in 2010", "from 2010 to 2015", "other than Spain"."""
    return " ".join(_placed(group, words) for group in _by_facet(picks))


def _by_facet(picks: Sequence[Pick]) -> list[list[Pick]]:
    groups: dict[object, list[Pick]] = {}
    for pick in sorted(picks, key=lambda p: (p.excluded, p.facet.is_time, p.facet.along is not Along.SERIES)):
        groups.setdefault((pick.facet, pick.excluded), []).append(pick)
    return list(groups.values())


def _placed(group: Sequence[Pick], words: Words) -> str:
    first, listed = group[0], words.listing([name(pick, words) for pick in group], cut=True)
    if first.excluded:
        return f"other than {listed}"
    if first.until:
        return f"from {listed}"
    if not first.facet.is_time:
        return f"{'in' if first.facet.noun in _WITHIN else 'for'} {listed}"
    period = parse_period(first.name)
    daily = first.facet.key == "day of the week" or (period and period.grain in (Grain.DAY, Grain.MOMENT))
    return f"{'on' if daily else 'in'} {listed}"


def amount(figure: Figure, worked: Worked, words: Words) -> str:
    """A figure with its unit."""
    if figure.looked_up:
        return words.value(figure.on[0])
    if not figure.on:
        return numbers.digits(figure.value)
    if figure.style is Style.VALUE:
        return words.amount(figure.value, figure.on, rounded=worked.rounded)
    if figure.style is Style.GAP:
        return "minus " * (figure.value < 0) + words.difference(
            figure.value, figure.on, rounded=worked.rounded
        )
    return (words.percent if figure.style is Style.PERCENT else words.number)(figure.value, figure.on)


def whereabouts(figure: Figure, words: Words) -> str:
    """Where a figure is: "for France in 2010", or for a change "from 2009 to 2010"."""
    if not figure.since:
        return where(figure.members, words)
    *others, end = figure.members
    return f"{where(others, words)} from {name(figure.since, words)} to {name(end, words)}".strip()


def located(figure: Figure, worked: Worked, words: Words) -> str:
    """ "31 minutes for Lisbon"."""
    return f"{amount(figure, worked, words)} {whereabouts(figure, words)}".strip()
