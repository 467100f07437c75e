"""Bounds on the variables."""

import math
from collections.abc import Callable, Sequence

from .vectors import EPSILON, Vector, along, spread


class Box:
    def __init__(self, bounds: Sequence[tuple[float, float]]) -> None:
        self.sides = tuple(bounds)
        self.is_open = all(side == (-math.inf, math.inf) for side in self.sides)

    def clip(self, x: Vector) -> Vector:
        if self.is_open:
            return x
        return tuple([min(max(c, low), high) for c, (low, high) in zip(x, self.sides, strict=True)])

    def move(self, x: Vector, t: float, direction: Vector) -> Vector:
        """The point x + t * direction, sliding along any bound that it meets."""
        point = along(x, t, direction)
        return point if self.is_open else self.clip(point)

    def blocks(self, x: Vector, i: int, change: float) -> bool:
        low, high = self.sides[i]
        return (change < 0 and x[i] <= low) or (change > 0 and x[i] >= high) or low == high

    def free(self, x: Vector, gradient: Vector) -> list[int]:
        """The variables that no bound holds against the pull of the gradient."""
        if self.is_open:
            return list(range(len(x)))
        return [i for i, partial in enumerate(gradient) if not self.blocks(x, i, -partial)]

    def project(self, x: Vector, gradient: Vector) -> Vector:
        """The gradient without the parts that only press against a bound."""
        if self.is_open:
            return gradient
        return tuple([0.0 if self.blocks(x, i, -g) else g for i, g in enumerate(gradient)])

    def free_direction(
        self, x: Vector, free: list[int], direction_for: Callable[[list[int]], Vector | None]
    ) -> Vector | None:
        """A direction in the free variables, found again without any that it pushes out."""
        while free:
            part = direction_for(free)
            if part is None:
                return None
            if self.is_open and len(free) == len(x):
                return part
            kept = [i for i, d in zip(free, part, strict=True) if not self.blocks(x, i, d)]
            if kept in (free, []):
                return spread(part, free, len(x))
            free = kept
        return None

    def span(self, x: Vector, direction: Vector) -> tuple[float, float]:
        """The range of t in which x + t * direction stays inside."""
        ends = self._crossings(x, direction)
        return max(end[0] for end in ends), min(end[1] for end in ends)

    def room(self, x: Vector, direction: Vector) -> float:
        """The t that lands on the first bound: a hair more, so that rounding cannot fall short."""
        return math.inf if self.is_open else self.span(x, direction)[1] * (1 + 4 * EPSILON)

    def sliding_reach(self, x: Vector, direction: Vector) -> float:
        """The t beyond which `move` changes nothing."""
        return max(end[1] for end in self._crossings(x, direction))

    def _crossings(self, x: Vector, direction: Vector) -> list[list[float]]:
        return [
            sorted(((low - c) / d, (high - c) / d))
            for c, d, (low, high) in zip(x, direction, self.sides, strict=True)
            if d
        ] or [[0.0, 0.0]]
