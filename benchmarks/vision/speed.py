"""What reading a picture costs, beside one plain RapidOCR pass over it. Peak memory needs Linux.

python -m benchmarks.vision.speed PICTURE...
"""

import resource
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from statistics import median

from recognition.chart import ChartError
from recognition.vision import read_picture


def seconds_each(read: Callable[[bytes], object], pictures: list[bytes]) -> list[float]:
    """The first picture is read twice, so that loading the models is not counted."""
    times = []
    for data in (pictures[0], *pictures):
        start = time.perf_counter()
        with suppress(ChartError):
            read(data)
        times.append(time.perf_counter() - start)
    return times[1:]


def main() -> None:
    pictures = [Path(name).read_bytes() for name in sys.argv[1:]]
    ours = seconds_each(read_picture, pictures)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    from rapidocr import RapidOCR  # Only now, so that its memory is not counted as ours.

    plain = seconds_each(RapidOCR(params={"Global.log_level": "critical"}), pictures)
    ratio = median(a / b for a, b in zip(ours, plain, strict=True))
    print(
        f"Median of {len(ours)}: {median(ours):.2f} s, {ratio:.2f} times RapidOCR. Peak {megabytes:.0f} MB."
    )


if __name__ == "__main__":
    main()
