"""The derivatives of ln|gamma|, by recurrence, asymptotic series and reflection (DLMF 5.15)."""

from itertools import zip_longest
from math import factorial, inf, log, pi, tan

# Past this order the factorials in the series overflow.
MAX_ORDER = 140
# From here plus the order on, the first term left out of the series is below rounding.
_SERIES_FROM = 16
_BERNOULLI = (1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510, 43867 / 798)


def polygamma(order: float, x: float) -> float:
    """Raises ValueError at a pole, and for an order that is not a whole number in range."""
    if not 0 <= order <= MAX_ORDER or order % 1 or not (x > 0 or x % 1 > 0):
        raise ValueError
    n = int(order)
    if x > 0:
        return _of_positive(n, x)
    return (-1 if n % 2 else 1) * _of_positive(n, 1 - x) - _cotangent_derivative(n, x)


def cotangent_polynomial(n: int) -> list[int]:
    """The nth derivative of cot as a polynomial in cot, from the constant term up."""
    coefficients = [0, 1]
    for _ in range(n):
        slope = [-k * c for k, c in enumerate(coefficients)][1:]
        coefficients = [a + b for a, b in zip_longest(slope, [0, 0, *slope], fillvalue=0)]
    return coefficients


def _cotangent_derivative(n: int, x: float) -> float:
    """Of pi*cot(pi*x)."""
    offset = x - round(x)
    cotangent = 1 / tan(pi * offset) if abs(offset) < 0.5 else 0.0
    highest, *others = reversed(cotangent_polynomial(n))
    total = float(highest)
    for coefficient in others:
        total = total * cotangent + coefficient
    return pi ** (n + 1) * total


def _of_positive(n: int, x: float) -> float:
    shifted = 0.0
    while x < _SERIES_FROM + n:
        shifted += _inverse_power(x, n + 1)
        x += 1
    series = 0.5 / x
    weight = (n + 1) / (2 * x * x)
    for k, bernoulli in enumerate(_BERNOULLI, 1):
        series += bernoulli * weight
        weight *= (2 * k + n) * (2 * k + n + 1) / ((2 * k + 1) * (2 * k + 2) * x * x)
    if not n:
        return log(x) - series - shifted
    size = factorial(n) * (shifted + (1 / n + series) * _inverse_power(x, n))
    return size if n % 2 else -size


def _inverse_power(x: float, n: int) -> float:
    try:
        return x**-n
    except OverflowError:
        return inf
