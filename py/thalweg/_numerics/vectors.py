"""Arithmetic on points, which are tuples of floats. Nothing here raises on overflow.

Most problems have two variables, and there a loop costs several times its sums, so the busiest
functions have that case written out.
"""

import math
from collections.abc import Sequence
from operator import add, itemgetter, mul, sub

Vector = tuple[float, ...]
Matrix = Sequence[Sequence[float]]

EPSILON = 2.0**-52


def dot(u: Sequence[float], v: Sequence[float]) -> float:
    if len(u) == 2 == len(v):
        return u[0] * v[0] + u[1] * v[1]
    total: float = sum(map(mul, u, v))
    return total


def norm(v: Sequence[float]) -> float:
    return math.hypot(*v)


def minus(u: Sequence[float], v: Sequence[float]) -> Vector:
    if len(u) == 2:
        return u[0] - v[0], u[1] - v[1]
    return tuple(map(sub, u, v))


def times(factor: float, v: Sequence[float]) -> Vector:
    return tuple([factor * c for c in v])


def normalised(v: Sequence[float]) -> Vector:
    length = norm(v)
    return tuple([c / length for c in v])


def along(x: Sequence[float], t: float, direction: Sequence[float]) -> Vector:
    """The point x + t * direction."""
    if len(x) == 2:
        return x[0] + t * direction[0], x[1] + t * direction[1]
    return tuple(map(add, x, [t * d for d in direction]))


def axis(size: int, index: int, length: float = 1.0) -> Vector:
    return replaced((0.0,) * size, index, length)


def replaced(x: Vector, index: int, value: float) -> Vector:
    return (*x[:index], value, *x[index + 1 :])


def product(matrix: Matrix, v: Sequence[float]) -> Vector:
    if len(matrix) == 2 == len(v):
        (a, b), (c, d) = matrix
        return a * v[0] + b * v[1], c * v[0] + d * v[1]
    return tuple([sum(map(mul, row, v)) for row in matrix])


def submatrix(matrix: Matrix, indices: Sequence[int]) -> Matrix:
    if len(indices) == len(matrix):
        return matrix
    if len(indices) < 2:
        return [[matrix[i][i]] for i in indices]
    pick = itemgetter(*indices)
    return list(map(pick, pick(matrix)))


def spread(values: Sequence[float], indices: Sequence[int], size: int) -> Vector:
    """A vector with `values` at `indices` and zeros elsewhere."""
    full = [0.0] * size
    for index, value in zip(indices, values, strict=True):
        full[index] = value
    return tuple(full)


def is_finite(v: Sequence[float]) -> bool:
    return all(map(math.isfinite, v))


def barely_differ(u: Vector, v: Vector, relative: float = 4 * EPSILON) -> bool:
    return all(abs(a - b) <= relative * abs(a) for a, b in zip(u, v, strict=True))


def without_residue(x: Vector, target: Vector) -> Vector:
    """A step from x that cancels a coordinate but for rounding was meant to reach zero."""
    return tuple([0.0 if abs(t) < 1e-14 * abs(c) else t for c, t in zip(x, target, strict=True)])
