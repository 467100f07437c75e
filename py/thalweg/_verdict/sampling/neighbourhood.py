"""The neighbourhood of a point, probed by values with rounding taken into account."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from ..._numerics.intervals import ENTIRE, Interval
from ..._numerics.vectors import Vector, along, normalised
from ..._problem.objective import Objective

Settle = Callable[[Vector, float], tuple[Vector, float]]
"""Takes a point, and how far it may look, to the lowest point across a valley."""

Bottom = Literal["bowl", "rough", "valley", "edge", "plateau", "open-edge", "unclear"]
"""Where nothing lower was found. The first four are minima: smooth and curved; pointed or very
flat; one of many at the same height; on the edge of the domain. At an open edge the function
falls towards a value that it does not take."""

LEVEL_STRETCH = 1e-2
"""Ground that is level over this radius is more than the rounded bottom of a bowl."""
ABRUPT = 1e9
"""A change of so many roundings between one radius and the next is a jump or a wall."""
NEAR = 1e-4
"""Within this radius, anything lower counts, even behind a rise."""
RADII = (1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, NEAR, *(NEAR * 3.0**k for k in range(1, 17)))


class LowerPoint(NamedTuple):
    x: Vector
    value: float
    radius: float
    settle: Settle | None = None
    beyond_level_ground: bool = False


class Rise(NamedTuple):
    """What a scan along one direction saw, when it saw nothing lower."""

    steepness: float
    """The first rise that rounding cannot explain, over its radius; 0 if there was none."""
    level_to: float
    wall: Vector | None
    """The point of that rise, if the function has no finite value there."""


class Neighbourhood:
    """Directions are scaled so that a radius of 1 moves some variable by its whole scale."""

    def __init__(self, objective: Objective, x: Vector, value: float) -> None:
        self.objective = objective
        self.x, self.value = x, value
        self.scales = objective.scales(x)
        self.noise = objective.noise(x, value)
        self.smooth = objective.smooth
        """Within NEAR there is no kink or jump."""
        self.least = -math.inf
        """What no value within NEAR is below, by interval arithmetic."""
        if objective.formula:
            enclosure = objective.enclose(self.box(NEAR))
            self.smooth = enclosure.smooth
            self.least = (enclosure.value or ENTIRE)[0]
            if enclosure.defined:
                self.least = max(self.least, -sys.float_info.max)

    def box(self, radius: float) -> list[Interval]:
        places = zip(self.x, self.scales, self.objective.box.sides, strict=True)
        return [
            (max(c - radius * s, low), min(c + radius * s, high)) for c, s, (low, high) in places
        ]

    def unit(self, direction: Sequence[float]) -> Vector:
        largest = max(abs(d) / scale for d, scale in zip(direction, self.scales, strict=True))
        if not largest:
            return self.unit(normalised(direction))
        return tuple([d / largest for d in direction])

    def at(self, radius: float, direction: Vector) -> Vector:
        return self.objective.box.move(self.x, radius, direction)

    def rise(self, radius: float, direction: Vector) -> float:
        return self.objective.value(self.at(radius, direction)) - self.value

    def differs(self, point: Vector, value: float) -> bool:
        change = abs(value - self.value)
        return change > self.noise and (
            value == math.inf or change > self.objective.noise(point, value)
        )

    def scan(
        self, direction: Vector, radii: Iterable[float], settle: Settle | None = None
    ) -> LowerPoint | Rise | None:
        """Probes outwards, and past NEAR only while level. None if a bound blocks the way."""
        steepness = level_to = 0.0
        wall, last = None, self.x
        for radius in radii:
            if steepness and radius > NEAR:
                break
            point = self.at(radius, direction)
            if point == last:
                continue
            last = point
            point, value = settle(point, radius) if settle else (point, self.objective.value(point))
            if value < self.value and self.differs(point, value):
                noise = max(self.noise, self.objective.noise(point, value))
                abrupt = not settle and self.value - value > ABRUPT * noise
                beyond = bool(level_to and not steepness) and (abrupt or radius > LEVEL_STRETCH)
                return LowerPoint(point, value, radius, settle, beyond)
            if steepness:
                continue
            if self.differs(point, value):
                steepness = (value - self.value) / radius
                wall = point if value == math.inf else None
            else:
                level_to = radius
        return None if last is self.x else Rise(steepness, level_to, wall)

    def mixtures(self, directions: Sequence[Vector], count: int) -> Iterator[Vector]:
        """Seeded random combinations, to catch what lies between the directions."""
        for weights in _weights(len(directions), count):
            mixed: Vector = (0.0,) * len(self.x)
            for weight, direction in zip(weights, directions, strict=True):
                mixed = along(mixed, weight, direction)
            if any(mixed):
                yield self.unit(mixed)


@lru_cache(maxsize=16)
def _weights(size: int, count: int) -> list[list[float]]:
    from random import Random

    draw = Random(size).random
    return [[draw() - 0.5 for _ in range(size)] for _ in range(count)]
