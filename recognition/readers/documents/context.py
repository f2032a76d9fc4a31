"""The text around a figure, which says what the author wants us to see in it.

Carberry et al., "Understanding information graphics", hold that an entity named in the caption or the
surrounding text is salient. Here that text is gathered; `recognition.intent` weighs it.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from recognition.chart import Chart, Provenance
from recognition.chart.text import clean, clean_label
from recognition.readers.stated_units import with_stated_units

# A long passage names most labels, and so would make none of them stand out.
_LONGEST_ARTICLE = 2000
_NEAR_PARAGRAPHS = 2
# Longer text explains the figure rather than names it.
_LONGEST_TITLE = 160

_FIGURE_WORD = r"fig(?:ure|ura|\.)?|chart|graph|exhibit|table|diagram|illustration|abb(?:ildung|\.)"
_FIGURE_NUMBER = r"[A-Z]{0,2}[.-]?\d{1,3}(?:[.-]\d{1,3}){0,2}[a-z]?"
# "Figure 2 shows" opens a sentence of the running text, so a small letter may not follow the number.
_NUMBERED = re.compile(rf"(?i:({_FIGURE_WORD})) ?({_FIGURE_NUMBER})(?: ?[.:|–—-](?!\d) ?| (?![a-z(])|$)")
_MENTION = re.compile(rf"\b(?i:({_FIGURE_WORD})) ?({_FIGURE_NUMBER})\b")
_NOTE = re.compile(r"(?:(?:data )?(sources?)|notes?) ?: ?", re.IGNORECASE)
_CHART_WORD = re.compile(r"(?<![a-z])(?:chart|graph|plot|histogram|scatterplot)s?(?![a-z])", re.IGNORECASE)
# What programs write for alternative text when the author has not.
_EMPTY_ALT = re.compile(
    r"automatically generated|AI-generated|\.(?:png|jpe?g|gif|svg|webp|bmp|emf)$"
    r"|^(?:an? )?(?:\w+ )?(?:chart|graph|plot|image|picture|figure) ?\d*\.?$",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Context:
    """Where a figure stands, and what is written around it."""

    place: str = ""  # "on page 3"
    caption: str = ""
    alt: str = ""
    heading: str = ""  # Of the slide or the section.
    article: str = ""
    notes: tuple[str, ...] = ()  # The lines below that start with "Source" or "Note".

    @property
    def promises_a_chart(self) -> bool:
        return bool(_CHART_WORD.search(f"{self.caption} {self.alt}"))

    @property
    def name(self) -> str:
        """The best short name that this text gives the figure, or ""."""
        return _as_title(_without_number(self.caption)) or _as_title(_real_alt(self.alt))

    @property
    def title(self) -> str:
        """What to call a figure that has no title of its own, or ""."""
        return self.name or _as_title(self.heading)


class RunningText:
    """A document's paragraphs in order, from which each figure takes those that concern it."""

    REACH = 6  # How far to look for near paragraphs, since captions and empty lines may come between.

    def __init__(self, paragraphs: Sequence[str]) -> None:
        self._paragraphs = [clean(paragraph[: 2 * _LONGEST_ARTICLE]) for paragraph in paragraphs]
        self._mentions: dict[str, list[str]] = {}
        for paragraph in self._paragraphs:
            if _is_prose(paragraph):
                for key in {_key(mention) for mention in _MENTION.finditer(paragraph)}:
                    self._mentions.setdefault(key, []).append(paragraph)

    def article(self, place: int, caption: str = "") -> str:
        """The paragraphs that cite the figure by its number, or failing those the ones around `place`."""
        numbered = _NUMBERED.match(clean(caption))
        chosen = self._mentions.get(_key(numbered), []) if numbered else []
        if not chosen:
            before = list(filter(_is_prose, self._paragraphs[max(0, place - self.REACH) : place]))
            after = list(filter(_is_prose, self._paragraphs[place : place + self.REACH]))
            chosen = before[-_NEAR_PARAGRAPHS:] + after[:1]
        return " ".join(chosen)


def is_caption(text: str) -> bool:
    """Whether the text opens like "Figure 2." """
    return bool(_NUMBERED.match(text))


def is_note(text: str) -> bool:
    """Whether the text opens like "Source:" or "Note:"."""
    return bool(_NOTE.match(text))


def in_context(chart: Chart, context: Context) -> Chart:
    """The chart with its surrounding text. A title of its own stays, and the caption then describes it."""
    caption, alt = _without_number(context.caption), _real_alt(context.alt)
    title = chart.title or context.title
    description = clean_label(caption) if caption.rstrip(".") != title.rstrip(".") else ""
    around = dict.fromkeys(
        map(clean, [context.heading, alt, *context.article.split("\n"), chart.texts.article])
    )
    source, notes = _source_and_notes(context.notes)
    texts = replace(
        chart.texts,
        overall_description=chart.texts.overall_description or description,
        source=chart.texts.source or source,
        notes=tuple(dict.fromkeys([*chart.texts.notes, *notes])),
        article=_shortened("\n".join(text for text in around if text and text != title)),
    )
    if len(chart.panels) > 1:
        return replace(chart, texts=replace(texts, overall_caption=title))
    if chart.title:
        return replace(chart, texts=texts)
    panel = replace(chart.panels[0], caption=title)
    chart = replace(chart, panels=(panel,), texts=texts)
    # The unit is often stated only in the title. It is that of the numbers shown, which a native chart may
    # have divided by a thousand.
    is_native = panel.drawn and panel.series[0].provenance is Provenance.EXACT
    return chart if is_native else with_stated_units(chart)


def _is_prose(paragraph: str) -> bool:
    return bool(paragraph) and not is_caption(paragraph) and not is_note(paragraph)


def _key(mention: re.Match[str]) -> str:
    return f"{mention[1][:3]} {mention[2]}".lower()


def _without_number(caption: str) -> str:
    caption = clean(caption)
    numbered = _NUMBERED.match(caption)
    return caption[numbered.end() :] if numbered else caption


def _real_alt(alt: str) -> str:
    alt = clean_label(alt)
    return "" if _EMPTY_ALT.search(alt) else alt


def _as_title(text: str) -> str:
    """The first sentence, if it is short enough to be a title."""
    first = re.split(r"(?<=[a-z\d)%]{2})\. (?=[A-Z])", clean(text), maxsplit=1)[0]
    first = first if re.search(r"\.\w\.$", first) else first.removesuffix(".")  # "U.S." keeps its stop.
    return first if len(first) <= _LONGEST_TITLE else ""


def _source_and_notes(lines: Sequence[str]) -> tuple[str, list[str]]:
    source, notes = "", []
    for line in map(clean_label, lines):
        opening = _NOTE.match(line)
        if opening and opening[1]:
            source = source or line[opening.end() :]
        else:
            notes.append(line)
    return source, notes


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_ARTICLE else text[:_LONGEST_ARTICLE].rpartition(" ")[0]
