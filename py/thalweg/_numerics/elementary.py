"""Enclosures of the maths library's functions, over the part of an interval in their domain.

All proofs rest on one assumption: that the library errs by less than `LIBRARY_ERROR`, or the larger
figure that a function gives for itself. Where no part of the interval is in the domain, the result
means nothing.
"""

import math
from collections.abc import Callable
from math import ceil, inf, nextafter

from .intervals import (
    ENTIRE,
    ONE,
    PI,
    ZERO,
    Interval,
    absolute,
    hull,
    is_exact_product,
    neg,
    reciprocal,
    square,
)

# At least four units in the last place. The usual libraries keep within one to three.
LIBRARY_ERROR = 2.0**-50
# The same for results too small to have all their digits.
_UNDERFLOW_ERROR = 2.0**-1068
_LARGEST = nextafter(inf, 0)
# The libraries' reduction of larger angles is not relied on.
_LARGEST_ANGLE = 1e12
# Bounds the relative rounding error in counting an angle's turns.
_TURNS_ERROR = 1e-15
_EXACT_WHOLE = 2.0**53

HALF_PI: Interval = (PI[0] / 2, PI[1] / 2)


def below(value: float, error: float = LIBRARY_ERROR) -> float:
    """A lower bound on the number for which the library gave `value`."""
    value = min(value, _LARGEST)
    return value - (abs(value) * error + _UNDERFLOW_ERROR)


def above(value: float, error: float = LIBRARY_ERROR) -> float:
    value = max(value, -_LARGEST)
    return value + (abs(value) * error + _UNDERFLOW_ERROR)


def increasing(
    function: Callable[[float], float],
    through: tuple[float, float] = (0.0, 0.0),
    domain: Interval = ENTIRE,
    values: Interval = ENTIRE,
    error: float = LIBRARY_ERROR,
) -> Callable[[Interval], Interval]:
    """The enclosure of a function that rises through an exactly known point."""
    (x0, y0), (first, last), (least, most) = through, domain, values

    def at(x: float) -> float:
        try:
            return function(first if x < first else last if x > last else x)
        except (OverflowError, ValueError):
            return inf if x > x0 else -inf

    def enclosure(a: Interval) -> Interval:
        a0, a1 = a
        low, floor = below(at(a0), error), y0 if a0 >= x0 else least
        high, ceiling = above(at(a1), error), y0 if a1 <= x0 else most
        return low if low > floor else floor, high if high < ceiling else ceiling

    return enclosure


exp = increasing(math.exp, (0.0, 1.0), values=(0.0, inf))
ln = increasing(math.log, (1.0, 0.0), (0.0, inf))
atan = increasing(math.atan, values=(-HALF_PI[1], HALF_PI[1]))


def sqrt(a: Interval) -> Interval:
    return _square_root(a[0], 0.0), _square_root(a[1], inf)


def _square_root(x: float, towards: float) -> float:
    if x <= 0:
        return 0.0
    root = math.sqrt(x)
    return (
        root if root * root == x and is_exact_product(root, root, x) else nextafter(root, towards)
    )


def sin(a: Interval) -> Interval:
    if a == ZERO:
        return a
    low, high = _wave(math.sin, a, 0.25)
    return 0.0 if a[0] == 0 and a[1] < 3 else low, 0.0 if a[1] == 0 and a[0] > -3 else high


def cos(a: Interval) -> Interval:
    return ONE if a == ZERO else _wave(math.cos, a, 0.0)


def _wave(function: Callable[[float], float], a: Interval, crest: float) -> Interval:
    """`crest` is where the function is 1, in turns."""
    a0, a1 = a
    if not (a1 - a0 < math.tau and abs(a0) < _LARGEST_ANGLE):
        return -1.0, 1.0
    first, last = a0 / math.tau - crest, a1 / math.tau - crest
    slack = (abs(first) + 2) * _TURNS_ERROR
    first, last = first - slack, last + slack
    low, high = function(a0), function(a1)
    if low > high:
        low, high = high, low
    return (
        -1.0 if ceil(first - 0.5) <= last - 0.5 else max(below(low), -1.0),
        1.0 if ceil(first) <= last else min(above(high), 1.0),
    )


def whole_power(a: Interval, n: float) -> Interval:
    if n == 2:
        return square(a)
    if n <= 1:
        return a if n == 1 else whole_power(reciprocal(a), -n) if n else ONE
    return signed_power(a, (n, n)) if n % 2 else real_power(absolute(a), (n, n))


def signed_power(a: Interval, exponent: Interval) -> Interval:
    """sign(a) |a|^exponent."""
    if a[0] >= 0:
        return real_power(a, exponent)
    negative = neg(real_power(neg(a), exponent))
    return negative if a[1] <= 0 else hull(negative, real_power(a, exponent))


def real_power(a: Interval, exponent: Interval) -> Interval:
    """Of the part of `a` from zero up. It is monotonic in each argument, so corners decide."""
    a0, a1 = max(0.0, a[0]), max(0.0, a[1])
    e0, e1 = exponent
    if e0 >= 0:
        return _power(a0, e1 if a0 < 1 else e0, below), _power(a1, e0 if a1 < 1 else e1, above)
    corners = [(x, e) for x in (a0, a1) for e in exponent]
    return min([_power(*c, below) for c in corners]), max([_power(*c, above) for c in corners])


def power(a: Interval, exponent: Interval) -> Interval:
    e0, e1 = exponent
    if e0 == e1 and e0.is_integer():
        return whole_power(a, e0)
    if a[0] >= 0 or not holds_whole_number(exponent):
        return real_power(a, exponent)
    size = real_power(absolute(a), exponent)[1]
    return -size, size


def holds_whole_number(a: Interval) -> bool:
    return a[1] - a[0] >= 1 or ceil(a[0]) <= a[1]


def _power(x: float, exponent: float, bound: Callable[[float], float]) -> float:
    if x == 1 or not exponent:
        return 1.0
    if not x and exponent > 0:
        return 0.0
    try:
        value = math.pow(x, exponent)
    except (OverflowError, ValueError):
        value = inf
    if x.is_integer() and exponent.is_integer() and 1 < value < _EXACT_WHOLE / 2:
        return float(int(x) ** int(exponent))
    return max(bound(value), 0.0)


def atan2(y: Interval, x: Interval) -> Interval:
    if x[0] < 0 and y[0] < 0 <= y[1]:
        return -PI[1], PI[1]
    if y == ZERO and x[0] >= 0:
        return y
    # Adding zero turns -0.0, whose angle would be pi or -pi, into 0.0.
    angles = [math.atan2(rise + 0.0, run + 0.0) for rise in y for run in x]
    return below(min(angles)), above(max(angles))
