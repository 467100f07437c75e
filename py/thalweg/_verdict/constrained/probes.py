"""Looking all round a point, within the feasible set, for a lower one.

The second-order conditions say where to look. Every conclusion is drawn from values.
"""

import math
from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

from ..._numerics.matrices import conjugate_directions, largest_entry
from ..._numerics.quadratic_programme import solve_programme
from ..._numerics.tangent_space import TangentSpace
from ..._numerics.vectors import Vector, along, axis, dot, is_finite, norm, product, times
from ..._problem.objective import Bottomless
from ..sampling import Bottom
from .kinks import all_sides
from .linearisation import scaled_length
from .local_model import LocalModel
from .restoration import restore

# Within NEAR anything lower counts, even behind a rise. Farther out, only across level ground.
_NEAR = 1e-4
_RADII = (1e-8, 1e-6, _NEAR, 3e-3, 0.05, 0.4, 3.0, 30.0, 1e3)
# A multiplier holds its row firmly if it is this share of the slope, and of the curvature.
_FIRM = 1e-7
# The KKT conditions hold if no more than this share of the slope is left unbalanced.
_BALANCED = 1e-6
# A probe that is brought back to within this share of its radius has seen nothing.
_TURNED_BACK = 0.02
# The descent ends well within this many scales of a pole.
_POLE_WIDTH = 1e-10
_MOST_FIRM, _MOST_LOOSE, _MIXTURES = 3, 12, 16


class Probe(NamedTuple):
    x: Vector
    value: float
    radius: float


class _Ray(NamedTuple):
    """What was seen along one direction, if nothing lower."""

    first_rise: tuple[float, float] | None
    """Its radius and its height."""
    level_to: float
    failed: bool
    has_sloped: bool
    """It rose while still on its own line, which no other constraint had bent."""


def probe_around(model: LocalModel) -> Probe | Bottom:
    return _Survey(model).run()


