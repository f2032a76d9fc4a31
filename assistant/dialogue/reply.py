"""What the assistant says in one turn."""

from dataclasses import dataclass
from typing import Literal

Status = Literal["answered", "clarify", "not_in_chart", "not_understood", "exhausted"]


@dataclass(frozen=True)
class Reply:
    """Text for the eye or a screen reader, how the turn went, and just what was asked for."""

    text: str
    status: Status = "answered"
    value: tuple[str | float, ...] = ()
