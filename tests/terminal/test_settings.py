import json

import pytest

from assistant.files import SaveError
from assistant.settings import Settings, SettingsFile
from tests.installed import EXAMPLES, chartsay

VERSION_1 = """{"version": 1, "voice": "English (America)", "rate": 320, "volume": 70, "verbosity": "brief",
"mode": "reader", "interests": ["Côte d'Ivoire"], "braille_width": 20, "hint_given": true}"""


@pytest.fixture
def path(config_folder):
    return config_folder / "settings.json"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_version_1_opens_whole(path, encoding):
    path.write_text(VERSION_1, encoding=encoding)
    settings = SettingsFile()
    assert settings.current == Settings(
        "English (America)", 320, 70, "brief", "reader", ("Côte d'Ivoire",), 20, True
    )
    assert not settings.trouble


def test_commands_persist_between_conversations():
    turns = "rate 440\nfaster\nquieter\nbrief\nI am interested in Oslo\nbraille width 20\nreader mode\n"
    assert "450 words a minute, the fastest." in chartsay(EXAMPLES / "commutes.csv", stdin=turns).stdout
    assert SettingsFile().current == Settings("", 450, 85, "brief", "reader", ("Oslo",), 20)
    assert "Oslo" in chartsay("describe", EXAMPLES / "commutes.csv").stdout


@pytest.mark.parametrize(
    "content", [b"{oops", b"", b"[1]", b"\xff\x00\x01", b'{"version": 1, "rate": "fast"}']
)
def test_a_damaged_file_is_reported_and_kept(path, content):
    path.write_bytes(content)
    settings = SettingsFile()
    assert "damaged" in settings.trouble
    assert settings.current == Settings()
    settings.change(rate=200)
    assert path.with_name("settings-damaged.json").read_bytes() == content
    assert SettingsFile().current.rate == 200


def test_unknown_keys_survive_a_change(path):
    path.write_text('{"version": 1, "pitch": 3}')
    SettingsFile().change(rate=200)
    assert json.loads(path.read_text())["pitch"] == 3


def test_a_newer_file_is_used_but_never_rewritten(path):
    path.write_text('{"version": 2, "rate": 300}')
    settings = SettingsFile()
    assert settings.current.rate == 300
    with pytest.raises(SaveError):
        settings.change(rate=200)
    assert path.read_text() == '{"version": 2, "rate": 300}'


def test_with_nowhere_to_keep_settings_a_change_still_applies(tmp_path):
    (tmp_path / "file").touch()
    env = {"CHARTSAY_CONFIG_DIR": str(tmp_path / "file" / "config")}
    result = chartsay(EXAMPLES / "commutes.csv", stdin="faster\nsettings\n", env=env)
    assert "The change lasts until you quit." in result.stdout
    assert "at 210 words a minute" in result.stdout
