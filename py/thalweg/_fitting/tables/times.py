"""Columns of clock times and dates, as numbers."""

import math
import re

_CLOCK = r"(\d{1,3}):(\d\d):(\d\d(?:[.,]\d+)?)"
_STAMP = re.compile(r"(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?Z?)?")
_LIKE_A_TIME = re.compile(r"\d+:\d\d[\d:.,]*|\d{1,4}([-/.])\d\d?\1\d{2,4}(?:[T ][\d:.]+Z?)?")
_DAY = 86_400


def is_time(cell: str) -> bool:
    return bool(_LIKE_A_TIME.fullmatch(cell))


def elapsed(cells: list[str]) -> tuple[list[float], str] | None:
    """The time since the first cell, and its unit. None unless every cell is unambiguous.

    An empty cell is nan. 10:30 may be minutes or hours, and 01/02/2024 either of two days.
    """
    filled = [cell for cell in cells if cell]
    if all(re.fullmatch(_CLOCK, cell) for cell in filled):
        seconds, unit = _clock_seconds(filled), "s"
    else:
        try:
            seconds = [_stamp_seconds(cell) for cell in filled]
        except ValueError:
            return None
        unit = "s" if any(second % _DAY for second in seconds) else "days"
    since = iter([(second - seconds[0]) / (1 if unit == "s" else _DAY) for second in seconds])
    return [next(since) if cell else math.nan for cell in cells], unit


def _clock_seconds(cells: list[str]) -> list[float]:
    seconds: list[float] = []
    days = 0
    for cell in cells:
        hour, minute, second = map(float, cell.replace(",", ".").split(":"))
        time = 3600 * hour + 60 * minute + second
        past_midnight = bool(seconds) and hour < 24 and time + days * _DAY < seconds[-1] - _DAY / 2
        days += past_midnight
        seconds.append(time + days * _DAY)
    return seconds


def _stamp_seconds(cell: str) -> float:
    from datetime import date

    found = _STAMP.fullmatch(cell)
    if not found:
        raise ValueError(cell)
    day = date(*map(int, found.groups()[:3])).toordinal()
    hour, minute, second = (float(part or 0) for part in found.groups()[3:])
    return day * _DAY + 3600 * hour + 60 * minute + second
