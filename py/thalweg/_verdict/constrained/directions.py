"""Where to probe: the cone of directions that the active constraints leave in doubt."""

import math
from collections.abc import Iterator
from random import Random

from ..._numerics.quadratic_programme import solve_programme
from ..._numerics.vectors import Vector, along, axis, dot, norm, product, times
from .kinks import all_sides
from .local_model import LocalModel

# A multiplier holds its row firmly if it is this share of the slope, and of the curvature.
_FIRM = 1e-7
# What is left of a direction, once the cone has had its say, is rounding below this length.
_NOTHING_LEFT = 1e-6
# Rows that leave no way in between them are broken at this price.
_PRICE = 1e3
_MOST_SINGLE, _MIXTURES, _TURNS = 12, 16, 8
# With more variables, each probe is dear, and fewer are taken.
_MANY_VARIABLES = 30


class CriticalCone:
    """The `held` rows must stay as they are, and the `weak` ones may only be left inwards."""

    def __init__(self, model: LocalModel) -> None:
        self._model, self._size = model, len(model.x)
        self._random = Random(self._size)
        rows, sides, count = model.touching, model.region.box.sides, len(model.active)
        held = {k for k, row in enumerate(rows) if row.least < 0}
        held |= {k for k in range(count, len(rows)) if len(set(sides[rows[k].at[0]])) == 1}
        for k in model.balance.active if model.is_balanced else ():
            across = model.curvature_along(rows[k].at, rows[k].normal)
            if model.balance.multipliers[k] > _FIRM * max(1.0, across):
                held.add(k)
        self.held = [rows[k]._replace(least=-math.inf) for k in sorted(held)]
        self.weak = [row for k, row in enumerate(rows) if k not in held and row.at]
        self.pinned = [i for k, i in enumerate(model.active) if k in held]
        self._thinning = 1 if self._size <= _MANY_VARIABLES else 4

    def doubtful(self, loose: list[Vector]) -> Iterator[Vector]:
        """Within the cone, and among `loose`, along which the Lagrangian is not known to rise."""
        for direction in self._spread(loose, loose):
            if found := self._most_concave(direction):
                yield found

    def all_round(self, loose: list[Vector]) -> Iterator[Vector]:
        """For a point at which the derivatives cannot be believed."""
        model = self._model
        steepest = [model.balance.step, all_sides(model).balance.step[: self._size]]
        axes = [axis(self._size, j) for j in range(self._size)]
        singles = loose[: _MOST_SINGLE // self._thinning] + axes
        return map(unit, filter(any, [*steepest, *self._spread(singles, axes)]))

    def _spread(self, singles: list[Vector], basis: list[Vector]) -> list[Vector]:
        count = _MIXTURES // self._thinning if len(basis) > 1 else 0
        mixtures = [self._mixture(basis) for _ in range(count)]
        chosen = singles[: 2 * _MOST_SINGLE // self._thinning]
        found = [times(way, direction) for direction in chosen for way in (1.0, -1.0)]
        if self.weak:
            rows = [row._replace(offset=-1.0, most=_PRICE) for row in self.weak]
            inward = solve_programme((0.0,) * self._size, self.held + rows).step
            if norm(inward) > _NOTHING_LEFT:
                mixtures[::2] = [along(unit(inward), 0.7, mixed) for mixed in mixtures[::2]]
                found.append(unit(inward))
        return found + mixtures

    def _mixture(self, basis: list[Vector]) -> Vector:
        mixed = (0.0,) * self._size
        for direction in basis:
            mixed = along(mixed, self._random.random() - 0.5, direction)
        return unit(mixed)

    def _most_concave(self, direction: Vector) -> Vector | None:
        """The nearest direction in the cone, turned within it in search of negative curvature."""
        if not self.weak:
            return unit(direction)
        hessian = self._model.hessian
        size, nearest = max(map(norm, hessian)), None
        for _ in range(_TURNS // self._thinning if size else 1):
            step = solve_programme(times(-1.0, direction), self.held + self.weak).step
            if norm(step) < _NOTHING_LEFT:
                break
            turned = unit(step)
            pull = product(hessian, turned)
            if dot(turned, pull) < -_FIRM * size:
                return turned
            nearest, direction = nearest or turned, along(turned, -0.5 / (size or 1.0), pull)
        return nearest


def unit(direction: Vector) -> Vector:
    largest = max(map(abs, direction))
    return tuple([c / largest for c in direction])
