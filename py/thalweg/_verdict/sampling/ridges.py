"""Checking that a long step has not jumped over a nearer valley, or through a pole."""

from itertools import pairwise

from ..._numerics.vectors import Vector, minus
from ..._problem.objective import Objective

_MOST_CROSSINGS = 3


def jumps_a_hump(
    objective: Objective, x: Vector, value: float, end: Vector, end_value: float, noise: float
) -> bool:
    """Whether the values on the way rise and then fall again."""
    # Poles are most often where a variable is zero, so look just short of there too.
    crossings = [0.9999 * a / (a - b) for a, b in zip(x, end, strict=True) if a * b < 0]
    shares = sorted((0.25, 0.5, 0.75, *crossings[:_MOST_CROSSINGS]))
    step = minus(end, x)
    values = [objective.value(objective.box.move(x, share, step)) for share in shares]
    risen = False
    for before, after in pairwise((value, *values, end_value)):
        if risen and after < before - noise:
            return True
        risen = risen or after > before + noise
    return False
