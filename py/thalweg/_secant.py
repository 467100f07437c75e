"""The BFGS estimate of the inverse Hessian."""

from functools import partial

from ._box import Box
from ._vectors import Matrix, Vector, axis, dot, is_finite, product, submatrix


class InverseHessian:
    def __init__(self, size: int, scale: float = 1.0) -> None:
        self.matrix: Matrix = [axis(size, i, scale) for i in range(size)]
        self.is_fresh = True

    def learn(self, s: Vector, y: Vector) -> None:
        """Makes the estimate map y, a change of gradient, to s, the step that caused it."""
        curvature = dot(s, y)
        if not curvature > 0 or not is_finite(y):
            return
        hy = product(self.matrix, y)
        half = (1 + dot(y, hy) / curvature) / 2
        v = [(half * si - hi) / curvature for si, hi in zip(s, hy, strict=True)]
        self.matrix = [
            [entry + (si * vj + vi * sj) for entry, sj, vj in zip(row, s, v, strict=True)]
            for row, si, vi in zip(self.matrix, s, v, strict=True)
        ]
        self.is_fresh = False

    def direction(self, box: Box, x: Vector, gradient: Vector) -> Vector | None:
        """The quasi-Newton step in the variables that no bound holds, if it leads downhill."""
        found = box.free_direction(x, box.free(x, gradient), partial(self._step, gradient))
        downhill = found and is_finite(found) and dot(found, box.project(x, gradient)) < 0
        return found if downhill else None

    def _step(self, gradient: Vector, free: list[int]) -> Vector | None:
        matrix = self.matrix
        # Holding a variable turns the inverse into its Schur complement.
        for held in sorted(set(range(len(gradient))) - set(free)):
            pivot = matrix[held]
            if not pivot[held] > 0:
                return None
            matrix = [
                [a - share * b for a, b in zip(row, pivot, strict=True)]
                if (share := row[held] / pivot[held])
                else row
                for row in matrix
            ]
        return product(submatrix(matrix, free), [-gradient[i] for i in free])
