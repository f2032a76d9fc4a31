"""`chartsay check`: tries each part that can be missing, and says how to mend it."""

import argparse
from collections.abc import Iterator
from importlib import import_module
from itertools import chain

from assistant.settings import SettingsFile
from assistant.terminal import console
from assistant.voice.check import Finding, check_voice
from recognition.trained import table_path

_REINSTALL = "Install chartsay again to mend this."
_ENGINES = {
    "spreadsheets": ("python_calamine",),
    "Vega-Lite": ("vl_convert",),
    "PDF files": ("pypdfium2",),
    "pictures": ("cv2", "onnxruntime", "rapidocr"),
}


def run(options: argparse.Namespace) -> int:
    faults = 0
    for finding in chain(check_voice(options.vosk_model), _check_reading(), _check_settings()):
        console.write(finding.sentence)
        faults += not finding.ok
    console.write(f"Things to mend: {faults}." if faults else "Everything works.")
    return 1 if faults else 0


def _check_reading() -> Iterator[Finding]:
    from assistant import Session
    from recognition.readers.table import chart_from_text

    try:
        Session(chart_from_text("Year,Sales\n2020,1\n2021,2\n2022,4\n")).ask("which year was highest?")
    except (OSError, ValueError):
        yield Finding(False, f"The trained models in {table_path('')} are missing or damaged. {_REINSTALL}")
    else:
        yield Finding(True, "The models for messages and questions work.")
    for purpose, modules in _ENGINES.items():
        try:
            for module in modules:
                import_module(module)
        except (ImportError, OSError):
            yield Finding(False, f"The engine for {purpose} does not load. {_REINSTALL}")
        else:
            yield Finding(True, f"The engine for {purpose} loads.")


def _check_settings() -> Iterator[Finding]:
    settings = SettingsFile()
    yield Finding(not settings.trouble, settings.trouble or f"Your settings are kept in {settings.path}.")
