"""What a reader of marks found in one panel, before it becomes part of a `Chart`."""

from dataclasses import dataclass, field

from recognition.chart import Channel, Kind, Mark
from recognition.vision.geometry import Box, Rgb
from recognition.vision.layout.axes import ValueAxis
from recognition.vision.text.word import Word


@dataclass
class Cell:
    """One value, and the mark that shows it."""

    box: Box
    value: float | None = None
    word: Word | None = None  # The label printed for it, right or wrong.
    printed: bool = False  # Whether the value is that label's, and not a measurement.
    disputed: bool = False  # The label and the mark disagree.
    colour: Rgb | None = None  # Where it differs from cell to cell.


@dataclass
class Track:
    """One series: a cell or None for each label."""

    name: str
    colour: Rgb | None
    cells: list[Cell | None]
    mark: Mark | None = None
    channel: Channel = Channel.POSITION
    axis: ValueAxis | None = None


@dataclass
class Plot:
    """One panel's marks as values."""

    kind: Kind
    box: Box  # Around the marks.
    labels: list[str]  # "" where none was found.
    tracks: list[Track]
    used: set[Word] = field(default_factory=set)  # The words explained so far: labels, ticks and values.
    horizontal: bool = False
    stacked: bool = False
    unit: str = ""  # A symbol, where the kind of chart implies one.
    groups: list[str] = field(default_factory=list)  # For each row, what the legend calls its colour.
    doubts: list[str] = field(default_factory=list)

    @property
    def cells(self) -> list[Cell]:
        return [cell for track in self.tracks for cell in track.cells if cell and cell.value is not None]

    @property
    def axis(self) -> ValueAxis | None:
        return next((track.axis for track in self.tracks if track.channel is Channel.POSITION), None)

    @property
    def explained(self) -> set[Word]:
        ticks = {word for track in self.tracks if track.axis for word in track.axis.words}
        return self.used | ticks | {cell.word for cell in self.cells if cell.word}
