"""Looking all round a point for a lower one.

Derivatives only suggest where to look. Every conclusion is drawn from values.
"""

import math
from collections.abc import Sequence

from .._matrices import conjugate_directions
from .._objective import Objective
from .._vectors import Matrix, Vector, along, axis, dot, is_finite, spread, times
from .impostors import is_at_range_limit, is_lost_in_rounding, is_plateau, refuse_a_pole
from .kinks import down_a_kink
from .site import NEAR, RADII, Ground, Lead, Sighting, Site
from .valleys import Valley

_VALLEY_RADII = (1e-8, 1e-6, NEAR, 2e-3, 3e-2, 0.5, 8.0)
_MOST_VALLEYS = 12


def survey(objective: Objective, x: Vector, value: float) -> Lead | Ground:
    site = Site(objective, x, value)
    gradient, hessian = objective.gradient(x), objective.hessian(x)
    axes = [axis(len(x), i, scale) for i, scale in enumerate(site.scales)]
    movable = [i for i, (low, high) in enumerate(objective.box.sides) if low < high]
    held = [i for i in movable if _is_held(site, i, gradient, hessian)]
    free = [i for i in movable if i not in held]
    smooth = [i for i in free if math.isfinite(gradient[i] + hessian[i][i])]
    smooth = [i for i in smooth if is_finite([hessian[i][j] for j in smooth])]
    scales = site.scales
    curved, rest = conjugate_directions(
        [[hessian[i][j] * scales[i] * scales[j] for j in smooth] for i in smooth]
    )

    def direction_of(part: Vector) -> Vector:
        return site.unit(
            spread([c * scales[i] for c, i in zip(part, smooth, strict=True)], smooth, len(x))
        )

    firm, loose = [], [direction_of(part) for part in rest if 0 < math.hypot(*part) < math.inf]
    loose += [axes[i] for i in free if i not in smooth]
    for part, curvature in curved:
        direction, largest = direction_of(part), max(map(abs, part))
        bend = curvature / largest / largest
        if _curves_as_foretold(site, direction, gradient, bend):
            firm.append((direction, bend))
        else:
            loose.append(direction)
    if not loose and (objective.smooth or _rises_all_round(site, [axes[i] for i in movable])):
        return "bowl"
    extra = [] if objective.smooth else [direction for direction, _ in firm]
    directions = loose + [axes[i] for i in held] + extra
    # A large constant can hide a bowl from the values, but not from exact derivatives.
    exact_bowl = (
        objective.smooth
        and not rest
        and all(abs(gradient[i]) <= 1e-8 * scales[i] * hessian[i][i] for i in free)
    )
    return _survey_loose(site, directions, loose, firm, hessian, bool(firm) or exact_bowl)


def _is_held(site: Site, i: int, gradient: Vector, hessian: Matrix) -> bool:
    """Whether the variable is on a bound, from which the function climbs."""
    low, high = site.objective.box.sides[i]
    if site.x[i] not in (low, high):
        return False
    inward = axis(len(site.x), i, site.scales[i] if site.x[i] == low else -site.scales[i])
    steep = gradient[i] * inward[i] > 1e-7 * inward[i] * inward[i] * max(map(abs, hessian[i]))
    if steep and site.objective.value(site.at(1e-7, inward)) > site.value + site.noise:
        return True
    # The climb may begin too gently to see, as that of 1 + exp(-x) does from x = 50.
    seen = site.scan(inward, RADII)
    return isinstance(seen, Sighting) and seen.level_to > 1e-2 and 0 < seen.steepness < math.inf


def _curves_as_foretold(site: Site, direction: Vector, gradient: Vector, bend: float) -> bool:
    """Whether values rise both ways as the derivatives say, so that they can be believed."""
    if not 0 < bend < math.inf:
        return False
    least = math.sqrt(200 * site.noise / bend)
    slope = sum(g * d for g, d in zip(gradient, direction, strict=True) if d)
    for radius in sorted({max(least, r) for r in (1e-6, 1e-10, 1e-14)}, reverse=True):
        if radius > 1e-2:
            return False
        sides = [
            r for r in (radius, -radius) if site.at(r, direction) == along(site.x, r, direction)
        ]
        if sides and all(_rises_by(site, direction, r, r * (slope + r * bend / 2)) for r in sides):
            return True
    return False


