"""Giving every word of a question a meaning, and keeping the alternatives where it has two."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from assistant.questions.grid import Grid
from assistant.questions.language.cues import OPERATORS, Cue
from assistant.questions.language.lexicon import factor_of, phrase_at, synonyms
from assistant.questions.language.spelling import mend
from assistant.questions.language.words import Word, join_places, split_words, stem
from assistant.questions.linking.colours import colour_at
from assistant.questions.linking.folding import fold
from assistant.questions.linking.labels import WHOLE, LabelIndex, Link, is_small
from assistant.questions.linking.nouns import NOUNS, Nouns
from assistant.questions.linking.times import time_at
from assistant.questions.tokens import Tagging, Token
from recognition.chart import Channel, Chart
from recognition.chart.dates import MONTHS

_CURRENCY = re.compile(r"\bU\.?S\.? (?=dollars?\b)", re.I)  # Not the country.
_MOST_TAGGINGS = 6
_WORST_EXTRA_COST = 2.0
_MOST_TIME_LABELS = 400  # Beyond this, times are found as dates alone, not by their text as well.
_GIVE_WAY = {
    Cue.OTHER_MEASURE,
    Cue.FORECAST,
    Cue.BACKGROUND,
    Cue.OTHER_CHART,
    Cue.NOTES,
    Cue.OTHERS,
    Cue.FILLER,
}
_BEFORE_A_COUNT = {"more", "most", "fewer", "fewest"}
_BEFORE_A_VALUE = {
    "than",
    "above",
    "below",
    "under",
    "over",
    "exceed",
    "exceeds",
    "least",
    "reach",
    "hit",
    "value",
    "is",
    "was",
}


@dataclass(frozen=True)
class _Span:
    """Words that name something in the chart, with the cost of reading them so, and of not doing so."""

    start: int
    token: Token
    weight: float
    cost: float = 0.0
    refusal_cost: float | None = None  # None: they can be nothing else.
    note: str = ""

    @property
    def end(self) -> int:
        return self.start + len(self.token.words)


class Tagger:
    """Links the words of questions to one chart."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._nouns = Nouns(grid)
        unnamed = grid.chart.panels[0].labels.channel is Channel.NONE
        self._labels = LabelIndex(
            [
                d
                for d in grid.dimensions
                if not (d is grid.rows and unnamed) and not (d.periods and len(d) > _MOST_TIME_LABELS)
            ]
        )
        undated = [d for d in grid.dimensions if not d.periods and not d.facet.is_attribute]
        self._has_month_labels = any(all(name.lower() in MONTHS for name in d.names) for d in undated)
        texts = [split_words(text) for text in _subject_texts(grid.chart)]
        self._subject = {key for words in texts for word in words for key in (stem(word.text), *word.places)}
        self._pairs = {(stem(a.text), stem(b.text)) for words in texts for a, b in pairwise(_telling(words))}
        self._label_stems = {stem(word) for word in self._labels.words}
        self._spellings = self._labels.words | {w.text for words in texts for w in words if w.number is None}
        self._spellings |= {part for text in self._spellings for part in text.split()}

    def words(self, text: str) -> list[Word]:
        """The words of a question, with slips mended."""
        return join_places(mend(split_words(_CURRENCY.sub("", text)), self._spellings))

    def taggings(self, words: Sequence[Word]) -> list[Tagging]:
        """The likeliest ways to read the words, the likeliest first."""
        spans = {span.start: span for span in self._spans(words)}
        taggings, at = [Tagging(())], 0
        while at < len(words):
            if span := spans.get(at):
                options, at = self._options(span, words), span.end
            else:
                limit = min((start for start in spans if start > at), default=len(words))
                options = self._lexical(words, at, limit)
                at += len(options[0].tokens[0].words)
            taggings = sorted((a + b for a in taggings for b in options), key=lambda each: each.cost)
            taggings = taggings[:_MOST_TAGGINGS]
        likely = [each for each in taggings if each.cost <= taggings[0].cost + _WORST_EXTRA_COST]
        return [replace(each, tokens=fold(self._grid, each.tokens)) for each in likely]

    def in_subject(self, word: Word) -> bool:
        """Whether the chart's title, axes or notes have this word, or one that means the same."""
        return bool(self._subject & {stem(word.text), *word.places, *synonyms(word.text)})

    def _spans(self, words: Sequence[Word]) -> list[_Span]:
        texts = [word.text for word in words]
        found = [*self._times(words), *(self._label(link, words) for link in self._labels.links(words))]
        colours = ((at, colour_at(self._grid, words, at)) for at in range(len(words)))
        found += [
            _Span(at, token, 0.4 * len(token.words))
            for at, token in colours
            if token and not self.in_subject(words[at])
        ]
        phrases = [(at, at + length) for at in range(len(words)) if (length := phrase_at(texts, at)[0]) > 1]
        chosen: list[_Span] = []
        for span in sorted(found, key=lambda span: (-span.weight, span.cost)):
            swallowed = span.cost > 0.15 and any(
                a <= span.start and span.end <= b and b - a > span.end - span.start for a, b in phrases
            )
            if not swallowed and all(span.end <= other.start or other.end <= span.start for other in chosen):
                chosen.append(span)
        return chosen

    def _times(self, words: Sequence[Word]) -> Iterator[_Span]:
        for at, word in enumerate(words):
            if word.text in MONTHS and self._has_month_labels:
                continue  # "April 2020" is then two labels.
            if not (token := time_at(self._grid, words, at)):
                continue
            if (
                token.cue is Cue.ABSENT
                and all(self.in_subject(w) or is_small(w) for w in token.words)
                and not self._grid.time
            ):
                token = replace(token, cue=Cue.SUBJECT)
            # A label's own text outweighs a time that the chart lacks, but not one that it has.
            weight = len(token.words) + 0.1 if token.cue is Cue.PICK else 0.3 * len(token.words)
            if len(token.words) > 1 or word.whole is None or word.plural:
                yield _Span(at, token, weight)
            elif (at and words[at - 1].text in _BEFORE_A_VALUE) or len(word.text) == 2:
                likely = token.cue is Cue.PICK and words[at - 1].text in ("than", "is", "was", "in", "since")
                yield _Span(at, token, min(weight, 0.9), 0.0 if likely else 0.7, 0.5, "year or number")
            else:
                yield _Span(at, token, weight, 0.0, 1.5 if token.cue is Cue.PICK else None, "year")

    def _label(self, link: Link, words: Sequence[Word]) -> _Span:
        named = tuple(words[link.start : link.end])
        dimension = self._grid[link.picks[0].facet]
        member = min(link.picks[0].members)
        single = len(link.picks) == 1
        reach = (member, member) if single and (dimension.ordered or dimension.numbers) else None
        token = Token(Cue.PICK, named, None, (dimension.facet,), link.picks, unsure=not single, reach=reach)
        weight = link.weight + link.coverage / 20
        whole = link.coverage >= WHOLE
        if named[0].scale > 1 and len(named) == 1 and named[0].raw not in link.picks[0].name:
            return _Span(link.start, token, weight, 3.0, 0.0, "scaled")  # "20 million" is not the label 20.
        cue = phrase_at([named[0].text], 0)[1]
        counted = link.start > 0 and words[link.start - 1].text in _BEFORE_A_COUNT
        if (
            counted
            and cue is Cue.FILLER
            and single
            and dimension is self._grid.series
            and link.coverage > 0.75
        ):
            return _Span(link.start, token, weight)  # "More people", where one series is the population.
        if link.plain and not (whole and cue is Cue.OTHER_MEASURE):
            cost = (0.3 if whole else 0.9) + (0.3 if cue in OPERATORS else 0) + (0.5 if not single else 0)
            return _Span(
                link.start, token, weight, cost, 0.7, f"{'whole' if whole else 'part'} or {cue or 'number'}"
            )
        if whole or (link.weight >= 1.9 and single and link.coverage > 0.6):
            titled = all(self.in_subject(word) for word in named) and not self._grid.scatter
            return _Span(link.start, token, weight, 0.0, 1.5 if titled else None, "whole")
        topical = all(map(self.in_subject, named)) and not (
            self._grid.scatter and dimension is self._grid.series
        )
        asked = link.start > 0 and words[link.start - 1].text in ("which", "what", "many")  # "Which product".
        cost = (1 - link.coverage) * (0.8 if single else 1.3)
        note = f"{'part' if single else 'rivals'} {round(3 * link.coverage)}"
        note += " topical" * topical + " asked" * asked
        return _Span(link.start, token, weight, cost, 0.3 if asked else 0.6 if topical else 1.4, note)

    def _options(self, span: _Span, words: Sequence[Word]) -> list[Tagging]:
        notes = (f"linked {span.note}",) if span.note else ()
        options = [Tagging((span.token,), span.cost, notes)]
        if span.refusal_cost is not None:
            other, at = Tagging((), span.refusal_cost, (f"unlinked {span.note}",)), span.start
            while at < span.end:
                option = self._lexical(words, at, span.end)[0]
                other, at = other + option, at + len(option.tokens[0].words)
            options.append(other)
        return options

    def _lexical(self, words: Sequence[Word], at: int, limit: int) -> list[Tagging]:
        length, cue = phrase_at([word.text for word in words[:limit]], at)
        if cue in (Cue.OR_MORE, Cue.OR_LESS) and words[at].text == "and":
            after = words[at + length : at + length + 1]
            if after and (after[0].number is not None or after[0].text == "than"):
                length, cue = 1, Cue.AND  # "Above 5 and below 10".
        if words[at].places or not cue:
            return [Tagging((self._unlisted(words[at]),))]
        token = Token(cue, tuple(words[at : at + length]))
        topical = all(stem(word.text) in self._subject for word in token.words)
        if cue in NOUNS:
            token = Token(Cue.FACET, token.words, cue, self._nouns.facets(cue, token.words))
            asked = at > 0 and words[at - 1].text in ("which", "what")
            return [
                Tagging(
                    (
                        replace(token, cue=Cue.SUBJECT)
                        if topical and not token.facets and not asked
                        else token,
                    )
                )
            ]
        if cue in (Cue.MARK, Cue.LINE):
            token = replace(token, facets=self._nouns.marks(cue))
        elif cue is Cue.FACTOR:
            token = replace(token, number=factor_of(token.text) or 1.0)
        elif cue in _GIVE_WAY and (headed := self._nouns.headed(words[at])):
            token = replace(token, cue=Cue.FACET, facets=headed)
        elif cue in _GIVE_WAY and (
            all(map(self.in_subject, token.words)) or stem(token.text) in self._label_stems
        ):
            token = token if cue is Cue.OTHERS else Token(Cue.SUBJECT, token.words)
        elif cue in OPERATORS and topical:
            return self._operator_or_subject(token, words, at)
        return [Tagging((token,))]

    def _operator_or_subject(self, token: Token, words: Sequence[Word], at: int) -> list[Tagging]:
        """ "Average" in "average wage" may only name the measure."""
        end = at + len(token.words)
        around = [
            stem(w.text) for w in (*_telling(words[:at])[-1:], *token.words, *_telling(words[end:])[:1])
        ]
        headed = self._nouns.headed(words[at])
        quoted = bool(headed) or any(pair in self._pairs for pair in pairwise(around))
        note = f"{'quoted' if quoted else 'topical'} {token.cue}"
        subject = Token(Cue.FACET if headed else Cue.SUBJECT, token.words, facets=headed)
        return [
            Tagging((token,), 0.6 if quoted else 0.0, (note,)),
            Tagging((subject,), 0.0 if quoted else 0.4, (f"subject {note}",)),
        ][:: -1 if quoted else 1]

    def _unlisted(self, word: Word) -> Token:
        if word.glued and len(word.text) <= 2:
            return Token(Cue.FILLER, (word,))
        if word.number is not None:
            return Token(Cue.ORDINAL if word.ordinal else Cue.NUMBER, (word,), number=word.number)
        if word.text in ("/", ":"):
            return Token(Cue.OR if word.text == "/" else Cue.TO, (word,))
        if not word.places and (headed := self._nouns.headed(word)):
            return Token(Cue.FACET, (word,), facets=headed)
        if self.in_subject(word) or stem(word.text) in self._label_stems:
            return Token(Cue.SUBJECT, (word,))
        return Token(Cue.ABSENT, (word,), Cue.PLACE_NOUN) if word.places else Token(Cue.UNKNOWN, (word,))


def _telling(words: Sequence[Word]) -> list[Word]:
    return [word for word in words if not is_small(word)]


def _subject_texts(chart: Chart) -> Iterator[str]:
    texts = chart.texts
    yield from (texts.overall_caption, texts.overall_description, *texts.notes)
    for panel in chart.panels:
        yield from (panel.description, panel.text_in_graphic, panel.value_axis.title, panel.label_axis.title)
        yield from (panel.caption if len(chart.panels) == 1 else "", panel.labels.name, panel.series_title)
        yield from {series.unit.name for series in panel.series}
        if len(panel.series) == 1:
            yield panel.series[0].name
