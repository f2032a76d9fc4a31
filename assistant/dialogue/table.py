"""Reading a chart's data aloud, a few rows at a time."""

from collections.abc import Iterator

from assistant.dialogue.reply import Reply
from nlg import Narrator
from recognition.chart import Chart

# About as many numbers as a listener can follow before wanting a pause.
CELLS_IN_A_PART = 10


def table_in_parts(chart: Chart, narrator: Narrator) -> Iterator[Reply]:
    for index, panel in enumerate(chart.panels):
        size = max(1, CELLS_IN_A_PART // len(panel.series))
        for start in range(0, len(panel), size):
            rows = range(start, min(start + size, len(panel)))
            left = len(panel) - rows.stop
            if left:
                ending = (
                    f"Say more for the other {left:,} rows." if left > 1 else "Say more for the last row."
                )
            elif index + 1 < len(chart.panels):
                ending = "Say more for the next panel."
            else:
                ending = "That is the end of the table."
            yield Reply(f"{narrator.rows(index, rows)} {ending}")
