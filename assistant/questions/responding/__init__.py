"""From a query to its answer."""

from collections.abc import Callable
from typing import Any

from assistant.questions import query as queries
from assistant.questions.answer import Answer, together
from assistant.questions.query import Query
from assistant.questions.responding import aspects, lookups, shapes, verdicts
from assistant.questions.responding.desk import Desk

_RESPONDERS: dict[type, Callable[[Desk, Any], Answer]] = {
    queries.Tell: lookups.tell,
    queries.Name: lookups.name,
    queries.Count: lookups.count,
    queries.Standing: lookups.standing,
    queries.Check: verdicts.check,
    queries.Holds: verdicts.holds,
    queries.Among: verdicts.among,
    queries.Within: verdicts.within,
    queries.Compare: verdicts.compare,
    queries.Trend: shapes.trend,
    queries.Streak: shapes.streak,
    queries.Crossings: shapes.crossings,
    queries.Correlation: shapes.correlation,
    queries.Outliers: shapes.outliers,
    queries.Gaps: shapes.gaps,
    queries.About: aspects.about,
    queries.Define: aspects.define,
}


def respond(desk: Desk, query: Query) -> Answer:
    """The answer to a query. Raises UnworkableError if it makes no sense on this chart."""
    if isinstance(query, queries.Several):
        return together([respond(desk, each) for each in query.queries])
    return _RESPONDERS[type(query)](desk, query)
