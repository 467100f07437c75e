"""A simple closed form that lies in a narrow interval, such as 1/3, 2/√3, π/4 or 1/e.

It is a match and no proof. The forms are so few, and the interval so narrow, that a number which
is none of them matches one less than once in ten thousand times.
"""

from collections.abc import Callable, Iterator
from math import e, exp, floor, gcd, isqrt, log, pi, sqrt
from typing import NamedTuple

from .intervals import Interval, magnitude, midpoint, width

# Relative to the number, or to 1 for a match with 0.
_WIDEST = 2e-11
# Covers the rounding in dividing by π, in taking a logarithm, and the like.
_SLACK = 2e-15
# The most that top times bottom may be: in a plain fraction, in one under a root or beside a
# constant, and in an exponent.
_PLAIN, _FACTOR, _EXPONENT = 100_000, 2_000, 24
_MOST_QUADRATIC = 12
_CONSTANTS = (
    (pi, "π", r"\pi"),
    (e, "e", "e"),
    (pi**2, "π²", r"\pi^2"),
    (e**2, "e²", "e^2"),
    (e**3, "e³", "e^3"),
    (sqrt(e), "√e", r"\sqrt{e}"),
    (sqrt(2 * e), "√(2e)", r"\sqrt{2e}"),
    (sqrt(pi), "√π", r"\sqrt{\pi}"),
)


class ClosedForm(NamedTuple):
    text: str
    tex: str


def closed_form(enclosure: Interval) -> ClosedForm | None:
    low, high = enclosure
    if low <= 0 <= high:
        return ClosedForm("0", "0") if width(enclosure) <= _WIDEST else None
    if not (width(enclosure) <= _WIDEST * magnitude(enclosure) and 1e-6 < abs(low) < 1e6):
        return None
    size = min(abs(low), abs(high)), max(abs(low), abs(high))
    found = next(_positive_forms(size), None)
    if found and low < 0:
        return ClosedForm(f"-{found.text}", f"-{found.tex}")
    return found or _quadratic(enclosure)


def _positive_forms(size: Interval) -> Iterator[ClosedForm]:
    def fraction(of: Callable[[float], float], limit: int) -> tuple[int, int] | None:
        least, most = sorted(map(of, size))
        return _simplest_fraction(least, most, limit)

    if found := fraction(float, _PLAIN):
        yield _ratio(*found)
    if found := fraction(lambda x: x * x, 10 * _FACTOR):
        yield _square_root(*found)
    for value, text, tex in _CONSTANTS:
        if found := fraction(value.__rtruediv__, _FACTOR):
            yield _ratio(*found, above=ClosedForm(text, tex))
        if found := fraction(value.__mul__, _FACTOR):
            yield _ratio(*found, below=ClosedForm(text, tex))
    if found := fraction(lambda x: x**3, _FACTOR):
        inner = _ratio(*found)
        yield ClosedForm(f"∛{_bracketed(inner.text)}", rf"\sqrt[3]{{{inner.tex}}}")
    if found := fraction(lambda x: abs(log(x)), _EXPONENT):
        power = "-" * (size[0] < 1) + _ratio(*found).text
        yield ClosedForm(f"e^{_bracketed(power)}", f"e^{{{power}}}")
    if size[1] < log(_FACTOR) and (found := fraction(exp, _FACTOR // 10)):
        inner = _ratio(*found)
        yield ClosedForm(f"ln({inner.text})", rf"\ln {inner.tex}")


def _simplest_fraction(low: float, high: float, limit: int) -> tuple[int, int] | None:
    """The first convergent of the continued fraction that lies between them."""
    low, high = low * (1 - _SLACK), high * (1 + _SLACK)
    rest, (p, q), (p_before, q_before) = (low + high) / 2, (1, 0), (0, 1)
    while True:
        whole = floor(rest)
        p, q, p_before, q_before = whole * p + p_before, whole * q + q_before, p, q
        if max(p, 1) * q > limit:
            return None
        if p and low <= p / q <= high:
            return p, q
        if rest == whole:
            return None
        rest = 1 / (rest - whole)


def _ratio(
    top: int, bottom: int, above: ClosedForm | None = None, below: ClosedForm | None = None
) -> ClosedForm:
    upper, lower = _multiple(top, above), _multiple(bottom, below)
    if lower.text == "1":
        return upper
    divisor = f"({lower.text})" if below and bottom > 1 else lower.text
    return ClosedForm(f"{upper.text}/{divisor}", rf"\frac{{{upper.tex}}}{{{lower.tex}}}")


def _multiple(count: int, of: ClosedForm | None) -> ClosedForm:
    digits = "" if of and count == 1 else str(count)
    return ClosedForm(digits + of.text, digits + of.tex) if of else ClosedForm(digits, digits)


def _bracketed(text: str) -> str:
    return text if text.isdigit() else f"({text})"


def _surd(n: int) -> tuple[int, ClosedForm | None]:
    """√n as a whole number times a root that is free of squares."""
    outside = next(k for k in range(isqrt(n), 0, -1) if n % (k * k) == 0)
    inside = n // outside**2
    return outside, ClosedForm(f"√{inside}", rf"\sqrt{{{inside}}}") if inside > 1 else None


def _square_root(top: int, bottom: int) -> ClosedForm:
    (p, above), (q, below) = _surd(top), _surd(bottom)
    if below and (above or q > 1):
        p, above = _surd(top * bottom)
        return _ratio(p // gcd(p, bottom), bottom // gcd(p, bottom), above)
    return _ratio(p, q, above, below)


def _quadratic(enclosure: Interval) -> ClosedForm | None:
    """A root of a x^2 + b x + c with small whole coefficients."""
    x = midpoint(enclosure)
    doubt = width(enclosure) + _SLACK * (abs(x) + _MOST_QUADRATIC)
    for a in range(1, _MOST_QUADRATIC + 1):
        for b in range(-2 * _MOST_QUADRATIC, 2 * _MOST_QUADRATIC + 1):
            c = -round((a * x + b) * x)
            slope, discriminant = 2 * a * x + b, b * b - 4 * a * c
            is_root = abs((a * x + b) * x + c) <= abs(slope) * doubt
            if is_root and b and abs(c) <= 4 * _MOST_QUADRATIC and discriminant > 0:
                outside, root = _surd(discriminant)
                if root:
                    return _sum_over(-b, outside if slope > 0 else -outside, root, 2 * a)
    return None


def _sum_over(whole: int, count: int, root: ClosedForm, bottom: int) -> ClosedForm:
    common = gcd(whole, count, bottom)
    whole, count, bottom = whole // common, count // common, bottom // common
    text, tex = (f"{whole} {'+-'[count < 0]} {part}" for part in _multiple(abs(count), root))
    if bottom == 1:
        return ClosedForm(text, tex)
    return ClosedForm(f"({text})/{bottom}", rf"\frac{{{tex}}}{{{bottom}}}")