class _Survey:
    def __init__(self, model: LocalModel) -> None:
        self.model, self.size = model, len(model.x)
        self._random = Random(self.size)
        balance, rows = model.balance, model.touching
        firmness = _FIRM * max(1.0, largest_entry(model.hessian))
        self.is_balanced = norm(balance.step) <= _BALANCED * max(1.0, largest_entry(model.hessian))
        sides = model.region.box.sides
        fixed = {k for k, row in enumerate(rows) if k >= len(model.active)}
        fixed = {k for k in fixed if sides[rows[k].at[0]][0] == sides[rows[k].at[0]][1]}
        held = fixed | {k for k, row in enumerate(rows) if row.least < 0}
        if self.is_balanced:
            held |= {k for k in balance.active if balance.multipliers[k] > firmness}
        self.held = [rows[k]._replace(least=-math.inf) for k in sorted(held)]
        self.weak = [row for k, row in enumerate(rows) if k not in held and row.at]
        self.pinned = [i for k, i in enumerate(model.active) if k in held]
        self.firm: list[tuple[Vector, float]] = []

    def run(self) -> Probe | Bottom:
        model = self.model
        space = TangentSpace(self.size, self.held)
        curved, rest = conjugate_directions(space.reduce(model.hessian))
        loose = [_unit(space.combine(part)) for part in rest if 0 < norm(part) < math.inf]
        for k, (part, curvature) in enumerate(curved):
            direction = space.combine(part)
            unit, bend = _unit(direction), curvature / max(map(abs, direction)) ** 2
            # They come in order of falling curvature, so the last are the doubtful ones.
            if self.is_balanced and (k < len(curved) - _MOST_FIRM or self._is_firm(unit, bend)):
                self.firm.append((unit, bend))
            else:
                loose.append(unit)
        rays: dict[Vector, _Ray] = {}
        # First where the second-order conditions leave doubt; then, unless they apply, all round.
        for by_theory in (True, False):
            if (self.is_balanced and loose) if by_theory else not self._is_regular():
                for direction in dict.fromkeys(self._directions(loose, by_theory)):
                    found = self._scan(direction, by_theory)
                    if isinstance(found, Probe):
                        return self._followed(found, direction)
                    rays.setdefault(direction, found)
        return self._bottom(rays, bool(loose))

    def _is_regular(self) -> bool:
        """Whether the KKT conditions hold, and the derivatives in them can be believed."""
        model = self.model
        has_slopes = all(model.near.lengths[i] for i in model.active)
        return self.is_balanced and has_slopes and not (model.kinked or model.is_degenerate)

    def _at(self, direction: Vector, radius: float, pinned: Sequence[int]) -> Vector | None:
        model = self.model
        aim = model.near.point(direction, radius)
        return restore(model.region, aim, model.units, pinned, 3 * radius + 1e-7)

    def _offset(self, x: Vector) -> Vector:
        model = self.model
        return tuple([(a - b) / s for a, b, s in zip(x, model.x, model.scales, strict=True)])

    def _is_firm(self, direction: Vector, bend: float) -> bool:
        """Whether values rise both ways as the curvature says."""
        model = self.model
        radius = max(1e-6, math.sqrt(400 * model.noise / model.size / bend))
        if radius > 1e-2:
            return False
        for side in (radius, -radius):
            if not (x := self._at(times(side / radius, direction), radius, self.pinned)):
                return False
            offset = self._offset(x)
            expected = model.size * dot(offset, product(model.hessian, offset)) / 2
            rise = model.objective.value(x) - model.value
            if not expected / 2 - model.noise <= rise <= 2 * expected + model.noise:
                return False
        return True

    def _directions(self, loose: list[Vector], by_theory: bool) -> Iterator[Vector]:
        model = self.model
        if not self.is_balanced:
            yield _unit(model.balance.step)
        if not by_theory and any(step := all_sides(model).balance.step[: self.size]):
            yield _unit(step)
        basis = loose if by_theory else [axis(self.size, j) for j in range(self.size)]
        mixtures = [self._mixture(basis) for _ in range(_MIXTURES if len(basis) > 1 else 0)]
        singles = [*loose[:_MOST_LOOSE], *([] if by_theory else basis[:_MOST_LOOSE])]
        candidates = [times(way, d) for d in singles for way in (1.0, -1.0)]
        if self.weak:
            rows = [row._replace(offset=-1.0, most=1e3) for row in self.weak]
            inward = solve_programme((0.0,) * self.size, self.held + rows).step
            if norm(inward) > _BALANCED:
                inward = _unit(inward)
                candidates += [inward, *[along(inward, 0.7, d) for d in mixtures[::2]]]
                mixtures = mixtures[1::2]
        for direction in candidates + mixtures:
            if not by_theory:
                yield _unit(direction)
            elif found := self._most_concave(direction):
                yield found

    def _mixture(self, basis: list[Vector]) -> Vector:
        mixed = (0.0,) * self.size
        for direction in basis:
            mixed = along(mixed, self._random.random() - 0.5, direction)
        return _unit(mixed)

    def _most_concave(self, direction: Vector) -> Vector | None:
        """The nearest direction that weakly active rows allow, turned towards less curvature."""
        if not self.weak:
            return _unit(direction)
        hessian = self.model.hessian
        size, found = max(map(norm, hessian)), None
        for _ in range(8 if size and self.size <= 30 else 1):
            step = solve_programme(times(-1.0, direction), self.held + self.weak).step
            if norm(step) < _BALANCED:
                break
            turned = _unit(step)
            pull = product(hessian, turned)
            if dot(turned, pull) < -_FIRM * size:
                return turned
            found, direction = found or turned, along(turned, -0.5 / (size or 1.0), pull)
        return found

    def _scan(self, direction: Vector, by_theory: bool) -> Probe | _Ray:
        model = self.model
        rise, level_to, failed, last, has_sloped = None, 0.0, True, model.x, False
        for radius in _RADII:
            if radius > _NEAR and (rise or not level_to):
                break
            if not (x := self._at(direction, radius, self.pinned if by_theory else ())):
                continue
            failed = False
            if scaled_length(x, last, model.scales) < _TURNED_BACK * radius:
                continue
            x, value = self._settled(x, radius) if by_theory else (x, model.objective.value(x))
            change, last = value - model.value, x
            if abs(change) <= model.noise or abs(change) <= self._noise_at(x, value):
                level_to = level_to if rise else radius
            elif change < 0:
                return Probe(x, value, radius)
            elif not rise:
                rise, has_sloped = (radius, change), self._is_unhindered(x)
        return _Ray(rise, level_to, failed, has_sloped)

    def _is_unhindered(self, x: Vector) -> bool:
        model = self.model
        sides = zip(x, model.x, model.region.box.sides, strict=True)
        others = [i for i in range(len(model.rows)) if i not in model.active]
        return all(c == before or c not in side for c, before, side in sides) and all(
            model.region.slacks[i].value(x) > _BALANCED * model.near.values[i] for i in others
        )

    def _noise_at(self, x: Vector, value: float) -> float:
        model = self.model
        growth = 1 + scaled_length(x, model.x, model.scales)
        return growth * model.noise + model.objective.noise(x, value) if value < math.inf else 0.0

    def _settled(self, x: Vector, radius: float) -> tuple[Vector, float]:
        """On the floor of a curved valley, by Newton's steps in the firm directions."""
        model = self.model
        value = model.objective.value(x)
        for _ in range(3 if self.firm and radius >= _NEAR else 0):
            if not model.value + model.noise < value < math.inf:
                break
            slope = list(model.objective.gradient(x))
            for i, multiplier in model.multipliers.items():
                slack = model.region.slacks[i]
                for j, partial in zip(slack.at, slack.gradient(x), strict=True):
                    slope[j] -= multiplier * partial
            scaled, offset = times(1 / model.size, model.scaled(tuple(slope))), self._offset(x)
            for direction, bend in self.firm:
                offset = along(offset, -dot(direction, scaled) / bend, direction)
            if not is_finite(offset) or not radius / 4 < max(map(abs, offset)) < 4 * radius:
                break
            lower = self._at(times(1 / radius, offset), radius, self.pinned)
            if not lower or not (found := model.objective.value(lower)) < value:
                break
            x, value = lower, found
        return x, value

    def _followed(self, best: Probe, direction: Vector) -> Probe:
        """As far along the direction as the value keeps falling, within one scale."""
        while (radius := 4 * best.radius) <= 1 and (x := self._at(direction, radius, ())):
            if not (value := self.model.objective.value(x)) < best.value:
                break
            best = Probe(x, value, radius)
        return best

    def _bottom(self, rays: dict[Vector, _Ray], has_loose: bool) -> Bottom:
        if rays and all(ray.failed for ray in rays.values()):
            return "unclear"
        self._refuse_a_pole(rays)
        if self._is_plateau(rays):
            return "plateau"
        if any(ray.first_rise and ray.first_rise[1] == math.inf for ray in rays.values()):
            return "edge"
        if any(ray.level_to > _NEAR and not ray.first_rise for ray in rays.values()):
            return "valley"
        return "rough" if has_loose or not self.is_balanced or self.model.is_degenerate else "bowl"

    def _refuse_a_pole(self, rays: dict[Vector, _Ray]) -> None:
        """Beside a pole the nearest rise is as high as a far one, and the slope is vast."""
        model = self.model
        if model.size * _POLE_WIDTH < _POLE_WIDTH**0.5 * abs(model.value):
            return
        own_noise = model.objective.noise(model.x, model.value)
        for direction in rays:
            points = [self._at(direction, radius, ()) for radius in (_RADII[0], _NEAR)]
            if points[0] and points[1] and scaled_length(points[0], model.x, model.scales) > 1e-9:
                near, far = (model.objective.value(x or ()) - model.value for x in points)
                is_steep = near < _POLE_WIDTH * model.size * dot(direction, model.gradient)
                if is_steep and 1e3 * own_noise < near <= far < 2 * near:
                    raise Bottomless("the value improves without limit towards a pole")

    def _is_plateau(self, rays: dict[Vector, _Ray]) -> bool:
        """Level ground that rounding has made, of a slope that goes on for ever."""
        model = self.model
        if not any(ray.level_to > 1e-2 for ray in rays.values()):
            return False
        trusts = [model.objective.trust, *[model.region.slacks[i].trust for i in model.active]]
        level = [d for d, ray in rays.items() if ray.level_to > 1 and not ray.first_rise]
        is_featureless = not self.firm and norm(model.gradient) * model.size <= model.noise
        if (level or is_featureless) and any(trust(model.x).saturated for trust in trusts):
            return True
        # A smooth function that is level for ever one way is level the other way too.
        behind = [rays.get(times(-1.0, direction)) for direction in level]
        return (
            self._is_regular() and not self.weak and any(ray and ray.has_sloped for ray in behind)
        )


def _unit(direction: Vector) -> Vector:
    largest = max(map(abs, direction))
    return tuple([c / largest for c in direction])
