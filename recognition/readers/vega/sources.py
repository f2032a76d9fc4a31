"""Put a compiled chart's data files inside it, so that the engine has nothing to fetch."""

import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from recognition.chart import ChartError
from recognition.chart.text import clean_label
from recognition.readers import limits
from recognition.readers.decoding import decode, parse_json
from recognition.readers.files import read_bytes
from recognition.readers.vega.layers import Json, groups_of

# An address with a scheme, a drive letter or a leading slash. It is judged as text, since on
# Windows even looking at a path such as //host/share reaches the network.
_ELSEWHERE = re.compile(r"\s*(?:[A-Za-z][A-Za-z0-9+.-]*:|[/\\])")


def inline_sources(vega: Json, folder: Path | None) -> None:
    """Replace each data address with the content of a file in or below `folder`."""
    size = 0
    for source in (source for group in groups_of(vega) for source in group.get("data", ())):
        if "url" in source:
            data = read_bytes(_local_file(source.pop("url"), folder))
            limits.check_bytes(size := size + len(data))
            text = decode(data).text
            is_json = source.get("format", {}).get("type", "json").endswith("json")
            source["values"] = parse_json(text) if is_json else text
        values = source.get("values", ())
        limits.check_table(values.count("\n") if isinstance(values, str) else _length(values), 1)
        for step in source.get("transform", ()):
            bounds = [step.get("start", 0), step.get("stop"), step.get("step", 1)]
            if step.get("type") == "sequence" and all(isinstance(bound, int | float) for bound in bounds):
                limits.check_table(int(min(1e18, abs((bounds[1] - bounds[0]) / (bounds[2] or 1)))), 1)


def _length(values: Any) -> int:
    return len(values) if isinstance(values, list) else 1


def _local_file(url: Any, folder: Path | None) -> Path:
    """The file that an address names, or else the copy of it that was saved beside the chart."""
    address = unquote(re.split(r"[?#]", str(url))[0]).replace("\\", "/").replace("\0", "")
    name = address.rstrip("/").rpartition("/")[2].rpartition(":")[2]
    spoken = clean_label(name) or "its data file"
    if folder is None:
        raise ChartError(
            f"The chart's data is in another file, {spoken}. "
            f"Save both in one folder, and open the chart from there."
        )
    folder = folder.resolve()
    remote = bool(_ELSEWHERE.match(address))
    for candidate in [name] if remote else [address, name]:
        try:
            path = (folder / candidate).resolve()
            if path.is_relative_to(folder) and path.is_file():
                return path
        except (OSError, RuntimeError, ValueError):
            continue
    where = "on the web" if re.match(r"\s*(https?:)?//", address) else "not in the chart's folder"
    raise ChartError(
        f"The chart's data is {where}. Save {spoken} beside the chart, and open the chart again."
    )
