"""Places with nothing lower in sight that are still no minimum: poles and plateaus."""

import math

from .._objective import Bottomless
from .._vectors import Matrix, Vector, dot, minus
from .site import NEAR, RADII, Sighting, Site


def refuse_a_pole(site: Site, directions: list[Vector]) -> None:
    """Towards a minimum the falls get smaller. Towards a pole, even a logarithm's, they do not."""
    sides = site.objective.box.sides
    for direction in directions[:16]:
        if any(d and c in side for c, d, side in zip(site.x, direction, sides, strict=True)):
            continue
        near, middle, far = (
            site.objective.value(site.at(r, direction)) for r in (1e-9, 1e-7, 1e-5)
        )
        if (
            middle - near
            >= 0.98 * (far - middle)
            > 100 * site.objective.noise(site.at(1e-7, direction), middle)
        ):
            raise Bottomless("the value improves without limit towards a pole")


def _stands_out(site: Site, direction: Vector, sighting: Sighting) -> bool:
    """Whether the rise this way is so large that rounding is nothing beside it."""
    if not 0 < sighting.steepness < math.inf:
        return False
    if sighting.steepness * max(1.0, sighting.level_to) > 1e5 * site.noise:
        return True
    return 1e5 * site.noise < site.objective.value(site.at(1.0, direction)) - site.value < math.inf


def is_plateau(
    site: Site, seen: dict[Vector, Sighting], every: list[Sighting], curved: bool, hessian: Matrix
) -> bool:
    """Whether the level ground here might be a slope too gentle for floating point."""
    objective = site.objective
    if not curved and not any(_stands_out(site, d, sighting) for d, sighting in seen.items()):
        return True
    saturates = objective.function.saturates
    if saturates and any(s.level_to >= NEAR for s in every) and saturates(site.x):
        return True
    if saturates and not objective.smooth:
        return False
    # A smooth function that is level along a ray is level along the whole line.
    stiffness = max((abs(h) for row in hessian for h in row if math.isfinite(h)), default=0.0)
    for direction, sighting in seen.items():
        if not sighting.steepness and sighting.level_to > 1:
            ahead = site.unit(minus(site.at(sighting.level_to, direction), site.x))
            behind = site.at(max(-RADII[-1], objective.box.span(site.x, ahead)[0]), ahead)
            offset = minus(behind, site.x)
            rise = objective.value(behind) - site.value
            if rise > 1e4 * site.noise + 1e-12 * stiffness * dot(offset, offset) and (
                rise < math.inf or objective.peek(behind) == math.inf or not saturates
            ):
                return True
    return False
