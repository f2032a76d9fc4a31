"""The commands that write files, and the file names that people give in a conversation."""

import os
from collections.abc import Sequence
from pathlib import Path

from assistant.files import refuse_existing, unused_path, write_text, write_whole


def unquoted(name: str) -> str:
    """A typed or pasted file name. Windows puts quotes around a copied path."""
    return os.path.expanduser(name.strip().strip("\"'"))  # noqa: PTH111 (Path would mangle an address)


def names_a_file(text: str) -> bool:
    """Whether "open sales.csv" is meant, and not a question such as "open rate in 2020"."""
    name = unquoted(text)
    suffix = name.rpartition(".")[2] if "." in name else ""
    return "://" in name or os.path.lexists(name) or (suffix[:1].isalpha() and suffix.isalnum())


def save_transcript(lines: Sequence[str], name: str) -> str:
    path = _free_path(name, "chartsay-transcript.txt")
    write_text(path, "\n".join(lines) + "\n")
    return f"I saved the transcript as {path.name}, in {path.absolute().parent}."


def save_sound(values: Sequence[float | None], name: str) -> str:
    from assistant.voice.tones import sonify

    path = _free_path(name, "chartsay-sound.wav")
    write_whole(path, sonify(values).save)
    return f"I saved the sound as {path.name}, in {path.absolute().parent}."


def _free_path(name: str, usual: str) -> Path:
    if not name:
        return unused_path(Path(usual))
    path = Path(unquoted(name))
    if path.is_dir():
        return unused_path(path / usual)
    path = path if path.suffix else path.with_suffix(Path(usual).suffix)
    refuse_existing(path, "Say save again with another name.")
    return path
