"""The record of a proof."""

from typing import Literal

from ..._frozen import Frozen


class Proof(Frozen):
    """What interval arithmetic has made certain, rounding included."""

    scope: Literal["local", "global"]
    """Whether the optimum is the best of its neighbourhood, or of all the bounds allow."""
    box: tuple[tuple[float, float], ...]
    """A `(low, high)` for each variable, which holds an optimum of the kind asked for."""
    value: tuple[float, float]
    """A `(low, high)` that holds the function's value at that optimum."""
