"""Reading a typed line: with prompt_toolkit, or as plainly as a screen reader needs."""

import os
import re
import sys
from collections.abc import Callable
from typing import Protocol

from assistant.terminal import console
from assistant.terminal.keys import wait_for_key
from assistant.terminal.output import Output

PROMPT = "> "
# What arrow and function keys leave in a line that the terminal itself edits.
_KEY_SEQUENCE = re.compile(r"\x1b(?:\[[0-9;]*[A-Za-z~]|O[A-Z])?")


class Prompt(Protocol):
    def read_line(self) -> str:
        """The next line. The first key silences speech. Raises EOFError at the end of input."""

    def interject(self, text: str) -> None:
        """Write a line from any thread, without spoiling what is being typed."""


def create_prompt(output: Output) -> Prompt:
    is_dumb = os.environ.get("TERM", "").lower() in ("dumb", "unknown")
    if not output.interactive or output.mode == "reader" or is_dumb or not sys.stdout.isatty():
        return PlainPrompt(output)
    return EditingPrompt(output.silence)


class PlainPrompt:
    """The terminal's own line editing, which writes no escape codes for a screen reader to speak."""

    def __init__(self, output: Output) -> None:
        self._output = output
        self._prompt = PROMPT if output.interactive else ""
        self._showing = False

    def read_line(self) -> str:
        console.write(self._prompt, end="")
        self._showing = True
        try:
            if self._output.speaking:
                wait_for_key(until=lambda: not self._output.speaking, echo=True)
                self._output.silence()
            line = sys.stdin.readline()
            if not line:
                raise EOFError
        except (EOFError, KeyboardInterrupt):
            if self._prompt:
                console.write("")
            raise
        finally:
            self._showing = False
        # The first key came before line editing was on, so a backspace over it arrives as text.
        kept: list[str] = []
        for character in _KEY_SEQUENCE.sub("", line).lstrip("\ufeff"):
            if character == "\x04":
                raise EOFError
            kept = kept[:-1] if character in "\b\x7f" else [*kept, character]
        return "".join(kept)

    def interject(self, text: str) -> None:
        console.write(f"\n{text}\n{self._prompt}" if self._showing else f"{text}\n", end="")


class EditingPrompt:
    """A bare prompt_toolkit prompt: history and editing keys, with no menu or toolbar to redraw."""

    def __init__(self, on_key: Callable[[], None]) -> None:
        from prompt_toolkit import PromptSession
        from prompt_toolkit.output import create_output

        # Asking the terminal where its cursor is makes screen readers speak, and slow terminals wait.
        os.environ["PROMPT_TOOLKIT_NO_CPR"] = "1"
        self._session: PromptSession[str] = PromptSession(PROMPT, output=create_output())
        self._session.app.key_processor.before_key_press += lambda _: on_key()
        # A lone Escape must silence speech at once, not wait to see whether a sequence follows.
        self._session.app.ttimeoutlen = 0.03

    def read_line(self) -> str:
        return self._session.prompt()

    def interject(self, text: str) -> None:
        from prompt_toolkit.application import run_in_terminal

        app = self._session.app
        loop, context = app.loop, app.context
        if app.is_running and loop and context:
            loop.call_soon_threadsafe(run_in_terminal, lambda: console.write(text), context=context.copy())
        else:
            console.write(text)
