"""What a formula gives, at ordinary points and at awkward ones."""

import copy
import pickle
from math import e, exp, inf, isnan, nan, sqrt
from random import Random

import pytest

from formula.random_formulas import VARIABLES, random_formula, random_point
from thalweg import InputError, parse
from thalweg._formula import compiled, with_variables


def same(found, wanted):
    return found == pytest.approx(wanted, rel=1e-13, abs=0, nan_ok=True)


@pytest.mark.parametrize(
    ("text", "x"),
    [
        *[(text, -1) for text in ("sqrt(x)", "ln(x)", "x^0.5", "x^1.5", "x^(1/2)", "x^pi")],
        *[(text, -1) for text in ("sqrt(x)^2", "0*ln(x)", "sqrt(x)^0", "1^sqrt(x)", "exp(ln(x))")],
        *[(text, -1) for text in ("max(1, sqrt(x))", "min(sqrt(x), 1)", "sign(ln(x))")],
        *[(text, 0) for text in ("1/x", "x/x", "x^-1", "ln(x)", "x*ln(x)", "cot(x)", "mod(1, x)")],
        *[(text, 2) for text in ("asin(x)", "atanh(x)", "(-2)^(x/4)", "log(x, 1)", "x + 1/0")],
        ("sin(x)", inf),
        ("hypot(x, 1/0)", inf),
        ("floor(x)", nan),
    ],
)
def test_outside_its_domain_a_formula_is_nan(text, x):
    assert isnan(parse(text)(x))


@pytest.mark.parametrize(
    ("text", "x", "value"),
    [
        ("exp(x)", 1000, inf),
        ("-exp(x)", 1000, -inf),
        ("1/(1 + exp(x))", 1000, 0),
        ("x^3", -1e200, -inf),
        ("x^4", -1e200, inf),
        ("sinh(x)", -1000, -inf),
        ("cosh(x)", -1000, inf),
        ("sech(x) + csch(x)", 1000, 0),
        ("floor(exp(x))", 1000, inf),
        ("9^9^9^9 + x", 0, inf),
        pytest.param("x", -(10**400), -inf, id="huge integer"),
        ("(x^2)^0.5", -3, 3),
        ("x^(1/3)", -8, -2),
        ("x^(2/6)", -8, -2),
        ("x^(1 - 1/3)", -8, 4),
        ("x^(4/2)", -3, 9),
        ("(x - 1e9)^2", 1e9 + 0.5, 0.25),
        ("round(x)", -2.5, -3),
    ],
)
def test_awkward_values_are_right(text, x, value):
    assert same(parse(text)(x), value)


@pytest.mark.parametrize(
    ("text", "point", "gradient"),
    [
        ("abs(x) + y", (0, 0), (0, 1)),
        ("max(x, y)", (1, 1), (1, 0)),
        ("min(x, y)", (2, 1), (0, 1)),
        ("hypot(x, y)", (0, 0), (0, 0)),
        ("sqrt(x^2 + y^2)", (0, 0), (0, 0)),
        ("x*sqrt(x) + floor(y)", (0, 1), (0, 0)),
        ("sqrt(x) + y^2", (0, 1), (inf, 2)),
        ("sqrt(x) + y^2", (-1, 1), (nan, 2)),
        ("ln(x) + y^2", (-1, 1), (nan, 2)),
        ("1/x + y^2", (0, 1), (nan, 2)),
        ("x^y", (0, 2), (0, 0)),
        ("x^(4/3) + y^(2/3)", (-8, -8), (-8 / 3, -1 / 3)),
        ("1/(1 + exp(x)) + tanh(y)", (1000, 1000), (0, 0)),
        ("tanh(x) + 0*y", (30, 0), (4 * exp(-60), 0)),
    ],
)
def test_gradients_at_kinks_and_edges(text, point, gradient):
    assert same(parse(text).gradient(point), gradient)


@pytest.mark.parametrize(
    ("text", "x", "second"),
    [("ln(x)", -1, nan), ("x^1", 0, 0), ("x^0", 0, 0), ("abs(x)", 0, 0), ("abs(x)^2", 0, 2)],
)
def test_one_entry_of_a_hessian_does_not_spoil_the_others(text, x, second):
    hessian = parse(f"{text} + y^3").hessian([x, 1])
    assert same([*hessian[0], *hessian[1]], [second, 0, 0, 6])


def test_variables_sort_naturally_unless_ordered():
    assert parse("x10 + x2 + a + B").variables == ("a", "B", "x2", "x10")
    assert parse("x - y", ["y", "x", "t"])([1, 3, 0]) == 2
    assert parse("f(x, y) = x - y", "y, x").variables == ("y", "x")
    assert parse("x_1 + β", ["x1", "beta"]).variables == ("x1", "beta")
    assert parse("x1 + beta", "(x_1; β)").variables == ("x_1", "β")


