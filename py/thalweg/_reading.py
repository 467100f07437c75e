"""Numbers, points, intervals and bounds, from text or from Python values."""

import re
from collections.abc import Sequence
from math import inf, isfinite
from typing import Any

from ._errors import InputError
from ._formula import parse
from ._formula.formula import count_mismatch


def read_number(value: object, field: str) -> float:
    given: Any = value
    try:
        number = float(parse(given)(()) if isinstance(given, str) else given)
    except (ValueError, TypeError, OverflowError):
        number = inf
    if isinstance(value, bool) or not isfinite(number):
        raise InputError(f"The {field} must be a finite number.", field=field)
    return number


def _items(value: Any, separators: str) -> list[Any]:
    if isinstance(value, str):
        return re.split(separators, value.strip("()[] "))
    return list(value) if hasattr(value, "__len__") else [value]


def read_numbers(value: object, field: str, counts: Sequence[int] = ()) -> tuple[float, ...]:
    return tuple(read_number(item, field) for item in _items(value, r"[,;\s]+"))


def read_point(value: object, field: str, variables: Sequence[str]) -> tuple[float, ...]:
    point = read_numbers(value, field, (len(variables),))
    if len(point) != len(variables):
        raise InputError(count_mismatch(len(point), variables, f"The {field}"), field=field)
    return point


def read_points(
    value: object, field: str, variables: Sequence[str]
) -> tuple[tuple[float, ...], ...]:
    return tuple(read_point(item, field, variables) for item in _items(value, r";|\),"))


def read_interval(value: object, field: str) -> tuple[float, float]:
    ends = read_numbers(value, field, (2,))
    if len(ends) != 2 or ends[0] >= ends[1]:
        raise InputError(f"The {field} needs a lower and a higher end.", field=field)
    return ends[0], ends[1]


def read_bounds(value: object, variables: Sequence[str]) -> tuple[tuple[float, float], ...]:
    bounds = []
    for entry in [None] * len(variables) if value is None else _items(value, ";"):
        ends = _items((None, None) if entry is None else entry, r",|\.\.")
        low, high = (
            side if end in (None, "", side) else read_number(end, "bounds")
            for end, side in zip(ends, (-inf, inf), strict=True)
        )
        bounds.append((low, high))
    if len(bounds) != len(variables) or any(low > high for low, high in bounds):
        raise InputError("Bounds are one (low, high) for each variable.", field="bounds")
    return tuple(bounds)
