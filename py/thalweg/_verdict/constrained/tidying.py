"""Ridding a point of rounding error, so that a vertex such as (2, 1/3) is met exactly."""

import math
from collections.abc import Iterator

from ..._numerics.box import Box
from ..._numerics.vectors import Vector
from .local_model import LocalModel
from .restoration import is_feasible

# The error that solving a well-conditioned system leaves, as a share of the numbers in it.
_ROUNDING = 3e-14
# Where gradients vanish, a point is known to the square or cube root of rounding.
_COARSE = (1e-5, 1e-7)
_LARGEST_DENOMINATOR = 10_000


def snapped(x: Vector, origin: Vector, box: Box) -> Vector:
    """The end of a step from `origin`, without the rounding error of taking it."""
    pairs = zip(x, origin, strict=True)
    return box.clip(tuple([_simplest(c, _ROUNDING * abs(c - o)) for c, o in pairs]))


def roundings(model: LocalModel, is_regular: bool) -> Iterator[Vector]:
    """Simpler feasible points that may be the one meant, the boldest first."""
    region, seen = model.region, {model.x}
    for share in (_ROUNDING,) if is_regular else (*_COARSE, _ROUNDING):
        largest = _LARGEST_DENOMINATOR if share == _ROUNDING else 12
        pairs = zip(model.x, model.scales, strict=True)
        point = region.box.clip(tuple([_simplest(c, share * s, largest) for c, s in pairs]))
        if point not in seen and is_feasible(region, point, model.units):
            yield point
        seen.add(point)


def _simplest(number: float, within: float, largest: int = _LARGEST_DENOMINATOR) -> float:
    """The first convergent of its continued fraction that is so near, or the number itself."""
    if not within or not abs(number) < 1e15:
        return number
    (p, q), (p_before, q_before), rest = (1, 0), (0, 1), abs(number)
    while rest < 1e15:
        whole = math.floor(rest)
        (p, q), (p_before, q_before) = (whole * p + p_before, whole * q + q_before), (p, q)
        if q > largest:
            break
        if abs(p / q - abs(number)) <= within:
            return math.copysign(p / q, number) + 0.0
        rest = 1 / (rest - whole) if rest > whole else math.inf
    return number
