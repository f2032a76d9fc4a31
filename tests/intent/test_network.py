"""Whatever the numbers, a message is true of them, and its probability is the one that pgmpy gives."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from recognition.intent import recognise
from recognition.intent.network import candidate_of, trained_network
from recognition.intent.plans.chaining import candidate_plans
from recognition.intent.segmentation import trained_splitter
from recognition.intent.view import View
from tests.intent.designs import chart

NAMES = ["Ash", "Beech", "Cedar", "Elm", "Fir", "Hazel", "Larch", "Oak", "Pine", "Yew"]
CELLS = st.none() | st.integers(-5, 30) | st.floats(-1e12, 1e12)


def random_chart(random):
    count, dated = random.randint(2, 10), random.random() < 0.5
    labels = [str(2000 + row) for row in range(count)] if dated else NAMES[:count]
    series = {name: [random.uniform(1, 99) for _ in labels] for name in "ABC"[: random.choice((1, 1, 2, 3))]}
    title = random.choice(("", "Sales rebound", "Beech tops the list", "Gap widens"))
    kind = "line" if dated else random.choice(("bar", "bar", "pie"))
    return chart(kind, labels, series, title, random.sample(labels, random.randint(0, 1)))


def test_posteriors_equal_those_of_pgmpy():
    inference = pytest.importorskip("pgmpy.inference", reason="Needs the train extra")
    from models.training.network import ROOT, in_pgmpy

    random, network = Random(7), trained_network()
    for _ in range(100):
        view = View(random_chart(random), 0, (), trained_splitter())
        candidates = [candidate_of(view, plan) for plan in candidate_plans(view)]
        model, observed = in_pgmpy(network, candidates)
        exact = inference.VariableElimination(model).query(
            [ROOT], observed, elimination_order="MinFill", show_progress=False
        )
        assert network.posterior(candidates) == pytest.approx(exact.values, abs=1e-9)


@given(st.data(), st.integers(1, 10), st.integers(1, 3), st.sampled_from(["line", "bar", "pie"]))
def test_a_message_is_true_of_the_values(data, count, width, kind):
    columns = [data.draw(st.lists(CELLS, min_size=count, max_size=count)) for _ in range(width)]
    labels = range(2000, 2000 + count) if kind == "line" else NAMES[:count]
    message = recognise(chart(kind, labels, dict(zip("ABC", columns, strict=False)), "Sales soar"))
    assert 0 < message.probability <= 1
    named = [columns[series] for series in message.series]
    known = [[value for value in column if value is not None] for column in named]
    at_rows = [[column[row] for row in message.rows] for column in named]
    match message.category:
        case "rising-trend" | "big-jump":
            assert at_rows[0][0] < at_rows[0][1]
        case "falling-trend" | "big-fall" | "relative-difference" | "relative-difference-with-degree":
            assert at_rows[0][0] > at_rows[0][1]
        case "maximum" | "largest-share":
            assert at_rows[0] == [max(known[0])]
        case "minimum":
            assert at_rows[0] == [min(known[0])]
        case "same-trend" if message.parts[0].category == "changing-trend":
            turns = [[columns[part.series[0]][row] for row in part.rows] for part in message.parts]
            assert {(turn > first, turn > last) for first, turn, last in turns} in ({(1, 1)}, {(0, 0)})
        case "same-trend":
            assert len({values[-1] > values[0] for values in known}) == 1
        case "contrasting-trends":
            assert len({values[-1] > values[0] for values in known}) == 2
        case "gap-widening" | "gap-narrowing":
            before, after = (abs(a - b) for a, b in zip(*at_rows, strict=True))
            assert after > before if message.category == "gap-widening" else after < before
        case "crossover":
            assert at_rows[0] > at_rows[1]
        case "consistently-higher":
            rows = [
                [value for value in row if value is not None]
                for row in zip(*named, strict=True)
                if row[0] is not None
            ]
            wins = [top >= max(rest) for top, *rest in rows if rest]
            assert sum(wins) >= 0.8 * len(wins) > 0
