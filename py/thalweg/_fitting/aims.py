"""What a part of a model should come to, if it is to matter to these data.

An aim is given the part's values at the rows, as they would be with a factor of 1, and draws a
factor that would suit.
"""

import math
from collections.abc import Callable, Sequence
from random import Random

Aim = Callable[[Sequence[float]], float]

# Most parameters of most models are positive as they are written.
_POSITIVE = 0.7


def _log_uniform(random: Random, low: float, high: float) -> float:
    return low * float((high / low) ** random.random())


def _sign(random: Random) -> float:
    return 1.0 if random.random() < _POSITIVE else -1.0


def any_size(random: Random) -> float:
    return random.lognormvariate(0, 1 if random.random() < 0.8 else 5)


def _finite(values: Sequence[float]) -> Sequence[float]:
    return values if math.isfinite(sum(values)) else [*filter(math.isfinite, values)] or [1.0]


def reaching(target: float, row: int) -> Aim:
    return lambda values: target / values[row]


def comparable(random: Random, others: Sequence[float]) -> Aim:
    """A term that is about as large as the others somewhere, as b x in 1 + b x."""

    def aim(values: Sequence[float]) -> float:
        rows = (random.randrange(len(values)) for _ in range(4))
        row = next((k for k in rows if values[k] and others[k]), 0)
        size = abs(others[row] / values[row]) * random.lognormvariate(-0.3, 1.2)
        return size * (1.0 if random.random() < 0.5 else _sign(random))

    return aim


def shift(random: Random, others: Sequence[float], row: int, inside: float) -> Aim:
    """A constant beside a varying term, as in x - m.

    With the chance `inside` the sum is zero near `row`. Otherwise it keeps one sign.
    """
    known = _finite(others)
    low, high = min(known), max(known)
    if random.random() < inside:
        return reaching(-others[row] + (high - low) * random.gauss(0, 0.5 / len(others)), row)
    if random.random() < 0.4:
        return comparable(random, others)
    margin = (high - low) * _log_uniform(random, 0.003, 10)
    return reaching(margin - low if random.random() < _POSITIVE else -margin - high, row)


def turning(random: Random) -> Aim:
    """The argument of exp or its like, which should change by about 1 over some of the rows."""

    def aim(values: Sequence[float]) -> float:
        values = _finite(values)
        span = max(values) - min(values)
        if not span:
            return _sign(random) * any_size(random) / abs(values[0])
        if random.random() < 0.4:
            return _sign(random) * _log_uniform(random, 0.5, 12) / span
        origin = min(values, key=abs)
        distances = sorted({abs(value - origin) for value in values})
        nearest = distances[min(2, len(distances) - 1)]
        return _sign(random) * _log_uniform(random, 0.2 / span, 3 / nearest)

    return aim


def cycling(random: Random, peaks: Sequence[float], most: float) -> Aim:
    """The argument of sin or its like, from the cycles that stand out and the most there can be."""

    def aim(values: Sequence[float]) -> float:
        span = max(values) - min(values)
        if not span:
            return random.uniform(-math.pi, math.pi) / values[0]
        chance = random.random()
        if peaks and chance < 0.7:
            cycles = peaks[int(len(peaks) * random.random() ** 2)] + random.gauss(0, 0.05)
            # A square doubles the frequency.
            cycles /= 2 if chance < 0.2 else 1
        else:
            cycles = _log_uniform(random, 0.15, max(most, 1.0))
        return 2 * math.pi * cycles / span

    return aim


def exponent(random: Random) -> Aim:
    return lambda values: _sign(random) * _log_uniform(random, 0.2, 5) / abs(values[0])


def below_one(random: Random) -> Aim:
    """The argument of asin or its like."""
    return lambda values: random.uniform(0.05, 1) / max(map(abs, values))
