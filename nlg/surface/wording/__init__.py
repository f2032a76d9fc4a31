"""The wording of each kind of fact. Importing this package registers them with the generator.

The layout topic's are left out, and registered when it is first asked for: a summary need not wait for them.
"""

from nlg.surface.wording import context, ranking, readings, reasons, relations, totals, trend

__all__ = ["context", "ranking", "readings", "reasons", "relations", "totals", "trend"]
