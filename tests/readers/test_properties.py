"""Random charts in random dialects read back, and damaged files raise only ChartError."""

import random
from contextlib import suppress

import pytest

from assistant import ChartError
from recognition.readers.dispatch import charts_in
from tests.readers.dialects import in_random_dialect, mutated, random_table
from tests.readers.test_export import VERSION_1
from tests.readers.test_text_tables import SAVED


def test_random_tables_read_back():
    chance = random.Random(1)
    for _ in range(600):
        table = random_table(chance)
        data = in_random_dialect(table, chance)
        assert charts_in(data, None)[0].table() == table, data


@pytest.mark.parametrize("seed", range(3))
def test_mutated_files_are_read_or_refused(seed):
    chance = random.Random(seed)
    samples = [text.encode() for text in SAVED.values()] + [VERSION_1.read_bytes()] * 5
    samples += [in_random_dialect(random_table(chance), chance) for _ in range(20)]
    read = 0
    for _ in range(500):
        with suppress(ChartError):
            (chart,) = charts_in(mutated(chance.choice(samples), chance), None)
            assert any(cell is not None for row in chart.table()[1:] for cell in row[1:])
            read += 1
    assert 100 < read < 500
