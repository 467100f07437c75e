"""One move downhill, and following a straight line for as long as it falls."""

import math
from typing import Literal, NamedTuple

from ..._numerics.golden_section import lowest_between
from ..._numerics.vectors import Vector, minus, norm
from ..._problem.objective import Bottomless, Levelling, Objective
from .unbounded import is_far_out

_FARTHEST = 1e120
# A slide doubles its step so many times, then multiplies it by 16, and is judged after a few such.
_DOUBLINGS, _FEWEST_FALLS = 12, 15
_LONGEST_STRETCH, _LONGEST_UNSEARCHED = 4096, 5

Way = Literal[
    "newton",
    "trust-region",
    "stretch",
    "leap",
    "quasi-newton",
    "escape",
    "cross",
    "sharpen",
    "settle",
    "round",
]


class Stride(NamedTuple):
    way: Way
    x: Vector
    value: float


def slide(
    objective: Objective, origin: Vector, through: Vector, value: float, precision: float
) -> tuple[Vector, float]:
    """The first low point on the ray from `origin`, at or beyond `through`, which has `value`."""
    direction = minus(through, origin)

    def point(t: float) -> Vector:
        return through if t == 1 else objective.box.move(origin, t, direction)

    behind, t, values = 0.0, 1.0, [value]
    while True:
        ahead = t * (2 if len(values) < _DOUBLINGS else 16)
        found = objective.value(point(ahead))
        if not found < values[-1]:
            # A part, such as the cube in -ln(x³), can overflow before the point is so far out.
            has_ended = found == math.inf and is_far_out(objective, point(t))
            if has_ended and objective.trust(point(ahead)).error == math.inf and _is_steady(values):
                raise Bottomless
            break
        behind, t = t, ahead
        values.append(found)
        if norm(point(t)) > _FARTHEST and len(values) > _FEWEST_FALLS:
            raise Bottomless if _is_steady(values) else Levelling
    t, value = lowest_between(
        lambda s: objective.value(point(s)), behind, ahead, t, values[-1], precision * t
    )
    return point(t), value


def _is_steady(values: list[float]) -> bool:
    """Over equal ratios of distance, a function with a limit gains less each time."""
    if len(values) <= _FEWEST_FALLS:
        return False
    return values[-2] - values[-1] >= 0.999 * (values[-3] - values[-2])


def stretch(
    objective: Objective, origin: Vector, through: Vector, height: float, value: float
) -> tuple[Vector, float]:
    """As `slide`, but only while the fall flattens: a steeper one lies beyond the next valley."""
    direction = minus(through, origin)

    def f(t: float) -> float:
        return objective.value(objective.box.move(origin, t, direction))

    behind, t, slope = 0.0, 1.0, value - height
    # Newton's step on x^4 is a third of the way, and that on x^6 a fifth.
    ahead = 3.0
    while t < _LONGEST_STRETCH and (found := f(ahead)) < value:
        next_slope = (found - value) / (ahead - t)
        if next_slope < slope:
            ahead = t
            break
        behind, t, ahead, value, slope = t, ahead, 2 * ahead - 1, found, next_slope
    if t > _LONGEST_UNSEARCHED:
        t, value = lowest_between(f, behind, ahead, t, value, 0.05 * t)
    return objective.box.move(origin, t, direction), value
