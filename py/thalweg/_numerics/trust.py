"""The one account of how far a computed value can be trusted."""

from typing import NamedTuple


class Trust(NamedTuple):
    error: float
    """A bound on what rounding and noise have done to the value.

    It is infinite where a part has overflowed or underflowed and taken the value with it. Then
    nothing follows from the value, not even from its being nan or infinite.
    """
    saturated: bool = False
    """Some part has flattened out, as exp(-40) has, so that equal values may hide a slope."""
