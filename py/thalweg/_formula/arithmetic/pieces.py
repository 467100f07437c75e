"""Functions made of pieces: sizes, extremes, steps, comparisons and the choice by a condition."""

import math
import operator
from collections.abc import Callable
from math import copysign, inf, nan

from ..._numerics import intervals as iv
from ..._numerics.intervals import ONE, ZERO, Interval
from .algebraic import of_size
from .definition import JUMP, KINK, Definition, Operation, kink_at_zero, negated, pole_at_zero

UNDECIDED: Interval = (0.0, 1.0)


def _round(a: float) -> float:
    whole = math.floor(abs(a))
    return copysign(whole + (abs(a) - whole >= 0.5), a)


def _where(condition: float, then: float, otherwise: float) -> float:
    return otherwise if condition == 0 else then if condition == condition else nan


def _staircase(name: str, value: Operation) -> Definition:
    """A function that rises by jumps alone, which are at floats."""

    def enclosure(a: Interval) -> Interval:
        return definition.careful(a[0]), definition.careful(a[1])

    def flaws(a: Interval) -> int:
        low, high = enclosure(a)
        wider = math.nextafter(a[0], -inf), math.nextafter(a[1], inf)
        return JUMP if low < high else 0 if enclosure(wider) == (low, high) else KINK

    definition = Definition(name, value, enclosure=enclosure, flaws=flaws, rough=JUMP)
    return definition


def _comparison(name: str, holds: Callable[[float, float], bool]) -> Definition:
    def enclosure(a: Interval, b: Interval) -> Interval:
        # Between them, these meet every sign that a - b can have.
        outcomes = [holds(a[0], b[1]), holds(a[1], b[0])]
        if a[0] <= b[1] and b[0] <= a[1]:
            outcomes.append(holds(0.0, 0.0))
        return ONE if all(outcomes) else UNDECIDED if any(outcomes) else ZERO

    def flaws(a: Interval, b: Interval) -> int:
        return JUMP if enclosure(a, b) == UNDECIDED else _kink_where_equal(a, b)

    def value(a: float, b: float) -> float:
        return float(holds(a, b)) if a == a and b == b else nan

    return Definition(name, value, enclosure=enclosure, flaws=flaws, rough=JUMP, careful=value)


def _kink_where_equal(a: Interval, b: Interval) -> int:
    return 0 if a[1] < b[0] or b[1] < a[0] else KINK


def _least(a: Interval, b: Interval) -> Interval:
    return min(a[0], b[0]), min(a[1], b[1])


def _greatest(a: Interval, b: Interval) -> Interval:
    return max(a[0], b[0]), max(a[1], b[1])


def _mod(a: Interval, b: Interval) -> Interval:
    possible = iv.hull(ZERO, b)
    remainder = iv.sub(a, iv.mul(b, _FLOOR.enclosure(iv.div(a, b))))
    return iv.intersection(remainder, possible) or possible


def _mod_flaws(a: Interval, b: Interval) -> int:
    return pole_at_zero(b) or (_FLOOR.flaws(iv.div(a, b)) if _FLOOR.flaws else 0)


_FLOOR = _staircase("floor", lambda a: float(math.floor(a)))

DEFINITIONS = (
    Definition(
        "abs",
        abs,
        lambda s, f, u: s.call("sign", u),
        enclosure=iv.absolute,
        flaws=kink_at_zero,
        rough=KINK,
        careful=abs,
        narrowed=lambda value, a: (of_size(value, a),),
    ),
    Definition(
        "min",
        lambda a, b: a if a <= b else b if b < a else nan,
        lambda s, f, a, b: s.at_least(b, a),
        lambda s, f, a, b: s.less(s.one, s.at_least(b, a)),
        enclosure=_least,
        flaws=_kink_where_equal,
        rough=KINK,
        narrowed=lambda value, a, b: ((value[0], inf),) * 2,
    ),
    Definition(
        "max",
        lambda a, b: a if a >= b else b if b > a else nan,
        lambda s, f, a, b: s.at_least(a, b),
        lambda s, f, a, b: s.less(s.one, s.at_least(a, b)),
        enclosure=_greatest,
        flaws=_kink_where_equal,
        rough=KINK,
        narrowed=lambda value, a, b: ((-inf, value[1]),) * 2,
    ),
    Definition(
        "mod",
        operator.mod,
        lambda s, f, a, b: s.one,
        negated(lambda s, f, a, b: s.call("floor", s.call("div", a, b))),
        enclosure=_mod,
        flaws=_mod_flaws,
        rough=JUMP,
    ),
    _FLOOR,
    _staircase("ceil", lambda a: float(math.ceil(a))),
    _staircase("round", _round),
    _staircase("sign", lambda a: 1.0 if a > 0 else -1.0 if a < 0 else abs(a)),
    _staircase("heaviside", lambda a: 1.0 if a >= 0 else 0.0 if a < 0 else nan),
    *[_comparison(name, getattr(operator, name)) for name in ("lt", "le", "eq", "ne")],
    # On intervals, a condition is always 0 or 1. All but `untrue` can have a value where an
    # argument has none, so `tape` works out their flaws.
    Definition(
        "both",
        lambda a, b: 0.0 if not (a and b) else 1.0 if a == a and b == b else nan,
        enclosure=_least,
        rough=JUMP,
    ),
    Definition(
        "either",
        lambda a, b: 1.0 if abs(a) > 0 or abs(b) > 0 else abs(a + b),
        enclosure=_greatest,
        rough=JUMP,
    ),
    Definition(
        "untrue", lambda a: _where(a, 0.0, 1.0), enclosure=lambda a: iv.sub(ONE, a), rough=JUMP
    ),
    Definition(
        "where",
        _where,
        None,
        lambda s, f, test, a, b: s.call("where", test, s.one, s.graph.zero),
        lambda s, f, test, a, b: s.call("where", test, s.graph.zero, s.one),
        enclosure=lambda test, a, b: a if test[0] else iv.hull(a, b) if test[1] else b,
        rough=JUMP,
    ),
)
