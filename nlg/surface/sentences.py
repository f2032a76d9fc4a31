"""Realising planned trees as sentences."""

import re
from itertools import count, pairwise

from nlg.planning.clause import Noun
from nlg.planning.reference import Mentions
from nlg.planning.trees import Joint, Node, Tree
from nlg.surface.grammar import conjugate
from nlg.surface.words import Words


def realise(tree: Tree, mentions: Mentions, *, opened: str = "") -> str:
    """A tree's words, before capital and full stop. `opened` is the opener that is already in force."""
    first = tree.nodes[0]
    subject = mentions.refer(first.clause.subject)
    phrase = _verb_phrase(first, subject)
    if first.clause.sequel:
        # "It then fell", but "It is then forecast to fall".
        phrase = phrase.replace(" ", " then ", 1) if first.clause.tense.looks_ahead else f"then {phrase}"
    text = f"{subject.text} {phrase}"
    for before, node in pairwise(tree.nodes):
        if tree.joint is Joint.SAME:
            subject = mentions.refer(node.clause.subject)
            text += f", and {subject.text} {_verb_phrase(node, subject)}"
            mentions.lose_centre()
        elif _both_ahead(before, node):
            # "Is forecast to rise to 5, then to fall to 4".
            text += f", then {_verb_phrase(node, subject).split(' ', 2)[2]}"
        else:
            gapped = _shares_verb(before, node)
            text += (
                _link(tree, node, text, gapped)
                + "then " * _resumes(tree, before, node)
                + _verb_phrase(node, subject, gapped=gapped)
            )
    opener = first.clause.opener
    return f"{opener}, {text}" if opener and opener != opened else text


def _shares_verb(before: Node, node: Node) -> bool:
    """Whether a verb goes without saying again: "was highest in 2010 and lowest in 2013"."""
    one, other = before.clause, node.clause
    return (one.verb, one.tense) == (other.verb, other.tense) and not (
        other.sequel or node.adverb or before.adverb
    )


def _both_ahead(before: Node, node: Node) -> bool:
    return node.clause.sequel and node.clause.tense.looks_ahead and node.clause.tense is before.clause.tense


def _resumes(tree: Tree, before: Node, node: Node) -> bool:
    """Whether a story goes on after an aside: "fell to 5, a drop of 3, then rose to 9, and later fell"."""
    return node.clause.sequel and bool(before.adjunct) and node is not tree.nodes[-1]


def _link(tree: Tree, node: Node, so_far: str, gapped: bool) -> str:
    if node is not tree.nodes[-1] and not _both_ahead(node, tree.nodes[-1]):
        if gapped == _shares_verb(node, tree.nodes[-1]):
            return ", "
        return " and " if gapped else ", and "
    if node.clause.sequel:
        if node.clause.tense.looks_ahead:
            return ", and "
        return ", and later " if tree.root.sequel else ", then "
    if gapped and len(tree.nodes) > 2 and not _shares_verb(*tree.nodes[:2]):
        return " and "  # "Rose to 5, and fell to 4 and to 3".
    return ", and " if ", " in so_far or " and " in so_far else " and "


def _verb_phrase(node: Node, subject: Noun, *, gapped: bool = False) -> str:
    clause = node.clause
    verb = "" if gapped and clause.rest else conjugate(clause.verb, clause.tense, subject.plural)
    text = " ".join(filter(None, (verb, node.adverb)))
    if clause.rest:
        text += clause.rest if not text or clause.rest[0] in ",:" else f" {clause.rest}"
    return ", ".join(filter(None, (text, node.adjunct, node.relative)))


def finish(sentence: str, words: Words) -> str:
    """Add the capital and the full stop. A label that opens the sentence keeps its own case."""
    opens_with_label = any(
        re.match(rf"{re.escape(name)}(?!\w)", sentence) for name in words.names if sentence.startswith(name)
    )
    if not opens_with_label and not re.match(r"[a-z]+[A-Z]", sentence):
        sentence = sentence[:1].upper() + sentence[1:]
    return sentence if sentence.endswith((".", "?", "!", "?”", "!”", ".”")) else f"{sentence}."


def say_unit_once(drafts: list[str], words: Words) -> list[str]:
    """Drop the unit's name after its first use in a reply: "from 3 million euros to 5 million"."""
    units = {unit for _, unit in words.amounts.values()}
    if len(units) != 1 or any(word in name for name in words.names for word in units):
        return drafts
    amounts = "|".join(map(re.escape, sorted(words.amounts, key=len, reverse=True)))
    uses = count()

    def shortened(amount: re.Match[str]) -> str:
        # The unit closes a range: "between 3 and 5 euros".
        opens_range = amount.string.endswith("between ", 0, amount.start())
        return words.amounts[amount[0]][0] if opens_range or next(uses) else amount[0]

    return [re.sub(rf"(?<![\d.,])(?:{amounts})(?!\w)", shortened, draft) for draft in drafts]