def _rises_by(site: Site, direction: Vector, radius: float, expected: float) -> bool:
    rise = site.objective.value(site.at(radius, direction)) - site.value
    return rise > site.noise and expected / 2 <= rise <= 2 * expected


def _rises_all_round(site: Site, axes: Sequence[Vector]) -> bool:
    """A kink can hide a way down between directions in which all is well."""
    box, count = site.objective.box, 32 if site.objective.function.hessian else 4 * len(axes)
    directions = [site.scales, *site.mixtures(axes, min(count, 32))]
    inward = (
        tuple(-d if box.blocks(site.x, i, d) else d for i, d in enumerate(direction))
        for direction in directions
    )
    points = (site.at(1e-5, direction) for direction in inward)
    return all(site.objective.value(point) >= site.value - site.noise for point in points)


def _survey_loose(
    site: Site,
    directions: list[Vector],
    loose: list[Vector],
    firm: list[tuple[Vector, float]],
    hessian: Matrix,
    curved: bool,
) -> Lead | Ground:
    objective = site.objective
    seen: dict[Vector, Sighting] = {}
    distant: list[Lead] = []
    mixed = directions if not objective.smooth else loose
    between = list(site.mixtures(mixed, 24)) if len(mixed) > 1 else []
    for direction in _both_ways([*directions, *_diagonals(site, mixed), *between]):
        found = site.scan(direction, RADII)
        if isinstance(found, Lead):
            if found.radius <= NEAR:
                return found
            distant.append(found)
        elif found:
            seen[direction] = found
    if distant:
        return min(distant, key=lambda lead: lead.radius)
    settled = True
    if not objective.smooth and len(site.x) > 1:
        found_at_kink = down_a_kink(site)
        if isinstance(found_at_kink, Lead):
            return found_at_kink
        settled = found_at_kink

    def steepness(direction: Vector) -> float:
        return max((seen[d].steepness for d in _both_ways([direction]) if d in seen), default=0.0)

    by_steepness = sorted(loose, key=steepness, reverse=True)
    sightings = list(seen.values())
    gentlest = sorted((d for d in between if d in seen), key=lambda d: seen[d].steepness)[:2]
    for lead in [*by_steepness[::-1][:_MOST_VALLEYS], *gentlest] if len(site.x) > 1 else ():
        valley = Valley(objective, firm, _across(lead, by_steepness))
        for direction in _both_ways([lead]):
            found = site.scan(direction, _VALLEY_RADII, valley.settle)
            if isinstance(found, Lead):
                return found
            sightings += [found] if found else []
    refuse_a_pole(site, list(seen))
    if is_plateau(site, seen, sightings, curved, hessian):
        return "plateau"
    if not settled or is_lost_in_rounding(site, list(seen)):
        return "unclear"
    if any(sighting.undefined for sighting in seen.values()):
        return "unclear" if is_at_range_limit(site) else "edge"
    return "rough" if all(sighting.steepness for sighting in seen.values()) else "valley"


def _both_ways(directions: Sequence[Vector]) -> list[Vector]:
    return [way for direction in directions for way in (direction, times(-1.0, direction))]


def _diagonals(site: Site, directions: list[Vector]) -> list[Vector]:
    few = directions[:4]
    sums = [along(u, t, v) for i, u in enumerate(few) for v in few[:i] for t in (1.0, -1.0)]
    return [site.unit(direction) for direction in sums if any(direction)]


def _across(lead: Vector, by_steepness: list[Vector]) -> list[Vector]:
    """The steepest few directions, leaving out the one that is most like the lead."""
    closest = max(by_steepness, key=lambda d: abs(dot(d, lead)) / math.hypot(*d))
    return [direction for direction in by_steepness if direction is not closest][:3]
