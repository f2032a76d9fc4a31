"""Copies the quarter of a corpus that is never trained or tuned on, so that it can be scored alone.

python -m benchmarks.set_aside CORPUS FOLDER
"""

import json
import sys
from pathlib import Path

from models.training.corpus import is_set_aside, read_cases

SUITES = ("table-questions", "vega-questions", "blind-questions", "image-questions", "image-tables")


def main() -> None:
    corpus, folder = (Path(name).resolve() for name in sys.argv[1:])
    folder.mkdir(parents=True, exist_ok=True)
    for suite in SUITES:
        with (folder / f"{suite}.jsonl").open("w", encoding="utf-8") as file:
            for case in read_cases(corpus, suite):
                questions = case.get("questions", [{"text": ""}])
                case["questions"] = [each for each in questions if is_set_aside(suite, case, each["text"])]
                if "file" in case:
                    case["file"] = str(corpus / case["file"])
                if case["questions"]:
                    print(json.dumps(case), file=file)


if __name__ == "__main__":
    main()
