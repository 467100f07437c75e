"""The proof of a minimum whose Hessian is ill-conditioned, as that of a fitted model often is.

The partial derivatives' rounding then leaves the minimum's place along the valley too uncertain.
The slope along the valley is far better known if it is computed as such, by the chain rule
forwards. So this argues as `minimum` does, in a basis T that makes the Hessian nearly I.
"""

import math
from collections.abc import Callable, Sequence

from ..._formula import calculus
from ..._formula.enclosure import IntervalForm
from ..._formula.slopes import Slopes
from ..._numerics import intervals as iv
from ..._numerics.intervals import Interval
from ..._numerics.krawczyk import is_positive_definite
from ..._numerics.matrices import Cholesky
from ..._numerics.vectors import Vector, along, axis, norm, spread
from ..._problem.objective import Objective
from .proof import ProvedMinimum, local_proof
from .regions import ROUNDED_UP, box_around, enclose_with_held

MOST_VARIABLES = 30
"""Changing the basis of an interval matrix is cubic in their number."""

_NEWTON_STEPS = 2
_LEAST_CURVATURE = 0.25


def prove_in_a_narrow_valley(
    objective: Objective, x: Vector, free: list[int], factor: Cholesky
) -> ProvedMinimum | None:
    """`factor` is that of the Hessian at x, in the `free` variables."""
    assert objective.formula
    inverse_columns = [factor.forward(axis(len(free), k)) for k in range(len(free))]
    basis = [spread(row, free, len(x)) for row in zip(*inverse_columns, strict=True)]
    slope_along = _directional_slope(objective.formula.intervals)

    def slopes_at(point: Vector) -> list[Interval]:
        objective.count_a_gradient()
        return [iv.scale(objective.sign, slope_along(point, direction)) for direction in basis]

    for _ in range(_NEWTON_STEPS):
        for direction, slope in zip(basis, slopes_at(x), strict=True):
            x = along(x, -iv.midpoint(slope), direction)
        x = objective.box.clip(x)
        if not norm(x) < math.inf:
            return None
    size = ROUNDED_UP * max(norm([iv.magnitude(slope) for slope in slopes_at(x)]), 1e-150)
    reach = size / _LEAST_CURVATURE
    lengths = [ROUNDED_UP * norm([direction[i] for direction in basis]) for i in free]
    box = box_around(objective.box, x, free, lengths, reach)
    around = box and enclose_with_held(objective, box, x, free)
    if not (box and around and around.value):
        return None
    thin = [[iv.thin(part) for part in direction] for direction in basis]
    images = [[iv.dot(row, direction) for row in around.hessian] for direction in thin]
    curvatures = [[iv.dot(direction, image) for direction in thin] for image in images]
    for k, row in enumerate(curvatures):
        row[k] = iv.sub(row[k], iv.thin(_LEAST_CURVATURE))
    if not is_positive_definite(curvatures):
        return None
    here = objective.enclose([iv.thin(c) for c in x]).value or around.value
    return ProvedMinimum(x, local_proof(objective, box, iv.sub(here, iv.scale(reach, (0.0, size)))))


def _directional_slope(form: IntervalForm) -> Callable[[Vector, Sequence[float]], Interval]:
    graph = form.graph
    speeds = [graph.variable(f"speed {i}") for i in range(len(form.inputs))]
    seeds = {variable: {0: speed} for variable, speed in zip(form.inputs, speeds, strict=True)}
    (tangent,) = calculus.tangents(Slopes(graph), [form.root], seeds)
    slope = IntervalForm(graph, tangent.get(0, graph.zero), form.inputs + speeds)
    return lambda x, v: slope.enclose([iv.thin(c) for c in (*x, *v)]).value or iv.ENTIRE
