"""Where each kind of proposition registers its wording with the one generator."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, TypeVar

from nlg.content.proposition import Proposition
from nlg.planning.clause import Clause
from nlg.surface.words import Words

# A string is a whole sentence that needs no agreement and is never joined to another.
Worded = Clause | str | Sequence[Clause | str]
P = TypeVar("P", bound=Proposition)
W = TypeVar("W", bound=Worded)

LAYOUT_FACTS, LAYOUT_WORDINGS = "nlg.content.layout", "nlg.surface.wording.layout"  # Loaded on first use.
_WORDINGS: dict[type, Callable[[Any, Words], Worded]] = {}


def wording(kind: type[P]) -> Callable[[Callable[[P, Words], W]], Callable[[P, Words], W]]:
    """Register the decorated function as the wording of this kind of proposition and its subclasses."""

    def register(function: Callable[[P, Words], W]) -> Callable[[P, Words], W]:
        _WORDINGS[kind] = function
        return function

    return register


def clauses_of(proposition: Proposition, words: Words) -> list[Clause | str]:
    """The proposition's clauses, in order."""
    if type(proposition).__module__.startswith(LAYOUT_FACTS):
        import_module(LAYOUT_WORDINGS)
    kind = next((kind for kind in type(proposition).__mro__ if kind in _WORDINGS), None)
    if kind is None:
        raise LookupError(f"No wording is registered for {type(proposition).__name__}.")
    worded = _WORDINGS[kind](proposition, words)
    return [worded] if isinstance(worded, Clause | str) else list(worded)
