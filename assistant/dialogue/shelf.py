"""The charts found in one file, and which of them the conversation is about."""

from collections.abc import Callable, Sequence

from assistant.dialogue.commands import chosen_number, parse
from assistant.dialogue.phrasings import Command
from assistant.dialogue.reply import Reply
from assistant.dialogue.session import Session
from recognition.chart import Chart

# The opening names only a few titles, so that a long report does not delay its first summary.
TITLES_IN_THE_OPENING = 5


class Shelf:
    """Takes "list", "next chart" or a number, and hands all else to the current chart's session."""

    def __init__(self, charts: Sequence[Chart], start_session: Callable[[Chart], Session]) -> None:
        self._charts = charts
        self._start_session = start_session
        self._sessions: dict[int, Session] = {}
        self._number = 1
        self._just_listed = False

    @property
    def session(self) -> Session:
        if self._number not in self._sessions:
            self._sessions[self._number] = self._start_session(self._charts[self._number - 1])
        return self._sessions[self._number]

    def opening(self, number: int | None = None) -> Reply:
        """The first thing said: what was found, unless a chart was chosen, and one chart's summary."""
        self._number = number or 1
        summary = self.session.summary(invite=True)
        if number or len(self._charts) == 1:
            return summary
        self._just_listed = True
        return Reply(f"{self._listing(TITLES_IN_THE_OPENING)}\nChart 1. {summary.text}")

    def ask(self, text: str) -> Reply:
        request, just_listed = parse(text), self._just_listed
        command = request.command if request else None
        self._just_listed = command is Command.LIST
        if command is Command.LIST:
            return self.session.history.add(Reply(self._listing(len(self._charts))))
        if command in (Command.NEXT_CHART, Command.PREVIOUS_CHART):
            return self._turn_to(self._number + (1 if command is Command.NEXT_CHART else -1))
        if request and command is Command.CHART and (number := chosen_number(request.argument)):
            return self._turn_to(number)
        number = chosen_number(text)
        if number and 1 < len(self._charts) >= number and (just_listed or not self.session.claims(text)):
            return self._turn_to(number)
        return self.session.ask(text)

    def _turn_to(self, number: int) -> Reply:
        count = len(self._charts)
        if count == 1:
            return Reply("There is only one chart here.", "exhausted")
        if not 1 <= number <= count:
            return Reply(f"There are {count} charts, and this is chart {self._number}.", "exhausted")
        seen = number in self._sessions
        self._number = number
        summary = self.session.ask("summary") if seen else self.session.summary()
        return Reply(f"Chart {number} of {count}. {summary.text}")

    def _listing(self, most: int) -> str:
        count = len(self._charts)
        if count == 1:
            return f"There is one chart: {_title(self._charts[0])}"
        titles = " ".join(f"{number}, {_title(chart)}" for number, chart in enumerate(self._charts[:most], 1))
        rest = "Say list for the others, or a number" if count > most else "Say a number, or next chart,"
        return f"There are {count} charts. {titles} {rest} to choose one."


def _title(chart: Chart) -> str:
    title = chart.title or f"an untitled {chart.panels[0].kind} chart"
    return title if title.endswith((".", "?", "!")) else f"{title}."
