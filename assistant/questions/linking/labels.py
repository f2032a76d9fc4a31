"""Finding a chart's labels and series in a question, when they are named in part or in other words."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from assistant.questions.dimensions import Dimension
from assistant.questions.language.cues import Cue
from assistant.questions.language.lexicon import cue_of, synonyms, word_list
from assistant.questions.language.words import Word, split_words, stem
from nlg.content.answers.terms import Along, Pick
from recognition.chart.dates import MONTHS
from recognition.chart.units import without_unit

_INDEXED = 2000  # Labels. Of a longer list, only those that share a word with the question are read.
_SMALL_WORD, _SHARED_WORD, _ASIDE, _NEGATION = 0.1, 0.2, 0.3, 1.5  # Weights, where a plain word has 1.
_STEM, _SYNONYM, _PART_OF_PLACE = 0.95, 0.8, 0.5  # Qualities, where the very word has 1.
_ROOT = 6  # Letters. Longer words that start with the same six are akin: "industry", "industrial".
_OUT_OF_ORDER = 0.9
_LONGEST_GAP = 2  # Small words that may be put into a label.
_CLEAR_LEAD = 0.15  # In coverage, for a label to be meant and not just one of several.
WHOLE = 0.85  # The coverage from which a label counts as named in full.

_SMALL = {Cue.MINOR, Cue.OF, Cue.IN, Cue.TO, Cue.FROM, Cue.BY, Cue.AUXILIARY, Cue.THAT, Cue.THEM, Cue.WHO}
_JOINERS = {Cue.AND, Cue.OR, Cue.COMMA}
_WEAK = {
    Cue.FILLER,
    Cue.GROUP_NOUN,
    Cue.OTHER_MEASURE,
    Cue.SHOW,
    Cue.INCLUDE,
    Cue.GENDER_NOUN,
    Cue.OTHER_BREAKDOWN,
}
_GENERAL = {Cue.PLACE_NOUN, Cue.VALUE, Cue.YEAR, Cue.AGE_NOUN, Cue.PERCENT, Cue.MARK, Cue.CHART}
_OPEN_ENDS = {"plus": "over above older more", "under": "below less younger"}
_SAME_END = {word: end for end, words in _OPEN_ENDS.items() for word in (end, *words.split())}


@dataclass(frozen=True)
class Link:
    """Words `start` up to `end` name one of these picks, covering that share of its label."""

    start: int
    end: int
    picks: tuple[Pick, ...]
    coverage: float
    weight: float  # Roughly, how many telling words matched.
    plain: bool  # Every word has a meaning of its own too, as "total" or "10" has.


@dataclass(frozen=True)
class _Entry:
    pick: Pick
    words: tuple[Word, ...]
    weights: tuple[float, ...]


class LabelIndex:
    """The labels of some dimensions, by their words."""

    def __init__(self, dimensions: Sequence[Dimension]) -> None:
        self._long = [dimension for dimension in dimensions if len(dimension) > _INDEXED]
        self._entries = [
            entry for d in dimensions if len(d) <= _INDEXED for entry in _entries(d, range(len(d)))
        ]
        self._index = _indexed(self._entries)
        self.words = {word.text for entry in self._entries for word in entry.words if word.number is None}

    def links(self, words: Sequence[Word]) -> list[Link]:
        """Every stretch of the question that may name a label. They can overlap."""
        entries, index = self._entries, self._index
        if self._long:
            entries = [*entries, *(e for d in self._long for e in _entries(d, _sharing(d, words)))]
            index = _indexed(entries)
        hits: dict[int, dict[int, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))
        for at, word in enumerate(words):
            for key, quality in _sought(word).items():
                for number, place, fit in index.get(key, ()):
                    exact = entries[number].words[place].text == word.text
                    found = hits[number][at]
                    found[place] = max(found.get(place, 0), 1.0 if exact else quality * fit)
        rivals: dict[tuple[int, int], list[tuple[Link, float]]] = defaultdict(list)
        for number, found_at in hits.items():
            entry = entries[number]
            elsewhere = sum(entry.weights[p] for p in {p for found in found_at.values() for p in found})
            for link in _runs(entry, found_at, words):
                rivals[link.start, link.end].append((link, elsewhere))
        return [_settled(each) for each in rivals.values()]


def is_small(word: Word) -> bool:
    return not word.places and (cue_of(word.text) in _SMALL | _JOINERS or word.text in ("/", ":"))


def _entries(dimension: Dimension, members: Sequence[int]) -> Iterator[_Entry]:
    labels = {member: tuple(split_words(dimension.names[member])) for member in members}
    counts = Counter(text for words in labels.values() for text in {stem(word.text) for word in words})
    for member, words in labels.items():
        shared = {word for word in words if counts[stem(word.text)] == len(dimension) > 1}
        name = dimension.names[member]
        # Nobody says the unit of "Rain (mm)" to name it.
        bare = without_unit(name) if dimension.facet.along is Along.SERIES else ""
        unit = {word.text for word in words} - {word.text for word in split_words(bare)} if bare else set()
        weights = tuple(_SMALL_WORD / 2 if w.text in unit else _weight(w, w in shared) for w in words)
        if words:
            yield _Entry(dimension.pick(member), words, weights)


def _weight(word: Word, shared: bool) -> float:
    if is_small(word):
        return _SMALL_WORD
    if shared:
        return _SHARED_WORD
    if word.text in word_list("negations"):
        return _NEGATION
    return _ASIDE if word.aside or cue_of(word.text) in (Cue.YEAR, Cue.AGE_NOUN, Cue.PERCENT) else 1.0


def _sharing(dimension: Dimension, words: Sequence[Word]) -> list[int]:
    """The members of a long list that hold the question's rarest word."""
    lowered = "\n".join(dimension.names).lower()
    found: list[int] = []
    for word in words:
        pattern = re.compile(rf"\b{re.escape(word.text)}\b")
        if not is_small(word) and 0 < lowered.count(word.text) <= _INDEXED:
            found += [
                lowered.count("\n", 0, m.start())
                for m, _ in zip(pattern.finditer(lowered), range(50), strict=False)
            ]
    return sorted({member for member in found if member < len(dimension)})


