"""The circular functions and their inverses."""

import math

from ..._numerics import elementary
from ..._numerics import intervals as iv
from ..._numerics.elementary import HALF_PI, above, below, cos, increasing, sin
from ..._numerics.intervals import ENTIRE, Interval
from .definition import JUMP, KINK, Definition, closed_domain, kink_at_zero, negated, pole_at_zero


def _tan(a: Interval) -> Interval:
    if pole_at_zero(cos(a)):
        return ENTIRE
    low, high = a
    return below(math.tan(low)) if low else 0.0, above(math.tan(high)) if high else 0.0


def cot(a: Interval) -> Interval:
    return iv.div(cos(a), sin(a)) if pole_at_zero(cos(a)) else iv.reciprocal(_tan(a))


def _acos(a: Interval) -> Interval:
    return _rising_acos(iv.neg(a))


def _acot(a: Interval) -> Interval:
    return elementary.atan(ENTIRE if a[0] < 0 <= a[1] else iv.reciprocal(a))


_asin = increasing(math.asin, domain=(-1.0, 1.0), values=(-HALF_PI[1], HALF_PI[1]))
_rising_acos = increasing(lambda a: math.acos(-a), (-1.0, 0.0), (-1.0, 1.0), (0.0, iv.PI[1]))
_from_one = closed_domain(1)

DEFINITIONS = (
    Definition("sin", math.sin, lambda s, f, u: s.call("cos", u), enclosure=sin),
    Definition("cos", math.cos, negated(lambda s, f, u: s.call("sin", u)), enclosure=cos),
    Definition(
        "tan",
        math.tan,
        lambda s, f, u: s.call("pow", s.call("cos", u), s.number(-2)),
        enclosure=_tan,
        flaws=lambda a: pole_at_zero(cos(a)),
    ),
    Definition(
        "cot",
        lambda a: 1 / math.tan(a),
        negated(lambda s, f, u: s.call("pow", s.call("sin", u), s.number(-2))),
        enclosure=cot,
        flaws=lambda a: pole_at_zero(sin(a)),
    ),
    Definition(
        "sec",
        lambda a: 1 / math.cos(a),
        lambda s, f, u: s.times(f, s.call("tan", u)),
        enclosure=lambda a: iv.reciprocal(cos(a)),
        flaws=lambda a: pole_at_zero(cos(a)),
    ),
    Definition(
        "csc",
        lambda a: 1 / math.sin(a),
        negated(lambda s, f, u: s.times(f, s.call("cot", u))),
        enclosure=lambda a: iv.reciprocal(sin(a)),
        flaws=lambda a: pole_at_zero(sin(a)),
    ),
    Definition(
        "asin",
        math.asin,
        lambda s, f, u: s.over_root(s.one_less_square(u)),
        enclosure=_asin,
        flaws=closed_domain(-1, 1),
        rough=KINK,
    ),
    Definition(
        "acos",
        math.acos,
        negated(lambda s, f, u: s.over_root(s.one_less_square(u))),
        enclosure=_acos,
        flaws=closed_domain(-1, 1),
        rough=KINK,
    ),
    Definition(
        "atan", math.atan, lambda s, f, u: s.over(s.square_plus(u, 1)), enclosure=elementary.atan
    ),
    Definition(
        "acot",
        lambda a: math.atan(1 / a) if a else math.pi / 2,
        negated(lambda s, f, u: s.over(s.square_plus(u, 1))),
        enclosure=_acot,
        flaws=lambda a: JUMP if a[0] < 0 <= a[1] else kink_at_zero(a),
        rough=JUMP,
    ),
    Definition(
        "asec",
        lambda a: math.acos(1 / a),
        lambda s, f, u: s.over_size_and_root(u, -1),
        enclosure=lambda a: _acos(iv.reciprocal(a)),
        flaws=lambda a: _from_one(iv.absolute(a)),
        rough=KINK,
    ),
    Definition(
        "acsc",
        lambda a: math.asin(1 / a),
        negated(lambda s, f, u: s.over_size_and_root(u, -1)),
        enclosure=lambda a: _asin(iv.reciprocal(a)),
        flaws=lambda a: _from_one(iv.absolute(a)),
        rough=KINK,
    ),
    Definition(
        "atan2",
        math.atan2,
        lambda s, f, a, b: s.over_squares(b, a, b),
        lambda s, f, a, b: s.over_squares(s.minus(a), a, b),
        enclosure=elementary.atan2,
        flaws=lambda y, x: JUMP if x[0] <= 0 and y[0] <= 0 <= y[1] else 0,
        rough=JUMP,
    ),
)
