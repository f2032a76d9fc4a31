"""A term with the figures that it came to, and those that it was worked out from."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

from nlg.content.answers import terms
from nlg.content.answers.terms import Along, Cells, Facet, Operation, Pick, Summary, Term, Way
from nlg.content.proposition import Gist
from recognition.chart import Point

_SUMMARY_GISTS = {Summary.MEAN: Gist.AVERAGE, Summary.MEDIAN: Gist.MEDIAN, Summary.SUM: Gist.SUM}
_STEP_GISTS = {Way.RISE: Gist.LARGEST_RISE, Way.FALL: Gist.LARGEST_FALL}


class Style(Enum):
    """What sort of number a figure is, and so which unit it takes."""

    VALUE = auto()  # In the unit of the cells.
    GAP = auto()  # Likewise, but percentages differ by points.
    PERCENT = auto()
    PLAIN = auto()


@dataclass(frozen=True)
class Figure:
    """One number, with the cells that it rests on and the members that tell it from its fellows."""

    value: float
    on: tuple[Point, ...]  # Empty for a number from the question.
    style: Style
    members: tuple[Pick, ...] = ()
    looked_up: bool = False  # It is the value of its one cell.
    since: Pick | None = None  # Where a change started.


@dataclass(frozen=True)
class Worked:
    """A term that has been evaluated. Of many figures, only the first few are kept."""

    term: Term
    figures: tuple[Figure, ...]
    size: int
    facets: tuple[Facet, ...]
    inputs: tuple["Worked", ...]  # One for each of `terms.inputs_of(term)`.
    anchor: Point  # A cell that gives the unit and the name of the measure.

    @property
    def figure(self) -> Figure:
        return self.figures[0]

    @property
    def source(self) -> "Worked":
        return self.inputs[0]

    @property
    def rounded(self) -> bool:
        """Whether a division went into the figures, so that their last digits mean nothing."""
        divided = getattr(self.term, "how", None) in (Summary.MEAN, Summary.DEVIATION)
        divided = divided or getattr(self.term, "operation", None) is Operation.RATIO
        selects = isinstance(self.term, terms.Filtered | terms.Nearest | terms.Across | terms.Outdoing)
        return divided or any(each.rounded for each in self.inputs[: 1 if selects else None])

    def gists(self) -> Iterator[Hashable]:
        """What a listener knows on hearing the figures, that a follow-up need not say again."""
        yield from (Gist.VALUE.of(figure.on[0]) for figure in self.figures if figure.looked_up)
        if not self.inputs or not self.figures:
            return
        term, source = self.term, self.source
        if isinstance(term, terms.Summarised) and source._is_whole_series and term.how in _SUMMARY_GISTS:
            yield _SUMMARY_GISTS[term.how].of(self.anchor)
        if not isinstance(term, terms.Ranked):
            return
        if source._is_whole_series:
            yield from (Gist.RANK.of(figure.on[0]) for figure in self.figures)
            if term.nth == 1:
                yield (Gist.HIGHEST if term.highest else Gist.LOWEST).of(self.anchor)
        elif isinstance(steps := source.term, terms.Changes) and source.source._is_whole_series:
            largest = steps.stepwise and term.highest and term.nth == 1
            if largest and steps.way in _STEP_GISTS:
                yield _STEP_GISTS[steps.way].of(self.anchor)

    @property
    def _is_whole_series(self) -> bool:
        return (
            isinstance(self.term, Cells)
            and all(pick.facet.along is not Along.ROWS for pick in self.term.picks)
            and all(facet.along is Along.ROWS for facet in self.facets)
        )
