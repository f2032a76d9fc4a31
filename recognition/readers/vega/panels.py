"""Turn each drawn plot into a panel."""

from collections import Counter
from dataclasses import dataclass, replace

from recognition.chart import Axis, Channel, Detail, Kind, Labels, Mark, Panel, Series
from recognition.chart.labelling import in_time_order, labels_from
from recognition.chart.totals import with_totals
from recognition.readers.pivot import pivot
from recognition.readers.vega.layers import Field
from recognition.readers.vega.records import Record, Roles, no_quantity, records_of, roles_of, series_fields
from recognition.readers.vega.scatter import scatter_panel
from recognition.readers.vega.scene import Drawn, View, label_text
from recognition.readers.vega.styling import attribute_of, axis_of, unit_of

_KINDS = {Mark.BAR: Kind.BAR, Mark.LINE: Kind.LINE, Mark.AREA: Kind.LINE, Mark.ARC: Kind.PIE}
_USUAL_MARKS = {Kind.BAR: Mark.BAR, Kind.LINE: Mark.LINE, Kind.PIE: Mark.ARC}


@dataclass
class _Part:
    """A layer that holds data."""

    drawn: Drawn
    roles: Roles
    groups: list[Field]
    title: str


def panels_from(views: list[View]) -> tuple[list[Panel], list[str]]:
    """The panels, and notes on the reference lines drawn across them."""
    views = _with_groups_joined(views)
    panels = [panel for view in views if (panel := _panel(list(view.layers.values())))]
    panels = [panel for panel in panels if any(v is not None for s in panel.series for v in s.values)]
    if not panels:
        raise no_quantity()
    notes = [note for view in views for drawn in view.layers.values() for note in _reference_lines(drawn)]
    return panels, list(dict.fromkeys(notes))


def _with_groups_joined(views: list[View]) -> list[View]:
    """Facets of bars in a line along the label axis are one grouped bar chart, whose groups they label."""
    first = next((drawn for view in views[:1] for drawn in view.layers.values() if drawn.layer.mark), None)
    roles = roles_of(first.layer) if first else None
    if not first or not roles or not roles.label or first.layer.mark is not Mark.BAR or len(views) < 2:
        return views
    layer, inner = first.layer, roles.label
    across = "y" if roles.horizontal else "x"
    shown = {layer.channels[key].name for key in ("colour", "offset") if key in layer.channels}
    if (
        len(layer.facets) != 1
        or any(layer.name not in view.layers for view in views)
        or len({view.x if roles.horizontal else view.y for view in views}) > 1
        or shown - {inner.name}
        or (not shown and (inner.is_time or inner.is_quantity or inner.bin_end))
    ):
        return views
    outer = replace(layer.facets[0], guide_title=layer.facets[0].title)
    cells = [(view.y if roles.horizontal else view.x, view.layers[layer.name]) for view in views]
    joined = Drawn(replace(layer, channels=layer.channels | {across: outer, "offset": inner}, facets=()))
    joined.domains = first.domains
    sources = [layer.fields.index(layer.facets[0] if f is outer else f) for f in joined.layer.fields]
    for offset, drawn in cells:
        for item in drawn.items:
            values = [item["description"][source] for source in sources]
            joined.items.append(item | {across: offset + (item.get(across) or 0), "description": values})
    return [View(0, 0, {layer.name: joined})]


def _panel(layers: list[Drawn]) -> Panel | None:
    parts = [
        _Part(drawn, roles, series_fields(drawn, roles), roles.value.title)
        for drawn in layers
        if drawn.layer.mark and (roles := roles_of(drawn.layer))
    ]
    if not parts:
        return None
    parts.sort(key=lambda part: part.roles.label is None)
    clouds = [part.drawn for part in parts if _is_cloud(part, parts)]
    texts = [drawn for drawn in layers if drawn.layer.style == "text"]
    panel = scatter_panel(clouds + texts) if clouds else _labelled_panel(parts, texts)
    first = parts[0].drawn
    facets = [first.texts(facet)[0] for facet in first.layer.facets]
    caption = ", ".join(filter(None, [first.layer.titles[0], *facets]))
    return in_time_order(with_totals(replace(panel, caption=caption, description=first.layer.titles[1])))


