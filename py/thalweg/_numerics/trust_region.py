"""The lowest point of a quadratic model within a ball (Moré and Sorensen, 1983)."""

import math
from functools import cached_property
from typing import NamedTuple

from .._errors import Halt
from .box import Box
from .matrices import Cholesky, Envelope, eigenvalues
from .vectors import Matrix, Vector, along, dot, norm, normalised, submatrix, times

# Up to this size the eigenvalues cost less than the seven factorisations of a bisection.
_MOST_FOR_EIGENVALUES = 12
# A step that is too long by no more than these is just shortened: the textbook's step, any other,
# and Newton's own, whose direction suits a curved valley best.
_EXACT_FIT, _LOOSE_FIT, _DAMPED_NEWTON = 1.0001, 1.2, 10.0


class Proposal(NamedTuple):
    step: Vector
    on_boundary: bool
    is_newton: bool


class Model:
    """The change g.p + p.H.p / 2 that a step p is expected to make."""

    def __init__(self, gradient: Vector, hessian: Matrix) -> None:
        self.gradient, self.hessian = gradient, hessian
        self.envelope = Envelope(hessian)

    def change(self, step: Vector) -> float:
        return dot(step, self.gradient) + self.envelope.quadratic_form(step) / 2

    @cached_property
    def factor(self) -> Cholesky | None:
        return self.envelope.cholesky()

    @cached_property
    def least_eigenvalue(self) -> float:
        return eigenvalues(self.hessian)[0]

    def minimise(self, radius: float, follow_curvature: bool) -> Proposal:
        """Without `follow_curvature` the step never slides along a direction that has no slope."""
        downhill = times(-1.0, self.gradient)
        shift, factor = 0.0, self.factor
        if factor is None:
            shift, factor = self._least_shift(radius, follow_curvature)
        step = factor.solve(downhill)
        if norm(step) <= radius:
            if shift and follow_curvature and self.curves_down():
                return Proposal(self._hard_case(step, factor, radius), True, False)
            return Proposal(step, False, not shift)
        # Newton's iteration on 1/|p| = 1/radius, which climbs to the shift from below.
        for _ in range(40):
            length = norm(step)
            fit = _EXACT_FIT if follow_curvature else _LOOSE_FIT if shift else _DAMPED_NEWTON
            if not fit * radius < length < math.inf:
                break
            rate = norm(factor.forward(normalised(step)))
            shift += (length / radius - 1) / rate / rate
            if (shifted := self.envelope.cholesky(shift, margin=0.0)) is None:
                break
            factor = shifted
            step = factor.solve(downhill)
        if not 0 < norm(step) < math.inf:
            step = downhill
        return Proposal(times(radius, normalised(step)), True, False)

    def curves_down(self) -> bool:
        return self.factor is None and self.least_eigenvalue < -1e-12 * self._size

    @cached_property
    def _size(self) -> float:
        return self.envelope.largest_entry()

    @cached_property
    def _rough_shift(self) -> float:
        """The least that makes the Hessian definite, or a little more: by bisection, when large."""
        if len(self.hessian) <= _MOST_FOR_EIGENVALUES:
            return max(0.0, -self.least_eigenvalue)
        low, high = 1e-14 * self._size, len(self.hessian) * self._size
        if not 0 < low < high < math.inf or self.envelope.cholesky(low):
            return 0.0
        while high > 1.5 * low:
            middle = math.sqrt(low) * math.sqrt(high)
            low, high = (low, middle) if self.envelope.cholesky(middle) else (middle, high)
        return high

    def _least_shift(self, radius: float, exactly: bool) -> tuple[float, Cholesky]:
        """Or about twice it, which keeps the step from running along negative curvature."""
        shift = max(0.0, -self.least_eigenvalue) if exactly else 2 * self._rough_shift
        diagonal = min(abs(row[i]) for i, row in enumerate(self.hessian))
        extra = max(1e-13 * (shift + diagonal), 1e-14 * norm(self.gradient) / radius, 1e-300)
        while shift + extra < 1e300:
            if found := self.envelope.cholesky(shift + extra):
                return shift + extra, found
            extra = max(100 * extra, 1e-24 * self._size)
        raise Halt("diverged", "the second derivatives overflowed")

    def _hard_case(self, step: Vector, factor: Cholesky, radius: float) -> Vector:
        """The gradient has no part along the lowest eigenvector, so fill the radius with it."""
        vector = tuple(math.sqrt(k + 2) for k in range(len(step)))
        for _ in range(3):
            solved = factor.solve(vector)
            if not 0 < norm(solved) < math.inf:
                return step
            vector = normalised(solved)
        part, length = dot(step, vector), norm(step)
        root = math.sqrt(part * part + (radius - length) * (radius + length))
        return min((along(step, t - part, vector) for t in (root, -root)), key=self.change)


class BoundedModel:
    """The model at a point, in the variables that no bound holds."""

    def __init__(self, box: Box, x: Vector, gradient: Vector, hessian: Matrix, free: list[int]):
        self._box, self._x, self._free = box, x, free
        self._gradient, self._hessian = gradient, hessian
        self._models: dict[tuple[int, ...], Model] = {}
        self.whole = self._model(free)

    def _model(self, free: list[int]) -> Model:
        key = tuple(free)
        if key not in self._models:
            gradient = tuple([self._gradient[i] for i in free])
            self._models[key] = Model(gradient, submatrix(self._hessian, free))
        return self._models[key]

    def propose(self, radius: float, follow_curvature: bool) -> tuple[Vector, float, Proposal]:
        """A point to try, and the fall in value that the model expects there."""
        proposals = []

        def step_for(free: list[int]) -> Vector:
            proposals.append(self._model(free).minimise(radius, follow_curvature))
            return proposals[-1].step

        step = self._box.free_direction(self._x, self._free, step_for)
        assert step is not None
        point = self._box.move(self._x, 1.0, step)
        taken = tuple([point[i] - self._x[i] for i in self._free])
        return point, -self.whole.change(taken), proposals[-1]
