"""What a question is answered with."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto

from nlg.content.answers.working import Worked
from nlg.content.proposition import Proposition
from recognition.chart import Point


class Status(StrEnum):
    """How a question fared."""

    ANSWERED = auto()
    CLARIFY = auto()
    NOT_IN_CHART = auto()
    NOT_UNDERSTOOD = auto()


@dataclass(frozen=True)
class Answer:
    """Just what was asked for, and the propositions that say it."""

    status: Status
    value: tuple[str | float, ...]
    propositions: tuple[Proposition, ...]
    focus: tuple[Point, ...] = ()  # The cells that "that" would now mean.
    workings: tuple[Worked, ...] = ()
    later: Iterable["Answer"] = field(default=(), compare=False)  # The other parts of a long list.

    def after(self, *propositions: Proposition) -> "Answer":
        return replace(self, propositions=(*propositions, *self.propositions))

    def before(self, *propositions: Proposition) -> "Answer":
        return replace(self, propositions=(*self.propositions, *propositions))


def answered(value: Iterable[str | float], *propositions: Proposition) -> Answer:
    return Answer(Status.ANSWERED, tuple(value), propositions)


def not_in_chart(*propositions: Proposition) -> Answer:
    return Answer(Status.NOT_IN_CHART, (), propositions)


def together(answers: Sequence[Answer]) -> Answer:
    """Several answers as one. It counts as answered if any of them is."""
    given = [answer for answer in answers if answer.status is Status.ANSWERED]
    return Answer(
        (given or answers)[0].status,
        tuple(item for answer in given for item in answer.value),
        tuple(dict.fromkeys(each for answer in answers for each in answer.propositions)),
        tuple(dict.fromkeys(point for answer in given for point in answer.focus)),
        tuple(worked for answer in given for worked in answer.workings),
        (part for answer in given for part in answer.later),
    )
