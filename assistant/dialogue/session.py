"""One conversation about one chart."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, cast

from assistant.dialogue import help, topics
from assistant.dialogue.braille import braille_line
from assistant.dialogue.commands import Request, chosen_number, parse, plain
from assistant.dialogue.cursor import Cursor
from assistant.dialogue.history import History
from assistant.dialogue.phrasings import Command
from assistant.dialogue.reply import Reply, Status
from assistant.dialogue.spelling import spell
from assistant.dialogue.table import table_in_parts
from nlg import Narrator, Verbosity
from nlg.content.proposition import Topic
from recognition.chart import Chart, Point
from recognition.intent import recognise

if TYPE_CHECKING:
    from assistant.questions import Answer, Answerer

_ALL_SAID = Reply("That is all I have on this chart. You can still ask a question.", "exhausted")
_MOVES = (
    Command.NEXT_POINT,
    Command.PREVIOUS_POINT,
    Command.NEXT_SERIES,
    Command.PREVIOUS_SERIES,
    Command.FIRST_POINT,
    Command.LAST_POINT,
    Command.PAGE_FORWARD,
    Command.PAGE_BACK,
    Command.HIGHEST_POINT,
    Command.LOWEST_POINT,
)
_VERBOSITIES = (Command.BRIEF, Command.NORMAL, Command.FULL)


class Session:
    """Summarises a chart, holds what is left to say, and answers questions.

    `chart`, `message`, `summary` and `ask` are public. The rest serves chartsay's own terminal.
    """

    def __init__(self, chart: Chart, *, interests: Sequence[str] = (), verbosity: str = "normal") -> None:
        self.chart = chart
        self.message = recognise(chart, interests)
        self.history = History()
        self.braille_width = 40
        self._narrator = Narrator(chart, self.message)
        self.set_verbosity(verbosity)
        panel = self.message.panel
        self._cursor = Cursor(chart, Point(panel, chart.panels[panel].plotted[0], 0))
        self._menu: list[Topic] = []  # The topics that a bare number chooses from.
        self._parts: Iterator[Reply] = iter(())  # What "more" continues before it turns to new facts.

    def summary(self, *, invite: bool = False) -> Reply:
        """The chart's message and the facts that matter most. `invite` adds a prompt to go on."""
        return self.history.add(Reply(self._narrator.summary(invite=invite)))

    def ask(self, text: str) -> Reply:
        """Answer a question, or carry out a command such as "more", "topics" or "repeat"."""
        request = parse(text)
        if request and (recalled := self._recall(request)):
            return recalled
        if not request or request.command is not Command.MORE:
            self._parts = iter(())
        reply = self._choose_topic(text) or (request and self._obey(request)) or self._answer(text)
        return self.history.add(reply)

    def set_verbosity(self, verbosity: str) -> None:
        self._narrator.verbosity = Verbosity(verbosity)

    def vocabulary(self) -> list[str]:
        """The words of this chart and its topics, for matching speech."""
        return [*self._answerer.vocabulary(), *Topic]

    def claims(self, text: str) -> bool:
        """Whether a short reply belongs here: as a choice that was offered, or as one of the labels."""
        return bool(self._menu) or self._answerer.awaiting_choice or self.has_name(text)

    def has_name(self, text: str) -> bool:
        """Whether this is a label or a series of the chart, such as "Save energy" or "Open rate"."""
        wanted = text.strip().casefold()
        return any(
            name.casefold() == wanted
            for panel in self.chart.panels
            for name in (*panel.labels.texts, *(series.name for series in panel.series))
        )

    def shape(self, name: str = "") -> tuple[str, list[float | None]] | None:
        """The name and values of the series under the cursor, or of the one with this name."""
        tracks = [(self._cursor.point.panel, self._cursor.point.series)]
        if name:
            tracks = [
                (p, s)
                for p, panel in enumerate(self.chart.panels)
                for s, series in enumerate(panel.series)
                if plain(name) in plain(series.name)
            ]
        if not tracks:
            return None
        panel, series = min(tracks, key=lambda track: len(self.chart.panels[track[0]].series[track[1]].name))
        return self.chart.panels[panel].series[series].name or "the data", self._cursor.values(panel, series)

    @cached_property
    def _answerer(self) -> "Answerer":
        # Imported late, so that the summary does not wait for the question lexicon.
        from assistant.questions import Answerer

        return Answerer(self.chart, self.message)

    def _recall(self, request: Request) -> Reply | None:
        """Commands that go over what was said, and so leave the conversation as it is."""
        match request.command:
            case Command.REPEAT:
                return self.history.current()
            case Command.EARLIER | Command.LATER:
                return self.history.step(-1 if request.command is Command.EARLIER else 1)
            case Command.SPELL:
                return self._spell(request.argument)
        return None

    def _obey(self, request: Request) -> Reply | None:
        argument = request.argument
        actions: dict[Command, Callable[[], Reply | None]] = {
            Command.MORE: self._more,
            Command.TOPICS: self._list_topics,
            Command.TOPIC: lambda: self._choose_topic(argument, expected=True),
            Command.SUMMARY: self._summarise_again,
            Command.EVIDENCE: lambda: Reply(self._narrator.evidence()),
            Command.RUNNER_UP: lambda: Reply(self._narrator.runner_up()),
            Command.TABLE: self._table,
            Command.BRAILLE: lambda: self._braille(argument),
            Command.HELP: lambda: self._help(argument),
            Command.THANKS: lambda: Reply("You are welcome."),
            Command.QUIT: lambda: Reply("Goodbye."),
            Command.WHERE: self._where,
            Command.GO_TO: lambda: self._answer(argument),
            **{move: partial(self._move, move) for move in _MOVES},
            **{level: partial(self._change_verbosity, level.phrasings[0]) for level in _VERBOSITIES},
        }
        if request.command in actions:
            return actions[request.command]()
        if argument:
            return None
        return Reply("That command works only in the chartsay conversation.", "not_understood")

    def _answer(self, question: str) -> Reply:
        self._menu = []
        answer = self._answerer.answer(question)
        if answer.status == "answered" and len({point.row for point in self._answerer.focus}) == 1:
            self._cursor.place(self._answerer.focus[0])
        self._parts = map(self._speak, iter(self._answerer.next_part, None))
        return self._speak(answer)

    def _speak(self, answer: "Answer") -> Reply:
        return Reply(self._narrator.say(answer.propositions), cast(Status, str(answer.status)), answer.value)

    def _more(self) -> Reply:
        if part := next(self._parts, None):
            return part
        text = self._narrator.more()
        return Reply(text) if text else _ALL_SAID

    def _summarise_again(self) -> Reply:
        # A narrator with no memory, or each fact would come with "as I said".
        narrator = Narrator(self.chart, self.message)
        narrator.verbosity = self._narrator.verbosity
        return Reply(narrator.summary())

    def _list_topics(self) -> Reply:
        self._menu = self._narrator.topics()
        return Reply(topics.menu(self._menu)) if self._menu else _ALL_SAID

    def _choose_topic(self, text: str, expected: bool = False) -> Reply | None:
        menu = self._menu or (self._narrator.topics() if expected else [])
        number = chosen_number(text)
        topic = topics.topic_named(text, expected=expected or bool(menu))
        if number is not None and 1 <= number <= len(menu):
            topic = menu[number - 1]
        elif number is not None and menu and number <= len(Topic):
            return Reply(f"There is no topic {number}. {topics.menu(menu)}", "clarify")
        if topic is None:
            return None
        said = self._narrator.about(topic)
        return Reply(said) if said else Reply(f"There is no more on {topic}.", "exhausted")

    def _table(self) -> Reply:
        self._parts = table_in_parts(self.chart, self._narrator)
        return next(self._parts)

    def _braille(self, name: str) -> Reply | None:
        if not (shape := self.shape(name)):
            return None
        line = braille_line(shape[1], self.braille_width)
        return Reply(f"In braille, {shape[0]}. Higher dots are higher values.\n{line}", value=(line,))

    def _help(self, subject: str) -> Reply | None:
        if subject:
            text = help.about(plain(subject))
            return Reply(text) if text else None
        examples = " ".join(self._answerer.suggestions())
        return Reply(f"Ask in your own words, for example: {examples} {help.GENERAL}")

    def _spell(self, word: str) -> Reply:
        words = [word] if word else [item for item in self.history.current().value if isinstance(item, str)]
        if not word and words in ([], ["Yes"], ["No"]):
            words = list(dict.fromkeys(self.chart.label(point) for point in self._answerer.focus))
        if not 1 <= len(words) <= 3:
            return Reply("Say spell, and then the word that you want.", "clarify")
        return Reply(" ".join(f"{word}: {spell(word)}." for word in words), value=tuple(words))

    def _change_verbosity(self, verbosity: str) -> Reply:
        self.set_verbosity(verbosity)
        return Reply(f"Replies are now {verbosity}.")

    def _move(self, command: Command) -> Reply:
        move = self._cursor.move(command)
        return self._at_cursor(f"{move.remark} {self._narrator.reading(self._cursor.point, move.origin)}")

    def _where(self) -> Reply:
        self._cursor.move(Command.WHERE)
        return self._at_cursor(
            f"{self._narrator.reading(self._cursor.point, None)} {self._cursor.whereabouts()}"
        )

    def _at_cursor(self, text: str) -> Reply:
        self._menu = []
        self._answerer.focus = (self._cursor.point,)
        return Reply(text.strip())
