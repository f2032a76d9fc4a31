"""Single keys on Windows."""

import msvcrt
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

assert sys.platform == "win32"  # Tells mypy to skip this file elsewhere.

# A special key comes as one of these prefixes, and then its scan code.
_PREFIXES = ("\x00", "\xe0")
_SCAN_CODES = {
    "H": "up",
    "P": "down",
    "M": "right",
    "K": "left",
    "G": "home",
    "O": "end",
    "I": "page up",
    "Q": "page down",
    "s": "home",  # Ctrl+Left, as in MAIDR
    "t": "end",
}


@contextmanager
def single_keys(echo: bool = False) -> Iterator[None]:
    """The console needs no change of mode: keys wait unread, and the next line read echoes them."""
    yield


def key_waiting(seconds: float = 0) -> bool:
    if not msvcrt.kbhit():
        time.sleep(seconds)
    return bool(msvcrt.kbhit())


def read_key() -> str:
    key = msvcrt.getwch()
    if key in _PREFIXES:
        return _SCAN_CODES.get(msvcrt.getwch(), "unknown")
    if key == "\x03":
        raise KeyboardInterrupt
    if key in ("\x04", "\x1a"):
        raise EOFError
    return "escape" if key == "\x1b" else key
