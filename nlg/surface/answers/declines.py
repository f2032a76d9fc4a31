"""The wording of what cannot be answered, and of what an answer had to assume."""

from nlg.content.answers import propositions as said
from nlg.content.answers.propositions import Lack
from nlg.surface.answers.members import name, where
from nlg.surface.registry import wording
from nlg.surface.words import Words

LACKS = {
    Lack.CAUSE: "the chart does not say why",
    Lack.FORECAST: "the chart makes no prediction about that",
    Lack.BACKGROUND: "the chart does not say",
    Lack.DEFINITION: "the chart does not define {}",
    Lack.TIME: "the chart has no figure for {}",
    Lack.DATE: "the chart gives no dates",
    Lack.MEMBER: "the chart has no figure for {}",
    Lack.BREAKDOWN: "the chart has no breakdown by {}",
    Lack.COLOUR: "I know of nothing {} in this chart",
    Lack.WORD: "the chart does not mention {}",
    Lack.ORDER: "the chart has no dates or order, so it shows no trend",
    Lack.UNFOUND: "I cannot find that in the chart",
    Lack.WORKING: "I have done no arithmetic for that, so there is no working to give",
    Lack.OPERATION: "I cannot work out {}, and the chart does not give it",
    Lack.ONE_UNIT: "those values are in different units, so they cannot be compared",
}
_QUOTED = (Lack.DEFINITION, Lack.WORD, Lack.OPERATION)


@wording(said.Lacks)
def lacks(fact: said.Lacks, words: Words) -> str:
    named = [words.quoted(text) if fact.lack in _QUOTED else text for text in fact.named]
    return LACKS[fact.lack].format(words.listing(named, "or"))


@wording(said.NoValue)
def no_value(fact: said.NoValue, words: Words) -> str:
    return f"the chart has no figure {where(fact.picks, words)}".strip()


@wording(said.LeftOut)
def left_out(fact: said.LeftOut, words: Words) -> str:
    return f"that takes no account of {words.listing([words.quoted(text) for text in fact.named], 'or')}"


@wording(said.StandIn)
def stand_in(fact: said.StandIn, words: Words) -> str:
    return f"the nearest that the chart has to {words.quoted(fact.named)} is {name(fact.pick, words)}"


@wording(said.Choice)
def choice(fact: said.Choice, words: Words) -> str:
    options = [name(pick, words) for pick in fact.options]
    options += [f"one of {fact.others:,} others"] if fact.others else []
    return f"do you mean {words.listing(options, 'or')}?"


@wording(said.Puzzled)
def puzzled(fact: said.Puzzled, _: Words) -> list[str]:
    return ["I did not understand that", f"you could ask: {' Or: '.join(fact.suggestions)}"]


@wording(said.Remaining)
def remaining(fact: said.Remaining, _: Words) -> str:
    return f"say more for the other {fact.count:,}" if fact.count > 1 else "say more for the last one"


@wording(said.Definition)
def definition(fact: said.Definition, _: Words) -> str:
    return fact.text
