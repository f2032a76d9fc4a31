"""What every test shares: seeded property tests, and settings of its own."""

import pytest
from hypothesis import HealthCheck, settings

from tests.sound_device import sound_device  # noqa: F401 (a fixture)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def config_folder(tmp_path_factory, monkeypatch):
    """Keeps tests away from the user's real settings."""
    folder = tmp_path_factory.mktemp("config")
    monkeypatch.setenv("CHARTSAY_CONFIG_DIR", str(folder))
    return folder
