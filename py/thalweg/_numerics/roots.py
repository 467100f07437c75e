"""A zero of a system of equations: found by Newton's method, and proved by Krawczyk's."""

from collections.abc import Callable, Sequence
from math import inf

from . import intervals as iv
from .intervals import Intervals
from .krawczyk import krawczyk
from .matrices import solve
from .subdivision import Sides, center, intersection, point_box
from .vectors import EPSILON, Matrix, Vector, dot, is_finite, norm, product

System = Callable[[Intervals], tuple[Intervals, Sequence[Intervals]] | None]
"""Encloses the residuals and their Jacobian on a box; None unless they are smooth there."""

# Added to the diagonal of normal equations, so that dependent rows have a solution.
_RIDGE = 1e-13
# A box is tried at these multiples of the last Newton step, and of the rounding of the point.
_INFLATIONS = (8.0, 1e3, 1e6)


def newton(
    system: System, x: Vector, within: Intervals, most_steps: int, patience: int = 3
) -> Vector | None:
    """Where the steps end, be it a zero or not. None if the system has no value at the start.

    It takes fewer equations than unknowns too, and gives up after `patience` steps without gain.
    """
    best, least, failures = None, inf, 0
    for _ in range(most_steps):
        found = system(point_box(x))
        if found is None:
            break
        residual, jacobian = center(found[0]), [center(row) for row in found[1]]
        if (size := norm(residual)) < least:
            best, least = x, size
        elif (failures := failures + 1) >= patience:
            break
        if not any(map(iv.mignitude, found[0])) and (failures or not size):
            break
        step = len(residual) == len(x) and solve(jacobian, residual)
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


def isolate(system: System, x: Vector) -> Sides | None:
    """A tiny box beside x that is proved to hold exactly one zero."""
    at_x = system(point_box(x))
    image = at_x and krawczyk(x, *at_x, point_box(x))
    if not at_x or not image:
        return None
    reach = [
        max(c - low, high - c) + EPSILON * abs(c) for c, (low, high) in zip(x, image, strict=True)
    ]
    # An unknown that is exactly known still needs room for the others' errors.
    floor = EPSILON * max(reach) + 1e-150
    for inflation in _INFLATIONS:
        box = [iv.around(c, inflation * (r + floor)) for c, r in zip(x, reach, strict=True)]
        on_box = system(box)
        image = on_box and krawczyk(x, at_x[0], on_box[1], box)
        if image and all(map(iv.is_interior, image, box)):
            return intersection(image, box)
    return None
