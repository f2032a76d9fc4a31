"""The word services that every wording uses: values with their units, labels, and names for things."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from nlg.content.certainty import Certainty
from nlg.content.lists import LIST_CUT_OFF
from nlg.planning.clause import Noun, Tense
from nlg.surface import grammar, numbers
from nlg.surface.naming import descriptor, labels, phrases, sets
from nlg.surface.naming import vocabulary as lists
from recognition.chart import Channel, Chart, Grain, Kind, Panel, Point, Unit
from recognition.chart.dates import parse_period
from recognition.chart.units import without_unit

_ASIDE = re.compile(r" \((?:\S+ ){2,}[^)]*\)")  # A long one. "(adjusted)" is worth its length.
FEW_DAYS = 4
SHORT_MEASURE = 5  # Words. One this short can take a series' name: "the share of electricity for Wind".


class Words:
    """Words for one chart. A `Point` names a cell; what does not matter of it is ignored."""

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.certainty = Certainty(chart)
        self.known: set[Hashable] = set()  # What the listener has been told.
        self.known_before: frozenset[Hashable] = frozenset()  # The part told in earlier replies.
        self._phrases: set[Hashable] = set()
        self.literal = False  # Whether dates stay as the chart writes them, as they must in answers.
        self.names: set[str] = set()  # The labels used in this reply, which keep their case.
        self.amounts: dict[str, tuple[str, str]] = {}  # Each amount in this reply: its figure and unit.
        self.title = cache(lambda panel: descriptor.title_of(chart, chart.panels[panel]))
        self.descriptor = cache(lambda panel: descriptor.describe_panel(chart, chart.panels[panel]))
        self._label_noun = cache(lambda panel: sets.label_noun(chart.panels[panel], self.title(panel)))
        self.series_noun = cache(lambda panel: sets.series_noun(chart.panels[panel], self.title(panel)))
        self._counted_by = cache(
            lambda panel: labels.counted_by(chart.panels[panel].labels.texts, chart.panels[panel].labels.name)
        )
        self.has_entities = cache(self._has_entities)
        self._all_quoted = cache(
            lambda panel: labels.are_phrases(
                chart.panels[panel].labels.texts, alike=self._label_noun(panel) in ("answer", "response")
            )
        )
        self._series_quoted = cache(
            lambda panel: labels.are_phrases(
                [descriptor.plain_name(s) for s in chart.panels[panel].series],
                alike=len(chart.panels[panel].series) == 2,
            )
        )
        self._own_measures = cache(lambda panel: descriptor.units_of_own_measures(chart.panels[panel]))
        self._quantity = cache(self._name_quantity)
        self._has_long_figures = cache(lambda panel, unit: _has_long_figures(chart.panels[panel], unit))
        self.counting_noun = cache(
            lambda panel: sets.counting_noun(chart.panels[panel], self._label_noun(panel))
        )

    def begin(self, *, literal: bool) -> None:
        """Start on a new reply."""
        self.literal, self.known_before = literal, frozenset(self.known)
        self._phrases.clear()
        self.names.clear()
        self.amounts.clear()

    def just_said(self, gist: Hashable) -> bool:
        """Whether this reply has already told the listener something."""
        return gist in self.known and gist not in self.known_before

    def first_time(self, phrase: Hashable) -> bool:
        """True once in a reply, for a phrase that need not be repeated in it."""
        new = phrase not in self._phrases
        self._phrases.add(phrase)
        return new

    # Numbers

    def value(self, point: Point) -> str:
        """A cell as looked up: "42,295 million euros", "about 12 percent", "a forecast 7 tons", "missing"."""
        number = self.chart.value(point)
        if number is None:
            return "missing"
        text = self.amount(number, [point])
        if self.certainty.is_forecast(point):
            return f"{text} (forecast)" if text.startswith(("about", "minus")) else f"a forecast {text}"
        if self.certainty.is_estimated(point):
            return f"an estimated {text.removeprefix('about ')}"
        return text

    def amount(self, number: float, on: Sequence[Point], *, rounded: bool = False) -> str:
        """A number in the unit of the cells that it is worked out from. Round a mean, but not a sum."""
        return self._with_unit(number, on, rounded=rounded, difference=False)

    def difference(self, number: float, on: Sequence[Point], *, rounded: bool = False) -> str:
        """The size of a gap or change, with no sign. Between percentages it is in percentage points."""
        return self._with_unit(abs(number), on, rounded=rounded, difference=True)

    def number(self, number: float, on: Sequence[Point] = ()) -> str:
        """A derived number with no unit, such as a ratio: "3.82"."""
        return self._about(on) + numbers.scaled(number, rounded=True)

    def percent(self, number: float, on: Sequence[Point] = ()) -> str:
        """A derived percentage, given out of 100: "34.1 percent"."""
        return f"{self.number(number, on)} percent"

    def count(self, number: int, noun: str) -> str:
        """ "1 year", "12 countries"."""
        return f"{number:,} {noun if number == 1 else grammar.plural_of(noun)}"

    def unit(self, point: Point) -> Unit:
        return self.chart.panels[point.panel].series[point.series].unit

    # Labels

    def label(self, point: Point) -> str:
        """A row's label for running text: "2016", "the United States", "“Not sure”"."""
        column = self.chart.panels[point.panel].labels
        text = column.texts[point.row]
        if column.periods:
            time = labels.as_time(text, column.periods[point.row], literal=self.literal)
            # Or "from May 2006 to April 2007 to May 2010 to April 2011" could not be followed.
            return self.quoted(time) if " to " in time and not self.literal else self._kept(time)
        if not self.literal and text.isdigit() and (noun := self._numbered_noun(point.panel)):
            return f"{noun} {text}"
        if not self.literal and self._has_ages(point.panel) and labels.as_ages(text):
            return labels.as_ages(text)
        if not self.literal and (band := labels.as_band(text, column.name)):
            return band
        if not self.literal and text[:1].isdigit() and (things := self._counted_by(point.panel)):
            return labels.as_count(text, things)
        if not self.literal and (sex := labels.as_sex(text, column.texts)):
            return sex
        if not self.literal and self._label_noun(point.panel) == "month":
            return self._kept(labels.spell_months(text))
        quoted = self._all_quoted(point.panel) and phrases.tidy(text)
        return self.quoted(text) if quoted and not text.startswith(("“", '"')) else self.name(text)

    def name(self, text: str) -> str:
        """Any other text from the chart that names something, such as an attribute's value."""
        return self._kept(labels.as_name(text))

    def quoted(self, text: str) -> str:
        """A title, note or word from the chart, in quotation marks."""
        return labels.in_quotes(text)

    def item(self, point: Point) -> Noun:
        """A row's label as a subject."""
        label = self.label(point)
        return Noun(label, labels.is_plural_name(label))

    def at(self, point: Point) -> str:
        """Where a row is: "in 2016", "on 3 May 2020", "for France"."""
        periods, label = self.chart.panels[point.panel].labels.periods, self.label(point)
        if re.fullmatch(r"\d\d?:\d\d(:\d\d)?( ?[ap]m)?|year[- ]end .*", label, re.IGNORECASE):
            return f"at {label}"
        if periods:
            period = periods[point.row]
            days = period.grain is Grain.SPAN and (period.end - period.start).days < FEW_DAYS
            return f"{'on' if days or period.grain in (Grain.DAY, Grain.MOMENT) else 'in'} {label}"
        noun = self._label_noun(point.panel)
        if label.isdigit() and noun in lists.TIME_NOUNS:
            return f"{'on' if noun == 'day' else 'in'} {noun} {label}"
        return f"{ {'month': 'in', 'quarter': 'in', 'day': 'on'}.get(noun, 'for') } {label}"

    def label_noun(self, panel: int = 0, *, plural: bool = False) -> str:
        """What the labels are: "country" or "countries"."""
        noun = self._label_noun(panel)
        return grammar.plural_of(noun) if plural else noun

    def listing(self, items: Sequence[str], conjunction: str = "and", *, cut: bool = False) -> str:
        """ "A, B and C". With `cut`, a list of more than five ends "and 7 others"."""
        if cut and len(items) > LIST_CUT_OFF:
            items = [*items[: LIST_CUT_OFF - 1], f"{len(items) - LIST_CUT_OFF + 1:,} others"]
        return grammar.listing(items, conjunction)

    # Series and measures

    def series_name(self, point: Point) -> str:
        """A series' name, without its unit: "Men", "2019"."""
        series = self.chart.panels[point.panel].series[point.series]
        name = (
            descriptor.plain_name(series) if not self.literal or len(series.name.split()) > 2 else series.name
        )
        if not name:
            return f"series {point.series + 1}"
        if not self.literal and self.series_noun(point.panel) == "month":
            return self._kept(labels.spell_months(name))
        if not self.literal and self.series_noun(point.panel) == "age group" and labels.as_ages(name):
            return labels.as_ages(name)
        names = [each.name for each in self.chart.panels[point.panel].series[: labels.SAMPLE]]
        if not self.literal and (sex := labels.as_sex(name, names)):
            return sex
        return (
            self.quoted(name) if self._series_quoted(point.panel) and name[0] not in '“"' else self.name(name)
        )

    def series_item(self, point: Point) -> Noun:
        """A series' name as a subject."""
        name = self.series_name(point)
        return Noun(name, labels.is_plural_name(name))

    def in_series(self, point: Point) -> str:
        """Which series a cell is in: "for Men", "in 2019", or "" when there is only one."""
        if len(self.chart.panels[point.panel].series) == 1:
            return ""
        name = self.series_name(point)
        return f"{'in' if self.is_dated(point) else 'for'} {name}"

    def in_panel(self, panel: int) -> str:
        """Which panel is meant: "for Europe", "in 2019", "in panel 2"."""
        caption = self.chart.panels[panel].caption
        if not caption:
            return f"in panel {panel + 1}"
        return f"{'in' if _is_date(caption) else 'for'} {self.name(caption)}"

    def is_facet(self, point: Point) -> bool:
        """Whether a series is told from the chart's others only by its panel."""
        return self._measure_is_shared(point.panel) and len(self.chart.panels[point.panel].series) == 1

    def is_dated(self, point: Point) -> bool:
        """Whether a series is named for a time, as the columns of a wide table often are."""
        return _is_date(self.chart.panels[point.panel].series[point.series].name)

    def measure(self, panel: int = 0) -> Noun:
        """What a panel's values are: "Netflix's net income", then "net income"."""
        noun = self.descriptor(panel).noun
        if not self._measure_is_shared(panel):
            return noun
        return Noun(f"{noun} {self.in_panel(panel)}", noun.shortened().plural, pronoun=True)

    def quantity(self, point: Point) -> Noun:
        """What one series' values are: the measure, or "revenue for Europe" where there are several."""
        noun = self._quantity(point.panel, point.series, self.literal)
        self.names.update(text for text in (noun.text, noun.short) if re.match(r"[a-z]+[A-Z]", text))
        return noun

    def axis_quantity(self, point: Point) -> Noun:
        """A scatter plot's quantity, which has only its own header or axis to name it."""
        panel = self.chart.panels[point.panel]
        series = panel.series[point.series]
        axis = panel.label_axis if series.channel is Channel.ACROSS else panel.value_axis
        alone = series.channel is Channel.ACROSS or len(panel.plotted) == 1
        series = replace(series, name=series.name or (axis.title if alone else ""))
        if own := descriptor.describe_series(series):
            # What a short form leaves out may be all that tells two series apart.
            bare = [_ASIDE.sub("", each.name) for each in panel.series[: labels.SAMPLE]]
            text = _ASIDE.sub("", own.noun.text) if len(set(bare)) == len(bare) else own.noun.text
            return (
                own.noun
                if len(panel.series) == 1
                else Noun(own.noun.text, own.noun.plural, text, pronoun=True)
            )
        side = "horizontal" if series.channel is Channel.ACROSS else "vertical"
        return Noun(self.name(descriptor.plain_name(series)) if series.name else f"the {side} value")

    def names_own_measure(self, point: Point) -> bool:
        """Whether a series is named for a quantity, as "Net income" is and "Germany" is not."""
        panel = self.chart.panels[point.panel]
        series = panel.series[point.series]
        apart = panel.kind is Kind.SCATTER or (point.series not in panel.plotted and not series.is_total)
        return apart or series.unit in self._own_measures(point.panel)

    def lists_series(self, panel: int) -> bool:
        """Whether the measure joins what the series hold apart: "the number of deaths and injuries"."""
        core, series = self.descriptor(panel).core, self.chart.panels[panel].series
        return (
            " and " in core and len(series) > 1 and any(_stems(each.name) & _stems(core) for each in series)
        )

    def tense(self, *points: Point) -> Tense:
        """Past for what has happened, present for what has no date or may not have happened yet."""
        dated = points and all(self.chart.panels[p.panel].over_time or self._is_past(p) for p in points)
        ahead = any(map(self.certainty.is_unsettled, points))
        return Tense.PAST if dated and not ahead else Tense.PRESENT

    def _is_past(self, point: Point) -> bool:
        """Whether the series' name, or else the title, dates a value to a time that is over."""
        name = self.chart.panels[point.panel].series[point.series].name
        if not self.is_dated(point):
            year = self.title(point.panel).last_year or self.descriptor(point.panel).year
            return year is not None and year < self.certainty.today.year
        period = None if "*" in name else parse_period(name)
        return period is not None and self.certainty.has_begun(period)

    def _numbered_noun(self, panel: int) -> str:
        """What a label that is a bare number counts: "age" of "age 35"."""
        column = self.chart.panels[panel].labels
        if column.channel is Channel.NONE:
            return "point"
        noun = self._label_noun(panel).removesuffix(" group")
        return noun if noun == column.name.lower() and noun not in lists.TIME_NOUNS else ""

    def _has_ages(self, panel: int) -> bool:
        return self._label_noun(panel) == "age group" or self.title(panel).breakdown == "demographic"

    def _has_entities(self, panel: int) -> bool:
        """Whether the labels name things that can have a value, as countries can and answers cannot."""
        return self._label_noun(panel) in lists.ENTITIES and not self._all_quoted(panel)

    def _measure_is_shared(self, panel: int) -> bool:
        """Whether another panel goes by the same name. Small multiples all do, so neighbours are enough."""
        others = [other for other in (panel - 1, panel + 1) if 0 <= other < len(self.chart.panels)]
        return any(str(self.descriptor(other).noun) == str(self.descriptor(panel).noun) for other in others)

    def _name_quantity(self, panel_index: int, index: int, _literal: bool) -> Noun:
        panel, point = self.chart.panels[panel_index], Point(panel_index, index, 0)
        series, whole = panel.series[index], self.descriptor(panel_index)
        if panel.plotted == (index,) and panel.kind is not Kind.SCATTER and (whole.core or not series.name):
            return self.measure(panel_index)
        if self.names_own_measure(point):
            return self.axis_quantity(point)
        says_nothing = (
            not without_unit(series.name) or descriptor.plain_name(series).lower() in lists.EMPTY_HEADERS
        )
        if panel.plotted == (index,) and says_nothing:
            return self.measure(panel_index)
        if series.is_total and series.name.lower() == "total" and len(self.chart.panels) == 1:
            is_sum = all(
                abs(value) <= abs(total)
                for each in panel.series
                for value, total in zip(each.values, series.values, strict=True)
                if value and total
            )
            return Noun("the total" if is_sum else "the overall figure", pronoun=True)
        named = whole.core or series.unit.is_percent or self._measure_is_shared(panel_index)
        if len(self.chart.panels) == 1 < len(panel.series) and _stems(series.name) & _stems(whole.core):
            named = False  # Not "the number of air carriers for Major air carriers".
        base = self.measure(panel_index).shortened() if named else Noun("the figure")
        where = f"{'in' if self.is_dated(point) else 'for'} {self.series_name(point)}"
        if len(panel.series) == len(self.chart.panels) == 1:
            return Noun(f"{base.text} {where}", base.plural, base.text, pronoun=True)
        short_enough = len(whole.noun.text.split()) <= SHORT_MEASURE and not series.is_total
        full = whole.noun if named and whole.covers_title and short_enough else base
        return Noun(f"{full.text} {where}", full.plural, f"{base.text} {where}", base.plural, pronoun=True)

    def _with_unit(self, number: float, on: Sequence[Point], *, rounded: bool, difference: bool) -> str:
        unit, about = self.unit(on[0]), self._about(on)
        number = numbers.without_noise(number)
        if about:
            number = numbers.significant(number)
        elif not rounded and (shorter := numbers.manageable(number, derived=difference)) != number:
            number, about = shorter, "about "
        in_full = not (rounded or about) and self._has_long_figures(on[0].panel, unit)
        figure = numbers.scaled(number, unit.scale, rounded=rounded, in_full=in_full)
        name = numbers.unit_after(figure, unit, difference=difference)
        if name.startswith("percentage point"):
            self.amounts[f"{figure} {name}"] = (f"{figure} {name.removeprefix('percentage ')}", "percentage")
        elif name and not unit.is_percent:
            self.amounts[f"{figure} {name}"] = (figure, unit.name)
        return f"{about}{figure} {name}".rstrip()

    def _about(self, on: Sequence[Point]) -> str:
        return "about " if self.certainty.any_measured(on) else ""

    def _kept(self, name: str) -> str:
        if not name.startswith("the "):
            self.names.add(name)
        return name


def _has_long_figures(panel: Panel, unit: Unit) -> bool:
    values = (value for series in panel.series if series.unit == unit for value in series.values if value)
    return not all(numbers.is_round(value * unit.scale) for value in islice(values, labels.SAMPLE * 10))


def _stems(text: str) -> set[str]:
    return {word.removesuffix("s") for word in re.findall(r"[a-z]{5,}", text.lower())}


def _is_date(text: str) -> bool:
    text = phrases.tidy(text)
    return bool(re.search(r"\d", text)) and parse_period(text) is not None
