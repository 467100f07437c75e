"""Derivatives by finite differences that never step outside the bounds."""

import math
from collections.abc import Callable

from .box import Box
from .vectors import Matrix, Vector, along, is_finite, replaced, spread

Field = Callable[[Vector], Vector]


def gradient_by_differences(
    value: Callable[[Vector], float], x: Vector, box: Box, steps: Vector
) -> Vector:
    return tuple(
        [row[0] for row in partials_by_differences(lambda point: (value(point),), x, box, steps)]
    )


def hessian_by_differences(gradient: Field, x: Vector, box: Box, steps: Vector) -> Matrix:
    rows = partials_by_differences(gradient, x, box, steps)
    return [[(row[j] + rows[j][i]) / 2 for j in range(len(x))] for i, row in enumerate(rows)]


def hessian_by_values(
    value: Callable[[Vector], float], x: Vector, box: Box, steps: Vector
) -> Matrix | None:
    """From n² + n + 1 values, a quarter of those that differences of differences take.

    None where a bound or the edge of the domain is in the way.
    """
    steps = tuple([(c + h) - c for c, h in zip(x, steps, strict=True)])
    if any(box.clip(corner := along(x, t, steps)) != corner for t in (1.0, -1.0)):
        return None
    here = value(x)

    def bend(*moved: int) -> float:
        step = spread([steps[i] for i in moved], moved, len(x))
        return (value(along(x, 1.0, step)) - here) + (value(along(x, -1.0, step)) - here)

    bends = [bend(i) for i in range(len(x))]
    if not is_finite(bends):
        return None
    rows = [[0.0] * len(x) for _ in x]
    for i, h in enumerate(steps):
        rows[i][i] = bends[i] / h / h
        for j in range(i):
            rows[i][j] = rows[j][i] = (bend(i, j) - bends[i] - bends[j]) / (2 * h) / steps[j]
    return rows if all(map(is_finite, rows)) else None


def partials_by_differences(field: Field, x: Vector, box: Box, steps: Vector) -> list[Vector]:
    return [_partial(field, x, i, box.sides[i], steps[i]) for i in range(len(x))]


def _partial(field: Field, x: Vector, i: int, side: tuple[float, float], h: float) -> Vector:
    """Central where both neighbours can be had, else one-sided to second order."""
    low, high = side
    h = (x[i] + min(h, (high - low) / 4)) - x[i]
    if h == 0:
        return tuple(0.0 for _ in field(x))
    neighbours = {}
    for step in (h, -h):
        if low <= x[i] + step <= high and is_finite(found := field(replaced(x, i, x[i] + step))):
            neighbours[step] = found
    if len(neighbours) == 2:
        return tuple([(a - b) / (2 * h) for a, b in zip(*neighbours.values(), strict=True)])
    here = field(x)
    if not neighbours:
        return tuple(math.nan for _ in here)
    step, near = neighbours.popitem()
    middle = field(replaced(x, i, x[i] + step / 2))
    return tuple([(4 * m - 3 * a - b) / step for a, m, b in zip(here, middle, near, strict=True)])
