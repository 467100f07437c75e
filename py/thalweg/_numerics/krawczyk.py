"""What can be proved of every matrix in an interval matrix (Neumaier, Interval Methods, 1990).

Products are taken in floats, on midpoints and radii, and their rounding is added to the radii.
"""

from collections.abc import Sequence
from math import inf, nextafter

from .intervals import Interval, Intervals, around, magnitude, midpoint, sub
from .matrices import cholesky
from .vectors import EPSILON, Matrix, Vector, axis, dot, is_finite, product

# Covers what underflow takes from any sum of products here.
_UNDERFLOW = 1e-300


def krawczyk(
    center: Sequence[float], residual: Intervals, jacobian: Sequence[Intervals], box: Intervals
) -> tuple[Interval, ...] | None:
    """A box that holds every zero of F in `box`. If it is interior to `box`, there is just one.

    `residual` encloses F at `center`, a point of `box`, and `jacobian` its derivatives on `box`.
    None if the Jacobian's midpoint is singular, or something is unbounded.
    """
    size = len(box)
    middles, radii = zip(*[_split(row, size) for row in jacobian], strict=True)
    inverted = inverse(middles)
    if inverted is None:
        return None
    value, doubt = _split(residual, size)
    reach = [magnitude(sub(side, (c, c))) for side, c in zip(box, center, strict=True)]
    # Each row's share of the residual's doubt, and of the Jacobian's across the box.
    spread = [r + dot(row, reach) + _UNDERFLOW for r, row in zip(doubt, radii, strict=True)]
    columns = list(zip(*middles, strict=True))
    image = []
    for i, row in enumerate(inverted):
        defect = [abs(entry - (i == j)) for j, entry in enumerate(product(columns, row))]
        radius = dot(defect, reach) + dot([abs(y) for y in row], spread)
        step = dot(row, value)
        if not radius + abs(step) < inf:
            return None
        image.append(sub((center[i], center[i]), around(step, _inflated(radius, size))))
    return tuple(image)


def is_positive_definite(matrix: Sequence[Intervals]) -> bool:
    """Of every symmetric matrix in it: by Gershgorin, in a basis where the midpoint is near I."""
    size = len(matrix)
    if size < 2:
        return not size or matrix[0][0][0] > 0
    middles, radii = zip(*[_split(row, 2 * size) for row in matrix], strict=True)
    factor = cholesky(middles)
    if factor is None:
        return False
    basis = list(zip(*[factor.forward(axis(size, i)) for i in range(size)], strict=True))
    sizes = [[abs(entry) for entry in row] for row in basis]
    spread = product(radii, [sum(column) for column in zip(*sizes, strict=True)])
    for i, direction in enumerate(basis):
        row = product(basis, product(middles, direction))
        others = sum([abs(entry) for j, entry in enumerate(row) if j != i])
        if not row[i] > _inflated(others + dot(sizes[i], spread), size):
            return False
    return True


def inverse(matrix: Matrix) -> list[Vector] | None:
    """In floats, by Gauss-Jordan elimination with scaled partial pivoting. None if singular."""
    size = len(matrix)
    rows = []
    for i, given in enumerate(matrix):
        largest = max(map(abs, given))
        if not 0 < largest < inf:
            return None
        rows.append([entry / largest for entry in (*given, *axis(size, i))])
    for k in range(size):
        best = max([(abs(rows[i][k]), i) for i in range(k, size)])[1]
        rows[k], rows[best] = rows[best], rows[k]
        if not (lead := rows[k][k]):
            return None
        pivot = rows[k] = [entry / lead for entry in rows[k]]
        for i, row in enumerate(rows):
            if i != k and (multiple := row[k]):
                rows[i] = [a - multiple * b for a, b in zip(row, pivot, strict=True)]
    found = [tuple(row[size:]) for row in rows]
    return found if all(map(is_finite, found)) else None


def _split(row: Intervals, terms: int) -> tuple[list[float], list[float]]:
    """Midpoints, and radii that also cover their rounding in a sum of so many products."""
    middles = [midpoint(entry) for entry in row]
    rounding = (terms + 2) * EPSILON
    return middles, [
        nextafter(max(m - low, high - m) + rounding * abs(m), inf)
        for m, (low, high) in zip(middles, row, strict=True)
    ]


def _inflated(radius: float, size: int) -> float:
    return radius * (1 + (3 * size + 8) * EPSILON) + _UNDERFLOW
