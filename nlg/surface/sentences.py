"""Realising planned trees as sentences."""

import re
from itertools import count

from nlg.planning.clause import Noun
from nlg.planning.reference import Mentions
from nlg.planning.trees import Joint, Node, Tree
from nlg.surface.grammar import conjugate
from nlg.surface.words import Words


def realise(tree: Tree, mentions: Mentions) -> str:
    """A tree's words, before capital and full stop."""
    first, *others = tree.nodes
    subject = mentions.refer(first.clause.subject)
    opener = f"{first.clause.opener}, " if first.clause.opener else ""
    text = f"{opener}{subject.text} {'then ' if first.clause.sequel else ''}{_verb_phrase(first, subject)}"
    for node in others:
        if tree.joint is Joint.SAME:
            subject = mentions.refer(node.clause.subject)
            text += f", and {subject.text} {_verb_phrase(node, subject)}"
            mentions.lose_centre()
        else:
            text += f"{_link(tree, node, text)}{_verb_phrase(node, subject)}"
    return text


def _link(tree: Tree, node: Node, so_far: str) -> str:
    if node is not tree.nodes[-1]:
        return ", "
    if node.clause.sequel:
        return ", then "
    return ", and " if ", " in so_far or " and " in so_far else " and "


def _verb_phrase(node: Node, subject: Noun) -> str:
    clause = node.clause
    text = " ".join(filter(None, (conjugate(clause.verb, clause.tense, subject.plural), node.adverb)))
    if clause.rest:
        text += clause.rest if clause.rest[0] in ",:" else f" {clause.rest}"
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
        return words.amounts[amount[0]][0] if next(uses) else amount[0]

    return [re.sub(rf"(?<![\d.,])(?:{amounts})(?!\w)", shortened, draft) for draft in drafts]
