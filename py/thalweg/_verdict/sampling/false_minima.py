"""Places with nothing lower in sight that are still no minimum: poles, plateaus and rounding."""

import math

from ..._numerics.vectors import Vector, axis, dot, minus
from ..._problem.objective import Bottomless, Objective
from .curvature import Directions
from .neighbourhood import ABRUPT, LEVEL_STRETCH, NEAR, RADII, Neighbourhood, Rise
from .unbounded import has_run_off
from .valleys import lowest_across

# A steep slope hides a pole from the wider radii, and coarse rounding from the narrower.
_POLE_RADII = (1e-12, 1e-9, 1e-5)
_COARSEST_GRAIN = 1e-7
_MOST_DIRECTIONS, _MOST_LEVEL_DIRECTIONS = 16, 40
# Over equal ratios of distance a logarithm falls equally far; this allows for what is added to it.
_STEADY_FALL = 0.95
# A rise of so many roundings leaves no doubt that the ground is shaped.
_PLAIN_RISE = 1e5
# Rounding spoils a comparison when it is this share of the difference.
_SPOILT = 0.01
# Rounding that is so many times what it is a little way off has been amplified here.
_AMPLIFIED = 1e6


def refuse_a_pole(nearby: Neighbourhood, directions: list[Vector]) -> None:
    """Towards a minimum the falls die out. Towards a pole, even a logarithm's, they do not."""
    if nearby.least > -math.inf:
        return
    objective = nearby.objective
    size = len(nearby.x)
    axes = [axis(size, i, way * scale) for i, scale in enumerate(nearby.scales) for way in (1, -1)]
    for direction in dict.fromkeys([*directions[:_MOST_DIRECTIONS], *axes]):
        if any(d and nearby.x[i] in objective.box.sides[i] for i, d in enumerate(direction)):
            continue
        suspect = any(_keeps_falling(objective, nearby.x, direction, r) for r in _POLE_RADII)
        if suspect and _falls_to_the_last_digit(nearby, direction):
            raise Bottomless("the value improves without limit towards a pole")


def _falls_to_the_last_digit(nearby: Neighbourhood, direction: Vector) -> bool:
    """It may only be a narrow well, so this looks again as closely as floating point allows."""
    objective = nearby.objective
    tip, lowest = lowest_across(objective, nearby.x, nearby.value, direction, 1e-9)

    def rise(radius: float) -> float:
        return objective.value(objective.box.move(tip, radius, direction)) - lowest

    # Rounding can end the domain a hair before the pole, as it does that of ln(ln(1 + x)).
    if rise(-1e-15) == math.inf and _keeps_falling(objective, tip, direction, 1e-13):
        return True
    spacings = (math.ulp(c) / abs(d) for c, d in zip(tip, direction, strict=True) if d)
    grain = finest = max(1e-24, min(spacings))
    # A function can be far coarser than its point: 1 - cos(x) moves in steps at x = 1e-8.
    negligible = 1e-8 * rise(NEAR)
    while grain < _COARSEST_GRAIN and rise(grain) <= negligible < math.inf:
        grain *= 2
    radius = 300 * grain
    has_a_floor = grain > finest and rise(radius) < rise(100 * radius) / 3
    return not has_a_floor and _keeps_falling(objective, tip, direction, radius)


def _keeps_falling(objective: Objective, x: Vector, direction: Vector, radius: float) -> bool:
    points = [objective.box.move(x, radius * factor, direction) for factor in (1, 1e2, 1e4)]
    near, middle, far = map(objective.value, points)
    falling = middle - near >= _STEADY_FALL * (far - middle) > 0
    return falling and far - middle > 10 * objective.noise(points[1], middle)


def is_lost_in_rounding(nearby: Neighbourhood, directions: list[Vector]) -> bool:
    """Whether the value has lost its digits just here, so that the pit may have no bottom."""
    objective = nearby.objective
    # Far along an endless curved valley, the walls' rounding outgrows all that the floor has lost.
    if has_run_off(objective, nearby.x) and (
        nearby.noise > _SPOILT * (objective.peek(objective.start) - nearby.value) > 0
    ):
        return True
    points = [nearby.at(LEVEL_STRETCH, direction) for direction in directions[:_MOST_DIRECTIONS]]
    around = [(value, point) for point in points if (value := objective.value(point)) < math.inf]
    if not around:
        return False
    value, point = max(around)
    rise = value - nearby.value
    return nearby.noise > _SPOILT * rise > 0 and nearby.noise > _AMPLIFIED * objective.noise(
        point, value
    )


def is_plateau(
    nearby: Neighbourhood,
    seen: dict[Vector, Rise],
    every: list[Rise],
    directions: Directions,
) -> bool:
    """Whether the level ground here might be a slope too gentle for floating point."""
    if not directions.curved and not any(_stands_out(nearby, d, rise) for d, rise in seen.items()):
        return True
    if any(s.level_to >= NEAR for s in every) and nearby.objective.trust(nearby.x).saturated:
        return True
    stiffness = max(
        (abs(h) for row in directions.hessian for h in row if math.isfinite(h)), default=0.0
    )
    level = [(d, rise.level_to) for d, rise in seen.items() if _is_long_level(nearby, rise)]
    for direction, reach in level[:_MOST_LEVEL_DIRECTIONS]:
        back = nearby.unit(minus(nearby.x, nearby.at(reach, direction)))
        # A short level stretch between two jumps is a step of a staircase.
        steepest = math.inf if reach > 1 else ABRUPT * nearby.noise
        if _fades_out(nearby, back, stiffness, steepest):
            return True
    return False


def _is_long_level(nearby: Neighbourhood, rise: Rise) -> bool:
    """Level for a whole scale, or up to a blow-up, as exp(-1/x) is from x = 0.02 down to 0."""
    if not NEAR <= rise.level_to <= 1:
        return rise.level_to > 1
    if rise.wall:
        return nearby.objective.trust(rise.wall).error == math.inf
    return rise.steepness * rise.level_to > ABRUPT * nearby.noise


def _stands_out(nearby: Neighbourhood, direction: Vector, rise: Rise) -> bool:
    """Whether the rise this way is so large that rounding is nothing beside it."""
    if not 0 < rise.steepness < math.inf:
        return False
    if rise.steepness * max(1.0, rise.level_to) > _PLAIN_RISE * nearby.noise:
        return True
    return _PLAIN_RISE * nearby.noise < nearby.rise(1.0, direction) < math.inf


def _fades_out(nearby: Neighbourhood, back: Vector, stiffness: float, steepest: float) -> bool:
    """Whether the ground behind sinks gradually into the level, as a slope lost in rounding does.

    A line of minima has no rise behind it, and a flat floor meets its wall at an angle.
    """
    objective = nearby.objective
    room = min(objective.box.span(nearby.x, back)[1], RADII[-1])

    def rise(radius: float) -> float:
        point = nearby.at(radius, back)
        offset, value = minus(point, nearby.x), objective.value(point)
        # So much could come from the direction being a hair off the true line.
        stray = 1e-12 * stiffness * dot(offset, offset)
        risen = value - nearby.value > stray and nearby.differs(point, value)
        return value - nearby.value if risen else 0.0

    low, high = 0.0, min(NEAR, room)
    while not rise(high):
        if high >= room:
            return False
        low, high = high, min(1.5 * high, room)
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (low, middle) if rise(middle) else (middle, high)
    scales = objective.scales(nearby.at(high, back))
    step = 1e-4 / max(abs(d) / scale for d, scale in zip(back, scales, strict=True))
    near, far = rise(high + step / 100), rise(high + step)
    return near < steepest and not far > 10 * near > 0
