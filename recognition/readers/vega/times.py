"""Word the moments on a time axis as labels, no finer than the data needs."""

from datetime import datetime
from typing import Any

from recognition.chart.dates import FIRST_YEAR, LAST_YEAR, MONTH_NAMES, WEEKDAY_NAMES

TIME_FORMAT = "%Y-%m-%d %H:%M:%S"
_MIDNIGHT = "00:00:00"


def time_labels(probes: list[Any], units: tuple[str, ...]) -> list[str]:
    """Labels for moments, each given as its milliseconds, its local time and its universal time."""
    if all(isinstance(probe[0], int) and FIRST_YEAR <= probe[0] <= LAST_YEAR for probe in probes):
        return [str(probe[0]) for probe in probes]  # Years given as numbers, which the engine takes for 1970.
    # The engine reads 2020-01-31 as universal time, but Jan 31 2020 as local time.
    zone = 2 if all(str(probe[2]).endswith(_MIDNIGHT) for probe in probes if probe[0] is not None) else 1
    moments = [_moment(probe[zone]) if probe[0] is not None else None for probe in probes]
    form = _form(set(units) or _units_needed([moment for moment in moments if moment]))
    return [_worded(moment, form) if moment else "not given" for moment in moments]


def _moment(text: Any) -> datetime | None:
    try:
        return datetime.fromisoformat(str(text))
    except ValueError:
        return None


def _units_needed(moments: list[datetime]) -> set[str]:
    finer = {
        "seconds": any(moment.second for moment in moments),
        "minutes": any(moment.hour or moment.minute for moment in moments),
        "date": any(moment.day != 1 or moment.hour or moment.minute for moment in moments),
        "month": any(moment.month != 1 for moment in moments),
    }
    return {"year"} | {unit for unit, needed in finer.items() if needed}


def _form(units: set[str]) -> str:
    clock = "{0:%H:%M:%S}" if "seconds" in units else "{0:%H:%M}" if units & {"hours", "minutes"} else ""
    if "year" in units and (clock or units & {"date", "week", "day", "dayofyear"}):
        return f"{{0:%Y-%m-%d}} {clock}".strip()
    parts = {
        "{weekday}": "day" in units,
        "Q{quarter}": "quarter" in units and "month" not in units,
        "Week {week}": "week" in units,
        "{month}": bool(units & {"month", "dayofyear"}),
        "{0.day}": bool(units & {"date", "dayofyear"}),
        "{0.year}": "year" in units,
        clock: bool(clock),
    }
    return " ".join(part for part, wanted in parts.items() if wanted)


def _worded(moment: datetime, form: str) -> str:
    return form.format(
        moment,
        month=MONTH_NAMES[moment.month - 1].title(),
        weekday=WEEKDAY_NAMES[moment.weekday()].title(),
        quarter=(moment.month + 2) // 3,
        week=(moment.timetuple().tm_yday + 6) // 7,
    )
