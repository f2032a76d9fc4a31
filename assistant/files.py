"""Writing the user's files: whole or not at all, and never over another file unasked."""

import os
from collections.abc import Callable
from pathlib import Path


class SaveError(Exception):
    """A file cannot be written. The message is a speakable sentence."""


def refuse_existing(path: Path, remedy: str) -> None:
    if os.path.lexists(path):
        raise SaveError(f"{path.name or path} already exists. {remedy}")


def write_whole(path: Path, write: Callable[[Path], object]) -> None:
    """Have `write` fill a file beside `path`, which then takes its place in one step."""
    if path.is_char_device() or path.is_fifo() or path.is_dir():
        raise SaveError(f"I could not write {path}, as it is not an ordinary file.")
    target = Path(os.path.realpath(path))  # A link stays a link.
    draft = target.with_name(f".{target.stem}.{os.getpid()}{target.suffix}")
    try:
        try:
            write(draft)
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise SaveError(f"I could not write {path.name}: {reason(error)}.") from error


def write_text(path: Path, text: str) -> None:
    write_whole(path, lambda draft: draft.write_text(text, encoding="utf-8", errors="replace"))


def unused_path(path: Path) -> Path:
    """The path itself, or the first numbered one like it that is free."""
    candidate, number = path, 1
    while os.path.lexists(candidate):
        number += 1
        candidate = path.with_stem(f"{path.stem}-{number}")
    return candidate


def reason(error: OSError) -> str:
    return (error.strerror or "the system refused").lower().rstrip(".")
