"""The conversation's loop: take a turn, typed or spoken, and act on it."""

import argparse
from collections.abc import Callable
from contextlib import suppress

from assistant.dialogue import help
from assistant.dialogue.commands import Request, parse, plain
from assistant.dialogue.phrasings import Command
from assistant.dialogue.reply import Reply
from assistant.dialogue.session import Session
from assistant.dialogue.shelf import Shelf
from assistant.failures import explain
from assistant.files import SaveError
from assistant.settings import SettingsFile
from assistant.sources import charts_from, charts_named
from assistant.terminal import console, saving
from assistant.terminal.explore import explore
from assistant.terminal.keys import wait_for_key
from assistant.terminal.microphone import YES, Microphone
from assistant.terminal.output import Output
from assistant.terminal.preferences import Preferences
from assistant.terminal.prompts import PROMPT, Prompt, create_prompt
from recognition.chart import Chart, ChartError

_NEED_A_TERMINAL = (Command.EXPLORE, Command.PLAY, Command.LISTEN, Command.HANDS_FREE)


class Conversation:
    """Joins a `Shelf` of charts to the keyboard, the microphone, the speaker and the user's files."""

    def __init__(self, options: argparse.Namespace, settings: SettingsFile, output: Output) -> None:
        self._options = options
        self._settings = settings
        self._output = output
        self._preferences = Preferences(settings, output)
        self._microphone = Microphone(output, options.vosk_model)
        self._prompts: dict[str, Prompt] = {}
        self._shelf: Shelf

    def run(self) -> int:
        if self._settings.trouble:
            self._output.say(self._settings.trouble)
        try:
            self._open(self._read_first_charts, self._options.chart)
        except ChartError as error:
            self._output.fail(str(error))
            with suppress(EOFError):
                self._offer_text(error)
            self._hear_out()
            return 1
        if self._output.interactive:
            self._welcome()
        with suppress(EOFError):
            while True:
                self._converse()
        return 0

    def close(self) -> None:
        self._microphone.close()

    def _read_first_charts(self) -> list[Chart]:
        try:
            return charts_named(self._options, self._progress)
        finally:
            if self._output.interactive and not console.is_interactive():
                console.take_input_from_terminal()

    def _progress(self, sentence: str) -> None:
        (self._output.say if self._output.interactive else console.warn)(sentence)

    def _open(self, read: Callable[[], list[Chart]], number: int | None = None) -> None:
        with self._output.working():
            shelf = Shelf(read(), self._start_session)
            opening = shelf.opening(number)
        self._shelf = shelf
        self._output.say(opening.text)

    def _start_session(self, chart: Chart) -> Session:
        settings = self._settings.current
        return Session(chart, interests=settings.interests, verbosity=settings.verbosity)

    def _welcome(self) -> None:
        if not self._settings.current.hint_given:
            self._output.say(help.FIRST_USE_HINT)
            with suppress(SaveError):  # With nowhere to keep settings, the hint just comes again.
                self._settings.change(hint_given=True)
        if self._options.listen or self._options.hands_free:
            self._output.say(self._start_listening(self._options.hands_free))

    def _converse(self) -> None:
        """One turn. Ctrl+C stops whatever is going on, and the conversation continues."""
        try:
            if text := self._microphone.settle_doubt(turn) if (turn := self._next_turn()) else "":
                self._output.transcript.append(PROMPT + console.safe(text))
                self._take_turn(text)
        except KeyboardInterrupt:
            if not self._output.interactive:
                raise
            self._output.silence()
            if self._microphone.hands_free:
                self._microphone.hands_free = False
                self._output.say("Hands free is off.")

    def _next_turn(self) -> str:
        microphone = self._microphone
        if microphone.hands_free and (spoken := self._spoken_turn()) is not None:
            return spoken
        typed = self._prompt().read_line().strip()
        if not typed and microphone.is_on and not microphone.hands_free:
            return self._spoken_turn() or ""
        return typed

    def _spoken_turn(self) -> str | None:
        return self._microphone.take_turn(self._shelf.session.vocabulary())

    def _prompt(self) -> Prompt:
        mode = self._output.mode
        if mode not in self._prompts:
            self._prompts[mode] = create_prompt(self._output)
        self._output.interject = self._prompts[mode].interject
        return self._prompts[mode]

    def _take_turn(self, text: str) -> None:
        try:
            request = parse(text)
            is_label = request and request.argument and self._shelf.session.has_name(text)
            if is_label or not (request and self._obey(request)):
                self._ask(text)
        except (EOFError, console.OutputError):
            raise
        except Exception as error:
            self._output.error_tone()
            self._output.say(explain(error))
            self._offer_text(error)

    def _ask(self, text: str) -> None:
        session, settings = self._shelf.session, self._settings.current
        session.set_verbosity(settings.verbosity)
        session.braille_width = settings.braille_width
        with self._output.working():
            reply = self._shelf.ask(text)
        if reply.status == "not_understood":
            self._output.error_tone()
        self._output.say(reply.text)

    def _obey(self, request: Request) -> bool:
        """Carry out a command that needs a device or a file. False leaves the turn to the session."""
        command, argument = request.command, request.argument
        if command is Command.QUIT:
            raise EOFError
        if command in _NEED_A_TERMINAL and not argument and not self._output.interactive:
            self._confirm("That needs a terminal, and this input is piped.")
        elif command is Command.STOP:
            self._output.silence()
        elif command is Command.EXPLORE:
            explore(self._output, self._take_turn)
        elif command is Command.PLAY:
            return self._play(argument)
        elif command is Command.PASTE:
            self._open(lambda: charts_from(None, self._progress))
        elif command is Command.OPEN and argument and saving.names_a_file(argument):
            self._open(lambda: charts_from(saving.unquoted(argument), self._progress))
        elif confirmation := self._preferences.obey(request) or self._save_or_listen(request):
            self._confirm(confirmation)
        else:
            return False
        return True

    def _save_or_listen(self, request: Request) -> str | None:
        argument = request.argument
        match request.command:
            case Command.OPEN if len(argument.split()) <= 1 and not self._shelf.session.claims(argument):
                return "Say open, and then the full name of a file or a web address."
            case Command.SAVE if len(argument.split()) <= 1 or saving.names_a_file(argument):
                return saving.save_transcript(self._output.transcript, argument)
            case Command.SAVE_SOUND if shape := self._shelf.session.shape():
                return saving.save_sound(shape[1], argument)
            case Command.LISTEN | Command.HANDS_FREE:
                return self._start_listening(request.command is Command.HANDS_FREE)
            case Command.STOP_LISTENING:
                self._microphone.close()
                return "The microphone is off."
        return None

    def _start_listening(self, hands_free: bool) -> str:
        self._microphone.turn_on(hands_free)
        if not hands_free:
            return "To speak, press Enter on an empty line and wait for the tone."
        if self._output.mode == "reader":
            return "Speak after each tone. Use headphones, or I will hear your screen reader."
        return "Speak after each tone."

    def _play(self, name: str) -> bool:
        from assistant.voice.tones import sonify

        shape = self._shelf.session.shape(name)
        if not shape or not self._output.interactive:
            return False
        self._output.say(f"Playing {shape[0]}.")
        self._output.play(sonify(shape[1]))
        return True

    def _confirm(self, sentence: str) -> None:
        self._shelf.session.history.add(Reply(sentence))
        self._output.say(sentence)

    def _offer_text(self, error: Exception) -> None:
        """A picture that is not a chart may still have words worth hearing."""
        text = getattr(error, "text", "") if isinstance(error, ChartError) else ""
        if text and self._output.interactive:
            self._output.say("Shall I read you its text? Type yes or no.")
            if plain(self._prompt().read_line()) in YES:
                self._output.say(text)

    def _hear_out(self) -> None:
        if self._output.speaking:
            wait_for_key(until=lambda: not self._output.speaking)
