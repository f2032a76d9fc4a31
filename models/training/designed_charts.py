"""Designed variants: invented charts for the signals and categories that the labelled ones seldom show.

Each is built to carry one message. They add to the training, and are never counted in its accuracy.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from random import Random

from models.training.labelled_charts import Example
from recognition.chart import Channel, Chart, Detail, Kind, Panel, Series, Texts
from recognition.chart.labelling import labels_from
from recognition.intent.message import Category, Message, Signal

SEED, ROUNDS = 4, 12
NAMES = ("Arden", "Belmont", "Calder", "Dunmore", "Elgin", "Fenwick", "Garland", "Holt", "Irving", "Jarrow")
DELIBERATE = (Signal.HIGHLIGHTED, Signal.ANNOTATED, Signal.NAMED_IN_CAPTION, Signal.USER_INTEREST)


def designed_examples() -> Iterator[Example]:
    random = Random(SEED)
    for _ in range(ROUNDS):
        for signal in DELIBERATE:
            yield from _bars(random, signal)
        yield from _with_articles(random)
        yield from _pies(random)
        yield from _lines(random)
        yield from _knees(random)
        yield from _pairs_of_lines(random)
        yield from _clouds(random)
        yield from _headlined_lines(random)


def _panel(kind: Kind, *columns: Sequence[float], years: bool = False, caption: str = "") -> Panel:
    count = len(columns[0])
    texts = [str(2000 + row) for row in range(count)] if years else NAMES[:count]
    series = tuple(Series(NAMES[-1 - i] if years else "", tuple(values)) for i, values in enumerate(columns))
    return Panel(kind, labels_from("", texts), series, drawn=True, caption=caption)


def _example(panel: Panel, category: Category, *rows: int, series: tuple[int, ...] = (0,)) -> Example:
    return Example(Chart((panel,)), Message(category, 0, series, rows))


def _pointing(panel: Panel, signal: Signal, category: Category, *rows: int) -> Example:
    """An example in which a signal picks out the message's rows."""
    names = tuple(panel.labels.texts[row] for row in rows)
    if signal is Signal.HIGHLIGHTED:
        panel = replace(panel, details=tuple(Detail(row, highlighted=True) for row in rows))
    elif signal is Signal.ANNOTATED:
        panel = replace(panel, details=tuple(Detail(row, annotation="note") for row in rows))
    elif signal is Signal.NAMED_IN_CAPTION:
        panel = replace(panel, caption=" and ".join(names))
    chart = Chart((panel,), Texts(article=" and ".join(names) * (signal is Signal.NAMED_IN_ARTICLE)))
    return Example(
        chart, Message(category, 0, (0,), rows), interests=names * (signal is Signal.USER_INTEREST)
    )


def _falling(random: Random, count: int) -> list[float]:
    return list(
        accumulate(range(count - 1), lambda value, _: value * random.uniform(0.7, 0.97), initial=100.0)
    )


def _bars(random: Random, signal: Signal) -> Iterator[Example]:
    values = _falling(random, random.randint(5, 9))
    if random.random() < 0.4:
        random.shuffle(values)
    panel, order = _panel(Kind.BAR, values), sorted(range(len(values)), key=lambda row: -values[row])
    yield _pointing(panel, signal, Category.MAXIMUM, order[0])
    yield _pointing(panel, signal, Category.MINIMUM, order[-1])
    yield _pointing(panel, signal, Category.RANK_OF_ENTITY, random.choice(order[1:-1]))
    high, low = sorted(random.sample(order, 2), key=order.index)
    far = values[high] > 2 * values[low]
    category = Category.RELATIVE_DIFFERENCE_WITH_DEGREE if far else Category.RELATIVE_DIFFERENCE
    yield _pointing(panel, signal, category, high, low)


def _with_articles(random: Random) -> Iterator[Example]:
    """An article names a bar for many reasons, so sometimes the ranking is still the point."""
    examples = list(_bars(random, Signal.NAMED_IN_ARTICLE))
    yield from examples
    panel = _panel(Kind.BAR, _falling(random, 8))
    named = _pointing(panel, Signal.NAMED_IN_ARTICLE, Category.RANK_ALL, *random.sample(range(8), 3))
    yield named._replace(message=Message(Category.RANK_ALL, 0, (0,)))


def _pies(random: Random) -> Iterator[Example]:
    count = random.randint(4, 6)
    rest = [random.uniform(0.8, 1) for _ in range(count - 1)]
    yield _example(_panel(Kind.PIE, [random.uniform(0.85, 1), *rest]), Category.EVEN_SPLIT)
    yield _example(_panel(Kind.PIE, [sum(rest) * random.uniform(1.1, 4), *rest]), Category.MAJORITY_SHARE, 0)
    uneven = _panel(Kind.PIE, [random.uniform(1.6, 2.3), *rest])
    yield _example(uneven, Category.LARGEST_SHARE, 0)
    yield _pointing(uneven, random.choice(DELIBERATE), Category.SINGLE_SHARE, random.randrange(1, count))


