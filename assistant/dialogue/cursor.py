"""A place in the chart, moved point by point and series by series."""

from dataclasses import dataclass
from functools import cached_property

from assistant.dialogue.phrasings import Command
from recognition.chart import Channel, Chart, Kind, Panel, Point

# A page is a tenth of a long series, so that ten presses cross any chart.
PAGES_IN_A_SERIES = 10
SMALLEST_PAGE = 5

_NOT_WALKED = (Channel.ACROSS, Channel.NONE)


@dataclass(frozen=True)
class Move:
    """Where a move began (None for the first), and anything to say before the point that it reached."""

    origin: Point | None
    remark: str = ""


def rows_as_drawn(panel: Panel) -> list[int]:
    """The rows from left to right. A scatter plot's are in no order until sorted by their place across."""
    across = panel.series_on(Channel.ACROSS)
    if panel.kind is not Kind.SCATTER or across is None:
        return list(range(len(panel)))
    places = panel.series[across].values
    return sorted(range(len(panel)), key=lambda row: (places[row] is None, places[row] or 0))


class Cursor:
    """The point that the listener is on. It enters the chart with the first move."""

    def __init__(self, chart: Chart, start: Point) -> None:
        self._chart = chart
        self.point = start
        self._entered = False

    def place(self, point: Point) -> None:
        """Follow the conversation to a point, on a series that can be walked."""
        if (point.panel, point.series) not in self._tracks:
            point = point._replace(series=self._chart.panels[point.panel].plotted[0])
        self.point, self._entered = point, True

    def move(self, command: Command) -> Move:
        origin = self.point if self._entered else None
        if origin is None:
            self.place(self.point._replace(row=self._rows[0]))
            if command in (Command.NEXT_POINT, Command.PREVIOUS_POINT):
                return Move(None)
        remark = self._make(command)
        return Move(None if self.point == origin else origin, remark)

    def whereabouts(self) -> str:
        place = f"Point {self._rows.index(self.point.row) + 1:,} of {len(self._rows):,}"
        if len(self._tracks) == 1:
            return f"{place}."
        return f"{place}, series {self._track + 1} of {len(self._tracks)}."

    def values(self, panel: int, series: int) -> list[float | None]:
        """A series from left to right, without its total rows: its shape."""
        plot = self._chart.panels[panel]
        return [plot.series[series].values[row] for row in self._orders[panel] if row not in plot.total_rows]

    def _make(self, command: Command) -> str:
        count = len(self._rows)
        page = max(SMALLEST_PAGE, count // PAGES_IN_A_SERIES)
        steps = {
            Command.NEXT_POINT: 1,
            Command.PREVIOUS_POINT: -1,
            Command.PAGE_FORWARD: page,
            Command.PAGE_BACK: -page,
            Command.LAST_POINT: count,
            Command.FIRST_POINT: -count,
        }
        if command in steps:
            return self._step(steps[command])
        if command in (Command.NEXT_SERIES, Command.PREVIOUS_SERIES):
            return self._change_series(1 if command is Command.NEXT_SERIES else -1)
        if command in (Command.HIGHEST_POINT, Command.LOWEST_POINT):
            return self._go_to_extreme(highest=command is Command.HIGHEST_POINT)
        return ""

    def _step(self, by: int) -> str:
        last = len(self._rows) - 1
        place = min(max(self._rows.index(self.point.row) + by, 0), last)
        self.point = self.point._replace(row=self._rows[place])
        if last == 0:
            return "The only point."
        return {0: "First point.", last: "Last point."}.get(place, "")

    def _change_series(self, by: int) -> str:
        if len(self._tracks) == 1:
            return "There is only one series."
        if not 0 <= self._track + by < len(self._tracks):
            return "No more series." if by > 0 else "This is the first series."
        panel, series = self._tracks[self._track + by]
        row = self.point.row
        if panel != self.point.panel:
            label, labels = self._chart.label(self.point), self._chart.panels[panel].labels.texts
            row = labels.index(label) if label in labels else self._orders[panel][0]
        self.point = Point(panel, series, row)
        return ""

    def _go_to_extreme(self, highest: bool) -> str:
        known = self._chart.panels[self.point.panel].known(self.point.series)
        if not known:
            return "This series has no values."
        extreme = (max if highest else min)(value for _, value in known)
        rows = [row for row, value in known if value == extreme]
        # Asking again visits the next of the tied points.
        self.point = self.point._replace(row=next((row for row in rows if row > self.point.row), rows[0]))
        word = "Highest" if highest else "Lowest"
        return f"{word}, one of {len(rows):,} tied." if len(rows) > 1 else f"{word}."

    @property
    def _rows(self) -> list[int]:
        return self._orders[self.point.panel]

    @property
    def _track(self) -> int:
        return self._tracks.index((self.point.panel, self.point.series))

    @cached_property
    def _orders(self) -> list[list[int]]:
        return [rows_as_drawn(panel) for panel in self._chart.panels]

    @cached_property
    def _tracks(self) -> list[tuple[int, int]]:
        return [
            (p, s)
            for p, panel in enumerate(self._chart.panels)
            for s, series in enumerate(panel.series)
            if series.channel not in _NOT_WALKED
        ]
