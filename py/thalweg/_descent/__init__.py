"""Going all the way down from a point, and showing that nothing nearby is lower.

The verdict rests on this, and `auto` is built on it.
"""

from .descent import Descent
from .site import Ground, Lead
from .stride import Stride
from .survey import survey

__all__ = ["Descent", "Ground", "Lead", "Stride", "survey"]
