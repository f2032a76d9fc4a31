"""Match a name that the user typed to a column, sheet, label or series."""

from collections.abc import Sequence

from recognition.chart import ChartError
from recognition.chart.text import clean_label, listed, split_footnote


def find_name(wanted: str, names: Sequence[str], noun: str, by_number: bool = False) -> int:
    """The index of the name that is meant: the same but for case, a number from 1, or a part of only one."""
    typed = split_footnote(clean_label(wanted))[0]
    folded = [name.casefold() for name in names]
    if typed in names:
        return names.index(typed)
    if typed.casefold() in folded:
        return folded.index(typed.casefold())
    if by_number and typed.isascii() and typed.isdigit() and 1 <= int(typed) <= len(names):
        return int(typed) - 1
    partial = [name for name in dict.fromkeys(names) if f" {typed.casefold()} " in f" {name.casefold()} "]
    if len(partial) == 1 and typed:
        return names.index(partial[0])
    choices = listed(
        partial if partial and typed else [name for name in dict.fromkeys(names) if name], most=8
    )
    advice = f"Choose from {choices}." if choices else f"Give its number, from 1 to {len(names)}."
    raise ChartError(f"There is no {noun} called {typed or 'that'}. {advice}")


def split_names(typed: str, names: Sequence[str]) -> list[str]:
    """The names in a list with commas, unless the whole of it is one name."""
    if clean_label(typed).casefold() in {name.casefold() for name in names}:
        return [typed]
    return [part.strip() for part in typed.split(",") if part.strip()] or [typed]
