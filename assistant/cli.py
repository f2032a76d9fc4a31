"""The `chartsay` command: runs what was asked for, and turns every failure into a sentence."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module

from assistant.arguments import parse_arguments
from assistant.failures import explain
from assistant.terminal import console

INTERRUPTED = 130  # The shells' convention for Ctrl+C.


def main(argv: Sequence[str] | None = None) -> int:
    console.prepare()
    options = parse_arguments(sys.argv[1:] if argv is None else argv)
    name = options.command.replace("-", "_") or "converse"
    try:
        status: int = import_module(f"assistant.subcommands.{name}").run(options)
    except KeyboardInterrupt:
        console.warn("Stopped.")
        return INTERRUPTED
    except console.OutputError as error:
        # Python flushes again on its way out, and would report the same fault with a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.reader_left:
            return 0
        console.warn(str(error))
        return 1
    except Exception as error:
        console.warn(explain(error))
        return 1
    return status
