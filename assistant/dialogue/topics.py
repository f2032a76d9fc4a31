"""Offering topics, and finding the one that the listener chose."""

from collections.abc import Sequence

from assistant.dialogue.commands import plain
from nlg.content.proposition import Topic

# "Trend" and "average" alone are questions, so they name a topic only where one is expected.
_LOOSE_NAMES = {
    "extreme": Topic.EXTREMES,
    "trend": Topic.TREND,
    "trends": Topic.TREND,
    "trend details": Topic.TREND,
    "change": Topic.CHANGES,
    "comparison": Topic.COMPARISONS,
    "totals": Topic.TOTALS,
    "averages": Topic.TOTALS,
}
_NAMES = {topic.value: topic for topic in Topic} | {
    "how to read this chart": Topic.LAYOUT,
    "how do i read this chart": Topic.LAYOUT,
}


def topic_named(text: str, expected: bool) -> Topic | None:
    name = plain(text).removeprefix("the ")
    return _NAMES.get(name) or (_LOOSE_NAMES.get(name) if expected else None)


def menu(topics: Sequence[Topic]) -> str:
    items = " ".join(f"{number}, {topic}." for number, topic in enumerate(topics, 1))
    return f"There is more on {len(topics)} {'topic' if len(topics) == 1 else 'topics'}: {items}"
