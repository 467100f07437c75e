"""The proof of a minimum within bounds, from the function's being strongly convex around it.

If the Hessian is at least λ I all over a box, the lowest point of the box is within |g| / λ of any
other point in it, where g is the gradient there. So a box that reaches farther holds one local
minimum. This is interval Newton's bound for a symmetric Jacobian, and it needs no inverse, only
Cholesky's factor, which keeps the bands of a large Hessian.
"""

import math
from typing import NamedTuple

from ..._formula.enclosure import Enclosure
from ..._numerics import intervals as iv
from ..._numerics.box import Box
from ..._numerics.definiteness import balancing_scales, exceeds, least_eigenvalue_estimate, middles
from ..._numerics.intervals import Intervals
from ..._numerics.matrices import Cholesky, cholesky
from ..._numerics.vectors import Matrix, Vector, spread, without_residue
from ..._problem.objective import Objective
from .proof import Proof

# An interval Hessian of more operations takes seconds to lay out.
_LARGEST_HESSIAN = 1e6
_MOST_NEWTON_STEPS = 8
# A step of this share of a coordinate would leave the box no narrower to the eye.
_SETTLED = 1e-14
# Shares of the estimated least eigenvalue to claim; the estimate errs upwards, and seldom by much.
_CLAIMS = (0.5, 0.02)
# Covers the rounding of a norm and of a quotient.
_ROUNDED_UP = 1 + 1e-12


class ProvedMinimum(NamedTuple):
    x: Vector
    """The centre of the proof's box."""
    proof: Proof


def can_prove(objective: Objective) -> bool:
    return objective.formula is not None and objective.formula.hessian_size <= _LARGEST_HESSIAN


def held_by_bounds(box: Box, x: Vector, gradient: Intervals) -> list[int]:
    """The variables that are pinned, or lie on a bound from which the function surely climbs."""
    return [
        i
        for i, (c, (low, high), slope) in enumerate(zip(x, box.sides, gradient, strict=True))
        if low == high or (c == low and slope[0] > 0) or (c == high and slope[1] < 0)
    ]


def prove_minimum_near(
    objective: Objective, x: Vector, at_x: Enclosure | None = None
) -> ProvedMinimum | None:
    """The one to which Newton's method hurries from x. `at_x` is x's enclosure, of order 2."""
    if not can_prove(objective):
        return None
    last = math.inf
    for left in reversed(range(_MOST_NEWTON_STEPS)):
        at_x = at_x or objective.enclose([(c, c) for c in x], 2)
        if not at_x.smooth:
            return None
        held = held_by_bounds(objective.box, x, at_x.gradient)
        free = [i for i in range(len(x)) if i not in held]
        hessian = middles(at_x.hessian, free)
        factor = cholesky(hessian)
        if factor is None:
            return None
        slopes = [at_x.gradient[i] for i in free]
        step = factor.solve([-iv.midpoint(slope) for slope in slopes])
        length = math.hypot(*step)
        settled = all(
            abs(part) <= _SETTLED * abs(x[i]) or not iv.mignitude(slope)
            for i, part, slope in zip(free, step, slopes, strict=True)
        )
        if settled or not left or not length < last / 2:
            proof = _prove(objective, x, at_x, free, hessian, factor)
            return proof and ProvedMinimum(x, proof)
        target = objective.box.move(x, 1.0, spread(step, free, len(x)))
        x, at_x, last = objective.box.clip(without_residue(x, target)), None, length
    return None


def _prove(
    objective: Objective,
    x: Vector,
    at_x: Enclosure,
    free: list[int],
    hessian: Matrix,
    factor: Cholesky,
) -> Proof | None:
    """Lengths are measured in scales that make the Hessian's diagonal about 1."""
    scales = balancing_scales(hessian)
    scaled = [
        iv.magnitude(iv.scale(s, at_x.gradient[i])) for i, s in zip(free, scales, strict=True)
    ]
    slope = math.hypot(*scaled)
    estimate = least_eigenvalue_estimate(factor, scales)
    for claim in _CLAIMS if 0 < estimate < math.inf else ():
        least = claim * estimate
        reach = slope and math.nextafter(_ROUNDED_UP * max(slope, 1e-300) / least, math.inf)
        if not reach < math.inf:
            return None
        box = [(c, c) for c in x]
        for i, scale in zip(free, scales, strict=True):
            low, high = iv.add(box[i], iv.scale(scale, (-reach, reach)))
            box[i] = max(low, objective.box.sides[i][0]), min(high, objective.box.sides[i][1])
        around = objective.enclose(box, 2) if reach else at_x
        held = held_by_bounds(objective.box, x, around.gradient)
        if not around.smooth or len({*held, *free}) < len(x):
            return None
        if exceeds(around.hessian, free, scales, least):
            assert at_x.value
            value = iv.sub(at_x.value, iv.scale(reach, (0.0, slope * _ROUNDED_UP)))
            return local_proof(objective, box, value)
    return None


def local_proof(objective: Objective, box: Intervals, value: iv.Interval) -> Proof:
    """`value` is that of the function minimised, and becomes that of the user's own."""
    low, high = value if objective.sign > 0 else iv.neg(value)
    return Proof("local", tuple([(a + 0.0, b + 0.0) for a, b in box]), (low + 0.0, high + 0.0))
