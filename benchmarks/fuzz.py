"""Feeds damaged input to the parsers of numbers, dates, tables, chart XML and questions.

    python -m benchmarks.fuzz [SECONDS_EACH] [SEED]

It prints one input for each place that raises anything but a ChartError, and any input that is slow.
"""

import random
import sys
import time
import tomllib
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import cache

from assistant import Chart, ChartError, Session, read_chart
from recognition.chart.labelling import labels_from
from recognition.chart.numbers import parse_number
from recognition.chart.units import unit_from
from recognition.readers.dispatch import charts_in
from recognition.readers.export import to_csv, to_xml
from tests.installed import EXAMPLES
from tests.readers.dialects import in_random_dialect, mutated, random_table
from tests.readers.test_text_tables import SAVED

SLOW_SECONDS = 2
NUMBERS = [b"1,234.5", b"(1.234,5)", b"$1.2M", b"45 %", b"7.1*", b"1e-3", b"Sales in million euros (net)"]
DATES = [
    b"2019|2020*|FY21",
    b"Q4 '18|2019 Q1|H2 2019",
    b"2018/19|1990s|2010 to 2015|Winter 2016/17",
    b"3 May 2021|13/03/2021|2021-05-04 09:00",
    b"Jan-20|Feb-20|2020-W05|before 1990",
    b"Monday|9:30 pm|Under 18|18-24|Week 3",
]
FOLLOW_UPS = ["and the year after", "when was that", "compare them", "the next one", "how did you get that"]
_PHRASEBOOK = tomllib.loads(
    (EXAMPLES.parent / "models/training/questions_phrasebook.toml").read_text(encoding="utf-8")
)["charts"]
TURNS = ("more", "more", "layout", "which is highest", "what is the average", "table", "braille", "next")


def numbers(data: bytes) -> None:
    parse_number(data.decode(errors="replace"))
    unit_from(data.decode(errors="replace"))


def dates(data: bytes) -> None:
    labels_from("Year", data.decode(errors="replace").split("|"))


def files(data: bytes) -> None:
    with suppress(ChartError):
        for chart in charts_in(data, None):
            to_csv(chart)
            to_xml(chart)
            session = Session(chart)
            session.summary()
            for turn in TURNS:
                session.ask(turn)


def questions(data: bytes) -> None:
    chart = _phrasebook_charts()[len(data) % len(_phrasebook_charts())]
    session = Session(chart)
    for turn in data.decode(errors="replace").split("|"):
        session.ask(turn)


@cache
def _phrasebook_charts() -> list[Chart]:
    return [
        charts_in(case["csv"].encode(), None)[0]
        if "csv" in case
        else read_chart(EXAMPLES.parent / case["file"])
        for case in _PHRASEBOOK.values()
    ]


def fuzz(name: str, parser: Callable[[bytes], None], samples: list[bytes], seconds: float, seed: int) -> int:
    chance, faults, runs = random.Random(seed), set(), 0
    deadline = time.process_time() + seconds
    while (start := time.process_time()) < deadline:
        data, fault = mutated(chance.choice(samples), chance), ""
        runs += 1
        try:
            parser(data)
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            fault = f"{type(error).__name__} at {place.filename}:{place.lineno}"
        fault = fault or ("slow" if time.process_time() - start > SLOW_SECONDS else "")
        if fault and fault not in faults:
            faults.add(fault)
            print(f"{fault}: {data!r}", flush=True)
    print(f"{name}: {runs:,} inputs, {len(faults)} kinds of fault.", flush=True)
    return len(faults)


def main(seconds: float = 60, seed: int = 0) -> int:
    chance = random.Random(seed)
    tables = [text.encode() for text in SAVED.values()]
    tables += [path.read_bytes() for path in sorted(EXAMPLES.glob("*.csv"))]
    tables += [in_random_dialect(random_table(chance), chance) for _ in range(50)]
    xml = [to_xml(read_chart(path)).encode() for path in sorted(EXAMPLES.glob("*.*[vn]"))]
    asked = [text for case in _PHRASEBOOK.values() for text in case["questions"]]
    words = " ".join(asked).split()
    asked += [" ".join(chance.sample(words, chance.randint(1, 12))) for _ in range(2000)] + FOLLOW_UPS * 100
    talks = ["|".join(chance.sample(asked, 4)).encode() for _ in range(5000)]
    targets = {
        "Numbers": (numbers, NUMBERS),
        "Dates": (dates, DATES),
        "Tables": (files, tables),
        "Chart XML": (files, xml),
        "Questions": (questions, talks),
    }
    return sum(fuzz(name, *target, seconds, seed) for name, target in targets.items())


if __name__ == "__main__":
    sys.exit(min(1, main(*map(int, sys.argv[1:]))))
