"""Looking all round a point for a lower one.

Derivatives only suggest where to look. Every conclusion is drawn from values.
"""

import math
from collections.abc import Sequence

from ..._numerics.intervals import ENTIRE, magnitude, width
from ..._numerics.matrices import conjugate_directions
from ..._numerics.vectors import Matrix, Vector, along, axis, dot, is_finite, spread, times
from ..._problem.objective import Objective, Overflow
from ..proof import can_prove
from .endless_valleys import follow_floors
from .false_minima import is_lost_in_rounding, is_plateau, refuse_a_pole
from .kinks import down_a_kink
from .neighbourhood import NEAR, RADII, Bottom, LowerPoint, Neighbourhood, Rise
from .valleys import Valley

_VALLEY_RADII = (1e-8, 1e-6, NEAR, 2e-3, 3e-2, 0.5, 8.0)
_MOST_VALLEYS = 12
_MOST_WALLS = 4
_WEAK_SHARE = 1e-3
_ROUNDING = 1e-12


def survey(objective: Objective, x: Vector, value: float) -> LowerPoint | Bottom:
    nearby = Neighbourhood(objective, x, value)
    gradient, hessian = objective.gradient(x), objective.hessian_near(x)
    axes = [axis(len(x), i, scale) for i, scale in enumerate(nearby.scales)]
    movable = [i for i, (low, high) in enumerate(objective.box.sides) if low < high]
    held = [i for i in movable if _is_held(nearby, i, gradient, hessian)]
    free = [i for i in movable if i not in held]
    smooth = [i for i in free if math.isfinite(gradient[i] + hessian[i][i])]
    smooth = [i for i in smooth if is_finite([hessian[i][j] for j in smooth])]
    scales = nearby.scales
    curved, rest = conjugate_directions(
        [[hessian[i][j] * scales[i] * scales[j] for j in smooth] for i in smooth]
    )

    def direction_of(part: Vector) -> Vector:
        return nearby.unit(
            spread([c * scales[i] for c, i in zip(part, smooth, strict=True)], smooth, len(x))
        )

    firm, loose = [], [direction_of(part) for part in rest if 0 < math.hypot(*part) < math.inf]
    loose += [axes[i] for i in free if i not in smooth]
    for part, curvature in curved:
        direction, largest = direction_of(part), max(map(abs, part))
        bend = curvature / largest / largest
        if _curves_as_foretold(nearby, direction, gradient, bend):
            firm.append((direction, bend))
        else:
            loose.append(direction)
    if not loose and (nearby.smooth or _rises_all_round(nearby, [axes[i] for i in movable])):
        weak = [direction for direction, bend in firm if _is_weak(direction, bend, hessian)]
        return follow_floors(nearby, [], weak) or "bowl"
    if not held and _is_a_level_quadratic(nearby, loose):
        return "valley"
    extra = [] if nearby.smooth else [direction for direction, _ in firm]
    directions = loose + [axes[i] for i in held] + extra
    return _survey_loose(nearby, directions, loose, firm, hessian, bool(firm))


def _is_a_level_quadratic(nearby: Neighbourhood, flat: list[Vector]) -> bool:
    """A quadratic is its own model, so one probe tells all about each flat direction."""
    objective, x = nearby.objective, nearby.x
    on_a_bound = any(c in side for c, side in zip(x, objective.box.sides, strict=True))
    if on_a_bound or not (flat and objective.smooth and can_prove(objective)):
        return False
    entries = [entry for row in objective.enclose([ENTIRE] * len(x), 2).hessian for entry in row]
    is_constant = all(width(entry) <= _ROUNDING * magnitude(entry) < math.inf for entry in entries)
    if not is_constant or not any(map(magnitude, entries)):
        return False
    points = (nearby.at(RADII[-1], way) for way in _both_ways([*flat, *_diagonals(nearby, flat)]))
    return not any(nearby.differs(point, objective.value(point)) for point in points)


def _is_weak(direction: Vector, bend: float, hessian: Matrix) -> bool:
    """Whether the curvature this way is what is left after the variables' own have cancelled."""
    return bend < _WEAK_SHARE * sum(d * d * hessian[i][i] for i, d in enumerate(direction) if d)


def _is_held(nearby: Neighbourhood, i: int, gradient: Vector, hessian: Matrix) -> bool:
    """Whether the variable is on a bound, from which the function climbs."""
    low, high = nearby.objective.box.sides[i]
    if nearby.x[i] not in (low, high):
        return False
    inward = axis(len(nearby.x), i, nearby.scales[i] if nearby.x[i] == low else -nearby.scales[i])
    steep = gradient[i] * inward[i] > 1e-7 * inward[i] * inward[i] * max(map(abs, hessian[i]))
    if steep and nearby.objective.value(nearby.at(1e-7, inward)) > nearby.value + nearby.noise:
        return True
    # The climb may begin too gently to see, as that of 1 + exp(-x) does from x = 50.
    seen = nearby.scan(inward, RADII)
    return isinstance(seen, Rise) and seen.level_to > 1e-2 and 0 < seen.steepness < math.inf


