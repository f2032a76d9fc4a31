"""Trees of clauses, each one sentence, and the four operators that build them (Demir et al. 2012, 5.2)."""

import re
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from enum import Enum, auto

from nlg.planning.clause import Clause
from nlg.planning.scoring import Level, Relative, Shape

MOST_CONJUNCTS = 3  # Section 5.2.
LONGEST_JOINED = 30  # Words. Clauses are not joined into a sentence too long to hold by ear.
SHORT_RIDER = 7  # Words. One this short is less to hear than a sentence of its own, however long its host.
# What makes a simple sentence heavier (Table 2): its prepositions, and, for a listener, its figures.
ADJUNCT = re.compile(
    r"\b(?:above|at|below|between|by|for|from|in|of|on|over|than|times|to|twice)\b|\d[\d.,]*"
)


class Joint(Enum):
    """What holds a tree's clauses together."""

    AND = auto()  # One subject, several verb phrases.
    SAME = auto()  # Parallel clauses with different subjects.


@dataclass(frozen=True)
class Node:
    """A clause with what has been attached to it."""

    clause: Clause
    adverb: str = ""
    adjunct: str = ""
    relative: str = ""

    @property
    def word_count(self) -> int:
        parts = (
            self.clause.opener,
            self.clause.verb,
            self.clause.rest,
            self.adverb,
            self.adjunct,
            self.relative,
        )
        return len(" ".join(parts).split())


@dataclass(frozen=True)
class Tree:
    """One sentence."""

    nodes: tuple[Node, ...]
    place: int  # Where its first clause stood among those given.
    joint: Joint | None = None

    @property
    def root(self) -> Clause:
        return self.nodes[0].clause

    @property
    def is_bare(self) -> bool:
        return self.nodes == (Node(self.root),)

    @property
    def entities(self) -> list[Hashable]:
        """What it mentions, the most salient first: its setting, subjects, then the rest (section 6)."""
        clauses = [node.clause for node in self.nodes]
        subjects = [clause.subject for clause in clauses]
        setting = [self.root.opener] if self.root.opener else []  # "For Men" outranks "the lowest".
        return [*setting, *subjects, *(entity for clause in clauses for entity in clause.mentions)]

    @property
    def word_count(self) -> int:
        subjects = self.nodes if self.joint is Joint.SAME else self.nodes[:1]
        named = sum(len(str(node.clause.subject).split()) for node in subjects)
        unsaid = sum(len(node.clause.opener.split()) for node in self.nodes[1:])  # An opener is said once.
        return named + sum(node.word_count for node in self.nodes) - unsaid

    @property
    def shape(self) -> Shape:
        """Section 5.3.1. An adjunct that needs no verb costs no embedding: the Which estimator."""
        last = self.nodes[-1]
        relatives = tuple(Relative(_level(n.relative), n is not last) for n in self.nodes if n.relative)
        if relatives:
            return Shape(Level.EMBEDDED if len(relatives) == 1 else Level.DEEPLY_EMBEDDED, relatives)
        if len(self.nodes) > 1:
            return Shape(Level.TWO_CONJOINED if len(self.nodes) == 2 else Level.MANY_CONJOINED)
        return Shape(_level(f"{self.root.opener} {self.root.subject} {self.root.rest} {last.adjunct}"))


def _level(text: str) -> Level:
    return Level.SIMPLE_WITH_ADJUNCTS if len(ADJUNCT.findall(text)) > 1 else Level.SIMPLE


def attribute(host: Tree, guest: Tree) -> Tree | None:
    """Attribute: "It rose. The rise was steady." becomes "It rose steadily"."""
    rider = guest.root.as_adverb
    if rider is None or not guest.is_bare:
        return None
    for place, node in enumerate(host.nodes):
        if rider.entity in node.clause.mentions and not node.adverb:
            return _with_node(host, place, replace(node, adverb=rider.text))
    return None


def which(host: Tree, guest: Tree) -> Tree | None:
    """Which: the guest follows the entity that it is about, as an adjunct or a relative clause."""
    rider = guest.root.as_adjunct or guest.root.as_relative
    if rider is None or not guest.is_bare:
        return None
    for place, node in enumerate(host.nodes):
        if rider.entity in node.clause.mentions and not node.adjunct and not node.relative:
            attached = (
                replace(node, adjunct=rider.text)
                if guest.root.as_adjunct
                else replace(node, relative=rider.text)
            )
            return _with_node(host, place, attached)
    return None


def and_(first: Tree, second: Tree) -> Tree | None:
    """And: two trees with one subject share it."""
    clauses = [node.clause for node in first.nodes + second.nodes]
    if Joint.SAME in (first.joint, second.joint) or first.root.subject != second.root.subject:
        return None
    if not (second.root.sequel or all(clause.joins for clause in clauses)) or second.root.opener not in (
        "",
        first.root.opener,
    ):
        return None
    if not second.root.sequel and first.root.tense is not second.root.tense:
        return None
    # A story told in order takes in nothing but its own next step.
    if any(clause.sequel for clause in clauses) and not all(clause.sequel for clause in clauses[1:]):
        return None
    return _joined(first, second, Joint.AND) if not second.root.sequel or _follows(first, second) else None


def same(first: Tree, second: Tree) -> Tree | None:
    """Same: two clauses of one predicate, about different things, are set side by side."""
    one, other = first.root, second.root
    if first.joint or second.joint or other.opener not in ("", one.opener) or one.subject == other.subject:
        return None
    return _joined(first, second, Joint.SAME) if one.predicate and one.predicate == other.predicate else None


OPERATORS: tuple[Callable[[Tree, Tree], Tree | None], ...] = (and_, same, which, attribute)


def _follows(first: Tree, second: Tree) -> bool:
    return second.place == first.place + len(first.nodes)


def _joined(first: Tree, second: Tree, joint: Joint) -> Tree | None:
    tree = Tree(first.nodes + second.nodes, first.place, joint)
    fits = len(tree.nodes) <= MOST_CONJUNCTS and tree.word_count <= LONGEST_JOINED
    return tree if fits and first.place < second.place else None


def _with_node(tree: Tree, place: int, node: Node) -> Tree | None:
    grown = replace(tree, nodes=(*tree.nodes[:place], node, *tree.nodes[place + 1 :]))
    added = node.word_count - tree.nodes[place].word_count
    return grown if grown.word_count <= LONGEST_JOINED or added <= SHORT_RIDER else None
