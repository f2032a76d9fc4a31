import pytest

from assistant import read_chart


@pytest.fixture
def read(tmp_path):
    """Save text or bytes as a real file, and read it."""

    def saved_and_read(content, name="chart.csv", **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_chart(path, **options)

    return saved_and_read
