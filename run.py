#!/usr/bin/env python3
"""Set chartsay up in .venv and run it. Needs only Python 3.11 or newer.

python run.py FILE [OPTIONS]    talk about a chart; any chartsay command works here
python run.py --test [OPTIONS]  run the tests; the options go to pytest
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
LOG = VENV / "install.log"
SECONDS_BETWEEN_REASSURANCES = 30


def say(sentence: str) -> None:
    # Not on standard output, which may be a file of JSON or CSV.
    print(sentence, file=sys.stderr, flush=True)


def succeeds(*command: object) -> bool:
    """Run one step with its output in the log, since a screen reader would speak every progress bar."""
    with LOG.open("ab") as log:
        step = subprocess.Popen(
            [str(part) for part in command], stdin=subprocess.DEVNULL, stdout=log, stderr=log
        )
        while True:
            try:
                return step.wait(SECONDS_BETWEEN_REASSURANCES) == 0
            except subprocess.TimeoutExpired:
                say("Still installing.")


def installs(*what: object) -> bool:
    return succeeds(PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--no-deps", *what)


def fingerprint(pins: Path) -> str:
    content = pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    return hashlib.sha256(content).hexdigest()


def make_environment() -> None:
    say("Making a private Python environment in the folder .venv.")
    for stamp in VENV.glob("*.done"):
        stamp.unlink()
    VENV.mkdir(exist_ok=True)
    if not succeeds(sys.executable, "-m", "venv", VENV):
        sys.exit(f"I could not make it. On Debian or Ubuntu, install python3-venv. The details are in {LOG}.")
    (VENV / "venv.done").touch()


def install(group: str, announcement: str) -> bool:
    """Install one file of pinned libraries, unless that is done. Says whether it installed anything."""
    pins, stamp = ROOT / "requirements" / f"{group}.txt", VENV / f"{group}.done"
    if stamp.exists() and stamp.read_text(encoding="ascii") == fingerprint(pins):
        return False
    say(announcement)
    if not installs("-r", pins) or (group == "run" and not installs("-e", ROOT)):
        sys.exit(f"The install failed. Check your connection and run this again. The details are in {LOG}.")
    # Moonshine has wheels for only some systems, and chartsay works without it.
    if group == "run" and not installs("--only-binary", ":all:", "-r", pins.with_stem("moonshine")):
        say("The built-in speech recogniser did not install. To speak your questions, run download-vosk.")
    stamp.write_text(fingerprint(pins), encoding="ascii")
    return True


def hand_over(*command: object) -> None:
    arguments = [str(part) for part in command]
    if os.name != "nt":
        os.execv(arguments[0], arguments)
    # Windows cannot replace a process, so wait for the child and leave Ctrl+C to it.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(arguments))


def main(arguments: list) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is run by whatever Python the user has)
        sys.exit("chartsay needs Python 3.11 or newer. Install that, and run this again.")
    testing = arguments[:1] == ["--test"]
    if not (PYTHON.exists() and (VENV / "venv.done").exists()):
        make_environment()
    installed = install(
        "run", "Installing chartsay and its libraries. This happens once, and takes a few minutes."
    )
    if testing:
        installed |= install("test", "Installing the test tools.")
    if installed:
        say("Ready.")
    if testing:
        os.chdir(ROOT)
        hand_over(PYTHON, "-m", "pytest", *arguments[1:])
    hand_over(PROGRAMS / "chartsay", *arguments)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit("Stopped. Run this again to finish setting up.")
    except OSError as error:
        sys.exit(f"I could not set up in {VENV}: {error.strerror}.")
