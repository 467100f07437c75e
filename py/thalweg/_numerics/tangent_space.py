"""The directions along which some rows stay as they are, and a Hessian's curvature among them."""

import math
from collections.abc import Iterable, Sequence
from itertools import compress
from operator import mul

from .matrices import Cholesky, cholesky, eigenvalues, largest_entry
from .quadratic_programme import Row
from .vectors import Matrix, Vector, along, axis, norm

# A row is a mixture of earlier ones if no more than this share of it is left beside them.
_DEPENDENT = 1e-9
# Curvature below this share of the Hessian's entries is rounding error.
_LOST = 1e-14
# Negative curvature is overturned by this multiple of it, which leaves a long step along it.
_OVERTURN = 1.2


class TangentSpace:
    """Orthonormal bases `along` the rows and `across` them, by Householder's reflections."""

    def __init__(self, size: int, rows: Iterable[Row]) -> None:
        self.size = size
        self.along = [axis(size, i) for i in range(size)]
        self.across: list[Vector] = []
        for row in sorted(rows, key=lambda row: len(row.at)):
            self._leave_out(row)

    def _leave_out(self, row: Row) -> None:
        basis = self.along
        slopes = [row.slope(vector) for vector in basis]
        length = norm(slopes)
        if length <= _DEPENDENT * norm(row.normal):
            return
        pivot = max(range(len(basis)), key=lambda k: abs(slopes[k]))
        if abs(slopes[pivot]) < length or sum(map(bool, slopes)) > 1:
            slopes[pivot] += math.copysign(length, slopes[pivot])
            mirror, factor = self.combine(slopes), 1 / (length * abs(slopes[pivot]))
            for k, slope in enumerate(slopes):
                if slope:
                    basis[k] = along(basis[k], -factor * slope, mirror)
        self.across.append(basis.pop(pivot))

    def combine(self, weights: Sequence[float]) -> Vector:
        total = (0.0,) * self.size
        for weight, vector in zip(weights, self.along, strict=True):
            if weight:
                total = along(total, weight, vector)
        return total

    def reduce(self, hessian: Matrix) -> Matrix:
        if not self.across:
            return hessian
        if not largest_entry(hessian):
            return [[0.0] * len(self.along) for _ in self.along]
        lines, vectors = list(map(sparse, hessian)), list(map(sparse, self.along))
        images = [[line.slope(vector) for line in lines] for vector in self.along]
        lower = [[v.slope(image) for v in vectors[: i + 1]] for i, image in enumerate(images)]
        # The entries that were summed for a curvature tell how much of it is rounding.
        roots = [math.sqrt(abs(line[j])) for j, line in enumerate(hessian)]
        sizes = [sum(map(abs, map(mul, vector, roots))) for vector in self.along]
        for i, line in enumerate(lower):
            line[:] = [
                h if abs(h) > _LOST * sizes[i] * sizes[j] else 0.0 for j, h in enumerate(line)
            ]
        return [[lower[max(i, j)][min(i, j)] for j in range(len(lower))] for i in range(len(lower))]

    def inverse_root(self, factor: Cholesky, stiffness: float) -> Matrix:
        """For `solve_programme`: B has this factor along the space and `stiffness` across it."""
        give = 1 / math.sqrt(stiffness)
        return [
            factor.forward([v[j] for v in self.along]) + [give * v[j] for v in self.across]
            for j in range(self.size)
        ]


def sparse(vector: Sequence[float]) -> Row:
    return Row(list(compress(range(len(vector)), vector)), list(filter(None, vector)), 0.0)


def convexified(matrix: Matrix, least: float) -> tuple[Cholesky, float]:
    """The factor of matrix + shift I, and that shift, which is at least `least` (above 0)."""
    if factor := cholesky(matrix, least):
        return factor, least
    shift = max(least, -_OVERTURN * eigenvalues(matrix)[0])
    while not (factor := cholesky(matrix, shift)):
        shift = max(10 * shift, _LOST * largest_entry(matrix))
    return factor, shift
