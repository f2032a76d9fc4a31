"""Names of arithmetic that we do not do. Read word by word, each would be taken for a simpler sum."""

import re

_UNSUPPORTED = re.compile(
    r"\b(?:(?:square|cube) roots?|squared|cubed|reciprocal|logarithm of|factorial|to the power"
    r"|(?:geometric|harmonic|weighted|moving|rolling|running|trimmed) (?:mean|average)"
    r"|percentiles?|quartiles?|interquartile|cagr|compound(?:ed)?(?: annual)? (?:growth|rate)"
    r"|within \d[\d.]*(?: ?per ?cent|(?= ?%)))\b",
    re.IGNORECASE,
)


def unsupported_operations(question: str) -> list[str]:
    """Each one that a question names, in lower case."""
    return [name.lower() for name in _UNSUPPORTED.findall(question)]
