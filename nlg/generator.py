"""The one generator: propositions in, text out."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import nlg.surface.wording  # noqa: F401 (registers the wordings)
from nlg.content.facts.base import Fact, Role
from nlg.content.facts.trend import Course, LastFirm
from nlg.content.proposition import Proposition
from nlg.content.rules.caveats import Caveats
from nlg.planning.aggregation import Forest, best_forest, move_between_classes
from nlg.planning.clause import Clause, Tense
from nlg.planning.ordering import in_order
from nlg.planning.reference import Mentions
from nlg.planning.trees import Node, Tree
from nlg.surface import sentences
from nlg.surface.registry import clauses_of
from nlg.surface.words import Words
from recognition.chart import Chart

MOST_CAVEATS = 2  # In one reply. Any others come when their values are next mentioned.
LASTING_OPENERS = ("for ", "in ", "between ")  # "For Men" holds until the next; "on average" does not.
MOST_AGGREGATED = 8  # A longer run of clauses in a set order is a list, and gains nothing from a search.


class Generator:
    """Words propositions for one conversation, and remembers what they have told the listener."""

    def __init__(self, chart: Chart) -> None:
        self.words = Words(chart)
        self._mentions = Mentions()
        self._caveats = Caveats(chart, self.words.certainty)

    def compose(self, message: Sequence[Fact], *passages: Sequence[Fact]) -> str:
        """Plan and say the message, then each passage of facts, then whatever qualifies them."""
        self.words.begin(literal=False)
        ordered: list[Tree] = []
        closing: list[Clause | str] = []
        for place, passage in enumerate(passages):
            ordered += self._plan([] if place else message, passage, closing)
        said = [*message, *(fact for each in passages for fact in each if fact.role is not Role.CONTEXT)]
        return self._text([*ordered, *self._in_sequence([*self._caveats_on(said), *closing])])

    def _plan(
        self, message: Sequence[Fact], others: Sequence[Fact], closing: list[Clause | str]
    ) -> list[Tree]:
        """Plan class by class (Demir et al. 2012, sections 5 and 6). Context is added to `closing`."""
        classes: list[list[Tree]] = [[] for _ in Role]
        place = 0
        # A summary tells history from forecast, unless it has opened in the present.
        one_tense = not message
        for fact in (*message, *others):
            role = Role.MESSAGE if fact in message else fact.role
            for clause in clauses_of(fact, self.words):
                if isinstance(clause, str) or role is Role.CONTEXT:
                    closing.append(clause)
                    continue
                if one_tense and clause.tense is Tense.PAST and self._runs_ahead(fact):
                    clause = replace(clause, tense=Tense.PRESENT)
                one_tense = one_tense or (not place and clause.tense is Tense.PRESENT)
                classes[role].append(Tree((Node(clause),), place := place + 1))
            self.words.known |= fact.conveys()
        first, *rest = move_between_classes([best_forest(trees) for trees in classes])
        ordered = list(first)
        for forest in rest:
            ordered += in_order(forest, after=ordered)
        return ordered

    def _runs_ahead(self, fact: Fact) -> bool:
        """Whether a series ends in forecasts. Its details are all told in the present, not in two tenses."""
        point = fact.points[0]
        last = point._replace(row=len(self.words.chart.panels[point.panel]) - 1)
        return not isinstance(fact, Course | LastFirm) and self.words.certainty.is_unsettled(last)

    def recite(self, propositions: Sequence[Proposition], *, literal: bool, cautious: bool = True) -> str:
        """Say propositions in the order given. With `literal`, dates stay as the chart writes them."""
        self.words.begin(literal=literal)
        clauses: list[Clause | str] = []
        for proposition in propositions:
            clauses += clauses_of(proposition, self.words)
            self.words.known |= proposition.conveys()
        return self._text(
            self._in_sequence([*clauses, *(self._caveats_on(propositions) if cautious else [])])
        )

    def _caveats_on(self, propositions: Sequence[Proposition]) -> list[Clause | str]:
        caveats = self._caveats.on(point for proposition in propositions for point in proposition.points)
        clauses: list[Clause | str] = []
        for caveat in [caveat for caveat in caveats if not caveat.is_told(self.words.known)][:MOST_CAVEATS]:
            clauses += clauses_of(caveat, self.words)
            self.words.known |= caveat.conveys()
        return clauses

    def _in_sequence(self, clauses: Sequence[Clause | str]) -> list[Tree | str]:
        planned: list[Tree | str] = []
        for _, group in groupby(clauses, key=type):
            run = list(group)
            trees: Forest = tuple(
                Tree((Node(c),), place) for place, c in enumerate(run) if isinstance(c, Clause)
            )
            planned += [clause for clause in run if isinstance(clause, str)]
            planned += best_forest(trees, neighbours_only=True) if len(trees) <= MOST_AGGREGATED else trees
        return planned

    def _text(self, planned: Sequence[Tree | str]) -> str:
        self._mentions.lose_centre()
        drafts, opened = [], ""
        for each in planned:
            if isinstance(each, str):
                self._mentions.lose_centre()
                drafts.append(each)
                opened = ""
            else:
                drafts.append(sentences.realise(each, self._mentions, opened=opened))
                holds = each.root.opener.startswith(LASTING_OPENERS) and not self.words.literal
                opened = each.root.opener if holds else ""
        drafts = sentences.say_unit_once(list(filter(None, drafts)), self.words)
        return " ".join(sentences.finish(draft, self.words) for draft in drafts)
