"""Past a limit there is a clear refusal."""

import io
import json
import zipfile

import pytest

from assistant import ChartError, read_chart
from recognition.readers import limits


def test_bytes(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(limits.MAX_BYTES + 1)
    with pytest.raises(ChartError, match="50 megabytes"):
        read_chart(tmp_path / "big.csv")


def test_rows(read):
    with pytest.raises(ChartError, match="500,000 rows"):
        read("Name,Score\n" + "a,1\n" * limits.MAX_ROWS)


def test_columns(read):
    with pytest.raises(ChartError, match="2,000 columns"):
        read("\n".join([",".join(["1"] * (limits.MAX_COLUMNS + 1))] * 3))


@pytest.mark.parametrize("depth", [limits.MAX_NESTING + 1, 100_000])
def test_nesting_of_json(read, depth):
    with pytest.raises(ChartError, match="nested"):
        read("[" * depth + "]" * depth)


def test_nesting_of_xml(read):
    with pytest.raises(ChartError, match="nested"):
        read('<chart version="1">' + "<a>" * 3000 + "</a>" * 3000 + "</chart>")


def test_unpacked_size(read):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(limits.MAX_UNPACKED_BYTES + 1))
    with pytest.raises(ChartError, match="unpacks to more"):
        read(file.getvalue())


def test_rows_that_vega_lite_would_make_up(read):
    spec = {"data": {"sequence": {"start": 0, "stop": 1e9}}, "mark": "line"}
    spec["encoding"] = {axis: {"field": "data", "type": "quantitative"} for axis in "xy"}
    with pytest.raises(ChartError, match="500,000 rows"):
        read(json.dumps(spec))
