"""Single keys, without waiting for Enter. Named keys come as words, such as "left" and "escape"."""

import sys
from collections.abc import Callable

if sys.platform == "win32":
    from assistant.terminal.keys_windows import key_waiting, read_key, single_keys
else:
    from assistant.terminal.keys_posix import key_waiting, read_key, single_keys

__all__ = ["key_waiting", "read_key", "single_keys", "wait_for_key"]

_POLL_SECONDS = 0.02


def wait_for_key(until: Callable[[], bool], echo: bool = False) -> bool:
    """Whether a key came before the condition held. The key is left for the next reader."""
    with single_keys(echo):
        while not until():
            if key_waiting(_POLL_SECONDS):
                return True
    return False
