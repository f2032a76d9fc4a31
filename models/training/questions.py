"""Fit the weights that rank a question's readings, from questions and their answers alone.

No reading is labelled. Any whose value matches the published answer counts as right, and where none
does, "doubt" is right. The set-aside quarter is never read.
"""

import json
import re
import tempfile
import tomllib
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import optimize, sparse

from assistant import ChartError, read_chart
from assistant.questions import ranking
from assistant.questions.evaluation import Evaluator
from assistant.questions.grid import Grid
from assistant.questions.interpreter import LEAST_CONFIDENCE, options, without_arithmetic
from assistant.questions.linking.tagger import Tagger
from assistant.questions.responding.desk import Desk
from models.training.corpus import Case, digest, is_set_aside, read_cases
from recognition.chart import Chart
from recognition.chart.numbers import parse_number
from recognition.intent.message import Category, Message
from recognition.trained import table_path

# Blind people's questions are few, and are the ones that matter, so each counts as several.
SUITES = {"table-questions": 1.0, "vega-questions": 1.0, "image-questions": 1.0, "blind-questions": 3.0}
ROOT = Path(__file__).parents[2]
PHRASEBOOK = Path(__file__).with_name("questions_phrasebook.toml")
OWN, OWN_WEIGHT = "phrasebook", 8.0
PENALTY = 2.0  # On the squared distance from the first guess. Chosen by cross-validation.
FEWEST_CHARTS = 3  # A feature of fewer charts is about their subject, not about questions.
SMALLEST_WEIGHT = 0.02
TOLERANCE = 0.02  # Published answers are often rounded.
FOLDS = 5


class Example(NamedTuple):
    """The features of each reading of a question, then of doubt, and which of them are right."""

    chart: str
    rows: list[ranking.Features]
    right: list[bool]
    weight: float


def matches(value: Sequence[str | float], wanted: Sequence[str]) -> bool:
    """Whether an answer is the published one. A percentage may be published as a fraction."""

    def same(ours: str | float, theirs: str) -> bool:
        if isinstance(ours, str):
            return re.findall(r"\w+", ours.lower()) == re.findall(r"\w+", theirs.lower())
        number = parse_number(theirs)
        return number is not None and any(
            abs(abs(ours * scale) - abs(number)) <= TOLERANCE * abs(number) for scale in (1, 0.01, 100)
        )

    return len(value) == len(wanted) and all(any(same(ours, theirs) for ours in value) for theirs in wanted)


def open_chart(case: Case, corpus: Path) -> Chart | None:
    with tempfile.TemporaryDirectory() as folder:
        path = corpus / case["file"] if "file" in case else Path(folder, "chart.csv")
        if "csv" in case:
            path.write_text(case["csv"], encoding="utf-8")
        try:
            return read_chart(path, title=case.get("title"), kind=case.get("kind"))
        except ChartError:
            return None


def own_cases() -> Iterator[Case]:
    """The phrasebook, in the form of the corpus. Its files are named from the project's root."""
    for name, case in tomllib.loads(PHRASEBOOK.read_text(encoding="utf-8"))["charts"].items():
        answers = {text: value for text, value in case["questions"].items() if isinstance(value, list)}
        questions = [{"text": text, "answer": list(map(str, value))} for text, value in answers.items()]
        yield case | {"id": name, "questions": questions}


def own_examples() -> Iterator[Example]:
    for case in own_cases():
        chart = open_chart(case, ROOT)
        assert chart
        yield from examples_of(OWN, case, chart)


