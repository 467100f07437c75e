"""A line search for the strong Wolfe conditions (Nocedal and Wright, section 3.5)."""

import math
from typing import NamedTuple

from .._numerics.vectors import EPSILON, Vector, dot, norm
from .._problem.objective import Objective
from .bracketing import horizon

_DECREASE = 1e-4
_MOST_TRIALS = 150


class Trial(NamedTuple):
    t: float
    x: Vector
    value: float
    gradient: Vector
    slope: float


def wolfe(
    objective: Objective, start: Trial, direction: Vector, step: float, flatness: float
) -> Trial | None:
    """Ends where the slope is at most `flatness` of the first, or at the nearest bound.

    If neither can be had it gives the lowest point seen, or None when nothing was lower.
    """
    box = objective.box
    _, origin, height, _, descent = low = start
    high = None
    longest = box.room(origin, direction)
    blur = 8 * EPSILON * abs(height)
    t = min(step, longest)
    for _ in range(_MOST_TRIALS):
        x = box.move(origin, t, direction)
        if high and x in (low.x, high.x):
            break
        value = objective.value(x)
        # Where rounding hides any change in the value, the slope alone has to decide.
        if value - blur <= height + _DECREASE * t * descent and value - blur <= low.value:
            gradient = objective.gradient(x)
            slope = dot(gradient, direction)
            trial = Trial(t, x, value, gradient, slope)
            if abs(slope) <= -flatness * descent or (t >= longest and not slope > 0):
                return trial
        else:
            trial = Trial(t, x, value, (), math.nan)
        if not math.isfinite(trial.slope):
            high = trial
        elif trial.slope * (high.t - low.t if high else 1) >= 0:
            low, high = trial, low
        else:
            low = trial
        if high:
            t = _between(low, high)
        else:
            longest = min(longest, horizon(norm(origin)) / norm(direction))
            t = min(_beyond(start, low), longest)
    return low if low.value < height else None


def _beyond(start: Trial, last: Trial) -> float:
    """Where the slope would reach zero if it went on changing evenly, within limits."""
    flattened = last.slope - start.slope
    factor = -start.slope / flattened if flattened > 0 else math.inf
    return last.t * min(max(factor, 1.1), 4.0)


def _between(low: Trial, high: Trial) -> float:
    """The minimum of the cubic or the parabola that fits both ends, kept clear of them."""
    width = high.t - low.t
    rise, first, last = high.value - low.value, low.slope * width, high.slope * width
    share = 0.5
    if math.isfinite(last):
        if abs(rise) <= 100 * EPSILON * abs(low.value):
            rise = (first + last) / 2
        cubic, square = first + last - 2 * rise, 3 * rise - 2 * first - last
        discriminant = square * square - 3 * cubic * first
        if discriminant >= 0 and square + math.sqrt(discriminant) > 0:
            share = -first / (square + math.sqrt(discriminant))
    elif first < rise < math.inf:
        share = -first / (2 * (rise - first))
    return low.t + width * (min(max(share, 0.1), 0.9) if math.isfinite(share) else 0.5)
