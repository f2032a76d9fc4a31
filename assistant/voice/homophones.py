"""Words that sound alike, where only one makes sense in a question about a chart.

A recogniser spells by what is common in all English: "the why axis", "some of the top to bars".
"""

import re

from assistant.voice.language import Language

_RANKED = "top|bottom|first|last|other|(?:high|low|larg|small|bigg|long|short)est"
_MEANT = [
    (re.compile(heard, re.IGNORECASE), meant)
    for heard, meant in (
        (r"^our\b", "Are"),
        (r"^his\b", "Is"),
        (r"^some(?: of| up)\b", "Sum of"),
        (r"\b(the|is|between|find) some(?= of| values?)", r"\1 sum"),
        (r"\b(?:why|lie|wye|y)[ ,?-]+(?:axis|access|acts is)\b", "y axis"),
        (r"\b(?:ex|x)[ -](?:axis|access|acts is)\b", "x axis"),
        (r"\bwhy(?= intercept)", "y"),
        (rf"\b({_RANKED}) (?:to|too)(?= (?:bar|value|number|\w+ies|\w+[^su]s)\b)", r"\1 two"),
        (r"\b(the|which|of) day[ -]to\b(?![ -]day)", r"\1 data"),
        (r"\b(the|and|in|of|than|between) (?-i:us)\b", r"\1 US"),
        (
            r"\b(is|was|with|the|of|two|and|has) (?:lows|lost|laws)(?= (?:bar|value|number)|\W*$)",
            r"\1 lowest",
        ),
    )
]


def respelt(text: str, language: Language) -> str:
    """The text with its homophones put right. A word of the chart's own is taken as it stands."""
    for heard, meant in _MEANT:
        for found in reversed(list(heard.finditer(text))):
            if not any(map(language.is_expected, found[0].lower().split())):
                text = text[: found.start()] + found.expand(meant) + text[found.end() :]

    def closed_up(pair: re.Match[str]) -> str:
        whole = (pair[1] + pair[2]).lower()
        return pair[1] + pair[2] if language.knows(whole) and len(pair[1]) > 2 else pair[0]

    return re.sub(r"\b([A-Za-z]+)-([a-z]+)\b", closed_up, text)
