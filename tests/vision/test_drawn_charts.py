"""Charts drawn from known values are read back."""

from dataclasses import replace
from random import Random

import matplotlib
import pytest

from assistant import Session
from benchmarks.vision import with_matplotlib, with_vega
from benchmarks.vision.specimens import FORMS, Specimen, cell_f1, invent
from recognition.chart import Provenance
from recognition.vision import read_picture
from recognition.vision.checking import figures_among
from recognition.vision.drawing import STAGES, draw_stage
from recognition.vision.reading import read_stages

FRUIT = Specimen("bars", ("Apples", "Pears", "Plums", "Figs", "Limes"), {"Crates": (84, 71, 56, 43, 27)})


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_chart(form):
    specimen = invent(form, Random(form))
    data = with_vega.draw(specimen, "default", 1.5) if len(form) % 2 else with_matplotlib.draw(specimen)
    assert cell_f1(specimen, read_picture(data)) >= 0.9


def test_a_printed_value_is_exact_and_the_titles_are_read():
    chart = read_picture(with_matplotlib.draw(replace(FRUIT, printed=True)))
    panel = chart.panels[0]
    assert (chart.title, panel.value_axis.title, chart.warnings) == (FRUIT.title, FRUIT.measure, ())
    assert panel.series[0].values == FRUIT.series["Crates"]
    assert panel.detail(0, 1).provenance is Provenance.PRINTED
    assert "about" not in Session(chart).ask("what is the value for pears").text


def test_a_measured_value_is_said_with_about():
    reply = Session(read_picture(with_matplotlib.draw(FRUIT))).ask("what is the value for pears")
    assert reply.value == pytest.approx((71,), abs=1)
    assert "about 7" in reply.text


def test_a_bar_coloured_apart_is_the_message():
    session = Session(read_picture(with_matplotlib.draw(replace(FRUIT, highlight=2))))
    assert (session.message.category, session.message.rows) == ("rank-of-entity", (2,))


def test_an_svg_is_rendered():
    assert cell_f1(FRUIT, read_picture(with_matplotlib.draw(FRUIT, format="svg"))) == 1


def test_an_svg_in_a_font_that_is_not_installed_keeps_its_text():
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        svg = with_matplotlib.draw(FRUIT, format="svg")
    assert cell_f1(FRUIT, read_picture(svg.replace(b"DejaVu Sans", b"Nowhere Grotesk"))) == 1


def test_each_stage_can_be_drawn():
    reading = read_stages(with_matplotlib.draw(FRUIT))
    assert {"20", "40", "60", "80"} <= {word.text for word in figures_among(reading.scene.words)}
    assert len({draw_stage(reading, stage).tobytes() for stage in STAGES}) == len(STAGES)
