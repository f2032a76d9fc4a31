"""Train line segmentation and the message network, and cross-validate both by chart."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from models.training.corpus import digest
from models.training.designed_charts import designed_examples
from models.training.labelled_charts import Example, Stretch, read_labelled
from models.training.network import fit_network
from models.training.plainness import Lesson
from models.training.splits import features_of, fit_splits
from recognition.intent import network, segmentation
from recognition.intent.message import Category, Message
from recognition.intent.plans.chaining import Plan, candidate_plans
from recognition.intent.segmentation import SplitModel
from recognition.intent.view import View
from recognition.trained import table_path

FOLDS = 10
NEAR = 0.05  # A knee is often rounded, so a date may be out by one row, or by this share of the rows.
_IN_ANY_ORDER = (Category.SAME_TREND, Category.SAME_RANKING, Category.CONTRASTING_TRENDS)


def agrees(view: View, plan: Plan, label: Message) -> bool:
    """Whether a plan has the label's category and parameters."""
    _, series, rows = plan.task
    if plan.category is not label.category or label.category is Category.PRESENT_DATA:
        return plan.category is label.category
    if label.category in _IN_ANY_ORDER:
        return set(series) == set(label.series) & set(view.series)  # Totals take no part.
    if label.category is Category.CONSISTENTLY_HIGHER:
        return series[0] == label.series[0]
    if series != label.series or len(rows) != len(label.rows):
        return False
    if not view.runs_on:
        return set(rows) == set(label.rows)
    slack = max(1, round(NEAR * len(view.panel)))
    return all(abs(row - labelled) <= slack for row, labelled in zip(rows, label.rows, strict=True))


def lesson_of(example: Example, splits: SplitModel) -> Lesson:
    view = View(example.chart, 0, example.interests, splits)
    plans = list(candidate_plans(view))
    candidates = [network.candidate_of(view, plan) for plan in plans]
    return Lesson(candidates, [agrees(view, plan, example.message) for plan in plans])


def cross_validate(
    examples: Sequence[Example], stretches: Sequence[Stretch]
) -> Iterator[tuple[str, str, str, bool]]:
    """Each label's chart, group and class, and whether models that never saw that chart agree with it."""
    for fold in range(FOLDS):
        held = {each.name for each in (*examples, *stretches) if digest(each.name) // 4 % FOLDS == fold}
        splits = SplitModel(fit_splits([each for each in stretches if each.name not in held]))
        taught = [*(each for each in examples if each.name not in held), *designed_examples()]
        model = fit_network([lesson_of(each, splits) for each in taught])
        for stretch in (each for each in stretches if each.name in held):
            yield stretch.name, "splits", str(stretch.split), splits(features_of(stretch)) == stretch.split
        for example in (each for each in examples if each.name in held):
            candidates, right = lesson_of(example, splits)
            chosen = bool(candidates) and right[model.posterior(candidates).argmax()]
            yield example.name, example.group, example.message.category, chosen


def report(outcomes: Sequence[tuple[str, str, str, bool]]) -> None:
    groups = defaultdict(list)
    for name, group, label, right in outcomes:
        groups[group].append((label, right, digest(name) % 4 == 0))
    for group, found in sorted(groups.items()):
        majority, count = Counter(label for label, _, _ in found).most_common(1)[0]
        aside = [right for _, right, is_aside in found if is_aside]
        print(
            f"{group}: {sum(right for _, right, _ in found) / len(found):.3f} of {len(found)} right,"
            f" and {sum(aside) / len(aside):.3f} of the {len(aside)} set aside."
            f" Always saying {majority} gives {count / len(found):.3f}."
        )


def train(corpus: Path) -> None:
    examples, stretches = read_labelled(corpus)
    report(list(cross_validate(examples, stretches)))
    table = fit_splits(stretches)
    _save(segmentation.TABLE, {"version": segmentation.VERSION, "model": table})
    model = fit_network([lesson_of(each, SplitModel(table)) for each in (*examples, *designed_examples())])
    _save(network.TABLE, {"version": network.VERSION, **model._asdict()})


def _save(name: str, content: dict[str, object]) -> None:
    text = json.dumps(content).replace("}, ", "},\n").replace("], [", "],\n[")
    table_path(name).write_text(text + "\n", encoding="utf-8", newline="\n")
