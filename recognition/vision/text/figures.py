"""Numbers as charts print them: on ticks, and beside marks."""

import re
from typing import NamedTuple

from recognition.chart.numbers import parse_number

_MULTIPLES = {
    **dict.fromkeys(("k", "K", "thousand"), 1e3),
    **dict.fromkeys(("M", "m", "mn", "mln", "mil", "million"), 1e6),
    **dict.fromkeys(("B", "b", "G", "bn", "bln", "billion"), 1e9),
    **dict.fromkeys(("T", "tn", "trn", "trillion"), 1e12),
}
_FIGURE = re.compile(
    r"[<>~≈]? ?(?P<sign>[-+]?) ?(?P<currency>(?:US|[ACR])?[$€£¥₹]|[fE](?=\d))? ?(?P<late_sign>-?)"
    r"(?P<digits>\d{1,3}(?: \d{3})+(?:[.,]\d+)?|\d+(?:[.,]\d+)*|\.\d+)\.?"
    rf"(?: ?(?P<multiple>{'|'.join(sorted(_MULTIPLES, key=len, reverse=True))})(?![A-Za-z]))?"
    r" ?(?P<unit>[%€$£x×]|°[CF]?|(?<= )[A-Za-zµ][A-Za-z/²³₂]{0,9}|kg|km|[kMGT]Wh?|pp|pts?|t|g|h|ms|s)?\**"
)
# Letters that the speller gives for digits when it has no neighbours to go by.
_LOOKALIKES = str.maketrans("OoIl", "0011")
_DASHES = str.maketrans("−–—‐", "----")


class Figure(NamedTuple):
    """A printed number: "$1.5M" has the value 1,500,000, the multiple 1,000,000 and the unit "$"."""

    value: float
    multiple: float = 1
    unit: str = ""
    decimals: int = 0

    @property
    def step(self) -> float:
        """What its last digit is worth."""
        return self.multiple * 10.0**-self.decimals


def read_figure(text: str) -> Figure | None:
    """The number that a text is, or None if it is anything more or less than one number."""
    text = re.sub(r"(?<=\d) ?([.,]) ?(?=\d)", r"\1", text.translate(_DASHES).strip())
    if re.fullmatch(r"[Oo]%?|[\dOoIl.,]*\d[\dOoIl.,]*%?", text):
        text = text.translate(_LOOKALIKES)
    match = _FIGURE.fullmatch(text)
    if not match or (number := parse_number(digits := match["digits"].replace(" ", ""))) is None:
        return None
    multiple = _MULTIPLES.get(match["multiple"] or "", 1.0)
    sign = -1 if "-" in (match["sign"], match["late_sign"]) else 1
    currency = {"f": "£", "E": "£"}.get(match["currency"], match["currency"])
    is_whole = number == float(re.sub(r"\D", "", digits))
    decimals = (
        0 if is_whole and number else len(re.split(r"[.,]", digits)[-1]) * bool(re.search(r"[.,]", digits))
    )
    return Figure(
        round(sign * number * multiple, 9) + 0.0, multiple, currency or match["unit"] or "", decimals
    )


def is_year(text: str) -> bool:
    return bool(re.fullmatch(r"(1[5-9]|2[01])\d\d\**", text))
