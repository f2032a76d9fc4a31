"""Exploring by key. Each key stands for a command that can also be typed or spoken."""

from collections.abc import Callable

from assistant.dialogue import help
from assistant.terminal.keys import read_key, single_keys
from assistant.terminal.output import Output

KEYS = {
    "left": "previous point",
    "right": "next point",
    "up": "previous series",
    "down": "next series",
    "home": "go to the start",
    "end": "go to the end",
    "page up": "page up",
    "page down": "page down",
    "h": "go to the highest",
    "l": "go to the lowest",
    "x": "what is on the x axis",
    "y": "what is on the y axis",
    "a": "what are the axes",
    "w": "where am I",
    " ": "repeat",
    "p": "play",
    "b": "braille",
}
_LEAVING = ("escape", "q", "\n", "\r")


def explore(output: Output, take_turn: Callable[[str], object]) -> None:
    """Read keys until Escape."""
    with single_keys():
        output.say("Exploring. Use the arrow keys. Question mark gives help, and Escape goes back.")
        take_turn(KEYS["w"])
        while (key := _next_key(output)) not in _LEAVING:
            if key in KEYS:
                take_turn(KEYS[key])
            elif key == "?":
                output.say(help.EXPLORING)
    output.say("Back to questions.")


def _next_key(output: Output) -> str:
    try:
        return read_key().lower()
    except KeyboardInterrupt:
        return "" if output.speaking else "escape"
    finally:
        output.silence()
