"""Telling a fall without limit from a value that is merely too large for floating point."""

import math

from ..._numerics.vectors import Vector, minus
from ..._problem.objective import Objective

# Times the start's size. So far out, a valley can be narrower than the gaps between numbers.
_FAR_OUT = 1e14
_FAR_WITH_DERIVATIVES, _FAR_BY_VALUES = 1e5, 1e2
# Falls, as multiples of the value at the start: one that is sure far out, and one sure anywhere.
_LONG_FALL, _PLUNGE = 1e6, 1e30
# A pole's values shrink by half within this share of a scale. An exponential's do not.
_POLE_WIDTH = 1e-3


def is_far_out(objective: Objective, x: Vector) -> bool:
    """In a direction that no bound closes."""
    open_parts = [
        c for c, side in zip(x, objective.box.sides, strict=True) if math.isinf(side[c > 0])
    ]
    return math.hypot(*open_parts) > _FAR_OUT * max(1.0, math.hypot(*objective.start))


def is_far_from_start(objective: Objective, x: Vector, i: int) -> bool:
    """So far, in one variable, that the floor of a curved valley is easily lost."""
    reach = _FAR_WITH_DERIVATIVES if objective.function.gradient else _FAR_BY_VALUES
    return abs(x[i]) > reach * max(objective.units[i], abs(objective.start[i]))


def has_fallen_away(objective: Objective, x: Vector, value: float) -> bool:
    """So far out and so far down that only rounding can have ended the fall."""
    if not is_far_out(objective, x):
        return False
    first = objective.peek(objective.start)
    return value < first - _LONG_FALL * (1 + abs(first))


def has_plunged(objective: Objective) -> bool:
    """Whether the lowest value met is out of all proportion, and on a way that has no end.

    The way must lead where no bound is, or to a pole: within bounds, -exp(x²) has a minimum.
    """
    value, x = objective.deepest
    start = objective.start
    if value == math.inf or value >= -_PLUNGE * (1 + abs(objective.peek(start))):
        return False
    places = zip(x, start, objective.box.sides, strict=True)
    closed_only = tuple([first if math.isinf(side[c > first]) else c for c, first, side in places])
    if _is_far_above(objective.peek(closed_only), value):
        return True
    back = minus(start, x)
    length = max(abs(d) / scale for d, scale in zip(back, objective.scales(x), strict=True))
    return objective.peek(objective.box.move(x, _POLE_WIDTH / length, back)) > value / 2


def _is_far_above(other: float, value: float) -> bool:
    return other != other or other > -math.sqrt(-value)
