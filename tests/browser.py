"""Running Chromium, with no use of the network of its own."""

import os
import subprocess
import tempfile

from tests.tools import program

_FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
--disable-component-update --disable-sync"""


def chromium(*arguments):
    """What it prints."""
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [program("chromium"), *_FLAGS.split(), *as_root, f"--user-data-dir={profile}", *arguments]
        return subprocess.run(command, check=True, capture_output=True, encoding="utf-8", timeout=300).stdout
