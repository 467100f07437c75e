"""Every operation on floats, in a fast form that may raise and a careful form that never does.

The careful forms give nan outside the domain (poles included) and a signed infinity on overflow.
"""

import math
import operator
from collections.abc import Callable
from math import copysign, inf, nan

from .polygamma import polygamma

Operation = Callable[..., float]


def add(*terms: float) -> float:
    # Not sum(): from Python 3.12 it compensates, and would differ from the generated code.
    total = terms[0]
    for term in terms[1:]:
        total += term
    return total


def divide(a: float, b: float) -> float:
    return a / b if b else nan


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


def steep_power(base: float, exponent: float) -> float:
    """A power that is a slope, so that its pole is a vertical tangent and not a hole."""
    return inf if base == 0 and exponent < 0 else power(base, exponent)


def chain(a: float, b: float) -> float:
    """A product of the chain rule: what does not move has no effect, however steep the rest."""
    return a * b if a and b else 0.0


def _sign(a: float) -> float:
    return 1.0 if a > 0 else -1.0 if a < 0 else abs(a)


def _round(a: float) -> float:
    whole = math.floor(abs(a))
    return copysign(whole + (abs(a) - whole >= 0.5), a)


def _sech(a: float) -> float:
    decay = math.exp(-abs(a))
    return 2 * decay / (1 + decay * decay)


def _where(condition: float, then: float, otherwise: float) -> float:
    return otherwise if condition == 0 else then if condition == condition else nan


_TOTAL: dict[str, Operation] = {
    "add": add,
    "neg": operator.neg,
    "mul": operator.mul,
    "chain": chain,
    "abs": abs,
    "sign": _sign,
    "heaviside": lambda a: 1.0 if a >= 0 else 0.0 if a < 0 else nan,
    "min": lambda a, b: a if a <= b else b if b < a else nan,
    "max": lambda a, b: a if a >= b else b if b > a else nan,
    "guard": lambda slope, value: slope if value == value else nan,
    "named": operator.pos,
    "where": _where,
    "lt": lambda a, b: 1.0 if a < b else 0.0 if a >= b else nan,
    "le": lambda a, b: 1.0 if a <= b else 0.0 if a > b else nan,
    "eq": lambda a, b: 1.0 if a == b else 0.0 if a < b or a > b else nan,
    "ne": lambda a, b: 0.0 if a == b else 1.0 if a < b or a > b else nan,
    "both": lambda a, b: 0.0 if not (a and b) else 1.0 if a == a and b == b else nan,
    "either": lambda a, b: 1.0 if abs(a) > 0 or abs(b) > 0 else abs(a + b),
    "untrue": lambda a: _where(a, 0.0, 1.0),
    "sech": _sech,
    "acot": lambda a: math.atan(1 / a) if a else math.pi / 2,
}
_FROM_MATH = (
    "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh "
    "exp expm1 log1p log2 log10 sqrt cbrt erf erfc atan2 hypot gamma lgamma"
)

FAST: dict[str, Operation] = {
    **_TOTAL,
    **{name: getattr(math, name) for name in _FROM_MATH.split()},
    "ln": math.log,
    "log": lambda a, base: math.log(a) / math.log(base),
    "pow": math.pow,
    "steep": math.pow,
    "evenroot": lambda a, exponent: math.pow(abs(a), exponent),
    "oddroot": lambda a, exponent: copysign(math.pow(abs(a), exponent), a),
    "cot": lambda a: 1 / math.tan(a),
    "sec": lambda a: 1 / math.cos(a),
    "csc": lambda a: 1 / math.sin(a),
    "coth": lambda a: 1 / math.tanh(a),
    "csch": lambda a: _sech(a) / math.tanh(a),
    "asec": lambda a: math.acos(1 / a),
    "acsc": lambda a: math.asin(1 / a),
    "acoth": lambda a: math.atanh(1 / a),
    "asech": lambda a: math.acosh(1 / a),
    "acsch": lambda a: math.asinh(1 / a),
    "floor": lambda a: float(math.floor(a)),
    "ceil": lambda a: float(math.ceil(a)),
    "round": _round,
    "mod": operator.mod,
    "polygamma": polygamma,
}


def _careful(name: str) -> Operation:
    fast = FAST[name]

    def careful(a: float, *others: float) -> float:
        try:
            return fast(a, *others)
        except OverflowError:
            return inf if name == "cosh" else copysign(inf, a)
        except (ValueError, ZeroDivisionError):
            return nan

    return careful


CAREFUL: dict[str, Operation] = {
    **{name: _careful(name) for name in FAST},
    **_TOTAL,
    "div": divide,
    "pow": power,
    "steep": steep_power,
    "evenroot": lambda a, exponent: power(abs(a), exponent),
    "oddroot": lambda a, exponent: copysign(power(abs(a), exponent), a),
    "hypot": lambda a, b: math.hypot(a, b) if a == a and b == b else nan,
}
