"""The limit on markup. A tag of four bytes takes over a hundred as part of a tree."""

from recognition.readers import limits

MAX_TAGS = 4_000_000  # With attributes, in one page or one part of an Office file.


def tags_in(markup: bytes) -> int:
    return markup.count(b"<") + markup.count(b"=")


def check_tags(count: int) -> None:
    if count > MAX_TAGS:
        raise limits.past(f"has more than the limit of {MAX_TAGS:,} tags")
