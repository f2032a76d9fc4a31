import pytest

from assistant import Session, read_chart


@pytest.fixture
def ask(tmp_path):
    path = tmp_path / "fruit.csv"
    path.write_text("Year,Apples,Pears\n2019,11,51\n2020,47,\n2021,23,53\n2022,47,54\n2023,12,55\n")
    session = Session(read_chart(path))
    return lambda text: session.ask(text).text


def test_the_first_move_lands_on_the_first_point(ask):
    assert all(word in ask("repeat") + ask("previous point") for word in ("not said", "Apples", "2019", "11"))


def test_a_move_says_only_what_changed(ask):
    ask("where am I")
    across = ask("next point")
    assert "2020" in across
    assert "47" in across
    assert "Apples" not in across
    ask("next point")
    down = ask("next series")
    assert "Pears" in down
    assert "53" in down
    assert "2021" not in down


def test_edges_are_marked_and_do_not_wrap(ask):
    assert ask("go to the end").startswith("Last point.")
    assert "2023" in ask("next point")
    assert ask("page up").startswith("First point.")
    assert ask("previous series").startswith("This is the first series.")


def test_a_missing_value_is_not_read_as_a_number(ask):
    ask("next series")
    reading = ask("next point")
    assert "2020" in reading
    assert not any(character.isdigit() for character in reading.replace("2020", ""))


def test_tied_peaks_are_visited_in_turn(ask):
    first, second = ask("go to the peak"), ask("go to the peak")
    assert first.startswith("Highest, one of 2 tied.")
    assert ("2020" in first, "2022" in second) == (True, True)


def test_a_question_moves_the_cursor(ask):
    ask("go to pears in 2022")
    assert ask("where am I").endswith("Point 4 of 5, series 2 of 2.")


def test_the_cursor_is_the_focus_of_a_question(ask):
    ask("go to the peak")
    answer = ask("how does this compare with the average")
    assert "47" in answer
    assert "28" in answer
