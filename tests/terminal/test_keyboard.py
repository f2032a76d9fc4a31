"""The conversation in a real pseudo-terminal, with no sound."""

import shlex

import pytest

from tests.installed import COMMAND, EXAMPLES, terminal
from tests.sound_device import no_device_environment

RIGHT, DOWN, END, PAGE_UP, ESCAPE = "\x1b[C", "\x1b[B", "\x1b[F", "\x1b[5~", "\x1b"


@pytest.mark.parametrize(("mode", "term"), [("reader", "xterm"), ("off", "dumb")])
def test_plain_modes_write_no_escape_codes(mode, term):
    with terminal(EXAMPLES / "power.csv", "--speech", mode, term=term) as user:
        user.prompt()
        user.say("what was coal in 2021\x7f0", expecting="52")
        user.press("explore\r")
        user.hear("Point 4 of 8")
        user.press(RIGHT)
        user.hear("2021")
        user.press(ESCAPE)
        user.prompt()
        user.press("quit\r")
        assert user.exit_status() == 0
        assert "\x1b" not in user.written


def test_exploring_by_key_moves_the_focus_of_questions():
    with terminal(EXAMPLES / "power.csv", "--speech", "off") as user:
        user.prompt()
        user.press("explore\r")
        user.hear("Point 1 of 8")
        for key, expected in [
            (RIGHT, "2018.*77"),
            (DOWN, "Wind.*28"),
            (END, "Last point.*83"),
            (PAGE_UP, "2019.*37"),
            ("l", "Lowest.*21"),
            ("H", "Highest.*83"),
            ("x", "[Yy]ear"),
            ("b", "⣀.*⠉"),
            ("?", "Escape goes back"),
            ("w", "Point 8 of 8, series 2 of 2"),
            (ESCAPE, "Back to questions"),
        ]:
            user.press(key)
            user.hear(expected)
        user.prompt()
        assert "83" in user.say("how does this compare with the average", expecting=r"50\.4")


def test_the_hint_comes_on_first_use_only():
    for is_first in (True, False):
        with terminal(EXAMPLES / "power.csv", "--speech", "off") as user:
            assert ("Say help" in user.prompt()) == is_first


@pytest.mark.parametrize("mode", ["off", "reader"])
def test_ctrl_c_goes_on_and_ctrl_d_leaves(mode):
    with terminal(EXAMPLES / "commutes.csv", "--speech", mode) as user:
        user.prompt()
        user.press("half a quest\x03")
        user.prompt()
        user.say("which city is lowest", expecting="Oslo")
        user.press("\x04")
        assert user.exit_status() == 0
        assert "Traceback" not in user.written


def test_with_no_devices_it_says_so_once_and_goes_on_in_text(tmp_path):
    env = no_device_environment(tmp_path)
    with terminal(EXAMPLES / "commutes.csv", "--speech", "voice", "--listen", env=env, term="dumb") as user:
        user.hear("sound device")
        user.press("\r")
        user.hear("You can type your questions")
        user.press("\r")
        user.say("which city is lowest", expecting="Oslo")
        user.press("quit\r")
        assert user.exit_status() == 0
        assert user.written.count("sound device") == 1
        assert user.written.count("You can type your questions") == 1
        assert "ALSA" not in user.written


def test_a_piped_chart_is_discussed_at_the_keyboard():
    pipeline = f"cat {shlex.quote(str(EXAMPLES / 'commutes.csv'))} | {shlex.quote(COMMAND)} - --speech off"
    with terminal("-c", pipeline, command="sh") as user:
        user.prompt()
        user.say("which city is lowest", expecting="Oslo")
        user.press("quit\r")
        assert user.exit_status() == 0
