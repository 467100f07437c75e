"""Telling a minimum from a valley that falls for ever, by less than rounding can show.

The floor of a valley is followed by holding one variable and minimising over the others. Around a
minimum it rises both ways, and along a curve of minima it stays level or ends at a wall. Only far
along an endless valley is it level ahead, while behind it rises by degrees.
"""

import math
from collections.abc import Sequence

from ..._numerics.vectors import Vector, along, minus, replaced
from ..._problem.objective import Levelling
from .neighbourhood import Bottom, LowerPoint, Neighbourhood
from .unbounded import is_far_out
from .valleys import settle_holding

_MOST_VARIABLES_HELD = 3
# A variable takes part in a direction if it has this share of the largest move, each in its scale.
_LEAST_PART = 0.05
# The held variable is multiplied or divided by ratios between these.
_FINEST_RATIO, _WIDEST_RATIO = 1.02, 4.0
# A floor that is still level after the held variable has grown by this has no wall ahead.
_LEVEL_AHEAD = 1.1
_MOST_STEPS = 60
# Minimising across a valley stops a few roundings above its floor.
_SETTLING_ERROR = 4.0
# Over the finest step a wall multiplies the rise by far more than this; a slow fall, by less.
_WALL = 10.0


def follow_floors(
    nearby: Neighbourhood, directions: Sequence[Vector]
) -> LowerPoint | Bottom | None:
    """Along the flattest `directions`. Raises `Levelling` in an endless valley."""
    objective, x = nearby.objective, nearby.x
    origins = [min(u, abs(c)) or u for u, c in zip(objective.units, objective.start, strict=True)]
    grown = [
        i
        for i, c in enumerate(x)
        if abs(c) > 2 * origins[i]
        and any(abs(d[i]) > _LEAST_PART * nearby.scales[i] for d in directions)
    ]
    grown.sort(key=lambda i: abs(x[i]) / origins[i], reverse=True)
    for held in grown[:_MOST_VARIABLES_HELD] if len(x) > 1 else ():
        tangent = max(directions, key=lambda d: abs(d[held]))
        ahead = _Floor(nearby, held, tangent)
        if not ahead.is_level_ahead():
            continue
        if lower := ahead.lowest():
            return lower
        behind = _Floor(nearby, held, tangent)
        fades = behind.rises_gradually_behind(origins[held])
        if lower := behind.lowest():
            return lower
        if fades and math.isinf(objective.box.sides[held][x[held] > 0]):
            raise Levelling
        if fades:
            return "plateau"
    return None


class _Floor:
    def __init__(self, nearby: Neighbourhood, held: int, tangent: Vector) -> None:
        self._nearby, self._held = nearby, held
        self._x, self._value = nearby.x, nearby.value
        self._before = along(nearby.x, 1e-4 * nearby.x[held] / tangent[held], tangent)
        self._margin = _SETTLING_ERROR * nearby.noise

    def lowest(self) -> LowerPoint | None:
        nearby = self._nearby
        if self._value < nearby.value and nearby.differs(self._x, self._value):
            return LowerPoint(self._x, self._value, 1.0)
        return None

    def is_level_ahead(self) -> bool:
        """Or falling, in which case it goes on for as long as it falls."""
        nearby, ratio = self._nearby, _FINEST_RATIO
        for _ in range(_MOST_STEPS):
            point, value = self._step(ratio)
            if point[self._held] == self._x[self._held]:
                break
            fell = value < self._value and nearby.differs(point, value)
            if not fell and self.lowest():
                break
            if self._has_risen(point, value):
                return False
            self._move(point, value)
            grown = point[self._held] / nearby.x[self._held] > _LEVEL_AHEAD
            if grown and (not fell or is_far_out(nearby.objective, point)):
                break
            ratio = min(ratio**4, 2.0)
        return self._x is not nearby.x

    def rises_gradually_behind(self, origin: float) -> bool:
        ratio = _LEVEL_AHEAD
        for _ in range(_MOST_STEPS):
            point, value = self._step(1 / ratio)
            if not origin < abs(point[self._held]) < abs(self._x[self._held]):
                break
            if not self._has_risen(point, value):
                self._move(point, value)
                ratio = min(ratio**1.5, _WIDEST_RATIO)
            elif ratio > _FINEST_RATIO:
                ratio = max(ratio**0.4, _FINEST_RATIO)
            else:
                return value - self._nearby.value < _WALL * self._margin
        return False

    def _has_risen(self, point: Vector, value: float) -> bool:
        rise = value - self._nearby.value
        if self._margin < rise < math.inf:
            noise = self._nearby.objective.noise(point, value)
            return rise > _SETTLING_ERROR * noise or noise == math.inf
        return rise > self._margin

    def _move(self, point: Vector, value: float) -> None:
        self._before, self._x, self._value = self._x, point, value

    def _step(self, ratio: float) -> tuple[Vector, float]:
        """Guesses that the other variables go on in a straight line, or as powers of the held."""
        objective, held, x, before = self._nearby.objective, self._held, self._x, self._before
        target = ratio * x[held]
        straight = along(x, (target - x[held]) / (x[held] - before[held]), minus(x, before))
        power = math.log(ratio) / math.log(x[held] / before[held])
        curved = tuple(
            c * math.exp(min(power * math.log(c / b), 50.0)) if b and 0 < c / b < math.inf else s
            for c, b, s in zip(x, before, straight, strict=True)
        )
        guesses = [
            objective.box.clip(replaced(guess, held, target)) for guess in (straight, curved)
        ]
        value, point = min((objective.value(guess), guess) for guess in guesses)
        if abs(value - self._nearby.value) <= self._nearby.noise:
            return point, value
        return settle_holding(
            objective, held, point, value, math.dist(x, point), self._nearby.smooth
        )
