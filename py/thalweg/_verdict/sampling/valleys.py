"""Keeping to the floor of a curved valley, crease or domain edge, which straight probes miss."""

import math
from collections.abc import Sequence
from itertools import islice

from ..._numerics.golden_section import lowest_between
from ..._numerics.vectors import Vector, along, axis, minus, times
from ..._problem.objective import Objective
from .neighbourhood import LowerPoint, Neighbourhood, Settle
from .newton import newton_strides
from .ridges import crosses_a_ridge

# How many times as far across a valley a search may go as it went along.
_REACH = 4.0
_SETTLING_STEPS = 12
_EIGHTHS = tuple(k / 8 for k in range(1, 8))
_MOST_SETTLED_BY_VALUES = 4


class Valley:
    def __init__(
        self,
        nearby: Neighbourhood,
        curved: Sequence[tuple[Vector, float]],
        across: Sequence[Vector],
    ) -> None:
        """`curved` are conjugate directions with their curvatures; `across` have none to trust."""
        self._nearby, self._objective = nearby, nearby.objective
        self._curved = curved
        self._across = across

    def settle(self, point: Vector, radius: float) -> tuple[Vector, float]:
        value = self._objective.value(point)
        if self._nearby.smooth and abs(value - self._nearby.value) <= self._nearby.noise:
            return point, value
        for direction in self._across:
            point, value = lowest_across(self._objective, point, value, direction, _REACH * radius)
            point, value = self._newton(point, value)
        return (point, value) if self._across else self._newton(point, value)

    def holds(self, direction: Vector, lower: LowerPoint) -> bool:
        """Whether a scan that settled on `lower` stayed in this valley."""
        nearby, objective = self._nearby, self._objective
        if not lower.beyond_level_ground:
            return True
        probe = nearby.at(lower.radius, direction)
        height = objective.value(probe)
        legs = (
            ((nearby.x, probe), (nearby.value, height)),
            ((lower.x, probe), (lower.value, height)),
        )
        return not any(crosses_a_ridge(objective, *leg, nearby.noise, _EIGHTHS) for leg in legs)

    def _newton(self, point: Vector, value: float) -> tuple[Vector, float]:
        for _ in range(6 if self._curved and value < math.inf else 0):
            gradient, target = self._objective.gradient(point), point
            for direction, bend in self._curved:
                slope = sum(g * d for g, d in zip(gradient, direction, strict=True) if d)
                target = along(target, -slope / bend, direction)
            if not math.hypot(*target) < math.inf:
                break
            target = self._objective.box.clip(target)
            if not (found := self._objective.value(target)) < value:
                break
            point, value = target, found
        return point, value


def lowest_across(
    objective: Objective, point: Vector, value: float, direction: Vector, reach: float
) -> tuple[Vector, float]:
    def f(t: float) -> float:
        return objective.value(objective.box.move(point, t, direction))

    samples = {0.0: value} | {t: f(t) for t in (-reach, -reach / 2, reach / 2, reach)}
    best = min(samples, key=samples.__getitem__)
    if samples[best] == max(samples.values()):
        return point, value
    # At a cusp or an edge the last digit still matters, and few variables can afford it anyway.
    smooth = objective.smooth and len(point) > 4 and max(samples.values()) < math.inf
    grain = min(math.ulp(c) / abs(d) for c, d in zip(point, direction, strict=True) if d)
    tol = max(grain / 2, reach * (1e-7 if smooth else 1e-15))
    low, high = max(best - reach / 2, -reach), min(best + reach / 2, reach)
    best, value = lowest_between(f, low, high, best, samples[best], tol)
    return objective.box.move(point, best, direction), value


def settle_holding(
    objective: Objective, held: int, point: Vector, value: float, reaches: Vector, smooth: bool
) -> tuple[Vector, float]:
    """Settles every variable but one, which says how far along the valley the point is."""
    if value < math.inf and (smooth or not objective.formula):
        for stride in islice(
            newton_strides(objective, point, value, max(reaches), held), _SETTLING_STEPS
        ):
            point, value = stride.x, stride.value
    if not smooth and len(point) <= _MOST_SETTLED_BY_VALUES:
        for i in set(range(len(point))) - {held}:
            point, value = lowest_across(
                objective, point, value, axis(len(point), i), _REACH * reaches[i]
            )
    return point, value


def settle_beside(objective: Objective, held: int) -> Settle:
    def settle(point: Vector, radius: float) -> tuple[Vector, float]:
        reaches = times(radius, objective.scales(point))
        return settle_holding(
            objective, held, point, objective.value(point), reaches, objective.smooth
        )

    return settle


def follow_valley(
    objective: Objective, origin: Vector, x: Vector, value: float, settle: Settle, patience: int
) -> tuple[Vector, float]:
    """Lengthens the step while it pays, and shortens it when it does not, `patience` times."""
    step = minus(x, origin)
    for _ in range(100):
        radius = max(abs(s) / scale for s, scale in zip(step, objective.scales(x), strict=True))
        if radius < 1e-10 or math.hypot(*x) > 1e100:
            break
        point, found = settle(objective.box.move(x, 1.0, step), radius)
        if found < value:
            step, x, value = times(2.5, minus(point, x)), point, found
        else:
            step, patience = times(-0.4 if patience > 3 else 0.2, step), patience - 1
            if not patience:
                break
    return x, value
