"""Which facet a noun such as "year", "country" or "line" stands for in this chart."""

from collections.abc import Sequence

from assistant.questions.grid import Grid
from assistant.questions.language.cues import Cue
from assistant.questions.language.lexicon import synonyms
from assistant.questions.language.words import Word, split_words, stem
from nlg.content.answers.terms import Along, Facet

TIME_NOUNS = (Cue.PERIOD, Cue.DAY, Cue.WEEK, Cue.MONTH, Cue.QUARTER, Cue.YEAR, Cue.DECADE, Cue.CENTURY)
SORT_NOUNS = (Cue.PLACE_NOUN, Cue.GENDER_NOUN, Cue.AGE_NOUN, Cue.OTHER_BREAKDOWN)
NOUNS = (*TIME_NOUNS, *SORT_NOUNS, Cue.GROUP_NOUN)
_ANY_PLACE = ("place", "area", "location", "region", "territory", "geograph", "part")
_WIDE_PLACE = ("region", "area", "geograph", "part", "continent")
_LONGEST_HEADING = 4


class Nouns:
    """Resolves nouns against the headings of a chart's dimensions, and what their members are."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._headings = {
            d.facet: {stem(word.text) for word in words}
            for d in grid.dimensions
            if len(words := split_words(d.title)) <= _LONGEST_HEADING
        }

    def headed(self, word: Word) -> tuple[Facet, ...]:
        """The facets that the chart heads with this word."""
        stems = {stem(word.text)}
        return tuple(facet for facet, heading in self._headings.items() if stems & heading) or tuple(
            facet
            for facet, heading in self._headings.items()
            if len(heading) == 1 and heading & synonyms(word.text)
        )

    def facets(self, cue: Cue, words: Sequence[Word]) -> tuple[Facet, ...]:
        """What a noun may stand for; nothing if the chart has no such breakdown."""
        if cue in TIME_NOUNS:
            return self._times(cue, words)
        if (headed := self.headed(words[0])) and not self._grid[headed[0]].periods:
            return headed
        others = [d for d in self._grid.dimensions if not d.periods]
        if cue is Cue.PLACE_NOUN and not others and self._grid.series.sort is cue:
            return (self._grid.series.facet,)  # The one line is a country's.
        if cue is Cue.GROUP_NOUN:
            kinds = words[0].text.startswith(("kind", "type", "sort"))  # Years are items, but not kinds.
            return tuple(d.facet for d in (others if others or kinds else self._grid.dimensions))
        same = [d for d in others if d.sort is cue]
        if cue is Cue.PLACE_NOUN:
            text = words[0].text
            if text.startswith(_WIDE_PLACE):
                same.sort(key=lambda d: d is self._grid.rows)
            named = [d for d in same if stem(d.facet.noun) == stem(text)]
            if same and not named and not text.startswith((*_ANY_PLACE, "nation", "countr")):
                # A chart of countries has no cities, although "state" may mean a country.
                return tuple(
                    d.facet
                    for d in same
                    if d.facet.noun not in ("country", "continent") or not self._grid.titled
                )
            same = named or same
        if same:
            return tuple(d.facet for d in same)
        # Labels that the gazetteer does not know may still be regions, but an attribute would be headed so.
        return tuple(
            d.facet for d in others if d.sort is None and not d.facet.is_attribute and not self._grid.scatter
        )

    def marks(self, cue: Cue) -> tuple[Facet, ...]:
        """What tells one line, or one bar, from another."""
        series = tuple(d.facet for d in self._grid.dimensions if d.facet.along is not Along.ROWS)
        lines = cue is Cue.LINE and not self._grid.scatter
        return (series or (self._grid.series.facet,)) if lines else (self._grid.rows.facet,)

    def _times(self, cue: Cue, words: Sequence[Word]) -> tuple[Facet, ...]:
        grid = self._grid
        if not grid.time:
            return self.headed(words[0]) or (
                (grid.rows.facet,) if grid.rows.ordered or (not grid.titled and not grid.rows.sort) else ()
            )
        if words[0].text.startswith("season") and (seasons := grid.calendar("month of the year")):
            return (seasons.facet,)
        if cue is Cue.MONTH:
            months = [grid.calendar("month") or grid.time, grid.calendar("month of the year")]
            found = [each.facet for each in months if each]
            return tuple(reversed(found)) if len(words) > 1 else tuple(found)
        gathered = (
            grid.calendar(cue.value) if cue in (Cue.QUARTER, Cue.YEAR, Cue.DECADE, Cue.CENTURY) else None
        )
        return ((gathered or grid.time).facet,)
