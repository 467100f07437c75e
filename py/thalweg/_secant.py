"""The BFGS estimate of the inverse Hessian."""

import math
from functools import partial

from ._box import Box
from ._vectors import Matrix, Vector, axis, dot, product, submatrix


class InverseHessian:
    def __init__(self, size: int, scale: float = 1.0) -> None:
        self.matrix: Matrix = [axis(size, i, scale) for i in range(size)]
        self.is_fresh = True

    def learn(self, s: Vector, y: Vector) -> None:
        """Makes the estimate map y, a change of gradient, to s, the step that caused it."""
        curvature = dot(s, y)
        if not 0 < curvature < math.inf:
            return
        hy = product(self.matrix, y)
        half = (1 + dot(y, hy) / curvature) / 2
        v = [(half * si - hi) / curvature for si, hi in zip(s, hy, strict=True)]
        indices = range(len(s))
        self.matrix = [
            tuple([row[j] + (si * v[j] + vi * s[j]) for j in indices])
            for row, si, vi in zip(self.matrix, s, v, strict=True)
        ]
        self.is_fresh = False

    def direction(self, box: Box, x: Vector, gradient: Vector) -> Vector | None:
        """The quasi-Newton step in the variables that no bound holds, if it leads downhill."""
        found: Vector | None
        if box.is_open:
            found = tuple([-dot(row, gradient) for row in self.matrix])
        else:
            found = box.free_direction(x, box.free(x, gradient), partial(self._step, gradient))
        return found if found and -math.inf < dot(found, box.project(x, gradient)) < 0 else None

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
