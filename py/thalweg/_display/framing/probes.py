"""What a function does along one axis: its poles, and the distance over which it changes."""

import math
from collections.abc import Callable, Sequence

from ..._numerics.vectors import Vector

Line = Callable[[float], float]

SCAN_STEPS = 32
MOST_PEAKS_TRIED = 3
# Each round narrows a bracket four times. Between the middle round and the last, a pole of order
# one grows 4,096 times, and a peak that is only narrow stops growing.
ZOOM_ROUNDS = 12
POLE_GROWTH = 50
# Enough to cross 1e100 in leaps of this factor, and then to halve the last leap down to size.
SCALE_TRIES, LONGEST_LEAP = 40, 1e4


def line_through(value: Callable[[Vector], float], point: Sequence[float], variable: int) -> Line:
    return lambda t: value((*point[:variable], t, *point[variable + 1 :]))


def _size(value: float) -> float:
    return 0.0 if math.isnan(value) else abs(value)


def pole_within(line: Line, low: float, high: float) -> float | None:
    """Closes in on the largest value, and says where it is if it never stops growing."""
    smaller, larger = [], []
    for _ in range(ZOOM_ROUNDS):
        step = (high - low) / 8
        peak = max((low + k * step for k in range(1, 8)), key=lambda t: _size(line(t)))
        low, high = peak - step, peak + step
        # The larger end may lie almost on the pole by chance, and the smaller cannot.
        ends = [abs(value) for value in (line(low), line(high)) if not math.isnan(value)]
        smaller.append(min(ends, default=0.0))
        larger.append(max(ends, default=0.0))
    # At a jump the smaller end may grow too, but only as far as the larger was from the first.
    before = max(smaller[ZOOM_ROUNDS // 2 - 1], min(larger))
    return peak if smaller[-1] > POLE_GROWTH * before > 0 else None


def first_pole(line: Line, edge: float, distance: float) -> float | None:
    """The pole nearest to `edge` within a signed distance of it."""
    step = distance / SCAN_STEPS
    places = [edge + k * step for k in range(-1, SCAN_STEPS + 1)]
    values = [line(t) for t in places]
    bends = [
        abs(a - 2 * b + c) if math.isfinite(b) else math.inf if math.isfinite(a + c) else 0.0
        for a, b, c in zip(values, values[1:], values[2:], strict=False)
    ]
    bends = [0.0, *(0.0 if math.isnan(bend) else bend for bend in bends), math.inf]
    peaks = [k for k in range(1, len(places) - 1) if bends[k - 1] < bends[k] >= bends[k + 1]]
    for k in peaks[:MOST_PEAKS_TRIED]:
        pole = pole_within(line, *sorted((places[k] - 1.5 * step, places[k] + 1.5 * step)))
        if pole is not None:
            return 0.0 if abs(pole) < 1e-5 * abs(step) else pole
    return None


def scale_of(line: Line, centre: float, change: float, guess: float) -> float | None:
    """About how far from the centre the function first differs by `change`. None if never."""
    level = line(centre)
    short, long, distance = 0.0, math.inf, guess
    for _ in range(SCALE_TRIES):
        differences = [abs(line(centre + side * distance) - level) for side in (-1, 1)]
        share = max((d for d in differences if not math.isnan(d)), default=math.inf) / change
        if share < 1:
            short = distance
        else:
            long = distance
        if 0.7 < share < 1.4 or long < 1.3 * short:
            return distance
        # Near an optimum the function is a parabola, for which this leap is exact.
        leap = min(max(share**-0.5 if share else math.inf, 1 / LONGEST_LEAP), LONGEST_LEAP)
        is_bracketed = short > 0 and long < math.inf
        distance = math.sqrt(short * long) if is_bracketed else distance * leap
    return None
