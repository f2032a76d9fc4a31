"""The caption, notes and paragraphs that go with each figure of a page."""

from collections.abc import Sequence

from recognition.readers.documents.context import Context, RunningText
from recognition.readers.documents.pdf.boxes import Box, around
from recognition.readers.documents.pdf.text import Block, PageText, Role

# In ems: how far from its figure a caption may stand, and a heading or a note.
_CAPTION_REACH, _LINE_REACH = 6, 3.5


def contexts(figures: Sequence[Box], text: PageText, earlier: Sequence[str], place: str) -> list[Context]:
    """The context of each figure. `earlier` holds the paragraphs of the page before, which may cite it."""
    prose = text.with_role(Role.PROSE)
    running = RunningText([*earlier, *[""] * RunningText.REACH, *(block.text for block in prose)])
    found = []
    for box, caption in zip(figures, _captions(figures, text), strict=True):
        before = [index for index, block in enumerate(prose, 1) if _is_above(block.box, box)]
        position = (
            len(earlier) + RunningText.REACH + max(before, key=lambda i: prose[i - 1].box.top, default=0)
        )
        words = caption.text if caption else ""
        whole = around((box, caption.box)) if caption else box
        article = running.article(position, words)
        found.append(Context(place, words, "", _heading(box, text), article, _notes(whole, text)))
    return found


def _captions(figures: Sequence[Box], text: PageText) -> list[Block | None]:
    """Each figure's caption. One between two figures goes the way that leaves fewest figures without."""
    captions = [block for block in text.with_role(Role.CAPTION) if not block.text.lower().startswith("table")]

    def nearest(box: Box, above: bool) -> Block | None:
        near = [
            block
            for block in captions
            if box.gap(block.box) <= _CAPTION_REACH * text.em
            and box.gap_down(block.box) > -box.height / 2
            and (block.box.top < box.top + box.height / 2) == above
        ]
        return min(near, key=lambda block: box.gap(block.box), default=None)

    over, under = ([nearest(box, above) for box in figures] for above in (True, False))

    def merit(choice: list[Block | None]) -> tuple[int, float]:
        gaps = [box.gap(block.box) for box, block in zip(figures, choice, strict=True) if block]
        return len(gaps), -sum(gaps)

    usual, other = sorted((over, under), key=merit, reverse=True)
    return [
        first or (None if second in usual else second) for first, second in zip(usual, other, strict=True)
    ]


def _is_above(block: Box, figure: Box) -> bool:
    return block.gap_across(figure) < 0 and block.top < figure.top


def _heading(box: Box, text: PageText) -> str:
    above = [block for block in text.blocks if _is_above(block.box, box)]
    nearest = max(above, key=lambda block: block.box.bottom, default=None)
    if nearest and nearest.role is Role.LABEL and box.gap(nearest.box) <= _LINE_REACH * text.em:
        return nearest.text if nearest.size >= text.em and len(nearest.text.split()) > 1 else ""
    return ""


def _notes(box: Box, text: PageText) -> tuple[str, ...]:
    notes = []
    for block in sorted(text.with_role(Role.NOTE), key=lambda block: block.box.top):
        if block.box.top > box.top and box.gap(block.box) <= _LINE_REACH * text.em:
            notes.append(block.text)
            box = around((box, block.box))
    return tuple(notes)
