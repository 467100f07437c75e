"""Plain golden section for the checks, which need an answer and no record of the steps."""

from collections.abc import Callable

GOLDEN_CUT = (3 - 5**0.5) / 2


def lowest_between(
    f: Callable[[float], float], low: float, high: float, best: float, value: float, tol: float
) -> tuple[float, float]:
    """Never gives up `best` for a worse point, so kinks, jumps and gaps do not mislead it."""
    while high - low > tol:
        end = high if high - best > best - low else low
        probe = best + GOLDEN_CUT * (end - best)
        if probe in (best, end):
            break
        found = f(probe)
        if found < value:
            low, high = (best, high) if probe > best else (low, best)
            best, value = probe, found
        else:
            low, high = (low, probe) if probe > best else (probe, high)
    return best, value
