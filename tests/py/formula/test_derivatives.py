"""Derivatives as formulas: tidy, and equal to the ones that the methods use."""

from math import factorial, isfinite
from random import Random

import pytest

from formula.random_formulas import VARIABLES, random_formula, random_point
from thalweg import InputError, parse


@pytest.mark.parametrize(
    ("text", "names", "shown"),
    [
        ("(x1-1)^2 + (x2-9)^2", "x1", "2*x1 - 2"),
        ("(x^2+y-11)^2 + (x+y^2-7)^2", "x", "4*x^3 + 4*x*y + 2*y^2 - 42*x - 14"),
        ("(x^2+y-11)^2 + (x+y^2-7)^2", "x y", "4*x + 4*y"),
        ("-(x*y - x^2*y - x*y^2)/8", "x", "(2*x*y + y^2 - y)/8"),
        ("-(x*y - x^2*y - x*y^2)/8", "x x", "y/4"),
        ("0.26(x^2+y^2) - 0.48xy", "y", "0.52*y - 0.48*x"),
        ("x^3/3 - x^2/2 - x - 1", "x", "x^2 - x - 1"),
        ("0.1x^3", "x", "0.3*x^2"),
        ("x^2y^2", "x y", "4*x*y"),
        ("x^2 + y", "y y", "0"),
        ("(x-1)^4", "x", "4*(x - 1)^3"),
        ("(x-1e9)^3", "x", "3*(x - 1000000000)^2"),
        ("(sqrt(5)(x-y))^2", "x", "10*x - 10*y"),
        ("15x/(4x^2-3x+4)", "x", "60*(1 - x^2)/(4*x^2 - 3*x + 4)^2"),
        ("2pi r^2 + 2000/r", "r", "4*pi*r - 2000/r^2"),
        ("x ln x", "x", "ln(x) + 1"),
        ("xe^-x", "x", "(1 - x)*exp(-x)"),
        ("sin x cos x", "x", "cos(x)^2 - sin(x)^2"),
        ("sqrt(x^2+y^2)", "x", "x/sqrt(x^2 + y^2)"),
        ("x sqrt(x)", "x", "3*sqrt(x)/2"),
        ("(x^2)^0.5", "x", "x/(x^2)^0.5"),
        ("x^(2/3)", "x", "2/(3*cbrt(x))"),
        ("x^y", "x x", "y*(y - 1)*x^(y - 2)"),
        ("|x - 1|", "x", "sign(x - 1)"),
        ("max(x, y)", "x", "heaviside(x - y)"),
    ],
)
def test_a_derivative_is_tidy(text, names, shown):
    formula = original = parse(text)
    for name in names.split():
        formula = formula.derivative(name)
    assert (str(formula), formula.variables) == (shown, original.variables)


def test_high_orders_work():
    assert str(parse("sin(x)").derivative("x", 99)) == "-cos(x)"
    assert parse("1/(1 - x)").derivative("x", 20)(0) == factorial(20)
    assert parse("exp(-x^2)").derivative("x", 12)(0) == factorial(12) / factorial(6)
    assert str(parse("x_1^2").derivative("x₁", 0)) == "x1^2"


def test_an_order_that_grows_too_long_is_refused():
    with pytest.raises(InputError, match="For this formula the limit is order"):
        parse("sin(cos(tan(x^2 + 1)))*ln(x + e^x)").derivative("x", 50)


@pytest.mark.parametrize(("name", "order"), [("y", 1), (0, 1), ("x", -1), ("x", 1.5), ("x", 101)])
def test_a_bad_request_is_refused(name, order):
    with pytest.raises(InputError):
        parse("x").derivative(name, order)


def test_tidying_keeps_values_to_the_last_digits():
    near = [1e9 + 0.5, 1e9 + 0.25, 1]
    assert parse("(x - 1e9)(y - 1e9)z^2").derivative("z")(near) == 0.25


def test_coefficients_beyond_a_float_leave_the_derivative_untidied():
    assert parse("(1e-200x)^2*1e300").derivative("x")(1e100) == pytest.approx(2)


def test_tidy_derivatives_agree_with_the_gradient_and_hessian_and_read_back():
    random = Random(3)
    compared = 0
    for _ in range(150):
        formula = parse(random_formula(random, 3, rough=True), VARIABLES)
        first = formula.derivative("x")
        tidy = [first, first.derivative("y"), formula.derivative("x", 2)]
        point = random_point(random)
        if not isfinite(formula(point)):
            continue
        hessian = formula.hessian(point)
        exact = [formula.gradient(point)[0], hessian[0][1], hessian[0][0]]
        for derivative, wanted in zip(tidy, exact, strict=True):
            assert derivative(point) == pytest.approx(wanted, rel=1e-8, abs=1e-9), str(formula)
            assert parse(str(derivative), VARIABLES)(point) == derivative(point)
            compared += bool(wanted)
    assert compared > 80


def test_a_large_sparse_hessian_has_each_entry_in_its_place():
    pairs = {(0, 0): 3, (1, 0): 2, (20, 19): 5, (21, 21): 7, (38, 5): 4, (49, 49): 6}
    products = " + ".join(f"{weight}*x{i + 1}*x{j + 1}" for (i, j), weight in pairs.items())
    formula = parse(f"{products} + sum(x[i], i, 1, 50)")
    expected = [[0.0] * 50 for _ in range(50)]
    for (i, j), weight in pairs.items():
        expected[i][j] += weight
        expected[j][i] += weight
    assert [list(row) for row in formula.hessian([1.0] * 50)] == expected
