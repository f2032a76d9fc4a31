"""The form of a plan operator (Carberry et al., section 4.4), and the constraints that operators share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, auto

from recognition.chart import Kind
from recognition.intent.effort import Act, Task
from recognition.intent.message import Category
from recognition.intent.view import View

Constraint = Callable[[View], bool]
Measures = dict[str, float]
# The instances of an act that are worth trying: the easiest, and those on a salient row or series.
TaskFinder = Callable[[View], Iterable[Task]]


class Subgoal(Enum):
    """What a viewer must find out about each row that a message names."""

    FIND_LABEL = auto()
    FIND_VALUE = auto()
    INTERPOLATE = auto()  # Done in the head.


@dataclass(frozen=True)
class Operator:
    """One way to reach a goal. A message takes its parameters from the first task of the body."""

    goal: Category | Subgoal
    body: tuple[Act | Subgoal, ...]
    display: tuple[Constraint, ...] = ()
    requires: Callable[[View, Task], bool] = lambda view, task: True  # So that the message is true.
    shape: Callable[[View, Task], Measures] = lambda view, task: {}  # How plainly the data shows it.
    family: str = ""  # Operators of one family, such as rising and falling, share the network's tables.

    @property
    def name(self) -> str:
        return self.family or str(self.goal)


def runs_on(view: View) -> bool:
    return view.runs_on


def over_categories(view: View) -> bool:
    return not view.runs_on and view.panel.kind in (Kind.BAR, Kind.LINE)


def one_series(view: View) -> bool:
    return len(view.series) == 1


def several_series(view: View) -> bool:
    return len(view.series) > 1 and view.panel.kind is not Kind.SCATTER


def is_pie(view: View) -> bool:
    return view.panel.kind is Kind.PIE


def is_scatter(view: View) -> bool:
    return view.panel.kind is Kind.SCATTER


# The two operators of the paper's figures 2 and 3, and one for labels.
LOOKING_UP = (
    Operator(Subgoal.FIND_LABEL, (Act.LABEL,)),
    Operator(Subgoal.FIND_VALUE, (Act.VALUE,)),
    Operator(Subgoal.FIND_VALUE, (Act.NEAREST_TICKS, Subgoal.INTERPOLATE)),
)
