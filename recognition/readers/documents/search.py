"""One pass through a document: keeps the charts found, reports progress, and accounts for the rest."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Self

from recognition.chart import Chart, ChartError
from recognition.readers.documents.context import Context, in_context

Progress = Callable[[str], None]

NOT_MADE_OUT = "I could not make out its bars, lines or slices."

# Each picture takes seconds, so a document with more would take longer than anyone waits.
MAX_FIGURES = 500
# With this many pictures the wait is long enough to be worth a word.
_MANY_PICTURES = 4
# Each report is spoken, and must be over well before the next.
_SECONDS_BETWEEN_REPORTS = 6.0
# The causes are spoken before the listener can ask anything, so only the first few are given.
_MOST_CAUSES = 2


class UnreadChartsError(ChartError):
    """A document has charts, and none could be read. `warning` says so beside whatever is read instead."""

    def __init__(self, message: str, warning: str = "") -> None:
        super().__init__(message)
        self.warning = warning


class _TooManyFiguresError(Exception):
    """Ends a search early."""


class Search:
    """Used in a `with` block, which Ctrl+C or the limit on figures ends without losing what was found."""

    def __init__(self, document: str, progress: Progress | None) -> None:
        self._document = document  # What the listener calls it: "PDF", "page".
        self._progress = progress
        self._charts: list[Chart] = []
        self._misses: list[str] = []
        self._remarks: list[str] = []
        self._figures = 0
        self._other_pictures = 0
        self._position = ""
        self._ending = ""
        self._reported_at = time.monotonic()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        where = f" at {self._position}" if self._position else ""
        if isinstance(error, KeyboardInterrupt) and self._charts:
            self._ending = f"Reading was stopped{where}, so the {self._document} may have more charts."
        elif isinstance(error, _TooManyFiguresError):
            self._ending = f"I stopped at the limit of {MAX_FIGURES} figures, so there may be more charts."
        return bool(self._ending)

    def begin_long(self, size: str) -> None:
        """Say at once that this will take a while, and how to cut it short."""
        self._report(f"The {self._document} has {size}. Press Control C to stop, and keep the charts so far.")

    def expect_pictures(self, count: int) -> None:
        if count >= _MANY_PICTURES:
            self.begin_long(f"{count:,} pictures")

    def reach(self, position: str) -> None:
        """Note how far we are, as "page 3 of 80", and say so if nothing has been said for a while."""
        self._position = position
        if time.monotonic() - self._reported_at >= _SECONDS_BETWEEN_REPORTS:
            self._report(f"Reading {position}. Found {counted(len(self._charts), 'chart')} so far.")

    def read(self, reader: Callable[[], Chart | None], context: Context, what: str = "chart") -> bool:
        """Read one figure, and tell whether it was a chart. `reader` gives None for some other picture."""
        self._figures += 1
        if self._figures > MAX_FIGURES:
            raise _TooManyFiguresError
        try:
            chart = reader()
        except ChartError as error:
            self.miss(context, str(error), what)
            return False
        if chart:
            self._charts.append(in_context(chart, context))
        elif context.promises_a_chart:
            self.miss(context, NOT_MADE_OUT)
        else:
            self._other_pictures += 1
        return chart is not None

    def miss(self, context: Context, cause: str, what: str = "chart") -> None:
        """Record a figure that cannot be read."""
        what = "chart" if context.promises_a_chart else what
        name = f'the {what} "{context.name}"' if context.name else f"a {what}"
        self._misses.append(f"I could not read {f'{name} {context.place}'.strip()}. {cause}")

    def remark(self, sentence: str) -> None:
        """Record some other reason why charts may be missing."""
        self._remarks.append(sentence)

    def charts(self, *, may_be_empty: bool = False) -> list[Chart]:
        """What was found. The first chart, which is heard first, carries the account of what was not."""
        account = self._account()
        if self._charts:
            first = self._charts[0]
            return [replace(first, warnings=(*first.warnings, *account)), *self._charts[1:]]
        if self._misses:
            raise UnreadChartsError(" ".join(account), f"{self._misses[0]} I read the cells instead.")
        if may_be_empty:
            return []
        if not account and self._other_pictures:
            pictures = counted(self._other_pictures, "picture")
            account = [f"It has {pictures}, with no bars, lines or slices that I could make out."]
        advice = account or ["Give a file with a chart in it, or a table of numbers."]
        raise ChartError(" ".join([f"I found no chart in this {self._document}.", *advice]))

    def _account(self) -> list[str]:
        account = self._misses[:_MOST_CAUSES]
        if others := len(self._misses) - len(account):
            account.append(f"I could not read {counted(others, 'other figure')} either.")
        return [*filter(None, [self._ending]), *account, *self._remarks]

    def _report(self, sentence: str) -> None:
        self._reported_at = time.monotonic()
        if self._progress:
            self._progress(sentence)


def counted(count: int, noun: str) -> str:
    """ "no charts", "1 chart" or "2 charts"."""
    return f"{count:,} {noun}" if count == 1 else f"{f'{count:,}' if count else 'no'} {noun}s"
