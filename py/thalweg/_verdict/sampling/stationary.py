"""Finding the saddle, peak or minimum that a point is close to, by Newton's method."""

import math

from ..._numerics.matrices import largest_entry, solve
from ..._numerics.vectors import Matrix, Vector, is_finite, norm, spread, submatrix
from ..._problem.objective import Objective
from ..nearness import is_far


def stationary_point_near(objective: Objective, x: Vector, tol: float) -> Vector | None:
    point = _newton_root(objective, x, tol)
    if point and _is_level(objective, point, 1e2):
        return point
    # The error of finite differences can leave no root where the true gradient has a double one.
    estimated = not objective.function.gradient and objective.box.free(x, objective.gradient(x))
    return x if estimated and _is_level(objective, x, 1e5) else None


def _is_level(objective: Objective, x: Vector, contrast: float) -> bool:
    """Newton's steps are also tiny beside a pole and far from the origin, but no slope vanishes."""
    gradient = objective.box.project(x, objective.gradient(x))
    if not 0 < norm(gradient) < math.inf:
        return True
    offset = tuple(s / math.sqrt(i + 2) for i, s in enumerate(objective.scales(x)))
    around = [objective.gradient(objective.box.move(x, t, offset)) for t in (1e-2, -1e-2, 1e-4)]
    return all(
        not partial or any(abs(other[i]) > contrast * abs(partial) for other in around)
        for i, partial in enumerate(gradient)
    )


def _newton_root(objective: Objective, x: Vector, tol: float) -> Vector | None:
    point, last = x, math.inf
    scales = objective.scales(x)
    settled = 1e-7 if objective.function.gradient else 1e-4
    for _ in range(120):
        gradient = objective.gradient(point)
        free = objective.box.free(point, gradient)
        downhill = [-gradient[i] for i in free]
        if not is_finite(downhill):
            # The tip of a cone has no gradient, and may be a peak.
            return x if point is x else None
        if not any(downhill):
            return point if free else None
        hessian = submatrix(objective.hessian(point), free)
        for matrix in (hessian, _stiffened(hessian)):
            if step := solve(matrix, downhill):
                target = objective.box.move(point, 1.0, spread(step, free, len(x)))
                if not is_far(objective, x, target, tol) and math.isfinite(objective.peek(target)):
                    break
        else:
            return None
        length = max(abs(part) / scales[i] for part, i in zip(step, free, strict=True))
        if length <= 1e-12 or settled >= length >= last:
            return target
        if target == point:
            return None
        point, last = target, length
    return point if last <= settled else None


def _stiffened(hessian: Matrix) -> Matrix:
    """Along a ridge the Hessian is singular, and the step must not wander off along it."""
    shift = 1e-7 * largest_entry(hessian)
    return [[h + shift * (i == j) for j, h in enumerate(row)] for i, row in enumerate(hessian)]
