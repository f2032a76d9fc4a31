"""The commands that change settings."""

from typing import Any

from assistant.dialogue.commands import Request, chosen_number, plain
from assistant.dialogue.phrasings import Command
from assistant.files import SaveError
from assistant.settings import BRAILLE_WIDTHS, RATES, VOLUMES, SettingsFile
from assistant.terminal.output import Output

# Steps that are easy to hear, yet cross the whole range in about ten commands.
RATE_STEP = 30
VOLUME_STEP = 15

_MODES = {
    Command.VOICE_MODE: ("voice", "I will speak with my own voice."),
    Command.READER_MODE: ("reader", "I will leave speech to your screen reader."),
    Command.SPEECH_OFF: ("off", "Speech is off. Type voice mode to turn it on."),
    Command.AUTOMATIC_MODE: ("automatic", "I will speak unless a screen reader is running."),
}


class Preferences:
    """Each change takes effect at once, is confirmed in a sentence, and is kept for next time."""

    def __init__(self, settings: SettingsFile, output: Output) -> None:
        self._settings = settings
        self._output = output

    def obey(self, request: Request) -> str | None:
        """The confirmation, or None when the request is not about a setting."""
        return self._about_sound(request) or self._about_replies(request)

    def _about_sound(self, request: Request) -> str | None:
        now, command = self._settings.current, request.command
        match command:
            case Command.FASTER | Command.SLOWER:
                return self._set_rate(now.rate + (RATE_STEP if command is Command.FASTER else -RATE_STEP))
            case Command.RATE if (rate := chosen_number(request.argument)) is not None and rate < 1000:
                return self._set_rate(rate)
            case Command.LOUDER | Command.QUIETER:
                step = VOLUME_STEP if command is Command.LOUDER else -VOLUME_STEP
                volume = _within(now.volume + step, VOLUMES)
                limit = ", the loudest" if volume == VOLUMES[-1] else ""
                return self._keep(f"Volume {volume} percent{limit}.", volume=volume)
            case Command.VOICES:
                return self._list_voices()
            case Command.VOICE:
                return self._choose_voice(request.argument)
        if command in _MODES:
            mode, confirmation = _MODES[command]
            self._output.set_mode(mode)
            return self._keep(confirmation, mode=mode)
        return None

    def _about_replies(self, request: Request) -> str | None:
        match request.command:
            case Command.BRIEF | Command.NORMAL | Command.FULL:
                verbosity = request.command.phrasings[0]
                return self._keep(f"Replies are now {verbosity}.", verbosity=verbosity)
            case Command.INTEREST:
                name = request.argument.rstrip(".!")
                interests = tuple(dict.fromkeys((*self._settings.current.interests, name)))
                return self._keep(f"I will look out for {name} in the charts you open.", interests=interests)
            case Command.FORGET_INTERESTS:
                return self._keep("I have forgotten your interests.", interests=())
            case Command.BRAILLE_WIDTH if width := chosen_number(request.argument):
                width = _within(width, BRAILLE_WIDTHS)
                return self._keep(f"Braille lines now fit {width} cells.", braille_width=width)
            case Command.SETTINGS:
                return self._describe()
        return None

    def _set_rate(self, wanted: int) -> str:
        rate = _within(wanted, RATES)
        limit = {RATES[0]: ", the slowest", RATES[-1]: ", the fastest"}.get(rate, "")
        whose = (
            " That is for my own voice, not your screen reader's." if self._output.mode == "reader" else ""
        )
        return self._keep(f"{rate} words a minute{limit}.{whose}", rate=rate)

    def _voices(self) -> list[str]:
        return self._output.speaker().voices() if self._output.interactive else []

    def _list_voices(self) -> str:
        listing = " ".join(f"{number}, {name}." for number, name in enumerate(self._voices(), 1))
        return f"The voices are: {listing} Say voice and a number." if listing else "I found no voices."

    def _choose_voice(self, wanted: str) -> str | None:
        voices, number = self._voices(), chosen_number(wanted)
        if number is None:
            named = [name for name in voices if plain(wanted) in plain(name)]
        elif not (named := voices[number - 1 : number]):
            return f"There is no voice {number}. Say voices to list them."
        return self._keep(f"This is the voice {named[0]}.", voice=named[0]) if named else None

    def _describe(self) -> str:
        now = self._settings.current
        return (
            f"Speech mode: {now.mode}. Voice: {now.voice or 'the usual one'}, at {now.rate} words a minute "
            f"and {now.volume} percent volume. Replies: {now.verbosity}. "
            f"Braille width: {now.braille_width}. Interests: {', '.join(now.interests) or 'none'}."
        )

    def _keep(self, confirmation: str, **changes: Any) -> str:
        try:
            self._settings.change(**changes)
        except SaveError as error:
            confirmation = f"{confirmation} {error} The change lasts until you quit."
        self._output.apply_settings()
        return confirmation


def _within(value: int, allowed: range) -> int:
    return min(max(value, allowed[0]), allowed[-1])
