"""The two networks that RapidOCR ships: one finds text, and one spells a line of it.

They are run directly. RapidOCR's own pipeline may download models, logs to the terminal, pads every
short label to the width of a sentence, and does not say where each character is.
"""

import os
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import cv2
import numpy as np

from recognition.chart import ChartError
from recognition.vision.geometry import Array

LINE_HEIGHT = 48  # The height of the strips that the speller was trained on.
_STRIDE = 32  # The finder halves its input five times.
_ENOUGH_PIXELS = 450_000  # Smaller pictures have type too small to find, so they are enlarged.
_MAX_THREADS = 4


class Letter(NamedTuple):
    """One character of a line, with its centre in pixels along the strip."""

    text: str
    x: float
    confidence: float


def text_map(pixels: Array) -> Array:
    """For each pixel, the chance from 0 to 255 that it lies in the core of a line of text."""
    height, width = pixels.shape[:2]
    factor = float(np.clip((_ENOUGH_PIXELS / (height * width)) ** 0.5, 1, 2.5))
    size = [max(1, round(side * factor / _STRIDE)) * _STRIDE for side in (width, height)]
    # Beside a large bar of strong colour, the finder misses plain black labels. In grey it does not.
    grey = cv2.resize(cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY), size, interpolation=cv2.INTER_CUBIC)
    chances = _run("det", cv2.cvtColor(grey, cv2.COLOR_GRAY2RGB))[0]
    return np.asarray(cv2.resize((chances * 255).astype(np.uint8), (width, height)))


def spell(strip: Array) -> list[Letter]:
    """The characters in a level strip of text that is `LINE_HEIGHT` high."""
    chances = _run("rec", strip)
    best = chances.argmax(axis=1)
    step = strip.shape[1] / len(best)
    # The network repeats a character for as long as it sees it, and gives 0 between characters.
    starts = np.flatnonzero(np.diff(best, prepend=-1)).tolist()
    return [
        Letter(
            _alphabet()[best[start]], (start + end) / 2 * step, float(chances[start:end, best[start]].max())
        )
        for start, end in zip(starts, [*starts[1:], len(best)], strict=True)
        if best[start]
    ]


def _run(task: str, pixels: Array) -> Array:
    planes = pixels[..., ::-1].transpose(2, 0, 1)[None].astype(np.float32) / 127.5 - 1
    network = _network(task)
    return np.asarray(network.run(None, {network.get_inputs()[0].name: planes})[0][0])


@cache
def _alphabet() -> list[str]:
    return ["", *_network("rec").get_modelmeta().custom_metadata_map["character"].splitlines(), " "]


@cache
def _network(task: str) -> Any:
    import onnxruntime

    package = find_spec("rapidocr")
    models = (
        sorted(Path(package.origin).parent.glob(f"models/*_{task}_*.onnx"))
        if package and package.origin
        else []
    )
    if not models:
        raise ChartError(
            "I cannot read pictures, because RapidOCR's models are missing. Install chartsay again."
        )
    onnxruntime.set_default_logger_severity(4)
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.log_severity_level = 4
    options.enable_cpu_mem_arena = False  # An arena would keep its peak for the whole conversation.
    options.intra_op_num_threads = _threads()
    return onnxruntime.InferenceSession(str(models[-1]), options, providers=["CPUExecutionProvider"])


def _threads() -> int:
    asked = os.environ.get("OMP_NUM_THREADS", "")
    return int(asked) if asked.isdecimal() else min(os.cpu_count() or 1, _MAX_THREADS)
