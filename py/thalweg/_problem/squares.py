"""A function that is a sum of squares, and what its structure offers to methods and the check."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol, cast

from .._numerics.box import Box
from .._numerics.qr import Columns, Triangle, inner, triangulate
from .._numerics.vectors import Matrix, Vector, spread
from .function import Function
from .objective import Objective, Spent


class SumOfSquares(Function, Protocol):
    """The sum of the squared residuals, each the data less the model, over its uncertainty."""

    @property
    def variables(self) -> tuple[str, ...]: ...
    @property
    def count(self) -> int:
        """Of the residuals."""

    @property
    def linear(self) -> tuple[int, ...]:
        """Parameters that the model is linear in, all at once."""

    @property
    def rank(self) -> int:
        """Of the Jacobian at an ordinary point: less than full if parameters are redundant."""

    @property
    def variation(self) -> float:
        """The sum of squares of the data about their mean."""

    def is_exact(self, value: float) -> bool:
        """Whether this sum of squares is no more than the last digits of the data."""

    def jacobian(self, x: Vector) -> tuple[Columns, Sequence[float]]:
        """The model's derivatives, a column for each parameter, and the residuals."""

    def linear_system(self, x: Vector) -> tuple[Columns, Sequence[float]]:
        """A column for each linear parameter, and the residuals when those are all 0."""

    def bending(self, x: Vector) -> Matrix:
        """Half the Hessian less J'J: the part that Gauss-Newton leaves out."""


class Linearised(NamedTuple):
    """The model's tangent at a point, in the parameters that no bound holds."""

    free: list[int]
    triangle: Triangle
    gradient: Vector

    @property
    def reach(self) -> float:
        """How far the full Gauss-Newton step would move the fitted values."""
        return math.hypot(*self.triangle.right)

    @property
    def offset(self) -> float:
        """That as a share of the residuals' length: the relative offset of Bates and Watts."""
        return self.reach and self.reach / math.hypot(self.reach, self.triangle.rest)

    def step(self, part: Sequence[float] | None = None) -> Vector:
        """In all the parameters, from one in those that are free. By default, Gauss-Newton's."""
        return spread(part or self.triangle.solve(), self.free, len(self.gradient))


def squares_of(objective: Objective) -> SumOfSquares:
    return cast(SumOfSquares, objective.function)


def linearise(objective: Objective, x: Vector, first: Sequence[int] = ()) -> Linearised:
    """Counts as one gradient. The parameters `first` come first among the free ones."""
    if objective.evaluations >= objective.limit:
        raise Spent
    objective.njev += 1
    box = objective.box
    columns, residuals = squares_of(objective).jacobian(x)
    gradient = tuple([-2 * inner(column, residuals) for column in columns])
    free = sorted(box.free(x, gradient), key=lambda i: i not in first)
    triangle = triangulate([columns[i] for i in free], residuals)
    return Linearised(free, triangle, gradient)


def within_bounds(tangent: Linearised, box: Box, x: Vector) -> Linearised:
    """Without the parameters on a bound that the Gauss-Newton step would push outside."""
    while not box.is_open:
        step = tangent.step()
        kept = [k for k, i in enumerate(tangent.free) if not box.blocks(x, i, step[i])]
        if len(kept) in (0, len(tangent.free)):
            break
        whole = tangent.triangle
        part = triangulate([whole.columns[k] for k in kept], whole.right)
        part = part._replace(rest=math.hypot(part.rest, whole.rest))
        tangent = Linearised([tangent.free[k] for k in kept], part, tangent.gradient)
    return tangent


def project(objective: Objective, x: Vector) -> tuple[Vector, float]:
    """x with its linear parameters at their best, and the value there. It counts as one value."""
    squares, box = squares_of(objective), objective.box
    if not squares.linear:
        return x, objective.value(x)
    if objective.evaluations >= objective.limit:
        raise Spent
    objective.nfev += 1
    columns, right = squares.linear_system(x)
    if not math.isfinite(sum(map(sum, columns)) + sum(right)):
        return x, math.inf
    point, loose = list(x), dict(zip(squares.linear, columns, strict=True))
    while True:
        triangle = triangulate(list(loose.values()), right)
        for i, value in zip(loose, triangle.solve(), strict=True):
            point[i] = value
        inside = box.clip(tuple(point))
        if not math.isfinite(sum(inside)):
            return x, math.inf
        held = next((i for i in loose if inside[i] != point[i]), None)
        if held is None:
            return inside, triangle.rest * triangle.rest
        point[held] = bound = inside[held]
        right = [r - bound * entry for r, entry in zip(right, loose.pop(held), strict=True)]
