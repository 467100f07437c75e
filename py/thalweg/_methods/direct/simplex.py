"""Building a simplex, and telling when it has gone flat."""

import math
from collections.abc import Callable, Sequence
from operator import sub

from ..._numerics.box import Box
from ..._numerics.matrices import solve
from ..._numerics.vectors import Vector, minus


def geometry(
    size: int,
) -> tuple[Callable[[Vector, float, Vector], Vector], Callable[[Sequence[Vector]], Vector]]:
    """`towards` and `centre`. The plane, where loops cost more than sums, has forms of its own."""
    return (_towards_in_plane, _centre_in_plane) if size == 2 else (towards, centre)


def towards(origin: Vector, share: float, target: Vector) -> Vector:
    return tuple([c + share * d for c, d in zip(origin, map(sub, target, origin), strict=True)])


def centre(points: Sequence[Vector]) -> Vector:
    count = len(points)
    return tuple([total / count for total in map(sum, zip(*points, strict=True))])


def _towards_in_plane(origin: Vector, share: float, target: Vector) -> Vector:
    x, y = origin
    return x + share * (target[0] - x), y + share * (target[1] - y)


def _centre_in_plane(points: Sequence[Vector]) -> Vector:
    first, last = points[0], points[-1]
    return (first[0] + last[0]) / 2, (first[1] + last[1]) / 2


def first_simplex(start: Vector, step: Vector | None, shape: str, box: Box) -> list[Vector]:
    """Each edge goes the way that has room, and a fixed variable gets no vertex."""
    reach = []
    for i, (c, (low, high)) in enumerate(zip(start, box.sides, strict=True)):
        wanted = step[i] if step else max(1.0, abs(c) / 10)
        fits = wanted <= high - c or high - c >= c - low
        reach.append(min(wanted, high - c) if fits else -min(wanted, c - low))
    moving = [i for i, length in enumerate(reach) if length]
    own, other = 1.0, 0.0
    if shape == "regular" and moving:
        # Spendley, Hext and Himsworth (1962): every edge has length 1.
        n = len(moving)
        other = (math.sqrt(n + 1) - 1) / (n * math.sqrt(2))
        own = other + 1 / math.sqrt(2)
    corners = [
        tuple(c + reach[j] * (own if j == i else other) for j, c in enumerate(start))
        for i in moving
    ]
    return [start, *map(box.clip, corners)]


def is_flat(vertices: Sequence[Vector]) -> bool:
    edges = [minus(vertex, vertices[0]) for vertex in vertices[1:]]
    probe = [math.sqrt(k + 2) for k in range(len(edges))]
    widths = [max(map(abs, column)) or 1.0 for column in zip(*edges, strict=True)]
    answer = solve([[c / w for c, w in zip(edge, widths, strict=True)] for edge in edges], probe)
    return answer is None or max(map(abs, answer)) > 1e13


def keeps_volume(vertices: Sequence[Vector], new: Vector) -> bool:
    """Whether the simplex keeps a fair part of its volume with `new` for its last vertex."""
    edges = [minus(vertex, vertices[0]) for vertex in vertices[1:]]
    offsets = minus(new, vertices[0])
    rows = [(row, b) for row, b in zip(zip(*edges, strict=True), offsets, strict=True) if any(row)]
    if len(rows) != len(edges):
        return False
    weights = solve([row for row, _ in rows], [b for _, b in rows])
    return weights is not None and abs(weights[-1]) > 0.05
