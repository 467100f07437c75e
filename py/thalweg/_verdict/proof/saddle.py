"""The proof that a level point is a saddle or a peak."""

from collections.abc import Sequence
from typing import Literal

from ..._numerics import intervals as iv
from ..._numerics.definiteness import middles
from ..._numerics.intervals import Interval, Intervals
from ..._numerics.krawczyk import is_positive_definite
from ..._numerics.matrices import conjugate_directions
from ..._numerics.vectors import Vector, is_finite, normalised, spread
from ..._problem.objective import Objective
from .regions import can_prove, held_by_bounds
from .zeros import MOST_EQUATIONS, enclose_zero

_ROUGHLY_KNOWN = 1e-3


def prove_saddle_or_peak(
    objective: Objective, x: Vector
) -> tuple[Literal["saddle", "maximum"], Vector] | None:
    """The kind of the stationary point that x approximates, and a way down from it."""
    if not can_prove(objective) or len(x) > MOST_EQUATIONS:
        return None
    box = [iv.thin(c) for c in x]
    around = objective.enclose(box, 1)
    held = held_by_bounds(objective.box, x, around.gradient)
    free = [i for i in range(len(x)) if i not in held]

    def hessian_on(sides: Intervals) -> list[list[Interval]] | None:
        nonlocal around
        for i, side in zip(free, sides, strict=True):
            box[i] = side
        around = objective.enclose(box, 2)
        return [[around.hessian[i][j] for j in free] for i in free] if around.smooth else None

    center = tuple([x[i] for i in free])
    if not (free and enclose_zero(center, [around.gradient[i] for i in free], hessian_on)):
        return None
    inside = all(iv.is_interior(box[i], objective.box.sides[i]) for i in free)
    if not inside or not set(held) <= set(held_by_bounds(objective.box, x, around.gradient)):
        return None
    hessian = [[around.hessian[i][j] for j in free] for i in free]
    if not (down := _curving_down(hessian)):
        return None
    direction = normalised(spread(down, free, len(x)))
    mirrored = [[iv.neg(entry) for entry in row] for row in hessian]
    climbs_from_a_bound = any(iv.width(objective.box.sides[i]) for i in held)
    if climbs_from_a_bound or _curving_down(mirrored):
        return "saddle", direction
    return ("maximum", direction) if is_positive_definite(mirrored) else None


def _curving_down(hessian: Sequence[Intervals]) -> Vector | None:
    """A direction of negative curvature for every matrix in the interval matrix."""
    matrix = middles(hessian, range(len(hessian)))
    for i, row in enumerate(matrix):
        # A pivot that is only rounding would swamp the directions.
        if iv.width(hessian[i][i]) > _ROUGHLY_KNOWN * abs(row[i]):
            row[i] = 0.0
    for direction in conjugate_directions(matrix)[1]:
        v = [iv.thin(part) for part in direction]
        if is_finite(direction) and iv.dot(v, [iv.dot(row, v) for row in hessian])[1] < 0:
            return direction
    return None
