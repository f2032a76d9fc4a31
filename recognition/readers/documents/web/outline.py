"""The caption, heading and paragraphs that go with an element of a page."""

from itertools import islice, takewhile

from recognition.readers.documents.context import Context, RunningText, is_caption, is_note
from recognition.readers.documents.web.markup import Element, text_of

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_PARAGRAPHS = ("p", "li", "div", "blockquote", "small", *_HEADINGS)
_BLOCKS = (*(tag for tag in _PARAGRAPHS if tag != "small"), "table", "figure", "section", "article")
_NOT_THE_ARTICLE = frozenset({"nav", "footer", "figcaption", "svg", "form", "td", "th", "caption"})
_MOST_NOTES = 4
# A heading further up than this many paragraphs is of the section, and may not be about the figure.
_HEADING_REACH = 1


class Outline:
    """A page's running text, and where each element stands in it."""

    def __init__(self, root: Element) -> None:
        self._texts: list[str] = []
        self._headings: set[int] = set()
        self._places: dict[Element, int] = {}
        self._ids: dict[str, Element] = {}
        self._figure_captions: dict[Element, str] = {}
        covered: set[Element] = set()
        for element in root.iter("*"):
            self._ids.setdefault(element.get("id", ""), element)
            self._places[element] = len(self._texts)
            if element.tag in _NOT_THE_ARTICLE or element.getparent() in covered:
                covered.add(element)
            elif element.tag in _PARAGRAPHS and next(element.iterdescendants(*_BLOCKS), None) is None:
                covered.add(element)
                if text := text_of(element):
                    self._headings |= {len(self._texts)} if element.tag in _HEADINGS else set()
                    self._texts.append(text)
        self._running = RunningText(["" if i in self._headings else t for i, t in enumerate(self._texts)])
        # A caption between two figures is of the one that the page's habit points to.
        figures = {self._places[figure] for figure in root.iter("img", "svg")}
        before, after = (sum(is_caption(self._text(i + step)) for i in figures) for step in (-1, 0))
        self._captions_above = before > after

    def by_id(self, name: str) -> Element | None:
        return self._ids.get(name) if name else None

    def context(self, element: Element) -> Context:
        place = self._places[element]
        caption = self._own_caption(element) or self._loose_caption(element, place)
        below = (text for text in self._texts[place : place + _MOST_NOTES] if text != caption)
        above = range(place - 1, place - 2 - _HEADING_REACH, -1)
        return Context(
            caption=caption,
            alt=self._alt(element),
            heading=next((self._texts[i] for i in above if i in self._headings), ""),
            article=self._running.article(place, caption),
            notes=tuple(takewhile(is_note, below)),
        )

    def _text(self, place: int) -> str:
        return self._texts[place] if 0 <= place < len(self._texts) else ""

    def _own_caption(self, element: Element) -> str:
        if caption := text_of(element.find("caption")):
            return caption
        for figure in element.iterancestors("figure"):
            if figure not in self._figure_captions:
                self._figure_captions[figure] = text_of(figure.find("figcaption"))
            if self._figure_captions[figure]:
                return self._figure_captions[figure]
        return ""

    def _loose_caption(self, element: Element, place: int) -> str:
        """A paragraph next to the element that is classed or numbered as a caption."""
        for holder in (element, *islice(element.iterancestors("a", "p", "picture"), 2)):
            after = holder.getnext()
            if after is not None and "caption" in after.get("class", ""):
                return text_of(after)
        is_table = element.tag == "table"
        places = (place - 1, place) if is_table or self._captions_above else (place, place - 1)
        texts = filter(is_caption, map(self._text, places))
        return next((text for text in texts if text.lower().startswith("table") == is_table), "")

    def _alt(self, element: Element) -> str:
        names = f"{element.get('aria-labelledby', '')} {element.get('aria-describedby', '')}".split()
        choices = (
            element.get("alt"),
            element.get("aria-label"),
            " ".join(text_of(self.by_id(name)) for name in names[:_MOST_NOTES]).strip(),
            text_of(element.find("title")),
            element.get("title"),
            element.get("summary"),
        )
        return next(filter(None, choices), "")
