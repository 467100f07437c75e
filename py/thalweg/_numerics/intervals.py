"""Interval arithmetic on pairs (low, high), rounded outwards. Nothing here raises.

An end may be infinite, which says that no bound is known there: the members are always finite.
A result that is seen to be exact is not widened, so that 1 - x^2 is still 0 at x = 1.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from math import inf, nextafter, pi

Interval = tuple[float, float]
Intervals = Sequence[Interval]

ENTIRE: Interval = (-inf, inf)
NONNEGATIVE: Interval = (0.0, inf)
ZERO: Interval = (0.0, 0.0)
ONE: Interval = (1.0, 1.0)
PI: Interval = (pi, nextafter(pi, inf))

# Veltkamp's splitter: t - (t - x), with t = x * _SPLIT, is x rounded to 26 bits. The product of two
# such numbers is exact, unless it is so small that it underflows.
_SPLIT = 2.0**27 + 1
_NO_UNDERFLOW = 2.0**-960


def thin(x: float) -> Interval:
    return x, x


def around(x: float, radius: float) -> Interval:
    return add((x, x), (-radius, radius))


def neg(a: Interval) -> Interval:
    return -a[1], -a[0]


def add(a: Interval, b: Interval) -> Interval:
    a0, a1 = a
    b0, b1 = b
    low, high = a0 + b0, a1 + b1
    # Taking the larger term from a sum is exact, so these tests tell whether the sum was.
    return (
        low if low - a0 == b0 and low - b0 == a0 else nextafter(low, -inf),
        high if high - a1 == b1 and high - b1 == a1 else nextafter(high, inf),
    )


def sub(a: Interval, b: Interval) -> Interval:
    return add(a, (-b[1], -b[0]))


def mul(a: Interval, b: Interval) -> Interval:
    a0, a1 = a
    b0, b1 = b
    if a0 >= 0:
        return _product(a0 if b0 >= 0 else a1, b0, -inf), _product(a1 if b1 >= 0 else a0, b1, inf)
    if a1 <= 0:
        return _product(a0 if b1 >= 0 else a1, b1, -inf), _product(a1 if b0 >= 0 else a0, b0, inf)
    if b0 >= 0:
        return _product(a0, b1, -inf), _product(a1, b1, inf)
    if b1 <= 0:
        return _product(a1, b0, -inf), _product(a0, b0, inf)
    return nextafter(min(a0 * b1, a1 * b0), -inf), nextafter(max(a0 * b0, a1 * b1), inf)


def square(a: Interval) -> Interval:
    a0, a1 = a
    if a0 >= 0:
        return _product(a0, a0, -inf), _product(a1, a1, inf)
    if a1 <= 0:
        return _product(a1, a1, -inf), _product(a0, a0, inf)
    far = a1 if a1 > -a0 else a0
    return 0.0, _product(far, far, inf)


def scale(factor: float, a: Interval) -> Interval:
    return mul((factor, factor), a)


def div(a: Interval, b: Interval) -> Interval:
    """The quotients by all of `b` but zero."""
    a0, a1 = a
    b0, b1 = b
    if b0 > 0:
        return _quotient(a0, b1 if a0 >= 0 else b0, -inf), _quotient(a1, b0 if a1 >= 0 else b1, inf)
    if b1 <= 0 and b0 < 0:
        return div((-a1, -a0), (-b1, -b0))
    return mul(a, (_quotient(1.0, b1, -inf), inf) if b0 == 0 < b1 else ENTIRE)


def reciprocal(a: Interval) -> Interval:
    return div(ONE, a)


def absolute(a: Interval) -> Interval:
    return a if a[0] >= 0 else (mignitude(a), magnitude(a))


def total(terms: Iterable[Interval]) -> Interval:
    return reduce(add, terms, ZERO)


def dot(u: Iterable[Interval], v: Iterable[Interval]) -> Interval:
    return reduce(add, map(mul, u, v), ZERO)


def midpoint(a: Interval) -> float:
    """A member near the middle; of a half line, its end; of the whole line, zero."""
    low, high = a
    middle = low / 2 + high / 2
    if low <= middle <= high and abs(middle) < inf:
        return middle
    return low if low > -inf else high if high < inf else 0.0


def width(a: Interval) -> float:
    return a[1] - a[0]


def magnitude(a: Interval) -> float:
    return a[1] if a[1] > -a[0] else -a[0]


def mignitude(a: Interval) -> float:
    """The least size of a member."""
    return a[0] if a[0] > 0 else -a[1] if a[1] < 0 else 0.0


def hull(a: Interval, b: Interval) -> Interval:
    return a[0] if a[0] < b[0] else b[0], a[1] if a[1] > b[1] else b[1]


def intersection(a: Interval, b: Interval) -> Interval | None:
    low, high = a[0] if a[0] > b[0] else b[0], a[1] if a[1] < b[1] else b[1]
    return (low, high) if low <= high else None


def is_interior(inner: Interval, outer: Interval) -> bool:
    return outer[0] < inner[0] and inner[1] < outer[1]


def is_exact_product(a: float, b: float, product: float) -> bool:
    """False may also mean that it would take longer to tell."""
    s, t = a * _SPLIT, b * _SPLIT
    return s - (s - a) == a and t - (t - b) == b and _NO_UNDERFLOW < abs(product) < inf


def _product(a: float, b: float, towards: float) -> float:
    product = a * b
    t = product * _SPLIT
    short = t - (t - product)
    if short < product or short > product:
        return nextafter(product, towards)
    if not (a and b):
        return 0.0
    if not product:
        return _underflowed(a, b, towards)
    return product if is_exact_product(a, b, product) else nextafter(product, towards)


def _quotient(a: float, b: float, towards: float) -> float:
    quotient = a / b
    if not quotient:
        return _underflowed(a, b, towards) if a else 0.0
    if quotient * b == a and is_exact_product(quotient, b, a):
        return quotient
    return nextafter(quotient, towards)


def _underflowed(a: float, b: float, towards: float) -> float:
    """A bound on a product or quotient that keeps its sign."""
    return nextafter(0.0, towards) if ((a > 0) == (b > 0)) == (towards > 0) else 0.0
