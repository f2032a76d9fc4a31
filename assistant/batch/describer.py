"""Describing the charts of one source."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from assistant.batch.description import Description, Details
from assistant.failures import explain
from assistant.sources import charts_from
from nlg import Narrator, Verbosity
from recognition.chart import Chart
from recognition.intent import parameters, recognise

# A topic comes a few facts at a time. On a page, this many helpings are enough: the table has the rest.
_MOST_HELPINGS = 8


@dataclass(frozen=True)
class Describer:
    """The choices that hold for every source of a batch."""

    read_options: dict[str, Any]
    chart: int | None
    interests: tuple[str, ...]
    verbosity: Verbosity
    details: bool

    def describe(self, source: str | None, progress: Callable[[str], None]) -> Iterator[Description]:
        """A description of each chart, or of the fault. None stands for the clipboard."""
        file = "clipboard" if source is None else source
        try:
            charts = charts_from(source, progress, **self.read_options)
        except Exception as error:
            yield Description(file, explain(error))
            return
        if self.chart and self.chart > len(charts):
            found = "one chart" if len(charts) == 1 else f"{len(charts)} charts"
            yield Description(file, f"There is no chart {self.chart}: I found only {found}.")
        for number, chart in enumerate(charts, 1):
            if self.chart in (None, number):
                blank = Description(file, chart=number, charts=len(charts), title=chart.title)
                try:
                    description = self._fill(blank, chart)
                except Exception as error:
                    which = f"Chart {number}: " if len(charts) > 1 else ""
                    description = replace(blank, error=which + explain(error))
                yield description

    def _fill(self, blank: Description, chart: Chart) -> Description:
        message = recognise(chart, self.interests)
        narrator = Narrator(chart, message)
        narrator.verbosity = self.verbosity
        summary = narrator.summary()
        return replace(
            blank,
            text=summary,
            message=str(message.category),
            parameters=parameters(chart, message),
            probability=message.probability,
            warnings=chart.warnings,
            details=Details(chart, _topics(narrator)) if self.details else None,
        )


def _topics(narrator: Narrator) -> tuple[tuple[str, str], ...]:
    topics = []
    for topic in narrator.topics():
        helpings: list[str] = []
        while len(helpings) < _MOST_HELPINGS and (said := narrator.about(topic)):
            helpings.append(said)
        if helpings:
            topics.append((str(topic), " ".join(helpings)))
    return tuple(topics)
