"""What every responder works with: the chart's message, its evaluator, and the record of a calculation."""

from collections.abc import Sequence

from assistant.questions.evaluation import Evaluator
from assistant.questions.values import Item, Items
from nlg.content.answers import terms
from nlg.content.answers.propositions import Covers
from nlg.content.answers.terms import Facet, Pick, Term
from nlg.content.answers.working import Figure, Worked
from nlg.content.lists import LIST_CUT_OFF
from recognition.chart import Point
from recognition.intent.message import Message

PART = 12  # The names or figures of a long list that are said at one time.


class Desk:
    """Turns evaluated terms into what propositions hold."""

    def __init__(self, evaluate: Evaluator, message: Message) -> None:
        self.evaluate, self.grid, self.message = evaluate, evaluate.grid, message

    def worked(self, term: Term, items: Sequence[Item] | None = None) -> Worked:
        """A term with its first figures, or with just these."""
        source = self.evaluate(term)
        inputs = tuple(map(self.worked, terms.inputs_of(term)))
        kept = source.items[:PART] if items is None else items
        figures = tuple(self.figure(item, source, stepped=_is_change(term)) for item in kept)
        cells = [figure.on[0] for figure in figures if figure.on]
        anchor = cells[0] if cells else inputs[0].anchor if inputs else Point(0, 0, 0)
        return Worked(term, figures, len(source), source.facets, inputs, anchor)

    def figure(self, item: Item, source: Items, *, stepped: bool = False) -> Figure:
        members = self.picks_at(item.point, source.facets) if item.points else ()
        since = self.picks_at(item.basis[0], source.facets[-1:]) if stepped and item.basis else ()
        looked_up = bool(item.points) and not item.basis
        return Figure(item.value, item.points, source.style, members, looked_up, since[0] if since else None)

    def picks_at(self, point: Point, facets: Sequence[Facet]) -> tuple[Pick, ...]:
        """The member of each facet that a cell belongs to."""
        members = ((self.grid[facet], self.grid[facet].member(point)) for facet in facets)
        return tuple(dimension.pick(member) for dimension, member in members if member >= 0)

    def sample(self, facet: Facet, members: Sequence[int]) -> tuple[Pick, ...]:
        """All the members if they are few, or else the first and the last."""
        shown = members if len(members) <= LIST_CUT_OFF else (members[0], members[-1])
        return tuple(map(self.grid[facet].pick, shown))

    def covers(self, facet: Facet) -> Covers:
        dimension = self.grid[facet]
        names = self.sample(facet, range(len(dimension)))
        return Covers(facet=facet, names=names, count=len(dimension), ordered=dimension.ordered)


def focus_of(items: Sequence[Item]) -> tuple[Point, ...]:
    """The cells that some figures are for. An average is for none, but a change is for its end."""
    return tuple(item.point for item in items[:PART] if 0 < len(item.points) <= 2)


def _is_change(term: Term) -> bool:
    while isinstance(term, terms.Ranked | terms.Filtered | terms.Placed | terms.Nearest | terms.Alike):
        term = term.of
    return isinstance(term, terms.Changes)
