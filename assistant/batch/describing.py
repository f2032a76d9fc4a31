"""Describing many sources: one in this process, several in workers that may crash without harm."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from assistant.batch.describer import Describer
from assistant.batch.description import Description
from assistant.batch.folders import expand
from nlg import Verbosity

_STANDARD_INPUT = "-"


def describe_all(
    sources: Sequence[str],
    read_options: Mapping[str, Any],
    *,
    chart: int | None,
    jobs: int,
    interests: Sequence[str],
    verbosity: Verbosity,
    details: bool,
    progress: Callable[[str], None],
) -> Iterator[Description]:
    """A description of each chart in these files, folders and addresses; with none, on the clipboard.

    Each comes as soon as it is ready, so with one job they come in order.
    """
    describer = Describer(dict(read_options), chart, tuple(interests), verbosity, details)
    if not sources:
        yield from describer.describe(None, progress)
    files = []
    for found in expand(sources):
        if isinstance(found, Description):
            yield found
        elif found == _STANDARD_INPUT:  # A worker cannot read it.
            yield from describer.describe(found, progress)
        else:
            files.append(found)
    if len(files) == 1:
        yield from describer.describe(files[0], progress)
    elif files:
        from assistant.batch.workers import in_workers

        yield from in_workers(describer.describe, files, jobs, progress)
