"""Linear least squares by QR, which keeps the digits that the normal equations would square away.

A matrix here is a list of its columns, since they are few and long.
"""

import math
from collections.abc import Callable, Sequence
from itertools import combinations
from operator import mul
from typing import NamedTuple

from .vectors import EPSILON, Vector

Columns = Sequence[Sequence[float]]

inner: Callable[[Sequence[float], Sequence[float]], float] = getattr(
    math, "sumprod", lambda u, v: sum(map(mul, u, v))
)

_MOST_SWEEPS = 30


class Triangle(NamedTuple):
    """A x = b, reduced to R x = Q'b. A column that depends on earlier ones has a row of zeros."""

    rows: list[list[float]]
    right: list[float]
    rest: float
    """The length of the part of b that no x can reach."""

    @property
    def independent(self) -> list[int]:
        return [i for i, row in enumerate(self.rows) if row[i]]

    @property
    def columns(self) -> list[Vector]:
        return list(zip(*self.rows, strict=True))

    def solve(self, right: Sequence[float] | None = None) -> list[float]:
        """The least-squares x, with 0 for each dependent column."""
        x = [0.0] * len(self.rows)
        for i in reversed(self.independent):
            row = self.rows[i]
            x[i] = ((right or self.right)[i] - inner(row, x)) / row[i]
        return x

    def damped(self, weights: Sequence[float]) -> list[float]:
        """The x that minimises |A x - b|^2 + |weights * x|^2."""
        size = len(weights)
        stacked = [
            [*column, *(weight * (i == j) for i in range(size))]
            for j, (column, weight) in enumerate(zip(self.columns, weights, strict=True))
        ]
        return triangulate(stacked, self.right + [0.0] * size).solve()

    def fall(self, x: Sequence[float]) -> float:
        """|b|^2 - |A x - b|^2."""
        reached = [inner(row, x) for row in self.rows]
        return 2 * inner(reached, self.right) - inner(reached, reached)

    def after(self, count: int) -> "Triangle":
        """What remains once the first `count` unknowns are solved for in terms of the others."""
        return Triangle([row[count:] for row in self.rows[count:]], self.right[count:], self.rest)


def rank_tolerance(rows: int) -> float:
    """The share of a column's length that rounding can leave of it, when it is dependent."""
    return 16 * EPSILON * max(math.sqrt(rows), 8)


def triangulate(columns: Columns, right: Sequence[float]) -> Triangle:
    """Modified Gram-Schmidt on [A b], which is as stable as Householder's (Björck, 1967).

    A column that is not finite counts as dependent.
    """
    size, tolerance = len(columns), rank_tolerance(len(right))
    lengths = [math.hypot(*column) for column in columns]
    usable = [j for j in range(size) if 1e-300 < lengths[j] < math.inf]
    work = [*columns, right]
    rows = [[0.0] * (size + 1) for _ in range(size)]
    for place, j in enumerate(usable):
        length = math.hypot(*work[j]) if place else lengths[j]
        if not length > tolerance * lengths[j]:
            continue
        unit = [entry / length for entry in work[j]]
        rows[j][j] = length
        for k in (*usable[place + 1 :], size):
            rows[j][k] = share = inner(unit, work[k])
            work[k] = [a - share * q for a, q in zip(work[k], unit)]  # noqa: B905
    return Triangle(
        [row[:size] for row in rows], [row[size] for row in rows], math.hypot(*work[size])
    )


def singular_directions(columns: Columns) -> list[tuple[float, Vector]]:
    """The singular values of a small matrix, least first, each with its right vector.

    One-sided Jacobi rotations find even the small ones accurately.
    """
    size, height = len(columns), len(columns[0]) if columns else 0
    work = [[*column, *(float(i == j) for i in range(size))] for j, column in enumerate(columns)]
    for _ in range(_MOST_SWEEPS):
        turned = False
        for i, j in combinations(range(size), 2):
            u, v = work[i][:height], work[j][:height]
            uu, vv, uv = inner(u, u), inner(v, v), inner(u, v)
            if abs(uv) > 4 * EPSILON * math.sqrt(uu * vv) > 0:
                angle = math.atan(2 * uv / (uu - vv)) / 2 if uu != vv else math.pi / 4
                c, s, turned = math.cos(angle), math.sin(angle), True
                pairs = list(zip(work[i], work[j], strict=True))
                work[i], work[j] = (
                    [c * a + s * b for a, b in pairs],
                    [c * b - s * a for a, b in pairs],
                )
        if not turned:
            break
    return sorted((math.hypot(*column[:height]), tuple(column[height:])) for column in work)
