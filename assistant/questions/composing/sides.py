"""Cutting a question into the two sides of a comparison or a sum, which share what only one names."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from assistant.questions.language.cues import Cue
from assistant.questions.tokens import Token, Tokens, find, picks_in, position, without
from nlg.content.answers.terms import Facet, Pick, Summary

SUMMARY_CUES = {
    Cue.SUM: Summary.SUM,
    Cue.TOTAL: Summary.SUM,
    Cue.PLUS: Summary.SUM,
    Cue.MEAN: Summary.MEAN,
    Cue.MEDIAN: Summary.MEDIAN,
    Cue.MODE: Summary.MODE,
    Cue.DEVIATION: Summary.DEVIATION,
}
_OPERATORS = (Cue.TOP, Cue.POSITION, Cue.DIFFERENCE, Cue.RANGE, Cue.OTHERS, *SUMMARY_CUES)
_SUBSTANCE = (Cue.PICK, Cue.NUMBER, Cue.CONDITION, *_OPERATORS)
JOINTS = (Cue.AND, Cue.COMMA, Cue.VERSUS, Cue.TO, Cue.OVER, Cue.FROM, Cue.BY, Cue.THAN, Cue.OR, Cue.PLUS)
SIDE_BEAM = 3  # Readings that are kept of each side.
_NO_JOINT = 1.2
_UNSHARED = 0.6
_SHARED_OPERATOR = 0.3


class Sides(NamedTuple):
    """The tokens of each side, and the choices made in cutting them."""

    left: Tokens
    right: Tokens
    cost: float = 0.0
    note: str = ""


def substantial(tokens: Tokens) -> bool:
    """Whether the tokens could stand for a value."""
    return find(tokens, *_SUBSTANCE) is not None


def cuts(tokens: Tokens, expected: Collection[Cue] = (Cue.AND, Cue.COMMA, Cue.VERSUS)) -> Iterator[Sides]:
    """Each way to cut the tokens in two, at a joining word if there is one."""
    seen = set()
    for version in (tokens, opened(tokens)) if any(token.ends for token in tokens) else (tokens,):
        joints = [at for at, token in enumerate(version) if token.cue in JOINTS]
        joints.sort(key=lambda at: version[at].cue not in expected)
        for at in [*joints, *range(1, len(version))]:
            jointed = version[at].cue in JOINTS
            left, right = version[:at], version[at + jointed :]
            key = (version is tokens, sum(token.cue in _SUBSTANCE for token in left))
            if key not in seen and substantial(left) and substantial(right):
                seen.add(key)
                cost = _NO_JOINT if not jointed else 0.0 if version[at].cue in expected else 0.4
                yield Sides(left, right, cost, f"cut at {version[at].cue if jointed else 'nothing'}")


def cut_at(tokens: Tokens, joint: Token, *dropped: Token | None) -> Sides:
    """The sides of one joining word."""
    at = position(tokens, joint)
    return Sides(without(tokens[:at], *dropped), without(tokens[at + 1 :], *dropped))


def opened(tokens: Tokens) -> Tokens:
    """The tokens with each range turned back into its two ends."""
    result: list[Token] = []
    for token in tokens:
        if token.ends:
            first, last = (replace(token, picks=(end,), ends=()) for end in token.ends)
            result += [first, Token(Cue.AND), last]
        else:
            result.append(token)
    return tuple(result)


def sharing(own: Tokens, other: Tokens, apart: Facet | None = None) -> Iterator[tuple[Tokens, float, str]]:
    """A side with what it may borrow from the other: "2018" in "men and women in 2018"."""
    taken = {slot_of(pick) for pick in picks_in(own)} | ({(apart.along, apart.is_time)} if apart else set())
    placed = {(f.along, f.is_time) for t in own if t.cue is Cue.POSITION for f in t.facets}
    lent = tuple(t for t in other if t.cue is Cue.PICK and slot_of(t.picks[0]) not in taken | placed)
    if rest := find(own, Cue.OTHERS):
        # "France and the rest": all but what the other side names first.
        named = picks_in(other)[:1] and [p for p in picks_in(other) if p.facet == picks_in(other)[0].facet]
        if named:
            lent = tuple(token for token in lent if token.picks[0] not in named)
            excluded = tuple(replace(pick, excluded=True) for pick in named)
            own = (*without(own, rest), Token(Cue.PICK, rest.words, picks=excluded))
    if find(own, Cue.NUMBER) and not find(own, Cue.PICK, *_OPERATORS):
        yield own, 0.0, ""
        return
    if lent and find(own, Cue.MEAN, Cue.MEDIAN) and not picks_in(own) and not find(other, *_OPERATORS):
        # "Coal in 2019 against the average" is against the average of coal.
        kept = tuple(token for token in lent if token.picks[0].facet.key != "rows")
        yield own + kept, -0.1, "average of its line"
    yield own + lent, 0.0, "shared" if lent else ""
    if lent and find(own, *_OPERATORS):
        yield own, _UNSHARED, "unshared"
        if len(lent) > 1:
            yield from (((*own, token), _UNSHARED / 2, "partly shared") for token in lent)
    if find(own, Cue.TOP, *SUMMARY_CUES):
        return
    if (ordinal := find(own, Cue.POSITION)) and (top := find(other, Cue.TOP)) and ordinal.nth > 0:
        # "The second and third highest".
        yield (
            (replace(top, nth=ordinal.nth), *without(own, ordinal), *lent),
            -0.2 * (top.nth > 1),
            "shared rank",
        )
    elif operator := find(other, Cue.TOP, *SUMMARY_CUES):
        yield (operator, *own, *lent), _SHARED_OPERATOR, f"shared {operator.cue}"


def slot_of(pick: Pick) -> tuple[int, bool]:
    """Picks of one slot are alternatives, as two years are. Those of different slots narrow each other."""
    return pick.facet.along, pick.facet.is_time
