"""Answers that start with yes or no, and comparisons of two figures."""

from dataclasses import replace

from assistant.questions.answer import Answer, Status, answered
from assistant.questions.query import Among, Check, Compare, Count, Holds, Name, Tell, Within
from assistant.questions.responding import lookups
from assistant.questions.responding.desk import Desk, focus_of
from assistant.questions.values import UnworkableError, related, tidy
from nlg.content.answers import propositions as said
from nlg.content.answers import terms
from nlg.content.answers.terms import Cells, Given, Relation, Term
from nlg.content.answers.working import Style
from nlg.content.lists import LIST_CUT_OFF


def with_verdict(answer: Answer, verdict: bool | str) -> Answer:
    """An answer that opens with its verdict, which is all that was asked for."""
    word = verdict.capitalize() if isinstance(verdict, str) else "Yes" if verdict else "No"
    return replace(answer.after(said.Verdict(word=word)), status=Status.ANSWERED, value=(word,))


def check(desk: Desk, query: Check) -> Answer:
    left, right = desk.evaluate(query.left).only.value, desk.evaluate(query.right).only.value
    slack = query.right.slack if isinstance(query.right, Given) else 0.0
    verdict = related(left, query.relation, right, slack)
    close = verdict and query.relation in (Relation.NEAR, Relation.EQUAL)
    answer = _compared(desk, query.left, query.right, close=close)
    if query.choices:
        return with_verdict(answer, "neither" if left == right else query.choices[left < right])
    return with_verdict(answer, verdict)


def compare(desk: Desk, query: Compare) -> Answer:
    return _compared(desk, query.left, query.right, gap=True)


def _compared(desk: Desk, left: Term, right: Term, *, close: bool = False, gap: bool = False) -> Answer:
    if isinstance(left, Given):
        raise UnworkableError
    ours, theirs = desk.evaluate(left).only, desk.evaluate(right).only
    desk.evaluate.check_units(ours, theirs)
    if ours == theirs and isinstance(left, Cells) and isinstance(right, Cells):
        raise UnworkableError
    difference = tidy(ours.value - theirs.value)
    if related(ours.value, Relation.EQUAL, theirs.value):
        relation, difference = Relation.EQUAL, 0.0
    else:
        relation = Relation.NEAR if close else Relation.ABOVE if difference > 0 else Relation.BELOW
    worked, other = desk.worked(left), desk.worked(right)
    gap = gap and worked.figure.style in (Style.VALUE, Style.GAP)
    compared = said.Compared(
        worked=worked, other=other, relation=relation, gap=abs(difference) if gap else None
    )
    return Answer(
        Status.ANSWERED, (ours.value, theirs.value), (compared,), focus_of([ours, theirs]), (worked, other)
    )


def holds(desk: Desk, query: Holds) -> Answer:
    term, source = query.term, desk.evaluate(query.term)
    if isinstance(term, Cells):
        shown = (
            Tell(term)
            if len(source) <= LIST_CUT_OFF
            else Count(term, source.facets[0] if source.facets else None)
        )
        answer = lookups.tell(desk, shown) if isinstance(shown, Tell) else lookups.count(desk, shown)
        return with_verdict(answer, bool(source))
    answer = lookups.count(desk, Count(term, source.facets[0] if len(source.facets) == 1 else None))
    counted = answer.propositions[0]
    assert isinstance(counted, said.Counted)
    if counted.out_of == 1 and isinstance(term, terms.Changes):  # Not "1 of the 1 year has a rise".
        answer = lookups.tell(desk, Tell(replace(term, way=terms.Way.NET)))
    return with_verdict(answer, counted.count == counted.out_of if query.for_all else counted.count > 0)


def among(desk: Desk, query: Among) -> Answer:
    term, source = query.term, desk.evaluate(query.term)
    if not desk.evaluate(Cells((query.pick,))):
        raise UnworkableError
    verdict = any(lookups.is_in(desk, item, query.pick) for item in source.with_ties)
    if isinstance(term, terms.Ranked | terms.Placed | terms.Nearest):
        return with_verdict(lookups.name(desk, Name(term, (query.pick.facet,))), verdict)
    return with_verdict(lookups.count(desk, Count(term, query.pick.facet)), verdict)


def within(desk: Desk, query: Within) -> Answer:
    rows = desk.evaluate.groups(desk.evaluate(query.cells).items, desk.grid.rows.facet)
    count = sum(lookups.is_in(desk, items[0], query.group) for items in rows.values())
    if not rows:
        raise UnworkableError
    if len(rows) == 1:
        return with_verdict(lookups.name(desk, Name(query.cells, (query.group.facet,))), count == 1)
    part = said.Part(
        picks=query.cells.picks, facet=desk.grid.rows.facet, group=query.group, count=count, out_of=len(rows)
    )
    return with_verdict(answered((), part), count == len(rows))
