"""Finding an interval that holds a minimum, by walking downhill in doubling steps (Swann)."""

from collections.abc import Callable
from typing import NamedTuple

Curve = Callable[[float], float]


class Bracket(NamedTuple):
    low: float
    high: float
    best: float
    best_value: float
    tried: tuple[tuple[float, float], ...]
    endless: bool = False


def bracket(
    f: Curve, x: float, fx: float, step: float, limits: tuple[float, float], far: float
) -> Bracket:
    """Stays within `limits`, and gives up as `endless` once `far` from x."""
    tried = [(x, fx)]

    def probe(offset: float) -> tuple[float, float]:
        at = min(max(x + offset, limits[0]), limits[1])
        if at == x:
            return x, fx
        tried.append((at, f(at)))
        return tried[-1]

    step = max(step, abs(x) * 1e-15)
    left, right = probe(-step), probe(step)
    if fx <= left[1] and fx <= right[1]:
        return Bracket(left[0], right[0], x, fx, tuple(tried))
    offset, (best, lowest) = (step, right) if right[1] < fx else (-step, left)
    behind = ahead = x
    while best not in limits and abs(offset) <= far:
        offset *= 2
        ahead, value = probe(offset)
        if value >= lowest:
            return Bracket(min(behind, ahead), max(behind, ahead), best, lowest, tuple(tried))
        behind, best, lowest = best, ahead, value
    low, high = sorted((behind, best))
    return Bracket(low, high, best, lowest, tuple(tried), endless=best not in limits)


def horizon(size: float) -> float:
    """Far enough from a point of this size for the driver to call it divergence."""
    return min(1e32 * max(1.0, size), 1e300)
