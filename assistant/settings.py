"""The user's settings, kept as versioned JSON in the platform's config folder."""

import json
import os
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from assistant.files import SaveError, reason, unused_path, write_text
from assistant.voice.rates import DEFAULT_RATE, FASTEST_RATE, SLOWEST_RATE

FORMAT_VERSION = 1
RATES = range(SLOWEST_RATE, FASTEST_RATE + 1)
VOLUMES = range(10, 101)  # Percent. Never zero: a user who cannot see would have no way back.
BRAILLE_WIDTHS = range(10, 161)


@dataclass(frozen=True)
class Settings:
    """What a user has chosen. docs/using.md describes each field."""

    voice: str = ""
    rate: int = DEFAULT_RATE
    volume: int = 100
    verbosity: str = "normal"
    mode: str = "automatic"
    interests: tuple[str, ...] = ()
    braille_width: int = 40
    hint_given: bool = False


_CHECKS: dict[str, Callable[[Any], bool]] = {
    "voice": lambda value: isinstance(value, str),
    "rate": lambda value: type(value) is int and value in RATES,
    "volume": lambda value: type(value) is int and value in VOLUMES,
    "verbosity": lambda value: value in ("brief", "normal", "full"),
    "mode": lambda value: value in ("automatic", "voice", "reader", "off"),
    "interests": lambda value: isinstance(value, list) and all(isinstance(item, str) for item in value),
    "braille_width": lambda value: type(value) is int and value in BRAILLE_WIDTHS,
    "hint_given": lambda value: isinstance(value, bool),
}


def settings_path() -> Path:
    folder = os.environ.get("CHARTSAY_CONFIG_DIR")
    if not folder:
        from platformdirs import user_config_dir

        folder = user_config_dir("chartsay", appauthor=False)
    return Path(folder) / "settings.json"


class SettingsFile:
    """The current settings, and the file that keeps them. `trouble` says what was wrong with it."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or settings_path()
        self.current = Settings()
        self.trouble = ""
        self._stored: dict[str, Any] = {}  # Keys that we do not know are written back as they were.
        self._damaged = False
        self._untouchable = False
        self._load()

    def change(self, **changes: Any) -> None:
        """Apply the changes now, and keep them for next time. Raises SaveError if they cannot be kept."""
        self.current = replace(self.current, **changes)
        if self._untouchable:
            raise SaveError("I am leaving your settings file as it is.")
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if self._damaged:
                self.path.rename(unused_path(self.path.with_stem("settings-damaged")))
                self._damaged = False
        except OSError as error:
            raise SaveError(f"I could not write your settings: {reason(error)}.") from error
        content = {**self._stored, "version": FORMAT_VERSION, **asdict(self.current)}
        write_text(self.path, json.dumps(content, indent=2, ensure_ascii=False) + "\n")

    def _load(self) -> None:
        try:
            stored = json.loads(self.path.read_bytes())
        except (FileNotFoundError, NotADirectoryError):
            return
        except OSError as error:
            self._untouchable = True
            self.trouble = f"I could not read your settings: {reason(error)}. I am using the usual ones."
            return
        except (ValueError, RecursionError):
            stored = None
        if not isinstance(stored, dict) or type(stored.get("version")) is not int:
            self._report_damage("is damaged, so I am using the usual settings")
            return
        self._stored = stored
        sound = {
            name: stored[name] for name, check in _CHECKS.items() if name in stored and check(stored[name])
        }
        self.current = replace(Settings(**sound), interests=tuple(sound.get("interests", ())))
        if stored["version"] > FORMAT_VERSION:
            self._untouchable = True
            self.trouble = (
                "Your settings are from a newer chartsay, so changes will last only until you quit."
            )
        elif faulty := [name.replace("_", " ") for name in _CHECKS if name in stored and name not in sound]:
            self._report_damage(f"has a wrong value for {' and '.join(faulty)}, so I am using the usual one")

    def _report_damage(self, what: str) -> None:
        self._damaged = True
        self.trouble = f"Your settings file {what}. The damaged file is kept in {self.path.parent}."
