"""Taking a turn by voice."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from assistant.dialogue.commands import SPOKEN_PHRASES, plain
from assistant.terminal.keys import key_waiting, single_keys, wait_for_key
from assistant.terminal.output import Output
from assistant.voice.errors import VoiceError

if TYPE_CHECKING:
    from assistant.voice.listener import Listener

YES = ("yes", "yeah", "yep", "y", "correct", "that's right", "yes please")
NO = ("no", "nope", "n", "no thanks")


class Microphone:
    """Push to talk, or hands-free. It opens only once our own voice is quiet, and any key closes it."""

    def __init__(self, output: Output, vosk_model: Path | None) -> None:
        self.hands_free = False
        self._output = output
        self._vosk_model = vosk_model
        self._listener: Listener | None = None
        self._doubted = ""  # What we thought we heard, until the user says yes or no.

    @property
    def is_on(self) -> bool:
        return self._listener is not None

    def turn_on(self, hands_free: bool = False) -> None:
        """Start loading the recogniser, which goes on in the background."""
        from assistant.voice.listener import Listener

        self.hands_free = hands_free
        self._listener = self._listener or Listener(self._vosk_model)

    def close(self) -> None:
        if self._listener:
            self._listener.close()
        self._listener, self.hands_free = None, False

    def take_turn(self, vocabulary: Sequence[str]) -> str | None:
        """What was said, "" when there is nothing to act on, or None when the user would rather type."""
        from assistant.voice.hearing import match

        try:
            words = self._listen(vocabulary)
        except VoiceError as error:
            self.close()
            self._output.say(f"{error} You can type your questions.")
            return None
        if not words:
            return words
        heard = match(words, vocabulary, SPOKEN_PHRASES)
        if not heard.sure:
            self._doubted = heard.text
            self._output.say(f"I heard: {heard.text.rstrip('.?!')}. Is that right?")
            return ""
        self._output.echo(heard.text)
        return heard.text

    def settle_doubt(self, text: str) -> str:
        """The turn to take: after "Is that right?", yes stands for the doubted words and no for none."""
        doubted, self._doubted = self._doubted, ""
        if doubted and plain(text) in YES:
            return doubted
        if doubted and plain(text) in NO:
            self._output.say("Please say it again, or type it.")
            return ""
        return text

    def _listen(self, vocabulary: Sequence[str]) -> str | None:
        from assistant.voice.tones import Cue, cue

        assert self._listener
        self._listener.expect(vocabulary, SPOKEN_PHRASES)
        with single_keys():
            self._output.play(cue(Cue.LISTENING))
            if wait_for_key(until=lambda: not self._output.speaking):
                self._output.silence()
                return None
            words = self._listener.listen(cancelled=key_waiting)
            while self.hands_free and not words and not key_waiting():
                words = self._listener.listen(cancelled=key_waiting)
            if not words and key_waiting():
                return None
        self._output.play(cue(Cue.DONE))
        if not words:
            self._output.say("I heard no question.")
        return words or ""
