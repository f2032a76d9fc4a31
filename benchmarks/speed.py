"""Measures start-up, follow-ups, growth and memory, as ratios within one run.

    python -m benchmarks.speed [CORPUS]

CORPUS is a folder with table-questions.jsonl, whose questions are timed. The first sound is timed on the
tests' virtual sound device. Memory is read from the system's accounts, so this needs Linux.
"""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

CHARTSAY = (sys.executable, "-m", "assistant")
COLD_RUNS = 15
SESSION = "more\ntopics\nwhich was highest\nwhat is the average\nwhat is the trend\nlayout\nquit\n"


class Cost(NamedTuple):
    """What one process took."""

    seconds: float
    megabytes: float
    output: str


def cost_of(command: Sequence[str], typed: str = "") -> Cost:
    with tempfile.TemporaryFile("w+") as given, tempfile.TemporaryFile("w+") as written:
        given.write(typed)
        given.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=given, stdout=written)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise SystemExit(f"{' '.join(command)} failed.")
        written.seek(0)
        return Cost(seconds, usage.ru_maxrss / 1024, written.read())


def write_table(path: Path, rows: int, series: int) -> str:
    """Random walks, by year if they are few and else by day."""
    chance = random.Random(rows * series)
    levels = [chance.uniform(500, 1000) for _ in range(series)]
    lines = [",".join(["Date", *(f"Sales of product {n + 1}" for n in range(series))])]
    for row in range(rows):
        levels = [level + chance.gauss(0.5, 5) for level in levels]
        label = 2000 + row if rows <= 25 else date(1750, 1, 1) + timedelta(row)
        lines.append(",".join([str(label), *(f"{level:.1f}" for level in levels)]))
    path.write_text("\n".join(lines), encoding="utf-8")
    return str(path)


def start_up(folder: Path) -> Iterator[str]:
    table = write_table(folder / "small.csv", 20, 1)
    yield f"A typed session: {cost_of((*CHARTSAY, table), SESSION).megabytes:.0f} MB (target 120)."
    numpy, describe = (sys.executable, "-c", "import numpy"), (*CHARTSAY, "describe", table)
    # In turn, so that a busy moment slows both alike.
    runs = [(cost_of(numpy).seconds, cost_of(describe).seconds) for _ in range(COLD_RUNS)]
    unit, cold = (statistics.median(column) for column in zip(*runs, strict=True))
    yield f"Importing NumPy: {unit * 1000:.0f} ms."
    yield f"Cold describe: {cold / unit:.2f} times that (target 4)."
    sound = statistics.median(first_sound(table))
    yield f"First sound: {sound / unit:.2f} times that (target 5)."


def first_sound(table: str) -> Iterator[float]:
    """Seconds from starting the command in a terminal until the speaker is audible."""
    from tests.installed import terminal
    from tests.sound_device import SoundDevice

    arguments = (*CHARTSAY[1:], table, "--speech", "voice")
    with closing(SoundDevice()) as device:
        for _ in range(COLD_RUNS):
            speaker = device.record()
            start = time.monotonic()
            with terminal(*arguments, command=sys.executable, env=device.environment) as user:
                speaker.wait_for_sound()
                user.prompt()
                user.press("quit\r")
                user.exit_status()
            speaker.wait_for_silence(0.2)
            speaker.stop()
            yield speaker.first_sound_at - start


def growth(folder: Path) -> Iterator[str]:
    sizes = {
        "10,000 to 100,000 rows": ((10_000, 1), (100_000, 1)),
        "10 to 100 series": ((1_000, 10), (1_000, 100)),
    }
    for name, shapes in sizes.items():
        tables = [write_table(folder / f"{rows}x{series}.csv", rows, series) for rows, series in shapes]
        small, large = (min(cost_of((*CHARTSAY, "describe", table)) for _ in range(3)) for table in tables)
        yield (
            f"From {name}: time grows {large.seconds / small.seconds:.1f} times, to {large.seconds:.1f} s, "
            f"and memory {large.megabytes / small.megabytes:.1f} times, to {large.megabytes:.0f} MB "
            f"(targets 11). The summary has {len(large.output.split())} words."
        )


def follow_ups(corpus: Path, folder: Path) -> Iterator[str]:
    from assistant import ChartError, Session, read_chart

    times = []
    with (corpus / "table-questions.jsonl").open(encoding="utf-8") as lines:
        for case in map(json.loads, lines):
            (folder / "case.csv").write_text(case["csv"], encoding="utf-8")
            try:
                session = Session(read_chart(folder / "case.csv", title=case.get("title")))
            except ChartError:
                continue
            session.summary()
            for text in (*(question["text"] for question in case["questions"]), "more", "topics"):
                start = time.perf_counter()
                session.ask(text)
                times.append((time.perf_counter() - start) * 1000)
    slowest = statistics.quantiles(times, n=100)[-1]
    yield (
        f"{len(times):,} follow-ups: the median takes {statistics.median(times):.1f} ms, "
        f"the 99th percentile {slowest:.0f} ms (target 150), and the slowest {max(times):.0f} ms."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, nargs="?")
    corpus = parser.parse_args().corpus
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["CHARTSAY_CONFIG_DIR"] = name
        # Memory first: a child's peak is never reported as less than this process's, which grows later.
        for part in (growth(folder), start_up(folder), follow_ups(corpus, folder) if corpus else ()):
            for line in part:
                print(line, flush=True)


if __name__ == "__main__":
    main()
