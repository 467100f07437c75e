"""What a Python function cannot tell of itself, and so is measured: its calls and its noise.

Noise is read from a table of differences (Moré and Wild, Estimating computational noise, 2011).
"""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Literal, NamedTuple

from .._numerics.box import Box
from .._numerics.vectors import Vector, is_finite, minus, times

SINGLE_EPSILON = 2.0**-23

_TABLE = range(7)
_FINE_STEPS = (7, 19, 43, 13, 31)
# Of a coordinate's size: past the last digits of single precision, yet so little that a smooth
# function's third differences are far below rounding.
_COARSE_SPACING = 3e-7
# For a point that is so many times as large as the start.
_WIDE_SPACING, _FAR = 1e-3, 1e7
# Tables begin this many steps off, or a vertical tangent at the point would pass for noise.
_STEPS_OFF = 1000
# Shares of a coordinate's size, at which values are generic and differ even when they are rounded.
_OFFSETS = (0.03, -0.11, 0.29, -0.61)
# Below this share of the function's size, noise is the ordinary rounding of a long sum.
_ORDINARY_NOISE = 1e-12
# A float that was not rounded prints with so few digits once in 10,000 times.
_MOST_ROUNDED_DIGITS = 12
# A smaller value with few bits is what cancellation left, and a level table can miss its steps.
_LARGEST_REMAINDER = 1e-3


class Precision(NamedTuple):
    kind: Literal["double", "single", "rounded", "noisy"] = "double"
    share: float = 0.0
    """The noise as a share of the function's size, which decides the step of differences."""
    step: float = 0.0
    """Between neighbouring values, if they are rounded."""
    spacing: float = _COARSE_SPACING
    """Of a table that shows the noise, as a share of a coordinate's size."""


SINGLE = Precision("single", SINGLE_EPSILON)


class Meter:
    CALLS_TO_MEASURE = 18
    """The most that the trust in one value takes."""

    def __init__(self, value: Callable[[Vector], float], start: Vector, box: Box) -> None:
        self.calls = 0
        self.most_calls = math.inf
        self.precision = Precision()
        self._value, self._box = value, box
        units = [min(1.0, high - low) or 1.0 for low, high in box.sides]
        self._least_sizes = [min(u, abs(c)) or u for u, c in zip(units, start, strict=True)]
        self._units = units
        self._start_sizes = [max(u, abs(c)) for u, c in zip(units, start, strict=True)]
        self._measured_at: Vector = ()

    def error(self, x: Vector, value: float) -> float:
        """What rounding and noise may do to a value near x."""
        sizes = [max(abs(c), least) for c, least in zip(x, self._least_sizes, strict=True)]
        moves = zip(minus(x, self._measured_at or x), sizes, strict=True)
        if not self._measured_at or any(abs(move) > size / 2 for move, size in moves):
            self.precision, self._measured_at = self._measure(x, sizes), x
        kind, _, quantum, spacing = self.precision
        # Steps of unlike numbers of last digits, so that the variables' roundings do not cancel.
        grains = [math.ulp(max(abs(c), unit)) for c, unit in zip(x, self._units, strict=True)]
        fine = [_FINE_STEPS[i % len(_FINE_STEPS)] * grain for i, grain in enumerate(grains)]
        step = self._inward(x, tuple(fine) if kind == "double" else times(spacing, sizes))
        first = min(_STEPS_OFF, _OFFSETS[0] / spacing)
        table = [self._value(self._box.move(x, first + k, step)) for k in _TABLE]
        scatter = max(map(abs, _differences(table, 3))) / 2 if is_finite(table) else 0.0
        if not scatter and 0 < abs(value) < _LARGEST_REMAINDER and _has_bits(value, 8):
            scatter = 1 / value.as_integer_ratio()[1]
        return max(scatter, quantum / 2, SINGLE_EPSILON * abs(value) * (kind == "single"))

    def _inward(self, x: Vector, step: Vector) -> Vector:
        """Towards the farther bound of each variable."""
        sides = zip(x, step, self._box.sides, strict=True)
        return tuple([h if high - c >= c - low else -h for c, h, (low, high) in sides])

    def _measure(self, x: Vector, sizes: list[float]) -> Precision:
        if self.precision.kind == "single":
            return SINGLE
        slanted = [
            min(size, (high - low) or size) / math.sqrt(i + 2)
            for i, (size, (low, high)) in enumerate(zip(sizes, self._box.sides, strict=True))
        ]
        way = self._inward(x, tuple(slanted))
        # Far out, a part such as 1 - exp(-1/x) moves in steps that a narrow table falls between.
        is_far = any(
            size > _FAR * least for size, least in zip(sizes, self._start_sizes, strict=True)
        )
        spacing = _WIDE_SPACING if is_far else _COARSE_SPACING
        offsets = [_OFFSETS[0] + 2 * k * spacing for k in _TABLE]
        table = [self._value(self._box.move(x, t, way)) for t in offsets]
        if not is_finite(table):
            return self.precision
        if _are_single(table) or _are_rounded(table):
            spread = [self._value(self._box.move(x, t, way)) for t in _OFFSETS[1:]]
            values = list({value for value in (table[0], *spread) if math.isfinite(value)})
            if len(values) > 1 and not all(_has_bits(value, 8) for value in values):
                # Cancellation in double precision also leaves few bits, but mostly far fewer.
                full = [value for value in values if not _has_bits(value, 12)]
                if _are_single(values) and 2 * len(full) > len(values):
                    return SINGLE
                if _are_rounded(values):
                    step = min(map(_last_place, filter(None, values)))
                    return Precision("rounded", step / max(map(abs, values)), step)
        # Past the order at which a smooth function's have died out, those of noise stay level.
        third, fifth = _noise_level(table, 3), _noise_level(table, 5)
        size = abs(table[0]) + abs(table[-1] - table[0]) * _OFFSETS[0] / (offsets[-1] - offsets[0])
        if not third > _ORDINARY_NOISE * size or fifth < third / 10:
            return Precision()
        return Precision("noisy", third / max(abs(table[0]), 10 * third), spacing=spacing)


def _differences(values: list[float], order: int) -> list[float]:
    for _ in range(order):
        values = [after - before for before, after in pairwise(values)]
    return values


def _noise_level(values: list[float], order: int) -> float:
    """The standard deviation of independent errors that would make such differences."""
    differences = _differences(values, order)
    return math.hypot(*differences) / math.sqrt(len(differences) * math.comb(2 * order, order))


def _has_bits(value: float, bits: int) -> bool:
    return math.ldexp(math.frexp(value)[0], bits).is_integer()


def _are_single(values: list[float]) -> bool:
    return all(_has_bits(value, 24) for value in values)


def _are_rounded(values: list[float]) -> bool:
    return all(float(f"{value:.{_MOST_ROUNDED_DIGITS}g}") == value for value in values)


def _last_place(value: float) -> float:
    digits, _, exponent = f"{abs(value):.{_MOST_ROUNDED_DIGITS - 1}e}".partition("e")
    return 10.0 ** (int(exponent) - len(digits.rstrip("0").partition(".")[2]))
