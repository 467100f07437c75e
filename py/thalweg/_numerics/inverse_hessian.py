"""The BFGS estimate of the inverse Hessian."""

import math
from functools import partial
from operator import neg

from .box import Box
from .vectors import Matrix, Vector, axis, dot, product, submatrix


class InverseHessian:
    def __init__(self, size: int, scale: float = 1.0) -> None:
        self.matrix: Matrix = [axis(size, i, scale) for i in range(size)]
        self.is_fresh = True

    def learn(self, s: Vector, y: Vector) -> None:
        """Makes the estimate map y, a change of gradient, to s, the step that caused it."""
        curvature = dot(s, y)
        if not 0 < curvature < math.inf:
            return
        self.is_fresh = False
        if len(s) == 2:
            self._learn_in_plane(s, y, curvature)
            return
        hy = product(self.matrix, y)
        half = (1 + dot(y, hy) / curvature) / 2
        v = [(half * si - hi) / curvature for si, hi in zip(s, hy, strict=True)]
        self.matrix = [
            tuple([h + (si * vj + vi * sj) for h, sj, vj in zip(row, s, v, strict=True)])
            for row, si, vi in zip(self.matrix, s, v, strict=True)
        ]

    def _learn_in_plane(self, s: Vector, y: Vector, curvature: float) -> None:
        """The same update written out, since in two variables the loops cost more than the sums."""
        (a, b), (_, c) = self.matrix
        (s0, s1), (y0, y1) = s, y
        h0, h1 = a * y0 + b * y1, b * y0 + c * y1
        half = (1 + (y0 * h0 + y1 * h1) / curvature) / 2
        v0, v1 = (half * s0 - h0) / curvature, (half * s1 - h1) / curvature
        b += s0 * v1 + v0 * s1
        self.matrix = (a + 2 * s0 * v0, b), (b, c + 2 * s1 * v1)

    def direction(self, box: Box, x: Vector, gradient: Vector) -> Vector | None:
        """The quasi-Newton step in the variables that no bound holds, if it leads downhill."""
        found: Vector | None
        if box.is_open:
            found = product(self.matrix, tuple(map(neg, gradient)))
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
