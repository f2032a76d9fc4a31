"""Every question of the phrasebook. The ranking is trained on them too, so this guards against retraining."""

import tomllib

import pytest

from tests.installed import EXAMPLES

PHRASEBOOK = EXAMPLES.parent / "models" / "training" / "questions_phrasebook.toml"
CHARTS = tomllib.loads(PHRASEBOOK.read_text(encoding="utf-8"))["charts"]


@pytest.mark.parametrize(
    ("name", "question"),
    [(name, question) for name, chart in CHARTS.items() for question in chart["questions"]],
)
def test_a_question_gets_its_answer(session_on, name, question):
    chart = CHARTS[name]
    source = chart.get("csv") or chart["file"].removeprefix("examples/")
    reply, wanted = session_on(source, kind=chart.get("kind")).ask(question), chart["questions"][question]
    if isinstance(wanted, str):
        assert (reply.status, reply.value) == (wanted, ())
    else:
        assert reply.status == "answered"
        assert sorted(reply.value) == [
            each if isinstance(each, str) else pytest.approx(each, rel=0.005) for each in sorted(wanted)
        ]
