"""Single keys on Linux and macOS."""

import os
import re
import select
import sys
import termios
from collections.abc import Iterator
from contextlib import contextmanager

assert sys.platform != "win32"  # Tells mypy to skip this file elsewhere.

# The bytes of one key arrive together, so an Escape followed by this much quiet is the key itself.
_SEQUENCE_SECONDS = 0.05
_WHOLE_SEQUENCE = re.compile(r"\[[0-9;]*[^0-9;]|O.|[^\[O]", re.S)
_ENDINGS = {
    "A": "up",
    "B": "down",
    "C": "right",
    "D": "left",
    "H": "home",
    "F": "end",
    "1~": "home",
    "7~": "home",
    "4~": "end",
    "8~": "end",
    "5~": "page up",
    "6~": "page down",
    "1;5D": "home",  # Ctrl+Left, as in MAIDR
    "1;5C": "end",
}


@contextmanager
def single_keys(echo: bool = False) -> Iterator[None]:
    """Deliver keys as they are pressed. Ctrl+C still interrupts, and typed keys are not discarded."""
    terminal = sys.stdin.fileno()
    before = termios.tcgetattr(terminal)
    during = termios.tcgetattr(terminal)
    during[3] &= ~(termios.ICANON | (0 if echo else termios.ECHO))
    during[6][termios.VMIN], during[6][termios.VTIME] = 1, 0
    termios.tcsetattr(terminal, termios.TCSANOW, during)
    try:
        yield
    finally:
        termios.tcsetattr(terminal, termios.TCSANOW, before)


def key_waiting(seconds: float = 0) -> bool:
    return bool(select.select([sys.stdin], [], [], seconds)[0])


def read_key() -> str:
    key = _read_character()
    if key != "\x1b":
        return key
    sequence = ""
    while not _WHOLE_SEQUENCE.fullmatch(sequence) and key_waiting(_SEQUENCE_SECONDS):
        sequence += _read_character()
    return _ENDINGS.get(sequence[1:], "unknown") if sequence[:1] in ("[", "O") else "escape"


def _read_character() -> str:
    byte = os.read(sys.stdin.fileno(), 1)
    if byte in (b"", b"\x04"):
        raise EOFError
    return byte.decode("latin-1")
