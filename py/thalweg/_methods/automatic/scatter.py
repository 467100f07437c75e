"""Well-spread points in a box."""

import math
from collections.abc import Sequence

from ..._numerics.box import Box
from ..._numerics.vectors import Vector


def scatter(sides: Sequence[tuple[float, float]], count: int, seed: int) -> list[Vector]:
    """A Latin hypercube: each variable's range is cut into `count` parts, and each is used once."""
    from random import Random

    random = Random(seed)
    columns = []
    for low, high in sides:
        # Only `random()` is promised to give the same numbers in every version of Python.
        parts = sorted(range(count), key=lambda _: random.random())
        shares = [(part + random.random()) / count for part in parts]
        columns.append([min(max(low * (1 - s) + high * s, low), high) for s in shares])
    return list(zip(*columns, strict=True))


def around(box: Box, centre: Vector, reach: float) -> list[tuple[float, float]]:
    """The box, with each open side closed at `reach` times the coordinate's size."""
    return [
        (
            low if low > -math.inf else c - reach * max(1.0, abs(c)),
            high if high < math.inf else c + reach * max(1.0, abs(c)),
        )
        for c, (low, high) in zip(centre, box.sides, strict=True)
    ]
