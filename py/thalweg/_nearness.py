"""Whether a point is as near to a stationary point as a tolerance can promise."""

import math

from ._objective import Objective
from ._vectors import Vector, along, minus

_WIDEST_SPREAD = 1e4
_SPREAD_WITHOUT_CURVATURE = 30.0


def plain_reach(objective: Objective, x: Vector, tol: float) -> float:
    """What a tolerance on each coordinate promises outright."""
    return 1.5 * math.sqrt(len(x)) * max(tol, 1e-12 * max(objective.scales(x)))


def is_far(objective: Objective, x: Vector, target: Vector, tol: float) -> bool:
    """Beyond what any tolerance on the slope or the value could excuse."""
    outside = math.dist(x, target) > plain_reach(objective, x, tol)
    return outside and _in_scales(objective, x, target) > 0.5


def is_near(
    objective: Objective, x: Vector, target: Vector, tol: float, eigenvalues: Vector | None
) -> bool:
    """Tolerances on the slope, and step sizes in a narrow valley, promise less than their size.

    Such a promise is honoured only if what is left to gain is also a tiny share of the valley's
    depth. That share does not change when the function is scaled, so a function that is merely
    small cannot pass for one that is level.
    """
    distance = math.dist(x, target)
    if distance <= plain_reach(objective, x, tol):
        return not _across_a_jump(objective, x, target)
    if is_far(objective, x, target, tol):
        return False
    value, bottom = objective.peek(x), objective.peek(target)
    gap, noise = abs(value - bottom), objective.noise(x, value)
    depth = _depth(objective, x, target, bottom)
    if gap <= 2 * noise:
        return noise <= max(1e-5, 10 * tol) * depth
    if gap > min(10 * tol, 0.25) * depth:
        return False
    gentle_slope = gap <= math.sqrt(len(x)) * tol * distance
    return gentle_slope or distance <= _spread(eigenvalues) * tol


def _across_a_jump(objective: Objective, x: Vector, target: Vector) -> bool:
    """However close, the top of a cliff is not its foot."""
    if objective.smooth or not 0 < _in_scales(objective, x, target) < 1e-3:
        return False
    value, bottom = objective.peek(x), objective.peek(target)
    gap = abs(value - bottom) - 2 * objective.noise(x, value)
    if gap <= 0:
        return False
    # Halve the way to the target, keeping the half that holds more of the drop.
    high, low = x, target
    for _ in range(30):
        middle = along(high, 0.5, minus(low, high))
        if middle in (high, low):
            break
        found = objective.peek(middle)
        if abs(found - value) > abs(found - bottom):
            low, bottom = middle, found
        else:
            high, value = middle, found
    return abs(value - bottom) > max(0.9 * gap, 1e-6 * _depth(objective, x, target, bottom))


def _in_scales(objective: Objective, x: Vector, target: Vector) -> float:
    offsets = zip(minus(x, target), objective.scales(target), strict=True)
    return max(abs(offset) / scale for offset, scale in offsets)


def _depth(objective: Objective, x: Vector, target: Vector, bottom: float) -> float:
    """How much the function changes within one scale of the target, on the line through x."""
    offset, whole = minus(x, target), 1 / _in_scales(objective, x, target)
    points = (
        objective.box.move(target, t * whole, offset) for t in (1, -1, 0.3, -0.3, 0.03, -0.03)
    )
    changes = (abs(objective.peek(point) - bottom) for point in points)
    return max((change for change in changes if change < math.inf), default=0.0)


def _spread(eigenvalues: Vector | None) -> float:
    """How many steps from the bottom a search can stop: about the condition number."""
    sizes = sorted(map(abs, eigenvalues or (0.0,)))
    if not sizes[-1]:
        return _SPREAD_WITHOUT_CURVATURE
    return min(4 * sizes[-1] / sizes[0], _WIDEST_SPREAD) if sizes[0] else _WIDEST_SPREAD
