"""Tie footnote marks to their notes. A value is an estimate or a forecast only where the file says so."""

import re

from recognition.chart import Detail
from recognition.chart.text import split_footnote

_MARKED_NOTE = re.compile(r"(?:^|(?<=[.;:] ))(\*{1,6}|[†‡]{1,3}|\[\w{1,2}\]|[⁰¹²³⁴-⁹]{1,2}) ?[=:-]? ?")
_FORECAST = re.compile(
    r"(?i)\b(forecasts?|forecasted|project(ed|ions?)|predict(ed|ions?)|expected|outlook)\b"
)
_ESTIMATE = re.compile(r"(?i)\b(estimat(es?|ed|ions?)|est|provisional|preliminary|approximate)\b")
_DENIAL = re.compile(r"(?i)\b(not|no|excludes?|excluding|without)\b")
_LETTER = re.compile(r"(?i)\d ?[(\[]?([efp])[)\]]?$")


class Footnotes:
    """The notes under a table."""

    def __init__(self, lines: list[str]) -> None:
        self._notes: dict[str, str] = {}
        for line in lines:
            parts = _MARKED_NOTE.split(line)
            self._notes |= {mark: note.strip() for mark, note in zip(parts[1::2], parts[2::2], strict=True)}

    def detail(self, mark: str, row: int, series: int | None = None) -> Detail:
        return flagged(self._notes.get(mark) or mark, row, series, footnote=self._notes.get(mark) or mark)

    def of_label(self, cell: str, row: int, is_time: bool) -> list[Detail]:
        """What a label's mark, or a remark after a date such as "2025 (forecast)", says of its row."""
        text, mark = split_footnote(cell)
        details = [self.detail(mark, row)] if mark else []
        if is_time and not text[-1:].isdigit():
            letter = _LETTER.search(text)
            remark = flagged(("forecast" if letter[1] in "fF" else "estimate") if letter else text, row)
            details += [remark] * (remark != Detail(row))
        return details


def flagged(remark: str, row: int, series: int | None = None, footnote: str = "") -> Detail:
    """A detail that is an estimate or a forecast if the remark says so."""
    said = "" if _DENIAL.search(remark) else remark
    forecast = bool(_FORECAST.search(said))
    estimated = not forecast and bool(_ESTIMATE.search(said))
    return Detail(row, series, footnote=footnote, estimated=estimated, forecast=forecast)
