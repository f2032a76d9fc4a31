"""The narrator of one conversation: it chooses what to say next, and remembers what it has said."""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from nlg.content.facts import context
from nlg.content.facts.base import Fact
from nlg.content.proposition import Proposition, Topic
from nlg.content.rules import cautions, messages, pool
from nlg.content.rules.weights import SUMMARY_WORTHY
from nlg.content.selection import Selector
from nlg.generator import Generator
from recognition.chart import Chart, Point
from recognition.intent.message import Message

INVITATION = "Ask a question, or say more."


class Verbosity(StrEnum):
    """How much a summary or a follow-up says."""

    BRIEF = "brief"
    NORMAL = "normal"
    FULL = "full"


class Budget(NamedTuple):
    """What a verbosity includes."""

    in_summary: float  # Sentences beyond the message.
    least_weight: float  # Of the facts in them.
    in_follow_up: float
    overview: bool  # Whether the summary closes with the kind and size of the chart.


BUDGETS = {
    Verbosity.BRIEF: Budget(0, SUMMARY_WORTHY, 2, overview=False),
    Verbosity.NORMAL: Budget(2, SUMMARY_WORTHY, 3, overview=True),
    Verbosity.FULL: Budget(6, 0, 5, overview=True),
}


class Narrator:
    """Says a chart's summary, follow-ups and answers, without repeating itself."""

    def __init__(self, chart: Chart, message: Message) -> None:
        self.verbosity = Verbosity.NORMAL
        self._chart, self._message = chart, message
        self._generator = Generator(chart)
        self._known = self._generator.words.known

    def summary(self, *, invite: bool = False) -> str:
        """The message, the weightiest facts and the chart's warnings. With `invite`, a prompt follows."""
        budget, generator = BUDGETS[self.verbosity], Generator(self._chart)  # Afresh, whatever has been said.
        first, *rest = self._opening
        told = set().union(*(fact.conveys() for fact in self._opening))
        chosen = (
            self._selector.choose(told, budget.in_summary, budget.least_weight) if budget.in_summary else []
        )
        if word := self._message.contradicted_word:
            chosen.append(context.Contradiction(word=word))
        chosen += cautions.axis_cautions(self._chart)
        chosen += cautions.meaning_cautions(self._chart, self._message.panel)
        if budget.overview:
            chosen.append(context.Overview(panel=self._message.panel))
        framed = context.Framed(fact=first, panel=self._message.panel, points=first.points)
        text = generator.compose([framed, *rest], chosen)
        generator.words.known |= self._known
        self._generator, self._known = generator, generator.words.known
        return " ".join([text, *self._chart.warnings, *[INVITATION] * invite])

    def more(self) -> str | None:
        """The next best few facts, and last of all the layout. None once all is said."""
        return self._follow_up(None) or self.about(Topic.LAYOUT)

    def topics(self) -> list[Topic]:
        """The topics that still have something to say."""
        left = {fact.topic for fact in (*self._selector.unsaid(self._known), *self._unsaid_layout())}
        return [topic for topic in Topic if topic in left]

    def about(self, topic: Topic) -> str | None:
        """The next best few facts on a topic. None once it is exhausted."""
        if topic is Topic.LAYOUT and (layout := self._unsaid_layout()):
            return self._generator.recite(layout, literal=False, cautious=False)
        return self._follow_up(topic)

    def say(self, propositions: Iterable[Proposition]) -> str:
        """These propositions, in this order. They count as said."""
        return self._generator.recite(list(propositions), literal=True)

    def evidence(self) -> str:
        """Why we take the message to be the chart's point."""
        return self._generator.recite([context.Grounds(message=self._message)], literal=False)

    def runner_up(self) -> str:
        """What else the chart could be meant to show."""
        other = self._message.runner_up
        facts = messages.message_facts(self._chart, other) if other else []
        return self._generator.recite([context.Alternative(message=other), *facts], literal=False)

    def reading(self, point: Point, previous: Point | None) -> str:
        """A terse reading of the cell under a cursor: only what differs from the previous one."""
        reading = context.Reading(points=(point,), previous=previous)
        return self._generator.recite([reading], literal=False, cautious=False)

    def rows(self, panel: int, rows: Iterable[int]) -> str:
        """These rows of a panel's data, read out."""
        series = range(len(self._chart.panels[panel].series))
        readings = [
            context.RowReading(points=tuple(Point(panel, index, row) for index in series), first=place == 0)
            for place, row in enumerate(rows)
        ]
        return self._generator.recite(readings, literal=False, cautious=False)

    @cached_property
    def _opening(self) -> list[Fact]:
        return messages.message_facts(self._chart, self._message)

    @cached_property
    def _selector(self) -> Selector:
        return Selector(pool.candidates(self._chart, self._message))

    @cached_property
    def _layout(self) -> Sequence[Fact]:
        # Imported late, so that a summary need not wait for it.
        from nlg.content.layout.plan import layout_facts

        return layout_facts(self._chart)

    def _unsaid_layout(self) -> list[Fact]:
        return [fact for fact in self._layout if not fact.is_told(self._known)]

    def _follow_up(self, topic: Topic | None) -> str | None:
        room = BUDGETS[self.verbosity].in_follow_up
        passages = self._selector.follow_up(self._known, room, topic)
        return self._generator.compose([], *passages) if passages else None
