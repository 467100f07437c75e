"""What kind of point this is, found without asking the method that reached it.

The point is refined until probes all round find nothing lower. If that took it no farther than
the tolerance allows, it is a minimum. Otherwise it may be near a saddle or a peak.
"""

import math
from typing import NamedTuple

from .._errors import Halt
from .._numerics.matrices import eigenvalues
from .._numerics.vectors import Matrix, Vector, is_finite, minus, norm, normalised, submatrix
from .._problem.objective import Bottomless, Levelling, Objective
from .finding import MINIMA, Ending, Finding, Side, Verdict
from .sampling import Descent, LowerPoint, Stride, survey
from .sampling.nearness import is_across_a_jump, is_far, is_near, is_near_level_point
from .sampling.stationary import stationary_point_near

__all__ = ["MINIMA", "Finding", "Verdict", "judge"]

_FIRST_RADIUS = 1e-4
_MOST_STRIDES = 3000


class _Refinement(NamedTuple):
    ending: Ending
    x: Vector
    value: float
    first: Stride | None
    crossed_level_ground: bool


def judge(
    subject: Objective,
    x: Vector,
    tol: float,
    seen_bottomless: bool = False,
    max_evals: float = math.inf,
) -> Finding:
    value = subject.peek(x)
    if not math.isfinite(value):
        return Finding("unbounded" if seen_bottomless else "inconclusive", "undefined", x, value)
    wrong_gradient = subject.gradient_disagrees(x)
    if wrong_gradient:
        subject = subject.by_values()
    objective = subject.aside()
    gradient_norm, hessian = _measure(objective, x)
    curvatures = eigenvalues(hessian) if hessian else None
    objective.limit = objective.evaluations + _budget(objective)
    refined = _refine(objective, x, value, tol)
    kind, direction = _classify(subject, x, tol, refined, gradient_norm, hessian, curvatures)
    if seen_bottomless and kind != "minimum":
        kind = "unbounded"
    if kind != "minimum" and refined.first and not direction:
        direction = normalised(minus(refined.first.x, x))
    reached = refined.ending in MINIMA
    pinned = refined.x if kind == "minimum" else x
    active: list[tuple[int, Side]] = [
        (i, "lower" if c <= low else "upper")
        for i, (c, (low, high)) in enumerate(zip(pinned, subject.box.sides, strict=True))
        if not low < c < high
    ]
    return Finding(
        kind,
        refined.ending,
        refined.x,
        refined.value,
        gradient_norm,
        hessian,
        math.dist(x, refined.x) if reached else None,
        direction,
        tuple(active),
        warnings=("jac does not match the function's values, so the check ignored it.",)
        * wrong_gradient,
    )


def _measure(objective: Objective, x: Vector) -> tuple[float | None, Matrix | None]:
    try:
        size = norm(objective.box.project(x, objective.gradient(x)))
        hessian = objective.hessian(x)
    except Bottomless:
        return None, None
    return size if size < math.inf else None, hessian if all(map(is_finite, hessian)) else None


def _budget(objective: Objective) -> float:
    """About a second's worth of evaluations, and enough for several Hessians by differences."""
    n, function = len(objective.start), objective.function
    hessian_cost = 1 if function.hessian else 2 * n if function.gradient else 4 * n * n
    return min(max(3e7 / function.size, 5000), 150_000) + 200 * n + 12 * hessian_cost


def _refine(
    objective: Objective, x: Vector, value: float, tol: float, brief: bool = False
) -> _Refinement:
    descent = Descent(objective, x, value, _FIRST_RADIUS)
    # Once far away the verdict is settled; going on only tells where the minimum is.
    spare = 0 if brief else min(400, 4 + 300_000 // len(x) ** 3)
    first, crossed = None, False
    ending: Ending = "unfinished"
    try:
        for count, stride in enumerate(descent.strides()):
            first = first or stride
            crossed |= stride.way == "cross" and count < 3
            if count >= _MOST_STRIDES or (count >= spare and is_far(objective, x, stride.x, tol)):
                break
        ending = descent.bottom or ending
    except Bottomless:
        ending = "bottomless"
    except Levelling:
        ending = "levelling"
    except Halt:
        pass
    plunged = descent.value < -1e60 * (1 + abs(objective.peek(objective.start)))
    if ending in ("unfinished", "levelling") and (plunged or descent.has_fallen_away()):
        ending = "bottomless"
    return _Refinement(ending, descent.x, descent.value, first, crossed)


def _classify(
    subject: Objective,
    x: Vector,
    tol: float,
    refined: _Refinement,
    gradient_norm: float | None,
    hessian: Matrix | None,
    curvatures: Vector | None,
) -> tuple[Verdict, Vector | None]:
    objective = subject.aside(_budget(subject))
    near = refined.ending in MINIMA and is_near(
        objective, x, refined.x, tol, _valley_curvatures(subject, refined, hessian, curvatures)
    )
    distance = math.dist(x, refined.x)
    if near and (distance == 0 or not curvatures or curvatures[0] > 0):
        return "minimum", None
    try:
        level = None if subject.is_far_out(x) else stationary_point_near(objective, x, tol)
        # A loose tolerance can reach a minimum from a peak; the nearer one decides.
        nearer = level and (not near or math.dist(x, level) < distance / 10)
        if level and nearer and is_near_level_point(objective, x, level, tol, curvatures):
            endless = refined.ending in ("bottomless", "levelling")
            left_behind = endless or not is_near(objective, level, refined.x, 1e-9, None)
            if left_behind and (found := _kind_of_level_point(objective, level, tol)):
                return found
    except Halt:
        pass
    if near:
        return "minimum", None
    if refined.ending == "bottomless":
        return "unbounded", None
    sloping = gradient_norm is not None and gradient_norm >= tol
    if refined.crossed_level_ground and not sloping:
        return "inconclusive", None
    if refined.ending in MINIMA:
        return "not-stationary", None
    if refined.ending in ("plateau", "levelling"):
        improved = refined.first or refined.ending == "levelling"
        return "not-stationary" if sloping and improved else "inconclusive", None
    moved_on = not is_near(objective, x, refined.x, tol, curvatures)
    return "not-stationary" if moved_on else "inconclusive", None


def _valley_curvatures(
    subject: Objective, refined: _Refinement, hessian: Matrix | None, curvatures: Vector | None
) -> Vector | None:
    """Those that tell how narrow the valley is, which at a kink or an edge none do."""
    regular = refined.ending == "bowl" or (subject.smooth and refined.ending != "edge")
    if not (regular and hessian):
        return None
    free = [i for i, side in enumerate(subject.box.sides) if refined.x[i] not in side]
    return curvatures if len(free) == len(hessian) else eigenvalues(submatrix(hessian, free))


def _kind_of_level_point(
    objective: Objective, level: Vector, tol: float
) -> tuple[Verdict, Vector | None] | None:
    value = objective.peek(level)
    lead = survey(objective, level, value)
    if not isinstance(lead, LowerPoint):
        return None
    direction = normalised(minus(lead.x, level))
    if lead.beyond_level_ground or is_across_a_jump(objective, level, lead.x):
        return "inconclusive", direction
    upwards = _refine(
        objective.aside(_budget(objective), sign=-1.0), level, -value, tol, brief=True
    )
    if upwards.ending in MINIMA and is_near(objective, level, upwards.x, 1e-7, None):
        return "maximum", direction
    if not is_finite(objective.box.project(level, objective.gradient(level))):
        return None
    rises = upwards.value < -value or upwards.ending in ("bottomless", "levelling")
    return ("saddle" if rises else "inconclusive"), direction
