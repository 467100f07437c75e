"""SymPy is the oracle for values, gradients and Hessians."""

from math import isfinite
from random import Random

import pytest
import sympy

from formula.random_formulas import SMOOTH, VARIABLES, random_formula, random_point
from thalweg import parse

SYMBOLS = sympy.symbols(VARIABLES, real=True)


def assert_agrees(text, point, expression=None):
    formula = parse(text, VARIABLES)
    expression = sympy.sympify(expression or text, dict(zip(VARIABLES, SYMBOLS, strict=True)))
    gradient = [expression.diff(symbol) for symbol in SYMBOLS]
    hessian = [partial.diff(symbol) for partial in gradient for symbol in SYMBOLS]
    values = {symbol: sympy.Float(x, 30) for symbol, x in zip(SYMBOLS, point, strict=True)}
    wanted = [complex(part.xreplace(values)) for part in [expression, *gradient, *hessian]]
    found = [formula(point), *formula.gradient(point), *sum(formula.hessian(point), ())]
    assert found == pytest.approx(wanted, rel=1e-9, abs=1e-10), text


@pytest.mark.parametrize("name", SMOOTH)
def test_each_function(name):
    formula = parse(f"{name}(x*y)")
    points = [(x, 0.9, 0) for x in (-1.7, -0.4, 0.4, 1.7) if isfinite(formula([x, 0.9]))]
    assert points
    for point in points:
        assert_agrees(f"{name}(x*y)", point)


@pytest.mark.parametrize(
    ("text", "expression"),
    [
        ("hypot(x, y, z)", "sqrt(x**2 + y**2 + z**2)"),
        ("cbrt(x*y) + x^(2/3) + x^(-1/5)", "-(-x*y)**(1/3) + (-x)**(2/3) - (-x)**(-1/5)"),
        ("log2(y) + log10(z) + log1p(y) + expm1(x)", "log(y,2) + log(z,10) + log(1+y) + exp(x)-1"),
        ("max(x*y, z^2, x)*min(y, x^3)*|x|", "-z**2*x**4"),
        ("mod(z^2, y)", "z**2 - 2*y"),
    ],
)
def test_functions_that_sympy_spells_otherwise(text, expression):
    assert_agrees(text, (-0.7, 0.8, 1.4), expression)


def test_random_formulas():
    random = Random(7)
    compared = 0
    while compared < 30:
        text, point = random_formula(random, 3), random_point(random)
        formula = parse(text, VARIABLES)
        if abs(formula(point)) < 1e6 and any(formula.gradient(point)):
            assert_agrees(text, point)
            compared += 1
