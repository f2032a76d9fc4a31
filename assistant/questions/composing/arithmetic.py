"""Readings that work one figure out of two: differences, ratios, changes and shares."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from assistant.questions.composing.lists import WAYS, Draft
from assistant.questions.composing.sides import (
    SUMMARY_CUES,
    cut_at,
    opened,
)
from assistant.questions.language.cues import Cue
from assistant.questions.tokens import Token, Tokens, find, position, without
from nlg.content.answers import terms
from nlg.content.answers.terms import Cells, Combined, Given, Operation, Summary, Term

if TYPE_CHECKING:
    from assistant.questions.composing.amounts import Amounts

ARITHMETIC = {
    Cue.DIFFERENCE: Operation.GAP,
    Cue.MINUS: Operation.MINUS,
    Cue.SUBTRACT: Operation.MINUS,
    Cue.RATIO: Operation.RATIO,
    Cue.DIVIDED: Operation.RATIO,
    Cue.TIMES: Operation.RATIO,
    Cue.PRODUCT: Operation.PRODUCT,
    Cue.MORE: Operation.GAP,
    Cue.LESS: Operation.GAP,
    Cue.RISE: Operation.CHANGE,
    Cue.FALL: Operation.CHANGE,
    Cue.CHANGE: Operation.CHANGE,
}
BETWEEN_OPERANDS = (Cue.MINUS, Cue.DIVIDED, Cue.SUBTRACT, Cue.MORE, Cue.LESS, Cue.PLUS, Cue.TIMES)


def arithmetic(amounts: "Amounts", tokens: Tokens, operator: Token) -> Iterator[Draft]:
    """The two figures that an operator such as "minus" or "ratio" works on, combined."""
    operation, cue, rest = ARITHMETIC[operator.cue], operator.cue, without(tokens, operator)
    later = tokens[position(tokens, operator) :]
    if (
        cue in WAYS
        and (since := find(tokens, Cue.SINCE, Cue.FROM))
        and find(tokens[position(tokens, since) :][1:2], Cue.TOP)
    ):
        rest = (
            (*rest, Token(Cue.TO), Token(Cue.POSITION, nth=-1)) if not find(tokens, Cue.TO) else rest
        )  # "Since the peak".
    echoes: tuple[Cue, ...] = (Cue.COMPARE, Cue.VERSUS, Cue.THAN)
    echoes += (
        (*WAYS, Cue.DIFFERENCE)
        if cue in WAYS or cue is Cue.DIFFERENCE
        else (Cue.MORE, Cue.LESS, Cue.DIFFERENCE)
    )
    echoes += (Cue.DIVIDED, Cue.TIMES) if operation is Operation.RATIO else ()
    joint = find(
        later,
        *{Cue.SUBTRACT: [Cue.FROM], Cue.DIVIDED: [Cue.BY], Cue.PRODUCT: [Cue.BY]}.get(cue, [Cue.THAN]),
    )
    pairs = list(amounts.pairs(cut_at(tokens, joint, operator))) if joint else []
    swapped = cue is Cue.SUBTRACT and bool(pairs)  # "Subtract A from B".
    if not pairs and (cue in BETWEEN_OPERANDS or operator.text.endswith(" by")):
        pairs = list(amounts.pairs(cut_at(tokens, operator)))
    if not pairs or (not joint and cue in (Cue.MORE, Cue.LESS, Cue.TIMES)):
        pairs += amounts.two(rest, (Cue.AND, Cue.COMMA, Cue.VERSUS, Cue.TO, Cue.OVER))
    asked = find(tokens, Cue.HOW_MUCH, Cue.HOW_MANY, Cue.PERCENT, Cue.DIFFERENCE)
    cost = 0.0 if asked or cue not in (Cue.MORE, Cue.LESS, Cue.TIMES) else 1.5
    for pair in pairs:
        left, right = pair.meaning[:: -1 if swapped else 1]
        used = [token for token in pair.rest if token.cue in echoes]
        if operation is Operation.CHANGE:
            if any(isinstance(getattr(side, "of", None), terms.Changes) for side in (left, right)):
                continue
            left, right = _in_time_order(amounts, left, right)
            pair = (
                pair
                if amounts.lists.grid.time or amounts.lists.grid.rows.ordered
                else pair.costing(0.5, "timeless change")
            )
        draft = pair.then(Combined(operation, left, right), *used, cost=cost, note=f"{cue} as {operation}")
        yield from _as_percent(amounts, draft, tokens, left, right)


def _as_percent(amounts: "Amounts", draft: Draft, tokens: Tokens, left: Term, right: Term) -> Iterator[Draft]:
    assert isinstance(draft.meaning, Combined)
    relative = {Operation.CHANGE: Operation.PERCENT_CHANGE, Operation.GAP: Operation.PERCENT_GAP}
    percent, operation = find(tokens, Cue.PERCENT), relative.get(draft.meaning.operation)
    if not percent or not operation or isinstance(left, Given) or amounts.evaluate.size(left) < 1:
        yield draft
        return
    after = tokens[position(tokens, percent) + 1 :][:1]
    points = bool(after) and after[0].text.startswith("point")
    already = points or amounts.lists.in_percent(left)
    # "The difference in the percentage of..." names the measure; "percent change" does not.
    names_measure = (
        bool(after) and after[0].cue is Cue.OF and not find(tokens[position(tokens, percent) :][:3], *WAYS)
    )
    unlikely = already or names_measure
    yield draft if unlikely else draft.costing(0.8, "percent unused")
    yield draft.then(
        Combined(operation, left, right),
        cost=1.2 if unlikely else 0.0,
        note=f"relative {operation} {unlikely}",
    )


def _in_time_order(amounts: "Amounts", left: Term, right: Term) -> tuple[Term, Term]:
    time = amounts.lists.grid.time
    if not time or isinstance(left, Given) or isinstance(right, Given):
        return left, right
    earlier, later = (time.member(amounts.evaluate(term).only.point) for term in (left, right))
    return (left, right) if earlier <= later else (right, left)


def share(amounts: "Amounts", tokens: Tokens) -> Iterator[Draft]:
    """One figure as a percentage of another, or of the total."""
    whole = find(tokens, Cue.TOTAL, Cue.ALL, Cue.SUM)
    if find(tokens, Cue.VERSUS):
        yield from (
            pair.then(Combined(Operation.SHARE, *pair.meaning), cost=0.3, note="share of another")
            for pair in amounts.two(tokens)
        )
    for part in (
        amounts.figures(without(tokens, find(tokens, Cue.PERCENT), whole))
        if whole or amounts.lists.grid.titled
        else ()
    ):
        picks = terms.cells_of(part.meaning).picks
        if not _is_part(part.meaning) or amounts.lists.in_percent(part.meaning):
            continue
        if not amounts.lists.grid.adds_up(amounts.evaluate(part.meaning).only.point):
            continue
        named = [pick.facet for pick in picks if not pick.facet.is_time] or [pick.facet for pick in picks]
        everything = Cells(tuple(pick for pick in picks if pick.facet not in named[:1]))
        share = Combined(Operation.SHARE, part.meaning, terms.Summarised(everything, Summary.SUM))
        yield part.then(share, cost=-0.2, note=f"share of all {bool(whole)}")


def pace(amounts: "Amounts", tokens: Tokens) -> Iterator[Draft]:
    """ "The rate of increase" and "the rise per year" are the average step."""
    paced = any(token.text in ("rate", "per", "rate of change", "how fast") for token in tokens)
    if (
        paced
        and find(tokens, *WAYS)
        and not find(tokens, Cue.TOP, *SUMMARY_CUES)
        and not find(opened(tokens), Cue.AND)
    ):
        for draft in amounts.lists.read(tokens):
            if isinstance(draft.meaning, terms.Changes) and amounts.evaluate.size(draft.meaning) > 1:
                yield draft.then(terms.Summarised(draft.meaning, Summary.MEAN), cost=0.2, note="pace")


def _is_part(term: Term) -> bool:
    """Whether a figure is some of the cells added up, and so can be a share of them all."""
    if isinstance(term, terms.Summarised) and term.how is Summary.SUM:
        term = term.of
    if isinstance(term, terms.Ranked | terms.Placed):
        return isinstance(term.of, Cells)
    return isinstance(term, Cells) and bool(term.picks)
