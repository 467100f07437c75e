"""Newton's method while it works, BFGS at kinks, and a survey whenever both have finished."""

import math
from collections.abc import Generator, Iterator
from contextlib import suppress
from typing import TypeVar

from .._objective import Bottomless, Objective
from .._vectors import Vector, axis, minus, norm
from .newton import newton_strides
from .secant import secant_strides
from .site import Ground, Lead
from .stride import Stride, Way, slide
from .survey import survey
from .valleys import follow_valley, lowest_across

Outcome = TypeVar("Outcome")

_LEVEL_STRETCH = 1e-2
_PRECISION = 1e-12


class Descent:
    """Raises `Bottomless` or `Levelling` when there is no end to it."""

    def __init__(self, objective: Objective, x: Vector, value: float, radius: float) -> None:
        """`radius` bounds the first steps, as a share of the variables' scale."""
        self.objective = objective
        self.x, self.value = x, value
        self.ground: Ground | None = None
        """Set when the bottom is reached."""
        self._radius = radius

    def strides(self) -> Iterator[Stride]:
        objective = self.objective
        while True:
            reach = self._radius * min(objective.scales(self.x))
            finished = yield from self._track(newton_strides(objective, self.x, self.value, reach))
            if not finished and not objective.smooth:
                for stride in secant_strides(objective, self.x, self.value, reach):
                    yield self._take(stride)
            found = survey(objective, self.x, self.value)
            if isinstance(found, Lead):
                yield self._take(self._follow(found))
                continue
            if found != "bowl":
                if self.has_fallen_away():
                    raise Bottomless("the value keeps improving without limit")
                if found != "plateau" and (sharper := self._sharpened()):
                    yield self._take(sharper)
            self.ground = found
            return

    def has_fallen_away(self) -> bool:
        """So far out and so far down that only rounding can have ended the fall."""
        start = self.objective.start
        first = self.objective.peek(start)
        far = norm(self.x) > 1e15 * max(1.0, norm(start))
        return far and self.value < first - 1e9 * (1 + abs(first))

    def _take(self, stride: Stride) -> Stride:
        self.x, self.value = stride.x, stride.value
        return stride

    def _track(self, strides: Generator[Stride, None, Outcome]) -> Generator[Stride, None, Outcome]:
        while True:
            try:
                yield self._take(next(strides))
            except StopIteration as end:
                outcome: Outcome = end.value
                return outcome

    def _follow(self, lead: Lead) -> Stride:
        objective, x = self.objective, self.x
        way: Way = "cross" if lead.radius > _LEVEL_STRETCH else "escape"
        if lead.settle:
            return Stride(way, *follow_valley(objective, x, lead.x, lead.value, lead.settle))
        try:
            return Stride(way, *slide(objective, x, lead.x, lead.value, _PRECISION))
        except Bottomless:
            # From a saddle or a peak, the opposite way may lead to a true minimum.
            for length in (1.0, 30.0, 1e3, 3e4):
                opposite = objective.box.move(x, length, minus(x, lead.x))
                found = objective.value(opposite)
                if found < self.value - objective.noise(x, self.value):
                    with suppress(Bottomless):
                        return Stride(way, *slide(objective, x, opposite, found, _PRECISION))
                    break
            raise

    def _sharpened(self) -> Stride | None:
        """At a cusp or an edge the last digits of the point still show in the value."""
        objective, x, value = self.objective, self.x, self.value
        scales = objective.scales(x)
        rounded = objective.box.clip(
            tuple(
                round(c, 8 - math.floor(math.log10(scale))) + 0.0
                for c, scale in zip(x, scales, strict=True)
            )
        )
        if rounded != x and (found := objective.value(rounded)) <= value:
            x, value = rounded, found
        for i in range(len(x)) if len(x) <= 20 else ():
            x, value = lowest_across(objective, x, value, axis(len(x), i, scales[i]), 1e-9)
        return Stride("sharpen", x, value) if x != self.x else None
