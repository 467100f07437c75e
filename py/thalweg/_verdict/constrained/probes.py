"""Values near a point, within the feasible set, with rounding taken into account."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..._numerics.vectors import Vector, along, dot, is_finite, product, times
from .linearisation import scaled_length
from .local_model import LocalModel
from .restoration import land

NEAR = 1e-4
"""Within this many scales anything lower counts. Farther out, only across level ground."""
RADII = (1e-8, 1e-6, NEAR, 3e-3, 0.05, 0.4, 3.0, 30.0, 1e3)
# A probe that is brought back to within this share of its radius has seen nothing.
_TURNED_BACK = 0.02
# A curvature is tested where it should raise the value by this many roundings, if that is near.
_CLEAR_RISE, _FARTHEST_TEST = 200, 1e-2
# A slack has been run into when this share of it is left.
_USED_UP = 1e-6


class Probe(NamedTuple):
    x: Vector
    value: float
    radius: float


class Ray(NamedTuple):
    """What was seen along one direction, if nothing lower."""

    rise: Probe | None
    """The first."""
    level_to: float
    has_failed: bool
    """No probe could be brought to the feasible set."""


class Prober:
    """Directions are in scales, with 1 as their largest entry."""

    def __init__(self, model: LocalModel, pinned: Sequence[int] = ()) -> None:
        self.model, self._pinned = model, pinned
        self.firm: list[tuple[Vector, float]] = []
        """Directions with their curvatures, along which each probe settles before it is judged."""

    def at(self, direction: Vector, radius: float) -> Probe | None:
        model = self.model
        aim, reach = model.near.point(direction, radius), 3 * abs(radius) + 10 * RADII[0]
        found = land(model.objective, model.region, aim, model.units, self._pinned, reach)
        return found and Probe(*found, radius)

    def curves_as_foretold(self, direction: Vector, bend: float) -> bool:
        model = self.model
        radius = max(RADII[1], math.sqrt(2 * _CLEAR_RISE * model.noise / model.size / bend))
        for side in (radius, -radius):
            if radius > _FARTHEST_TEST or not (probe := self.at(direction, side)):
                return False
            offset = self.offset(probe.x)
            expected = model.size * dot(offset, product(model.hessian, offset)) / 2
            rise = probe.value - model.value
            if not expected / 2 - model.noise <= rise <= 2 * expected + model.noise:
                return False
        return True

    def scan(self, direction: Vector) -> Probe | Ray:
        model = self.model
        rise, level_to, has_failed, last = None, 0.0, True, model.x
        for radius in RADII:
            if radius > NEAR and (rise or not level_to):
                break
            if not (probe := self.at(direction, radius)):
                continue
            has_failed = False
            if scaled_length(probe.x, last, model.scales) < _TURNED_BACK * radius:
                continue
            probe = self._settled(probe)
            change, last = probe.value - model.value, probe.x
            if abs(change) <= model.noise or abs(change) <= self._noise_at(probe):
                level_to = level_to if rise else radius
            elif change < 0:
                return self._followed(probe, direction)
            else:
                rise = rise or probe
        return Ray(rise, level_to, has_failed)

    def meets_a_boundary(self, x: Vector) -> bool:
        """Whether x lies on a bound or an inequality's boundary on which the point does not."""
        model = self.model
        sides = zip(x, model.x, model.region.box.sides, strict=True)
        slacks = zip(model.region.slacks, model.near.values, strict=True)
        return any(c != before and c in side for c, before, side in sides) or any(
            i not in model.active and slack.value(x) <= _USED_UP * before
            for i, (slack, before) in enumerate(slacks)
        )

    def offset(self, x: Vector) -> Vector:
        model = self.model
        return tuple([(a - b) / s for a, b, s in zip(x, model.x, model.scales, strict=True)])

    def _noise_at(self, probe: Probe) -> float:
        if probe.value == math.inf:
            return 0.0
        return (1 + probe.radius) * self.model.noise + self.model.objective.noise(*probe[:2])

    def _settled(self, probe: Probe) -> Probe:
        """On the floor of a curved valley, by Newton's steps in the firm directions."""
        model, radius = self.model, probe.radius
        for _ in range(3 if self.firm and radius >= NEAR else 0):
            if not model.value + model.noise < probe.value < math.inf:
                break
            slope = list(model.objective.gradient(probe.x))
            for i, multiplier in model.multipliers.items():
                slack = model.region.slacks[i]
                for j, partial in zip(slack.at, slack.gradient(probe.x), strict=True):
                    slope[j] -= multiplier * partial
            scaled, offset = times(1 / model.size, model.scaled(slope)), self.offset(probe.x)
            for direction, bend in self.firm:
                offset = along(offset, -dot(direction, scaled) / bend, direction)
            if not is_finite(offset) or not radius / 4 < max(map(abs, offset)) < 4 * radius:
                break
            lower = self.at(times(1 / radius, offset), radius)
            if not lower or not lower.value < probe.value:
                break
            probe = lower
        return probe

    def _followed(self, best: Probe, direction: Vector) -> Probe:
        """As far along the direction as the value keeps falling, within one scale."""
        while 4 * best.radius <= 1 and (probe := self.at(direction, 4 * best.radius)):
            if not probe.value < best.value:
                break
            best = probe
        return best