def _walk(random: Random, start: float, *legs: tuple[int, float]) -> list[float]:
    """A line with slight noise. Each leg is a number of steps and the size of one."""
    steps = [size for count, size in legs for _ in range(count)]
    return [value + random.gauss(0, 0.7) for value in accumulate(steps, initial=start)]


def _lines(random: Random) -> Iterator[Example]:
    count, way = random.randint(3, 9), random.choice((1, -1))
    kind, step = random.choice((Kind.BAR, Kind.LINE)), way * 40 / count
    broken = _panel(kind, _walk(random, 70, (count, step), (1, -way * random.uniform(18, 30))), years=True)
    broken = replace(broken, details=(Detail(count + 1, highlighted=True),) * random.randint(0, 1))
    yield _example(broken, Category.CONTRAST_POINT_WITH_TREND, 0, count, count + 1)
    sudden = _walk(random, 70, (count + 3, 0), (1, way * random.uniform(25, 50)), (random.randint(0, 8), 0))
    category = Category.BIG_JUMP if way > 0 else Category.BIG_FALL
    yield _example(_panel(Kind.LINE, sudden, years=True), category, count + 3, count + 4)
    back = _walk(random, 70, (count, step), (count, -step * random.uniform(0.7, 1)), (count, step))
    panel = _panel(Kind.LINE, back, years=True, caption=random.choice(("", "Sales rebound")))
    yield _example(panel, Category.CHANGE_TREND_RETURN, 0, count, 2 * count, 3 * count)
    lines = [
        _walk(random, random.uniform(50, 110), (count, step * pace)) for pace in (1, random.uniform(-1, 1), 0)
    ]
    panel = _panel(Kind.LINE, *lines, years=True)
    marked = replace(panel, series=(replace(panel.series[0], highlighted=True), *panel.series[1:]))
    yield _example(marked, Category.RISING_TREND if way > 0 else Category.FALLING_TREND, 0, count)


def _knees(random: Random) -> Iterator[Example]:
    flat, sloping = random.randint(20, 40), random.randint(35, 50)
    values = _walk(random, 10, (flat, 0), (sloping, random.uniform(20, 40) / sloping))
    yield _example(_panel(Kind.LINE, values, years=True), Category.CHANGING_TREND, 0, flat, flat + sloping)


def _pairs_of_lines(random: Random) -> Iterator[Example]:
    """Two lines that both rise, with a headline about the gap between them."""
    count, pace = random.randint(4, 12), random.uniform(2, 5)
    fast, slow = (count, pace + 20 / count), (count, pace)
    for category, caption, upper, lower in (
        (Category.GAP_NARROWING, "The gap narrows", _walk(random, 45, slow), _walk(random, 20, fast)),
        (Category.GAP_WIDENING, "The gap widens", _walk(random, 25, fast), _walk(random, 20, slow)),
    ):
        panel = _panel(Kind.LINE, upper, lower, years=True, caption=caption)
        yield _example(panel, category, 0, count, series=(0, 1))


def _headlined_lines(random: Random) -> Iterator[Example]:
    """Three lines that may cross, with a headline that says where one goes, by its name or a word of it."""
    count, way = random.randint(3, 10), random.choice((1, -1))
    paces = (way, random.uniform(-1, 1), random.uniform(-1, 0.3) * way)
    lines = [_walk(random, random.uniform(35, 65), (count, 25 * pace / count)) for pace in paces]
    verb, category = ("rises", Category.RISING_TREND) if way > 0 else ("falls", Category.FALLING_TREND)
    panel = _panel(Kind.LINE, *lines, years=True, caption=f"{NAMES[-1]} {verb}")
    longer = tuple(replace(series, name=f"{series.name} Mills") for series in panel.series)
    for each in (panel, replace(panel, series=longer)):
        yield _example(each, category, 0, count)


def _clouds(random: Random) -> Iterator[Example]:
    across = [random.gauss(0, 1) for _ in range(random.randint(20, 80))]
    for slope, category in ((random.uniform(0.5, 3), Category.CORRELATION), (0, Category.NO_CORRELATION)):
        up = tuple(slope * x + random.gauss(0, 1) for x in across)
        series = (Series("", tuple(across), channel=Channel.ACROSS), Series("", up))
        labels = labels_from("", [f"Point {row}" for row in range(len(across))])
        yield _example(Panel(Kind.SCATTER, labels, series), category, series=(0, 1))
