"""A zero of a system of equations, by Newton's method."""

from collections.abc import Callable, Sequence
from math import inf

from . import intervals as iv
from .intervals import Intervals
from .matrices import largest_entry, solve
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

    With fewer equations than unknowns, each step is the shortest. If it `may_be_singular`, steps
    are damped as well, since beside a curve of zeros the full step runs far along the curve.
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
        # As by Yamashita and Fukushima, it fades with the residual, and convergence stays quick.
        damping = size * largest_entry(jacobian) / max(1.0, norm(x)) if may_be_singular else 0.0
        if not (step := step or _shortest_solution(jacobian, residual, damping)):
            break
        before = x
        x = tuple([min(max(c - d, a), b) for c, d, (a, b) in zip(x, step, within, strict=True)])
        if x == before or not is_finite(x):
            break
    return best


def _shortest_solution(rows: Matrix, right: Sequence[float], damping: float) -> Vector | None:
    """The shortest x that brings rows x nearest to `right`."""
    weights = solve(_gram(rows, damping), right)
    return weights and product(list(zip(*rows, strict=True)), weights)


def nearest_combination(rows: Matrix, target: Sequence[float]) -> Vector | None:
    """The weights of the combination of `rows` that is nearest to `target`."""
    return solve(_gram(rows, 0.0), product(rows, target))


def _gram(rows: Matrix, damping: float) -> Matrix:
    gram = [[dot(a, b) for b in rows] for a in rows]
    for i, row in enumerate(gram):
        row[i] = row[i] * (1 + _RIDGE) + damping or 1.0
    return gram