def _curves_as_foretold(
    nearby: Neighbourhood, direction: Vector, gradient: Vector, bend: float
) -> bool:
    """Whether values rise both ways as the derivatives say, so that they can be believed."""
    if not 0 < bend < math.inf:
        return False
    least = math.sqrt(200 * nearby.noise / bend)
    slope = sum(g * d for g, d in zip(gradient, direction, strict=True) if d)
    for radius in sorted({max(least, r) for r in (1e-6, 1e-10, 1e-14)}, reverse=True):
        if radius > 1e-2:
            return False
        sides = [
            r for r in (radius, -radius) if nearby.at(r, direction) == along(nearby.x, r, direction)
        ]
        if sides and all(
            _rises_by(nearby, direction, r, r * (slope + r * bend / 2)) for r in sides
        ):
            return True
    return False


def _rises_by(nearby: Neighbourhood, direction: Vector, radius: float, expected: float) -> bool:
    rise = nearby.objective.value(nearby.at(radius, direction)) - nearby.value
    return rise > nearby.noise and expected / 2 <= rise <= 2 * expected


def _rises_all_round(nearby: Neighbourhood, axes: Sequence[Vector]) -> bool:
    """A kink can hide a way down between directions in which all is well."""
    box, count = nearby.objective.box, 32 if nearby.objective.function.hessian else 4 * len(axes)
    directions = [nearby.scales, *nearby.mixtures(axes, min(count, 32))]
    inward = (
        tuple(-d if box.blocks(nearby.x, i, d) else d for i, d in enumerate(direction))
        for direction in directions
    )
    points = (nearby.at(1e-5, direction) for direction in inward)
    return all(nearby.objective.value(point) >= nearby.value - nearby.noise for point in points)


def _survey_loose(
    nearby: Neighbourhood,
    directions: list[Vector],
    loose: list[Vector],
    firm: list[tuple[Vector, float]],
    hessian: Matrix,
    curved: bool,
) -> LowerPoint | Bottom:
    objective = nearby.objective
    seen: dict[Vector, Rise] = {}
    distant: list[LowerPoint] = []
    mixed = directions if not nearby.smooth else loose
    # Where intervals show that nothing nearby is lower, only the shape is left to be seen.
    is_lowest = nearby.least >= nearby.value and not objective.trust(nearby.x).saturated
    between = list(nearby.mixtures(mixed, 24)) if len(mixed) > 1 and not is_lowest else []
    for direction in _both_ways([*directions, *_diagonals(nearby, mixed), *between]):
        found = nearby.scan(direction, RADII)
        if isinstance(found, LowerPoint):
            if found.radius <= NEAR:
                return found
            distant.append(found)
        elif found:
            seen[direction] = found
    if distant:
        return min(distant, key=lambda lead: lead.radius)
    settled = True
    if not nearby.smooth and len(nearby.x) > 1 and not is_lowest:
        found_at_kink = down_a_kink(nearby)
        if isinstance(found_at_kink, LowerPoint):
            return found_at_kink
        settled = found_at_kink

    def steepness(direction: Vector) -> float:
        return max((seen[d].steepness for d in _both_ways([direction]) if d in seen), default=0.0)

    by_steepness = sorted(loose, key=steepness, reverse=True)
    rises = list(seen.values())
    gentlest = sorted((d for d in between if d in seen), key=lambda d: seen[d].steepness)[:2]
    for lead in (
        [*by_steepness[::-1][:_MOST_VALLEYS], *gentlest]
        if len(nearby.x) > 1 and not is_lowest
        else ()
    ):
        valley = Valley(nearby, firm, _across(lead, by_steepness))
        for direction in _both_ways([lead]):
            found = nearby.scan(direction, _VALLEY_RADII, valley.settle)
            if isinstance(found, Rise):
                rises.append(found)
            elif found and valley.holds(direction, found):
                return found
    refuse_a_pole(nearby, list(seen))
    walls = [rise.wall for rise in seen.values() if rise.wall]
    if any(objective.trust(point).error == math.inf for point in (nearby.x, *walls[:_MOST_WALLS])):
        raise Overflow
    weak = [direction for direction, bend in firm if _is_weak(direction, bend, hessian)]
    if floor := follow_floors(nearby, loose, weak):
        return floor
    if is_plateau(nearby, seen, rises, curved, hessian):
        return "plateau"
    if not settled or is_lost_in_rounding(nearby, list(seen)):
        return "unclear"
    if walls:
        return "edge"
    return "rough" if all(rise.steepness for rise in seen.values()) else "valley"


def _both_ways(directions: Sequence[Vector]) -> list[Vector]:
    return [way for direction in directions for way in (direction, times(-1.0, direction))]


def _diagonals(nearby: Neighbourhood, directions: list[Vector]) -> list[Vector]:
    few = directions[:4]
    sums = [along(u, t, v) for i, u in enumerate(few) for v in few[:i] for t in (1.0, -1.0)]
    return [nearby.unit(direction) for direction in sums if any(direction)]


def _across(lead: Vector, by_steepness: list[Vector]) -> list[Vector]:
    """The steepest few directions, leaving out the one that is most like the lead."""
    closest = max(by_steepness, key=lambda d: abs(dot(d, lead)) / math.hypot(*d))
    return [direction for direction in by_steepness if direction is not closest][:3]
