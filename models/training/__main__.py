"""Rebuild every table in models/tables from the corpus and the labels."""

import argparse
from pathlib import Path

from models.training import messages, questions, spoken_questions

parser = argparse.ArgumentParser(prog="python -m models.training", description=__doc__)
parser.add_argument("corpus", type=Path, help="the folder that holds summaries.jsonl and the question suites")
TRAINERS = {"messages": messages.train, "questions": questions.train, "speech": spoken_questions.train}
parser.add_argument("--only", choices=TRAINERS, help="rebuild just these tables")
arguments = parser.parse_args()
for name, train in TRAINERS.items():
    if arguments.only in (None, name):
        train(arguments.corpus)
