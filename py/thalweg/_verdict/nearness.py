"""Whether a point is as near to a stationary point as a tolerance can promise."""

import math
from collections.abc import Callable

from .._numerics.matrices import eigenvalues
from .._numerics.vectors import Matrix, Vector, along, minus, norm, submatrix
from .._problem.objective import Objective

Height = Callable[[Vector], float]

_WIDEST_SPREAD = 1e4
_SPREAD_WITHOUT_CURVATURE = 30.0


def _within(objective: Objective, x: Vector, target: Vector, tol: float, grain: float) -> bool:
    """What a tolerance on each coordinate promises outright, overlooking `grain` of each scale."""
    offsets = zip(minus(x, target), objective.scales(x), strict=True)
    excess = [max(0.0, abs(offset) - grain * scale) for offset, scale in offsets]
    return norm(excess) <= 1.5 * math.sqrt(len(x)) * tol


def is_far(objective: Objective, x: Vector, target: Vector, tol: float) -> bool:
    """Beyond what any tolerance on the slope or the value could excuse."""
    return _in_scales(objective, x, target) > 0.5 and not _within(objective, x, target, tol, 0.0)


def is_near(
    objective: Objective, x: Vector, target: Vector, tol: float, hessian: Matrix | None
) -> bool:
    """Whether the minimum at `target` is as near as the tolerance can promise."""
    if _within(objective, x, target, tol, 1e-12):
        return not (is_across_a_jump(objective, x, target) or _is_on_the_rim(objective, x, target))
    if is_far(objective, x, target, tol):
        return False
    height = _height_above(objective, target)
    noise = objective.noise(x, objective.peek(x))
    if height(x) > 2 * noise:
        return _is_excused(objective, x, target, tol, hessian, height)
    if _in_scales(objective, x, target) < 1e-6:
        return True
    return noise <= max(1e-5, 10 * tol) * _depth(objective, x, target, height)


def is_near_level_point(
    objective: Objective, x: Vector, target: Vector, tol: float, hessian: Matrix | None
) -> bool:
    """The same for a saddle, where values can be equal far apart, so that slopes must tell."""

    def height(point: Vector) -> float:
        slope = norm(objective.box.project(point, objective.gradient(point)))
        return slope * math.dist(point, target) / 2

    return _within(objective, x, target, tol, 1e-6) or _is_excused(
        objective, x, target, tol, hessian, height
    )


def _is_excused(
    objective: Objective,
    x: Vector,
    target: Vector,
    tol: float,
    hessian: Matrix | None,
    height: Height,
) -> bool:
    """Tolerances on the slope, and step sizes in a narrow valley, promise less than their size.

    Such a promise is honoured only if what is left to gain is also a tiny share of the valley's
    depth. That share does not change when the function is scaled, so a function that is merely
    small cannot pass for one that is level.
    """
    gap, distance = height(x), math.dist(x, target)
    if not gap <= min(10 * tol, 0.25) * _depth(objective, x, target, height):
        return False
    return gap <= math.sqrt(len(x)) * tol * distance or distance <= tol * _spread(
        objective, target, hessian
    )


def _height_above(objective: Objective, target: Vector) -> Height:
    bottom = objective.peek(target)
    return lambda point: objective.peek(point) - bottom


def _is_on_the_rim(objective: Objective, x: Vector, target: Vector) -> bool:
    """A well can be narrower than the tolerance, and a point outside it is not in it."""
    if not 0 < _in_scales(objective, x, target) < 1e-3:
        return False
    height = _height_above(objective, target)
    rim = _rim(objective, x, target, height, 1)
    return height(x) > 0.5 * rim and height(x) > 100 * objective.noise(x, objective.peek(x))


def is_across_a_jump(objective: Objective, x: Vector, target: Vector) -> bool:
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
    depth = _depth(objective, x, target, _height_above(objective, target))
    return abs(value - bottom) > max(0.9 * gap, 1e-6 * depth)


def _in_scales(objective: Objective, x: Vector, target: Vector) -> float:
    offsets = zip(minus(x, target), objective.scales(target), strict=True)
    return max(abs(offset) / scale for offset, scale in offsets)


def _depth(objective: Objective, x: Vector, target: Vector, height: Height) -> float:
    """The lower of the valley's two rims, within one scale on the line through x."""
    own, other = (_rim(objective, x, target, height, side) for side in (1, -1))
    whole = along(target, -0.3 / _in_scales(objective, x, target), minus(x, target))
    has_room = objective.box.clip(whole) == whole and math.isfinite(objective.peek(whole))
    return min(own, other) if has_room and other > 0 else own


def _rim(objective: Objective, x: Vector, target: Vector, height: Height, side: int) -> float:
    offset, whole = minus(x, target), side / _in_scales(objective, x, target)
    heights = (height(objective.box.move(target, t * whole, offset)) for t in (1, 0.3, 0.03, 0.003))
    return max((h for h in heights if h < math.inf), default=0.0)


def _spread(objective: Objective, target: Vector, hessian: Matrix | None) -> float:
    """How many steps from the bottom a search can stop: about the condition number."""
    free = [i for i, side in enumerate(objective.box.sides) if target[i] not in side]
    sizes = sorted(map(abs, eigenvalues(submatrix(hessian, free)))) if hessian and free else [0.0]
    if not sizes[-1]:
        return _SPREAD_WITHOUT_CURVATURE
    return min(4 * sizes[-1] / sizes[0], _WIDEST_SPREAD) if sizes[0] else _WIDEST_SPREAD