@pytest.mark.parametrize(
    ("text", "variables", "shown"),
    [
        ("xy", "xy", "xy"),
        ("abc", "a, bc", "a*bc"),
        ("v0t", "v0, t", "v0*t"),
        ("e^x", "e, x", "e^x"),
        ("max(max, 1)sh", "max, sh", "max(max, 1)*sh"),
        ("gamma(x + 1)", "gamma, x", "gamma*(x + 1)"),
        ("sum(x[i], i, 1, n)", "x1, x2", "x1 + x2"),
    ],
)
def test_declared_names_win(text, variables, shown):
    assert str(parse(text, variables)) == shown


@pytest.mark.parametrize("variables", [["x", "x"], "x1, x_1", ["2x"], ["pi"], [1], 5, [""], {"x"}])
def test_bad_variables_are_refused(variables):
    with pytest.raises(InputError) as caught:
        parse("1", variables)
    assert caught.value.field == "variables"


def test_an_undeclared_variable_is_underlined():
    with pytest.raises(InputError, match="z is not among the variables x, y") as caught:
        parse("x + z", "x, y")
    assert caught.value.span == (4, 5)


def test_variables_can_be_reordered_and_extended():
    formula = parse("x1/y")
    assert with_variables(formula, ["y", "t", "x_1"]).gradient([2, 0, 1]) == (-0.25, 0, 0.5)
    with pytest.raises(InputError, match="uses y"):
        with_variables(formula, ["x1"])


def test_a_constant_has_no_variables():
    formula = parse("2e")
    assert (formula.variables, formula([]), formula.gradient([])) == ((), 2 * e, ())
    assert formula.hessian([]) == ()


@pytest.mark.parametrize("method", ["__call__", "gradient", "hessian"])
def test_a_bad_point_is_refused(method):
    evaluate = getattr(parse("x*y"), method)
    with pytest.raises(InputError, match=r"3 numbers, but the function has 2 variables \(x, y\)"):
        evaluate([1, 2, 3])
    for point in ("12", [1, None], [1, 1j], None):
        with pytest.raises(InputError):
            evaluate(point)


def test_a_formula_can_be_pickled_and_copied():
    formula = parse("f(y, x) = log(x)*pi/y^(1/3)")
    for twin in (pickle.loads(pickle.dumps(formula)), copy.deepcopy(formula)):
        assert (repr(twin), twin.notes) == ("<Formula f(y, x) = ln(x)*pi/y^(1/3)>", formula.notes)
        assert twin([-8, 2]) == formula([-8, 2])


def test_the_public_surface_is_small():
    public = {name for name in dir(parse("x")) if not name.startswith("_")}
    assert public == {"variables", "notes", "gradient", "hessian", "derivative", "latex"}


def test_printing_and_reading_again_keeps_every_value():
    random = Random(1)
    for _ in range(200):
        formula = parse(random_formula(random, 4, rough=True), VARIABLES)
        again = parse(str(formula), VARIABLES)
        assert str(again) == str(formula)
        for point in [random_point(random) for _ in range(3)]:
            assert repr(again(point)) == repr(formula(point)), str(formula)


def test_a_hessian_is_the_same_before_and_after_it_is_compiled():
    random = Random(2)
    for _ in range(40):
        formula, point = parse(random_formula(random, 3), VARIABLES), random_point(random)
        hessians = [sum(formula.hessian(point), ()) for _ in range(10)]
        assert same(hessians[-1], hessians[0]), str(formula)


@pytest.mark.parametrize(
    ("text", "smooth", "jumps"),
    [
        ("x^3*exp(x)/ln(x) + sqrt(2) + 2^x", True, False),
        *[(text, False, False) for text in ("|x|", "x^0.5", "x^x", "max(x, 1)", "x^(1/3)")],
        *[(text, False, True) for text in ("sign(x)", "floor(x)", "atan2(x, 1)", "mod(x, 2)")],
    ],
)
def test_kinks_and_jumps_are_known(text, smooth, jumps):
    code = compiled(parse(text))
    assert (code.smooth, code.jumps) == (smooth, jumps)


def test_the_rounding_bound_holds_and_is_not_wasteful():
    expanded, factored = (compiled(parse(t)) for t in ("x^3 - 3x^2 + 3x - 1", "(x - 1)^3"))
    points = [(1 + k * 1e-6,) for k in range(1, 50)]
    for x in points:
        assert abs(expanded.value(x) - factored.value(x)) <= expanded.trust(x).error < 1e-14
        assert factored.trust(x).error < 1e-15 * factored.value(x)


def test_the_rounding_bound_is_finite_at_a_cusp():
    assert compiled(parse("sqrt(x)")).trust((0.0,)).error == 0
    assert 0 < compiled(parse("sqrt(x*x - 1)")).trust((1.0,)).error < sqrt(1e-15)
    assert compiled(parse("1/(1 + exp(x))")).trust((1000.0,)).error < 1e-300


@pytest.mark.parametrize("text", ["exp(-x)", "2^-x", "tanh(x)", "erf(x)", "1/x^5", "(x^5)^-1"])
def test_a_part_that_has_flattened_out_is_noticed(text):
    code = compiled(parse(text))
    assert (code.trust((1.0,)).saturated, code.trust((40.0,)).saturated) == (False, True)
