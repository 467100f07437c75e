"""Numbers, points, intervals and bounds, from forgiving text or from Python's values."""

from .bounds import read_bounds
from .intervals import read_interval
from .numbers import read_number
from .points import read_numbers, read_point, read_points

__all__ = [
    "read_bounds",
    "read_interval",
    "read_number",
    "read_numbers",
    "read_point",
    "read_points",
]
