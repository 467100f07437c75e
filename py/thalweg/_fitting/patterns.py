"""Whether residuals look like noise."""

import math
from itertools import pairwise

from .._numerics.qr import inner
from .._numerics.vectors import Vector
from .sum_of_squares import Squares

_FEWEST_ROWS = 8
# In standard deviations. Noise passes it about once in 100 fits.
_SIGNIFICANT = 2.75
# Among thousands of rows even a trace is significant, but less than this harms no estimate.
_NOTICEABLE = 0.2


def neighbour_correlation(squares: Squares, x: Vector) -> float:
    """Of each residual with the next along the predictor, by von Neumann's ratio."""
    found = squares.residuals(x)
    residuals = [found[k] for k in squares.order]
    steps = [b - a for a, b in pairwise(residuals)]
    total = inner(residuals, residuals)
    return 1 - inner(steps, steps) / total / 2 if 0 < total < math.inf else 0.0


def has_pattern(squares: Squares, x: Vector) -> bool:
    count = squares.count
    if count < _FEWEST_ROWS:
        return False
    # Each parameter that is fitted takes a little of the correlation out of noise.
    expected = -(len(x) - 1) / count
    deviation = math.sqrt((count - 2) / (count * count - 1))
    correlation = neighbour_correlation(squares, x)
    return correlation - expected > _SIGNIFICANT * deviation and correlation > _NOTICEABLE
