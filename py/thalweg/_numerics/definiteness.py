"""A certain lower bound on the eigenvalues of an interval matrix, by one Cholesky factorisation.

If the factorisation of A - c I succeeds in floating point, with c a little over n ε times the
trace, then A is positive definite (Rump, Verification of positive definiteness, 2006).
"""

import math
from collections.abc import Sequence

from .intervals import ZERO, Intervals, midpoint
from .matrices import Cholesky, cholesky
from .vectors import EPSILON, Matrix, norm

_INVERSE_ITERATIONS = 3
# Scales stay within 2 to this power, so that the product of two is a normal number.
_WIDEST_EXPONENT = 500


def middles(matrix: Sequence[Intervals], indices: Sequence[int]) -> list[list[float]]:
    """The midpoints of the rows and columns at `indices`."""
    return [
        [0.0 if (entry := matrix[i][j]) == ZERO else midpoint(entry) for j in indices]
        for i in indices
    ]


def balancing_scales(matrix: Matrix) -> list[float]:
    """Powers of two, so that using them is exact, which bring the diagonal of S A S near 1."""
    exponents = [math.frexp(row[i])[1] // 2 for i, row in enumerate(matrix)]
    return [2.0 ** -min(max(k, -_WIDEST_EXPONENT), _WIDEST_EXPONENT) for k in exponents]


def least_eigenvalue_estimate(factor: Cholesky, scales: Sequence[float]) -> float:
    """Of S A S, from above, given the factor of A. An empty matrix has 1."""
    vector, growth = [math.sin(k * k + 1) for k in range(len(scales))], 1.0
    for _ in range(_INVERSE_ITERATIONS if scales else 0):
        length = norm(vector)
        solved = factor.solve([v / length / s for v, s in zip(vector, scales, strict=True)])
        vector = [v / s for v, s in zip(solved, scales, strict=True)]
        if not 0 < (growth := norm(vector)) < math.inf:
            return 0.0
    return 1 / growth


def exceeds(
    matrix: Sequence[Intervals], indices: Sequence[int], scales: Sequence[float], least: float
) -> bool:
    """Whether every symmetric A in that part of `matrix` has S A S - least I positive definite."""
    rows, trace = [], 0.0
    for place, (i, own) in enumerate(zip(indices, scales, strict=True)):
        row, doubt = [0.0] * len(indices), 0.0
        for k, j in enumerate(indices):
            if (entry := matrix[i][j]) != ZERO and j != i:
                middle, scale = midpoint(entry), own * scales[k]
                row[k] = middle * scale
                doubt += max(middle - entry[0], entry[1] - middle) * scale
        # By Gershgorin, a row's radii lower no eigenvalue by more than their sum.
        diagonal = matrix[i][i][0] * (own * own)
        row[place] = diagonal - doubt * (1 + (len(indices) + 4) * EPSILON) - least
        trace += diagonal
        rows.append(row)
    rounding = (len(indices) + 8) * EPSILON * trace + 1e-300
    return trace >= 0 and cholesky(rows, -rounding, margin=0.0) is not None