def _is_cloud(part: _Part, parts: list[_Part]) -> bool:
    """Whether these are a scatter plot's points, and not the dots on a line."""
    channels = part.drawn.layer.channels
    if part.drawn.layer.mark is not Mark.POINT or not all(
        a in channels and channels[a].is_quantity for a in "xy"
    ):
        return False
    dots = set(part.drawn.numbers(channels["y"]))
    lines = [other for other in parts if other.drawn.layer.mark is not Mark.POINT]
    return not any(dots <= set(line.drawn.numbers(line.roles.value)) for line in lines)


def _labelled_panel(parts: list[_Part], texts: list[Drawn]) -> Panel:
    main = parts[0]
    if len({part.roles.value.name for part in parts}) == 1 and not main.roles.start:
        for part in parts:  # The axis has one quantity, so its title is that quantity's name.
            part.title = part.roles.value.guide_title or part.title
    cells = _merged(parts)
    cells.sort(key=lambda cell: cell[1].place)
    table = pivot((record.label, (record.series, record.channel)) for _, record in cells)
    label = main.roles.label
    labels = labels_from(label.title if label else "", table.labels)
    mark = main.drawn.layer.mark or Mark.BAR
    kind = _KINDS.get(mark, Kind.LINE if labels.periods else Kind.BAR)
    columns = [{row: cells[record] for row, record in column.items()} for column in table.columns.values()]
    columns = _in_drawn_order(columns, parts)
    series, details = [], []
    for index, column in enumerate(columns):
        one, special = _series(index, column, len(table.labels), kind)
        series.append(one)
        details += special
    attributes = _attributes(main, [cells[record] for record in table.firsts])
    legend = next((a.colours for a in attributes if a.texts == labels.texts), ())
    on_axis = label is not None and label in (main.drawn.layer.channels.get(axis) for axis in "xy")
    return Panel(
        kind,
        replace(
            labels, colours=legend, channel=Channel.COLOUR if legend and not on_axis else Channel.POSITION
        ),
        tuple(series),
        attributes=tuple(a for a in attributes if a.texts != labels.texts),
        series_title=", ".join(group.guide_title or group.title for group in main.groups),
        details=(*details, *_annotations(texts, main, labels, series)),
        label_axis=axis_of(main.drawn, label) if label and on_axis else Axis(),
        value_axis=axis_of(main.drawn, main.roles.value)
        if kind is not Kind.PIE
        else Axis(main.roles.value.title),
        horizontal=main.roles.horizontal,
        stacked=bool(main.roles.value.stack and main.groups and "offset" not in main.drawn.layer.channels),
        drawn=True,
    )


Cell = tuple[_Part, Record]


def _merged(parts: list[_Part]) -> list[Cell]:
    """The marks of all layers. A layer that draws some marks again highlights them, and adds nothing."""
    cells: list[Cell] = []
    known: dict[tuple[str, str, float | None], Record] = {}
    taken: set[tuple[str, str]] = set()
    for number, part in enumerate(parts, 1):
        if number > 1 and (part.roles.label is None or part.roles.horizontal != parts[0].roles.horizontal):
            continue
        records, measure = records_of(part.drawn, part.roles, part.groups, part.title), part.roles.value.name
        again = [known.get((record.label, measure, record.value)) for record in records]
        if all(again) and not part.drawn.layer.legend_entry:
            is_subset = len(records) < sum(owner.roles.value.name == measure for owner, _ in cells)
            for first, new in zip(filter(None, again), records, strict=True):
                if is_subset and part.drawn.items[new.index].get("opacity") != 0:
                    first.highlighted, first.colour = True, new.colour
            continue
        clash = any((r.label, r.series) in taken for r, old in zip(records, again, strict=True) if not old)
        for record, old in zip(records, again, strict=True):
            if clash:
                own = part.title
                record.series += f", {own}" if own != record.series else f", layer {number}"
            if not old or old.series != record.series:
                cells.append((part, record))
        known |= {(record.label, measure, record.value): record for record in records}
        taken |= {(record.label, record.series) for record in records}
    return cells


