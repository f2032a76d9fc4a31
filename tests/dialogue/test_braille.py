from hypothesis import given
from hypothesis import strategies as st

from assistant.dialogue.braille import braille_line


def test_higher_values_have_higher_dots_and_a_missing_one_is_a_gap():
    assert braille_line([0, 10, None, 20, 30], 40) == "⣀⠤⠀⠒⠉"


def test_a_long_series_keeps_its_shape():
    assert braille_line([*range(100), *range(100, 0, -1)], 4) == "⡠⠊⠑⢄"


@given(st.lists(st.none() | st.floats(-1e12, 1e12), min_size=1, max_size=300), st.integers(10, 80))
def test_the_line_is_braille_and_fits(values, width):
    line = braille_line(values, width)
    assert 0 < len(line) <= width
    assert all("\u2800" <= cell <= "\u28ff" for cell in line)
