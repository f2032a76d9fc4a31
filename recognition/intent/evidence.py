"""The evidence nodes under a candidate message, and the state of each (Carberry et al., section 4.4.3)."""

from recognition.intent.caption_words import CaptionWord
from recognition.intent.effort import Act, is_much_taller, is_sorted
from recognition.intent.message import TRENDS, Evidence, Signal
from recognition.intent.plans.chaining import Plan
from recognition.intent.salience import Entity, name_of, rows_as_entities
from recognition.intent.view import View

EFFORT = "effort"
EASY, MEDIUM = 1200, 2500  # In the units of effort.py. The paper, too, sorts effort into three classes.
POINTED = 2  # "Overtakes" suggests at most this many categories, where "rises" suggests more.
_PICKING_OUT = (
    Signal.HIGHLIGHTED,
    Signal.ANNOTATED,
    Signal.NAMED_IN_CAPTION,
    Signal.ECHOED_IN_CAPTION,
    Signal.NAMED_IN_ARTICLE,
    Signal.USER_INTEREST,
    Signal.MUCH_TALLER,
)
# A signal picks out all that a message is about, some of it, or other things; or the message is about
# nothing in particular.
STATES: dict[str, tuple[str, ...]] = {
    EFFORT: ("easy", "medium", "hard"),
    **dict.fromkeys(_PICKING_OUT, ("all", "some", "other", "general")),
    Signal.LATEST: ("yes", "no"),
    Signal.CAPTION_WORD: ("pointedly", "loosely", "no"),  # Whether a word suggests the message.
}
_OF_ONE_MOMENT = (Act.BREAK, Act.SUDDEN_MOVE, Act.CROSSING)
_OF_SORTED_BARS = (Act.MAXIMUM, Act.MINIMUM, Act.RANK, Act.ORDER)


def observe(view: View, plan: Plan) -> dict[str, str]:
    """The state of each evidence node. A signal that the chart does not give has no node."""
    states = {EFFORT: "easy" if plan.effort <= EASY else "medium" if plan.effort <= MEDIUM else "hard"}
    focus = _focus(view, plan)
    for signal, picked in _picked_out(view, plan).items():
        alike = {entity for entity in focus if any(entity.is_series == each.is_series for each in picked)}
        overlap = "all" if alike == picked else "some" if alike & picked else "other"
        states[signal] = overlap if alike else "general"
    if plan.task.act in _OF_ONE_MOMENT:
        states[Signal.LATEST] = "yes" if _is_latest(view, plan) else "no"
    if view.caption_words:
        words = _suggesting(view, plan)
        pointed = any(len(word.suggests) <= POINTED and word.suggests[0] is plan.category for word in words)
        states[Signal.CAPTION_WORD] = "pointedly" if pointed else "loosely" if words else "no"
    return states


def reasons(view: View, plan: Plan) -> tuple[Evidence, ...]:
    """The evidence that favours a message, to be put in words."""
    focus = _focus(view, plan)
    found = [
        Evidence(signal, name_of(entity, view.panel))
        for signal, picked in _picked_out(view, plan).items()
        for entity in sorted(picked & focus)
    ]
    found += [Evidence(Signal.CAPTION_WORD, word.text) for word in _suggesting(view, plan)[:1]]
    if _is_latest(view, plan):
        found.append(Evidence(Signal.LATEST, view.panel.labels.texts[-1]))
    if plan.task.act in _OF_SORTED_BARS:
        found += [Evidence(Signal.SORTED)] * is_sorted(view, plan.task)
    elif plan.task.act is not Act.EVERYTHING:
        found.append(Evidence(Signal.SHAPE))
    return tuple(found)


def _is_latest(view: View, plan: Plan) -> bool:
    return plan.task.act in _OF_ONE_MOMENT and plan.task.rows[-1] == len(view.panel) - 1


def _suggesting(view: View, plan: Plan) -> list[CaptionWord]:
    """A headline is about the latest news, so "declining" also suits a line that rose and then fell."""
    suited = {plan.category}
    if plan.task.act in (Act.TURN, Act.RETURN, Act.BREAK):
        line = view.line(plan.task.series[0])
        suited.add(TRENDS[line.direction(*line.indices(plan.task.rows[-2:]))])
    return [word for word in view.caption_words if suited.intersection(word.suggests)]


def _picked_out(view: View, plan: Plan) -> dict[Signal, frozenset[Entity]]:
    if view.runs_on or len(view.series) > 1:
        return view.salient
    bars = view.bars(view.series[0])
    tallest = plan.task._replace(series=(view.series[0],), rows=(max(bars, key=bars.__getitem__),))
    if len(bars) > 2 and is_much_taller(view, tallest):
        return view.salient | {Signal.MUCH_TALLER: rows_as_entities(tallest.rows)}
    return view.salient


def _focus(view: View, plan: Plan) -> frozenset[Entity]:
    """The rows and series that a message singles out. The ends of a trend only say where it runs."""
    act, series, rows = plan.task
    if act in (Act.TREND, Act.TURN, Act.RETURN, Act.GAP):
        rows = rows[1:-1]
    elif act in (Act.BREAK, Act.SUDDEN_MOVE):
        rows = rows[-1:]
    if act is Act.DOMINANCE:
        series = series[:1]
    elif len(series) >= len(view.series):
        series = ()
    return rows_as_entities(rows) | {Entity(True, index) for index in series}
