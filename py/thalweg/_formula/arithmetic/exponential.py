"""Exponentials, logarithms, the hyperbolic functions and their inverses."""

import math
from math import inf

from ..._numerics import elementary
from ..._numerics import intervals as iv
from ..._numerics.elementary import increasing, ln
from ..._numerics.intervals import NONNEGATIVE, Interval
from .definition import (
    KINK,
    Definition,
    closed_domain,
    guarded,
    negated,
    never_raising,
    open_domain,
    pole_at_zero,
)


def _sech(a: float) -> float:
    decay = math.exp(-abs(a))
    return 2 * decay / (1 + decay * decay)


def _cosh(a: Interval) -> Interval:
    return _rising_cosh(iv.absolute(a))


_rising_cosh = increasing(math.cosh, (0.0, 1.0))
_careful_cosh = never_raising(math.cosh)
_sinh = increasing(math.sinh)
_tanh = increasing(math.tanh, values=(-1.0, 1.0))
_asinh = increasing(math.asinh)
_acosh = increasing(math.acosh, (1.0, 0.0), (1.0, inf), NONNEGATIVE)
_atanh = increasing(math.atanh, domain=(-1.0, 1.0))
_positive, _above_one, _within_one = open_domain(0), open_domain(1), closed_domain(0, 1)

DEFINITIONS = (
    Definition(
        "exp",
        math.exp,
        lambda s, f, u: f,
        enclosure=elementary.exp,
        narrowed=lambda value, a: (ln(value),),
    ),
    Definition(
        "expm1",
        math.expm1,
        lambda s, f, u: s.call("exp", u),
        enclosure=increasing(math.expm1, values=(-1.0, inf)),
    ),
    Definition(
        "ln",
        math.log,
        guarded(lambda s, f, u: s.over(u)),
        enclosure=ln,
        flaws=_positive,
        narrowed=lambda value, a: (elementary.exp(value),),
    ),
    Definition(
        "log1p",
        math.log1p,
        guarded(lambda s, f, u: s.over(s.call("add", u, s.one))),
        enclosure=increasing(math.log1p, domain=(-1.0, inf)),
        flaws=open_domain(-1),
    ),
    Definition(
        "log2",
        math.log2,
        guarded(lambda s, f, u: s.log_slope(u, s.number(2))),
        enclosure=increasing(math.log2, (1.0, 0.0), NONNEGATIVE),
        flaws=_positive,
    ),
    Definition(
        "log10",
        math.log10,
        guarded(lambda s, f, u: s.log_slope(u, s.number(10))),
        enclosure=increasing(math.log10, (1.0, 0.0), NONNEGATIVE),
        flaws=_positive,
    ),
    Definition(
        "log",
        lambda a, base: math.log(a) / math.log(base),
        guarded(lambda s, f, a, b: s.log_slope(a, b)),
        negated(lambda s, f, a, b: s.times(f, s.log_slope(b, b))),
        enclosure=lambda a, base: iv.div(ln(a), ln(base)),
        flaws=lambda a, base: _positive(a) | _positive(base) | pole_at_zero(ln(base)),
    ),
    Definition("sinh", math.sinh, lambda s, f, u: s.call("cosh", u), enclosure=_sinh),
    Definition(
        "cosh",
        math.cosh,
        lambda s, f, u: s.call("sinh", u),
        enclosure=_cosh,
        careful=lambda a: _careful_cosh(abs(a)),
    ),
    Definition("tanh", math.tanh, lambda s, f, u: s.square(s.call("sech", u)), enclosure=_tanh),
    Definition(
        "coth",
        lambda a: 1 / math.tanh(a),
        negated(lambda s, f, u: s.square(s.call("csch", u))),
        enclosure=lambda a: iv.reciprocal(_tanh(a)),
        flaws=pole_at_zero,
    ),
    Definition(
        "sech",
        _sech,
        negated(lambda s, f, u: s.times(f, s.call("tanh", u))),
        enclosure=lambda a: iv.reciprocal(_cosh(a)),
    ),
    Definition(
        "csch",
        lambda a: _sech(a) / math.tanh(a),
        negated(lambda s, f, u: s.times(f, s.call("coth", u))),
        enclosure=lambda a: iv.reciprocal(_sinh(a)),
        flaws=pole_at_zero,
    ),
    Definition(
        "asinh", math.asinh, lambda s, f, u: s.over_root(s.square_plus(u, 1)), enclosure=_asinh
    ),
    Definition(
        "acosh",
        math.acosh,
        guarded(lambda s, f, u: s.over_root(s.square_plus(u, -1))),
        enclosure=_acosh,
        flaws=closed_domain(1),
        rough=KINK,
    ),
    Definition(
        "atanh",
        math.atanh,
        guarded(lambda s, f, u: s.over(s.one_less_square(u))),
        enclosure=_atanh,
        flaws=open_domain(-1, 1),
    ),
    Definition(
        "acoth",
        lambda a: math.atanh(1 / a),
        guarded(lambda s, f, u: s.over(s.one_less_square(u))),
        enclosure=lambda a: _atanh(iv.reciprocal(a)),
        flaws=lambda a: _above_one(iv.absolute(a)),
    ),
    Definition(
        "asech",
        lambda a: math.acosh(1 / a),
        guarded(negated(lambda s, f, u: s.times(s.over(u), s.over_root(s.one_less_square(u))))),
        enclosure=lambda a: _acosh(iv.reciprocal(a)),
        flaws=lambda a: _positive(a) | _within_one(a),
        rough=KINK,
    ),
    Definition(
        "acsch",
        lambda a: math.asinh(1 / a),
        negated(lambda s, f, u: s.over_size_and_root(u, 1)),
        enclosure=lambda a: _asinh(iv.reciprocal(a)),
        flaws=pole_at_zero,
    ),
)
