"""Whether a point is as near to a stationary one as a tolerance can promise."""

import math

from ..._numerics.matrices import solve
from ..._numerics.vectors import Vector, along, dot, minus, norm
from ..._problem.feasible_set import simplified
from ..._problem.objective import Objective
from ..._problem.problem import Problem
from .linearisation import scaled_length, units_of
from .local_model import LocalModel
from .restoration import restore

TOLS_TO_GO = 10
"""A sequence that stops on a step of `tol` can still have several such steps to go."""
FAR = 0.05
"""Beyond this many scales, no tolerance on the value makes two points one."""

# Points this many scales apart are one, as are those that differ in their last digits.
_SAME, _LAST_DIGITS = 1e-6, 1e-12
# No more than this share of the slope is left unbalanced by rounding alone.
_BALANCED = 1e-14
# A loose tolerance is taken at its word beyond this distance, with no allowance on top.
_LOOSE = 1e-3
# A tolerance on the point excuses this many times as large a share of the value.
_STEEPEST = 1e4


def is_within(model: LocalModel, x: Vector, tol: float) -> bool:
    """What a tolerance on the point promises outright."""
    parts = zip(x, model.x, model.scales, strict=True)
    gaps = [max(0.0, abs(a - b) - _LAST_DIGITS * scale) for a, b, scale in parts]
    return norm(gaps) <= min(TOLS_TO_GO * tol, 1.5 * tol + _LOOSE) * math.sqrt(len(x))


def is_stationary(model: LocalModel, tol: float) -> bool:
    """Whether Newton's step to a point where the KKT conditions hold is within the tolerance."""
    curvature = model.curvature
    slope = [dot(vector, model.gradient) for vector in curvature.space.along]
    if norm(slope) <= _BALANCED:
        return True
    step = solve(curvature.reduced, slope)
    return step is not None and norm(step) <= TOLS_TO_GO * tol + _SAME


def is_near(bottom: LocalModel, x: Vector, inside: Vector, tol: float) -> bool:
    """Within the tolerance, or else as good as the minimum for the depth of its valley.

    `inside` is x, brought to the feasible set.
    """
    peek, noise = bottom.objective.peek, 2 * bottom.noise
    length, gap = scaled_length(inside, bottom.x, bottom.scales), peek(inside) - bottom.value
    if x != inside and _profits_by_breaking(bottom, x, tol):
        return False
    if is_within(bottom, x, tol):
        # A well can be narrower than the tolerance, and the top of a cliff is not its foot.
        return gap <= noise or length >= FAR or gap <= _depth(bottom, inside, length) / 4
    is_feasible = math.dist(x, inside) <= TOLS_TO_GO * tol or (
        scaled_length(x, inside, bottom.scales) <= _SAME and abs(peek(x) - bottom.value) <= noise
    )
    if length > FAR or not is_feasible:
        return False
    return gap <= noise or gap <= tol * _depth(bottom, inside, length)


def _profits_by_breaking(bottom: LocalModel, x: Vector, tol: float) -> bool:
    """A whole feasible set can be smaller than the tolerance, and a point beside it far better."""
    profit = bottom.value - bottom.objective.peek(x) - 2 * bottom.noise
    return profit > max(_LOOSE, _STEEPEST * tol) * max(1.0, abs(bottom.value))


def _depth(bottom: LocalModel, x: Vector, length: float) -> float:
    """How high the valley's side rises within a scale, on the way from its bottom through x."""
    heights = [0.0]
    for reach in (1.0, 0.2, 1e-3, min(10 * length, 1.0)):
        aim = bottom.region.box.clip(along(bottom.x, reach / length, minus(x, bottom.x)))
        if point := restore(bottom.region, aim, bottom.units, reach=2 * reach):
            heights.append(bottom.objective.peek(point) - bottom.value)
    return max(height for height in heights if height < math.inf)


def is_same_minimum(
    objective: Objective, problem: Problem, a: Vector, fa: float, b: Vector, fb: float
) -> bool:
    """Two minima are one if a level way within the feasible set joins them."""
    region = simplified(problem.constraints, objective.box)
    model = LocalModel(objective.aside(), region, a, fa, units_of(region.box))
    length = scaled_length(a, b, model.scales)
    if length <= _SAME:
        return True
    top = min(fa, fb) + 10 * model.noise + _SAME**2 * model.size
    for share in (0.382, 0.07, 0.81):
        aim = region.box.move(a, share, minus(b, a))
        between = restore(region, aim, model.units, reach=length / 4)
        if not between or not max(fa, fb, objective.peek(between)) <= top:
            return False
    return True
