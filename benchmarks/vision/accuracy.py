"""python -m benchmarks.vision.accuracy: cell F1 on drawn charts, by default in styles never tuned on."""

import argparse
import io
import random
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from PIL import Image

from benchmarks.vision import with_matplotlib, with_vega
from benchmarks.vision.specimens import FORMS, Specimen, cell_f1, invent
from recognition.chart import ChartError
from recognition.vision import read_picture

# A matplotlib style with its font, or a Vega theme. Whoever tunes on an unseen style moves it to the tuned.
STYLES = {
    "tuned": (
        ("default", "DejaVu Sans"), ("ggplot", "DejaVu Sans"), ("dark_background", "DejaVu Serif"),
        ("seaborn-v0_8-whitegrid", "DejaVu Sans"), ("classic", "DejaVu Serif"),
        ("fivethirtyeight", "DejaVu Sans"),
        ("default", None), ("dark", None), ("excel", None), ("vox", None), ("quartz", None),
    ),
    "unseen": (
        ("bmh", "STIXGeneral"), ("Solarize_Light2", "DejaVu Sans"), ("seaborn-v0_8-dark", "DejaVu Sans Mono"),
        ("tableau-colorblind10", "STIXGeneral"), ("seaborn-v0_8-pastel", "DejaVu Sans Mono"),
        ("latimes", None), ("urbaninstitute", None), ("googlecharts", None), ("powerbi", None),
        ("carbong90", None), ("carbonwhite", None),
    ),
}  # fmt: skip


def pictures(styles: str, count: int) -> Iterator[tuple[str, Specimen, bytes]]:
    """Every form in every style, in turn. One picture in five is a JPEG."""
    for number in range(count):
        rng = random.Random(f"{styles} {number}")
        specimen = invent(FORMS[number % len(FORMS)], rng)
        style, font = STYLES[styles][number % len(STYLES[styles])]
        if font:
            data = with_matplotlib.draw(specimen, style, font, dpi=rng.choice((80, 100, 140)))
        else:
            data = with_vega.draw(specimen, style, rng.choice((1.25, 1.5, 2)))
        if number % 5 == 4:
            picture = Image.open(io.BytesIO(data)).convert("RGBA")
            paper = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
            paper.convert("RGB").save(file := io.BytesIO(), "JPEG", quality=80)
            data = file.getvalue()
        yield f"{'matplotlib' if font else 'vega'} {style}", specimen, data


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--styles", choices=STYLES, default="unseen")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--misses", type=Path, help="a folder for the pictures with F1 under 0.9")
    arguments = parser.parse_args()
    scores = defaultdict(list)
    silent = 0
    for number, (style, specimen, data) in enumerate(pictures(arguments.styles, arguments.count)):
        try:
            chart = read_picture(data)
            score = cell_f1(specimen, chart)
            silent += score < 0.5 and not chart.warnings
        except ChartError:
            score = 0
        for group in ("all", f"form: {specimen.form}", f"style: {style}"):
            scores[group].append(score)
        if arguments.misses and score < 0.9:
            arguments.misses.mkdir(parents=True, exist_ok=True)
            Image.open(io.BytesIO(data)).save(arguments.misses / f"{number} {style} {specimen.form}.png")
    for group, found in sorted(scores.items()):
        print(f"{group}: F1 {fmean(found):.3f} on {len(found)}")
    print(f"F1 under 0.5 with no warning: {silent}")


if __name__ == "__main__":
    main()
