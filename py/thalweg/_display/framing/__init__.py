"""Where a picture should look: what the function and the constraints add to the paths."""

from .extent import LOPSIDED, Extent, extent_of
from .feasible import MOST_DRAWN

__all__ = ["LOPSIDED", "MOST_DRAWN", "Extent", "extent_of"]
