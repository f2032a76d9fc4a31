"""What is said about one chart, or why a file gave none."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from recognition.chart import Chart

# Enough to rank messages by; more digits would claim a precision that the network lacks.
_PROBABILITY_DIGITS = 3


@dataclass(frozen=True)
class Details:
    """All that the summary leaves out."""

    chart: Chart
    topics: tuple[tuple[str, str], ...]  # Each topic's name and text.


@dataclass(frozen=True)
class Description:
    """One chart's summary and message. With an `error`, only `file` says more."""

    file: str
    error: str = ""
    chart: int = 1  # Its number in the file.
    charts: int = 1  # How many the file has.
    title: str = ""
    text: str = ""
    message: str = ""
    parameters: Mapping[str, object] = field(default_factory=dict)
    probability: float = 0.0
    warnings: tuple[str, ...] = ()
    details: Details | None = None

    def as_json(self) -> dict[str, object]:
        if self.error:
            return {"file": self.file, "error": self.error}
        return {
            "file": self.file,
            "chart": self.chart,
            "message": self.message,
            "text": self.text,
            "warnings": list(self.warnings),
            "parameters": dict(self.parameters),
            "probability": round(self.probability, _PROBABILITY_DIGITS),
        }
