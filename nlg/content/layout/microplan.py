"""Grouping mappings into sentences, and choosing what each puts first (Mittal et al. 1998, section 5)."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from nlg.content.layout import facts
from nlg.content.layout.mappings import Mapping, Property
from recognition.chart import Mark, Panel

PAIR = 2  # Section 5.3 joins only pairs. More series of one mark are read out as a key.


def explanations(panel: Panel, index: int, mappings: Sequence[Mapping]) -> Iterator[facts.Layout]:
    """The facts that explain these mappings, which are already in order."""
    # Centering (section 5.4): a sentence keeps one centre, and a change of mark turns the next around.
    data_first, last_mark = True, None
    for (mark, placed, _), found in groupby(mappings, key=_sentence_kind):
        run = tuple(found)
        if placed and len(run) > 1 and (panel.stacked or mark is Mark.BAR):
            yield facts.Cluster(panel=index, mappings=run)
        if placed and len(run) > PAIR:
            yield facts.SeriesKey(panel=index, mappings=run)
            continue
        for start in range(0, len(run), PAIR):
            if last_mark not in (None, mark):
                data_first = not data_first
            last_mark = mark
            spatial = run[start].property.is_spatial
            yield facts.Encoding(
                panel=index, mappings=run[start : start + PAIR], data_first=data_first and spatial
            )


def _sentence_kind(mapping: Mapping) -> tuple[Mark, bool, Property | None]:
    """Neighbours may share a sentence when they are about one kind of mark (section 5.3)."""
    own = mapping.property
    return mapping.mark, own is Property.POSITION, None if own.is_spatial else own
