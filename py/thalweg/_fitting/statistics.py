"""Standard errors and their kin, from the Jacobian at the minimum."""

import math
from typing import NamedTuple

from .._numerics.box import Box
from .._numerics.qr import inner, rank_tolerance, singular_directions, triangulate
from .._numerics.vectors import Matrix, Vector, spread
from .sum_of_squares import Squares

# A parameter takes part in a direction that the data cannot see, if it has this share of it.
_INVOLVED = 1e-5


class Uncertainty(NamedTuple):
    dof: int
    errors: Vector
    """Infinite for a parameter that the data do not determine, and nan for one on a bound."""
    covariance: Matrix
    factor: list[Vector]
    """Directions whose outer products add up to the covariance, without its infinite part."""
    inseparable: list[list[int]]
    """Sets of parameters that can change together, or one alone, and leave the curve as it is."""


def uncertainty(squares: Squares, x: Vector, box: Box, rescale: bool) -> Uncertainty:
    size = len(x)
    free = [i for i, (low, high) in enumerate(box.sides) if low < x[i] < high]
    columns, residuals = squares.jacobian(x)
    triangle = triangulate([columns[i] for i in free], residuals)
    lengths = [math.hypot(*column) or 1.0 for column in triangle.columns]
    scaled = [[e / length for e in c] for c, length in zip(triangle.columns, lengths, strict=True)]
    directions = singular_directions(scaled)
    seen = [pair for pair in directions if pair[0] > rank_tolerance(squares.count) / 4]
    dof = squares.count - len(seen)
    variance = inner(residuals, residuals) / dof if dof else math.nan
    deviation = math.sqrt(variance) if rescale else 1.0
    factor = [
        spread([deviation * c / s / n for c, n in zip(v, lengths, strict=True)], free, size)
        for s, v in seen
    ]
    unseen = [v for _, v in directions[: len(directions) - len(seen)]]
    inseparable = _linked(unseen, free)
    rows = [[direction[i] for direction in factor] for i in range(size)]
    special = {i: math.nan for i in range(size) if i not in free}
    special |= {i: math.inf for group in inseparable for i in group}
    errors = tuple(special.get(i, math.hypot(*row)) for i, row in enumerate(rows))
    covariance = tuple(
        tuple(
            (special[i] if i == j else math.nan) if {i, j} & special.keys() else inner(a, b)
            for j, b in enumerate(rows)
        )
        for i, a in enumerate(rows)
    )
    return Uncertainty(dof, errors, covariance, factor, inseparable)


def _linked(unseen: list[Vector], free: list[int]) -> list[list[int]]:
    """By the projector on the unseen directions, which does not depend on their choice."""
    shares = list(zip(*unseen, strict=True))
    groups: list[list[int]] = []
    for k, own in enumerate(shares):
        if math.hypot(*own) > _INVOLVED:
            near = [g for g in groups if any(abs(inner(own, shares[m])) > _INVOLVED**2 for m in g)]
            groups = [g for g in groups if g not in near] + [sorted(sum(near, [k]))]
    return [[free[k] for k in group] for group in sorted(groups)]


def correlations(found: Uncertainty) -> Matrix:
    rows = [
        [direction[i] / error for direction in found.factor] if 0 < error < math.inf else None
        for i, error in enumerate(found.errors)
    ]
    return tuple(
        tuple(
            math.nan if not (a and b) else max(-1.0, min(inner(a, b), 1.0)) if a is not b else 1.0
            for b in rows
        )
        for a in rows
    )


def student_95(dof: float) -> float:
    """The t within which 95% of Student's distribution lies. Infinite dof is the normal one."""
    z = 1.959963984540054
    if dof > 1000:
        return z + (z**3 + z) / (4 * dof) + (5 * z**5 + 16 * z**3 + 3 * z) / (96 * dof * dof)
    if dof < 1:
        return math.nan
    low, high = 0.0, math.pi / 2
    for _ in range(50):
        angle = (low + high) / 2
        low, high = (angle, high) if _student_within(angle, int(dof)) < 0.95 else (low, angle)
    return math.sqrt(dof) * math.tan(low)


def _student_within(angle: float, dof: int) -> float:
    """The chance that |t| < sqrt(dof) tan(angle) (Abramowitz and Stegun, 26.7.3 and 26.7.4)."""
    cosine, total = math.cos(angle), 0.0
    term = cosine if dof % 2 else 1.0
    for power in range(dof % 2, dof - 1, 2):
        total += term
        term *= cosine * cosine * (power + 1) / (power + 2)
    total *= math.sin(angle)
    return 2 / math.pi * (angle + total) if dof % 2 else total


def chi_squared_tail(value: float, dof: int) -> float:
    """The chance of a larger χ² (Abramowitz and Stegun, 26.4.4 and 26.4.5)."""
    half = value / 2
    if not half > 0:
        return 1.0
    powers = (k + dof % 2 / 2 for k in range(dof // 2))
    series = sum(math.exp(p * math.log(half) - half - math.lgamma(p + 1)) for p in powers)
    return min(series + dof % 2 * math.erfc(math.sqrt(half)), 1.0)
