"""Get the bytes of a file or of standard input, within the size limit."""

import sys
from pathlib import Path

from recognition.chart import ChartError
from recognition.chart.text import clean_label
from recognition.readers import limits


def read_bytes(path: Path | None) -> bytes:
    """The content of a file, or of standard input for None."""
    name = clean_label(path.name or str(path)) if path else "standard input"
    try:
        if path and path.is_dir():
            raise ChartError(f"{name} is a folder. Give the name of a file in it.")
        if path:
            with path.open("rb") as file:
                data = file.read(limits.MAX_BYTES + 1)
        else:
            data = sys.stdin.buffer.read(limits.MAX_BYTES + 1) if sys.stdin else b""
    except (FileNotFoundError, NotADirectoryError) as error:
        raise ChartError(f"There is no file called {name}. Check its name and folder.") from error
    except PermissionError as error:
        raise ChartError(
            f"I am not allowed to read {name}. Close any program that has it open, or check its permissions."
        ) from error
    except (OSError, ValueError) as error:
        raise ChartError(f"I cannot open {name}. Check its name, and that its drive is connected.") from error
    limits.check_bytes(len(data))
    return data
