"""Small moves that derivatives cannot suggest: to round numbers, into a cusp, onto a bound."""

import math

from ..._numerics.vectors import Vector, axis, replaced
from ..._problem.objective import Objective
from .stride import Stride
from .valleys import lowest_across

# Decimal places of a scale, beyond which a search by values has found nothing.
_PLACES_FOUND = 8
_CUSP_RADIUS = 1e-9
_MOST_SHARPENED = 20


def rounded(objective: Objective, x: Vector, places: int) -> Vector:
    """To so many decimal places of each variable's scale."""
    pairs = zip(x, objective.scales(x), strict=True)
    return objective.box.clip(
        tuple(round(c, places - math.floor(math.log10(scale))) + 0.0 for c, scale in pairs)
    )


def to_round_numbers(objective: Objective, x: Vector, value: float) -> Stride | None:
    """Steps only creep up on a flat minimum, which is most often at a round number."""
    tidy = rounded(objective, x, _PLACES_FOUND)
    if tidy != x and (found := objective.value(tidy)) < value:
        return Stride("round", tidy, found)
    return None


def into_a_cusp(objective: Objective, origin: Vector, value: float) -> Stride | None:
    """At a cusp or an edge the last digits of the point still show in the value."""
    x, tidy, scales = origin, rounded(objective, origin, _PLACES_FOUND), objective.scales(origin)
    if tidy != x and (found := objective.value(tidy)) <= value:
        x, value = tidy, found
    for i in range(len(x)) if len(x) <= _MOST_SHARPENED else ():
        x, value = lowest_across(objective, x, value, axis(len(x), i, scales[i]), _CUSP_RADIUS)
    return Stride("sharpen", x, value) if x != origin else None


def onto_a_bound(objective: Objective, x: Vector, value: float) -> Stride | None:
    """A slope that is lost in rounding still ends on the bound that it leads to."""
    for i, side in enumerate(objective.box.sides):
        if x[i] in side:
            continue
        ends = [replaced(x, i, end) for end in side if math.isfinite(end)]
        level = [(end, found) for end in ends if (found := objective.value(end)) <= value]
        if len(level) == 1:
            return Stride("settle", *level[0])
    return None
