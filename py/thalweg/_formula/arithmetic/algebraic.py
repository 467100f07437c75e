"""Sums, products, powers and roots."""

import math
import operator
from math import copysign, inf, nan

from ..._numerics import elementary
from ..._numerics import intervals as iv
from ..._numerics.intervals import ENTIRE, Interval
from .definition import (
    EDGE,
    KINK,
    NOWHERE,
    POLE,
    Definition,
    SlopeRule,
    closed_domain,
    kink_at_zero,
    pole_at_zero,
)


def _add(*terms: float) -> float:
    # Not sum(): from Python 3.12 it compensates, and would differ from the generated code.
    total = terms[0]
    for term in terms[1:]:
        total += term
    return total


def power(base: float, exponent: float) -> float:
    if exponent == 2:
        return base * base
    if base != base or exponent != exponent:
        return nan
    try:
        return math.pow(base, exponent)
    except ValueError:
        return nan
    except OverflowError:
        if base > 0:
            return inf
        return {0.0: inf, 1.0: -inf}.get(exponent % 2, nan)


def _power_flaws(base: Interval, exponent: Interval) -> int:
    """For an exponent that is not a fixed whole number."""
    if base[0] > 0:
        return 0
    if base[0] < 0 and elementary.holds_whole_number(exponent):
        return POLE
    if base[1] < 0 or (base[1] == 0 and exponent[1] < 0):
        return NOWHERE
    return POLE if exponent[0] <= 0 else KINK if base[0] == 0 else EDGE


def _root_flaws(base: Interval, exponent: Interval) -> int:
    return kink_at_zero(base) if exponent[0] > 0 else pole_at_zero(base)


def _factor(product: Interval, other: Interval) -> Interval:
    return iv.div(product, other) if iv.mignitude(product) or iv.mignitude(other) else ENTIRE


def of_size(size: Interval, a: Interval) -> Interval:
    """An interval that holds the members of `a` whose size is in `size`."""
    low, high = size
    return size if a[0] > -low else (-high, -low) if a[1] < low else (-high, high)


def _base(value: Interval, base: Interval, exponent: Interval) -> tuple[Interval, Interval]:
    n = exponent[0]
    if n == exponent[1] == 2:
        return of_size(elementary.sqrt(value), base), exponent
    if n == exponent[1] > 0 and n % 1 == 0:
        root = elementary.signed_power(value, iv.reciprocal(exponent))
        return root if n % 2 else of_size(root, base), exponent
    if n > 0 and not elementary.holds_whole_number(exponent):
        return elementary.real_power(value, iv.reciprocal(exponent)), exponent
    return base, exponent


_POWER_SLOPES: tuple[SlopeRule, ...] = (
    lambda s, f, a, b: s.along_base(f),
    lambda s, f, a, b: s.times(f, s.call("ln", a)),
)
_PRODUCT_SLOPES: tuple[SlopeRule, ...] = (lambda s, f, a, b: b, lambda s, f, a, b: a)

DEFINITIONS = (
    Definition("named", operator.pos, lambda s, f, u: s.one, enclosure=lambda a: a),
    Definition(
        "add",
        _add,
        lambda s, f, *terms: s.one,
        enclosure=iv.add,
        careful=_add,
        narrowed=lambda value, a, b: (iv.sub(value, b), iv.sub(value, a)),
    ),
    Definition(
        "neg",
        operator.neg,
        lambda s, f, u: s.minus(s.one),
        enclosure=iv.neg,
        careful=operator.neg,
        narrowed=lambda value, a: (iv.neg(value),),
    ),
    Definition(
        "mul",
        operator.mul,
        *_PRODUCT_SLOPES,
        enclosure=iv.mul,
        careful=operator.mul,
        narrowed=lambda value, a, b: (_factor(value, b), _factor(value, a)),
    ),
    Definition(
        "div",
        operator.truediv,
        lambda s, f, a, b: s.over(b),
        lambda s, f, a, b: s.minus(s.call("div", f, b)),
        enclosure=iv.div,
        flaws=lambda a, b: pole_at_zero(b),
        careful=lambda a, b: a / b if b else nan,
        narrowed=lambda value, a, b: (iv.mul(value, b), _factor(a, value)),
    ),
    Definition(
        "pow",
        math.pow,
        *_POWER_SLOPES,
        enclosure=elementary.power,
        flaws=_power_flaws,
        careful=power,
        narrowed=_base,
    ),
    Definition(
        "oddroot",
        lambda a, exponent: copysign(math.pow(abs(a), exponent), a),
        lambda s, f, a, b: s.along_root(f),
        enclosure=elementary.signed_power,
        flaws=_root_flaws,
        rough=KINK,
        careful=lambda a, exponent: copysign(power(abs(a), exponent), a),
    ),
    Definition(
        "evenroot",
        lambda a, exponent: math.pow(abs(a), exponent),
        lambda s, f, a, b: s.along_root(f),
        enclosure=lambda a, exponent: elementary.real_power(iv.absolute(a), exponent),
        flaws=_root_flaws,
        rough=KINK,
        careful=lambda a, exponent: power(abs(a), exponent),
    ),
    Definition(
        "sqrt",
        math.sqrt,
        lambda s, f, u: s.times(s.over(s.number(2)), s.steep(f)),
        enclosure=elementary.sqrt,
        flaws=closed_domain(0),
        rough=KINK,
        narrowed=lambda value, a: (iv.square(value),),
    ),
    Definition(
        "cbrt",
        math.cbrt,
        lambda s, f, u: s.times(s.over(s.number(3)), s.steep(f, -2)),
        # glibc's errs by up to four units in the last place.
        enclosure=elementary.increasing(math.cbrt, error=4 * elementary.LIBRARY_ERROR),
        flaws=kink_at_zero,
        rough=KINK,
    ),
    Definition(
        "hypot",
        math.hypot,
        lambda s, f, a, b: s.times(a, s.steep(f)),
        lambda s, f, a, b: s.times(b, s.steep(f)),
        enclosure=lambda a, b: elementary.sqrt(iv.add(iv.square(a), iv.square(b))),
        flaws=lambda a, b: kink_at_zero(a) & kink_at_zero(b),
        rough=KINK,
        careful=lambda a, b: math.hypot(a, b) if a == a and b == b else nan,
    ),
    # The rest are found only inside derivatives. In a product of the chain rule, what does not
    # move has no effect, however steep the rest.
    Definition("chain", lambda a, b: a * b if a and b else 0.0, *_PRODUCT_SLOPES, enclosure=iv.mul),
    # A power that is a slope, so that its pole is a vertical tangent and not a hole.
    Definition(
        "steep",
        math.pow,
        *_POWER_SLOPES,
        enclosure=elementary.power,
        careful=lambda base, exponent: inf if base == 0 > exponent else power(base, exponent),
    ),
    # A slope, which has no value where the second argument has none.
    Definition(
        "guard",
        lambda slope, value: slope if value == value else nan,
        lambda s, f, a, b: s.call("guard", s.one, b),
        enclosure=lambda slope, value: slope,
    ),
)