def _in_drawn_order(columns: list[dict[int, Cell]], parts: list[_Part]) -> list[dict[int, Cell]]:
    """Series by layer, then as they stand at the label that has most of them."""
    fullest = Counter(row for column in columns for row in column).most_common(1)[0][0]
    layer_order = {id(part): index for index, part in enumerate(parts)}

    def place(column: dict[int, Cell]) -> tuple[int, float, bool]:
        part, record = column.get(fullest) or next(iter(column.values()))
        return layer_order[id(part)], record.rank, record.channel is not Channel.START

    return sorted(columns, key=place)


def _series(index: int, column: dict[int, Cell], rows: int, kind: Kind) -> tuple[Series, list[Detail]]:
    part, first = next(iter(column.values()))
    records = {row: record for row, (_, record) in column.items()}
    plain = {record.colour for record in records.values() if not record.highlighted}
    whole = not plain and len(records) > 1
    colour = first.colour if whole else plain.pop() if len(plain) == 1 else None
    mark = part.drawn.layer.mark
    series = Series(
        first.series,
        tuple(records[row].value if row in records else None for row in range(rows)),
        unit_of(part.roles.value),
        first.channel,
        mark=None if mark is _USUAL_MARKS[kind] else mark,
        colour=colour,
        highlighted=whole,
    )
    details = [
        Detail(row, index, record.highlighted and not whole, record.colour)
        for row, record in records.items()
        if record.colour != colour or (record.highlighted and not whole)
    ]
    return series, details


def _attributes(main: _Part, firsts: list[Cell]) -> list[Labels]:
    """The fields of the main layer that have one value at each label."""
    layer = main.drawn.layer
    if any(part is not main for part, _ in firsts) or not main.roles.label:
        return []
    shown = [(key, layer.channels[key]) for key in ("colour", "shape") if key in layer.channels]
    labels = main.drawn.texts(main.roles.label)
    return [
        attribute_of(main.drawn, key, field, [record.index for _, record in firsts])
        for key, field in [*shown, *(("", extra) for extra in layer.extras)]
        if not field.is_quantity
        and len(set(zip(labels, main.drawn.texts(field), strict=True))) == len(set(labels))
    ]


def _annotations(texts: list[Drawn], main: _Part, labels: Labels, series: list[Series]) -> list[Detail]:
    """The text marks that stand at a label, each tied to a series if it stands at that series' value."""
    row_of = {text: row for row, text in enumerate(labels.texts)}
    details = []
    for drawn in texts:
        named = {field.name: field for field in drawn.layer.fields}
        if not main.roles.label or main.roles.label.name not in named:
            continue
        measure = named.get(main.roles.value.name)
        values = drawn.numbers(measure) if measure else [None] * len(drawn.items)
        for index, label in enumerate(drawn.texts(named[main.roles.label.name])):
            if (row := row_of.get(label)) is not None and (text := drawn.caption(index)):
                at = (i for i, one in enumerate(series) if one.values[row] == values[index] is not None)
                details.append(Detail(row, next(at, None), annotation=text))
    return details


def _reference_lines(drawn: Drawn) -> list[str]:
    roles = roles_of(drawn.layer) if drawn.layer.style == "rule" else None
    if not roles or roles.label or len(values := set(drawn.numbers(roles.value))) != 1 or None in values:
        return []
    return [f"A line marks {roles.value.title} at {label_text(float(f'{values.pop():.4g}'))}."]
