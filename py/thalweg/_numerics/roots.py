"""A zero of a system of equations, by Newton's method."""

from collections.abc import Callable, Sequence
from math import inf

from . import intervals as iv
from .intervals import Intervals
from .matrices import solve
from .subdivision import center, point_box
from .vectors import Matrix, Vector, dot, is_finite, norm, product

System = Callable[[Intervals], tuple[Intervals, Sequence[Intervals]] | None]
"""Encloses the residuals and their Jacobian on a box; None unless they are smooth there."""

# Added to the diagonal of normal equations, so that dependent rows have a solution.
_RIDGE = 1e-13
# Steps that do not lessen the residual, before giving up.
_PATIENCE = 3


def newton(
    system: System, x: Vector, within: Intervals, most_steps: int, may_be_singular: bool = False
) -> Vector | None:
    """Where the steps end, be it a zero or not. None if the system has no value at the start.

    With fewer equations than unknowns, or if it `may_be_singular`, each step is the shortest.
    """
    best, least, failures = None, inf, 0
    for _ in range(most_steps):
        found = system(point_box(x))
        if found is None:
            break
        residual, jacobian = center(found[0]), [center(row) for row in found[1]]
        if (size := norm(residual)) < least:
            best, least = x, size
        elif (failures := failures + 1) >= _PATIENCE:
            break
        if not any(map(iv.mignitude, found[0])) and (failures or not size):
            break
        step = len(residual) == len(x) and not may_be_singular and solve(jacobian, residual)
        if not (step := step or shortest_solution(jacobian, residual)):
            break
        before = x
        x = tuple([min(max(c - d, a), b) for c, d, (a, b) in zip(x, step, within, strict=True)])
        if x == before or not is_finite(x):
            break
    return best


def shortest_solution(rows: Matrix, right: Sequence[float]) -> Vector | None:
    """The shortest x that brings rows x nearest to `right`."""
    weights = nearest_combination(rows, (), right)
    return weights and product(list(zip(*rows, strict=True)), weights)


def nearest_combination(
    rows: Matrix, target: Sequence[float], products: Sequence[float] | None = None
) -> Vector | None:
    """The weights of the combination of `rows` that is nearest to `target`."""
    gram = [[dot(a, b) for b in rows] for a in rows]
    for i, row in enumerate(gram):
        row[i] = row[i] * (1 + _RIDGE) or 1.0
    return solve(gram, product(rows, target) if products is None else products)
