"""The wording of each kind of fact. Importing this package registers them all with the generator."""

from nlg.surface.wording import (
    context,
    layout,
    layout_marks,
    ranking,
    readings,
    reasons,
    relations,
    totals,
    trend,
)

__all__ = [
    "context",
    "layout",
    "layout_marks",
    "ranking",
    "readings",
    "reasons",
    "relations",
    "totals",
    "trend",
]
