"""The wording of why we read a chart as we do, and of how else it could be read."""

from nlg.content.facts import context
from nlg.surface.registry import wording
from nlg.surface.words import Words
from recognition.intent.message import Category, Evidence, Message, Signal

POINTS = {
    Category.RISING_TREND: "a rising trend",
    Category.FALLING_TREND: "a falling trend",
    Category.STABLE_TREND: "that little has changed",
    Category.CHANGING_TREND: "a change of trend",
    Category.CHANGE_TREND_RETURN: "a trend that changes and then returns",
    Category.CONTRAST_POINT_WITH_TREND: "one figure that breaks with the trend",
    Category.BIG_JUMP: "a sudden jump",
    Category.BIG_FALL: "a sudden fall",
    Category.MAXIMUM: "which {label} is highest",
    Category.MINIMUM: "which {label} is lowest",
    Category.RANK_OF_ENTITY: "where one {label} ranks",
    Category.RANK_ALL: "how the {labels} rank",
    Category.RELATIVE_DIFFERENCE: "how two {labels} compare",
    Category.RELATIVE_DIFFERENCE_WITH_DEGREE: "how far apart two {labels} are",
    Category.SAME_TREND: "a shared trend",
    Category.CONTRASTING_TRENDS: "a contrast between trends",
    Category.GAP_WIDENING: "a widening gap",
    Category.GAP_NARROWING: "a narrowing gap",
    Category.CROSSOVER: "one series overtaking another",
    Category.CONSISTENTLY_HIGHER: "that one series is always higher",
    Category.SAME_RANKING: "that the series rank the {labels} alike",
    Category.MAJORITY_SHARE: "that one share is more than half",
    Category.LARGEST_SHARE: "which share is largest",
    Category.SINGLE_SHARE: "the size of one share",
    Category.EVEN_SPLIT: "an even split",
    Category.CORRELATION: "that two quantities go together",
    Category.NO_CORRELATION: "that two quantities are unrelated",
    Category.PRESENT_DATA: "the figures, with no one point to make",
}
# Each reason with the name or word that it concerns, and without.
REASONS = {
    Signal.HIGHLIGHTED: ("it highlights {}", "it highlights that part"),
    Signal.ANNOTATED: ("it has a note or label on {}", "that part has its own label"),
    Signal.MUCH_TALLER: ("the value for {} is far above the rest", "one value is far above the rest"),
    Signal.LATEST: ("the latest date, {}, draws the eye", "the latest date draws the eye"),
    Signal.NAMED_IN_CAPTION: ("the title names {}", "the title names it"),
    Signal.ECHOED_IN_CAPTION: ("the title's wording points to {}", "the title's wording points to it"),
    Signal.NAMED_IN_ARTICLE: ("the text around it names {}", "the text around it names it"),
    Signal.USER_INTEREST: ("you have listed {} as an interest", "it matches one of your interests"),
    Signal.CAPTION_WORD: ("the title uses the word {}", "the title's wording suggests it"),
    Signal.SORTED: ("the values are sorted by size",) * 2,
    Signal.SHAPE: ("the shape of the data makes that easy to see",) * 2,
}
CONFIDENCE = (
    (0.85, "I am fairly sure"),
    (0.6, "I think that is likely, but not certain"),
    (0.0, "I am not sure"),
)
MOST_REASONS = 4


def _point(message: Message, words: Words) -> str:
    label, labels = (words.label_noun(message.panel, plural=plural) for plural in (False, True))
    return POINTS[message.category].format(label=label, labels=labels)


def _reason(evidence: Evidence, words: Words) -> str:
    named, unnamed = REASONS[evidence.signal]
    name = words.quoted if evidence.signal is Signal.CAPTION_WORD else words.name
    return named.format(name(evidence.text)) if evidence.text else unnamed


@wording(context.Grounds)
def grounds(fact: context.Grounds, words: Words) -> list[str]:
    message = fact.message
    if message.category is Category.PRESENT_DATA:
        sentences = ["nothing in the chart makes one point stand out, so I give the main figures"]
    else:
        reasons = list(dict.fromkeys(_reason(each, words) for each in message.evidence))[:MOST_REASONS]
        because = f"because {words.listing(reasons)}" if reasons else "going only by its values"
        confidence = next(text for least, text in CONFIDENCE if message.probability >= least)
        sentences = [f"I take the chart to be showing {_point(message, words)}, {because}", confidence]
    if word := message.contradicted_word:
        sentences.append(
            f"I set aside the title's word {words.quoted(word)}, because the figures do not bear it out"
        )
    return sentences


@wording(context.Alternative)
def alternative(fact: context.Alternative, words: Words) -> str:
    if fact.message is None:
        return "I see no other likely reading of this chart"
    return f"less likely, the chart could be meant to show {_point(fact.message, words)}"
