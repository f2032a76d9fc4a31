"""miniaudio, set up as the playing and recording workers both need it."""

import sys
from typing import Any

# Short enough that a key silences speech at once, long enough for a busy machine to keep up.
PERIOD_MILLISECONDS = 20
# A device that has not called back for this long has gone: miniaudio does not always say so.
STALL_SECONDS = 3.0


def load_miniaudio() -> Any:
    # miniaudio imports numpy if it can, which would double the wait for the first sound.
    sys.modules.setdefault("numpy", None)  # type: ignore[arg-type]
    import miniaudio

    return miniaudio


def device_options(miniaudio: Any, rate: int, channels: int) -> dict[str, object]:
    # The null back end accepts anything and plays nothing, so it would hide a missing device.
    unreal = {miniaudio.Backend.NULL, miniaudio.Backend.CUSTOM}
    return {
        "backends": [backend for backend in miniaudio.Backend if backend not in unreal],
        "sample_rate": rate,
        "nchannels": channels,
        "buffersize_msec": PERIOD_MILLISECONDS,
        "app_name": "chartsay",
    }
