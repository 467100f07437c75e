"""Going all the way down from a point, and showing that nothing nearby is lower.

The verdict rests on this where no proof can be had, and `auto` is built on it.
"""

from .descent import Descent
from .last_digits import rounded
from .neighbourhood import Bottom, LowerPoint
from .stride import Stride

__all__ = ["Bottom", "Descent", "LowerPoint", "Stride", "rounded"]