def examples_of(suite: str, case: Case, chart: Chart) -> Iterator[Example]:
    grid = Grid(chart)
    desk, tagger = Desk(Evaluator(grid), Message(Category.PRESENT_DATA)), Tagger(grid)
    for question in case["questions"]:
        if "answer" not in question or (suite != OWN and is_set_aside(suite, case, question["text"])):
            continue
        taggings = tagger.taggings(tagger.words(question["text"]))
        if without_arithmetic(desk, taggings[0].tokens) or not (found := options(desk, taggings)):
            continue
        answers = [question["answer"], *question.get("or", [])]
        right = [any(matches(option.answer.value, wanted) for wanted in answers) for option in found]
        # A picture may have been misread, and a blind person's answer was judged by its text.
        if any(right) or suite in ("table-questions", "vega-questions"):
            yield Example(
                case["id"],
                ranking.rows_for(grid, found),
                [*right, not any(right)],
                SUITES.get(suite, OWN_WEIGHT),
            )


def fit(examples: Sequence[Example], penalty: float = PENALTY) -> dict[str, float]:
    """The weights that make the right readings likeliest."""
    seen = {(example.chart, name) for example in examples for row in example.rows for name in row}
    own = {
        name for example in examples if example.weight == OWN_WEIGHT for row in example.rows for name in row
    }
    names = sorted(
        name
        for name, charts in Counter(name for _, name in seen).items()
        if charts >= FEWEST_CHARTS or name in own
    )
    column = {name: number for number, name in enumerate(names)}
    rows = [row for example in examples for row in example.rows]
    cells = [
        (value, at, column[name])
        for at, row in enumerate(rows)
        for name, value in row.items()
        if name in column
    ]
    values, row_numbers, column_numbers = zip(*cells, strict=True)
    matrix = sparse.csr_array((values, (row_numbers, column_numbers)), shape=(len(rows), len(names)))
    owner = np.repeat(np.arange(len(examples)), [len(example.rows) for example in examples])
    right = np.concatenate([example.right for example in examples])
    counts = np.array([example.weight for example in examples])
    guess = np.array([ranking.FIRST_GUESS.get(name, 0.0) for name in names])
    stiffness = penalty * np.array([ranking.stiffness(name) for name in names])

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds = np.exp(np.clip(matrix @ weights, -60, 60))
        every, good = np.bincount(owner, odds), np.bincount(owner, odds * right)
        slope = matrix.T @ (counts[owner] * odds * (1 / every[owner] - right / good[owner]))
        drift = weights - guess
        return counts @ np.log(every / good) + stiffness @ drift**2 / 2, slope + stiffness * drift

    fitted = optimize.minimize(loss, guess, jac=True, method="L-BFGS-B").x
    return {
        name: round(float(w), 2) for name, w in zip(names, fitted, strict=True) if abs(w) >= SMALLEST_WEIGHT
    }


def cross_validate(examples: Sequence[Example], penalty: float = PENALTY) -> tuple[float, float]:
    """The shares of questions answered rightly and wrongly, by weights that never saw their chart."""
    outcomes: Counter[bool] = Counter()
    for fold in range(FOLDS):
        weights = fit([each for each in examples if digest(each.chart) // 4 % FOLDS != fold], penalty)
        for example in (each for each in examples if digest(each.chart) // 4 % FOLDS == fold):
            shares = ranking.probabilities(example.rows, weights)[:-1]
            best = shares.index(max(shares))
            outcomes[example.right[best]] += shares[best] >= LEAST_CONFIDENCE
    return outcomes[True] / len(examples), outcomes[False] / len(examples)


def save(weights: dict[str, float]) -> None:
    table = json.dumps({"version": ranking.VERSION, "weights": weights}, indent=0)
    table_path(ranking.TABLE).write_text(table + "\n", encoding="utf-8")


def train(corpus: Path) -> None:
    examples = [
        example
        for suite in SUITES
        for case in read_cases(corpus, suite)
        if not all(is_set_aside(suite, case, question["text"]) for question in case["questions"])
        if (chart := open_chart(case, corpus))
        for example in examples_of(suite, case, chart)
    ]
    examples += own_examples()
    right, wrong = cross_validate(examples)
    print(f"{len(examples)} questions. Cross-validated: {right:.3f} right, {wrong:.3f} wrong.")
    save(fit(examples))
