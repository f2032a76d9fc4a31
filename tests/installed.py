"""Running the installed `chartsay` command, through pipes or in a real pseudo-terminal."""

import os
import re
import shutil
import subprocess
import sysconfig
from contextlib import contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
COMMAND = shutil.which("chartsay", path=sysconfig.get_path("scripts"))
PATIENCE_SECONDS = 45


def chartsay(*arguments, stdin="", env=None, **options):
    return subprocess.run(
        [COMMAND, *map(str, arguments)],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | (env or {}),
        timeout=PATIENCE_SECONDS,
        **options,
    )


class Terminal:
    """A user at a terminal. `written` is everything that the program has sent to it."""

    def __init__(self, child):
        self.child = child
        self.written = ""

    def hear(self, pattern):
        """Wait for this pattern, and return what came up to its end."""
        self.child.expect(pattern)
        text = self.child.before + self.child.after
        self.written += text
        return text

    def prompt(self):
        # prompt_toolkit draws the space after ">" as a cursor move.
        return self.hear(re.compile(r"(?<![<-])>[ \x08\x1b]"))

    def say(self, line, expecting):
        """Type a line at the prompt, and return the reply up to the next prompt."""
        self.press(line + "\r")
        return self.hear(expecting) + self.prompt()

    def press(self, keys):
        self.child.send(keys)

    def exit_status(self):
        import pexpect

        self.child.expect(pexpect.EOF)
        self.written += self.child.before
        self.child.wait()
        return self.child.exitstatus


@contextmanager
def terminal(*arguments, term="xterm", env=None, cwd=None, command=COMMAND):
    pexpect = pytest.importorskip("pexpect", reason="Pseudo-terminals need Linux or macOS")
    child = pexpect.spawn(
        command,
        list(map(str, arguments)),
        env=os.environ | {"TERM": term} | (env or {}),
        cwd=cwd,
        encoding="utf-8",
        dimensions=(40, 200),
        timeout=PATIENCE_SECONDS,
    )
    try:
        yield Terminal(child)
    finally:
        child.close(force=True)
