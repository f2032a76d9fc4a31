"""python -m recognition.vision PICTURE FOLDER: save a drawing of each stage, and print what was read."""

import argparse
from pathlib import Path

from recognition.chart import ChartError
from recognition.vision.assembly import chart_from
from recognition.vision.drawing import STAGES, draw_stage
from recognition.vision.reading import read_stages


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m recognition.vision", description=__doc__)
    parser.add_argument("picture", type=Path)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    try:
        reading = read_stages(arguments.picture.read_bytes())
        arguments.folder.mkdir(parents=True, exist_ok=True)
        for number, stage in enumerate(STAGES, 1):
            draw_stage(reading, stage).save(arguments.folder / f"{number}-{stage}.png")
        chart = chart_from(reading)
    except (ChartError, OSError) as error:
        raise SystemExit(str(error)) from error
    print(chart.title, *chart.table(), *chart.warnings, sep="\n")


if __name__ == "__main__":
    main()
