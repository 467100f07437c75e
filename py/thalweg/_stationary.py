"""Finding the saddle, peak or minimum that a point is close to, by Newton's method."""

import math

from ._matrices import solve
from ._nearness import is_far
from ._objective import Objective
from ._vectors import Matrix, Vector, is_finite, norm, normalised, spread, submatrix


def stationary_point_near(objective: Objective, x: Vector, tol: float) -> Vector | None:
    point = _newton_root(objective, x, tol)
    return point if point and _is_level(objective, point) else None


def _is_level(objective: Objective, x: Vector) -> bool:
    """Newton's steps are also tiny beside a pole, where the slope explains all of the change."""
    gradient = objective.box.project(x, objective.gradient(x))
    if not 0 < norm(gradient) < math.inf:
        return True
    value, uphill, scale = objective.peek(x), normalised(gradient), min(objective.scales(x))
    noise = objective.noise(x, value)
    return any(
        abs(objective.peek(objective.box.move(x, t, uphill)) - value) + noise
        > 10 * abs(t) * norm(gradient)
        for radius in (1e-6 * scale, 1e-4 * scale, 1e-2 * scale)
        for t in (radius, -radius)
    )


def _newton_root(objective: Objective, x: Vector, tol: float) -> Vector | None:
    point, last = x, math.inf
    scale = max(objective.scales(x))
    settled = (1e-7 if objective.function.gradient else 1e-4) * scale
    for _ in range(120):
        gradient = objective.gradient(point)
        free = objective.box.free(point, gradient)
        downhill = [-gradient[i] for i in free]
        if not is_finite(downhill):
            # The tip of a cone has no gradient, and may be a peak.
            return x if point is x else None
        if not any(downhill):
            return point
        hessian = submatrix(objective.hessian(point), free)
        for matrix in (hessian, _stiffened(hessian)):
            if step := solve(matrix, downhill):
                target = objective.box.move(point, 1.0, spread(step, free, len(x)))
                if not is_far(objective, x, target, tol) and math.isfinite(objective.peek(target)):
                    break
        else:
            return None
        length = norm(step)
        if length <= 1e-12 * scale or settled >= length >= last:
            return target
        if target == point:
            return None
        point, last = target, length
    return point if last <= settled else None


def _stiffened(hessian: Matrix) -> Matrix:
    """Along a ridge the Hessian is singular, and the step must not wander off along it."""
    shift = 1e-7 * max(abs(entry) for row in hessian for entry in row)
    return [[h + shift * (i == j) for j, h in enumerate(row)] for i, row in enumerate(hessian)]
