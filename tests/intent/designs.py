"""Small charts to recognise."""

from recognition.chart import Chart, Detail, Kind, Panel, Series, Unit
from recognition.chart.labelling import labels_from
from recognition.intent import parameters, recognise


def panel(kind, labels, values, title="", highlight=(), unit=""):
    texts = [str(label) for label in labels]
    columns = values if isinstance(values, dict) else {"": values}
    series = tuple(
        Series(name, tuple(None if value is None else float(value) for value in column), Unit(unit))
        for name, column in columns.items()
    )
    details = tuple(Detail(texts.index(text), highlighted=True) for text in highlight)
    return Panel(Kind(kind), labels_from("", texts), series, details=details, drawn=True, caption=title)


def chart(*arguments, **options):
    return Chart((panel(*arguments, **options),))


def read(chart, interests=()):
    """The category of a chart's message, followed by the labels that it names."""
    message = recognise(chart, interests)
    return (message.category, *parameters(chart, message)["labels"])
