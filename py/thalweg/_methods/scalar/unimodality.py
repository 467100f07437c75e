"""Sampling an interval to see how many valleys it has."""

import math

from ..._numerics.golden_section import lowest_between
from ..._teaching.typeset import plain_number
from ..bracketing import Curve

_SAMPLES = 400
_GLANCE = 8
_MOST_REFINED = 12


def evenly(a: float, b: float, parts: int) -> list[float]:
    return [*(a + (b - a) * (k / parts) for k in range(parts)), b]


def valleys(values: list[float]) -> list[int]:
    """The lowest sample of each valley, the ends included. A ripple of rounding is no valley."""
    finite = [value for value in values if math.isfinite(value)]
    if not finite:
        return []
    ripple = 1e-13 * sorted(map(abs, finite))[len(finite) // 2]
    found, turn, falling = [], 0, True
    for i, value in enumerate(values):
        if falling and value > values[turn] + ripple:
            found.append(turn)
            turn, falling = i, False
        elif not falling and value < values[turn] - ripple:
            turn, falling = i, True
        elif (value < values[turn]) if falling else (value > values[turn]):
            turn = i
    return [*found, turn] if falling else found


def valley_floor(f: Curve, xs: list[float], values: list[float], i: int) -> tuple[float, float]:
    low, high = xs[max(i - 1, 0)], xs[min(i + 1, len(xs) - 1)]
    return lowest_between(f, low, high, xs[i], values[i], 1e-9 * (high - low))


class Scan:
    def __init__(self, peek: Curve, a: float, b: float, most_calls: float = math.inf) -> None:
        """A tight `most_calls` leaves only a glance at the interval, and no valley is searched."""
        self._glance = most_calls < _SAMPLES
        self._peek = peek
        self._xs = evenly(a, b, _GLANCE if self._glance else _SAMPLES)
        self._values = [self._f(x) for x in self._xs]
        self._valleys = sorted(valleys(self._values), key=self._values.__getitem__)
        self.lowest = self._xs[self._valleys[0]] if self._valleys else None

    def _f(self, x: float) -> float:
        value = self._peek(x)
        return value if math.isfinite(value) else math.inf

    def warning(self, x: float, value: float, sign: float, tol: float) -> str | None:
        if not self._valleys:
            return None
        floors = [
            (self._xs[i], self._values[i])
            if self._glance
            else valley_floor(self._f, self._xs, self._values, i)
            for i in self._valleys[:_MOST_REFINED]
        ]
        best, lowest = min(floors, key=lambda floor: floor[1])
        own, own_value = min(floors, key=lambda floor: abs(floor[0] - x))
        better, shapes = ("lower", "valleys") if sign > 0 else ("higher", "peaks")
        place = f"x = {plain_number(best)}, where f = {plain_number(sign * lowest)}"
        if len(self._valleys) > 1:
            shape = f"The function has at least {len(self._valleys)} {shapes} on this interval"
            if lowest < min(value, own_value) - 1e-9 * abs(lowest):
                return f"{shape}, and the method assumes one. It is {better} at {place}."
            place = f"x = {plain_number(own)}, where f = {plain_number(sign * own_value)}"
            return f"{shape}, and the method assumes one. None seems {better} than {place}."
        for end in (0, -1):
            if self._values[end] < value and self._values[end] <= lowest:
                return f"An end of the interval is {better} than the point found: {place}."
        if lowest < value and abs(best - x) > max(2 * tol, self._xs[2] - self._xs[0]):
            return f"The search has missed the {better} part of the interval, at {place}."
        return None