def _indexed(entries: Sequence[_Entry]) -> dict[str, list[tuple[int, int, float]]]:
    index = defaultdict(list)
    for number, entry in enumerate(entries):
        for place, word in enumerate(entry.words):
            for key in _keys(word):
                index[key].append((number, place, 1.0))
            if len(word.text) > _ROOT and not word.places:
                index[f"root {word.text[:_ROOT]}"].append((number, place, _SYNONYM))
            for part in word.text.split() if " " in word.text else ():
                index[f"part {part}"].append((number, place, _PART_OF_PLACE))
    return index


def _keys(word: Word) -> set[str]:
    if word.number is not None:
        return {f"{word.number:.12g}{'th' * word.ordinal}{'s' * (word.plural and word.number % 10 == 0)}"}
    if word.text in MONTHS:
        return {f"month {MONTHS[word.text]}"}
    return {_SAME_END.get(word.text) or stem(word.text), *word.places}


def _sought(word: Word) -> dict[str, float]:
    sought = dict.fromkeys(synonyms(word.text), _SYNONYM) | dict.fromkeys(_keys(word), _STEM)
    if not word.places and word.number is None and not cue_of(word.text):
        sought[f"part {word.text}"] = 1.0
        sought |= {f"root {word.text[:_ROOT]}": _STEM} if len(word.text) > _ROOT else {}
    return sought


def _runs(entry: _Entry, hits: dict[int, dict[int, float]], words: Sequence[Word]) -> Iterator[Link]:
    """Each stretch of the question whose words are the label's, with at most small words between."""
    only_small = max(entry.weights) <= _SMALL_WORD
    joins = any(cue_of(word.text) in _JOINERS or word.text == "/" for word in entry.words)
    for start in hits:
        if is_small(words[start]) and not (only_small and words[start].raw == entry.words[0].raw):
            continue
        matched: dict[int, tuple[int, float]] = {}
        gap = 0
        for at in range(start, len(words)):
            free = [place for place in hits.get(at, ()) if place not in matched]
            if free:
                last = next(reversed(matched), -1)
                place = min(free, key=lambda place: (place < last, place))
                matched[place], gap = (at, hits[at][place]), 0
                if (only_small or not is_small(words[at])) and (
                    link := _link(entry, matched, words, start, at + 1)
                ):
                    yield link
                continue
            gap += 1
            joiner = cue_of(words[at].text) in _JOINERS
            if gap > _LONGEST_GAP or not is_small(words[at]) or (joiner and not joins):
                break


def _link(
    entry: _Entry, matched: dict[int, tuple[int, float]], words: Sequence[Word], start: int, end: int
) -> Link | None:
    weight = sum(entry.weights[place] * quality for place, (_, quality) in matched.items())
    coverage = weight / sum(entry.weights)
    if list(matched) != sorted(matched):
        coverage *= _OUT_OF_ORDER
    telling = [words[at] for place, (at, _) in matched.items() if entry.weights[place] > _SHARED_WORD]
    content = [word for word in telling if word.places or (word.number is None and not cue_of(word.text))]
    numbers = [word for word in telling if word.number is not None]
    all_numbers = 0 < len(numbers) == sum(w.number is not None and not w.aside for w in entry.words)
    if len(telling) == 1 and coverage < WHOLE and cue_of(telling[0].text) in _GENERAL:
        return None  # "Countries" does not name "Other countries".
    weak = any(cue_of(word.text) in _WEAK for word in telling)
    if not (
        content
        or coverage >= WHOLE
        or all_numbers
        or len(numbers) > 1
        or (telling and coverage >= 0.45)
        or (weak and coverage >= 0.3)
    ):
        return None
    return Link(start, end, (entry.pick,), coverage, weight, plain=not content and len(telling) < 2)


def _settled(rivals: list[tuple[Link, float]]) -> Link:
    """One link for a stretch of words: to the label that fits best, or to all that fit as well."""
    best = max((link for link, _ in rivals), key=lambda link: link.coverage)
    rivals = [(link, elsewhere) for link, elsewhere in rivals if link.picks[0].facet == best.picks[0].facet]
    if best.coverage >= WHOLE:
        kept = [link for link, _ in rivals if link.coverage == best.coverage]
    else:
        most = max(elsewhere for _, elsewhere in rivals)
        kept = [link for link, elsewhere in rivals if elsewhere > most - 0.5]
        best = max(kept, key=lambda link: link.coverage)
        if best.coverage > 0.5:
            kept = [link for link in kept if link.coverage > best.coverage - _CLEAR_LEAD]
    picks = tuple(sorted({link.picks[0] for link in kept}, key=lambda pick: min(pick.members)))
    return Link(best.start, best.end, picks, best.coverage, best.weight, best.plain)
