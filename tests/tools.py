"""Finding the programs that some tests need."""

import os
import shutil

import pytest


def missing(what):
    """Skip the test, or fail it where every tool is meant to be installed."""
    reason = f"{what} is not installed: see .ci/install-documents"
    if os.environ.get("CHARTSAY_REQUIRE_TOOLS") == "1":
        pytest.fail(reason)
    pytest.skip(reason)


def program(name):
    return shutil.which(name) or missing(name)
