"""Plain appended lines, on any console."""

import codecs
import errno
import io
import os
import re
import sys
import unicodedata
from contextlib import suppress

_TERMINAL = "CONIN$" if sys.platform == "win32" else "/dev/tty"
# Controls move the cursor or ring the bell, and direction overrides reorder digits.
_UNSAFE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
# A question mark in place of one of these would change a number's meaning.
_STAND_INS = {
    "−": "-",
    "–": "-",
    "—": "-",
    "‘": "'",
    "’": "'",
    "“": '"',
    "”": '"',
    "⁄": "/",
    "≤": "<=",
    "≥": ">=",
    "°": " degrees ",
    "£": "GBP ",
    "€": "EUR ",
}


class OutputError(Exception):
    """Standard output takes no more: the disk is full, or the program reading it has gone."""

    def __init__(self, cause: OSError) -> None:
        super().__init__(f"I could not write the output: {(cause.strerror or 'it is closed').lower()}.")
        # Windows reports a closed pipe as an invalid argument.
        self.reader_left = cause.errno in (errno.EPIPE, errno.EINVAL)


def prepare() -> None:
    """Make the standard streams survive text that their encoding lacks."""
    codecs.register_error("chartsay.nearest", _nearest)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="chartsay.nearest")
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")


def safe(text: str) -> str:
    return _UNSAFE.sub(" ", text)


def write(text: str, end: str = "\n") -> None:
    try:
        print(safe(text), end=end, flush=True)
    except OSError as error:
        raise OutputError(error) from error


def write_data(text: str) -> None:
    """Write CSV or XML. Sent to a file or a pipe it is UTF-8, whatever the console's encoding."""
    if sys.stdout.isatty():
        write("\n".join(text.splitlines()))
        return
    try:
        sys.stdout.buffer.write(text.encode("utf-8"))
        sys.stdout.buffer.flush()
    except OSError as error:
        raise OutputError(error) from error


def warn(text: str) -> None:
    with suppress(OSError):
        print(safe(text), file=sys.stderr, flush=True)


def is_interactive() -> bool:
    return bool(sys.stdin) and sys.stdin.isatty()


def has_terminal() -> bool:
    """Whether there is a keyboard to turn to once a chart has been piped in."""
    try:
        os.close(os.open(_TERMINAL, os.O_RDWR))
    except OSError:
        return False
    return sys.stdout.isatty()


def take_input_from_terminal() -> None:
    terminal = os.open(_TERMINAL, os.O_RDWR)
    os.dup2(terminal, 0)
    os.close(terminal)
    sys.stdin = open(0, errors="replace", closefd=False)  # noqa: SIM115 (it lasts as long as the program)


def _nearest(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    return "".join(_stand_in(character) for character in lacking), error.end


def _stand_in(character: str) -> str:
    parts = unicodedata.normalize("NFKD", character)
    text = "".join(_STAND_INS.get(part, part) for part in parts if not unicodedata.combining(part))
    # Without a break, "2½" would read as 21/2, and "10²" as 102.
    if unicodedata.category(character) == "No":
        text = f" {text}"
    return text.encode("ascii", "replace").decode()
